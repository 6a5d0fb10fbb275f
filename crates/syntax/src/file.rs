//! Finding and reading files: on disk, in memory or on standard input.

use super::folder::{Folder, HeldFiles, plain_path};
use super::spool::Spool;
use super::words::{clipped, did_you_mean, grouped, listed};
use super::{Error, Result, Source, Span, Text, decode};
use crate::limits;
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, LazyLock};

static STANDARD_INPUT: LazyLock<Spool> = LazyLock::new(|| Spool::of(io::stdin()));

#[derive(Clone, Debug)]
enum Store {
    Disk,
    Memory(Arc<HeldFiles>),
    StandardInput,
}

/// A file that was there when it was looked for.
#[derive(Clone, Debug)]
pub struct File {
    pub path: PathBuf,
    store: Store,
    /// Where its path was written, if that was in some text.
    named_at: Option<Span>,
}

impl Folder {
    /// Finds `path` in this folder. A path may use `/` or `\` on any platform.
    pub fn find(&self, path: &Path, named_at: Option<Span>) -> Result<File> {
        match self {
            Self::Disk(folder) => Self::on_disk(folder, path, named_at),
            Self::Memory(files, folder) => {
                let path = plain_path(&folder.join(path).to_string_lossy());
                let is_held = files.contains_key(&path);
                let file =
                    File { path: path.into(), store: Store::Memory(files.clone()), named_at };
                if is_held {
                    return Ok(file);
                }
                let names = || files.keys().map(String::as_str);
                let near = did_you_mean(&file.name(), names());
                let remedy = format!("{near}the files here are {}", listed(names()));
                Err(file.error("there is no such file", remedy))
            }
        }
    }

    fn on_disk(folder: &Path, path: &Path, named_at: Option<Span>) -> Result<File> {
        let mut file = File { path: folder.join(path), store: Store::Disk, named_at };
        if !file.path.exists() {
            let portable = folder.join(path.to_string_lossy().replace('\\', "/"));
            file.path = if portable.exists() { portable } else { file.path };
        }
        match file.path.metadata() {
            // A pipe or device could block for ever, and cannot be read once for each match.
            Ok(about) if !about.is_file() => {
                Err(file
                    .error("it is not a file", "name a plain file; pipe a trace to `--trace -`"))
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

    /// Like `named_by`, but in a flag `-` is standard input.
    pub fn or_standard_input(path: &Text) -> Result<Self> {
        let named_at = Some(path.span.clone());
        let file = Self { path: "standard input".into(), store: Store::StandardInput, named_at };
        if path.value != "-" || !file.is_named_in_flag() {
            return Self::named_by(path);
        }
        if io::stdin().is_terminal() {
            return Err(file.error("it is the keyboard", "pipe a trace in, or name its file"));
        }
        Ok(file)
    }

    /// Whether the command line names it, and not a file.
    pub fn is_named_in_flag(&self) -> bool {
        self.named_at.as_ref().is_none_or(|at| at.source.name.starts_with("--"))
    }

    /// The name without its folders.
    pub fn short_name(&self) -> String {
        self.path.file_name().unwrap_or_default().to_string_lossy().into()
    }

    pub fn name(&self) -> String {
        self.path.display().to_string()
    }

    /// Whether the name ends in this extension, in any case, before any such as `.gz`.
    pub fn has_extension(&self, extension: &str) -> bool {
        let name = self.name().to_lowercase();
        let name = [".gz", ".zst", ".xz", ".bz2"].into_iter().fold(&*name, str::trim_end_matches);
        name.rsplit_once('.').is_some_and(|(_, last)| last == extension)
    }

    pub fn open(&self) -> Result<Box<dyn Read + Send>> {
        match &self.store {
            Store::Memory(files) => Ok(Box::new(io::Cursor::new(files[&self.name()].clone()))),
            Store::StandardInput => Ok(Box::new(STANDARD_INPUT.reader())),
            Store::Disk => match std::fs::File::open(&self.path) {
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
        let parent = self.path.parent().unwrap_or(Path::new("")).into();
        let folder = match &self.store {
            Store::Disk | Store::StandardInput => Folder::Disk(parent),
            Store::Memory(files) => Folder::Memory(files.clone(), parent),
        };
        Ok(Source::whole(self.name(), text, folder))
    }

    /// A problem with the file as a whole.
    pub fn error(&self, reason: &str, remedy: impl Into<String>) -> Error {
        let message = format!("cannot read `{}`: {reason}", clipped(&self.name(), 200));
        Error::at(self.named_at.clone(), message, remedy.into())
    }

    pub fn unreadable(&self, error: &io::Error) -> Error {
        if error.kind() == io::ErrorKind::UnexpectedEof {
            return self.error("it is cut short", "copy or download it again");
        }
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
        let near = did_you_mean(&self.short_name(), names.iter().map(String::as_str));
        let base =
            if self.is_named_in_flag() { "the current folder" } else { "the file that names it" };
        self.error("there is no such file", format!("{near}a path is relative to {base}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_in_memory_finds_its_neighbours_there_and_nothing_on_disk() {
        let files = [("week/a.ron", "a"), ("week\\b.rhai", "b"), ("./t.txt", "t")];
        let folder = Folder::in_memory(files.map(|(path, text)| (path.into(), text.as_bytes())));
        let scenario = folder.find(Path::new("week/a.ron"), None).unwrap().read().unwrap();
        let beside = |path| scenario.source.folder.find(Path::new(path), None)?.read();
        assert_eq!(beside("b.rhai").unwrap().text(), "b\n");
        assert_eq!(beside("..\\t.txt").unwrap().text(), "t\n");
        let missing = beside("b.rha").unwrap_err().to_string();
        assert!(missing.contains("did you mean `week/b.rhai`?"), "{missing}");
        assert!(folder.find(Path::new("Cargo.toml"), None).is_err());
    }
}
