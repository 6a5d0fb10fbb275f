//! The access graph and its pages in words, and requests in the pattern syntax of scenarios.

use super::arena::Witness;
use nemesis_engine::paging::{Graph, Page};
use nemesis_solver::WorstSequence;
use std::sync::Arc;

/// A longer pattern is cut short on the screen, to this many requests at each end.
const MOST_CHARACTERS: usize = 400;
const AT_EACH_END: usize = 30;

/// An access graph, and how it and its pages are written.
#[derive(Clone, Debug)]
pub struct GraphName {
    /// The graph, unless it is complete.
    pub(super) edges: Option<Arc<Graph>>,
    /// As on the command line: `complete`, `path`, `cycle`, `star`, or a file's name.
    pub(super) flag: String,
    /// As in a sentence: "a path".
    pub(super) phrase: String,
    /// The names of the pages 1, 2, …, if the graph brings its own.
    pub(super) pages: Vec<String>,
}

/// A graph that has a name, and how it is made on any number of pages.
pub(super) type Shape = (&'static str, fn(usize) -> Graph);

pub(super) const SHAPES: [Shape; 3] =
    [("Path", Graph::path), ("Cycle", Graph::cycle), ("Star", Graph::star)];

impl GraphName {
    pub(super) fn complete() -> Self {
        let (flag, phrase) = ("complete".into(), "the complete graph".into());
        Self { edges: None, flag, phrase, pages: Vec::new() }
    }

    pub(super) fn shaped((name, make): Shape, pages: usize) -> Self {
        let (flag, edges) = (name.to_lowercase(), Some(make(pages).into()));
        Self { edges, phrase: format!("a {flag}"), flag, pages: Vec::new() }
    }

    /// Any graph, under its shape's name if it has one.
    pub fn of(edges: Option<Arc<Graph>>) -> Self {
        let Some(graph) = &edges else { return Self::complete() };
        let shape = SHAPES.into_iter().find(|(_, make)| make(graph.pages()) == **graph);
        shape.map(|shape| Self::shaped(shape, graph.pages())).unwrap_or_else(|| Self {
            flag: "other".into(),
            phrase: "the scenario's graph".into(),
            edges,
            pages: Vec::new(),
        })
    }

    pub(super) fn page(&self, page: Page) -> String {
        let place = (page.0 as usize).wrapping_sub(1);
        self.pages.get(place).cloned().unwrap_or_else(|| page.to_string())
    }

    /// The requests, with each run of four or more page numbers as a range.
    pub(super) fn plain(&self, requests: &[Page]) -> String {
        let names: Vec<String> = requests.iter().map(|&page| self.page(page)).collect();
        let number = |name: &String| name.parse::<u32>().ok().map(u64::from);
        let follows = |a: &String, b: &String| number(a).is_some_and(|a| number(b) == Some(a + 1));
        let words = names.chunk_by(follows).map(|run| match run {
            [first, _, _, .., last] => format!("{first}..{last}"),
            _ => run.join(" "),
        });
        words.collect::<Vec<_>>().join(" ")
    }

    /// The requests as a pattern, without the middle of a long one.
    pub(super) fn abridged(&self, requests: &[Page]) -> String {
        let (whole, left_out) =
            (self.plain(requests), requests.len().saturating_sub(2 * AT_EACH_END));
        if whole.len() <= MOST_CHARACTERS || left_out == 0 {
            return whole;
        }
        let head = self.plain(&requests[..AT_EACH_END]);
        format!("{head} … {left_out} more … {}", self.plain(&requests[AT_EACH_END + left_out..]))
    }

    /// The prefix, and the cycle to the power N.
    pub(super) fn sequence(&self, witness: &Witness) -> WorstSequence {
        let [pattern, abridged] = [Self::plain, Self::abridged].map(|write| {
            let (prefix, cycle) = (write(self, &witness.prefix), write(self, &witness.cycle));
            format!("{prefix} ({cycle})^N").trim_start().to_owned()
        });
        WorstSequence { pattern, abridged }
    }

    /// The first page whose name is neither a number nor a word, so that no pattern can hold it.
    pub(super) fn unwritable_page(&self) -> Option<&str> {
        let is_word = |name: &str| {
            name.starts_with(char::is_alphabetic)
                && name.chars().all(|c| c.is_alphanumeric() || c == '_')
        };
        self.pages
            .iter()
            .map(String::as_str)
            .find(|name| !is_word(name) && name.parse::<u64>().is_err())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_follows_the_names_of_the_pages_and_not_their_places() {
        let pages = ["0", "1", "2", "3", "7", "hall"].map(String::from).to_vec();
        let graph = GraphName { pages, ..GraphName::complete() };
        assert_eq!(graph.plain(&[1, 2, 3, 4, 5, 6, 2, 3, 4].map(Page)), "0..3 7 hall 1 2 3");
    }
}
