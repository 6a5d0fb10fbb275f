//! `nemesis solve`

use crate::Status;
use crate::output::{self, Destination};
use indicatif::{ProgressBar, ProgressStyle};
use nemesis_engine::Class;
use nemesis_games::GAMES;
use nemesis_scenarios::solve::{Flags, Solutions, explain, is_witness};
use nemesis_scenarios::{Changes, Scenario};
use nemesis_solver::{DEFAULT_BUDGET, Effort, Limits, Progress};
use nemesis_syntax::Error;
use nemesis_syntax::words::{grouped, printable, quoted, same_name};
use std::path::{Path, PathBuf};
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  nemesis solve Fifo --k 2,3,4 --pages any
  nemesis solve Random --k 3 --against adaptive-offline
  nemesis solve Fifo --k 4 --versus Fifo --h 3 --witness anomaly.ron
  nemesis solve Best --k 2..7 --graph cycle
  nemesis solve mine.rhai --k 3 --potential
  nemesis solve three_adversaries";

const OF_A_PLAYER: &str = "For a player";
const OF_A_SCENARIO: &str = "For a scenario";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A player's name, a Rhai script, Best for the best deterministic player, or a scenario
    #[arg(value_name = "PLAYER|SCENARIO")]
    subject: String,
    /// The cache sizes, as 3 or 2,3,4 or 2..6
    #[arg(long, short, value_name = "SIZES", allow_negative_numbers = true)]
    k: Option<String>,
    /// Print the potential of every state, if there are few
    #[arg(long)]
    potential: bool,
    /// Stop after this many states; a million take about 200 MB
    #[arg(long, value_name = "STATES", default_value_t = DEFAULT_BUDGET, value_parser = count)]
    budget: usize,
    /// Stop each search after this long, with the bounds so far
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time: Option<Duration>,
    /// How the results are written
    #[arg(long, value_enum, default_value_t = Format::Table, ignore_case = true)]
    format: Format,

    /// The adversary's class [default: oblivious]
    #[arg(long, value_name = "CLASS", value_enum, ignore_case = true, help_heading = OF_A_PLAYER)]
    against: Option<Against>,
    /// The pages, as 5, k+2 or any [default: k+1; any under --versus]
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = OF_A_PLAYER)]
    pages: Option<String>,
    /// The slots of the optimum or the other player, as 2 or k-1 [default: k]
    #[arg(long, value_name = "H", allow_negative_numbers = true, help_heading = OF_A_PLAYER)]
    h: Option<String>,
    /// The access graph: path, cycle, star, or a file of edges [default: complete]
    #[arg(long, value_name = "GRAPH", help_heading = OF_A_PLAYER)]
    graph: Option<PathBuf>,
    /// Make the adversary diffuse: no page is more likely than this, as 1/3
    #[arg(long, value_name = "P", allow_negative_numbers = true, help_heading = OF_A_PLAYER)]
    epsilon: Option<String>,
    /// Compare with this player in place of the optimum
    #[arg(long, value_name = "PLAYER", help_heading = OF_A_PLAYER)]
    versus: Option<String>,
    /// Write the lower bound as a scenario
    #[arg(long, value_name = "FILE", help_heading = OF_A_PLAYER)]
    witness: Option<PathBuf>,

    /// Solve this player in place of the file's
    #[arg(long = "player", value_name = "PLAYER", help_heading = OF_A_SCENARIO)]
    players: Vec<String>,
    /// Give a field or a parameter other values
    #[arg(long, value_name = "NAME=VALUE", help_heading = OF_A_SCENARIO)]
    set: Vec<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Table,
    Json,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Against {
    Oblivious,
    #[value(alias = "AdaptiveOnline")]
    AdaptiveOnline,
    #[value(alias = "AdaptiveOffline")]
    AdaptiveOffline,
}

pub fn run(args: Args) -> Result<Status, Error> {
    if args.potential && args.format == Format::Json {
        return Err(Error::new("--potential prints a table", "leave out `--format json`"));
    }
    let limits = Limits { budget: args.budget, time: args.time };
    limits.admit().map_err(|refusal| explain(refusal.into()))?;
    let witness = args.witness.as_deref();
    let destination =
        witness.map(|path| Destination::check_replacing(path, "a witness", is_witness));
    let destination = destination.transpose()?;

    let solutions = watched(limits, |effort| match args.names_a_scenario() {
        true => args.scenario()?.solve(effort),
        false => {
            let solved = GAMES[0].solve_player(&args.flags()?, effort)?;
            Ok(Solutions { solved, ..Solutions::default() })
        }
    })?;
    output::print(&match args.format {
        Format::Table => nemesis_report::solution::text(&solutions, args.potential),
        Format::Json => nemesis_report::solution::json(&solutions),
    })?;
    if let Some((path, destination)) = witness.zip(destination) {
        write_witness(&solutions, path, &destination)?;
    }
    Ok(Status::Fine)
}

