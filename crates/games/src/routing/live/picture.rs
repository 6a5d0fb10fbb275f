//! The loads on the network, the potential, and why each path was taken.

use super::choices::worded;
use super::hindsight::{RoundView, best_known, other_path};
use crate::routing::NamedNetwork;
use crate::routing::model::{Edge, EdgeId, Loads, Path, players};
use nemesis_engine::{Board, Game};
use nemesis_replay::scene::{
    Bar, Bars, Connection, Diagram, Figure, Legend, Panel, Scene, Threshold, Tile, Tone, Vertex,
    layers, layout,
};
use nemesis_replay::{Seat, does};
use nemesis_syntax::words::{clipped, grouped, short};

/// The largest network that can be read in a drawing, and the most edges that have bars.
const MOST_NODES: usize = 40;
const MOST_EDGES: usize = 80;
const MOST_BARS: usize = 12;

pub(super) fn places(named: &NamedNetwork) -> Option<Vec<[f64; 2]>> {
    let (nodes, edges) = (named.network().nodes(), named.network().edges());
    if nodes > MOST_NODES || edges.len() > MOST_EDGES {
        return None;
    }
    let ends: Vec<_> = edges.iter().map(|edge| (edge.from, edge.to)).collect();
    let in_columns = layers(nodes, &ends).filter(|_| named.network().is_directed());
    in_columns.or_else(|| Some(layout(nodes, ends.iter().map(|&(from, to)| (from, to, 1.0)))))
}

pub(super) fn draw(view: &RoundView, scene: &mut Scene) {
    let (places, ours) =
        (view.live.places.as_deref(), Some(view.board).filter(|_| !view.is_hidden));
    let (turns, mut theirs) = (view.turns, view.paired.game.board());
    for (index, turn) in turns.iter().enumerate() {
        let served = other_path(view, index).map(|path| theirs.serve(&turn.request, path));
        served.transpose().expect("the referee has passed this path");
    }
    let opponent = match best_known(view) {
        Some(best) if best.exact().is_none() => "Best routing found",
        _ => view.opponent,
    };
    let sides = ours.map(|loads| (view.player_name, loads)).into_iter();
    let sides: Vec<(&str, &Loads)> = sides.chain([(opponent, &theirs)]).collect();
    let top = sides.iter().map(|(_, loads)| loads.cost()).fold(f64::MIN_POSITIVE, f64::max);
    for (name, loads) in places.map_or(&[][..], |_| &sides) {
        let title = format!("{name}: congestion {}", short(loads.cost()));
        let figure = network(view, loads, top, places.unwrap_or_default());
        scene.panels.push(Panel::new(title, figure, "").half());
    }
    scene.panels.extend(ours.and_then(|_| potential(view)));
    scene.panels.extend(sides.iter().map(|(name, loads)| bars(view, name, loads, top)));
    scene.strip.legend =
        vec![Legend::new("●", "congestion rises"), Legend::new("·", "it does not")];
    scene.story = story(view, opponent);
}

fn tone(loads: &Loads, edge: EdgeId) -> Tone {
    if loads.last_path().contains(&edge) { Tone::Current } else { Tone::Plain }
}

fn network(view: &RoundView, loads: &Loads, top: f64, places: &[[f64; 2]]) -> Figure {
    let ends = view.turns.last().map(|turn| [turn.request.from, turn.request.to]);
    let vertex = |(node, &[x, y]): (usize, &[f64; 2])| {
        let is_end = ends.is_some_and(|ends| ends.contains(&node));
        let tone = if is_end { Tone::Current } else { Tone::Plain };
        Vertex { tile: Tile::new(view.live.named().shown(node), tone), x, y }
    };
    let network = view.live.named().network();
    let connection = |id: EdgeId| {
        let (edge, load) = (&network.edges()[id], loads.on(id));
        // A path names an edge by its number where the ends would not tell.
        let is_twin = |other: &&Edge| (other.from, other.to) == (edge.from, edge.to);
        let label = match (network.edges().iter().filter(is_twin).count() > 1, load > 0.0) {
            (true, true) => format!("#{}: {}", id + 1, short(load)),
            (true, false) => format!("#{}", id + 1),
            (false, true) => short(load),
            (false, false) => String::new(),
        };
        Connection {
            from: edge.from,
            to: edge.to,
            label,
            weight: load / top,
            tone: tone(loads, id),
        }
    };
    Figure::Graph(Diagram {
        vertices: places.iter().enumerate().map(vertex).collect(),
        edges: (0..network.edges().len()).map(connection).collect(),
        is_directed: network.is_directed(),
        ..Diagram::default()
    })
}

