//! The ways to place k servers, and a numbering of them, so that the work function is a plain array.

use super::metric::MetricPoint;

/// The most servers that may stand on a point that has another one already.
pub const MOST_SHARING: usize = 8;

/// The points on which some servers stand. Several may stand on one point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Placement {
    /// A bit for each point that has a server.
    covered: u128,
    /// For each further server on such a point, the point's number. Sorted, with 0 in unused slots.
    sharing: [u8; MOST_SHARING],
}

impl Placement {
    /// Whether a server stands on `point`.
    #[inline]
    pub fn has(self, point: MetricPoint) -> bool {
        self.covered >> point.0 & 1 == 1
    }

    /// Whether some point has several servers.
    pub fn has_shared_point(self) -> bool {
        self.sharing != [0; MOST_SHARING]
    }

    /// How many of its servers stand on points before `point`.
    pub fn rank(self, point: MetricPoint) -> usize {
        let sharing = self.sharing.iter().filter(|number| (1..=point.0).contains(number));
        rank(self.covered, point) + sharing.count()
    }

    /// The same, with a server on `from` moved to `to`.
    pub fn moved(mut self, from: MetricPoint, to: MetricPoint) -> Self {
        match self.sharing.iter().position(|&number| number == from.0 + 1) {
            Some(slot) => {
                self.sharing[slot] = 0;
                self.sharing.sort_unstable();
            }
            None => self.covered &= !(1 << from.0),
        }
        self.with_server(to)
    }

    fn with_server(mut self, point: MetricPoint) -> Self {
        if self.has(point) {
            self.sharing[0] = point.0 + 1;
            self.sharing.sort_unstable();
        }
        self.covered |= 1 << point.0;
        self
    }

    /// The points that have a server, the lowest first.
    pub fn points(self) -> impl Iterator<Item = MetricPoint> + Clone {
        bits(self.covered).map(|bit| MetricPoint(bit as u8))
    }

    /// Each server's point, the lowest first.
    pub fn servers(self) -> impl Iterator<Item = MetricPoint> + Clone {
        self.points().flat_map(move |point| {
            let others = self.sharing.iter().filter(|&&number| number == point.0 + 1).count();
            std::iter::repeat_n(point, 1 + others)
        })
    }
}

/// Servers that slide on a line can share more points than [`MOST_SHARING`]. The placement then
/// still has the right points, but too few servers.
impl FromIterator<MetricPoint> for Placement {
    fn from_iter<I: IntoIterator<Item = MetricPoint>>(points: I) -> Self {
        points.into_iter().fold(Self::default(), Self::with_server)
    }
}

/// The indices of a set's members, the lowest first.
pub(super) fn bits(set: u128) -> impl Iterator<Item = usize> + Clone {
    let rests = std::iter::successors(Some(set), |rest| Some(rest & rest.wrapping_sub(1)));
    rests.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

/// How many members of a set come before `point`.
#[inline]
pub(super) fn rank(set: u128, point: MetricPoint) -> usize {
    (set & ((1 << point.0) - 1)).count_ones() as usize
}

/// How many ways there are to choose `k` of `points`. It is exact up to 2^53.
pub fn choices(points: usize, k: usize) -> f64 {
    let fewer = k.min(points - k);
    (0..fewer).fold(1.0, |ways, taken| ways * (points - taken) as f64 / (taken + 1) as f64)
}

/// One server of a placement.
#[derive(Clone, Copy, Debug)]
pub struct Member {
    /// Where it stands.
    pub point: MetricPoint,
    /// The index of the other k − 1 servers' set, among all sets of that size.
    pub others: u32,
}

/// All placements of k servers that the optimum may need.
///
/// The optimum moves a server only to a point that has none, so servers share a point only if they
/// started there. For each server that does, the point gets a copy at distance 0. Every placement is
/// then a set of k points and copies, held as a bit for each.
#[derive(Debug)]
pub struct Placements {
    /// The point that each bit stands for. The copies come last.
    pub points: Vec<MetricPoint>,
    /// Every set of k bits, in rising order.
    pub sets: Vec<u128>,
    /// The k members of each set, one set after another.
    pub members: Vec<Member>,
    /// How many sets of k − 1 bits there are.
    pub smaller_sets: usize,
}

impl Placements {
    /// Those on this many points, for servers that begin on `start`.
    pub fn new(points: usize, start: Placement) -> Self {
        let copies = start.sharing.into_iter().filter_map(|number| number.checked_sub(1));
        let points: Vec<MetricPoint> = (0..points as u8).chain(copies).map(MetricPoint).collect();
        let k = start.servers().count();
        let [sets, smaller] = [k, k - 1].map(|size| sets_of(size, points.len()));
        let member = |set: u128, bit: usize| {
            let others = smaller.partition_point(|&other| other < set & !(1 << bit));
            Member { point: points[bit], others: others as u32 }
        };
        let members = sets.iter().flat_map(|&set| bits(set).map(move |bit| member(set, bit)));
        Self { members: members.collect(), smaller_sets: smaller.len(), sets, points }
    }

    /// The set for a placement: its points, and a copy for each further server on one.
    pub fn set_of(&self, placement: Placement) -> u128 {
        let numbers = placement.sharing.into_iter().filter(|&number| number > 0);
        numbers.fold(placement.covered, |set, number| {
            let is_free = |&bit: &usize| self.points[bit].0 + 1 == number && set >> bit & 1 == 0;
            set | 1 << (0..self.points.len()).find(is_free).expect("the server started there")
        })
    }

    /// The index of a set in `sets`.
    pub fn index(&self, set: u128) -> usize {
        self.sets.binary_search(&set).expect("it has k members")
    }

    /// The placement that the set with this index stands for.
    pub fn at(&self, index: usize) -> Placement {
        bits(self.sets[index]).map(|bit| self.points[bit]).collect()
    }
}

/// Every set of `size` of the first `among` bits, in rising order.
fn sets_of(size: usize, among: usize) -> Vec<u128> {
    // Adding the lowest bit carries the lowest run of ones up by one. The rest of that run goes back
    // to the bottom.
    let next = |&set: &u128| {
        let carried = set.checked_add(1u128.checked_shl(set.trailing_zeros())?)?;
        Some(carried | (set ^ carried) >> 2 >> set.trailing_zeros())
    };
    let first = (0..size).fold(0, |set, bit| set | 1 << bit);
    std::iter::successors(Some(first), next).take(choices(among, size).round() as usize).collect()
}
