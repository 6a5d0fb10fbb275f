//! The flags that several commands share.

use nemesis_scenarios::{Changes, Scenario};
use nemesis_syntax::Error;
use std::path::{Path, PathBuf};

/// A scenario, and the flags that alter it.
#[derive(clap::Args)]
pub struct Chosen {
    /// A RON file, or a bundled scenario or lesson. With none, give --k and requests
    scenario: Option<PathBuf>,
    #[command(flatten)]
    sequence: SequenceFlags,
    #[command(flatten)]
    changes: ChangeFlags,
}

#[derive(clap::Args)]
#[command(next_help_heading = "A sequence of your own")]
struct SequenceFlags {
    /// The requests as a book prints them, or a pattern
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    requests: Option<String>,
    /// The requests in a file, or - for standard input
    #[arg(long, value_name = "FILE", value_hint = clap::ValueHint::FilePath)]
    trace: Option<String>,
    /// How to read the trace, as 'column: 2' or 'format: Arc'
    #[arg(long, value_name = "TEXT")]
    fields: Option<String>,
    /// The cached pages at the start, oldest first, or the servers' points
    #[arg(long, value_name = "TEXT")]
    start: Option<String>,
    /// Take the requests for addresses, in pages of this size
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    page_size: Option<String>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Changes to the scenario")]
struct ChangeFlags {
    /// The cache sizes, as 8 or 2,4,8 or 2..8
    #[arg(long, short, value_name = "SIZES", allow_negative_numbers = true)]
    k: Option<String>,
    /// The rounds in a trial
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    rounds: Option<String>,
    /// The trials in a match
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    trials: Option<String>,
    /// The seed of all coins
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    seed: Option<String>,
    /// Parameters, h or pages, as N=100 or N=10,100,M=5
    #[arg(long, value_name = "NAME=VALUE,…")]
    set: Vec<String>,
    /// Replace the players; may be repeated
    #[arg(long)]
    player: Vec<String>,
    /// Replace the adversaries; may be repeated
    #[arg(long)]
    adversary: Vec<String>,
}

impl Chosen {
    /// The scenario's path, which is empty if there is none.
    pub fn scenario(&self) -> &Path {
        self.scenario.as_deref().unwrap_or(Path::new(""))
    }

    pub fn changes(&self) -> Changes {
        let ChangeFlags { k, rounds, trials, seed, set, player, adversary } = &self.changes;
        let SequenceFlags { requests, trace, fields, start, page_size } = &self.sequence;
        Changes {
            k: k.clone(),
            rounds: rounds.clone(),
            trials: trials.clone(),
            seed: seed.clone(),
            set: set.clone(),
            players: player.clone(),
            adversaries: adversary.clone(),
            requests: requests.clone(),
            trace: trace.clone(),
            fields: fields.clone(),
            start: start.clone(),
            page_size: page_size.clone(),
            ..Changes::default()
        }
    }

    pub fn load(&self) -> Result<Scenario, Error> {
        Scenario::load(nemesis_games::GAMES, self.scenario(), &self.changes())
    }
}
