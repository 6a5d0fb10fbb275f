//! What happened in a round, and why.

use super::LiveServers;
use crate::servers::model::{
    KAdversaries, Metric, MetricPoint, Placement, ServerBoard, ServerLocation, ServerPlayer,
    ServerRival, Total, Trip,
};
use nemesis_replay::{RoundView, Seat, does};
use nemesis_syntax::words::numeral;

/// The most servers whose figures a sentence lists.
const MOST_FIGURES: usize = 5;

/// The paragraphs for the round on show.
pub(super) fn of(view: &RoundView<'_, LiveServers>) -> Vec<String> {
    let live = view.live;
    let Some(turn) = view.last() else { return Vec::new() };
    let (request, board) = (turn.request, view.board);
    let ours = match view.is_hidden {
        true => format!(
            "You request {}, and do not see how it is served.",
            live.metric().phrase(request)
        ),
        false => {
            let why = view.player.and_then(|player| reason(player, board, request));
            served(view.player_name, board, request) + why.as_deref().unwrap_or("")
        }
    };
    let theirs = match view.rival {
        Some(ServerRival::OneSet(own)) if view.seat == Seat::Adversary => {
            served("You", own, request)
        }
        Some(ServerRival::OneSet(own)) => served("The adversary", own, request),
        Some(ServerRival::KSets(all)) => served_by_k_adversaries(live, all, view),
        None => {
            let ends = live.opposing(view).unwrap_or_default();
            let ends = Vec::from_iter(ends.into_iter().map(|it| live.metric().name(it))).join(", ");
            let cost = numeral(turn.adversary);
            format!("In hindsight, the requests so far cost {cost} at best, ending on {{{ends}}}.")
        }
    };
    vec![ours, theirs]
}

/// How far the servers went in the last round.
pub(super) fn last_distance(board: &ServerBoard) -> f64 {
    board.metric().number(board.trips().iter().map(|trip| Total::from(trip.length)).sum::<Total>())
}

fn place(metric: &Metric, location: ServerLocation) -> String {
    if let ServerLocation::On(point) = location {
        metric.phrase(point)
    } else {
        metric.name(location)
    }
}

fn served(who: &str, board: &ServerBoard, request: MetricPoint) -> String {
    if board.trips().is_empty() {
        return format!(
            "{} {} already, at no cost.",
            does(who, "cover"),
            board.metric().phrase(request)
        );
    }
    let place = |location| place(board.metric(), location);
    let trip = |trip: &Trip| format!("from {} to {}", place(trip.from), place(trip.to));
    let trips = board.trips().iter().map(trip).collect::<Vec<_>>().join(" and one ");
    format!("{} a server {trips}, for {}.", does(who, "send"), numeral(last_distance(board)))
}

fn reason(player: &dyn ServerPlayer, board: &ServerBoard, request: MetricPoint) -> Option<String> {
    let before: Placement = match board.trips().first()?.from {
        ServerLocation::On(from) => board.covered().moved(request, from),
        ServerLocation::Between(_) => Placement::default(),
    };
    let reason = player.reason(board, before, request)?;
    let by_server =
        reason.figures.iter().map(|&(point, figure)| (ServerLocation::On(point), figure));
    Some(format!(" It moves {}{}.", reason.rule, figures(board.metric(), by_server)))
}

/// Such as ": 7 from point 1, 6 from point 2", or nothing if there is no choice or too wide a one.
pub(super) fn figures(
    metric: &Metric,
    by_server: impl Iterator<Item = (ServerLocation, f64)>,
) -> String {
    let figure =
        |(location, figure)| format!("{} from {}", numeral(figure), place(metric, location));
    let figures: Vec<String> = by_server.map(figure).collect();
    match figures.len() {
        2..=MOST_FIGURES => format!(": {}", figures.join(", ")),
        _ => String::new(),
    }
}

fn served_by_k_adversaries(
    live: &LiveServers,
    all: &KAdversaries,
    view: &RoundView<'_, LiveServers>,
) -> String {
    let (k, mean) = (all.each().len(), numeral(view.paid(view.round).1.unwrap_or(0.0)));
    if k == 1 {
        return format!("The adversary's one server must go the same way, for {mean}.");
    }
    let [.., previous, turn] = view.turns else {
        return format!(
            "The adversary is one of {k}, by lot. Each sends a different server, for a mean of {mean}."
        );
    };
    let (from, to) = (previous.request, turn.request);
    let distance = numeral(live.metric().number(live.metric().distance(from, to)));
    let [from, to] = [from, to].map(|point| live.metric().phrase(point));
    format!(
        "Of the {k} adversaries, just one lacks {to}. It comes from {from}, for \
         {distance}, which adds {mean} to their mean."
    )
}
