//! Who plays a paging match, once the people at the keys have taken their seat.

use super::human::Human;
use crate::game::{Seat, brief, name_of};
use crate::screen::Mark;
use nemesis_engine::paging::players::Trait;
use nemesis_engine::paging::proofs::{Requests, Setting};
use nemesis_engine::paging::{Page, Paging, harmonic};
use nemesis_engine::{AdaptiveOffline, AdaptiveOnline, Class, Oblivious};
use nemesis_games::paging::{Match, Sides};
use nemesis_report::phrases;
use nemesis_scenarios::results::Target;
use nemesis_scenarios::words::{counted, short};
use nemesis_scenarios::{Error, Names};
use std::rc::Rc;
use std::sync::Arc;

#[derive(Clone)]
pub(crate) struct Cast {
    pub one: Rc<Match>,
    pub names: Arc<Names>,
    pub seed: u64,
    pub seat: Seat,
    pub class: Class,
    target: Option<Target>,
}

impl Cast {
    /// `class` counts only if the adversary's seat is taken.
    pub fn new(
        one: Match,
        seed: u64,
        seat: Seat,
        class: Class,
        target: Option<Target>,
    ) -> Result<Self, Error> {
        let class = if seat == Seat::Adversary { class } else { one.label.class };
        Ok(Self { names: one.names()?.clone(), one: Rc::new(one), seed, seat, class, target })
    }

    pub fn game(&self) -> &Paging {
        self.one.game()
    }

    /// The sides of `play`'s first trial, with `moves` in the seat that is taken. An oblivious
    /// adversary cannot copy a human, so its private copy is still of the scenario's player.
    pub fn sides(&self, moves: &[Page]) -> Result<Sides, Error> {
        let (mut sides, game, human) = (self.one.sides(0)?, self.game(), Human::new(moves));
        let unused = sides.coins.clone();
        match (self.seat, self.class) {
            (Seat::Audience, _) => {}
            (Seat::Player, _) => sides.player = Box::new(human),
            (_, Class::Oblivious) => {
                sides.adversary = Box::new(Oblivious::new(game, human, unused))
            }
            (_, Class::AdaptiveOnline) => {
                sides.adversary = Box::new(AdaptiveOnline::new(game, human, unused));
            }
            (_, Class::AdaptiveOffline) => {
                sides.adversary = Box::new(AdaptiveOffline::new(game, human, unused));
            }
        }
        Ok(sides)
    }

    /// The scenario's player, without its arguments.
    pub fn algorithm(&self) -> &str {
        name_of(&self.one.label.player)
    }

    pub fn player(&self) -> &str {
        if self.seat == Seat::Player { "You" } else { self.algorithm() }
    }

    /// Who pays the cost that the player's is divided by.
    pub fn rival(&self) -> &'static str {
        match (self.class, self.seat) {
            (Class::AdaptiveOnline, Seat::Adversary) => "You",
            (Class::AdaptiveOnline, _) => "Adversary",
            _ => "Optimum",
        }
    }

    /// Whether the player is in the catalogue, and has this `property` there.
    pub fn has(&self, property: Trait) -> bool {
        self.seat != Seat::Player && self.one.entry().is_some_and(|entry| entry.has(property))
    }

    /// Whether the player may use coins. Of a script, only playing can tell.
    pub fn may_toss(&self) -> bool {
        self.has(Trait::Randomized) || self.player() == "Script"
    }

    /// Whether the adversary watches a copy of the scenario's player, and not the player.
    pub fn aims_at_a_copy(&self) -> bool {
        let watches = matches!(self.one.strategy(), "MissingPage" | "Diffuse");
        watches && self.class == Class::Oblivious && self.seat != Seat::Adversary
    }

    pub fn setting(&self, randomized: bool) -> Setting {
        let requests = match (self.seat, self.one.strategy()) {
            (Seat::Adversary, _) => Requests::Other,
            (Seat::Player, _) if self.aims_at_a_copy() => Requests::Other,
            (_, "MissingPage") => Requests::MissingPage,
            (_, "Uniform") => Requests::Uniform,
            _ => Requests::Other,
        };
        Setting { class: self.class, requests, randomized, marking: self.has(Trait::Marking) }
    }

    /// The limit that the scenario claims for this match. Where it claims none, the lower bound
    /// for such players gives the scale.
    pub fn mark(&self) -> Mark {
        let k = self.game().k();
        let claimed = self.target.as_ref().filter(|_| self.seat == Seat::Audience);
        let (name, value) = match self.class == Class::Oblivious && self.has(Trait::Randomized) {
            true => ("H_k", harmonic(k as u64)),
            false => ("k", k as f64),
        };
        claimed
            .map_or_else(|| Mark { value, label: format!("{name} = {}", short(value)) }, Mark::of)
    }

    pub fn pairing(&self) -> String {
        let label = &self.one.label;
        let player = if self.seat == Seat::Player { "You" } else { brief(&label.player) };
        let strategy = if self.seat == Seat::Adversary { "you" } else { brief(&label.strategy) };
        let mut parts = vec![format!("{player} against {strategy} ({})", self.class)];
        parts.extend(phrases::values(label, |_| true));
        let on_graph = if self.game().graph().is_some() { " on a graph" } else { "" };
        parts.push(counted(self.names.count() as u64, "page") + on_graph);
        parts.join(", ")
    }
}
