//! The access graph and its pages in words, and requests in the pattern syntax of scenarios.

use super::states::Witness;
use nemesis_engine::paging::{Graph, Page};
use nemesis_requests::names::Names;
use nemesis_solver::WorstSequence;
use std::sync::Arc;

/// An access graph, and how it and its pages are written.
#[derive(Clone, Debug)]
pub struct GraphName {
    /// The graph, unless it is complete.
    pub(super) edges: Option<Arc<Graph>>,
    /// As on the command line: `complete`, `path`, `cycle`, `star`, or a file's name.
    pub(super) flag: String,
    /// As in a sentence: "a path".
    pub(super) phrase: String,
    /// The pages' names, if the graph brings its own.
    pub(super) names: Option<Arc<Names>>,
    /// What a reader should know of its file.
    pub(super) note: Option<String>,
}

/// A graph that has a name, and how it is made on any number of pages.
pub(super) type Shape = (&'static str, fn(usize) -> Graph);

pub(super) const SHAPES: [Shape; 3] =
    [("Path", Graph::path), ("Cycle", Graph::cycle), ("Star", Graph::star)];

impl GraphName {
    fn new(edges: Option<Arc<Graph>>, flag: &str, phrase: &str) -> Self {
        Self { edges, flag: flag.into(), phrase: phrase.into(), names: None, note: None }
    }

    pub(super) fn shaped((name, make): Shape, pages: usize) -> Self {
        let flag = name.to_lowercase();
        Self::new(Some(make(pages).into()), &flag, &format!("a {flag}"))
    }

    /// Any graph, under its shape's name if it has one. `None` is the complete graph.
    pub fn of(edges: Option<Arc<Graph>>) -> Self {
        let Some(graph) = &edges else { return Self::new(None, "complete", "the complete graph") };
        match SHAPES.into_iter().find(|(_, make)| make(graph.pages()) == **graph) {
            Some(shape) => Self::shaped(shape, graph.pages()),
            None => Self::new(edges, "other", "the scenario's graph"),
        }
    }

    pub(super) fn page(&self, page: Page) -> String {
        self.names.as_ref().map_or_else(|| page.to_string(), |names| names.name(page))
    }

    /// The value of a scenario's field `graph`, unless the graph is complete.
    pub(super) fn field(&self) -> Option<String> {
        let graph = self.edges.as_ref()?;
        let pages = || (1..=graph.pages() as u32).map(Page);
        let shape = SHAPES.iter().find(|shape| shape.0.to_lowercase() == self.flag);
        if let Some(shape) = shape.filter(|_| pages().all(|it| self.page(it) == it.to_string())) {
            return Some(shape.0.into());
        }
        // Named pages are numbered as they first appear. This order keeps their numbers.
        let edges_to = |page: Page| {
            let lower = graph.neighbours(page).iter().rev().filter(move |&&it| it <= page);
            lower.map(move |&it| format!("({:?}, {:?})", self.page(it), self.page(page)))
        };
        Some(format!("Edges([{}])", pages().flat_map(edges_to).collect::<Vec<_>>().join(", ")))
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

    /// The prefix, and the cycle to the power N.
    pub(super) fn sequence(&self, witness: &Witness) -> WorstSequence {
        let (prefix, cycle) = (self.plain(&witness.prefix), self.plain(&witness.cycle));
        let pattern = format!("{prefix} ({cycle})^N").trim_start().to_owned();
        // A pattern can hold only numbers and single words.
        let is_writable = |&page: &Page| {
            let name = self.page(page);
            let is_word = name.chars().all(|c| c.is_alphanumeric() || c == '_');
            is_word && name.starts_with(char::is_alphabetic) || name.parse::<u64>().is_ok()
        };
        let can_be_played = witness.prefix.iter().chain(&witness.cycle).all(is_writable);
        WorstSequence { pattern, cycle_length: can_be_played.then_some(witness.cycle.len()) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_follows_the_names_of_the_pages_and_not_their_places() {
        let names = Names::of_sequence(vec![0, 1, 2, 3, 7], [&b"hall"[..]]).counted_from_one();
        let graph = GraphName { names: Some(names.into()), ..GraphName::of(None) };
        assert_eq!(graph.plain(&[1, 2, 3, 4, 5, 6, 2, 3, 4].map(Page)), "0..3 7 hall 1 2 3");
    }
}
