//! `Routing(…)` scenarios.
//!
//! To be provided here, as `crate::paging` does for paging:
//! - `kind`: the fields, players and strategies, which drive `Draft::read`, claims and `list`;
//! - `plan`: reads the draft's own fields, calls `draft.sweep(params)`, and returns the matches by
//!   adversary, player and point. Problems go into `draft.problems`. Formulas of claims see
//!   `label.env`, to which a match may add names such as `m`;
//! - `play`: one `Measured` for each match, through `jobs::run`. `Point::bounds` carries a range;
//! - `Match::steps` and `Match::work`.

use crate::claims::Measured;
use crate::draft::{Draft, Kind};
use crate::jobs::Watch;
use crate::results::{Label, Steps};
use crate::text::{Error, Result};

/// One player against one adversary, at one point of the sweep.
pub struct Match {
    /// Which match it is.
    pub label: Label,
}

impl Match {
    pub(crate) fn work(&self) -> Option<u64> {
        None
    }

    pub(crate) fn steps(&self, _rounds: u64) -> Result<Steps> {
        Err(Error::new("routing files cannot be played yet", "write a `Paging(…)` file"))
    }
}

pub(crate) fn kind() -> Kind {
    crate::paging::kind()
}

pub(crate) fn plan(draft: &mut Draft<'_>) -> Vec<Match> {
    let owner = &draft.fields.owner;
    draft.problems.add(owner.error("routing files cannot be read yet", "write `Paging(…)`"));
    Vec::new()
}

pub(crate) fn play(_: &[Match], _: &Watch) -> Result<Vec<Option<Measured>>> {
    Ok(Vec::new())
}
