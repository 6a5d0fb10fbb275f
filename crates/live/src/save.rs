//! Writing a game to disk, never over an older file.

use crate::game::Game;
use nemesis_scenarios::words::printable;
use nemesis_scenarios::{Changes, Error, Scenario};
use std::path::{Path, PathBuf};

/// Writes a file whole, and fails if it exists already.
pub type WriteNew = fn(&Path, &[u8]) -> Result<(), Error>;

/// A game as the text of a scenario.
pub(crate) struct Saved {
    pub scenario: String,
    /// The script that it names, which has the same stem.
    pub script: Option<String>,
}

impl Saved {
    /// The matches that `play` will find in it.
    pub fn load<P: 'static>(&self, stem: &str) -> Result<P, Error> {
        let failed = |error| {
            Error::new(format!("cannot try out the saved game: {error}"), "free some space")
        };
        let folder =
            self.script.as_ref().map(|_| tempfile::tempdir()).transpose().map_err(failed)?;
        let folder = folder.as_ref().map_or(Path::new(""), |folder| folder.path());
        if let Some(script) = &self.script {
            std::fs::write(folder.join(format!("{stem}.rhai")), script).map_err(failed)?;
        }
        let path = folder.join(format!("{stem}.ron"));
        let plan: Box<dyn std::any::Any> =
            Scenario::parse(nemesis_games::GAMES, &self.scenario, &path, &Changes::default())?.plan;
        Ok(*plan.downcast().expect("it is saved as the same game"))
    }
}

/// The first of `game-1.ron`, `game-2.ron`, … that is free in the current folder.
pub(crate) fn free_name() -> String {
    let is_taken = |name: &String| {
        ["ron", "rhai"].iter().any(|ending| Path::new(name).with_extension(ending).exists())
    };
    (1_u64..).map(|number| format!("game-{number}.ron")).find(|n| !is_taken(n)).unwrap_or_default()
}

/// Saves the rounds up to the one on show, and returns the scenario's path.
pub(crate) fn write(
    game: &dyn Game,
    title: &str,
    name: &str,
    write_new: WriteNew,
) -> Result<String, Error> {
    if game.round() == 0 {
        return Err(Error::new("there is no round to save yet", "play at least one"));
    }
    let path = PathBuf::from(format!("{}.ron", name.strip_suffix(".ron").unwrap_or(name)));
    let Some(stem) = path.extension().and(path.file_stem()) else {
        return Err(Error::new("the file has no name", "name it like `game.ron`"));
    };
    let saved = game.saved(title, &stem.to_string_lossy())?;
    let script_path = path.with_extension("rhai");
    if let Some(script) = &saved.script {
        write_new(&script_path, script.as_bytes())?;
    }
    write_new(&path, saved.scenario.as_bytes()).inspect_err(|_| {
        if saved.script.is_some() {
            // The script is of no use alone. If it cannot be removed, it does no harm.
            let _ = std::fs::remove_file(&script_path);
        }
    })?;
    Ok(path.display().to_string())
}

pub(crate) fn too_large() -> Error {
    let remedy = "press g, go to an earlier round, and save that";
    Error::new("the game is too long to be written out move by move", remedy)
}

/// `text` as a RON string on one line.
pub(crate) fn string(text: &str) -> String {
    format!("{:?}", printable(text))
}

/// `items` with `between` them, on indented lines of their own if they need several.
pub(crate) fn filled(items: impl IntoIterator<Item = String>, between: &str) -> String {
    const INDENT: &str = "\n        ";
    let (mut text, mut column) = (String::new(), 40);
    for item in items {
        if !text.is_empty() {
            let is_full = column + item.len() > 88;
            text += if is_full { between.trim_end() } else { between };
            text += if is_full { INDENT } else { "" };
            column = if is_full { INDENT.len() } else { column + between.len() };
        }
        column += item.len();
        text += &item;
    }
    text
}
