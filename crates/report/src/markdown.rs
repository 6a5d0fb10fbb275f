//! The Markdown export, for lecture notes.

use crate::exercise::ExerciseTable;
use crate::phrases;
use nemesis_matches::results::{Outcome, Results};
use nemesis_replay::Steps;
use nemesis_syntax::words::{counted, grouped, printable};

/// The results, after the `steps` of one match if they were asked for.
pub fn markdown(results: &Results, steps: Option<&Steps>) -> String {
    let mut parts = vec![format!("# {}\n", escaped(&results.title))];
    let lesson = results.lesson.split_whitespace().collect::<Vec<_>>().join(" ");
    parts.extend(
        phrases::partial(results)
            .into_iter()
            .chain([lesson])
            .filter(|text| !text.is_empty())
            .map(paragraph),
    );
    if let Some(steps) = steps {
        parts.push(format!("## {}\n", escaped(&phrases::pairing(&steps.label))));
        parts.push(table(&steps.columns, &steps.shown_rows));
        parts.extend(steps.notes.iter().cloned().map(paragraph));
    }
    if let Some(answer) = ExerciseTable::of(results) {
        parts.push(paragraph(format!("{}: {}", answer.facts, answer.requests)));
        parts.push(table(&answer.columns, &answer.rows));
        parts.extend(answer.legend.map(paragraph));
    }
    for outcomes in phrases::by_adversary(results) {
        let label = &outcomes[0].label;
        parts.push(format!(
            "## Against {} ({})\n",
            escaped(&phrases::strategy(label, 200)),
            label.class
        ));
        parts.push(matches(outcomes, results));
    }
    let trials = results.outcomes.first().map(|outcome| counted(outcome.trials, "trial"));
    let facts = [Some(format!("Seed {}", results.seed)), trials, results.terms.start.clone()];
    let facts = facts.into_iter().flatten().collect::<Vec<_>>().join(", ");
    parts.push(paragraph(format!(
        "{facts}. {}; ± is its 95% interval.",
        phrases::limit_is(results)
    )));
    parts.extend(
        phrases::notes(results).into_iter().map(|note| paragraph(format!("Note: {note}."))),
    );
    parts.join("\n")
}

fn matches(outcomes: &[Outcome], results: &Results) -> String {
    let headings = [
        ("player", false),
        ("at", false),
        ("rounds", true),
        (results.terms.cost, true),
        (phrases::adversary_heading(outcomes[0].label.class), true),
        ("ratio", true),
        ("limit", true),
        ("claims", false),
    ];
    let row = |outcome: &Outcome| {
        let claims = outcome.claims.iter().map(|claim| {
            let why = claim.why.as_ref().map(|why| format!(" ({}: {why})", claim.verdict.word()));
            format!("{} {}{}", phrases::mark(claim.verdict), claim.claim, why.unwrap_or_default())
        });
        let total = outcome.total();
        vec![
            outcome.label.player.clone(),
            phrases::values(&outcome.label, |_| true).join(", "),
            grouped(total.rounds),
            phrases::cost(total.online_cost),
            phrases::adversary_cost_at(total),
            phrases::ratio_at(total),
            outcome.limit.as_ref().map(phrases::limit).unwrap_or_default(),
            claims.collect::<Vec<_>>().join("; "),
        ]
    };
    let columns = headings.map(|(heading, is_number)| (heading.to_owned(), is_number));
    table(&columns, &outcomes.iter().map(row).collect::<Vec<_>>())
}

pub(crate) fn table(columns: &[(String, bool)], rows: &[Vec<String>]) -> String {
    let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
    let headings = line(columns.iter().map(|(heading, _)| escaped(heading)).collect());
    let rules = line(
        columns
            .iter()
            .map(|&(_, is_number)| if is_number { "--:" } else { "---" }.into())
            .collect(),
    );
    let rows = rows.iter().map(|row| line(row.iter().map(|cell| escaped(cell)).collect()));
    [headings, rules].into_iter().chain(rows).collect()
}

/// Text that cannot begin a list or a rule either.
pub(crate) fn paragraph(text: String) -> String {
    let text = escaped(&text);
    let (digits, rest) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(0));
    let guard = if rest.starts_with(['-', '+', '=', '.', ')']) { "\\" } else { "" };
    format!("{digits}{guard}{rest}\n")
}

/// Users' text with nothing left in it that Markdown, or the HTML within Markdown, would act on.
pub(crate) fn escaped(text: &str) -> String {
    let mut safe = String::new();
    for c in printable(text).chars() {
        match c {
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '&' => safe.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '#' | '~' | '$' | '!' | '@' => {
                safe.extend(['\\', c])
            }
            _ => safe.push(c),
        }
    }
    safe.replace("://", "\\://").replace("www.", "www\\.")
}
