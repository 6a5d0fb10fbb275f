//! `nemesis check`

use crate::{Status, lessons, output};
use nemesis_scenarios::Scenario;
use nemesis_syntax::Error;
use nemesis_syntax::words::{counted, printable};
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  nemesis check mine.ron homework/*.ron")]
pub struct Args {
    /// RON files, or the names of bundled scenarios or lessons
    #[arg(required = true, value_name = "SCENARIO")]
    scenarios: Vec<PathBuf>,
}

pub fn run(args: &Args) -> Result<Status, Error> {
    let mut status = Status::Fine;
    for path in &args.scenarios {
        match check(path) {
            Ok(summary) => output::print(&summary)?,
            Err(problems) => {
                output::complain(&problems);
                output::say("");
                status = Status::BadInput;
            }
        }
    }
    Ok(status)
}

fn check(path: &Path) -> Result<String, Error> {
    if let Some(lesson) = lessons::load(path)? {
        lesson.check()?;
        let slides = counted(lesson.slide_count() as u64, "slide");
        return Ok(printable(&format!("{}: ok, {slides}", path.display())) + "\n");
    }
    let (scenario, notes) = Scenario::check(nemesis_games::GAMES, path)?;
    let matches = counted(scenario.plan.labels().len() as u64, "match");
    let lines = [format!("{}: ok, {matches}", path.display())]
        .into_iter()
        .chain(notes.iter().map(|note| format!("  {note}")));
    Ok(lines.map(|line| format!("{}\n", printable(&line))).collect())
}
