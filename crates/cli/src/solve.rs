//! `nemesis solve`

use crate::output::{self, Destination};
use crate::{Status, progress};
use nemesis_engine::Class;
use nemesis_games::GAMES;
use nemesis_games::paging::PagingKind;
use nemesis_games::paging::solve::Flags;
use nemesis_matches::named_side::in_class;
use nemesis_scenarios::solve::{Question, Solutions, witness};
use nemesis_scenarios::{Changes, GameKind, Scenario};
use nemesis_solver::{Activity, DEFAULT_BUDGET, Effort, Limits, MOST_BUDGET};
use nemesis_syntax::words::{grouped, printable, quoted, same_name};
use nemesis_syntax::{Error, Source};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  nemesis solve Lru,Fifo --k 2..4 --pages any
  nemesis solve Random --k 3 --against adaptive-offline
  nemesis solve Fifo --k 4 --versus Fifo --h 3 --witness anomaly.ron
  nemesis solve Best --k 2..7 --graph cycle
  nemesis solve mine.rhai --k 3 --potential
  nemesis solve Karlin --set B=4
  nemesis solve three_adversaries";

const OF_PAGING: &str = "For a paging player";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Players' names, a Rhai script, Best for the best deterministic player, or a scenario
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
    /// Stop each question after this long, with the bounds so far
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time: Option<Duration>,
    /// How the results are written
    #[arg(long, value_enum, default_value_t = Format::Table, ignore_case = true)]
    format: Format,

    /// The adversary's class [default: oblivious, or each that the scenario has]
    #[arg(long, value_name = "CLASS", value_enum, ignore_case = true)]
    against: Option<Against>,
    /// Write the worst adversary as a scenario, with its claim
    #[arg(long, value_name = "FILE")]
    witness: Option<PathBuf>,
    /// Solve this player in place of the scenario's
    #[arg(long = "player", value_name = "PLAYER")]
    players: Vec<String>,
    /// Give a field or a parameter other values
    #[arg(long, value_name = "NAME=VALUE")]
    set: Vec<String>,

    /// The pages, as 5, k+2, 4..6 or any [default: k+1; any under --versus]
    #[arg(long, value_name = "N", allow_negative_numbers = true, help_heading = OF_PAGING)]
    pages: Option<String>,
    /// The slots of the optimum or the other player, as 2, k-1 or 1..4 [default: k]
    #[arg(long, value_name = "H", allow_negative_numbers = true, help_heading = OF_PAGING)]
    h: Option<String>,
    /// The access graph: path, cycle, star, or a file of edges [default: complete]
    #[arg(long, value_name = "GRAPH", help_heading = OF_PAGING)]
    graph: Option<PathBuf>,
    /// Make the adversary diffuse: no page is more likely than this, as 1/3 or 1/4,1/3
    #[arg(long, value_name = "P", allow_negative_numbers = true, help_heading = OF_PAGING)]
    epsilon: Option<String>,
    /// Compare with this player in place of the optimum
    #[arg(long, value_name = "PLAYER", help_heading = OF_PAGING)]
    versus: Option<String>,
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
    let check = |path| Destination::check_replacing(path, "a witness", witness::is_witness);
    let destination = args.witness.as_deref().map(check).transpose()?;
    let (game, questions) = args.questions()?;
    if destination.is_some() && questions.len() > 1 {
        return Err(Error::new(
            format!("a witness answers one question, and there are {}", questions.len()),
            "choose one player, class and size, with `--player`, `--against`, `--k` or `--set`",
        ));
    }

    // The finished answers are printed even if a later question ends in an error.
    let (solutions, status) = solve_all(questions, limits)?;
    if status.is_ok() || !solutions.solved.is_empty() {
        output::print(&match args.format {
            Format::Table => nemesis_report::solution::text(&solutions, args.potential),
            Format::Json => nemesis_report::solution::json(&solutions),
        })?;
    }
    if let (Some(path), Some(destination), Some(solution)) =
        (&args.witness, destination, solutions.solved.first())
    {
        destination.write(witness::text(game, solution, path)?.as_bytes())?;
        let shown = printable(&path.to_string_lossy());
        let quote = if shown.contains(' ') { "\"" } else { "" };
        output::say(&format!("\nWrote the witness. Play it: nemesis play {quote}{shown}{quote}"));
    }
    status
}

