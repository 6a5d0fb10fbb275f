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

use super::{Dispatch, Fleet, Length, Placement, Servers, Site, Total};
use dyn_clone::DynClone;
use nemesis_engine::{Coins, Foul, Online};

/// A player, with what the solver and the live view ask of it.
pub trait ServerPlayer: Online<Servers> + DynClone + Send + Sync {
    /// All that its moves depend on besides its servers, as text that is the same for equal states.
    fn memory(&self) -> String {
        String::new()
    }

    /// If it draws the server for `request` by lot: each one's point, with the number that its
    /// chance is in inverse proportion to.
    fn lottery(&self, _fleet: &Fleet, _request: Site) -> Option<Vec<(Site, Length)>> {
        None
    }

    /// How it chose among the servers on `before`, when it has just served `request`.
    fn reason(&self, _fleet: &Fleet, _before: Placement, _request: Site) -> Option<Reason> {
        None
    }
}

dyn_clone::clone_trait_object!(ServerPlayer);

/// Why a player moved the server that it did.
pub struct Reason {
    /// Its rule, which follows "It moves".
    pub rule: &'static str,
    /// What that comes to for each server, by the point on which it stood.
    pub figures: Vec<(Site, f64)>,
}

impl Reason {
    fn by_length(
        rule: &'static str,
        fleet: &Fleet,
        before: Placement,
        length: impl Fn(Site) -> Total,
    ) -> Option<Self> {
        let figures = before.sites().map(|site| (site, fleet.metric().number(length(site))));
        Some(Self { rule, figures: figures.collect() })
    }
}

type Answer = Result<Dispatch, Foul>;
