//! The strategies that need no text: the missing point, and uniformly random points.

use super::{KAdversaries, MetricPoint, Placement, ServerBoard, ServerMove, ServerRival, Servers};
use nemesis_engine::{Coins, Foul, ObliviousStrategy, OfflineStrategy, OnlineStrategy, Refusal};

type Next = Result<Option<MetricPoint>, Foul>;

/// Requests the lowest-numbered point with no server, among the k + 1 points of the lower bound. No
/// deterministic player beats k against it.
///
/// As an adaptive-online adversary it is one of the [`KAdversaries`], and aims at the player's lazy
/// version, since their argument needs a player that moves one server, straight to the request.
#[derive(Clone, Debug)]
pub struct MissingPoint {
    points: Placement,
}

impl MissingPoint {
    /// The strategy for a game with a point to spare.
    pub fn new(game: &Servers) -> Result<Self, Refusal> {
        let (k, points) = (game.k(), game.metric().point_count());
        if points > k {
            return Ok(Self { points: game.lower_bound_points() });
        }
        let reason = format!("k = {k} servers cover all {points} points, so none is ever missing");
        Err(Refusal::new(reason, "give the metric at least k + 1 points"))
    }

    /// The same, as an adversary that serves its own requests.
    pub fn adaptive_online(game: &Servers) -> Result<Self, Refusal> {
        if game.start().has_shared_point() {
            let reason = "the k adversaries of `MissingPoint` must start on k different points";
            return Err(Refusal::new(reason, "spread the start out, or make it `AdaptiveOffline`"));
        }
        Self::new(game)
    }

    fn lacked_by(&self, covered: Placement) -> Next {
        Ok(self.points.points().find(|&point| !covered.has(point)))
    }
}

impl OfflineStrategy<Servers> for MissingPoint {
    fn request(&mut self, player: &ServerBoard, _: &mut Coins) -> Next {
        self.lacked_by(player.covered())
    }
}

impl OnlineStrategy<Servers> for MissingPoint {
    fn rival(&self, game: &Servers) -> ServerRival {
        ServerRival::KSets(KAdversaries::new(game).expect("`adaptive_online` has checked the game"))
    }

    fn request(&mut self, player: &ServerBoard, _: &ServerRival, _: &mut Coins) -> Next {
        self.lacked_by(player.lazily_covered())
    }

    /// The k adversaries move by their own rule, so there is nothing to choose.
    fn serve(
        &mut self,
        _: &ServerRival,
        _: &MetricPoint,
        _: &mut Coins,
    ) -> Result<ServerMove, Foul> {
        Ok(ServerMove::Stay)
    }
}

/// Requests each of this many points with the same probability.
#[derive(Clone, Debug)]
pub struct UniformPoint(pub usize);

impl ObliviousStrategy<Servers> for UniformPoint {
    fn request(&mut self, coins: &mut Coins) -> Next {
        Ok(Some(MetricPoint(coins.below(self.0) as u8)))
    }
}
