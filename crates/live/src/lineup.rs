//! Choosing a match: from those that the file lists, or beyond them.

use crate::bookmark::Bookmark;
use crate::undo::UndoHistory;
use nemesis_matches::named_side::CLASSES;
use nemesis_matches::results::{Label, Target};
use nemesis_replay::{Goal, LiveGame, Participation, Purpose, Seat};
use nemesis_scenarios::{Changes, Scenario};
use nemesis_syntax::Error;
use nemesis_syntax::words::quoted;

/// The player and the strategy that the solver works out, in any game.
const SOLVED: [&str; 2] = ["Best", "Worst"];

/// Reads one scenario, with these flags.
pub type Loader = Box<dyn Fn(&Changes) -> Result<Scenario, Error>>;

/// A scenario, with the matches that it has when no key has changed it.
pub(crate) struct Lineup {
    pub load: Loader,
    pub changes: Changes,
    pub scenario: Scenario,
    /// The matches without `--player` and `--adversary`. The claims were written for these.
    filed: Vec<Label>,
}

/// A match at round 0.
pub(crate) struct Opened {
    pub game: Box<dyn LiveGame>,
    /// Which match it is, and no more.
    pub pick: Bookmark,
    /// The values of h and the parameters at each point.
    pub points: Vec<String>,
    /// The ratio that the scenario claims for it.
    pub target: Option<Target>,
    /// The seed of its coins.
    pub seed: u64,
    /// How its requests were read.
    pub notes: Vec<String>,
    /// Whether the game leaves out its marks, phases and brackets.
    pub is_plain: bool,
    pub undo: UndoHistory,
}

impl Lineup {
    pub fn new(load: Loader, changes: Changes) -> Result<Self, Error> {
        let scenario = load(&changes)?;
        let labels = |scenario: &Scenario| scenario.plan.labels().into_iter().cloned().collect();
        let filed = if changes.players.is_empty() && !changes.has_adversary() {
            labels(&scenario)
        } else {
            let own = Changes { players: Vec::new(), ..changes.against(None) };
            load(&own).as_ref().map(labels).unwrap_or_default()
        };
        Ok(Self { load, changes, scenario, filed })
    }

    /// Where the people at the keys sit, unless they say otherwise.
    pub fn usual_seat(&self) -> Seat {
        self.scenario.challenge.as_ref().map_or(Seat::Audience, |challenge| challenge.seat)
    }

    pub fn listed(&self) -> Vec<&Label> {
        self.scenario.plan.labels()
    }

    /// Whether `pick` is among the scenario's own matches.
    fn lists(&self, pick: &Bookmark) -> bool {
        let is_it = |label: &&Label| {
            let k = label.size("k").map(|k| k.to_string());
            pick.player.as_ref().is_none_or(|name| *name == label.player)
                && pick.adversary.as_ref().is_none_or(|name| *name == label.adversary)
                && (pick.k.is_none() || pick.k == k)
        };
        pick.set.is_empty() && self.listed().iter().any(is_it)
    }

    /// Whether a menu may offer `pick`. To find out if the solver can supply a side takes too long,
    /// so such a match must be listed or typed.
    pub fn offers(&self, pick: &Bookmark) -> bool {
        let mut sides = [&pick.player, &pick.adversary].into_iter().flatten();
        let is_solved = sides.any(|side| side.split(['(', ')']).any(|it| SOLVED.contains(&it)));
        self.lists(pick) || !is_solved && self.reread(pick).is_ok()
    }

