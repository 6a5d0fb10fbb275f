//! The access graph or the Markov chain, with the pages that each side holds.

use super::view::PagingView;
use nemesis_engine::paging::{Page, Paging};
use nemesis_replay::Seat;
use nemesis_replay::scene::{
    Connection, Diagram, Figure, Legend, Panel, Tile, Token, Tone, Vertex, layout,
};
use nemesis_requests::names::Names;
use nemesis_syntax::words::short;

/// The most pages of a graph, and of a chain, that can be read in a drawing.
const MOST_PAGES: usize = 40;
const MOST_STATES: usize = 12;

/// A chain with more steps than this names only the chances of the next one.
const MOST_LABELS: usize = 12;

fn page(vertex: usize) -> Page {
    Page(vertex as u32 + 1)
}

/// The drawing before any request.
pub(super) fn of(game: &Paging, names: &Names) -> Option<Diagram> {
    let edge = |from, to, weight| Connection { from, to, weight, ..Connection::default() };
    let (count, edges, is_directed): (_, Vec<_>, _) = match (game.graph(), game.chain()) {
        (Some(graph), _) if graph.pages() <= MOST_PAGES => {
            let from = |from: usize| {
                let later =
                    graph.neighbours(page(from)).iter().filter(move |&&to| to >= page(from));
                later.map(move |to| edge(from, to.0 as usize - 1, 0.0))
            };
            (graph.pages(), (0..graph.pages()).flat_map(from).collect(), false)
        }
        (None, Some(chain)) if chain.pages() <= MOST_STATES => {
            let from = |from: usize| {
                let steps = chain.row(page(from)).iter().enumerate().filter(|(_, it)| **it > 0.0);
                steps.map(move |(to, &chance)| edge(from, to, chance))
            };
            (chain.pages(), (0..chain.pages()).flat_map(from).collect(), true)
        }
        _ => return None,
    };
    let places = layout(count, edges.iter().map(|edge| (edge.from, edge.to, 1.0)));
    let vertex = |(index, [x, y]): (usize, [f64; 2])| Vertex {
        tile: Tile::new(names.shown(page(index)), Tone::Plain),
        x,
        y,
    };
    let vertices = places.into_iter().enumerate().map(vertex).collect();
    Some(Diagram { vertices, edges, is_directed, ..Diagram::default() })
}

pub(super) fn panel(view: &PagingView, blank: &Diagram) -> Panel {
    let (mut map, here) = (blank.clone(), view.board.last_request());
    let has_all_labels = map.edges.len() <= MOST_LABELS;
    for edge in &mut map.edges {
        let leaves =
            here == Some(page(edge.from)) || !map.is_directed && here == Some(page(edge.to));
        edge.tone = if leaves { Tone::Current } else { Tone::Plain };
        if map.is_directed && (leaves || has_all_labels) {
            edge.label = short((edge.weight * 1000.0).round() / 1000.0);
        }
    }
    for (index, Vertex { tile, .. }) in map.vertices.iter_mut().enumerate() {
        tile.tone = if here == Some(page(index)) { Tone::Current } else { Tone::Plain };
        tile.answer = (view.seat != Seat::Audience).then(|| view.names.name(page(index)));
    }

    let theirs = view.rival.and_then(|own| own.cache()).map(|own| own.pages());
    let theirs = theirs.or(view.belady.map(|belady| &belady.cache[..]));
    let ours = Some(view.board.pages()).filter(|_| !view.is_hidden);
    for (sign, who, held) in [("■", view.player_name, ours), ("◇", view.opponent, theirs)] {
        let Some(held) = held else { continue };
        let token = |at| Token { sign: sign.into(), at, ..Token::default() };
        map.tokens
            .extend((0..map.vertices.len()).filter(|&at| held.contains(&page(at))).map(token));
        map.legend.push(Legend::new(sign, format!("held by {who}")));
    }
    let title = if map.is_directed { "Markov chain" } else { "Access graph" };
    Panel::new(title, Figure::Graph(map), "")
}
