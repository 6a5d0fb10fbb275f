//! A graph in text. It grows with the window, and is left out where it could not be read.

use super::canvas::Canvas;
use super::strokes::{self, Point, Strokes, between};
use super::text::{BOLD, CURRENT, Line, fit, style, width};
use nemesis_replay::scene::{Connection, Diagram, Tone};
use std::collections::{BTreeMap, BTreeSet};

/// How many columns lie between parallel edges that run down the screen.
const LANE: f64 = 4.0;

/// Where along its edge a label may stand, the best place first.
const LABEL_PLACES: [f64; 7] = [0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8];

/// The edges between each two vertices, by the lower and the higher of those.
type EdgesByEnds<'a> = BTreeMap<(usize, usize), Vec<&'a Connection>>;

/// An edge, with the corners of its way from its start to its end.
struct Route<'a> {
    edge: &'a Connection,
    corners: Vec<Point>,
}

impl Route<'_> {
    fn is_heavy(&self) -> bool {
        self.edge.tone == Tone::Current
    }
}

/// `None` if it could not be read in this many `columns` and `rows`.
pub(super) fn lines(diagram: &Diagram, columns: usize, rows: usize) -> Option<Vec<Line>> {
    let mut by_ends = EdgesByEnds::new();
    for edge in diagram.edges.iter().filter(|edge| edge.from != edge.to) {
        by_ends.entry((edge.from.min(edge.to), edge.from.max(edge.to))).or_default().push(edge);
    }
    let lanes = by_ends.values().map(Vec::len).max().unwrap_or(1);
    let height = height(diagram, rows.checked_sub(lanes)?)?;
    // On one line, a note at a vertex's side would hide what stands on the edge.
    let has_notes = diagram.vertices.iter().any(|vertex| !vertex.tile.note.is_empty());
    let notes_row = (has_notes && height == 0 && rows > lanes).then_some(lanes);
    let name = |vertex| name(diagram, vertex, notes_row.is_none());
    let names: Vec<String> = (0..diagram.vertices.len()).map(name).collect();
    let mut points = points(diagram, columns, height, (lanes - 1) / 2)?;
    spread(&mut points, &names, columns)?;

    let mut canvas = Canvas::new(columns, height + lanes + usize::from(notes_row.is_some()));
    let mut strokes = Strokes::default();
    let routes = routes(&by_ends, &points);
    for route in &routes {
        route.corners.windows(2).for_each(|leg| strokes.add(leg[0], leg[1], route.is_heavy()));
    }
    strokes.draw(&mut canvas);
    let mut taken = BTreeSet::new();
    for (vertex, (&(x, y), name)) in diagram.vertices.iter().zip(points.iter().zip(&names)) {
        let tone = vertex.tile.tone;
        let emphasis = if tone == Tone::Current { CURRENT } else { style(tone).patch(BOLD) };
        canvas.put(x as usize - 1, y as usize, name, emphasis);
        taken.extend(cells(x as usize - 1, y as usize, name));
        if let Some(row) = notes_row {
            let note = &vertex.tile.note;
            let needed = Vec::from_iter(cells(x as usize - 1, row, &format!("{note} ")));
            if x as usize + width(note) <= columns && !needed.iter().any(|it| taken.contains(it)) {
                canvas.put(x as usize - 1, row, note, style(Tone::Plain));
                taken.extend(needed);
            }
        }
    }
    tokens_under_way(&mut canvas, diagram, &points, &names, &mut taken);
    // Where all arrows point to the right, a head on each would only be clutter.
    let is_one_way = diagram.edges.iter().all(|edge| points[edge.from].0 < points[edge.to].0);
    for route in routes.iter().filter(|route| !is_one_way || !route.edge.label.is_empty()) {
        annotate(&mut canvas, route, diagram.is_directed, &mut taken);
    }
    Some(canvas.lines())
}

