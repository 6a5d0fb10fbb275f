//! A routing game as a scenario, with its graph and its requests written out.

use super::Live;
use crate::game::Game;
use crate::save::{Saved, filled, string, too_large};
use nemesis_engine::Class;
use nemesis_games::routing::Replay;
use nemesis_games::routing::model::{Bandwidth, Edge, Path, Request, Step};
use nemesis_scenarios::Error;
use nemesis_scenarios::words::counted;

/// The player keeps its name if it takes the same paths again. One that is told the optimum of
/// fewer requests may not, and is then written out.
pub(super) fn of(live: &Live, title: &str, stem: &str) -> Result<Saved, Error> {
    let paths = live.steps().iter().map(|step| path(&step.path));
    for player in [live.one.label.player.clone(), format!("Moves([{}])", filled(paths, ", "))] {
        let saved = |rival| Saved {
            scenario: scenario(live, title, stem, &player, rival),
            script: script(live),
        };
        let Ok(nemesis_games::routing::RoutingPlan(matches)) = saved(None).load(stem) else {
            continue;
        };
        let Ok(Replay { record, optimum }) = matches[0].replay(0) else { continue };
        let moves = |step: &Step| (step.path.clone(), step.congestion, step.rival.clone());
        if record.steps.iter().map(moves).eq(live.steps().iter().map(moves)) {
            let own = record.steps.last().and_then(|step| Some(step.rival.as_ref()?.1));
            return Ok(saved(own.or(optimum.and_then(|best| best.exact()))));
        }
    }
    Err(too_large())
}

/// `rival` is the adversary's cost, unless that is only bounded.
fn scenario(live: &Live, title: &str, stem: &str, player: &str, rival: Option<f64>) -> String {
    let (network, rounds) = (live.one.named().network(), live.round);
    let edge = |edge: &Edge| format!("({}, {:?})", ends(live, [edge.from, edge.to]), edge.capacity);
    let request = |step: &Step| {
        let bandwidth = match &step.request.bandwidth {
            Bandwidth::Everywhere(amount) => format!("{amount:?}"),
            Bandwidth::ByEdge(amounts) => {
                let one = |(edge, amount)| format!("{}: {amount:?}", edge + 1);
                format!("{{{}}}", filled(amounts.iter().map(one), ", "))
            }
        };
        format!("({}, {bandwidth})", ends(live, [step.request.from, step.request.to]))
    };
    let sequence = format!("Sequence([{}])", filled(live.steps().iter().map(request), ", "));
    let adversary = match live.one.label.class {
        Class::Oblivious => format!("Oblivious({sequence})"),
        Class::AdaptiveOffline => format!("AdaptiveOffline({sequence})"),
        Class::AdaptiveOnline => {
            format!("AdaptiveOnline(Script({}))", string(&format!("{stem}.rhai")))
        }
    };
    let lesson = format!("{} of a live game: {}.", counted(rounds as u64, "round"), live.pairing());
    let shape = if network.is_directed() { "Directed" } else { "Undirected" };
    let rival = rival.map(|cost| format!(", optimum: {cost:?}")).unwrap_or_default();
    let fields = [
        format!("title: {}", string(title)),
        format!("lesson: {}", string(&lesson)),
        format!("graph: {shape}([{}])", filled(network.edges().iter().map(edge), ", ")),
        format!("players: [{player}]"),
        format!("adversaries: [{adversary}]"),
        format!("rounds: {rounds}"),
        format!("expect: [Congestion(exactly: {:?}{rival})]", live.steps()[rounds - 1].congestion),
    ];
    format!("Routing(\n    {},\n)\n", fields.join(",\n    "))
}

/// An adaptive-online adversary has paths of its own, and only a script can list those.
fn script(live: &Live) -> Option<String> {
    let own = live.steps().iter().map(|step| Some(path(&step.rival.as_ref()?.0)));
    let paths = filled(own.collect::<Option<Vec<_>>>()?, ", ");
    let request = |Request { from, to, bandwidth }: &Request| {
        let on = |edge| bandwidth.on(edge).map_or("()".into(), |amount| format!("{amount:?}"));
        let amounts = match bandwidth {
            Bandwidth::Everywhere(_) => on(0),
            _ => {
                format!("[{}]", filled((0..live.one.named().network().edges().len()).map(on), ", "))
            }
        };
        format!("[{}, {amounts}]", ends(live, [*from, *to]))
    };
    let requests = filled(live.steps().iter().map(|step| request(&step.request)), ", ");
    Some(format!(
        "// The adversary's moves, round by round.\n\
         fn init(game) {{\n    this.requests = [{requests}];\n    this.paths = [{paths}];\n}}\n\n\
         fn request(game) {{ this.requests.get(game.round - 1) }}\n\n\
         fn route(game, request) {{ this.paths[game.round - 1] }}\n"
    ))
}

fn ends(live: &Live, nodes: [usize; 2]) -> String {
    nodes.map(|node| string(&live.one.named().names()[node])).join(", ")
}

fn path(edges: &Path) -> String {
    format!("{:?}", edges.iter().map(|edge| edge + 1).collect::<Vec<_>>())
}