    /// Reads the scenario again, with a flag for each part of `pick`. A side that the file lists and
    /// that may name a path has no flag, so that the path is still relative to the file.
    pub fn reread(&self, pick: &Bookmark) -> Result<Scenario, Error> {
        let (listed, mut changes) = (self.listed(), self.changes.clone());
        let flag = |name: &Option<String>, side: fn(&Label) -> &String| {
            let is_listed = |name: &String| listed.iter().any(|label| side(label) == name);
            name.clone().filter(|name| !name.contains('"') || !is_listed(name))
        };
        if let Some(player) = flag(&pick.player, |label| &label.player) {
            changes.players = vec![player];
        }
        if let Some(adversary) = flag(&pick.adversary, |label| &label.adversary) {
            changes = changes.against(Some(&adversary));
        }
        changes.k = pick.k.clone().or(changes.k);
        changes.set.extend_from_slice(&pick.set);
        (self.load)(&changes)
    }

    pub fn open(&self, wanted: &Bookmark) -> Result<Opened, Error> {
        let changed = (!self.lists(wanted)).then(|| self.reread(wanted)).transpose()?;
        let scenario = changed.as_ref().unwrap_or(&self.scenario);
        let labels = scenario.plan.labels();
        // What was typed may be spelled in another way. Then it is all that the scenario has.
        let found = |name: &Option<String>, part: fn(&Label) -> Option<String>| {
            let mut parts = labels.iter().map(|label| part(label));
            parts.find(|part| part == name).unwrap_or_else(|| part(labels[0]))
        };
        let player = found(&wanted.player, |label| Some(label.player.clone()));
        let adversary = found(&wanted.adversary, |label| Some(label.adversary.clone()));
        let k = found(&wanted.k, |label| label.size("k").map(|k| k.to_string()));

        let is_pair = |label: &Label| {
            Some(&label.player) == player.as_ref() && Some(&label.adversary) == adversary.as_ref()
        };
        let fits = |&index: &usize| {
            is_pair(labels[index]) && labels[index].size("k").map(|k| k.to_string()) == k
        };
        let indices: Vec<usize> = (0..labels.len()).filter(fits).collect();
        let points = indices.iter().map(|&index| point(labels[index])).collect();
        let point = wanted.point.min(indices.len().saturating_sub(1));
        let &index = indices.get(point).ok_or_else(|| {
            Error::new("the scenario has no such match", "choose another player, adversary or k")
        })?;
        let is_claimed = self.filed.iter().any(is_pair) && wanted.set.is_empty();
        let target = scenario.target(index).filter(|_| is_claimed).cloned();

        let mut game = scenario.plan.live(index, participation(wanted, self.usual_seat())?)?;
        game.reach(Goal::Round(0));
        let set = wanted.set.clone();
        let pick = Bookmark { player, adversary, k, set, point, ..Bookmark::default() };
        let notes = [scenario.notes.clone(), scenario.plan.notes(index)].concat();
        let (seed, undo) = (scenario.seed, UndoHistory::default());
        Ok(Opened { game, pick, points, target, seed, notes, is_plain: false, undo })
    }
}

fn participation(bookmark: &Bookmark, usual: Seat) -> Result<Participation, Error> {
    let &Bookmark { seat, takeover, what_if, shows_future, has_looked, .. } = bookmark;
    let seat = seat.unwrap_or(usual);
    let class = |name: &String| {
        let found = CLASSES.iter().find(|(_, class)| class.to_string() == *name);
        let remedy = "the classes are oblivious, adaptive-online and adaptive-offline";
        found
            .map(|&(_, class)| class)
            .ok_or_else(|| Error::new(format!("there is no class {}", quoted(name)), remedy))
    };
    Ok(Participation {
        purpose: Purpose::Classroom,
        seat,
        class: bookmark.class.as_ref().map(class).transpose()?,
        takeover: if seat == Seat::Player { takeover } else { 0 },
        moves: if seat == Seat::Audience { Vec::new() } else { bookmark.moves.clone() },
        what_if: what_if.filter(|_| seat == Seat::Player),
        shows_future,
        has_looked,
    })
}

pub(crate) fn point(label: &Label) -> String {
    let h = label.size("h").map(|h| format!("h = {h}"));
    let params = label.values(|name| name != "k" && name != "h");
    params.into_iter().chain(h).collect::<Vec<_>>().join(", ")
}
