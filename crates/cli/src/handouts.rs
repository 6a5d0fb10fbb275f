//! `--proof`, `--svg` and `--html`.
//!
//! To be provided here: the flags in `Args`; `prepare`, which runs before the game and checks
//! ledger names and output paths (`output::Destination`); and `deliver`, which runs after the
//! report is printed. With a format other than the table, standard output must stay valid.

use crate::play::Format;
use nemesis_scenarios::results::Results;
use nemesis_scenarios::{Error, Scenario};

#[derive(clap::Args)]
#[group(id = "handouts")]
pub struct Args {}

pub struct Handouts;

impl Args {
    pub fn prepare(&self, _: &Scenario, _: Format) -> Result<Handouts, Error> {
        Ok(Handouts)
    }
}

impl Handouts {
    pub fn deliver(&self, _: &Scenario, _: &Results) -> Result<(), Error> {
        Ok(())
    }
}
