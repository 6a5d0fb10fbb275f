//! A live game as a scenario that needs none of the original's files.
//!
//! Each way of writing it is played before it is trusted.

use crate::changes::Changes;
use crate::scenario::Scenario;
use nemesis_matches::results::Point;
use nemesis_replay::{Goal, LiveGame, Participation, Purpose, SavedText, string};
use nemesis_syntax::{Error, Folder, Result, limits};
use std::path::Path;

/// The rounds of a live game up to the one on show.
#[derive(Clone, Debug, PartialEq)]
pub struct SavedGame {
    /// Each file's path and text. The first is the scenario, which claims the exact costs.
    pub files: Vec<(String, String)>,
    /// Its `players`, as `--player` takes them.
    pub players: String,
    /// Its `adversaries`, as `--adversary` takes them.
    pub adversaries: String,
}

impl SavedGame {
    /// `game` is a match of `original`'s, or like one, and has this `seed`. It is saved as `name`.
    pub fn of(game: &dyn LiveGame, original: &Scenario, seed: u64, name: &str) -> Result<Self> {
        if game.shown().scene.round == 0 {
            return Err(Error::new("there is no round to save yet", "play at least one"));
        }
        let base = name.strip_suffix(".ron").unwrap_or(name);
        let path = format!("{base}.ron");
        let Some(stem) = Path::new(&path).extension().and(Path::new(&path).file_stem()) else {
            return Err(Error::new("the file has no name", "name it like `game.ron`"));
        };
        let stem = stem.to_string_lossy();
        for mut saved_text in game.saved_texts(&stem) {
            saved_text.fields.insert(0, ("title", string(&original.title)));
            saved_text.fields.extend([("trials", "1".into()), ("seed", seed.to_string())]);
            let Some(costs) =
                replayed(game, original, files(original, &saved_text, &stem), &saved_text)
            else {
                continue;
            };
            let claim = original.game.vocabulary().exact_claim;
            let (ours, theirs) = (exactly(costs.online_cost), exactly(costs.adversary_cost));
            let optimum = costs.bounds.is_none().then(|| format!(", optimum: {theirs}"));
            let expected = format!("[{claim}(exactly: {ours}{})]", optimum.unwrap_or_default());
            saved_text.fields.push(("expect", expected));
            let field = |wanted| saved_text.fields.iter().find(|(name, _)| *name == wanted);
            let [players, adversaries] = ["players", "adversaries"]
                .map(|name| field(name).map(|(_, value)| value.clone()).unwrap_or_default());
            return Ok(Self { files: files(original, &saved_text, base), players, adversaries });
        }
        let remedy = "it may be too long: press g, go to an earlier round, and save that";
        Err(Error::new("the game cannot be written out move by move", remedy))
    }
}

/// A cost, as a fraction where that is shorter than its decimals.
fn exactly(cost: f64) -> String {
    let over = |under: f64| (cost * under).round();
    let under = (2..=1000).map(f64::from).find(|&under| over(under) / under == cost);
    let fraction = under.map(|under| format!("\"{} / {under}\"", over(under)));
    fraction.filter(|it| it.len() < cost.to_string().len()).unwrap_or_else(|| cost.to_string())
}

/// The scenario and any script, whose paths begin with `base`.
fn files(original: &Scenario, saved_text: &SavedText, base: &str) -> Vec<(String, String)> {
    let mut text: String = saved_text.renamings.iter().map(|line| format!("// {line}\n")).collect();
    text += &format!("{}(\n", original.game.name());
    text.extend(saved_text.fields.iter().map(|(name, value)| format!("    {name}: {value},\n")));
    let script = saved_text.script.clone().map(|script| (format!("{base}.rhai"), script));
    [(format!("{base}.ron"), text + ")\n")].into_iter().chain(script).collect()
}

/// The final costs of `files`, if they play the same rounds as `game`.
fn replayed(
    game: &dyn LiveGame,
    original: &Scenario,
    files: Vec<(String, String)>,
    saved_text: &SavedText,
) -> Option<Point> {
    let name = files[0].0.clone();
    if files[0].1.len() as u64 > limits::FILE_BYTES {
        return None;
    }
    let folder = Folder::in_memory(files.into_iter().map(|(path, text)| (path, text.into_bytes())));
    let text = folder.find(Path::new(&name), None).ok()?.read().ok()?;
    let scenario = Scenario::read(&[original.game], &text, &Changes::default(), None).ok()?;
    let mut again = scenario.plan.live(0, Participation::empty(Purpose::Proof)).ok()?;
    again.reach(Goal::END);
    let with_names = saved_text.renamings.is_empty();
    let is_same = again.digest(with_names) == game.digest(with_names);
    again.shown().milestones.last().copied().filter(|_| is_same)
}
