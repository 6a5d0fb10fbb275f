//! A graph in text. It grows with the window, and is left out where it could not be read.

use super::canvas::Canvas;
use super::text::{ACCENT, BOLD, CURRENT, Line, PLAIN, fit, style, width};
use nemesis_scenarios::scene::{Connection, Diagram, Tone};
use ratatui::style::Style;
use std::collections::BTreeMap;

/// A column and a row.
type Spot = (f64, f64);

/// How many columns lie between parallel edges that run down the screen.
const LANE: f64 = 6.0;

/// `None` if it could not be read in this many `columns` and `rows`.
pub(super) fn lines(diagram: &Diagram, columns: usize, rows: usize) -> Option<Vec<Line>> {
    let Diagram { vertices, edges, .. } = diagram;
    let mut bundles: BTreeMap<(usize, usize), Vec<&Connection>> = BTreeMap::new();
    for edge in edges.iter().filter(|edge| edge.from != edge.to) {
        bundles.entry((edge.from.min(edge.to), edge.from.max(edge.to))).or_default().push(edge);
    }
    let lanes = bundles.values().map(Vec::len).max().unwrap_or(1);
    let is_flat = vertices.iter().all(|vertex| vertex.y == vertices[0].y);
    let side = (vertices.len().max(edges.len() / 2) as f64).sqrt();
    let (least, ideal) = if is_flat { (0.0, 0.0) } else { (2.0 * side.ceil() - 2.0, 4.0 * side) };
    let inner =
        rows.checked_sub(lanes).filter(|&inner| inner as f64 >= least)?.min(ideal as usize) & !1;

    let names: Vec<String> = (0..vertices.len()).map(|vertex| name(diagram, vertex)).collect();
    // Room for the longest name that a round can give, so that the vertices keep their places.
    let margin = vertices.iter().map(|vertex| width(&vertex.tile.text).min(10)).max()? + 6;
    let across = columns.checked_sub(margin + 2)?;
    let across = if is_flat { across } else { across.min(6 * inner) };
    let spot = |x: f64, y: f64| {
        (2.0 + (x * across as f64).round(), (y * inner as f64).round() + ((lanes - 1) / 2) as f64)
    };
    let mut spots: Vec<Spot> = vertices.iter().map(|vertex| spot(vertex.x, vertex.y)).collect();
    spread(&mut spots, &names, columns)?;

    let mut canvas = Canvas::new(columns, inner + lanes);
    let mut drawn = Vec::new();
    for (&(low, high), bundle) in &bundles {
        for (lane, &edge) in bundle.iter().enumerate() {
            let mut cells =
                cells(spots[low], spots[high], lane as f64 - ((bundle.len() - 1) / 2) as f64);
            if edge.from != low {
                cells.reverse();
            }
            drawn.push((edge, cells));
        }
    }
    drawn.sort_by_key(|(edge, _)| edge.tone == Tone::Current);
    drawn.iter().for_each(|(edge, cells)| stroke(&mut canvas, edge, cells));
    drawn.iter().for_each(|(edge, cells)| annotate(&mut canvas, edge, cells, diagram.is_directed));
    for (vertex, (&(x, y), name)) in vertices.iter().zip(spots.iter().zip(&names)) {
        let emphasis = if vertex.tile.tone == Tone::Current {
            CURRENT
        } else {
            style(vertex.tile.tone).patch(BOLD)
        };
        canvas.put(x as usize - 1, y as usize, name, emphasis);
    }
    for (token, (to, share)) in
        diagram.tokens.iter().filter_map(|token| Some((token, token.towards?)))
    {
        let (x, y) = between(spots[token.at], spots[to], share);
        let (first, last) =
            (spots[token.at].0.min(spots[to].0), spots[token.at].0.max(spots[to].0));
        let left = if spots[token.at].0 < spots[to].0 { token.at } else { to };
        let clear = x.max(first + width(&names[left]) as f64 - 1.0).min((last - 2.0).max(first));
        canvas.put(
            clear.round() as usize,
            y.round() as usize,
            &token.sign,
            style(token.tone).patch(BOLD),
        );
    }
    Some(canvas.lines())
}

/// "(3)" or "[3]", and then its tokens, its note and any edge to itself.
fn name(Diagram { vertices, edges, tokens, .. }: &Diagram, vertex: usize) -> String {
    let tile = &vertices[vertex].tile;
    let (open, close) = if tile.tone == Tone::Current { ('[', ']') } else { ('(', ')') };
    let mut name = format!("{open}{}{}{close}", fit(&tile.text, 10), tile.badge);
    name.extend(
        tokens
            .iter()
            .filter(|it| it.at == vertex && it.towards.is_none())
            .map(|it| it.sign.as_str()),
    );
    name += &tile.note;
    let loops = edges.iter().filter(|edge| edge.from == vertex && edge.to == vertex);
    name.extend(loops.map(|edge| format!("↺{}", edge.label)));
    name
}

