//! Many matches against one adversary, a row each.

use super::chart::sparkline;
use super::grid::{Column, grid};
use super::targets::{claimed, target};
use super::{BOLD, PLAIN, paragraph, style_of};
use crate::phrases;
use anstyle::AnsiColor;
use nemesis_matches::results::{Outcome, Results, Verdict};
use nemesis_syntax::words::{clipped, counted, grouped};

pub(super) fn summary(outcomes: &[Outcome], results: &Results) -> String {
    let first = &outcomes[0];
    let cells = |cell: &dyn Fn(&Outcome) -> String| outcomes.iter().map(cell).collect::<Vec<_>>();
    let varies =
        |cell: &dyn Fn(&Outcome) -> String| outcomes.iter().any(|other| cell(other) != cell(first));
    let has_limits = outcomes.iter().any(|outcome| outcome.limit.is_some());

    // A player's name stands once, at the top of its sweep.
    let is_new =
        |row: usize| row == 0 || outcomes[row - 1].label.player != outcomes[row].label.player;
    let players = (0..outcomes.len()).map(|row| {
        if is_new(row) { clipped(&outcomes[row].label.player, 30) } else { String::new() }
    });
    let mut columns = vec![Column::words("player", players)];
    let mut facts = Vec::new();
    let names =
        ["k", "h"].into_iter().chain(first.label.params.iter().map(|(name, _)| name.as_str()));
    for name in names.filter(|&name| {
        name != "h" || outcomes.iter().any(|o| o.label.size("h") != o.label.size("k"))
    }) {
        let value =
            |outcome: &Outcome| outcome.label.value(name).map(phrases::cost).unwrap_or_default();
        match varies(&value) {
            true => columns.push(Column::numbers(name, cells(&value))),
            false => facts.extend(phrases::values(&first.label, |other| other == name)),
        }
    }
    let pages =
        |outcome: &Outcome| outcome.items.map(|pages| grouped(pages as u64)).unwrap_or_default();
    let has_one_spare = |outcome: &Outcome| outcome.items == outcome.label.size("k").map(|k| k + 1);
    match varies(&pages) {
        true if outcomes.iter().all(has_one_spare) => facts.push("k + 1 pages".into()),
        true => columns.push(Column::numbers("pages", cells(&pages)).drop_rank(3)),
        false => facts.extend(first.items.map(|pages| counted(pages as u64, results.terms.item))),
    }
    let rounds = |outcome: &Outcome| grouped(outcome.total().rounds);
    match varies(&rounds) {
        true => columns.push(Column::numbers("rounds", cells(&rounds)).drop_rank(3)),
        false => facts.push(counted(first.total().rounds, "round")),
    }
    facts
        .extend((first.trials > 1).then(|| format!("means of {}", counted(first.trials, "trial"))));
    facts.extend(results.terms.start.clone());

    let costs = if has_limits { 2 } else { 0 };
    let limit = |outcome: &Outcome| outcome.limit.as_ref().map(phrases::limit).unwrap_or_default();
    let verdict = |outcome: &Outcome| outcome.claims.iter().map(|claim| claim.verdict).max();
    let marks = outcomes.iter().map(|outcome| {
        verdict(outcome).map(|v| (phrases::mark(v).into(), style_of(v))).unwrap_or_default()
    });
    columns.extend([
        Column::numbers(results.terms.cost, cells(&|o| phrases::cost(o.total().online_cost)))
            .drop_rank(costs),
        Column::numbers(
            phrases::adversary_heading(first.label.class),
            cells(&|o| phrases::adversary_cost_at(o.total())),
        )
        .drop_rank(costs),
        Column::words("by round", cells(&sparkline))
            .in_style(AnsiColor::Blue.on_default())
            .drop_rank(1),
        Column::numbers("ratio", cells(&|outcome| phrases::ratio_at(outcome.total()))),
        Column::numbers("limit", cells(&limit)).in_style(BOLD),
        Column::words("claimed", cells(&beside_mark)),
        Column::styled("", marks),
    ]);

    let label = &first.label;
    let heading = format!("Against {} ({})", phrases::strategy(label, 52), label.class);
    [paragraph(&heading, "", BOLD), paragraph(&facts.join(", "), "", PLAIN), grid(columns)].concat()
}

/// What the row's mark is about: the claim that does not hold, if there is one.
fn beside_mark(outcome: &Outcome) -> String {
    let worst = outcome.claims.iter().max_by_key(|claim| (claim.verdict, claim.target.is_some()));
    match worst.filter(|claim| claim.verdict != Verdict::Holds && claim.target.is_none()) {
        Some(claim) => clipped(&claim.general, 20),
        None => target(outcome).map(claimed).unwrap_or_default(),
    }
}