impl Args {
    /// A name that is neither a player's nor a scenario's is taken for a player's if it has a k.
    fn names_a_scenario(&self) -> bool {
        let (name, lower) = (self.subject.as_str(), self.subject.to_lowercase());
        let game = self.game_of_player();
        if lower.ends_with(".rhai") || game == Some(0) {
            return false;
        }
        let is_file =
            [name.to_owned(), format!("{name}.ron")].iter().any(|it| Path::new(it).is_file());
        let is_bundled = || nemesis_scenarios::bundled().iter().any(|it| it.name == name);
        self.k.is_none() && game.is_none() || lower.ends_with(".ron") || is_file || is_bundled()
    }

    /// The place of the first game that has a player of this name.
    fn game_of_player(&self) -> Option<usize> {
        let head = self.subject.split('(').next().unwrap_or_default().trim();
        GAMES.iter().position(|game| {
            game.vocabulary().players.iter().any(|player| same_name(player.name, head))
        })
    }

    fn scenario(&self) -> Result<Scenario, Error> {
        let given = [
            ("--against", self.against.is_some()),
            ("--pages", self.pages.is_some()),
            ("--h", self.h.is_some()),
            ("--graph", self.graph.is_some()),
            ("--epsilon", self.epsilon.is_some()),
            ("--versus", self.versus.is_some()),
            ("--witness", self.witness.is_some()),
        ];
        let (k, set, players) = (self.k.clone(), self.set.clone(), self.players.clone());
        let changes = Changes { k, set, players, ..Changes::default() };
        let scenario = Scenario::load(GAMES, Path::new(&self.subject), &changes)?;
        match given.into_iter().find(|flag| flag.1) {
            Some((flag, _)) => Err(Error::new(
                format!("{flag} is for a player, and {} is a scenario", quoted(&self.subject)),
                "name a player and `--k`, or change the scenario with `--set`",
            )),
            None => Ok(scenario),
        }
    }

    fn flags(&self) -> Result<Flags, Error> {
        if let Some(home @ 1..) = self.game_of_player() {
            let (own, first) = (GAMES[home].name(), GAMES[0].name());
            return Err(Error::new(
                format!("{} is a player of `{own}`, and not of `{first}`", quoted(&self.subject)),
                "other games are solved from a scenario: `nemesis solve SCENARIO --player NAME`. \
                 `nemesis list` shows the scenarios",
            ));
        }
        if !self.players.is_empty() || !self.set.is_empty() {
            let message = format!(
                "--player and --set change a scenario, and {} is a player",
                quoted(&self.subject)
            );
            return Err(Error::new(message, "leave them out; `--versus` names a second player"));
        }
        let no_size = || Error::new("a player is solved at a cache size", "add one, like `--k 3`");
        Ok(Flags {
            player: self.subject.clone(),
            k: self.k.clone().ok_or_else(no_size)?,
            h: self.h.clone(),
            pages: self.pages.clone(),
            graph: self.graph.clone(),
            against: match self.against {
                None | Some(Against::Oblivious) => Class::Oblivious,
                Some(Against::AdaptiveOnline) => Class::AdaptiveOnline,
                Some(Against::AdaptiveOffline) => Class::AdaptiveOffline,
            },
            epsilon: self.epsilon.clone(),
            versus: self.versus.clone(),
            witness: self.witness.clone(),
        })
    }
}

/// Runs `work` under a spinner, which is drawn only if standard error is a terminal.
fn watched<T>(limits: Limits, work: impl FnOnce(&mut Effort<'_>) -> T) -> T {
    let style = ProgressStyle::with_template("{spinner} {elapsed} {msg}").expect("it is valid");
    let spinner = ProgressBar::new_spinner().with_style(style);
    spinner.enable_steady_tick(Duration::from_millis(200));
    let result = work(&mut Effort::new(limits).watched(&mut |progress| {
        let (stage, states) = match progress {
            Progress::Exploring(states) => ("exploring", states),
            Progress::Weighing(states) => ("seeking the worst adversary", states),
            Progress::Checking(states) => ("checking the proof", states),
        };
        spinner.set_message(format!("{stage} (states: {})", grouped(states as u64)));
    }));
    spinner.finish_and_clear();
    result
}

fn write_witness(
    solutions: &Solutions,
    path: &Path,
    destination: &Destination,
) -> Result<(), Error> {
    let shown = printable(&path.to_string_lossy());
    let Some(text) = solutions.solved.first().and_then(|solution| solution.witness.as_ref()) else {
        let message = format!("the search found nothing to play, so `{shown}` is not written");
        return Err(Error::new(message, "the report says why the search stopped"));
    };
    destination.write(text.as_bytes())?;
    let quote = if shown.contains(' ') { "\"" } else { "" };
    output::say(&format!("\nWrote the witness. Play it: nemesis play {quote}{shown}{quote}"));
    Ok(())
}

fn count(text: &str) -> Result<usize, &'static str> {
    text.replace('_', "").parse().map_err(|_| "write a whole number, like 20_000_000")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.trim_end_matches('s').parse().ok().filter(|it| (1e-3..=1e9).contains(it));
    seconds.map(Duration::from_secs_f64).ok_or("write a number of seconds above 0, like 10")
}
