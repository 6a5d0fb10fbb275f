//! Finite metric spaces.

use super::ruler::{Length, Ruler, Total};
use nemesis_engine::Refusal;
use std::fmt;

/// The most points in a metric: a set of them is one 128-bit word.
pub const MOST_POINTS: usize = 128;

/// A point of a metric, by its index. Users number the points from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Site(pub u8);

impl Site {
    /// Its place in the metric's list, from 0.
    pub fn index(self) -> usize {
        self.0.into()
    }

    /// The number that users know it by.
    pub fn number(self) -> u32 {
        u32::from(self.0) + 1
    }
}

impl fmt::Display for Site {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.number().fmt(f)
    }
}

/// Where a server stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Spot {
    /// On a point.
    On(Site),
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
    /// Every distance on its own.
    Matrix,
}

/// Why some numbers are no metric.
#[derive(Debug)]
pub struct Flaw {
    /// The index of the number to blame: in a matrix, its row times the width plus its column.
    pub at: usize,
    /// What is wrong, with the points that show it.
    pub refusal: Refusal,
}

fn flaw<T>(at: usize, reason: String, remedy: impl Into<String>) -> Result<T, Flaw> {
    Err(Flaw { at, refusal: Refusal::new(reason, remedy) })
}

/// From 1 to [`MOST_POINTS`] points, with the distance between each two.
#[derive(Clone, Debug)]
pub struct Metric {
    shape: MetricShape,
    ruler: Ruler,
    points: usize,
    distances: Vec<Length>,
}

impl Metric {
    /// Points that are all 1 apart, which is paging.
    pub fn uniform(points: usize) -> Self {
        Self::measured(MetricShape::Uniform, Ruler::of(&[]), points, |_, _| 1)
    }

    /// Points at these positions, in any order.
    pub fn line(positions: &[f64]) -> Result<Self, Flaw> {
        let (ruler, at) = lengths(positions, true)?;
        Self::measured(MetricShape::Line(at.clone()), ruler, at.len(), |a, b| (at[a] - at[b]).abs())
            .separated(|_, later| later)
    }

    /// Points at the ends of arms of these lengths, which is weighted paging.
    pub fn star(arms: &[f64]) -> Result<Self, Flaw> {
        let (ruler, arms) = lengths(arms, false)?;
        Self::measured(MetricShape::Star(arms.clone()), ruler, arms.len(), |a, b| arms[a] + arms[b])
            .separated(|_, later| later)
    }

    /// Points with these distances, row by row.
    pub fn matrix(points: usize, entries: &[f64]) -> Result<Self, Flaw> {
        let (ruler, distances) = lengths(entries, false)?;
        let mut metric = Self { shape: MetricShape::Matrix, ruler, points, distances };
        // Rounding alone may put three distances out by this many units.
        let slack = if ruler.is_exact() { 0 } else { 2 };
        metric.check_pairs(slack)?;
        metric.check_triangles(slack)?;
        if slack > 0 {
            metric.take_shortcuts();
        }
        metric.separated(|earlier, later| earlier * points + later)
    }

    fn measured(
        shape: MetricShape,
        ruler: Ruler,
        points: usize,
        distance: impl Fn(usize, usize) -> Length,
    ) -> Self {
        assert!((1..=MOST_POINTS).contains(&points), "the reader counts the points");
        let distances = pairs(points).map(|(a, b)| if a == b { 0 } else { distance(a, b) });
        Self { shape, ruler, points, distances: distances.collect() }
    }

    fn entry(&self, from: usize, to: usize) -> Length {
        self.distances[from * self.points + to]
    }

    fn leg(&self, from: usize, to: usize) -> String {
        format!("from {} to {} is {}", from + 1, to + 1, self.number(self.entry(from, to)))
    }

    fn check_pairs(&self, slack: Length) -> Result<(), Flaw> {
        for (at, (a, b)) in pairs(self.points).enumerate() {
            if a == b && self.entry(a, a) != 0 {
                let distance = self.number(self.entry(a, a));
                let reason = format!("point {} is {distance} away from itself", a + 1);
                return flaw(at, reason, "list rows and columns in one order, with 0 between");
            }
            if b < a && (self.entry(a, b) - self.entry(b, a)).abs() > slack {
                let (there, back) = (self.leg(b, a), self.leg(a, b));
                let reason = format!("the matrix is not symmetric: {there}, but {back}");
                return flaw(at, reason, "make the two equal");
            }
        }
        Ok(())
    }

    fn check_triangles(&self, slack: Length) -> Result<(), Flaw> {
        for (at, (a, b)) in pairs(self.points).enumerate() {
            let detour = |&via: &usize| self.entry(a, via) + self.entry(via, b);
            let via = (0..self.points).min_by_key(detour).unwrap_or(a);
            if detour(&via) + slack < self.entry(a, b) {
                let (direct, out, on) = (self.leg(a, b), self.leg(a, via), self.leg(via, b));
                let reason = format!("the triangle inequality fails: {direct}, but {out} and {on}");
                let most = self.number(detour(&via));
                return flaw(at, reason, format!("make it at most {most}, or lengthen the detour"));
            }
        }
        Ok(())
    }