/// Moves apart the names that would overlap in a row. `None` if a row is too short for them.
fn spread(spots: &mut [Spot], names: &[String], columns: usize) -> Option<()> {
    let mut order: Vec<usize> = (0..spots.len()).collect();
    order.sort_by_key(|&vertex| (spots[vertex].1 as usize, spots[vertex].0 as usize));
    let rows: Vec<&[usize]> = order.chunk_by(|&a, &b| spots[a].1 == spots[b].1).collect();
    for row in rows {
        let (mut start, mut end) = (1.0, columns as f64 + 1.0);
        for &vertex in row {
            spots[vertex].0 = spots[vertex].0.max(start);
            start = spots[vertex].0 + width(&names[vertex]) as f64 + 1.0;
        }
        for &vertex in row.iter().rev() {
            spots[vertex].0 = spots[vertex].0.min(end - width(&names[vertex]) as f64);
            end = Some(spots[vertex].0 - 1.0).filter(|&end| end >= 0.0)?;
        }
    }
    Some(())
}

fn between(from: Spot, to: Spot, share: f64) -> Spot {
    (from.0 + (to.0 - from.0) * share, from.1 + (to.1 - from.1) * share)
}

/// The cells from one end of an edge to the other. It runs so many lanes beside the straight way.
fn cells(from: Spot, to: Spot, lane: f64) -> Vec<Spot> {
    let is_level = (to.0 - from.0).abs() >= 2.0 * (to.1 - from.1).abs();
    let aside =
        |(x, y): Spot| if is_level { (x, y + lane) } else { ((x + lane * LANE).max(0.0), y) };
    let corners = match lane {
        0.0 => vec![from, to],
        _ if from.1 == to.1 && (to.0 - from.0).abs() > 24.0 => {
            vec![from, aside(from), aside(to), to]
        }
        _ => vec![from, aside(between(from, to, 0.2)), aside(between(from, to, 0.8)), to],
    };
    let mut cells = vec![from];
    for leg in corners.windows(2) {
        let steps = (leg[1].0 - leg[0].0).abs().max((leg[1].1 - leg[0].1).abs()).ceil() as usize;
        let spots = (1..=steps).map(|step| between(leg[0], leg[1], step as f64 / steps as f64));
        cells.extend(spots.map(|(x, y)| (x.round(), y.round())));
    }
    cells.dedup();
    cells
}

fn ink(edge: &Connection) -> Style {
    if edge.tone == Tone::Current { ACCENT.patch(BOLD) } else { PLAIN }
}

/// A level or plumb edge is a line, and a slanting one is dots. This round's are heavy.
fn stroke(canvas: &mut Canvas, edge: &Connection, cells: &[Spot]) {
    let [level, plumb, dot] =
        if edge.tone == Tone::Current { ["━", "┃", "•"] } else { ["─", "│", "·"] };
    let run = |same: fn(&Spot) -> f64, at: usize| {
        let alike = |cell: &&Spot| same(cell) == same(&cells[at]);
        cells[at..].iter().take_while(alike).count()
            + cells[..at].iter().rev().take_while(alike).count()
    };
    for (at, &(x, y)) in cells.iter().enumerate() {
        let (across, down) = (run(|cell| cell.1, at), run(|cell| cell.0, at));
        let sign =
            match (across * 2 > cells.len(), down > 1 && (across == 1 || down == cells.len())) {
                (true, _) => level,
                (_, true) => plumb,
                _ => dot,
            };
        canvas.put(x as usize, y as usize, sign, ink(edge));
    }
}

/// The label in the middle, with an arrowhead after it.
fn annotate(canvas: &mut Canvas, edge: &Connection, cells: &[Spot], is_directed: bool) {
    let (from, to) = (cells[0], cells[cells.len() - 1]);
    let (x, y) = cells[cells.len() / 2];
    let (across, down) = (to.0 - from.0, to.1 - from.1);
    let label = &edge.label;
    let text = match (across.abs() >= 2.0 * down.abs(), across > 0.0, down > 0.0) {
        _ if !is_directed => label.clone(),
        (true, true, _) => format!("{label}▸"),
        (true, false, _) => format!("◂{label}"),
        (false, _, true) => format!("{label}▾"),
        (false, _, false) => format!("{label}▴"),
    };
    canvas.put(
        (x as usize).saturating_sub(width(&text).saturating_sub(1) / 2),
        y as usize,
        &text,
        ink(edge),
    );
}
