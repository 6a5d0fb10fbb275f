//! Places for the vertices of a graph, such that distances on the page follow those in the graph.

/// Each vertex's x and y, from 0 to 1. `edges` have their lengths. The work is cubic, and meant for
/// the few dozen vertices that can be read in a drawing.
pub fn layout(count: usize, edges: impl IntoIterator<Item = (usize, usize, f64)>) -> Vec<[f64; 2]> {
    let edges: Vec<_> = edges.into_iter().filter(|(from, to, _)| from != to).collect();
    let distances = distances(count, &edges);
    let mut places = along_a_line(&distances).unwrap_or_else(|| {
        let turn = |vertex: usize| std::f64::consts::TAU * vertex as f64 / count as f64;
        let ring = (0..count).map(|vertex| [libm::cos(turn(vertex)), libm::sin(turn(vertex))]);
        let starts = [from_far_vertices(&distances), ring.collect()];
        let relaxed = starts.map(|start| relaxed(start, &distances));
        let best = relaxed.into_iter().min_by(|a, b| a.0.total_cmp(&b.0));
        upright(best.unwrap_or_default().1, &edges)
    });
    for axis in 0..2 {
        let (low, high) = extent(&places, axis);
        let share = |value: f64| if high - low > 1e-9 { (value - low) / (high - low) } else { 0.5 };
        let is_mirrored = places.first().is_some_and(|first| share(first[axis]) > 0.5001);
        for place in &mut places {
            let share = if is_mirrored { 1.0 - share(place[axis]) } else { share(place[axis]) };
            place[axis] = (share * 1000.0).round() / 1000.0;
        }
    }
    places
}

/// The same for arrows that each lead from one column to the next. `None` if they cannot.
pub fn layers(count: usize, arrows: &[(usize, usize)]) -> Option<Vec<[f64; 2]>> {
    let mut columns = vec![0; count];
    for &(from, to) in arrows.iter().cycle().take(count * arrows.len()) {
        columns[to] = columns[to].max(columns[from] + 1);
    }
    let last = columns.iter().copied().max().filter(|&last| last > 0)?;
    if arrows.iter().any(|&(from, to)| columns[to] != columns[from] + 1) {
        return None;
    }
    let members = |column| -> Vec<usize> { (0..count).filter(|&v| columns[v] == column).collect() };
    let tallest = (0..=last).map(|column| members(column).len()).max()?;
    let mut places = vec![[0.0; 2]; count];
    for column in 0..=last {
        // In the order of the mean height from which their arrows come, few of those cross.
        let mean = |vertex: usize| {
            let sources = arrows.iter().filter(|&&(_, to)| to == vertex);
            let heights: Vec<f64> = sources.map(|&(from, _)| places[from][1]).collect();
            heights.iter().sum::<f64>() / heights.len().max(1) as f64
        };
        let mut members = members(column);
        members.sort_by(|&a, &b| mean(a).total_cmp(&mean(b)));
        for (row, &vertex) in members.iter().enumerate() {
            let rows_down = row as f64 - (members.len() - 1) as f64 / 2.0;
            let y = 0.5 + rows_down / (tallest - 1).max(1) as f64;
            places[vertex] = [column as f64 / last as f64, y];
        }
    }
    Some(places)
}

/// Shortest paths. Vertices with no path between them are a little further apart than any others.
fn distances(count: usize, edges: &[(usize, usize, f64)]) -> Vec<Vec<f64>> {
    let mut all = vec![vec![f64::INFINITY; count]; count];
    (0..count).for_each(|vertex| all[vertex][vertex] = 0.0);
    for &(from, to, length) in edges {
        all[from][to] = all[from][to].min(length);
        all[to][from] = all[from][to];
    }
    for via in 0..count {
        for from in 0..count {
            for to in 0..count {
                all[from][to] = all[from][to].min(all[from][via] + all[via][to]);
            }
        }
    }
    let longest = all.iter().flatten().copied().filter(|d| d.is_finite()).fold(1.0, f64::max);
    all.iter_mut().flatten().for_each(|distance| *distance = distance.min(longest * 1.2));
    all
}

fn furthest(count: usize, distance: impl Fn(usize) -> f64) -> usize {
    (0..count).max_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap_or(0)
}

/// The places on a line, if they give every distance.
fn along_a_line(distances: &[Vec<f64>]) -> Option<Vec<[f64; 2]>> {
    let count = distances.len();
    let from_end = distances.get(furthest(count, |vertex| distances[0][vertex]))?;
    let is_true = |a: usize, b: usize| {
        ((from_end[a] - from_end[b]).abs() - distances[a][b]).abs() <= 1e-9 * distances[a][b]
    };
    let is_line = (0..count).all(|a| (0..a).all(|b| is_true(a, b)));
    is_line.then(|| from_end.iter().map(|&x| [x, 0.0]).collect())
}

