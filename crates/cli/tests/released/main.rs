//! What a release gave, every later one gives.
//!
//! `scenarios/` holds the first release's bundled files, `saved/` games that its live view saved,
//! and `written/` files as its users wrote them. `494fd5d/` holds what that release added or changed.
//! Never edit them. `pins/` lists commands, with the exit status and the JSON or CSV that the
//! release gave. The longest runs are cut short by a flag, and after a run's first result only the
//! costs, limits and verdicts are kept. `"*"` stands for wording, which must be there but may
//! change. Keys, columns and points of a series may be added.
//!
//! Change a pinned value only to correct a wrong result, and say why in the commit.

use serde_json::Value;
use std::path::Path;
use std::process::Command;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released");
const ANY_WORDING: &str = "*";

#[test]
fn released_scenarios_give_the_same_results() {
    assert_pins_hold("scenarios.json");
    assert_pins_hold("494fd5d_scenarios.json");
}

/// Links name the bundled scenarios, so one whose text has changed must still play the same game.
#[test]
fn bundled_scenarios_keep_their_games() {
    let mut broken = Vec::new();
    for mut pin in [pins("scenarios.json"), pins("494fd5d_scenarios.json")].concat() {
        let line = pin["run"].as_str().unwrap().to_owned();
        let Some(path) = line.strip_prefix("play ").and_then(|rest| rest.split(' ').next()) else {
            continue;
        };
        let name = path.rsplit('/').next().unwrap();
        let stored = [format!("494fd5d/scenarios/{name}"), format!("scenarios/{name}")];
        let latest = stored.iter().find(|path| Path::new(FOLDER).join(path).exists()).unwrap();
        let text = std::fs::read_to_string(Path::new(FOLDER).join(latest)).unwrap();
        if latest == path && nemesis_scenarios::Bundled::named(name).unwrap().text != text {
            pin["run"] = line.replace(path, name).into();
            broken.extend(replay(&pin));
        }
    }
    assert!(broken.is_empty(), "{}", broken.join("\n"));
}

#[test]
fn saved_games_replay() {
    assert_pins_hold("saved.json");
    assert_pins_hold("494fd5d_saved.json");
}

#[test]
fn flags_exports_and_exit_statuses_stay() {
    assert_pins_hold("exports.json");
}

#[test]
fn solve_gives_the_same_answers() {
    assert_pins_hold("solve.json");
}

#[test]
fn a_lost_key_or_a_changed_number_is_noticed_and_an_addition_is_not() {
    let pinned = serde_json::json!({"cost": 3, "why": "*", "series": [{"rounds": 2, "cost": 1}]});
    let count = |now: &str| differences("", &pinned, &serde_json::from_str(now).unwrap()).len();
    let series = r#""series": [{"rounds": 1, "cost": 0}, {"rounds": 2, "cost": 1}]"#;
    assert_eq!(count(&format!(r#"{{"cost": 3.0, "why": "so", "new": 1, {series}}}"#)), 0);
    assert_eq!(count(&format!(r#"{{"cost": 3.001, {series}}}"#)), 2);
    assert_eq!(count(r#"{"cost": 3, "why": "so", "series": []}"#), 1);
}

fn pins(file: &str) -> Vec<Value> {
    let text = std::fs::read_to_string(Path::new(FOLDER).join("pins").join(file)).unwrap();
    serde_json::from_str(&text).unwrap()
}

fn assert_pins_hold(file: &str) {
    let broken: Vec<String> = pins(file).iter().flat_map(replay).collect();
    assert!(broken.is_empty(), "tests/released/pins/{file}:\n{}", broken.join("\n"));
}

/// Runs a pin's command, and lists where the outcome departs from the pin.
fn replay(pin: &Value) -> Vec<String> {
    let line = pin["run"].as_str().unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_nemesis"))
        .args(shlex::split(line).unwrap())
        .current_dir(FOLDER)
        .output()
        .unwrap();
    let mut now = serde_json::json!({"run": line, "status": output.status.code()});
    if let Ok(json) = serde_json::from_slice(&output.stdout) {
        now["json"] = json;
    } else if let Some(columns) = pin["csv"][0].as_array() {
        now["csv"] = leading_columns(&output.stdout, columns.len());
    }
    let mut found = differences(&format!("`{line}` "), pin, &now);
    if !found.is_empty() && !output.stderr.is_empty() {
        found.push(String::from_utf8_lossy(&output.stderr).into_owned());
    }
    found
}

/// New columns go at the end, so that a program may find the old ones by position.
fn leading_columns(csv: &[u8], count: usize) -> Value {
    let reader = csv::ReaderBuilder::new().has_headers(false).from_reader(csv);
    reader.into_records().map(|row| row.unwrap().iter().take(count).collect::<Value>()).collect()
}

fn differences(place: &str, pinned: &Value, now: &Value) -> Vec<String> {
    match (pinned, now) {
        (Value::Object(pinned), Value::Object(now)) => {
            let compare = |(key, pinned): (&String, &Value)| match now.get(key) {
                Some(now) => differences(&format!("{place}.{key}"), pinned, now),
                None => vec![format!("{place}.{key} is gone")],
            };
            pinned.iter().flat_map(compare).collect()
        }
        (Value::Array(pinned), Value::Array(now)) if place.ends_with(".series") => {
            let compare = |point: &Value| {
                let same_round = now.iter().find(|now| now["rounds"] == point["rounds"]);
                differences(&format!("{place}[]"), point, same_round.unwrap_or(&Value::Null))
            };
            pinned.iter().flat_map(compare).collect()
        }
        (Value::Array(pinned), Value::Array(now)) if pinned.len() == now.len() => {
            let compare = |at| differences(&format!("{place}[{at}]"), &pinned[at], &now[at]);
            (0..pinned.len()).flat_map(compare).collect()
        }
        _ if pinned == ANY_WORDING || pinned == now || same_number(pinned, now) => Vec::new(),
        _ => vec![format!("{place} was {pinned}, and is {now}")],
    }
}

/// Fractions are pinned to nine digits. In CSV a number is text.
fn same_number(pinned: &Value, now: &Value) -> bool {
    let number = |value: &Value| value.as_f64().or_else(|| value.as_str()?.parse().ok());
    let close = |(pinned, now): (f64, f64)| (pinned - now).abs() <= 1e-8 * pinned.abs();
    pinned.is_string() == now.is_string() && number(pinned).zip(number(now)).is_some_and(close)
}
