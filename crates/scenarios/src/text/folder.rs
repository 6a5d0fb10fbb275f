//! Finding and reading files, on disk or inside the binary.

use super::words::{clipped, did_you_mean, grouped};
use super::{Error, Result, Source, Span, Text, decode};
use crate::limits;
use include_dir::{Dir, include_dir};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

static BUNDLED: Dir<'_> = include_dir!("$NEMESIS_SCENARIOS");

/// The name and bytes of every bundled file, by name.
pub fn bundled_files() -> Vec<(&'static str, &'static [u8])> {
    let named = BUNDLED.files().filter_map(|file| Some((file.path().to_str()?, file.contents())));
    let mut files: Vec<_> = named.collect();
    files.sort_unstable();
    files
}

/// What a path is relative to.
#[derive(Clone, Debug)]
pub enum Folder {
    Disk(PathBuf),
    Bundled,
}

/// A file that was there when it was looked for.
#[derive(Clone, Debug)]
pub struct File {
    pub path: PathBuf,
    bundled: Option<&'static [u8]>,
    /// Where its path was written, if that was in some text.
    named_at: Option<Span>,
}

impl Folder {
    pub fn current() -> Self {
        Self::Disk(PathBuf::new())
    }

    /// Finds `path` in this folder. A path may use `/` or `\` on any platform.
    pub fn find(&self, path: &Path, named_at: Option<Span>) -> Result<File> {
        let Self::Disk(folder) = self else {
            let bundled = BUNDLED.get_file(path).map(include_dir::File::contents);
            let file = File { path: path.into(), bundled, named_at };
            return match bundled {
                Some(_) => Ok(file),
                None => Err(file.error("it is not bundled", "`nemesis list` shows what is")),
            };
        };
        let mut file = File { path: folder.join(path), bundled: None, named_at };
        if !file.path.exists() {
            let portable = folder.join(path.to_string_lossy().replace('\\', "/"));
            file.path = if portable.exists() { portable } else { file.path };
        }
        match file.path.metadata() {
            // A pipe or device could block for ever, and cannot be read once for each match.
            Ok(about) if !about.is_file() => {
                Err(file.error("it is not a file", "name a plain file"))
            }
            Ok(_) => Ok(file),
            Err(error) if error.kind() == io::ErrorKind::NotFound => Err(file.missing()),
            Err(error) => Err(file.unreadable(&error)),
        }
    }
}

impl File {
    /// The file that `path` names, relative to the file in which it is written.
    pub fn named_by(path: &Text) -> Result<Self> {
        if path.value.contains(char::is_control) {
            let remedy = "`\\n` and `\\t` are escapes in a string: write `/` in a path";
            return Err(path.span.error("this path has a line break or tab in it", remedy));
        }
        path.span.source.folder.find(Path::new(&path.value), Some(path.span.clone()))
    }

    pub fn name(&self) -> String {
        self.path.display().to_string()
    }

    /// Whether the name ends in this extension, in any case, before any `.gz` or `.zst`.
    pub fn has_extension(&self, extension: &str) -> bool {
        let name = self.name().to_lowercase();
        let name = name.trim_end_matches(".gz").trim_end_matches(".zst");
        name.rsplit_once('.').is_some_and(|(_, last)| last == extension)
    }

    pub fn open(&self) -> Result<Box<dyn Read + Send>> {
        match self.bundled {
            Some(bytes) => Ok(Box::new(bytes)),
            None => match std::fs::File::open(&self.path) {
                Ok(file) => Ok(Box::new(file)),
                Err(error) => Err(self.unreadable(&error)),
            },
        }
    }

    /// The whole text, with `\n` at the end of every line.
    pub fn read(&self) -> Result<Span> {
        let mut bytes = Vec::new();
        let read = self.open()?.take(limits::FILE_BYTES + 1).read_to_end(&mut bytes);
        if read.map_err(|error| self.unreadable(&error))? as u64 > limits::FILE_BYTES {
            let reason = format!("it is over the limit of {} bytes", grouped(limits::FILE_BYTES));
            return Err(self.error(&reason, "a long sequence belongs in a file for `Trace(…)`"));
        }
        let mut text = decode(&bytes).replace("\r\n", "\n").replace('\r', "\n");
        if text.contains('\0') {
            return Err(self.error("it is not text", "save it as plain text, in UTF-8"));
        }
        // Old Windows tools end a file with Ctrl-Z.
        text.truncate(text.trim_end_matches('\x1a').len());
        if !text.ends_with('\n') {
            text.push('\n');
        }
        let on_disk = Folder::Disk(self.path.parent().unwrap_or(Path::new("")).into());
        let folder = if self.bundled.is_some() { Folder::Bundled } else { on_disk };
        Ok(Source::whole(self.name(), text, folder))
    }

    /// A problem with the file as a whole.
    pub fn error(&self, reason: &str, remedy: impl Into<String>) -> Error {
        let message = format!("cannot read `{}`: {reason}", clipped(&self.name(), 200));
        Error::at(self.named_at.clone(), message, remedy.into())
    }

    pub fn unreadable(&self, error: &io::Error) -> Error {
        self.error(&error.to_string(), "check that the file is whole, and that you may read it")
    }

    fn missing(&self) -> Error {
        let folder = self.path.parent().filter(|folder| !folder.as_os_str().is_empty());
        let entries = std::fs::read_dir(folder.unwrap_or(Path::new("."))).into_iter().flatten();
        let mut names: Vec<String> = entries
            .flatten()
            .take(10_000)
            .map(|e| e.file_name().to_string_lossy().into())
            .collect();
        names.sort_unstable();
        let name = self.path.file_name().unwrap_or_default().to_string_lossy();
        let near = did_you_mean(&name, names.iter().map(String::as_str));
        let in_file = self.named_at.as_ref().is_some_and(|at| !at.source.name.starts_with("--"));
        let base = if in_file { "the file that names it" } else { "the current folder" };
        self.error("there is no such file", format!("{near}a path is relative to {base}"))
    }
}
