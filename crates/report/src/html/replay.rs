//! The hand-out's replay: its controls, and the recorded moves that `replay.js` steps through.

use super::note;
use crate::ledger::in_full;
use crate::phrases;
use crate::svg::legible;
use maud::{Markup, PreEscaped, html};
use nemesis_scenarios::handout::{Board, Move, Replay, Replays, Round};
use nemesis_scenarios::results::Results;
use serde_json::{Value, json};

const KEYS: &str = "Keys: → and ← step, Home and End jump, and P plays or pauses.";

pub(super) fn section(replays: &Replays, results: &Results) -> Markup {
    let recorded = Value::from_iter(replays.matches.iter().map(recorded)).to_string();
    html! {
        @if !replays.matches.is_empty() {
            noscript { (note("The replay needs JavaScript.")) }
            div #replayer hidden {
                select #match aria-label="Match" hidden[replays.matches.len() == 1] {
                    @for replay in &replays.matches { option { (legible(&phrases::which(&replay.label, results))) } }
                }
                p.note #pairing {}
                div #controls {
                    button #first type="button" { "Start" }
                    button #back type="button" { "← Back" }
                    button #next type="button" { "Next →" }
                    button #last type="button" { "End" }
                    button #play type="button" { "Play" }
                    input #slider type="range" min="0" aria-label="Round";
                }
                div #stage aria-live="polite" { p #round {} p #words {} ol #requests {} div #boards {} }
                p.note { span #note {} " " (KEYS) }
            }
            // With no "<" left in it, nothing in the data can end its element.
            script #recorded type="application/json" { (PreEscaped(recorded.replace('<', "\\u003c"))) }
            script { (PreEscaped(include_str!("replay.js"))) }
        }
        @for text in &replays.notes { (note(text)) }
    }
}

fn recorded(replay: &Replay) -> Value {
    let texts = |texts: &[String]| Value::from_iter(texts.iter().map(|text| legible(text)));
    let board =
        |board: &Board| json!({"title": legible(&board.title), "start": texts(&board.start)});
    let moved = |moved: &Move| {
        let cells =
            Value::from_iter(moved.cells.iter().map(|(place, text)| json!([place, legible(text)])));
        json!({"cells": cells, "pays": moved.pays, "cost": phrases::cost(moved.cost), "words": legible(&moved.words)})
    };
    let round = |round: &Round| {
        let (request, words) = (legible(&round.request), legible(&round.words));
        json!({"request": request, "words": words, "phase": round.phase, "moves": round.moves.each_ref().map(moved)})
    };
    json!({
        "pairing": legible(&in_full(&replay.label)),
    "note": legible(&replay.note),
        "unit": replay.unit,
        "edges": texts(&replay.edges),
        "peak": replay.peak,
        "boards": replay.boards.each_ref().map(board),
        "rounds": Value::from_iter(replay.rounds.iter().map(round)),
    })
}
