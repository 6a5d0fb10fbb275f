//! Solutions for programs.

use nemesis_scenarios::solve::{RefusedQuestion, Solutions};
use nemesis_solver::{SettingValue, Solution};
use serde_json::{Map, Value, json};

/// The JSON document, with a newline at its end.
pub fn json(solutions: &Solutions) -> String {
    let results: Vec<_> = solutions.solved.iter().map(record).collect();
    let mut document = json!({"format": 1, "results": results});
    if !solutions.refused.is_empty() {
        document["refused"] = solutions.refused.iter().map(refusal).collect();
    }
    format!("{document:#}\n")
}

fn refusal(RefusedQuestion { player, against, point, refusal }: &RefusedQuestion) -> Value {
    let point: Map<_, _> = point.iter().map(|(name, it)| (name.clone(), number(*it))).collect();
    json!({"player": player, "against": against.to_string(), "point": point, "reason": refusal.reason})
}

/// A whole number has no decimal point.
fn number(value: f64) -> Value {
    if value == (value as i64) as f64 { json!(value as i64) } else { json!(value) }
}

fn record(solution @ Solution { bounds, .. }: &Solution) -> Map<String, Value> {
    let mut record = Map::new();
    let mut put = |key: &str, value: Value| _ = record.insert(key.to_owned(), value);
    put("player", solution.player.clone().into());
    for (key, setting) in &solution.settings {
        match setting {
            SettingValue::Number(value) => put(key, number(*value)),
            SettingValue::Word(word) => put(key, json!(word)),
        }
    }
    put("against", solution.against.to_string().into());
    put("versus", solution.versus.clone().into());
    put("epsilon", written(solution.epsilon.as_ref()));
    put("ratio", written(bounds.ratio()));
    if bounds.stop.is_some() {
        put("at_least", written(bounds.at_least()));
        put("at_most", written(bounds.at_most()));
    }
    let sequence = bounds.lower.as_ref().and_then(|lower| lower.sequence.as_ref());
    put("witness", written(sequence.map(|sequence| &sequence.pattern)));
    put("additive_constant", written(bounds.upper.as_ref().map(|upper| &upper.constant)));
    put("states", bounds.states.into());
    record
}

fn written(value: Option<&impl ToString>) -> Value {
    value.map(ToString::to_string).into()
}
