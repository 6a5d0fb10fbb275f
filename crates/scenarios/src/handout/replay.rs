//! The scenes of each match's first rounds, to be stepped through without knowing any rule.

use super::{each, extent, left_out};
use crate::Scenario;
use nemesis_matches::results::Label;
use nemesis_replay::scene::Scene;
use nemesis_replay::{Action, Participation, Purpose};
use nemesis_syntax::Error;

/// The most matches that have a replay.
const MOST_MATCHES: usize = 48;

/// A replay has this many rounds, or 3k if that is more, up to the second number.
const ROUNDS: (usize, usize) = (120, 768);

/// At a larger k, those rounds would show little but the start.
const MOST_K: usize = 256;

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
    /// The same with the future on show. There are none unless the requests are fixed.
    pub with_future: Vec<Scene>,
}

/// Plays the first rounds of each match.
pub fn replays(scenario: &Scenario) -> Result<Replays, Error> {
    let labels = scenario.plan.labels();
    let is_small = |&index: &usize| labels[index].sizes.iter().all(|&(_, size)| size <= MOST_K);
    let small: Vec<usize> = (0..labels.len()).filter(is_small).collect();
    let kept = small.len().min(MOST_MATCHES);
    let replay = |place: usize| {
        let mut game = scenario.plan.live(small[place], Participation::empty(Purpose::Replay))?;
        let label = game.about().label.clone();
        let scenes = game.scenes(
            (3 * label.sizes.first().map_or(0, |&(_, size)| size)).clamp(ROUNDS.0, ROUNDS.1),
        );
        let extent = extent(scenes.len() - 1, game.shown().is_last, game.about().trials);
        let has_future = game.act(Action::Foresee).is_ok();
        let with_future = if has_future { game.scenes(scenes.len() - 1) } else { Vec::new() };
        Ok(Replay { label, extent, scenes, with_future })
    };
    let too_large = (small.len() < labels.len())
        .then(|| format!("A match with k above {MOST_K} has no replay: `--k 4` gives one."));
    let notes = too_large.into_iter().chain(left_out("a replay", kept, small.len()));
    let note = notes.reduce(|first, second| format!("{first} {second}"));
    Ok(Replays { matches: each(kept, replay)?, note })
}