/// Where there is no room to draw it: the vertices on which tokens stand.
pub(super) fn occupied(diagram: &Diagram) -> String {
    let is_occupied =
        |&at: &usize| diagram.tokens.iter().any(|it| it.at == at && it.towards.is_none());
    let vertices = (0..diagram.vertices.len()).filter(is_occupied);
    Vec::from_iter(vertices.map(|vertex| name(diagram, vertex, false))).join(" ")
}

/// The rows from the highest vertex down to the lowest, if `most` are enough.
fn height(Diagram { vertices, edges, .. }: &Diagram, most: usize) -> Option<usize> {
    if vertices.iter().all(|vertex| vertex.y == vertices[0].y) {
        return Some(0);
    }
    let side = (vertices.len().max(edges.len() / 2) as f64).sqrt();
    let above_one_another = |x: f64| vertices.iter().filter(|vertex| vertex.x == x).count();
    let tallest = vertices.iter().map(|vertex| above_one_another(vertex.x)).max()?;
    // The vertices of the tallest column stand evenly, with a row or more between them.
    let step = 2 * (tallest - 1).max(1);
    let height = most.min(step.max((4.0 * side) as usize)) / step * step;
    (height + 2 >= 2 * side.ceil() as usize && height > 0).then_some(height)
}

/// Each vertex's place, with `top` rows above the highest.
fn points(diagram: &Diagram, columns: usize, height: usize, top: usize) -> Option<Vec<Point>> {
    // Room for the longest name that a round can give, so that the vertices keep their places.
    let margin = diagram.vertices.iter().map(|it| width(&it.tile.text).min(10)).max()? + 6;
    let across = columns.checked_sub(margin + 2)?;
    let across = if height == 0 { across } else { across.min(6 * height) };
    let point = |x: f64, y: f64| {
        (2.0 + (x * across as f64).round(), top as f64 + (y * height as f64).round())
    };
    Some(diagram.vertices.iter().map(|vertex| point(vertex.x, vertex.y)).collect())
}

/// "(3)" or "[3]", and then its tokens, its note if that is wanted, and any edge to itself.
fn name(
    Diagram { vertices, edges, tokens, .. }: &Diagram,
    vertex: usize,
    with_note: bool,
) -> String {
    let tile = &vertices[vertex].tile;
    let (open, close) = if tile.tone == Tone::Current { ('[', ']') } else { ('(', ')') };
    let mut name = format!("{open}{}{}{close}", fit(&tile.text, 10), tile.badge);
    let standing = tokens.iter().filter(|it| it.at == vertex && it.towards.is_none());
    name.extend(standing.map(|it| it.sign.as_str()));
    name += if with_note { tile.note.as_str() } else { "" };
    let loops = edges.iter().filter(|edge| edge.from == vertex && edge.to == vertex);
    name.extend(loops.map(|edge| format!("↺{}", edge.label)));
    name
}

/// Moves apart the names that would overlap in a row. `None` if a row is too short for them.
fn spread(points: &mut [Point], names: &[String], columns: usize) -> Option<()> {
    let mut order: Vec<usize> = (0..points.len()).collect();
    order.sort_by_key(|&vertex| (points[vertex].1 as usize, points[vertex].0 as usize));
    let rows: Vec<&[usize]> = order.chunk_by(|&a, &b| points[a].1 == points[b].1).collect();
    for row in rows {
        let (mut start, mut end) = (1.0, columns as f64 + 1.0);
        for &vertex in row {
            points[vertex].0 = points[vertex].0.max(start);
            start = points[vertex].0 + width(&names[vertex]) as f64 + 1.0;
        }
        for &vertex in row.iter().rev() {
            points[vertex].0 = points[vertex].0.min(end - width(&names[vertex]) as f64);
            end = Some(points[vertex].0 - 1.0).filter(|&end| end >= 0.0)?;
        }
    }
    Some(())
}

