//! Builds each shape of metric from a user's numbers, and checks that they make one.

use super::length::{Length, LengthUnit};
use super::metric::{MOST_POINTS, Metric, MetricShape, Norm};
use nemesis_engine::Refusal;

/// Why some numbers are no metric.
#[derive(Debug)]
pub struct NotAMetric {
    /// The index of the number to blame: in a matrix, its row times the width plus its column.
    pub at: usize,
    /// What is wrong, with the points that show it.
    pub refusal: Refusal,
}

fn not_a_metric<T>(at: usize, reason: String, remedy: impl Into<String>) -> Result<T, NotAMetric> {
    Err(NotAMetric { at, refusal: Refusal::new(reason, remedy) })
}

impl Metric {
    /// Points that are all 1 apart, which is paging.
    pub fn uniform(points: usize) -> Self {
        Self::with_distances(MetricShape::Uniform, LengthUnit::of(&[]), points, |_, _| 1)
    }

    /// Points round a circle, each 1 away from the next.
    pub fn cycle(points: usize) -> Self {
        let distance = |a: usize, b| a.abs_diff(b).min(points - a.abs_diff(b)) as Length;
        Self::with_distances(MetricShape::Cycle, LengthUnit::of(&[]), points, distance)
    }

    /// Points at these positions, in any order.
    pub fn line(positions: &[f64]) -> Result<Self, NotAMetric> {
        let (unit, at) = lengths(positions, true)?;
        Self::with_distances(MetricShape::Line(at.clone()), unit, at.len(), |a, b| {
            (at[a] - at[b]).abs()
        })
        .require_distinct_points(|_, later| later)
    }

    /// Points at the ends of arms of these lengths, which is weighted paging.
    pub fn star(arms: &[f64]) -> Result<Self, NotAMetric> {
        let (unit, arms) = lengths(arms, false)?;
        Self::with_distances(MetricShape::Star(arms.clone()), unit, arms.len(), |a, b| {
            arms[a] + arms[b]
        })
        .require_distinct_points(|_, later| later)
    }

    /// Points with these coordinates: as many as there are `axes` for the first, and so on.
    pub fn in_space(coordinates: &[f64], axes: usize, norm: Norm) -> Result<Self, NotAMetric> {
        // Differences of whole units are exact, which 100.3 − 100.1 is not.
        let (unit, units) = lengths(coordinates, true)?;
        let points: Vec<&[Length]> = units.chunks(axes).collect();
        let distance = |(a, b): (usize, usize)| {
            let differences = points[a].iter().zip(points[b]).map(|(a, b)| (a - b).abs() as f64);
            let units = match norm {
                Norm::Euclidean => differences.map(|it| it * it).sum::<f64>().sqrt(),
                Norm::Manhattan => differences.sum(),
                Norm::Maximum => differences.fold(0.0, f64::max),
            };
            units / unit.per_one() as f64
        };
        let metric = Self::matrix(&Vec::from_iter(pairs(points.len()).map(distance)));
        let metric = metric
            .map_err(|problem| NotAMetric { at: problem.at % points.len() * axes, ..problem })?;
        let shape = MetricShape::Space(coordinates.chunks(axes).map(Vec::from).collect(), norm);
        Ok(Self { shape, ..metric })
    }

    /// The nodes of a graph, at the distances of its shortest paths. `edges` has a row of lengths for
    /// each node, with 0 where there is no edge.
    pub fn shortest_paths(edges: &[f64]) -> Result<Self, NotAMetric> {
        const NO_PATH: Length = Length::MAX / 4;
        let mut metric = Self::unchecked(edges)?;
        let points = metric.point_count;
        metric.check_pairs(0)?;
        for (at, _) in pairs(points).enumerate().filter(|&(at, (a, b))| a != b && edges[at] == 0.0)
        {
            metric.distances[at] = NO_PATH;
        }
        metric.shorten_by_detours();
        if let Some(at) = metric.distances.iter().position(|&distance| distance == NO_PATH) {
            let reason = "the graph is in pieces: no path joins this point to the first".into();
            return not_a_metric(at, reason, "add an edge between the pieces");
        }
        metric.require_distinct_points(|earlier, later| earlier * points + later)
    }

    /// Points with these distances, row by row.
    pub fn matrix(entries: &[f64]) -> Result<Self, NotAMetric> {
        let mut metric = Self::unchecked(entries)?;
        let points = metric.point_count;
        // Rounding alone may put three distances out by this many units.
        let slack = if metric.unit.is_exact() { 0 } else { 2 };
        metric.check_pairs(slack)?;
        metric.check_triangles(slack)?;
        if slack > 0 {
            metric.shorten_by_detours();
        }
        metric.require_distinct_points(|earlier, later| earlier * points + later)
    }

