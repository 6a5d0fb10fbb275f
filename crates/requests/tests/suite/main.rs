//! Patterns and traces, from their text to the names of their requests.

mod binary;
mod encodings;
mod fields;
mod layouts;
mod printed;
mod printed_files;
mod published_forms;
mod remedies;

use nemesis_requests::trace::{TRACE_FLAG, Trace};
use nemesis_syntax::{Error, Fields, Folder, Node, Result, Source};

/// Where a trace is named, if not by `--trace`.
const SCENARIO: &str = "test.ron";

/// All that a trace gives.
#[derive(Debug)]
struct Read {
    pages: Vec<String>,
    /// One on each line.
    notes: String,
}

impl Read {
    /// The number of requests, and of Lru's faults with a cache of `k` pages.
    fn counts(&self, k: usize) -> (u64, u64) {
        let (mut cache, mut faults) = (Vec::new(), 0);
        for page in &self.pages {
            faults += u64::from(!cache.contains(&page));
            cache.retain(|&other| other != page);
            cache.insert(0, page);
            cache.truncate(k);
        }
        (self.pages.len() as u64, faults)
    }
}

/// Reads a file with some more `fields`, as `--trace` or a scenario does, whichever is `named_in`.
fn read(named_in: &str, (name, bytes): (&str, impl AsRef<[u8]>), fields: &str) -> Result<Read> {
    let folder = Folder::in_memory([(name.to_owned(), bytes.as_ref())]);
    let text = Source::whole(named_in, format!("Trace(path: {name:?}, {fields})"), folder);
    let call = Node::parse(&text)?.call("a trace", "")?;
    let trace = Trace::of(&Fields::of(&call, Trace::FIELDS)?)?;
    let mut pages = Vec::new();
    let notes = trace.read_all(|name| {
        pages.push(name.text());
        Ok(())
    })?;
    Ok(Read { pages, notes: notes.join("\n") })
}

#[track_caller]
fn by_flag(file: (&str, impl AsRef<[u8]>), fields: &str) -> Read {
    read(TRACE_FLAG, file, fields).unwrap_or_else(|error| panic!("{fields}\n{error}"))
}

/// Checks a scenario's requests and Lru's faults, and that the notes have each of `noted`. Returns the
/// notes.
#[track_caller]
fn assert_plays(
    file: (&str, impl AsRef<[u8]>),
    fields: &str,
    k: usize,
    expected: (u64, u64),
    noted: &[&str],
) -> String {
    let read = read(SCENARIO, file, fields).unwrap_or_else(|error| panic!("{fields}\n{error}"));
    assert_eq!(read.counts(k), expected, "{fields}\n{}", read.notes);
    for part in noted {
        assert!(read.notes.contains(part), "expected {part:?} in:\n{}", read.notes);
    }
    read.notes
}

#[track_caller]
fn assert_stops(file: (&str, impl AsRef<[u8]>), fields: &str, says: &[&str]) {
    let Err(error) = read(SCENARIO, file, fields) else {
        panic!("not refused: {fields}, {says:?}")
    };
    assert_says(&error, says);
}

#[track_caller]
fn assert_says(error: &Error, expected: &[&str]) {
    for part in expected {
        assert!(on_one_line(error).contains(part), "expected {part:?} in:\n{error}");
    }
}

fn on_one_line(error: &Error) -> String {
    error.to_string().split_whitespace().collect::<Vec<_>>().join(" ")
}
