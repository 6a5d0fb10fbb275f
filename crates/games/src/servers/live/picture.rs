//! The servers, drawn on their metric.

use super::LiveServers;
use crate::servers::model::{
    KAdversaries, Length, Metric, MetricPoint, MetricShape, ServerLocation, ServerRival, Total,
};
use nemesis_engine::Board;
use nemesis_replay::RoundView;
use nemesis_replay::scene::{
    Connection, Diagram, Figure, Legend, Panel, Scene, Tile, TileRow, Token, Tone, Vertex, layout,
};
use nemesis_syntax::words::numeral;
use std::f64::consts::TAU;

/// The most points that are drawn. More are shown as a row of tiles for each side.
const MOST_DRAWN: usize = 12;

/// With more points than this, edges are drawn only if there are few of them.
const MOST_JOINED: usize = 6;

/// The drawing of a metric, without the servers. Its first vertices are the points.
pub(super) struct Map {
    diagram: Diagram,
    caption: &'static str,
}

impl Map {
    pub fn of(metric: &Metric) -> Option<Self> {
        let points = metric.point_count();
        let (places, edges, caption) = match metric.shape() {
            _ if points > MOST_DRAWN => return None,
            MetricShape::Line(positions) => {
                let order = left_to_right(metric);
                let gap = |pair: &[MetricPoint]| {
                    (pair[0].index(), pair[1].index(), metric.distance(pair[0], pair[1]))
                };
                (along_a_line(positions), order.windows(2).map(gap).collect(), "")
            }
            MetricShape::Star(arms) => {
                let places = ring(points).into_iter().chain([[0.5, 0.5]]).collect();
                let edges = arms.iter().enumerate().map(|(point, &arm)| (point, points, arm));
                (places, edges.collect(), "every way leads through the centre")
            }
            MetricShape::Uniform => {
                let row = (0..points).map(|point| [(point as f64 + 0.5) / points as f64, 0.5]);
                (row.collect(), Vec::new(), "any two points are 1 apart")
            }
            MetricShape::Cycle => (ring(points), direct_ways(metric), ""),
            shape @ (MetricShape::Space(..) | MetricShape::Matrix) => {
                let edges = direct_ways(metric);
                let places = match shape {
                    MetricShape::Space(points, _) if points[0].len() == 2 => in_the_plane(points),
                    _ => layout(points, edges.iter().map(|&(a, b, length)| (a, b, length as f64))),
                };
                match points <= MOST_JOINED || edges.len() <= points + 2 {
                    true => (places, edges, ""),
                    false => (places, Vec::new(), "the distances are only roughly as drawn"),
                }
            }
        };
        let vertex = |(index, [x, y]): (usize, [f64; 2])| {
            // The points get their tiles in each round. Any further vertex is the centre of a star.
            let name = if index < points { "" } else { "+" };
            Vertex {
                tile: Tile::new(name, if index < points { Tone::Plain } else { Tone::Faint }),
                x,
                y,
            }
        };
        let edge = |(from, to, length): (usize, usize, Length)| {
            let label = numeral(metric.number(length));
            Connection { from, to, label, weight: 0.0, tone: Tone::Faint }
        };
        let vertices = places.into_iter().enumerate().map(vertex).collect();
        let edges = edges.into_iter().map(edge).collect();
        Some(Self { diagram: Diagram { vertices, edges, ..Diagram::default() }, caption })
    }
}

fn left_to_right(metric: &Metric) -> Vec<MetricPoint> {
    let mut points: Vec<MetricPoint> = metric.points().collect();
    points.sort_by_key(|&point| metric.position(ServerLocation::On(point)));
    points
}

/// Part of the width is shared out evenly, so that close points keep room for their labels.
fn along_a_line(positions: &[Length]) -> Vec<[f64; 2]> {
    let gaps = (positions.len() - 1).max(1) as f64;
    let even = (gaps * 0.15).min(1.0);
    let left = positions.iter().copied().min().unwrap_or(0);
    let width = positions.iter().map(|position| position - left).max().unwrap_or(0).max(1);
    let place = |&position: &Length| {
        let rank = positions.iter().filter(|&&other| other < position).count() as f64;
        [even * rank / gaps + (1.0 - even) * (position - left) as f64 / width as f64, 0.5]
    };
    positions.iter().map(place).collect()
}

/// Stretches each axis to fill the drawing, with y pointing up.
fn in_the_plane(points: &[Vec<f64>]) -> Vec<[f64; 2]> {
    let share = |point: &[f64], axis: usize| {
        let values = || points.iter().map(|other| other[axis]);
        let (low, high) = (values().fold(f64::MAX, f64::min), values().fold(f64::MIN, f64::max));
        if high > low { (point[axis] - low) / (high - low) } else { 0.5 }
    };
    points.iter().map(|point| [share(point, 0), 1.0 - share(point, 1)]).collect()
}

/// Places on a circle, clockwise from the upper left.
fn ring(points: usize) -> Vec<[f64; 2]> {
    let angles = (0..points).map(|point| TAU * (point as f64 + 0.5) / points as f64);
    angles.map(|angle| [0.5 - libm::cos(angle) / 2.0, 0.5 - libm::sin(angle) / 2.0]).collect()
}

