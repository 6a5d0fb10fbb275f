//! The hand-out's replay: its controls, and the scenes that `replay.js` steps through.

use super::{note, scene};
use crate::ledger::in_full;
use crate::phrases;
use crate::svg::legible;
use maud::{Markup, PreEscaped, html};
use nemesis_matches::results::Results;
use nemesis_scenarios::handout::{Replay, Replays};
use serde_json::{Value, json};
use std::collections::HashMap;

const KEYS: &str = "Keys: → and ← step, Home and End jump, P plays or pauses, and N shows the future of fixed requests.";

pub(super) fn section(replays: &Replays, results: &Results) -> Markup {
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
                    button #future type="button" aria-pressed="false" { "Future" }
                    input #slider type="range" min="0" aria-label="Round";
                }
                div aria-live="polite" { p #round {} p #lit {} div #stage {} }
                p.note { span #note {} " " (KEYS) }
            }
            // With no "<" left in it, nothing in the data can end its element.
            script #recorded type="application/json" { (PreEscaped(recorded(replays).replace('<', "\\u003c"))) }
            script type="module" { (PreEscaped(scene::script())) (PreEscaped(include_str!("replay.js"))) }
        }
        @if let Some(text) = &replays.note { (note(text)) }
    }
}

/// A JSON list of values, in which a list or an object holds the indices of its parts. The last is
/// the list of replays. One round's scene is much like the next, so most parts are shared.
fn recorded(replays: &Replays) -> String {
    let mut parts = SharedParts::default();
    let replay = |replay: &Replay| {
        let [scenes, with_future] = [&replay.scenes, &replay.with_future].map(|scenes| {
            let all = scenes.iter().map(|scene| parts.add(json!(scene))).collect();
            parts.keep(all)
        });
        let [pairing, extent] =
            [in_full(&replay.label), replay.extent.clone()].map(|it| parts.add(it.into()));
        parts.keep(json!({"pairing": pairing, "extent": extent, "scenes": scenes, "withFuture": with_future}))
    };
    let all: Value = replays.matches.iter().map(replay).collect();
    parts.texts.push(all.to_string());
    format!("[{}]", parts.texts.join(","))
}

#[derive(Default)]
struct SharedParts {
    texts: Vec<String>,
    indices: HashMap<String, usize>,
}

impl SharedParts {
    /// The index of `value`, after those of all its parts.
    fn add(&mut self, value: Value) -> usize {
        let flat = match value {
            Value::Array(items) => items.into_iter().map(|item| self.add(item)).collect(),
            Value::Object(fields) => {
                fields.into_iter().map(|(key, it)| (key, self.add(it))).collect()
            }
            Value::String(text) => legible(&text).into(),
            plain => plain,
        };
        self.keep(flat)
    }

    fn keep(&mut self, flat: Value) -> usize {
        *self.indices.entry(flat.to_string()).or_insert_with_key(|text| {
            self.texts.push(text.clone());
            self.texts.len() - 1
        })
    }
}
