//! Players by adversaries: one grid of limits, which fits a small screen.

use super::grid::{self, Column, grid};
use super::targets::target;
use super::{BOLD, PLAIN, WIDTH, paragraph, style_of};
use crate::phrases;
use anstyle::Style;
use nemesis_matches::results::{Outcome, Results};
use nemesis_syntax::words::{clipped, counted};

/// The most characters of a claimed ratio that a cell shows.
const CLAIM_WIDTH: usize = 8;

pub(super) fn tournament(columns: &[&[Outcome]], results: &Results) -> String {
    let names = Vec::from_iter(columns.iter().map(|column| name(column, columns)));
    let players = || {
        let names = columns[0].iter().map(|outcome| clipped(&outcome.label.player, 24));
        Column::words("", vec![String::new(); 3].into_iter().chain(names))
    };
    // Adversaries that do not fit beside the others go into a grid below.
    let mut grids = vec![vec![players()]];
    for (outcomes, name) in columns.iter().zip(&names) {
        let (next, last) = (column(outcomes, name), grids.len() - 1);
        if grid::width(&grids[last]) + grid::width(std::slice::from_ref(&next)) <= WIDTH {
            grids[last].push(next);
        } else {
            grids.push(vec![players(), next]);
        }
    }
    let grids: Vec<String> = grids.into_iter().map(grid).collect();
    let facts = paragraph(&facts(results).join(", "), "", PLAIN);
    [facts, grids.join("\n"), paragraph(&key(columns, &names), "", PLAIN)].concat()
}

/// The strategy without its arguments, and with a number if its class has another of that name.
fn name(own: &[Outcome], columns: &[&[Outcome]]) -> String {
    let bare = |column: &[Outcome]| {
        let label = &column[0].label;
        (label.class, label.strategy.split('(').next().unwrap_or_default().to_owned())
    };
    let namesakes = Vec::from_iter(columns.iter().filter(|column| bare(column) == bare(own)));
    match namesakes.iter().position(|column| std::ptr::eq(**column, own)) {
        Some(place) if namesakes.len() > 1 => format!("{} {}", bare(own).1, place + 1),
        _ => bare(own).1,
    }
}

fn column(outcomes: &[Outcome], name: &str) -> Column {
    let width = |text: fn(&Outcome) -> String| {
        outcomes.iter().map(|outcome| text(outcome).chars().count()).max().unwrap_or(0)
    };
    let (digits, letters) = (width(value), width(claimed));
    let cell = |outcome: &Outcome| -> (String, Style) {
        let Some(verdict) = outcome.claims.iter().map(|claim| claim.verdict).max() else {
            return (format!("{:>digits$}", value(outcome)), PLAIN);
        };
        let mark = phrases::mark(verdict);
        let text = format!("{:>digits$} {mark} {:letters$}", value(outcome), claimed(outcome));
        (text.trim_end().to_owned(), style_of(verdict))
    };
    let class = outcomes[0].label.class.to_string();
    let (above, below) = class.split_at(class.find('-').map_or(0, |hyphen| hyphen + 1));
    let heading =
        [(above, PLAIN), (below, PLAIN), (name, BOLD)].map(|(text, style)| (text.into(), style));
    Column::styled("", heading.into_iter().chain(outcomes.iter().map(cell)))
}

fn value(outcome: &Outcome) -> String {
    match (outcome.limit, outcome.total().ratio) {
        (Some(limit), _) => format!("{:.2}", limit.estimate),
        (None, Some(ratio)) => format!("({ratio:.2})"),
        (None, None) => "-".into(),
    }
}

fn claimed(outcome: &Outcome) -> String {
    let text = target(outcome).map(|it| format!("{}{}", it.relation, it.formula.replace(' ', "")));
    clipped(&text.unwrap_or_default(), CLAIM_WIDTH)
}

/// What all the matches have in common.
fn facts(results: &Results) -> Vec<String> {
    let first = &results.outcomes[0];
    let is_common = |of: fn(&Outcome) -> Option<u64>| {
        of(first).filter(|_| results.outcomes.iter().all(|outcome| of(outcome) == of(first)))
    };
    let mut facts = phrases::values(&first.label, |_| true);
    let items = is_common(|outcome| Some(outcome.items? as u64));
    facts.extend(items.map(|items| counted(items, results.terms.item)));
    facts.extend(is_common(|outcome| Some(outcome.total().rounds)).map(|n| counted(n, "round")));
    facts.extend((first.trials > 1).then(|| counted(first.trials, "trial")));
    let limits = results.outcomes.iter().filter_map(|outcome| outcome.limit);
    // Rounding to two decimals can move a limit by half of the last.
    let half_width = limits.map(|limit| limit.high - limit.estimate + 0.005).fold(0.0, f64::max);
    facts.push(format!("limits within ± {:.2} (95%)", (half_width * 100.0).ceil() / 100.0));
    facts.push(format!("seed {}", results.seed));
    facts
}

/// The arguments that the headings leave out, and what brackets mean.
fn key(columns: &[&[Outcome]], names: &[String]) -> String {
    let in_full = columns.iter().zip(names).filter_map(|(column, name)| {
        let strategy = phrases::strategy(&column[0].label, 60);
        let arguments = strategy.split_once('(')?.1;
        Some(format!("{name} has {}.", arguments.strip_suffix(')').unwrap_or(arguments)))
    });
    let lacks_limit = columns.iter().copied().flatten().any(|outcome| outcome.limit.is_none());
    let brackets =
        lacks_limit.then(|| "Brackets hold the plain ratio of a run with no limit.".into());
    in_full.chain(brackets).collect::<Vec<_>>().join(" ")
}