/// The edges to draw: the pairs of points whose distance is shorter than any way through a third.
fn direct_ways(metric: &Metric) -> Vec<(usize, usize, Length)> {
    let pairs = metric.points().flat_map(|b| metric.points().take(b.index()).map(move |a| (a, b)));
    let is_direct = |&(a, b): &(MetricPoint, MetricPoint)| {
        let detour = |via| metric.distance(a, via) + metric.distance(via, b);
        metric.points().all(|via| via == a || via == b || detour(via) > metric.distance(a, b))
    };
    pairs.filter(is_direct).map(|(a, b)| (a.index(), b.index(), metric.distance(a, b))).collect()
}

/// One side's servers.
struct DrawnSide<'a> {
    name: &'a str,
    sign: &'static str,
    cost: f64,
    /// `None` if it has k sets of them.
    locations: Option<Vec<ServerLocation>>,
    /// Those that have just moved.
    arrived: Vec<ServerLocation>,
}

pub(super) fn draw(view: &RoundView<'_, LiveServers>, scene: &mut Scene) {
    let live = view.live;
    let (metric, board) = (live.metric(), view.board);
    let player = DrawnSide {
        name: view.player_name,
        sign: "●",
        cost: board.cost(),
        locations: Some(board.locations()),
        arrived: board.trips().iter().map(|trip| trip.to).collect(),
    };
    let opponent = DrawnSide {
        name: view.opponent,
        sign: "○",
        cost: view.last().map_or(0.0, |turn| turn.adversary),
        locations: live.opposing(view),
        arrived: Vec::new(),
    };
    let sides = &[player, opponent][usize::from(view.is_hidden)..];
    let costs = sides.iter().map(|side| format!("{}: {}", side.name, numeral(side.cost)));
    let title = format!("Distance so far. {}", costs.collect::<Vec<_>>().join(", "));

    let request = view.last().map(|turn| ServerLocation::On(turn.request));
    // A server between points is named by its position, so then the points show theirs.
    let may_stop_between = live.paired.named_player.name == "DoubleCoverage"
        || !view.is_hidden
            && board
                .locations()
                .iter()
                .any(|location| matches!(location, ServerLocation::Between(_)));
    let tile = |location: ServerLocation| {
        let tone = if Some(location) == request { Tone::Current } else { Tone::Plain };
        let mut tile = Tile::new(metric.name(location), tone);
        tile.answer = Some(tile.text.clone());
        if may_stop_between && matches!(location, ServerLocation::On(_)) {
            tile.note = metric.name(ServerLocation::Between(metric.position(location)));
        }
        tile
    };
    let panel = match &live.map {
        Some(map) => Panel::new(title, on_the_map(map, metric, sides, tile), map.caption),
        None => Panel::new(title, in_rows(sides, tile), "the points that have a server"),
    };
    scene.panels.push(panel);
    if let Some(ServerRival::KSets(all)) = view.rival {
        scene.panels.push(holes(metric, all));
    }
}

fn on_the_map(
    map: &Map,
    metric: &Metric,
    sides: &[DrawnSide],
    tile: impl Fn(ServerLocation) -> Tile,
) -> Figure {
    let mut diagram = map.diagram.clone();
    for point in metric.points() {
        diagram.vertices[point.index()].tile = tile(ServerLocation::On(point));
    }
    for side in sides {
        let Some(locations) = &side.locations else { continue };
        diagram.legend.push(Legend::new(side.sign, side.name));
        diagram.tokens.extend(locations.iter().map(|&location| {
            let tone = if side.arrived.contains(&location) { Tone::Bad } else { Tone::Plain };
            let (at, towards) = anchor(metric, location);
            Token { sign: side.sign.into(), at, towards, tone }
        }));
    }
    Figure::Graph(diagram)
}

/// Where to draw a server: at a vertex, and if it is between two points, how far towards the next.
fn anchor(metric: &Metric, location: ServerLocation) -> (usize, Option<(usize, f64)>) {
    let position = match location {
        ServerLocation::On(point) => return (point.index(), None),
        ServerLocation::Between(position) => position,
    };
    let order = left_to_right(metric);
    let next =
        order.partition_point(|&point| metric.position(ServerLocation::On(point)) < position);
    let (left, right) = (order[next - 1], order[next]);
    let share = metric.distance_between(ServerLocation::On(left), location) as f64
        / metric.distance(left, right) as f64;
    (left.index(), Some((right.index(), share)))
}

fn in_rows(sides: &[DrawnSide], tile: impl Fn(ServerLocation) -> Tile) -> Figure {
    let row = |side: &DrawnSide| {
        let tiles = side.locations.as_ref()?.iter().copied().map(&tile).collect();
        Some(TileRow { label: side.name.into(), tiles })
    };
    Figure::Tiles { rows: sides.iter().filter_map(row).collect() }
}

fn holes(metric: &Metric, all: &KAdversaries) -> Panel {
    let tile = |&(hole, paid): &(MetricPoint, Total)| Tile {
        note: format!("paid {}", numeral(metric.number(paid))),
        ..Tile::new(format!("lacks {}", metric.name(ServerLocation::On(hole))), Tone::Plain)
    };
    let caption = "the adversary is one of them, by lot";
    Panel::new("The k adversaries", Figure::tiles(all.each().iter().map(tile)), caption)
}
