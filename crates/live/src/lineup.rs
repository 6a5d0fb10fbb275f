//! Choosing a match: from those that the file lists, or beyond them.

use crate::game::{Game, Seat};
use crate::{paging, routing};
use nemesis_engine::Class;
use nemesis_games::{paging::PagingPlan, routing::RoutingPlan};
use nemesis_report::phrases;
use nemesis_scenarios::results::{Label, Target};
use nemesis_scenarios::{Changes, Error, GameKind, Scenario};
use std::any::Any;
use std::path::{Path, PathBuf};

/// A scenario, with the matches that it has when no key has changed it.
pub(crate) struct Lineup {
    path: PathBuf,
    changes: Changes,
    pub game: &'static dyn GameKind,
    pub title: String,
    pub lesson: String,
    pub listed: Vec<Label>,
    /// The matches without `--player` and `--adversary`. The claims were written for these.
    filed: Vec<Label>,
}

/// A match, in the words of the flags.
#[derive(Clone)]
pub(crate) struct Pick {
    pub player: String,
    pub adversary: String,
    pub k: Option<String>,
    /// As for `--set`.
    pub set: Vec<String>,
    /// Which of the matches that differ only in h and the parameters.
    pub point: usize,
    pub seat: Seat,
    /// The adversary's class, while the people at the keys are the adversary.
    pub class: Class,
}

/// A match at round 0.
pub(crate) struct Opened {
    pub game: Box<dyn Game>,
    pub pick: Pick,
    /// The values of h and the parameters at each point.
    pub points: Vec<String>,
}

impl Lineup {
    /// Reads a scenario, and opens its first match.
    pub fn load(path: &Path, changes: Changes, seat: Seat) -> Result<(Self, Opened), Error> {
        let scenario = Scenario::load(nemesis_games::GAMES, path, &changes)?;
        let labels = |scenario: &Scenario| scenario.plan.labels().into_iter().cloned().collect();
        let listed: Vec<Label> = labels(&scenario);
        let filed = if changes.players.is_empty() && !changes.has_adversary() {
            listed.clone()
        } else {
            let own = Changes { players: Vec::new(), ..changes.against(None) };
            Scenario::load(nemesis_games::GAMES, path, &own)
                .as_ref()
                .map(labels)
                .unwrap_or_default()
        };
        let pick = Pick {
            player: listed[0].player.clone(),
            adversary: listed[0].adversary.clone(),
            k: listed[0].k.map(|k| k.to_string()),
            set: Vec::new(),
            point: 0,
            seat,
            class: listed[0].class,
        };
        let (title, lesson) = (scenario.title.clone(), scenario.lesson.clone());
        let lineup =
            Self { path: path.into(), changes, game: scenario.game, title, lesson, listed, filed };
        let opened = lineup.find(scenario, pick)?;
        Ok((lineup, opened))
    }

    /// Reads the scenario again, with a flag for each part of `pick` that it does not list. The
    /// other parts stay the file's own, so their paths are still relative to it.
    pub fn open(&self, pick: Pick) -> Result<Opened, Error> {
        let mut changes = self.changes.clone();
        if !self.listed.iter().any(|label| label.player == pick.player) {
            changes.players = vec![pick.player.clone()];
        }
        if !self.listed.iter().any(|label| label.adversary == pick.adversary) {
            changes = changes.against(Some(&pick.adversary));
        }
        changes.k.clone_from(&pick.k);
        changes.set.extend_from_slice(&pick.set);
        self.find(Scenario::load(nemesis_games::GAMES, &self.path, &changes)?, pick)
    }

    fn find(&self, scenario: Scenario, mut pick: Pick) -> Result<Opened, Error> {
        // What was typed may be spelled in another way. Then it is all that the scenario has.
        let labels = scenario.plan.labels();
        let player = labels.iter().find(|label| label.player == pick.player);
        pick.player.clone_from(&player.unwrap_or(&labels[0]).player);
        let adversary = labels.iter().find(|label| label.adversary == pick.adversary);
        pick.adversary.clone_from(&adversary.unwrap_or(&labels[0]).adversary);
        pick.k = labels[0].k.map(|k| k.to_string());

        let is_pair =
            |label: &Label| label.player == pick.player && label.adversary == pick.adversary;
        let fits = |&index: &usize| is_pair(labels[index]) && labels[index].k == labels[0].k;
        let indices: Vec<usize> = (0..labels.len()).filter(fits).collect();
        let points = indices.iter().map(|&index| point(labels[index])).collect();
        let is_claimed = self.filed.iter().any(is_pair) && pick.set.is_empty();
        pick.point = pick.point.min(indices.len() - 1);
        let index = indices[pick.point];
        if pick.seat != Seat::Adversary {
            pick.class = labels[index].class;
        }
        let target: Option<Target> = scenario.target(index).filter(|_| is_claimed).cloned();

        let game: Box<dyn Game> = match (scenario.plan as Box<dyn Any>).downcast::<PagingPlan>() {
            Ok(mut plan) => {
                let one = plan.0.swap_remove(index);
                let cast = paging::Cast::new(one, scenario.seed, pick.seat, pick.class, target)?;
                Box::new(paging::Live::open(cast, Vec::new())?)
            }
            Err(plan) if pick.seat == Seat::Audience => {
                let mut matches = plan.downcast::<RoutingPlan>().expect("the other game").0;
                Box::new(routing::Live::open(matches.swap_remove(index), target)?)
            }
            Err(_) => {
                let remedy = "watch it without `--as`, or list your own paths in `Moves(…)`";
                return Err(Error::new("sides are taken in paging, and this is routing", remedy));
            }
        };
        Ok(Opened { game, pick, points })
    }
}

fn point(label: &Label) -> String {
    let h = label.h.map(|h| format!("h = {h}"));
    let params = phrases::values(label, |name| name != "k" && name != "h");
    params.into_iter().chain(h).collect::<Vec<_>>().join(", ")
}
