//! The hand-out's ledgers: one fold for each match, with the first of each proof open.

use super::{judged, note};
use crate::ledger::{breaks, by_proof, in_full, outcome, verdict, word};
use crate::phrases;
use crate::svg::legible;
use maud::{Markup, html};
use nemesis_engine::ledger::Ledger;
use nemesis_scenarios::handout::{Proofs, Proved};
use nemesis_scenarios::results::Results;
use nemesis_scenarios::words::counted;

pub(super) fn section(proofs: &Proofs, results: &Results) -> Markup {
    html! {
        @for ledgers in by_proof(proofs) {
            h3 { (ledgers[0].ledger.proof.theorem) }
            @for (index, proved) in ledgers.iter().enumerate() { (fold(proved, results, index == 0)) }
        }
        @if let Some(text) = &proofs.note { (note(text)) }
    }
}

fn fold(Proved { label, extent, ledger }: &Proved, results: &Results, is_open: bool) -> Markup {
    html! {
        details open[is_open] {
            summary { (legible(&phrases::which(label, results))) " " span { (outcome(ledger)) } }
            (note(&format!("{}; {extent}", in_full(label))))
            ol.verdicts {
                @for (number, line) in (1..).zip(&ledger.lines) {
                    @let finding = format!("{}: {}", word(line.standing), line.evidence);
                    (judged(verdict(line.standing), &format!("{number}. {}", line.claim), &[finding]))
                }
            }
            @if !ledger.rows.is_empty() { div.scroll { (table(ledger)) } }
            @for text in &ledger.notes { (note(text)) }
        }
    }
}

fn table(ledger: &Ledger) -> Markup {
    html! {
        table {
            tr { @for heading in &ledger.columns { th { (heading) } } th {} }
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
