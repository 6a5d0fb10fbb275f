//! `nemesis live`

use crate::Status;
use crate::args::Chosen;
use crate::output::Destination;
use nemesis_live::{App, Exit, Seat};
use nemesis_scenarios::Error;
use std::path::Path;

const EXAMPLES: &str = "\
Examples:
  nemesis live det_lower_bound --k 4
  nemesis live det_lower_bound --k 3 --as player
  nemesis live rand_lower_bound --k 4 --as adversary

→ and ← step, ? shows the keys, and q quits.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Take a side in a paging game
    #[arg(long = "as", value_enum, value_name = "SIDE", ignore_case = true)]
    side: Option<Side>,
    #[command(flatten)]
    chosen: Chosen,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Side {
    /// Pick the requests
    Adversary,
    /// Pick the evictions
    Player,
}

pub fn run(args: &Args) -> Result<Status, Error> {
    let seat = match args.side {
        None => Seat::Audience,
        Some(Side::Adversary) => Seat::Adversary,
        Some(Side::Player) => Seat::Player,
    };
    let write_new = |path: &Path, bytes: &[u8]| Destination::check(path)?.write_new(bytes);
    let app = App::open(args.chosen.scenario(), args.chosen.changes(), seat, write_new)?;
    Ok(match nemesis_live::run(app)? {
        Exit::Quit => Status::Fine,
        Exit::Interrupted => Status::Interrupted,
    })
}
