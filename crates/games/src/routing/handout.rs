//! The ledger and the replay of one routing match.

use super::model::{Bounds, EdgeId, Loads, Path, Record, Request, optimum};
use super::named_network::NamedNetwork;
use super::penalty::penalty;
use super::stage::{self, Match};
use nemesis_engine::{Board as _, Game};
use nemesis_scenarios::Error;
use nemesis_scenarios::handout::{Board, Move, Proved, Replay, Round, extent};
use nemesis_scenarios::text::words::{clipped, short};
use std::collections::BTreeSet;

/// A replay ends after this many rounds, or once its paths have used this many edges.
const REPLAY_ROUNDS: usize = 120;
const MOST_EDGES: usize = 200;

/// A graph this small is shown with its unused edges too.
const FEW_EDGES: usize = 24;

/// The paths of the player's opponent: the best in hindsight, or its own.
fn opposing_paths(record: &Record, best: Option<&Bounds>) -> Vec<Path> {
    let own = || record.steps.iter().filter_map(|step| Some(step.rival.clone()?.0)).collect();
    best.map_or_else(own, |best| best.routing.clone())
}

pub(super) fn prove(one: &Match) -> Result<Vec<Proved>, Error> {
    let stage::Replay { record, optimum: best } = one.replay(0)?;
    let search = || optimum(&record.game, &record.requests(), opposing_paths(&record, None));
    let best = best.map_or_else(search, Ok).map_err(|illegal| one.explain(&illegal))?;
    let extent = extent(record.steps.len(), true, one.trials());
    Ok(vec![Proved::new(&one.label, extent, penalty(&record, &best))])
}

pub(super) fn replay(one: &Match) -> Result<Replay, Error> {
    let (stage::Replay { record, optimum: best }, named) = (one.replay(0)?, one.named());
    let theirs = opposing_paths(&record, best.as_ref());
    let (title, takes) = match best.map(|best| best.exact()) {
        None => ("The adversary", "Before the player moves, it takes"),
        Some(Some(_)) => ("The optimum", "It knows the future, and takes"),
        Some(None) => ("The best routing found", "It knows the future, and takes"),
    };
    let because = one.entry().map(|entry| format!(", {}", entry.because)).unwrap_or_default();
    let (edges, shown) = edges_and_rounds(&record, &theirs);

    let (mut loads, mut rounds) = ([(); 2].map(|()| record.game.board()), Vec::new());
    for (step, their_path) in record.steps.iter().zip(&theirs).take(shown) {
        let request = &step.request;
        let route = |path: &Path| clipped(&named.route(request, path), 200);
        let mut ours = format!("It takes {}{because}.", route(&step.path));
        ours.extend(step.potential.map(|potential| format!(" The potential is {potential}.")));
        let moves = [
            moved(&mut loads[0], request, &step.path, &edges, ours),
            moved(
                &mut loads[1],
                request,
                their_path,
                &edges,
                format!("{takes} {}.", route(their_path)),
            ),
        ];
        rounds.push(Round {
            request: named.ends(request),
            words: asked(named, request),
            phase: None,
            moves,
        });
    }

    let extent = extent(shown, shown == record.steps.len(), one.trials());
    let which = if edges.len() < named.network().edges().len() {
        ", and the edges that they use"
    } else {
        ""
    };
    let board = |title: &str| Board { title: title.into(), start: vec!["0".into(); edges.len()] };
    Ok(Replay {
        label: one.label.clone(),
        note: format!("It shows {extent}{which}. A filled request raises the player's congestion."),
        unit: "congestion",
        peak: loads[0].cost().max(loads[1].cost()),
        boards: [board(&one.label.player), board(title)],
        edges: edges.iter().map(|&edge| edge_name(named, edge)).collect(),
        rounds,
    })
}

/// The edges that a replay draws, in order, and the rounds that it has.
fn edges_and_rounds(record: &Record, theirs: &[Path]) -> (Vec<EdgeId>, usize) {
    let all = record.game.network().edges().len();
    let mut edges: BTreeSet<EdgeId> = (0..all).take_while(|_| all <= FEW_EDGES).collect();
    let mut rounds = 0;
    for (step, their_path) in record.steps.iter().zip(theirs).take(REPLAY_ROUNDS) {
        if edges.len() >= MOST_EDGES {
            break;
        }
        edges.extend(step.path.iter().chain(their_path));
        rounds += 1;
    }
    (edges.into_iter().collect(), rounds)
}

fn moved(
    loads: &mut Loads,
    request: &Request,
    path: &Path,
    edges: &[EdgeId],
    words: String,
) -> Move {
    let before = loads.cost();
    loads.serve(request, path).expect("the referee has accepted this path");
    let cell =
        |&edge: &EdgeId| (edges.partition_point(|&other| other < edge), short(loads.on(edge)));
    Move {
        cells: path.iter().map(cell).collect(),
        pays: loads.cost() > before,
        cost: loads.cost(),
        words,
    }
}

fn asked(named: &NamedNetwork, request: &Request) -> String {
    use super::model::Bandwidth::{ByEdge, Everywhere};
    let bandwidth = match &request.bandwidth {
        Everywhere(amount) => format!("bandwidth {}", short(*amount)),
        ByEdge(amounts) if amounts.len() > 3 => "a bandwidth that differs by edge".into(),
        ByEdge(amounts) => {
            let one = |(edge, &amount)| format!("{} on edge #{}", short(amount), edge + 1);
            format!("bandwidth {}", amounts.iter().map(one).collect::<Vec<_>>().join(" or "))
        }
    };
    let (from, to) = (named.shown(request.from), named.shown(request.to));
    format!("The adversary asks for a path from {from} to {to}, with {bandwidth}.")
}

/// "#3 a→b".
fn edge_name(named: &NamedNetwork, id: EdgeId) -> String {
    let (edge, link) =
        (&named.network().edges()[id], if named.network().is_directed() { '→' } else { '–' });
    format!("#{} {}{link}{}", id + 1, named.shown(edge.from), named.shown(edge.to))
}