/// This round's edges come first, so that their labels get the best places.
fn routes<'a>(by_ends: &EdgesByEnds<'a>, points: &[Point]) -> Vec<Route<'a>> {
    let mut routes = Vec::new();
    for (&(low, high), bundle) in by_ends {
        for (lane, &edge) in bundle.iter().enumerate() {
            let lane = lane as f64 - ((bundle.len() - 1) / 2) as f64;
            let mut corners = corners(points[low], points[high], lane);
            if edge.from != low {
                corners.reverse();
            }
            routes.push(Route { edge, corners });
        }
    }
    routes.sort_by_key(|route| !route.is_heavy());
    routes
}

/// The corners of an edge that runs beside the straight line, `lane` edges away from it.
fn corners(from: Point, to: Point, lane: f64) -> Vec<Point> {
    let aside = |(x, y): Point| match is_mostly_horizontal(from, to) {
        true => (x, y + lane),
        false => ((x + lane * LANE).max(0.0), y),
    };
    match lane {
        0.0 => vec![from, to],
        _ if from.1 == to.1 => vec![from, aside(from), aside(to), to],
        _ => vec![from, aside(between(from, to, 0.2)), aside(between(from, to, 0.8)), to],
    }
}

/// Whether it looks more horizontal than vertical. A cell is twice as high as it is wide.
fn is_mostly_horizontal(from: Point, to: Point) -> bool {
    (to.0 - from.0).abs() >= 2.0 * (to.1 - from.1).abs()
}

fn cells(column: usize, row: usize, text: &str) -> impl Iterator<Item = (usize, usize)> + use<> {
    (column..column + width(text)).map(move |column| (column, row))
}

/// Draws the tokens that stand between two vertices, clear of both names.
fn tokens_under_way(
    canvas: &mut Canvas,
    diagram: &Diagram,
    points: &[Point],
    names: &[String],
    taken: &mut BTreeSet<(usize, usize)>,
) {
    for token in &diagram.tokens {
        let Some((to, share)) = token.towards else { continue };
        let (x, y) = between(points[token.at], points[to], share);
        let (left, right) =
            if points[token.at].0 < points[to].0 { (token.at, to) } else { (to, token.at) };
        let (first, last) = (points[left].0, points[right].0);
        let clear = x.max(first + width(&names[left]) as f64 - 1.0).min((last - 2.0).max(first));
        let (column, row) = (clear.round() as usize, y.round() as usize);
        canvas.put(column, row, &token.sign, style(token.tone).patch(BOLD));
        taken.insert((column, row));
    }
}

/// The label with its arrowhead, near the middle. It is left out where it would cover other text.
fn annotate(
    canvas: &mut Canvas,
    route: &Route,
    is_directed: bool,
    taken: &mut BTreeSet<(usize, usize)>,
) {
    let (label, middle) = (&route.edge.label, route.corners.len() / 2);
    let (from, to) = (route.corners[middle - 1], route.corners[middle]);
    let text = match (is_mostly_horizontal(from, to), to.0 > from.0, to.1 > from.1) {
        _ if !is_directed => label.clone(),
        (true, true, _) => format!("{label}▸"),
        (true, false, _) => format!("◂{label}"),
        (false, _, true) => format!("{label}▾"),
        (false, _, false) => format!("{label}▴"),
    };
    let place = |share| {
        let (x, y) = between(from, to, share);
        ((x.round() as usize).saturating_sub(width(&text) / 2), y.round() as usize)
    };
    // Two labels that touched would read as one number.
    let spaced = format!(" {text} ");
    let is_free = |&(column, row): &(usize, usize)| {
        cells(column.saturating_sub(1), row, &spaced).all(|cell| !taken.contains(&cell))
    };
    if let Some((column, row)) = LABEL_PLACES.map(place).into_iter().find(is_free) {
        canvas.put(column, row, &text, strokes::style(route.is_heavy()));
        taken.extend(cells(column, row, &text));
    }
}
