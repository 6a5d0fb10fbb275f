//! Writing results, messages and files.

use nemesis_syntax::Error;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use tempfile::NamedTempFile;

/// How results are written.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Table,
    Json,
    Csv,
    Markdown,
}

/// Writes to standard output, with colours only if it is a terminal that wants them. A reader who
/// has closed the pipe has seen enough, so that is no error.
pub fn print(text: &str) -> Result<(), Error> {
    let mut out = anstream::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Error::new(
            format!("cannot write the results: {error}"),
            "free some space, or send them elsewhere",
        )),
        _ => Ok(()),
    }
}

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub fn say(text: &str) {
    let _ = writeln!(anstream::stderr(), "{text}");
}

pub fn complain(error: &Error) {
    say(&error.render(true));
}

/// A file that is to be written later.
pub struct Destination {
    named: PathBuf,
    /// Where the name leads, if it is a link.
    path: PathBuf,
}

impl Destination {
    /// Checks now that `path` can be written, so that no run is wasted on it.
    pub fn check(path: &Path) -> Result<Self, Error> {
        let destination =
            Self { named: path.into(), path: path.canonicalize().unwrap_or(path.into()) };
        let is_folder = path.as_os_str().to_string_lossy().ends_with(std::path::is_separator);
        match path.metadata() {
            Ok(about) if !about.is_file() => {
                Err(destination.error("it is not a plain file", "name a file"))
            }
            _ if is_folder || path.file_name().is_none() => {
                Err(destination.error("it names no file", "name a file"))
            }
            Ok(about) if about.permissions().readonly() => {
                Err(destination.error("it is read-only", "name another file"))
            }
            _ => destination.scratch().map(|_| destination),
        }
    }

    /// Like `check`, for a file of one `kind`. One slip of the tab key must not cost a user's own
    /// file, so a file that is there is replaced only if it is empty, or `is_older` knows its start.
    pub fn check_replacing(
        path: &Path,
        kind: &str,
        is_older: impl Fn(&str) -> bool,
    ) -> Result<Self, Error> {
        let (destination, mut start) = (Self::check(path)?, Vec::new());
        if let Ok(file) = std::fs::File::open(path) {
            file.take(200).read_to_end(&mut start).map_err(|error| destination.failed(&error))?;
        }
        if start.is_empty() || is_older(&String::from_utf8_lossy(&start)) {
            return Ok(destination);
        }
        let reason = format!("that would replace a file which is not {kind}");
        Err(destination.error(&reason, "choose another name, or remove the file first"))
    }

    /// Writes the whole file beside its place, and only then moves it there. So a failure leaves
    /// an older file as it was.
    pub fn write(&self, bytes: &[u8]) -> Result<(), Error> {
        self.filled(bytes)?
            .persist(&self.path)
            .map(drop)
            .map_err(|failure| self.failed(&failure.error))
    }

    /// Like `write`, but it never replaces a file.
    pub fn write_new(&self, bytes: &[u8]) -> Result<(), Error> {
        self.filled(bytes)?
            .persist_noclobber(&self.path)
            .map(drop)
            .map_err(|failure| self.failed(&failure.error))
    }

    fn filled(&self, bytes: &[u8]) -> Result<NamedTempFile, Error> {
        let mut file = self.scratch()?;
        let older = self.path.metadata().map(|about| about.permissions());
        let written =
            older.map_or(Ok(()), |permissions| file.as_file().set_permissions(permissions));
        let written = written.and_then(|()| file.as_file_mut().write_all(bytes));
        written.and_then(|()| file.as_file().sync_all()).map_err(|error| self.failed(&error))?;
        Ok(file)
    }

    fn scratch(&self) -> Result<NamedTempFile, Error> {
        let folder = self.path.parent().filter(|folder| !folder.as_os_str().is_empty());
        // Made as any new file is, and not private as a temporary file would be.
        let made = tempfile::Builder::new()
            .make_in(folder.unwrap_or(Path::new(".")), |path| std::fs::File::create_new(path));
        made.map_err(|error| self.failed(&error))
    }

    fn failed(&self, error: &io::Error) -> Error {
        match error.kind() {
            io::ErrorKind::NotFound => self.error("its folder is missing", "make the folder first"),
            io::ErrorKind::AlreadyExists => self.error("it exists already", "choose another name"),
            kind => self.error(
                &kind.to_string(),
                "free some space, or choose a folder that you may write in",
            ),
        }
    }

    fn error(&self, reason: &str, remedy: &str) -> Error {
        Error::new(format!("cannot write `{}`: {reason}", self.named.display()), remedy)
    }
}
