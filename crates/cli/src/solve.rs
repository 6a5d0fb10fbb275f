//! `nemesis solve`
//!
//! `nemesis_scenarios::paging::subject` reads the player, `--k` and a graph's file.
//! `output::print`, `output::say` and `output::Destination` write results, messages and files.

use crate::Status;
use nemesis_scenarios::Error;

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: Args) -> Result<Status, Error> {
    Err(Error::new("the solver is not connected yet", "use `nemesis play`"))
}
