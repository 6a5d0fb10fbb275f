//! The answer to an exercise, as rows that every format lays out in its own way.

use crate::phrases;
use nemesis_matches::results::{Exercise, Expectation, Outcome, Results, Verdict};
use nemesis_syntax::words::{clipped, counted};

/// A longer fraction is left to the exports.
const LONGEST_FRACTION: usize = 21;
/// The requests are cut after this many characters.
const LONGEST_LIST: usize = 300;

/// The counts of each player, and of the optimum.
pub struct ExerciseTable {
    /// "20 requests for 6 pages, k = 3, cold faults counted".
    pub facts: String,
    /// The first requests as they were read, after their file if they have one.
    pub requests: String,
    /// Each column's heading, and whether it holds numbers.
    pub columns: Vec<(String, bool)>,
    /// The column to leave out if the table is too wide: the fault rate, which the hit rate
    /// implies.
    pub spare_column: Option<usize>,
    /// One cell for each column.
    pub rows: Vec<Vec<String>>,
    /// The worst verdict on each row's match.
    pub verdicts: Vec<Option<Verdict>>,
    /// What stands under the table.
    pub legend: Option<String>,
}

/// What one side pays in one match.
struct CostRow<'a> {
    name: String,
    outcome: &'a Outcome,
    cost: f64,
    /// The cost as it is shown.
    shown: String,
    is_played: bool,
}

impl ExerciseTable {
    /// `None` unless the run is an exercise.
    pub fn of(results: &Results) -> Option<Self> {
        let (exercise, first) = (results.exercise.as_ref()?, results.outcomes.first()?);
        let is_swept = |name: &str| results.swept.iter().any(|swept| swept == name);
        let rows = rows(results);
        let (paid, free) = (results.terms.cost, exercise.free_round);
        let rounds = first.total().rounds as f64;
        let percent = |count: f64| format!("{:.2}%", 100.0 * count / rounds);

        let (mut columns, mut cells) = (Vec::new(), vec![Vec::new(); rows.len()]);
        let mut column = |heading: &str, cell: &dyn Fn(&CostRow<'_>) -> String| {
            if rows.iter().any(|row| !cell(row).is_empty()) {
                columns.push((heading.to_owned(), !columns.is_empty()));
                cells.iter_mut().zip(&rows).for_each(|(cells, row)| cells.push(cell(row)));
            }
        };
        column("player", &|row| row.name.clone());
        for name in &results.swept {
            column(name, &|row| {
                row.outcome.label.value(name).map(phrases::cost).unwrap_or_default()
            });
        }
        column(paid, &|row| row.shown.clone());
        column(&format!("{free}s"), &|row| phrases::cost(rounds - row.cost));
        column(&format!("{free} rate"), &|row| percent(rounds - row.cost));
        let second_rate = format!("{} rate", exercise.paid_round);
        column(&second_rate, &|row| percent(row.cost));
        column("ratio", &|row| match row.outcome.total().adversary_cost {
            0.0 => "-".into(),
            optimum => phrases::ratio(row.cost / optimum),
        });
        column("limit", &|row| {
            let limit =
                row.outcome.limit.filter(|_| row.is_played && rounds > Exercise::SHORT as f64);
            limit.as_ref().map(phrases::limit).unwrap_or_default()
        });

        let mut facts = vec![counted(first.total().rounds, "request")];
        facts.extend(phrases::values(&first.label, |name| {
            !is_swept(name) && (name != "h" || !is_swept("k"))
        }));
        let pages =
            first.items.filter(|_| results.outcomes.iter().all(|it| it.items == first.items));
        facts.extend(pages.map(|pages| counted(pages as u64, results.terms.item)));
        facts.extend(results.terms.start.clone());
        let verdict = |row: &CostRow<'_>| {
            row.outcome.claims.iter().map(|claim| claim.verdict).max().filter(|_| row.is_played)
        };
        Some(Self {
            facts: facts.join(", "),
            requests: requests(exercise, first),
            spare_column: columns.iter().position(|(heading, _)| *heading == second_rate),
            columns,
            rows: cells,
            verdicts: rows.iter().map(verdict).collect(),
            legend: legend(results),
        })
    }
}

