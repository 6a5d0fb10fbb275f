//! The facts of each round, as the table and the grid of `--steps`.

use crate::scene::{Cell, RequestColumn, Strip, Tone};
use nemesis_engine::Side;
use nemesis_matches::results::Label;
use nemesis_syntax::words::grouped;

/// The first rounds of one match, move by move.
#[derive(Clone, Debug)]
pub struct Steps {
    /// Which match it is.
    pub label: Label,
    /// Each column's heading, and whether it holds numbers.
    pub columns: Vec<(String, bool)>,
    /// One cell for each column, in each round, as CSV and JSON have them.
    pub rows: Vec<Vec<String>>,
    /// The same as people read them, with labels where programs get numbers.
    pub shown_rows: Vec<Vec<String>>,
    /// The same with a column for each request, for the player and then its opponent, in a game
    /// that has such a grid.
    pub grids: Option<[Strip; 2]>,
    /// The totals, and what a reader should know.
    pub notes: Vec<String>,
}

/// One thing that `--steps` says of a round: a column of its table, and some rows of its grid.
#[derive(Clone, Debug)]
pub struct Fact {
    heading: &'static str,
    text: String,
    /// What CSV and JSON have, if that is not `text`.
    exported: Option<String>,
    is_number: bool,
    side: Side,
    grid: Option<(&'static str, Vec<Cell>)>,
}

impl Fact {
    /// Some words about `side`.
    pub fn new(side: Side, heading: &'static str, text: impl Into<String>) -> Self {
        Self { heading, text: text.into(), exported: None, is_number: false, side, grid: None }
    }

    /// A number about `side`.
    pub fn number(side: Side, heading: &'static str, text: impl Into<String>) -> Self {
        Self { is_number: true, ..Self::new(side, heading, text) }
    }

    /// CSV and JSON have this `text` instead.
    pub fn exported_as(self, text: String) -> Self {
        Self { exported: Some(text), ..self }
    }

    /// In the grid it is these `cells`, one under another, and has this `name`. A game that
    /// draws no fact has no grid.
    pub fn drawn_as(self, name: &'static str, cells: Vec<Cell>) -> Self {
        Self { grid: Some((name, cells)), ..self }
    }
}

/// Adds a round to `steps`. Every round has the same facts, in the same order.
pub(super) fn add_round(
    steps: &mut Steps,
    request: RequestColumn,
    exported_request: String,
    facts: Vec<Fact>,
) {
    if steps.columns.is_empty() {
        let own = facts.iter().map(|fact| (fact.heading.into(), fact.is_number));
        steps.columns = [("round".into(), true), ("request".into(), true)].into();
        steps.columns.extend(own);
        steps.grids = facts.iter().any(|fact| fact.grid.is_some()).then(Default::default);
    }
    let round = if request.round == 0 { String::new() } else { grouped(request.round as u64) };
    let texts = facts.iter().map(|fact| fact.text.clone());
    steps.shown_rows.push([round.clone(), request.text.clone()].into_iter().chain(texts).collect());
    let exported = facts.iter().map(|fact| fact.exported.as_ref().unwrap_or(&fact.text).clone());
    steps.rows.push([round, exported_request].into_iter().chain(exported).collect());

    let sides = [Side::Player, Side::Adversary];
    for (Strip { rows, requests, .. }, side) in steps.grids.iter_mut().flatten().zip(sides) {
        let mut marks = Vec::new();
        rows.clear();
        // What a game draws for the grid comes last in its facts, and first in a textbook.
        let (drawn, plain): (Vec<_>, Vec<_>) =
            facts.iter().filter(|fact| fact.side == side).partition(|fact| fact.grid.is_some());
        for fact in drawn.into_iter().rev().chain(plain) {
            let as_it_is = || (fact.heading, vec![Cell::new(&fact.text, Tone::Plain)]);
            let (name, cells) = fact.grid.clone().unwrap_or_else(as_it_is);
            rows.extend((0..cells.len()).map(|row| if row == 0 { name } else { "" }.to_owned()));
            marks.extend(cells);
        }
        requests.push(RequestColumn { marks, ..request.clone() });
    }
}