    /// Mends what rounding did to symmetry and to the triangle inequality.
    fn take_shortcuts(&mut self) {
        for via in 0..self.points {
            for (at, (a, b)) in pairs(self.points).enumerate() {
                let either_way = |a, b| self.entry(a, b).min(self.entry(b, a));
                self.distances[at] = either_way(a, b).min(either_way(a, via) + either_way(via, b));
            }
        }
    }

    fn separated(self, blame: impl Fn(usize, usize) -> usize) -> Result<Self, Flaw> {
        let Some((a, b)) = pairs(self.points).find(|&(a, b)| a < b && self.entry(a, b) == 0) else {
            return Ok(self);
        };
        let digits = if self.ruler.is_exact() { "" } else { ", to the 12 digits that are kept" };
        let reason = format!("points {} and {} are in the same place{digits}", a + 1, b + 1);
        flaw(blame(a, b), reason, "move them apart, or leave one out")
    }

    /// How it was given.
    pub fn shape(&self) -> &MetricShape {
        &self.shape
    }

    /// Its unit of length.
    pub fn ruler(&self) -> Ruler {
        self.ruler
    }

    /// A length as the number that the user knows.
    #[inline]
    pub fn number(&self, length: impl Into<Total>) -> f64 {
        self.ruler.number(length)
    }

    /// How many points it has.
    pub fn points(&self) -> usize {
        self.points
    }

    /// Its points, in order.
    pub fn sites(&self) -> impl Iterator<Item = Site> + Clone + use<> {
        (0..self.points as u8).map(Site)
    }

    /// The point with this number, from 1.
    pub fn site(&self, number: i64) -> Option<Site> {
        (1..=self.points as i64).contains(&number).then(|| Site(number as u8 - 1))
    }

    /// The distance from `site` to each point.
    #[inline]
    pub fn distances_from(&self, site: Site) -> &[Length] {
        &self.distances[site.index() * self.points..][..self.points]
    }

    /// The distance between two points.
    #[inline]
    pub fn distance(&self, from: Site, to: Site) -> Length {
        self.entry(from.index(), to.index())
    }

    /// The distance between two servers.
    #[inline]
    pub fn apart(&self, from: Spot, to: Spot) -> Length {
        match (from, to) {
            (Spot::On(from), Spot::On(to)) => self.distance(from, to),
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

    /// Where `spot` is, on a metric that is a line.
    pub fn position(&self, spot: Spot) -> Length {
        match spot {
            Spot::On(site) => self.positions().expect("the metric is a line")[site.index()],
            Spot::Between(position) => position,
        }
    }

    /// The spot at `position`, if this is a line that reaches so far.
    pub fn spot_at(&self, position: Length) -> Option<Spot> {
        let positions = self.positions()?;
        let on = self.sites().find(|site| positions[site.index()] == position).map(Spot::On);
        let span = *positions.iter().min()?..=*positions.iter().max()?;
        on.or(span.contains(&position).then_some(Spot::Between(position)))
    }

    /// A position that a user gives for a server.
    pub fn position_of(&self, number: f64) -> Result<Length, Refusal> {
        let Some(positions) = self.positions() else {
            let reason = "servers have positions only on a `Line`";
            return Err(Refusal::new(reason, "name the point of the server that moves"));
        };
        let ends = [positions.iter().min(), positions.iter().max()];
        let [left, right] = ends.map(|end| self.number(end.copied().unwrap_or(0)));
        let position = self.ruler.length(number).filter(|&it| self.spot_at(it).is_some());
        position.ok_or_else(|| {
            let unit = self.number(1);
            let remedy = format!("it may stop at the multiples of {unit} from {left} to {right}");
            Refusal::new(format!("a server cannot stop at {number}"), remedy)
        })
    }

    /// "3" for a point, and "@9.5" for a position between points.
    pub fn name(&self, spot: Spot) -> String {
        match spot {
            Spot::On(site) => site.to_string(),
            Spot::Between(position) => format!("@{}", self.number(position)),
        }
    }

    /// The names of some spots, with spaces between them.
    pub fn names(&self, spots: impl IntoIterator<Item = Spot>) -> String {
        spots.into_iter().map(|spot| self.name(spot)).collect::<Vec<_>>().join(" ")
    }
}

fn pairs(points: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..points).flat_map(move |a| (0..points).map(move |b| (a, b)))
}

fn lengths(numbers: &[f64], may_be_negative: bool) -> Result<(Ruler, Vec<Length>), Flaw> {
    for (at, &number) in numbers.iter().enumerate() {
        if number < 0.0 && !may_be_negative {
            return flaw(at, format!("the length {number} is negative"), "give one of 0 or more");
        }
        if !(..=Ruler::LARGEST).contains(&number.abs()) {
            let remedy = "keep within 10^12. Dividing every distance alike changes no ratio";
            return flaw(at, format!("{number:e} is too large for a metric"), remedy);
        }
    }
    let ruler = Ruler::of(numbers);
    Ok((ruler, numbers.iter().map(|&number| ruler.nearest(number)).collect()))
}
