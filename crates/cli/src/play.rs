//! `nemesis play`

use crate::args::Chosen;
use crate::output::{self, Format};
use crate::{Status, handouts, lessons, progress};
use nemesis_report as report;
use nemesis_syntax::Error;

/// The rounds that `--steps` shows by itself, and the most that `--rounds` can ask it for.
const STEPS: u64 = 40;
const MOST_STEPS: u64 = 10_000;

const EXAMPLES: &str = "\
Examples:
  nemesis play --requests \"7, 0, 1, 2, 0, 3\" --k 3
  nemesis play --trace web.log --k 1000
  nemesis play det_lower_bound --player Clock --k 32
  nemesis play textbook_trace --player Fifo --steps
  nemesis play locality --adversary 'Oblivious(Zipf(alpha: 0.8))' --format csv
  nemesis play rand_lower_bound --k 4 --proof --html handout.html
  nemesis play deterministic --html notes.html";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// How the results are written
    #[arg(long, value_enum, default_value_t = Format::Table, ignore_case = true)]
    format: Format,
    /// Show each player round by round, beside the optimum
    #[arg(long)]
    steps: bool,
    #[command(flatten)]
    handouts: handouts::Args,
    /// The threads to use; the results are the same for any number
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    #[command(flatten)]
    chosen: Chosen,
}

pub fn run(args: Args) -> Result<Status, Error> {
    match lessons::chosen(&args.chosen)? {
        Some(_) if args.steps => return Err(lessons::refusal("--steps")),
        Some(lesson) => return lessons::notes(&lesson, args.format, &args.handouts),
        None => {}
    }
    let scenario = std::sync::Arc::new(args.chosen.load()?);
    let handouts = args.handouts.prepare(&scenario, args.format)?;

    // The table comes before the run, so that it shows the rounds that lead to an illegal move.
    let shown = if args.chosen.changes().rounds.is_some() { MOST_STEPS } else { STEPS };
    let steps = match args.format {
        Format::Table if args.steps => {
            output::print(&report::steps(&scenario, &scenario.steps_of_players(shown)?))?;
            None
        }
        _ => args.steps.then(|| scenario.steps(0, shown)).transpose()?,
    };

    let results = progress::play(&scenario, args.threads.map(usize::from))?;
    output::print(&match args.format {
        Format::Table if args.steps => report::after_steps(&results),
        Format::Table => report::table(&results),
        Format::Json => report::json(&results, steps.as_ref()),
        Format::Csv => report::csv(&results, steps.as_ref()),
        Format::Markdown => report::markdown(&results, steps.as_ref()),
    })?;
    if results.unfinished > 0 {
        output::say("Interrupted: only the finished matches are shown, and no file is written.");
        return Ok(Status::Interrupted);
    }
    handouts.deliver(&scenario, &results)?;
    Ok(if results.ok() { Status::Fine } else { Status::ClaimFails })
}
