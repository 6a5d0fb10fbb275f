//! Writing a saved game to disk, never over an older file.

use nemesis_scenarios::SavedGame;
use nemesis_syntax::Error;
use std::path::Path;

/// Writes a file whole, and fails if it exists already.
pub type WriteNew = fn(&Path, &[u8]) -> Result<(), Error>;

/// The first of `game-1.ron`, `game-2.ron`, … that is free in the current folder.
pub(super) fn free_name() -> String {
    let is_taken = |name: &String| {
        ["ron", "rhai"].iter().any(|ending| Path::new(name).with_extension(ending).exists())
    };
    (1_u64..).map(|number| format!("game-{number}.ron")).find(|n| !is_taken(n)).unwrap_or_default()
}

/// Writes all of its files or none. The scenario comes last, once what it names is there.
pub(super) fn write(saved: &SavedGame, write_new: WriteNew) -> Result<(), Error> {
    for (index, (path, text)) in saved.files.iter().enumerate().rev() {
        write_new(Path::new(path), text.as_bytes()).inspect_err(|_| {
            // A script is of no use alone. If it cannot be removed, it does no harm.
            saved.files[index + 1..].iter().for_each(|(path, _)| _ = std::fs::remove_file(path));
        })?;
    }
    Ok(())
}
