//! Solutions for programs.

use super::GraphName;
use crate::Solution;
use serde::Serialize;

#[derive(Serialize)]
struct Document<'a> {
    format: u32,
    results: Vec<Record<'a>>,
}

#[derive(Serialize)]
struct Record<'a> {
    player: &'a str,
    k: usize,
    h: usize,
    pages: usize,
    graph: &'a str,
    ratio: Option<String>,
    /// Present only if the search was stopped, and then null if it found no cycle.
    #[serde(skip_serializing_if = "Option::is_none")]
    at_least: Option<Option<String>>,
    witness: Option<String>,
    additive_constant: Option<String>,
    states: usize,
}

/// The JSON document, with a newline at its end.
pub fn json(solutions: &[Solution], graph: &GraphName) -> String {
    let results = solutions.iter().map(|solution| Record {
        player: &solution.player,
        k: solution.k,
        h: solution.h,
        pages: solution.pages,
        graph: &graph.flag,
        ratio: solution.ratio().map(|ratio| ratio.to_string()),
        at_least: solution.stop.as_ref().map(|_| solution.at_least().map(|it| it.to_string())),
        witness: solution.witness().map(|witness| graph.witness(witness, GraphName::plain)),
        additive_constant: solution.additive_constant().map(|constant| constant.to_string()),
        states: solution.states,
    });
    let document = Document { format: 1, results: results.collect() };
    serde_json::to_string_pretty(&document).expect("strings and numbers can be written") + "\n"
}
