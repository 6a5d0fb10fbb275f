//! Solutions as text: a table, JSON, and the witness as a scenario.

mod json;
mod pattern;
mod potential;
mod scenario;
mod table;

pub use json::json;
pub use scenario::{is_witness, scenario};
pub use table::{grouped, table};

use nemesis_engine::paging::Page;
use textwrap::{Options, WordSeparator, WordSplitter, WrapAlgorithm};

/// How the access graph and its pages are written.
#[derive(Clone, Debug)]
pub struct GraphName {
    /// As on the command line: `complete`, `path`, `cycle`, `star`, or a file's name.
    pub flag: String,
    /// As the value of a scenario's `graph` field.
    pub field: String,
    /// The names of the pages 1, 2, …, if the graph brings its own.
    pub pages: Vec<String>,
}

impl GraphName {
    /// The graph that a scenario calls `field`, such as `Path`.
    pub fn shape(field: &str) -> Self {
        Self { flag: field.to_lowercase(), field: field.to_owned(), pages: Vec::new() }
    }

    fn is_complete(&self) -> bool {
        self.field == "Complete"
    }

    /// "the complete graph", "a path" or "the graph in mine.txt".
    fn phrase(&self) -> String {
        match self.field.as_str() {
            "Complete" => "the complete graph".to_owned(),
            "Path" | "Cycle" | "Star" => format!("a {}", self.flag),
            _ => format!("the graph in {}", self.flag),
        }
    }

    fn page(&self, page: Page) -> String {
        self.pages.get(page.0 as usize - 1).cloned().unwrap_or_else(|| page.to_string())
    }
}

/// Lines of at most 80 columns, broken at spaces. Names from files cannot steer the terminal.
fn wrap(first: &str, others: &str, text: &str) -> String {
    let options = Options::new(80)
        .initial_indent(first)
        .subsequent_indent(others)
        .word_separator(WordSeparator::AsciiSpace)
        .word_splitter(WordSplitter::NoHyphenation)
        .wrap_algorithm(WrapAlgorithm::FirstFit);
    textwrap::fill(&text.replace(char::is_control, "\u{fffd}"), options) + "\n"
}
