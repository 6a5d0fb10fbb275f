//! `nemesis solve`

use crate::Status;
use crate::output::{self, Destination};
use indicatif::{ProgressBar, ProgressStyle};
use nemesis_engine::Refusal;
use nemesis_engine::paging::{Graph, Paging};
use nemesis_games::paging::subject::{self, Subject};
use nemesis_scenarios::words::{printable, quoted};
use nemesis_scenarios::{Error, Names};
use nemesis_solver::render::{self, GraphName, grouped};
use nemesis_solver::{self as solver, DEFAULT_BUDGET, Progress, Solution};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

const EXAMPLES: &str = "\
Examples:
  nemesis solve Fifo --k 2,3,4
  nemesis solve Marking --k 3 --pages 5 --witness worst.ron
  nemesis solve Best --k 2..7 --graph cycle
  nemesis solve mine.rhai --k 3 --potential";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A player's name, a Rhai script, or Best for the best deterministic player
    player: String,
    /// The cache sizes, as 3 or 2,3,4 or 2..6
    #[arg(long, short, value_name = "SIZES", allow_negative_numbers = true)]
    k: String,
    /// The pages, as 5 or k+2 [default: k+1]
    #[arg(long, value_name = "N", value_parser = Size::read, allow_negative_numbers = true)]
    pages: Option<Size>,
    /// The optimum's slots, as 2 or k-1 [default: k]
    #[arg(long, value_name = "H", value_parser = Size::read, allow_negative_numbers = true)]
    h: Option<Size>,
    /// The access graph: path, cycle, star, or a file of edges
    #[arg(long, value_name = "GRAPH", default_value = "complete")]
    graph: PathBuf,
    /// Write the worst sequence as a scenario
    #[arg(long, value_name = "FILE")]
    witness: Option<PathBuf>,
    /// Print the potential of every state, if there are few
    #[arg(long)]
    potential: bool,
    /// Stop after this many states; a million take about 200 MB
    #[arg(long, value_name = "STATES", default_value_t = DEFAULT_BUDGET, value_parser = count)]
    budget: usize,
    /// How the results are written
    #[arg(long, value_enum, default_value_t = Format::Table, ignore_case = true)]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Table,
    Json,
}

pub fn run(args: Args) -> Result<Status, Error> {
    let (player, access) = (Subject::read(&args.player)?, Access::read(&args.graph)?);
    let games = subject::sizes(&args.k)?.into_iter().map(|k| access.game(k, &args));
    let games: Vec<Paging> = games.collect::<Result<_, _>>().map_err(refused)?;
    if args.potential && args.format == Format::Json {
        return Err(Error::new("--potential prints a table", "leave out `--format json`"));
    }
    let witness = args.witness.as_deref();
    let witness =
        witness.map(|path| WitnessFile::check(path, &player, &access, &games)).transpose()?;

    let solve = |game| solve(game, &player, &access, args.budget);
    let solutions: Vec<Solution> = games.iter().map(solve).collect::<Result<_, _>>()?;
    output::print(&match args.format {
        Format::Table => render::table(&solutions, &access.name, args.potential),
        Format::Json => render::json(&solutions, &access.name),
    })?;
    witness.map_or(Ok(()), |file| file.write(&solutions[0]))?;
    Ok(Status::Fine)
}

fn solve(
    game: &Paging,
    player: &Subject,
    access: &Access,
    budget: usize,
) -> Result<Solution, Error> {
    let names = access.file.as_ref().map(|file| &file.names);
    let subject = match player {
        Subject::Best => solver::Subject::named("Best").map_err(refused)?,
        Subject::Listed(entry) => solver::Subject::named(entry.name).map_err(refused)?,
        Subject::Script(script) => {
            solver::Subject::custom(script.path().to_string_lossy(), script.build(game, names))
        }
    };
    // `indicatif` draws only if standard error is a terminal.
    let style = ProgressStyle::with_template("{spinner} {elapsed} {msg}").expect("it is valid");
    let spinner = ProgressBar::new_spinner().with_style(style);
    spinner.enable_steady_tick(Duration::from_millis(200));
    let solution = Solution::find(game, &subject, budget, &mut |progress| {
        let (stage, states) = match progress {
            Progress::Exploring(states) => ("exploring", states),
            Progress::Weighing(states) => ("seeking the worst cycle", states),
            Progress::Checking(states) => ("checking the proof", states),
        };
        spinner.set_message(format!("k = {}: {stage} (states: {})", game.k(), grouped(states)));
    });
    spinner.finish_and_clear();
    solution.map_err(|error| match (error, player) {
        (solver::Error::Refused(refusal), _) => refused(refusal),
        (solver::Error::Foul { requests, foul }, Subject::Script(script)) => {
            let requests = printable(&access.name.abridged(&requests));
            output::say(&format!("At k = {}, on the requests {requests}:", game.k()));
            script.explain(&foul, names)
        }
        (error, _) => Error::new(error.to_string(), "please report it, with this command"),
    })
}

fn refused(refusal: Refusal) -> Error {
    Error::new(refusal.reason, refusal.remedy)
}

fn count(text: &str) -> Result<usize, &'static str> {
    text.replace('_', "").parse().map_err(|_| "write a whole number, like 20_000_000")
}

