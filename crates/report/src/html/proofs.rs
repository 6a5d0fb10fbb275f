//! The hand-out's ledgers: one fold for each match, with the first of each proof open.

use super::{note, typeset};
use crate::ledger::{breaks, by_proof, in_full, outcome, verdict, word};
use crate::phrases;
use crate::svg::legible;
use maud::{Markup, html};
use nemesis_engine::ledger::{Ledger, Line, Standing};
use nemesis_matches::results::Results;
use nemesis_scenarios::handout::{Proofs, Proved, Replays};
use nemesis_syntax::words::counted;

pub(super) fn section(proofs: &Proofs, replays: &Replays, results: &Results) -> Markup {
    html! {
        @for ledgers in by_proof(proofs) {
            h3 { (typeset(ledgers[0].ledger.proof.theorem)) }
            @for (index, proved) in ledgers.iter().enumerate() { (fold(proved, replays, results, index == 0)) }
        }
        @if let Some(text) = &proofs.note { (note(text)) }
    }
}

fn fold(
    Proved { label, extent, ledger }: &Proved,
    replays: &Replays,
    results: &Results,
    is_open: bool,
) -> Markup {
    let replay = replays.matches.iter().position(|replay| replay.label == *label);
    let replay = replay.map(|index| (index, replays.matches[index].scenes.len()));
    html! {
        details open[is_open] {
            summary { (typeset(&phrases::which(label, results))) " " span { (outcome(ledger)) } }
            (note(&format!("{}; {extent}", in_full(label))))
            ol.verdicts {
                @for (number, line) in (1..).zip(&ledger.lines) { (step(number, line, replay)) }
            }
            @if !ledger.rows.is_empty() { div.scroll { (table(ledger)) } }
            @for text in &ledger.notes { (note(text)) }
        }
    }
}

/// `replay` is the index of the match's replay and its number of scenes, if it has one.
fn step(number: usize, line: &Line, replay: Option<(usize, usize)>) -> Markup {
    let lit = replay.map(|(index, scenes)| {
        let spans = line.rounds.iter().take_while(|rounds| rounds.start < scenes);
        (
            index,
            spans.map(|rounds| format!("{}-{}", rounds.start, rounds.end - 1)).collect::<Vec<_>>(),
        )
    });
    html! {
        li.holds[line.standing == Standing::Holds].broken[line.standing == Standing::Broken] {
            span.sign { (phrases::mark(verdict(line.standing))) }
            span {
                span.claim { (number) ". " (typeset(&line.claim)) }
                span.because { (typeset(&line.because)) }
                span.note { (word(line.standing)) ": " (typeset(&line.evidence)) }
                @if let Some((index, spans)) = lit.filter(|(_, spans)| !spans.is_empty()) {
                    button.light type="button" hidden data-match=(index) data-rounds=(spans.join(" ")) {
                        "Show its rounds"
                    }
                }
            }
        }
    }
}

fn table(ledger: &Ledger) -> Markup {
    html! {
        table {
            tr { @for heading in &ledger.columns { th { (typeset(heading)) } } th {} }
            @for row in &ledger.rows {
                @if row.skipped > 0 {
                    tr { td.gap colspan=(row.cells.len() + 1) { (counted(row.skipped as u64, "row")) " left out" } }
                }
                tr.broken[!row.broken.is_empty()] {
                    @for cell in &row.cells { td { (legible(cell)) } }
                    td.text { @if row.broken.is_empty() { "✓" } @else { (breaks(row)) } }
                }
            }
        }
    }
}
