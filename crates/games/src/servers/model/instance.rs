//! One game: k servers, and the metric on which they move.

use super::metric::Metric;
use super::placements::{Placement, Placements, choices};
use nemesis_engine::Refusal;
use std::sync::{Arc, OnceLock};

/// The most steps that the optimum may take in a round: k for each placement of the servers.
const MOST_STEPS: f64 = 1e6;

/// k servers on a metric. They start on its first k points.
#[derive(Clone, Debug)]
pub struct Servers {
    k: usize,
    metric: Arc<Metric>,
    placements: Arc<OnceLock<Arc<Placements>>>,
}

impl Servers {
    /// Refuses a game whose optimum would be too slow to follow.
    pub fn new(k: usize, metric: Arc<Metric>) -> Result<Self, Refusal> {
        let points = metric.points();
        if !(1..=points).contains(&k) {
            let reason = format!("k = {k} servers cannot each start on one of {points} points");
            return Err(Refusal::new(reason, "give the metric more than k points, or lower k"));
        }
        let fits = |points| k as f64 * choices(points, k) <= MOST_STEPS;
        if !fits(points) {
            let most = (k..points).rfind(|&fewer| fits(fewer)).unwrap_or(k);
            return Err(Refusal::new(
                format!("k = {k} on {points} points is too large a game for an exact optimum"),
                format!(
                    "k times the number of ways to place the servers may be 1,000,000 at most, \
                     so k = {k} allows {most} points"
                ),
            ));
        }
        Ok(Self { k, metric, placements: Arc::default() })
    }

    /// How many servers each side has.
    pub fn k(&self) -> usize {
        self.k
    }

    /// Where they move.
    pub fn metric(&self) -> &Arc<Metric> {
        &self.metric
    }

    /// About how many steps the optimum takes in a round. Its tables have as many entries.
    pub fn steps(&self) -> u64 {
        self.k as u64 * choices(self.metric.points(), self.k) as u64
    }

    /// Every placement of the servers, in the order of a [`WorkTable`].
    pub fn all_placements(&self) -> &[Placement] {
        &self.placements().all
    }

    pub(super) fn placements(&self) -> &Arc<Placements> {
        self.placements.get_or_init(|| Arc::new(Placements::new(self.metric.points(), self.k)))
    }
}