impl Args {
    /// The game that is asked about, and the questions.
    fn questions(&self) -> Result<(&'static dyn GameKind, Vec<Question>), Error> {
        let (k, set, players) = (self.k.clone(), self.set.clone(), self.players.clone());
        let changes = Changes { k, set, players, is_for_solver: true, ..Changes::default() };
        let class = self.against.map(|against| match against {
            Against::Oblivious => Class::Oblivious,
            Against::AdaptiveOnline => Class::AdaptiveOnline,
            Against::AdaptiveOffline => Class::AdaptiveOffline,
        });
        let (subject, against) = (quoted(&self.subject), class.unwrap_or(Class::Oblivious));
        let has_k = |game: &dyn GameKind| game.vocabulary().fields.iter().any(|it| it.0 == "k");
        let (scenario, what) = match self.game_of_player() {
            None => (Scenario::load(GAMES, Path::new(&self.subject), &changes)?, "a scenario"),
            Some(_) if !self.players.is_empty() => {
                let message = format!("--player changes a scenario, and {subject} is a player");
                return Err(Error::new(message, "list the players together, as `Lru,Fifo`"));
            }
            Some(game) if game.name() == PagingKind.name() => {
                return Ok((game, self.paging_flags(against)?.questions()?));
            }
            Some(game) if self.set.is_empty() || self.k.is_none() && has_k(game) => {
                let words = game.vocabulary();
                let size = words.fields.iter().find(|field| words.settable.contains(&field.0));
                let size = size.map_or(String::new(), |it| format!("--set \"{}={}\"", it.0, it.1));
                let k = if has_k(game) { "--k 2 " } else { "" };
                let message = format!("{subject} plays `{}`, whose size is not given", game.name());
                return Err(Error::new(message, format!("give it like `{k}{size}`")));
            }
            Some(game) => {
                let text = format!("{}(adversaries: {})", game.name(), in_class(against, "Worst"));
                let changes = Changes { players: vec![self.subject.clone()], ..changes };
                let read = Scenario::read(GAMES, &Source::flag("--set", &text), &changes, None);
                (read?, "a player of another game")
            }
        };
        let of_paging = [
            ("--pages", self.pages.is_some()),
            ("--h", self.h.is_some()),
            ("--graph", self.graph.is_some()),
            ("--epsilon", self.epsilon.is_some()),
            ("--versus", self.versus.is_some()),
        ];
        if let Some((flag, _)) = of_paging.into_iter().find(|flag| flag.1) {
            let message = format!("{flag} is for a paging player, and {subject} is {what}");
            return Err(Error::new(message, "name a player and `--k`, or use `--set`"));
        }
        let mut questions = scenario.questions()?;
        questions.retain(|question| class.is_none_or(|class| class == question.against));
        if questions.is_empty() {
            let message = format!("{subject} has no {against} adversary");
            return Err(Error::new(message, "leave out `--against`, or name a player"));
        }
        Ok((scenario.game, questions))
    }

    /// The game whose players are named, unless the name is a scenario's. Among the games that have
    /// the first player, it is the first that can be solved and has every field of `--set`. A
    /// script or an unknown name is taken for a paging player if it has no such fields.
    fn game_of_player(&self) -> Option<&'static dyn GameKind> {
        let (name, lower) = (self.subject.as_str(), self.subject.to_lowercase());
        let is_script = lower.ends_with(".rhai");
        let head = if is_script { "Script" } else { name.split(['(', ',']).next()?.trim() };
        let mut games: Vec<_> = GAMES.iter().map(|&game| (game, game.vocabulary())).collect();
        games.retain(|(_, words)| words.strategies.iter().any(|it| it.name == "Worst"));
        games.retain(|(_, words)| words.players.iter().any(|it| same_name(it.name, head)));
        let fields = || self.set.iter().filter_map(|it| it.split('=').next());
        games.sort_by_key(|(_, words)| !fields().all(|field| words.settable.contains(&field)));
        let game = games.first().map(|(game, _)| *game);

