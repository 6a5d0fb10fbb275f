//! The commands, and the flags that several of them share.

use crate::{check, handouts, live, new, play, solve};
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Parser, Subcommand};
use nemesis_scenarios::words::printable;
use nemesis_scenarios::{Changes, Error, Scenario};
use std::path::{Path, PathBuf};

const EXAMPLES: &str = "\
Examples:
  nemesis play --requests \"7 0 1\" --k 2 count the faults of an exercise
  nemesis play det_lower_bound            see a ratio converge to k
  nemesis live det_lower_bound            step through the same game
  nemesis new mine.ron                    start an adversary of your own
  nemesis solve Fifo --k 2,3,4            prove a player's exact ratio

Exit status: 0, no claim fails; 1, a claim fails; 2, bad input; 130, Ctrl-C.";

/// See why online algorithms cannot do better
#[derive(Parser)]
#[command(name = "nemesis", bin_name = "nemesis", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

impl Cli {
    /// Reads the arguments, or ends the process with a message.
    pub fn read() -> Self {
        Self::try_parse().unwrap_or_else(|mut error| {
            let words: Vec<_> =
                std::env::args_os().map(|word| word.to_string_lossy().into()).collect();
            if let Some(tip) = tip(&words).filter(|_| error.kind() == ErrorKind::UnknownArgument) {
                error.remove(ContextKind::SuggestedArg);
                error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![tip.into()]));
            }
            error.exit()
        })
    }
}

/// What to write for a slip on which clap's own guess would mislead.
fn tip(words: &[String]) -> Option<String> {
    let is_played = matches!(words.get(1)?.as_str(), "play" | "live");
    let words: Vec<&str> = words.iter().map(String::as_str).collect();
    words.windows(2).filter(|_| is_played).find_map(|pair| match *pair {
        ["--frames" | "--slots" | "--size" | "--cache-size", size] => {
            Some(format!("write `--k {}`", printable(size)))
        }
        ["--proof", name] => handouts::all_proofs()
            .find(|proof| proof.is_named(name))
            .map(|proof| format!("write `--proof={}`", proof.name)),
        [flag @ ("--pages" | "--h"), value] => {
            Some(format!("write `--set {}={}`", &flag[2..], printable(value)))
        }
        _ => None,
    })
}

#[derive(Subcommand)]
pub enum Command {
    /// Play a scenario, report its ratios and judge its claims
    Play(play::Args),
    /// Step through a game in the terminal, or take either side
    Live(live::Args),
    /// Find every problem in some scenarios, and play nothing
    Check(check::Args),
    /// Write a scenario to start from
    New(new::Args),
    /// Show the players, strategies and bundled scenarios
    List,
    /// Find the worst adversary for a player, and prove its exact ratio
    Solve(solve::Args),
    /// Print a script that completes these commands in a shell
    #[command(after_help = "Example:\n  source <(nemesis completions bash)")]
    Completions { shell: clap_complete::Shell },
}

/// A scenario, and the flags that alter it.
#[derive(clap::Args)]
pub struct Chosen {
    /// A RON file, or a bundled scenario. With none, give --k and what is requested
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
    /// The pages in the cache before round 1, oldest first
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
        let SequenceFlags { requests, trace, start, page_size } = &self.sequence;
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
            start: start.clone(),
            page_size: page_size.clone(),
        }
    }

    pub fn load(&self) -> Result<Scenario, Error> {
        Scenario::load(nemesis_games::GAMES, self.scenario(), &self.changes())
    }
}
