//! The hand-out's claims, and its table of matches.

use super::{judged, note, typeset};
use crate::exercise::ExerciseTable;
use crate::phrases::{self, Finding};
use crate::svg::legible;
use maud::{Markup, html};
use nemesis_matches::results::{Judged, Label, Outcome, Results, Verdict};
use nemesis_syntax::words::{clipped, counted, grouped};

/// How many of a claim's matches are named.
const NAMED: usize = 6;

pub(super) fn tables(results: &Results) -> Markup {
    html! {
        @if let Some(answer) = ExerciseTable::of(results) { (exercise(&answer)) }
        @for outcomes in phrases::by_adversary(results) { (matches(outcomes, results)) }
        @for text in phrases::notes(results) { (note(&format!("Note: {text}."))) }
    }
}

fn exercise(answer: &ExerciseTable) -> Markup {
    html! {
        h3 { (typeset(&answer.facts)) }
        (note(&answer.requests))
        div.scroll { table {
            tr { @for (heading, is_number) in &answer.columns { th.text[!is_number] { (legible(heading)) } } }
            @for row in &answer.rows {
                tr { @for (index, cell) in row.iter().enumerate() { td.text[index == 0] { (legible(cell)) } } }
            }
        } }
        @if let Some(legend) = &answer.legend { (note(legend)) }
    }
}

pub(super) fn claims(results: &Results) -> Markup {
    let findings = phrases::findings(results);
    let item = |&Finding { claim, verdict, ref cases }: &Finding<'_>| {
        let statement =
            format!("{claim}: {} in {}", verdict.word(), counted(cases.len() as u64, "match"));
        let case = |(label, claim): &(&Label, &Judged)| {
            let why = claim.why.as_ref().map(|why| format!(": {why}")).unwrap_or_default();
            phrases::which(label, results) + why.as_str()
        };
        let mut named: Vec<String> = cases.iter().take(NAMED).map(case).collect();
        named.extend((cases.len() > NAMED).then(|| format!("and {} more", cases.len() - NAMED)));
        match verdict {
            Verdict::Holds if cases.len() == results.outcomes.len() => {
                judged(verdict, &statement, &[])
            }
            Verdict::Holds => judged(verdict, &statement, &[named.join("; ")]),
            _ => judged(verdict, &statement, &named),
        }
    };
    html! {
        @if !findings.is_empty() {
            h3 { "Claims" }
            ul.verdicts { @for finding in &findings { (item(finding)) } }
        }
    }
}

fn matches(outcomes: &[Outcome], results: &Results) -> Markup {
    let label = &outcomes[0].label;
    let has_limits = outcomes.iter().any(|outcome| outcome.limit.is_some());
    html! {
        h3 { "Against " (legible(&phrases::strategy(label, 200))) }
        (note(&format!("The adversary is {}: it {}.", label.class, phrases::class(label.class))))
        div.scroll { table {
            tr {
                th.text { "player" }
                th.text { "at" }
                th { "ratio" }
                @if has_limits { th { "limit" } }
                th { "rounds" }
                th { (results.terms.cost) }
                th { (phrases::adversary_heading(label.class)) }
                th.text { "claims" }
            }
            @for outcome in outcomes {
                @let (total, verdict) = (outcome.total(), outcome.claims.iter().map(|claim| claim.verdict).max());
                tr.broken[verdict == Some(Verdict::Fails)] {
                    td.text { (legible(&clipped(&outcome.label.player, 40))) }
                    td.text { (typeset(&phrases::values(&outcome.label, |_| true).join(", "))) }
                    td { (phrases::ratio_at(total)) }
                    @if has_limits { td { (outcome.limit.as_ref().map(phrases::limit).unwrap_or_default()) } }
                    td { (grouped(total.rounds)) }
                    td { (phrases::cost(total.online_cost)) }
                    td { (phrases::adversary_cost_at(total)) }
                    td.text { @if let Some(verdict) = verdict { (phrases::mark(verdict)) " " (verdict.word()) } }
                }
            }
        } }
    }
}
