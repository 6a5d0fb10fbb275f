//! Solutions for programs.

use nemesis_engine::Refusal;
use nemesis_scenarios::solve::{Question, SettingValue, Solution, Solutions};
use serde_json::{Map, Value, json};

/// The JSON document, with a newline at its end.
pub fn json(solutions: &Solutions) -> String {
    let results: Vec<_> = solutions.solved.iter().flat_map(records).collect();
    let mut document = json!({"format": 1, "results": results});
    if !solutions.refused.is_empty() {
        document["refused"] = solutions.refused.iter().flat_map(refusals).collect();
    }
    if solutions.unfinished > 0 {
        document["partial"] = true.into();
    }
    format!("{document:#}\n")
}

fn refusals((question, refusal): &(Question, Refusal)) -> impl Iterator<Item = Value> {
    question.points.iter().map(|point| {
        let point: Map<_, _> = point.iter().map(|(name, it)| (name.clone(), number(*it))).collect();
        let (player, against) = (&question.player, question.against.to_string());
        json!({"player": player, "against": against, "point": point, "reason": refusal.reason})
    })
}

/// A whole number has no decimal point.
fn number(value: f64) -> Value {
    if value == (value as i64) as f64 { json!(value as i64) } else { json!(value) }
}

/// One record for each point of the sweep that asks the question.
fn records(Solution { question, bounds }: &Solution) -> impl Iterator<Item = Map<String, Value>> {
    let mut record = Map::new();
    let mut put = |key: &str, value: Value| _ = record.insert(key.to_owned(), value);
    put("player", question.player.clone().into());
    put("against", question.against.to_string().into());
    put("versus", question.versus.clone().into());
    // The format has this key in every game. A game that gives it a meaning sets it below.
    put("epsilon", Value::Null);
    for (key, setting) in &question.settings {
        match setting {
            SettingValue::Number(value) => put(key, number(*value)),
            SettingValue::Word(word) => put(key, json!(word)),
        }
    }
    put("ratio", written(bounds.ratio()));
    if bounds.stop.is_some() {
        put("at_least", written(bounds.at_least()));
        put("at_most", written(bounds.at_most()));
    }
    let sequence = bounds.lower.as_ref().and_then(|lower| lower.sequence.as_ref());
    put("witness", written(sequence.map(|sequence| &sequence.pattern)));
    put("additive_constant", written(bounds.upper.as_ref().map(|upper| &upper.constant)));
    put("states", bounds.states.into());
    question.points.iter().map(move |point| {
        let mut record = record.clone();
        point.iter().for_each(|(name, value)| _ = record.entry(name).or_insert(number(*value)));
        record
    })
}

fn written(value: Option<&impl ToString>) -> Value {
    value.map(ToString::to_string).into()
}
