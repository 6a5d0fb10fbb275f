//! Double coverage is k-competitive, by the potential Φ = k·M + S. M is the shortest matching of its
//! servers to the optimum's, and S the sum of the distances among its own.

use super::{DOUBLE_COVERAGE, replay};
use crate::servers::model::{
    MetricPoint, ServerBoard, ServerLocation, ServerMove, Servers, Total, optimal_moves,
};
use nemesis_engine::ledger::{Ledger, LedgerWriter, at_most, decimal, grouped};
use nemesis_engine::{Board, Game};
use nemesis_replay::Played;

const CLAIMS: [[&str; 2]; 3] = [
    [
        "The optimum moves first, and Φ = k·M + S rises by at most k times what it pays.",
        "M, the shortest matching between the two sides' servers, grows by at most that distance. \
         S, the sum of the distances among the player's, stays.",
    ],
    [
        "Then the player moves, and Φ falls by at least what it pays.",
        "a server that goes d alone takes k·d off k·M, and adds (k − 1)·d to S. Of two that close \
         in by d, one nears its match, so M does not grow, and S falls by 2d.",
    ],
    [
        "ALG ≤ k·OPT + Φ at the start.",
        "lines 1 and 2 add up over the rounds, and Φ is never below 0.",
    ],
];

/// M and S. On a line, the shortest matching pairs the servers from left to right.
fn terms(player: &ServerBoard, optimum: &ServerBoard) -> (Total, Total) {
    let (ours, theirs) = (player.positions(), optimum.positions());
    let matching = ours.iter().zip(theirs).map(|(a, b)| Total::from((a - b).abs())).sum();
    let to_the_left = |server: usize| ours[..server].iter().map(|a| ours[server] - a).sum::<i64>();
    (matching, (0..ours.len()).map(to_the_left).map(Total::from).sum())
}

pub(super) fn ledger(game: &Servers, turns: &[Played<Servers>]) -> Ledger {
    let columns = ["round", "request", "OPT pays", "Φ then", "ALG pays", "M", "S", "Φ"];
    let mut writer = LedgerWriter::new(DOUBLE_COVERAGE, &CLAIMS, &columns);
    let (k, metric) = (game.k() as Total, game.metric());
    if metric.positions().is_none() {
        (1..=CLAIMS.len())
            .for_each(|line| writer.leave_untested(line, "The metric is not a `Line`."));
        return writer.close();
    }
    let shown = |length: Total| decimal(metric.number(length));
    let potential = |(matching, spread): (Total, Total)| k * matching + spread;
    let requests: Vec<MetricPoint> = turns.iter().map(|turn| turn.request).collect();
    let mut optimum = game.board();
    let at_first = potential(terms(&optimum, &optimum));
    let (mut earlier, mut cost, mut risen) = (at_first, 0, 0);

    let rounds = replay(game, turns).zip(optimal_moves(game, &requests));
    for (index, ((request, before, after), sent)) in rounds.enumerate() {
        let (round, optimum_before) = (grouped(index + 1), optimum.paid());
        optimum.serve(&request, &ServerMove::sending(sent)).expect("the optimum's moves are legal");
        let (theirs, ours) = (optimum.paid() - optimum_before, after.paid() - before.paid());
        let (between, (matching, spread)) =
            (potential(terms(&before, &optimum)), terms(&after, &optimum));
        let now = potential((matching, spread));
        let evidence = |who: &str, paid, from, to| {
            let [paid, from, to] = [paid, from, to].map(shown);
            format!("In round {round} the {who} pays {paid}, and Φ goes from {from} to {to}.")
        };
        if theirs > 0 {
            let holds = between - earlier <= k * theirs;
            writer.check(1, [index], holds, || evidence("optimum", theirs, earlier, between));
        }
        if ours > 0 {
            writer.check(2, [index], between - now >= ours, || {
                evidence("player", ours, between, now)
            });
        }
        let numbers = [theirs, between, ours, matching, spread, now].map(shown);
        writer.row(
            [round, metric.name(ServerLocation::On(request))]
                .into_iter()
                .chain(numbers)
                .collect::<Vec<_>>(),
        );
        (risen, earlier, cost) = (risen + between - earlier, now, after.paid());
    }

    if !turns.is_empty() {
        let (holds, fallen) = (cost <= k * optimum.paid() + at_first, at_first + risen - earlier);
        let [cost, best, at_first, fallen] = [cost, optimum.paid(), at_first, fallen].map(shown);
        let rise = if risen < 0 {
            format!("falls by {}", shown(-risen))
        } else {
            format!("rises by {}", shown(risen))
        };
        writer.sum_up(1, format!("It {rise} in all, and the optimum pays {best}."));
        writer.sum_up(2, format!("It falls by {fallen} in all, and the player pays {cost}."));
        writer.settle(3, holds, format!("{cost} {} {k}·{best} + {at_first}.", at_most(holds)));
        writer.highlight(3, 0..turns.len());
    }
    writer.note("M is the matching to an optimal schedule of these rounds, found in hindsight.");
    writer.close()
}