        let is_file = [name, &format!("{name}.ron")].iter().any(|it| Path::new(it).is_file());
        let is_bundled = || nemesis_scenarios::bundled().iter().any(|it| it.name == name);
        let is_of_paging = game.is_some_and(|game| game.name() == PagingKind.name());
        if !is_script && !is_of_paging && (lower.ends_with(".ron") || is_file || is_bundled()) {
            return None;
        }
        game.or(self.k.is_some().then_some(&PagingKind))
    }

    fn paging_flags(&self, against: Class) -> Result<Flags, Error> {
        if !self.set.is_empty() {
            let message =
                format!("{} is a paging player, which has no --set", quoted(&self.subject));
            return Err(Error::new(message, "use `--k`, `--h`, `--pages` and `--graph`"));
        }
        let no_size = || Error::new("a player is solved at a cache size", "add one, like `--k 3`");
        Ok(Flags {
            players: self.subject.clone(),
            k: self.k.clone().ok_or_else(no_size)?,
            h: self.h.clone(),
            pages: self.pages.clone(),
            graph: self.graph.clone(),
            against,
            epsilon: self.epsilon.clone(),
            versus: self.versus.clone(),
        })
    }
}

/// The answers that are finished when the last is, an error comes or Ctrl-C is pressed, and which
/// of these it was. Meanwhile the progress bar names the question that is being solved.
fn solve_all(
    questions: Vec<Question>,
    limits: Limits,
) -> Result<(Solutions, Result<Status, Error>), Error> {
    let solutions = Arc::new(Mutex::new(Solutions::awaiting(&questions)));
    let message = Arc::new(Mutex::new(String::new()));
    let (so_far, shown) = (solutions.clone(), message.clone());
    let work = move || {
        for (number, question) in (1..).zip(&questions) {
            let title = printable(&format!("{number}/{} {}", questions.len(), question.title()));
            let mut tell = |progress| {
                let (stage, states) = match progress {
                    Activity::Exploring(states) => ("exploring", states),
                    Activity::Weighing(states) => ("searching", states),
                    Activity::Checking(states) => ("checking", states),
                };
                let states = grouped(states as u64);
                *message.lock().expect("no holder panics") =
                    format!("{title}: {stage} {states} states");
            };
            tell(Activity::Exploring(0));
            let answer = question.solve(&mut Effort::new(limits).watched(&mut tell));
            solutions.lock().expect("no holder panics").add(question.clone(), answer)?;
        }
        Ok(Status::Fine)
    };
    let redraw = |bar: &indicatif::ProgressBar| {
        bar.set_message(shown.lock().expect("no holder panics").clone())
    };
    let end = progress::until_interrupted(Some(1), "{spinner} {elapsed} {wide_msg}", redraw, work)?;
    let solutions = so_far.lock().expect("no holder panics").clone();
    Ok((solutions, end.unwrap_or(Ok(Status::Interrupted))))
}

fn count(text: &str) -> Result<usize, String> {
    let count = text.replace('_', "").parse().ok().filter(|it| (1..=MOST_BUDGET).contains(it));
    count.ok_or(format!("write a whole number from 1 to {MOST_BUDGET}, like 20_000_000"))
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.trim_end_matches('s').parse().ok().filter(|it| (1e-3..=1e9).contains(it));
    seconds.map(Duration::from_secs_f64).ok_or("write a number of seconds above 0, like 10")
}