/// A number, or k and an offset, so that one flag suits a list of sizes.
#[derive(Clone, Copy)]
struct Size {
    from_k: bool,
    offset: i32,
}

impl Size {
    fn read(text: &str) -> Result<Self, &'static str> {
        let text = text.replace(' ', "");
        let offset = match text.strip_prefix('k') {
            Some("") => Some(0),
            Some(offset) => offset.parse().ok().filter(|_| offset.starts_with(['+', '-'])),
            None => text.parse().ok().filter(|&size| size > 0),
        };
        let offset = offset.ok_or("write a number from 1 up, like 5, or one like k+2 or k-1")?;
        Ok(Self { from_k: text.starts_with('k'), offset })
    }

    fn at(self, k: usize) -> usize {
        (if self.from_k { k } else { 0 }).saturating_add_signed(self.offset as isize)
    }
}

/// The value of `--graph`. With neither a shape nor a file, the graph is complete.
struct Access {
    name: GraphName,
    shape: Option<fn(usize) -> Graph>,
    file: Option<GraphFile>,
}

struct GraphFile {
    path: PathBuf,
    graph: Arc<Graph>,
    names: Arc<Names>,
}

impl Access {
    fn read(path: &Path) -> Result<Self, Error> {
        let flag = path.to_string_lossy();
        let shaped = |field, shape| Ok(Self { name: GraphName::shape(field), shape, file: None });
        match flag.to_lowercase().as_str() {
            "complete" => shaped("Complete", None),
            "path" => shaped("Path", Some(Graph::path)),
            "cycle" => shaped("Cycle", Some(Graph::cycle)),
            "star" => shaped("Star", Some(Graph::star)),
            word if word.chars().all(char::is_alphabetic) && !path.exists() => Err(Error::new(
                format!("unknown graph {}", quoted(&flag)),
                "choose path, cycle or star, or name a file with an edge like `1 2` on each line",
            )),
            _ => {
                let (graph, names) = subject::graph_in(path)?;
                let pages = names.pages().map(|page| names.name(page)).collect();
                let name = GraphName { field: edges_in(&flag), flag: flag.into(), pages };
                Ok(Self {
                    name,
                    shape: None,
                    file: Some(GraphFile { path: path.into(), graph, names }),
                })
            }
        }
    }

    fn game(&self, k: usize, args: &Args) -> Result<Paging, Refusal> {
        let own = self.file.as_ref().map(|file| file.graph.clone());
        let pages = args.pages.map(|pages| pages.at(k)).or(own.as_ref().map(|graph| graph.pages()));
        let game = Paging::new(k, pages.unwrap_or(k + 1))?.with_h(args.h.map_or(k, |h| h.at(k)))?;
        solver::admit(&game, args.budget)?;
        match own.or_else(|| self.shape.map(|shape| shape(game.pages()).into())) {
            Some(graph) => game.with_graph(graph),
            None => Ok(game),
        }
    }
}

fn edges_in(path: &str) -> String {
    format!("Edges(path: {path:?})")
}

/// Where the witness goes, and how that file names the player and the graph.
struct WitnessFile {
    destination: Destination,
    shown: String,
    player: String,
    graph: GraphName,
}

impl WitnessFile {
    /// Finds what stands in the way before any time goes into the search.
    fn check(
        path: &Path,
        player: &Subject,
        access: &Access,
        games: &[Paging],
    ) -> Result<Self, Error> {
        if games.len() > 1 {
            return Err(Error::new("a witness is for one cache size", "give `--k` one number"));
        }
        if let Some(page) = access.name.unwritable_page() {
            let message = format!("a scenario's sequence cannot name the page {}", quoted(page));
            return Err(Error::new(message, "name the graph's pages by numbers or single words"));
        }
        let destination = Destination::check_replacing(path, "a witness", render::is_witness)?;
        let player = match player {
            Subject::Best => {
                let message = "the adversary of Best adapts, so no one sequence is its witness";
                return Err(Error::new(message, "leave out `--witness` to see its opening moves"));
            }
            Subject::Listed(entry) => entry.name.to_owned(),
            Subject::Script(script) => format!("Script({:?})", seen_from(path, script.path())),
        };
        let mut graph = access.name.clone();
        if let Some(file) = &access.file {
            graph.field = edges_in(&seen_from(path, &file.path));
        }
        Ok(Self { destination, shown: printable(&path.to_string_lossy()), player, graph })
    }

    fn write(&self, solution: &Solution) -> Result<(), Error> {
        let Some(text) = render::scenario(solution, &self.player, &self.graph) else {
            let message = format!("the search found no cycle, so `{}` is not written", self.shown);
            return Err(Error::new(message, "the report says why the search stopped"));
        };
        self.destination.write(text.as_bytes())?;
        let quote = if self.shown.contains(' ') { "\"" } else { "" };
        output::say(&format!(
            "\nWrote the witness. Play it: nemesis play {quote}{}{quote}",
            self.shown
        ));
        Ok(())
    }
}

/// The path by which the scenario at `witness` reaches `input`.
fn seen_from(witness: &Path, input: &Path) -> String {
    let real = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.into());
    let folder = real(&Path::new(".").join(witness.parent().unwrap_or(Path::new(""))));
    let path = pathdiff::diff_paths(real(input), folder).unwrap_or_else(|| real(input));
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
