//! The JSON export. Its keys are promised: add to them, and never rename or remove one.

use nemesis_matches::results::{Judged, Outcome, Point, Results};
use nemesis_replay::Steps;
use serde_json::{Map, Value, json};

/// The results, with the `steps` of one match if they were asked for.
pub fn json(results: &Results, steps: Option<&Steps>) -> String {
    let mut document = json!({
        "format": 1,
        "title": results.title,
        "seed": results.seed,
        "ok": results.ok(),
        "partial": results.unfinished > 0,
        "results": results.outcomes.iter().map(outcome).collect::<Value>(),
    });
    if let Some(steps) = steps {
        let columns: Vec<_> = steps.columns.iter().map(|(heading, _)| heading).collect();
        document["steps"] = json!({"columns": columns, "rows": steps.rows, "notes": steps.notes});
    }
    // JSON allows these controls in a string as they are, but a terminal would obey them.
    let is_raw_control = |c: char| matches!(c, '\u{7f}'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let mut text = String::new();
    for c in format!("{document:#}\n").chars() {
        match is_raw_control(c) {
            true => text.push_str(&format!("\\u{:04x}", u32::from(c))),
            false => text.push(c),
        }
    }
    text
}

fn outcome(outcome: &Outcome) -> Value {
    let label = &outcome.label;
    let params: Map<_, _> =
        label.params.iter().map(|(name, value)| (name.clone(), number(*value))).collect();
    let mut object = json!({
        "player": label.player,
        "adversary": label.adversary,
        "k": label.size("k"),
        "h": label.size("h"),
        "pages": outcome.items,
        "params": params,
        "rounds": outcome.total().rounds,
        "trials": outcome.trials,
        "series": outcome.series.iter().map(|at| Value::from(point(at))).collect::<Value>(),
    });
    for (key, value) in point(outcome.total()) {
        object[key] = value;
    }
    let limit = outcome
        .limit
        .map(|limit| json!({"estimate": limit.estimate, "low": limit.low, "high": limit.high}));
    object["limit"] = limit.into();
    object["claims"] = outcome.claims.iter().map(claim).collect();
    object["notes"] = outcome.notes.clone().into();
    object["hits"] = outcome.free_rounds.map(number).into();
    object["hit_rate"] = outcome.free_share().into();
    object["optimum_hits"] = outcome.optimum_free_rounds().map(number).into();
    object["optimum_hit_rate"] = outcome.optimum_free_share().into();
    let expectation = outcome.expectation.as_ref();
    object["expected_cost"] = expectation.map(|it| number(it.value())).into();
    object["expected_fraction"] = expectation.and_then(|it| it.fraction()).into();
    object
}

fn point(point: &Point) -> Map<String, Value> {
    let costs = [
        ("rounds", point.rounds.into()),
        ("online_cost", number(point.online_cost)),
        ("adversary_cost", number(point.adversary_cost)),
        ("ratio", point.ratio.into()),
    ];
    let bounds = point
        .bounds
        .iter()
        .flat_map(|bounds| [("optimum_bounds", bounds.optimum), ("ratio_bounds", bounds.ratio)]);
    let bounds = bounds.map(|(key, range)| (key, json!({"low": range.low, "high": range.high})));
    costs.into_iter().chain(bounds).map(|(key, value)| (key.to_owned(), value)).collect()
}

fn claim(claim: &Judged) -> Value {
    let mut object = json!({"claim": claim.claim, "verdict": claim.verdict.word()});
    if let Some(why) = &claim.why {
        object["why"] = why.as_str().into();
    }
    object
}

/// A whole number has no decimal point.
fn number(value: f64) -> Value {
    if value.fract() == 0.0 && value.abs() < 9e15 { (value as i64).into() } else { value.into() }
}
