//! Solutions as text: a table, JSON, and the witness as a scenario.

mod json;
pub(crate) mod pattern;
mod scenario;
pub(crate) mod states;
mod table;

pub use json::json;
pub use scenario::scenario;
pub use table::{grouped, table};

/// How the access graph is written.
#[derive(Clone, Debug)]
pub struct GraphName {
    /// As on the command line: `complete`, `path`, `cycle`, `star`, or a file's name.
    pub flag: String,
    /// As the value of a scenario's `graph` field.
    pub field: String,
}

impl GraphName {
    /// The graph that a scenario calls `field`, such as `Path`.
    pub fn shape(field: &str) -> Self {
        Self { flag: field.to_lowercase(), field: field.to_owned() }
    }

    fn is_complete(&self) -> bool {
        self.field == "Complete"
    }

    /// "the complete graph", "a path" or "the graph in mine.txt".
    fn phrase(&self) -> String {
        match self.field.as_str() {
            "Complete" => "the complete graph".to_owned(),
            "Path" | "Cycle" | "Star" => format!("a {}", self.flag),
            _ => format!("the graph {}", self.flag),
        }
    }
}