/// Each player, with its expectation under it, and then the optimum at each size.
fn rows(results: &Results) -> Vec<CostRow<'_>> {
    let row = |name: &str, outcome, cost| CostRow {
        name: name.into(),
        outcome,
        cost,
        shown: phrases::cost(cost),
        is_played: false,
    };
    let mut rows = Vec::new();
    for outcome in &results.outcomes {
        let played = row(&clipped(&outcome.label.player, 30), outcome, outcome.total().online_cost);
        rows.push(CostRow { is_played: true, ..played });
        rows.extend(outcome.expectation.as_ref().map(|expected| CostRow {
            shown: fraction(expected),
            ..row("  expected", outcome, expected.value())
        }));
    }
    let mut sizes = std::collections::BTreeSet::new();
    let firsts =
        results.outcomes.iter().filter(|it| sizes.insert((it.label.size("k"), it.label.size("h"))));
    rows.extend(firsts.map(|outcome| row("optimum", outcome, outcome.total().adversary_cost)));
    rows
}

/// "37/6 ≈ 6.167".
fn fraction(expected: &Expectation) -> String {
    let (value, decimal) = (expected.value(), phrases::cost(expected.value()));
    let Some(fraction) = expected.fraction() else { return format!("≈ {decimal}") };
    let sign = if decimal.parse() == Ok(value) { "=" } else { "≈" };
    match fraction.len() {
        _ if !fraction.contains('/') => decimal,
        ..=LONGEST_FRACTION => format!("{fraction} {sign} {decimal}"),
        _ => format!("≈ {decimal}"),
    }
}

fn requests(exercise: &Exercise, first: &Outcome) -> String {
    let mut length = 0;
    let fits = |request: &&String| {
        length += request.chars().count() + 1;
        length <= LONGEST_LIST
    };
    let played = exercise.requests.iter().take(first.total().rounds as usize);
    let shown: Vec<&str> = played.take_while(fits).map(String::as_str).collect();
    let more = if (shown.len() as u64) < first.total().rounds { " …" } else { "" };
    let file = exercise.is_from_file.then(|| clipped(&first.label.strategy, LONGEST_LIST) + ": ");
    format!("{}{}{more}", file.unwrap_or_default(), shown.join(" "))
}

/// Says what the rows of a randomized player are, and what a limit is.
fn legend(results: &Results) -> Option<String> {
    let (seed, first) = (results.seed, results.outcomes.first()?);
    let expectations = results.outcomes.iter().filter_map(|it| it.expectation.as_ref());
    let longest = expectations.map(|it| it.fraction().map_or(0, |fraction| fraction.len())).max();
    let own_row = match first.trials {
        1 => "With coins, a player's row is one toss".into(),
        trials => format!("A player's row is the mean of {}", counted(trials, "trial")),
    };
    let has_limits = results.outcomes.iter().any(|outcome| outcome.limit.is_some());
    let sentences = [
        match longest {
            Some(_) => Some(format!("{own_row} (seed {seed}); its expectation is exact.")),
            None if first.trials > 1 => Some(format!("{own_row} (seed {seed}).")),
            None if results.outcomes.iter().any(|outcome| outcome.is_random) => {
                Some(format!("{own_row} (seed {seed}); `--trials` gives a mean."))
            }
            None => None,
        },
        (longest > Some(LONGEST_FRACTION))
            .then(|| "`--format json` has the whole fraction.".into()),
        (has_limits && first.total().rounds > Exercise::SHORT)
            .then(|| "The limit leaves out the warm-up; ± is its 95% interval.".into()),
    ];
    Some(sentences.into_iter().flatten().collect::<Vec<_>>().join(" ")).filter(|it| !it.is_empty())
}