    fn unchecked(entries: &[f64]) -> Result<Self, NotAMetric> {
        let ((unit, distances), points) = (lengths(entries, false)?, entries.len().isqrt());
        Ok(Self {
            shape: MetricShape::Matrix,
            unit,
            point_count: points,
            distances,
            labels: Vec::new(),
        })
    }

    fn with_distances(
        shape: MetricShape,
        unit: LengthUnit,
        points: usize,
        distance: impl Fn(usize, usize) -> Length,
    ) -> Self {
        assert!((1..=MOST_POINTS).contains(&points), "the reader counts the points");
        let distances = pairs(points).map(|(a, b)| if a == b { 0 } else { distance(a, b) });
        Self {
            shape,
            unit,
            point_count: points,
            distances: distances.collect(),
            labels: Vec::new(),
        }
    }

    fn entry(&self, from: usize, to: usize) -> Length {
        self.distances[from * self.point_count + to]
    }

    fn describe_entry(&self, from: usize, to: usize) -> String {
        format!("from {} to {} is {}", from + 1, to + 1, self.number(self.entry(from, to)))
    }

    fn check_pairs(&self, slack: Length) -> Result<(), NotAMetric> {
        for (at, (a, b)) in pairs(self.point_count).enumerate() {
            if a == b && self.entry(a, a) != 0 {
                let distance = self.number(self.entry(a, a));
                let reason = format!("point {} is {distance} away from itself", a + 1);
                return not_a_metric(
                    at,
                    reason,
                    "list rows and columns in one order, with 0 between",
                );
            }
            if b < a && (self.entry(a, b) - self.entry(b, a)).abs() > slack {
                let (there, back) = (self.describe_entry(b, a), self.describe_entry(a, b));
                let reason = format!("the matrix is not symmetric: {there}, but {back}");
                return not_a_metric(at, reason, "make the two equal");
            }
        }
        Ok(())
    }

    fn check_triangles(&self, slack: Length) -> Result<(), NotAMetric> {
        for (at, (a, b)) in pairs(self.point_count).enumerate() {
            let detour = |&via: &usize| self.entry(a, via) + self.entry(via, b);
            let via = (0..self.point_count).min_by_key(detour).unwrap_or(a);
            if detour(&via) + slack < self.entry(a, b) {
                let (direct, out, on) = (
                    self.describe_entry(a, b),
                    self.describe_entry(a, via),
                    self.describe_entry(via, b),
                );
                let reason = format!("the triangle inequality fails: {direct}, but {out} and {on}");
                let most = self.number(detour(&via));
                return not_a_metric(
                    at,
                    reason,
                    format!(
                        "make it at most {most}. Or write `ShortestPaths` in place of `Matrix`, which \
                     shortens every such distance"
                    ),
                );
            }
        }
        Ok(())
    }

    /// Replaces each distance by the shortest way in either direction, as Floyd and Warshall do.
    fn shorten_by_detours(&mut self) {
        for via in 0..self.point_count {
            for (at, (a, b)) in pairs(self.point_count).enumerate() {
                let either_way = |a, b| self.entry(a, b).min(self.entry(b, a));
                self.distances[at] = either_way(a, b).min(either_way(a, via) + either_way(via, b));
            }
        }
    }

    /// Refuses two points at distance 0. `blame` gives the index of the number to blame for a pair.
    fn require_distinct_points(
        self,
        blame: impl Fn(usize, usize) -> usize,
    ) -> Result<Self, NotAMetric> {
        let Some((a, b)) = pairs(self.point_count).find(|&(a, b)| a < b && self.entry(a, b) == 0)
        else {
            return Ok(self);
        };
        let digits = if self.unit.is_exact() { "" } else { ", to the 12 digits that are kept" };
        let reason = format!("points {} and {} are in the same place{digits}", a + 1, b + 1);
        not_a_metric(blame(a, b), reason, "move them apart, or leave one out")
    }
}

fn pairs(points: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..points).flat_map(move |a| (0..points).map(move |b| (a, b)))
}

/// The numbers as whole multiples of a unit that suits them all.
fn lengths(
    numbers: &[f64],
    may_be_negative: bool,
) -> Result<(LengthUnit, Vec<Length>), NotAMetric> {
    for (at, &number) in numbers.iter().enumerate() {
        if number < 0.0 && !may_be_negative {
            return not_a_metric(
                at,
                format!("the length {number} is negative"),
                "give one of 0 or more",
            );
        }
        if !(..=LengthUnit::LARGEST).contains(&number.abs()) {
            let remedy = "keep within 10^12. Dividing every distance alike changes no ratio";
            return not_a_metric(at, format!("{number:e} is too large for a metric"), remedy);
        }
    }
    let unit = LengthUnit::of(numbers);
    Ok((unit, numbers.iter().map(|&number| unit.nearest(number)).collect()))
}
