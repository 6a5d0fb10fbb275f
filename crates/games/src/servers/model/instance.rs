//! One game: k servers, and the metric on which they move.

use super::metric::{MOST_POINTS, Metric, MetricPoint};
use super::placements::{MOST_SHARING, Placement, Placements, choices};
use nemesis_engine::Refusal;
use std::sync::{Arc, OnceLock};

/// The most steps that the optimum may take in a round: k for each placement of the servers.
const MOST_STEPS: f64 = 1e6;

/// k servers on a metric.
#[derive(Clone, Debug)]
pub struct Servers {
    k: usize,
    metric: Arc<Metric>,
    start: Placement,
    placements: Arc<OnceLock<Arc<Placements>>>,
}

impl Servers {
    /// The servers start on the first k points. It refuses a game whose optimum would be too slow to follow.
    pub fn new(k: usize, metric: Arc<Metric>) -> Result<Self, Refusal> {
        let points = metric.point_count();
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
        Ok(Self { k, start: metric.points().take(k).collect(), metric, placements: Arc::default() })
    }

    /// The same game, with its k servers on these points at the start. Points may repeat.
    pub fn with_start(self, points: impl Iterator<Item = MetricPoint>) -> Result<Self, Refusal> {
        let game = Self { start: points.collect(), placements: Arc::default(), ..self };
        let sharing = game.k - game.start.points().count();
        let fits = sharing <= MOST_SHARING && game.metric.point_count() + sharing <= MOST_POINTS;
        if !fits || game.steps() as f64 > MOST_STEPS {
            return Err(Refusal::new(
                "with servers that share a point, the game is too large for an exact optimum",
                "each such server counts as one more point: spread them out, or have fewer points",
            ));
        }
        Ok(game)
    }

    /// Where both sides' servers stand before the first request.
    pub fn start(&self) -> Placement {
        self.start
    }

    /// Whether they start on the first k points.
    pub fn has_usual_start(&self) -> bool {
        self.start == self.metric.points().take(self.k).collect()
    }

    /// The k + 1 points on which the lower bound is proved: those of the start, and the lowest others.
    pub fn lower_bound_points(&self) -> Placement {
        let others = self.metric.points().filter(|&point| !self.start.has(point));
        self.start.points().chain(others).take(self.k + 1).collect()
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
        let sharing = self.k - self.start.points().count();
        (self.k as u64).saturating_mul(choices(self.metric.point_count() + sharing, self.k) as u64)
    }

    /// Every placement of the servers, in the order of a [`WorkTable`].
    pub fn all_placements(&self) -> impl Iterator<Item = Placement> {
        (0..self.placements().sets.len()).map(|index| self.placements().at(index))
    }

    pub(super) fn placements(&self) -> &Arc<Placements> {
        self.placements
            .get_or_init(|| Arc::new(Placements::new(self.metric.point_count(), self.start)))
    }
}
