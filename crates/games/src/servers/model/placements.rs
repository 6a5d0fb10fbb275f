//! Every set of k points, numbered, for the work function to be a plain array.

use super::metric::Site;

/// A set of points: where some servers stand, one on each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Placement(u128);

impl Placement {
    /// The first `k` points, where the servers start.
    pub fn first(k: usize) -> Self {
        (0..k as u8).map(Site).collect()
    }

    /// Whether a server stands on `site`.
    #[inline]
    pub fn has(self, site: Site) -> bool {
        self.0 >> site.0 & 1 == 1
    }

    /// How many of its points come before `site`.
    pub fn rank(self, site: Site) -> usize {
        (self.0 & ((1 << site.0) - 1)).count_ones() as usize
    }

    /// The same, with the server on `from` moved to `to`.
    pub fn moved(self, from: Site, to: Site) -> Self {
        Self(self.0 & !(1 << from.0) | 1 << to.0)
    }

    /// Its points, the lowest first.
    pub fn sites(self) -> impl Iterator<Item = Site> + Clone {
        let rests = std::iter::successors(Some(self.0), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(|rest| Site(rest.trailing_zeros() as u8))
    }

    /// The next set of as many points, in the order of their words.
    fn next(self) -> Option<Self> {
        let carried = self.0.checked_add(1 << self.0.trailing_zeros())?;
        Some(Self(carried | (self.0 ^ carried) >> 2 >> self.0.trailing_zeros()))
    }
}

impl FromIterator<Site> for Placement {
    fn from_iter<I: IntoIterator<Item = Site>>(sites: I) -> Self {
        Self(sites.into_iter().fold(0, |word, site| word | 1 << site.0))
    }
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
    pub site: Site,
    /// The number of the set of k − 1 points on which the others stand.
    pub others: u32,
}

/// All placements of k servers.
#[derive(Debug)]
pub struct Placements {
    /// In rising order, so the first is where the servers start.
    pub all: Vec<Placement>,
    /// The k members of each, one placement after another.
    pub members: Vec<Member>,
    /// How many sets of k − 1 points there are.
    pub partial: usize,
}

impl Placements {
    /// Those of `k` servers on this many points.
    pub fn new(points: usize, k: usize) -> Self {
        let sets = |size: usize| {
            let mut sets = vec![Placement::first(size)];
            for _ in 1..choices(points, size) as usize {
                sets.extend(sets[sets.len() - 1].next());
            }
            sets
        };
        let (all, partial) = (sets(k), sets(k - 1));
        let member = |placement: Placement, site: Site| {
            let others = Placement(placement.0 & !(1 << site.0));
            Member { site, others: partial.partition_point(|&set| set < others) as u32 }
        };
        let members = all.iter().flat_map(|&it| it.sites().map(move |site| member(it, site)));
        Self { members: members.collect(), partial: partial.len(), all }
    }

    /// The number of a placement.
    pub fn index(&self, placement: Placement) -> usize {
        self.all.binary_search(&placement).expect("it has k of the points")
    }
}
