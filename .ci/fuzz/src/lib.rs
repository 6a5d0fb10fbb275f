//! What every fuzz target does with its text.

use nemesis_scenarios::{Changes, Scenario, Watch};
use std::path::Path;

/// Loads a scenario and, if it is small, plays a little of it. A refusal must be fit to print.
pub fn try_scenario(text: &str, folder: &Path) {
    let changes =
        Changes { rounds: Some("40".into()), trials: Some("1".into()), ..Changes::default() };
    let played = Scenario::parse(nemesis_games::GAMES, text, &folder.join("fuzz.ron"), &changes)
        .and_then(|scenario| {
            let is_small =
                scenario.plan.labels().iter().all(|label| label.k.is_some_and(|k| k < 100));
            if is_small && scenario.plan.labels().len() < 30 {
                scenario.steps(0, 10)?;
                for outcome in scenario.play(&Watch::default())?.outcomes {
                    assert!(outcome.total().ratio.is_none_or(f64::is_finite));
                }
            }
            Ok(())
        });
    if let Err(error) = played {
        let message = error.to_string();
        assert!(message.starts_with("error: ") && message.len() < 40_000);
        assert!(message.chars().all(|c| c == '\n' || !c.is_control()));
    }
}
