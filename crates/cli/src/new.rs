//! `nemesis new`

use crate::Status;
use crate::output::{self, Destination};
use clap::builder::PossibleValuesParser;
use nemesis_games::GAMES;
use nemesis_syntax::Error;
use nemesis_syntax::words::printable;
use std::path::{Path, PathBuf};

const EXAMPLES: &str = "\
Examples:
  nemesis new mine.ron
  nemesis new mine.ron --script
  nemesis new mine.ron --game ski
  nemesis new mine.ron --lesson
  nemesis new mine.ron --from lfu_killer";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The scenario to write; an existing file is never replaced
    file: PathBuf,
    /// The game to write it for; the default is paging
    #[arg(long, value_parser = game_names(), ignore_case = true)]
    game: Option<String>,
    /// Write the adversary as a Rhai script beside it
    #[arg(long)]
    script: bool,
    /// Write a lesson, and no scenario
    #[arg(long, conflicts_with_all = ["script", "game", "from"])]
    lesson: bool,
    /// Copy a bundled scenario or lesson, with its scripts and traces
    #[arg(long, value_name = "NAME", conflicts_with_all = ["script", "game"])]
    from: Option<String>,
}

fn game_names() -> PossibleValuesParser {
    PossibleValuesParser::new(GAMES.iter().map(|game| game.name()))
}

pub fn run(args: &Args) -> Result<Status, Error> {
    let scenario = match args.file.extension() {
        None if !args.file.is_dir() => args.file.with_extension("ron"),
        _ => args.file.clone(),
    };
    let files = files(args, &scenario)?;
    // Nothing is written unless everything can be.
    let mut writes = Vec::new();
    for (path, bytes) in &files {
        if *path != scenario && std::fs::read(path).is_ok_and(|present| present == *bytes) {
            continue;
        }
        if path.symlink_metadata().is_ok() || writes.iter().any(|(_, other, _)| *other == path) {
            let message = format!("`{}` exists already", path.display());
            return Err(Error::new(
                message,
                "choose another name or folder: `new` never overwrites",
            ));
        }
        writes.push((Destination::check(path)?, path, bytes));
    }
    let shown = |path: &Path| printable(&path.display().to_string());
    for (destination, path, bytes) in writes {
        destination.write_new(bytes)?;
        output::print(&format!("Wrote {}\n", shown(path)))?;
    }
    let quote = if shown(&scenario).contains(' ') { "\"" } else { "" };
    let is_lesson = nemesis_scenarios::is_lesson(&String::from_utf8_lossy(&files[0].1));
    let command = if is_lesson { "live" } else { "play" };
    output::print(&format!(
        "Play it with: nemesis {command} {quote}{}{quote}\n",
        shown(&scenario)
    ))?;
    Ok(Status::Fine)
}

fn files(args: &Args, scenario: &Path) -> Result<Vec<(PathBuf, Vec<u8>)>, Error> {
    if args.lesson {
        return Ok(vec![(scenario.into(), nemesis_live::Lesson::TEMPLATE.into())]);
    }
    if let Some(name) = &args.from {
        let original = nemesis_scenarios::Bundled::named(name)?;
        let companions = original
            .companions
            .iter()
            .map(|(name, bytes)| (scenario.with_file_name(name), bytes.to_vec()));
        return Ok([(scenario.into(), original.text.clone().into())]
            .into_iter()
            .chain(companions)
            .collect());
    }
    let is_named = |name: &str| args.game.as_ref().is_none_or(|it| it.eq_ignore_ascii_case(name));
    let templates =
        GAMES.iter().find(|game| is_named(game.name())).expect("clap has checked").templates();
    if !args.script {
        return Ok(vec![(scenario.into(), templates.plain.into())]);
    }
    let script = scenario.with_extension("rhai");
    let name = format!("{:?}", script.file_name().unwrap_or_default().to_string_lossy());
    let text = templates.scripted.replace("\"script.rhai\"", &name);
    Ok(vec![(scenario.into(), text.into()), (script, templates.script.into())])
}
