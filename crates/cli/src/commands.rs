//! The commands, and help with a slip in their flags.

use crate::{check, handouts, live, new, play, solve};
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Parser, Subcommand};
use nemesis_syntax::words::printable;

const EXAMPLES: &str = "\
Examples:
  nemesis play --requests \"7 0 1\" --k 2 count the faults of an exercise
  nemesis play det_lower_bound            see a ratio converge to k
  nemesis live det_lower_bound            step through the same game
  nemesis live deterministic              take the first lesson
  nemesis new mine.ron                    start an adversary of your own
  nemesis solve Fifo --k 2,3,4            prove a player's exact ratio

Exit status: 0, no claim fails; 1, a claim fails; 2, bad input; 130, Ctrl-C.";

const FORM_OF_TRACE: &str =
    "`--format` is the report's; a trace's form is named as `--fields 'format: Arc'`";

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
            let words: Vec<String> =
                std::env::args_os().map(|word| word.to_string_lossy().into()).collect();
            let is_of_format = error.get(ContextKind::InvalidArg).is_some_and(|flag| {
                flag.to_string().starts_with("--format") && words.iter().any(|it| it == "--trace")
            });
            let tip = match error.kind() {
                ErrorKind::UnknownArgument => tip(&words),
                ErrorKind::InvalidValue if is_of_format => Some(FORM_OF_TRACE.into()),
                _ => None,
            };
            if let Some(tip) = tip {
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
    let is_value = |word: &str| !word.starts_with('-');
    let unquoted = words.windows(3).find_map(|three| match *three {
        [flag @ ("--requests" | "--start"), first, second]
            if is_value(second) && !first.contains(' ') =>
        {
            Some(format!("put the pages in quotes, as `{flag} \"7 0 1\"`"))
        }
        _ => None,
    });
    let misnamed = words.windows(2).find_map(|pair| match *pair {
        ["--frames" | "--slots" | "--size" | "--cache-size", size] => {
            Some(format!("write `--k {}`", printable(size)))
        }
        [flag @ ("--column" | "--separator" | "--length" | "--unit" | "--skip"), value] => {
            let quote = if value.parse::<u64>().is_ok() { "" } else { "\"" };
            Some(format!("write `--fields '{}: {quote}{}{quote}'`", &flag[2..], printable(value)))
        }
        ["--proof", name] => handouts::all_proofs()
            .find(|proof| proof.is_named(name))
            .map(|proof| format!("write `--proof={}`", proof.name)),
        [flag @ ("--pages" | "--h"), value] => {
            Some(format!("write `--set {}={}`", &flag[2..], printable(value)))
        }
        _ => None,
    });
    misnamed.or(unquoted).filter(|_| is_played)
}

#[derive(Subcommand)]
pub enum Command {
    /// Play a scenario, report its ratios and judge its claims
    Play(play::Args),
    /// Give a lesson, step through a game, or take either side
    Live(live::Args),
    /// Find every problem in some scenarios or lessons
    Check(check::Args),
    /// Write a scenario or a lesson to start from
    New(new::Args),
    /// Show the players, strategies, bundled scenarios and lessons
    List,
    /// Find the worst adversary for a player, and prove its exact ratio
    Solve(solve::Args),
    /// Print a script that completes these commands in a shell
    #[command(after_help = "Example:\n  source <(nemesis completions bash)")]
    Completions { shell: clap_complete::Shell },
}
