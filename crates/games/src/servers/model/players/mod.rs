//! The players, a file each. Ties go to the server on the lowest-numbered point.

mod balance;
mod double_coverage;
mod greedy;
mod harmonic;
mod moves;
mod work_function;

pub use balance::Balance;
pub use double_coverage::DoubleCoverage;
pub use greedy::Greedy;
pub use harmonic::Harmonic;
pub use moves::Moves;
pub use work_function::WorkFunctionAlgorithm;

use super::{Length, MetricPoint, Placement, ServerBoard, ServerMove, Servers, Total};
use dyn_clone::DynClone;
use nemesis_engine::{Coins, Foul, Online};

/// A player, with what the solver and the live view ask of it.
pub trait ServerPlayer: Online<Servers> + DynClone + Send + Sync {
    /// What its moves depend on besides its servers, as text. The solver takes two states for the same
    /// if their servers and these texts are.
    fn memory(&self) -> String {
        String::new()
    }

    /// If it draws the server for `request` by lot: each one's point, with the number that its
    /// chance is in inverse proportion to.
    fn lottery(
        &self,
        _board: &ServerBoard,
        _request: MetricPoint,
    ) -> Option<Vec<(MetricPoint, Length)>> {
        None
    }

    /// How it chose among the servers on `before`, when it has just served `request`.
    fn reason(
        &self,
        _board: &ServerBoard,
        _before: Placement,
        _request: MetricPoint,
    ) -> Option<Reason> {
        None
    }
}

dyn_clone::clone_trait_object!(ServerPlayer);

/// Why a player moved the server that it did.
pub struct Reason {
    /// The player's rule, as the end of a sentence that begins "It moves".
    pub rule: &'static str,
    /// The number that the rule compares, for each server, with the point on which that server stood.
    pub figures: Vec<(MetricPoint, f64)>,
}

impl Reason {
    fn by_length(
        rule: &'static str,
        board: &ServerBoard,
        before: Placement,
        length: impl Fn(MetricPoint) -> Total,
    ) -> Option<Self> {
        let figures = before.points().map(|point| (point, board.metric().number(length(point))));
        Some(Self { rule, figures: figures.collect() })
    }
}

type Answer = Result<ServerMove, Foul>;