/// A first guess, from the distances to three vertices that lie far apart.
fn from_far_vertices(distances: &[Vec<f64>]) -> Vec<[f64; 2]> {
    let count = distances.len();
    let Some(first) = distances.first() else { return Vec::new() };
    let a = &distances[furthest(count, |vertex| first[vertex])];
    let b = &distances[furthest(count, |vertex| a[vertex])];
    let c = &distances[furthest(count, |vertex| a[vertex].min(b[vertex]))];
    // Vertices that these cannot tell apart must not start on one spot.
    let nudge = |vertex: usize| libm::sin(vertex as f64 * 2.4) / 10.0;
    (0..count).map(|v| [a[v] - b[v] + nudge(v + count), c[v] + nudge(v)]).collect()
}

/// Moves each vertex in turn to where its distances to the others fit best (stress majorization).
/// Returns the stress that is left, with the places.
fn relaxed(mut places: Vec<[f64; 2]>, distances: &[Vec<f64>]) -> (f64, Vec<[f64; 2]>) {
    let mut stress = 0.0;
    for _ in 0..150 {
        stress = 0.0;
        for (vertex, wanted) in distances.iter().enumerate() {
            let (here, mut sum, mut weights) = (places[vertex], [0.0; 2], 0.0);
            for (there, &wanted) in places.iter().zip(wanted).filter(|(_, wanted)| **wanted > 0.0) {
                let apart = libm::hypot(here[0] - there[0], here[1] - there[1]).max(1e-12);
                let weight = 1.0 / (wanted * wanted);
                for axis in 0..2 {
                    sum[axis] +=
                        weight * (there[axis] + wanted * (here[axis] - there[axis]) / apart);
                }
                weights += weight;
                stress += weight * (apart - wanted) * (apart - wanted);
            }
            places[vertex] = sum.map(|sum| sum / f64::max(weights, 1e-300));
        }
    }
    (stress, places)
}

/// Turned so that the edges run horizontally or vertically as far as they can, and it is wider than
/// high.
fn upright(places: Vec<[f64; 2]>, edges: &[(usize, usize, f64)]) -> Vec<[f64; 2]> {
    let turned = |degrees: u32| -> Vec<[f64; 2]> {
        let (sin, cos) = libm::sincos(f64::from(degrees).to_radians());
        places.iter().map(|&[x, y]| [x * cos - y * sin, x * sin + y * cos]).collect()
    };
    let slant = |places: &Vec<[f64; 2]>| -> f64 {
        let apart = |a: usize, b: usize, axis: usize| (places[a][axis] - places[b][axis]).abs();
        edges.iter().map(|&(a, b, _)| apart(a, b, 0).min(apart(a, b, 1)).sqrt()).sum()
    };
    let best = (0..90).map(turned).min_by(|a, b| slant(a).total_cmp(&slant(b))).unwrap_or_default();
    let [width, height] = [0, 1].map(|axis| extent(&best, axis)).map(|(low, high)| high - low);
    if width >= height { best } else { best.into_iter().map(|[x, y]| [y, x]).collect() }
}

fn extent(places: &[[f64; 2]], axis: usize) -> (f64, f64) {
    let widen =
        |(low, high): (f64, f64), place: &[f64; 2]| (low.min(place[axis]), high.max(place[axis]));
    places.iter().fold((f64::INFINITY, f64::NEG_INFINITY), widen)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_lies_on_one_line_with_its_lengths() {
        let places = layout(3, [(0, 1, 1.0), (1, 2, 3.0)]);
        assert_eq!(places, [[0.0, 0.5], [0.25, 0.5], [1.0, 0.5]]);
    }

    #[test]
    fn a_grid_is_drawn_in_rows_and_columns() {
        let across = (0..12).filter(|v| v % 4 < 3).map(|v| (v, v + 1, 1.0));
        let places = layout(12, across.chain((0..8).map(|v| (v, v + 4, 1.0))));
        for (vertex, [x, y]) in places.into_iter().enumerate() {
            let cell = [(x * 3.0).round() as usize, (y * 2.0).round() as usize];
            assert_eq!(cell, [vertex % 4, vertex / 4]);
        }
    }

    #[test]
    fn arrows_run_from_column_to_column_unless_one_skips_or_returns() {
        let places = layers(5, &[(0, 1), (0, 2), (2, 3), (1, 4)]).unwrap();
        assert_eq!(places, [[0.0, 0.5], [0.5, 0.0], [0.5, 1.0], [1.0, 1.0], [1.0, 0.0]]);
        assert_eq!(layers(3, &[(0, 1), (1, 2), (0, 2)]), None);
        assert_eq!(layers(2, &[(0, 1), (1, 0)]), None);
    }

    #[test]
    fn no_two_vertices_share_a_place() {
        let star = layout(9, (1..9).map(|leaf| (0, leaf, 1.0)));
        for places in [star, layout(5, []), layout(1, []), layout(0, [])] {
            for (index, a) in places.iter().enumerate() {
                assert!(a.iter().all(|share| (0.0..=1.0).contains(share)));
                assert!(places[..index].iter().all(|b| (a[0] - b[0]).hypot(a[1] - b[1]) > 0.2));
            }
        }
    }
}
