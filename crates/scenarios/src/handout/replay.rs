//! The scenes of each match's first rounds, to be stepped through without knowing any rule.

use super::{each, extent, left_out};
use crate::live::{Purpose, Seating};
use crate::results::Label;
use crate::scene::Scene;
use crate::{Error, Scenario};

/// The most matches that have a replay.
const MOST_MATCHES: usize = 48;

/// A replay has this many rounds, or 3k if that is more, up to the second number.
const ROUNDS: (usize, usize) = (120, 768);

/// The replays of a scenario.
#[derive(Clone, Debug)]
pub struct Replays {
    /// In the order of the matches.
    pub matches: Vec<Replay>,
    /// What was left out, if anything.
    pub note: Option<String>,
}

/// The first rounds of one match.
#[derive(Clone, Debug)]
pub struct Replay {
    /// Which match it is.
    pub label: Label,
    /// Which rounds these are, such as "the first 120 rounds of trial 1".
    pub extent: String,
    /// From round 0 on.
    pub scenes: Vec<Scene>,
}

/// Plays the first rounds of each match.
pub fn replays(scenario: &Scenario) -> Result<Replays, Error> {
    let all = scenario.plan.labels().len();
    let kept = all.min(MOST_MATCHES);
    let replay = |index| {
        let mut game = scenario.plan.live(index, Seating::empty(Purpose::Replay))?;
        let label = game.about().label.clone();
        let scenes = game.scenes((3 * label.k.unwrap_or(0)).clamp(ROUNDS.0, ROUNDS.1));
        let extent = extent(scenes.len() - 1, game.shown().is_last, game.about().trials);
        Ok(Replay { label, extent, scenes })
    };
    Ok(Replays { matches: each(kept, replay)?, note: left_out("a replay", kept, all) })
}