/// All edges if they are few, and otherwise the last path and then the busiest.
fn notable_edges(loads: &Loads) -> Vec<EdgeId> {
    let mut edges: Vec<EdgeId> = (0..loads.network().edges().len()).collect();
    if edges.len() > MOST_BARS {
        let mut in_path = vec![false; edges.len()];
        loads.last_path().iter().for_each(|&edge| in_path[edge] = true);
        edges.sort_by(|&a, &b| {
            in_path[b].cmp(&in_path[a]).then(loads.on(b).total_cmp(&loads.on(a)))
        });
        edges.truncate(MOST_BARS);
    }
    edges
}

fn bars(view: &RoundView, name: &str, loads: &Loads, top: f64) -> Panel {
    let edges = notable_edges(loads);
    let (named, all) = (view.live.named(), view.live.named().network().edges());
    let link = if named.network().is_directed() { "→" } else { "–" };
    let bar = |&edge: &EdgeId| Bar {
        label: format!(
            "#{} {}{link}{}",
            edge + 1,
            named.shown(all[edge].from),
            named.shown(all[edge].to)
        ),
        value: loads.on(edge),
        text: short(loads.on(edge)),
        tone: tone(loads, edge),
    };
    let caption = match edges.len() < all.len() {
        true => format!("some of {} edges", grouped(all.len() as u64)),
        false => String::new(),
    };
    let bars = Bars { bars: edges.iter().map(bar).collect(), top, limit: None };
    Panel::new(format!("{name}: loads"), Figure::Bars(bars), caption).half()
}

/// The player's potential, as a bar that may not pass 2m.
fn potential(view: &RoundView) -> Option<Panel> {
    let potential = view.analysis.potential(view.round)?;
    let scale = if view.paired.game.told().is_some() { "L" } else { "λ" };
    let title =
        format!("Potential Σ 1.5^(load/{scale}), with {scale} = {}", short(potential.scale));
    let (sign, tone) = if potential.holds() { ("≤", Tone::Good) } else { (">", Tone::Bad) };
    let (top, text) =
        (potential.limit, format!("{potential} {sign} 2m = {}", short(potential.limit)));
    let bar = Bar { label: String::new(), value: potential.value().min(top), text, tone };
    let limit = Some(Threshold { value: top, label: "2m".into() });
    Some(Panel::new(title, Figure::Bars(Bars { bars: vec![bar], top, limit }), ""))
}

fn story(view: &RoundView, opponent: &str) -> Vec<String> {
    let Some(turn) = view.turns.last() else { return Vec::new() };
    let round = view.round;
    let route = |path: &Path| clipped(&view.live.named().route(&turn.request, path), 40);
    let adversary = if view.seat == Seat::Adversary { "You" } else { "The adversary" };
    let mut ours =
        format!("{} {}.", does(adversary, "request"), worded(view.live.named(), &turn.request));
    if !view.is_hidden {
        let takes = match view.analysis.potential(round).zip(view.analysis.potential(round - 1)) {
            Some((now, before)) if now.scale > before.scale => {
                format!(
                    "{} raises λ to {}, forgets its loads, and takes",
                    view.player_name,
                    short(now.scale)
                )
            }
            _ => does(view.player_name, "take"),
        };
        let name = view.paired.named_player.name;
        let because = match players::find(name) {
            _ if view.player.is_none() => String::new(),
            Some(entry) => format!(", {}", entry.because),
            None if name == "Script" => ", as its script says".into(),
            None => ", the next on its list".into(),
        };
        ours += &format!(" {takes} {}{because}.", route(&turn.answer));
    }
    let other = other_path(view, round - 1).map(route).unwrap_or_default();
    let theirs = match view.rival.is_some() {
        true => format!("{} {other}, before the player moves.", does(adversary, "take")),
        false => format!("In hindsight, the {} takes {other}.", opponent.to_lowercase()),
    };
    vec![ours, theirs]
}
