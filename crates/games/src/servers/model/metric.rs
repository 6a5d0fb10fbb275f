//! Finite metric spaces.

use super::length::{Length, LengthUnit, Total};
use nemesis_engine::Refusal;
use nemesis_syntax::words::{clipped, printable};
use std::fmt;

/// The most points in a metric: a set of them is one 128-bit word.
pub const MOST_POINTS: usize = 128;

/// A point of a metric, by its index. Users number the points from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct MetricPoint(pub u8);

impl MetricPoint {
    /// Its place in the metric's list, from 0.
    pub fn index(self) -> usize {
        self.0.into()
    }

    /// The number that users know it by.
    pub fn number(self) -> u32 {
        u32::from(self.0) + 1
    }
}

impl fmt::Display for MetricPoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.number().fmt(f)
    }
}

/// Where a server stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ServerLocation {
    /// On a point.
    On(MetricPoint),
    /// At this position of a line, where there is no point.
    Between(Length),
}

/// How a metric was given.
#[derive(Clone, Debug)]
pub enum MetricShape {
    /// Every distance is 1.
    Uniform,
    /// Each point's position.
    Line(Vec<Length>),
    /// The length of each point's arm.
    Star(Vec<Length>),
    /// Each point is 1 away from the next, and the last from the first.
    Cycle,
    /// Each point's coordinates.
    Space(Vec<Vec<f64>>, Norm),
    /// Every distance on its own.
    Matrix,
}

/// How the differences between two points' coordinates make their distance.
#[derive(Clone, Copy, Debug)]
pub enum Norm {
    /// The root of the sum of their squares.
    Euclidean,
    /// Their sum.
    Manhattan,
    /// The largest of them.
    Maximum,
}

/// From 1 to [`MOST_POINTS`] points, with the distance between each two.
#[derive(Clone, Debug)]
pub struct Metric {
    pub(super) shape: MetricShape,
    pub(super) unit: LengthUnit,
    pub(super) point_count: usize,
    /// Row by row.
    pub(super) distances: Vec<Length>,
    pub(super) labels: Vec<String>,
}

impl Metric {
    /// The same metric with a label for each point. Unless they all differ, it has none.
    pub fn with_labels(self, labels: Vec<String>) -> Self {
        let mut labels: Vec<String> =
            labels.iter().map(|it| printable(&clipped(it.trim(), 60))).collect();
        if (0..labels.len()).any(|at| labels[at].is_empty() || labels[..at].contains(&labels[at])) {
            labels.clear();
        }
        Self { labels, ..self }
    }

    /// Each point's label, or none at all.
    pub fn labels(&self) -> &[String] {
        &self.labels
    }

    /// How it was given.
    pub fn shape(&self) -> &MetricShape {
        &self.shape
    }

    /// Its unit of length.
    pub fn unit(&self) -> LengthUnit {
        self.unit
    }

    /// A length as the number that the user knows.
    #[inline]
    pub fn number(&self, length: impl Into<Total>) -> f64 {
        self.unit.number(length)
    }

    /// How many points it has.
    pub fn point_count(&self) -> usize {
        self.point_count
    }

    /// Its points, in order.
    pub fn points(&self) -> impl Iterator<Item = MetricPoint> + Clone + use<> {
        (0..self.point_count as u8).map(MetricPoint)
    }

    /// The point with this number, from 1.
    pub fn point(&self, number: i64) -> Option<MetricPoint> {
        (1..=self.point_count as i64).contains(&number).then(|| MetricPoint(number as u8 - 1))
    }

    /// The distance from `point` to each point.
    #[inline]
    pub fn distances_from(&self, point: MetricPoint) -> &[Length] {
        &self.distances[point.index() * self.point_count..][..self.point_count]
    }

    /// The distance between two points.
    #[inline]
    pub fn distance(&self, from: MetricPoint, to: MetricPoint) -> Length {
        self.distances[from.index() * self.point_count + to.index()]
    }

    /// The distance between two servers.
    #[inline]
    pub fn distance_between(&self, from: ServerLocation, to: ServerLocation) -> Length {
        match (from, to) {
            (ServerLocation::On(from), ServerLocation::On(to)) => self.distance(from, to),
            _ => (self.position(from) - self.position(to)).abs(),
        }
    }

    /// The greatest distance.
    pub fn diameter(&self) -> Length {
        self.distances.iter().copied().max().unwrap_or(0)
    }

    /// Each point's position, if this is a line.
    pub fn positions(&self) -> Option<&[Length]> {
        if let MetricShape::Line(positions) = &self.shape { Some(positions) } else { None }
    }

    /// Where `location` is, on a metric that is a line.
    pub fn position(&self, location: ServerLocation) -> Length {
        match location {
            ServerLocation::On(point) => {
                self.positions().expect("the metric is a line")[point.index()]
            }
            ServerLocation::Between(position) => position,
        }
    }

    /// The location at `position`, if this is a line that reaches so far.
    pub fn location_at(&self, position: Length) -> Option<ServerLocation> {
        let positions = self.positions()?;
        let on = self
            .points()
            .find(|point| positions[point.index()] == position)
            .map(ServerLocation::On);
        let span = *positions.iter().min()?..=*positions.iter().max()?;
        on.or(span.contains(&position).then_some(ServerLocation::Between(position)))
    }

    /// A position that a user gives for a server.
    pub fn position_of(&self, number: f64) -> Result<Length, Refusal> {
        let Some(positions) = self.positions() else {
            let reason = "servers have positions only on a `Line`";
            return Err(Refusal::new(reason, "name the point of the server that moves"));
        };
        let ends = [positions.iter().min(), positions.iter().max()];
        let [left, right] = ends.map(|end| self.number(end.copied().unwrap_or(0)));
        let position = self.unit.length(number).filter(|&it| self.location_at(it).is_some());
        position.ok_or_else(|| {
            let unit = self.number(1);
            let remedy = format!("it may stop at the multiples of {unit} from {left} to {right}");
            Refusal::new(format!("a server cannot stop at {number}"), remedy)
        })
    }

    /// A point's label if that is a word, and otherwise its number. Between points it is like "@9.5".
    pub fn name(&self, location: ServerLocation) -> String {
        let label = match location {
            ServerLocation::On(point) => self.labels.get(point.index()),
            ServerLocation::Between(_) => None,
        };
        let word = label.filter(|label| label.parse::<f64>().is_err());
        word.cloned().unwrap_or_else(|| self.name_by_number(location))
    }

    /// The same, whatever labels there are.
    pub fn name_by_number(&self, location: ServerLocation) -> String {
        match location {
            ServerLocation::On(point) => point.to_string(),
            ServerLocation::Between(position) => format!("@{}", self.number(position)),
        }
    }

    /// The name of a point, for a sentence: "point 3", or a label such as "Cam".
    pub fn phrase(&self, point: MetricPoint) -> String {
        let name = self.name(ServerLocation::On(point));
        if name == point.to_string() { format!("point {name}") } else { name }
    }

    /// The names of some locations, with spaces between them, or commas if a name has a space.
    pub fn names(&self, locations: impl IntoIterator<Item = ServerLocation>) -> String {
        let separator =
            if self.labels.iter().any(|label| label.contains(' ')) { ", " } else { " " };
        locations
            .into_iter()
            .map(|location| self.name(location))
            .collect::<Vec<_>>()
            .join(separator)
    }
}
