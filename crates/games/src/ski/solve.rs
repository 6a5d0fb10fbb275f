//! Ski rental for the solver: a player's exact strict ratio, and the sides `Worst` and `Best`.

use super::players::Skier;
use super::rules::{Season, Ski};
use nemesis_engine::{Class, Foul, Online, Refusal};
use nemesis_matches::Match;
use nemesis_matches::named_side::NamedSide;
use nemesis_scenarios::solve::{PlayableModel, Question, solved_for};
use nemesis_solver::{
    Actions, BigInt, Effort, Error, Fraction, Model, Mover, Price, fraction, outcomes, whole,
};
use std::collections::BTreeMap;

/// The last day on which a player with coins may buy. Karlin's odds have B·log B digits.
const LAST_DAY: u64 = 1000;

const SNOW_AND_BUY: &str = "snow+buy";

pub fn question(of: &Match<Ski>) -> Question {
    let (price, class, player) = (of.game.price, of.label.class, of.player.clone());
    let question = match of.named_player.name {
        "Best" => Question::of_model(of, move |_| Ok(SkiModel::of_best(price))),
        _ => Question::of_model(of, move |effort| SkiModel::new(price, class, &player, effort)),
    };
    question.with_size("B", "price", price)
}

/// The solver's adversary for the player of a match.
pub fn worst(of: &Match<Ski>) -> nemesis_syntax::Result<nemesis_matches::Opponent<Ski>> {
    nemesis_scenarios::solve::worst(&of.named_adversary, |effort| {
        SkiModel::new(of.game.price, of.label.class, &of.player, effort)
    })
}

/// The day on which the best player without coins buys.
pub fn best_day(named: &NamedSide, price: u64) -> nemesis_syntax::Result<u64> {
    let solved = solved_for(named, |_| Ok(SkiModel::of_best(price)))?;
    let morning = |day| SkiState { day, is_players_turn: true, ..SkiState::default() };
    Ok((1..=price).find(|&day| solved.best(&morning(day)) == Some(&"buy")).unwrap_or(u64::MAX))
}

/// For a day, the chance that the player has no skis by its evening.
type Renting = Box<dyn Fn(u64) -> Fraction + Send + Sync>;

pub struct SkiModel {
    price: u64,
    class: Class,
    /// `None` leaves each move to the player.
    renting: Option<Renting>,
    /// The day after which that chance stays the same.
    last_day: u64,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct SkiState {
    /// It stops counting once neither the player nor the optimum can tell the days apart.
    day: u64,
    /// An oblivious adversary never learns this.
    bought: bool,
    own_bought: bool,
    is_players_turn: bool,
}

impl SkiModel {
    /// `Best` has no coins, so every class of adversary does the same to it.
    fn of_best(price: u64) -> Self {
        Self { price, class: Class::Oblivious, renting: None, last_day: 0 }
    }

    pub fn new(price: u64, class: Class, player: &Skier, effort: &Effort) -> Result<Self, Error> {
        let (last_day, renting): (u64, Renting) = match *player {
            Skier::Rent => (0, Box::new(|_| whole(1))),
            Skier::BuyOn(chosen) => (chosen, Box::new(move |day| whole(u8::from(day < chosen)))),
            Skier::Karlin if price <= LAST_DAY => {
                // In proportion to 1 − (1 − 1/B)^(B − day).
                let power = |base: u64, exponent: u64| BigInt::from(base).pow(exponent as u32);
                let left = move |day| {
                    power(price, price) - power(price - 1, price - day) * power(price, day)
                };
                (price, Box::new(move |day| fraction(left(day), left(0))))
            }
            _ => {
                let days = renting_by_day(price, player, effort)?;
                (days.len() as u64 - 1, Box::new(move |day| days[day as usize].clone()))
            }
        };
        Ok(Self { price, class, renting: Some(renting), last_day })
    }

    fn day_after(&self, day: u64) -> u64 {
        day.min(self.last_day.max(self.price)) + 1
    }
}

/// Runs a script on every fall of its coins, until it is sure to have bought.
fn renting_by_day(price: u64, player: &Skier, effort: &Effort) -> Result<Vec<Fraction>, Error> {
    let script = if let Skier::Script(it) = player { vec![(it.clone(), whole(1))] } else { vec![] };
    let (mut renters, mut renting) = (script, vec![whole(1)]);
    while (1..=LAST_DAY as usize).contains(&renters.len()) && renting.len() <= LAST_DAY as usize {
        let (day, mut next) = (renting.len() as u64, BTreeMap::new());
        let season = Season { price, days: day - 1, bought_on: None, paid: day - 1 };
        for (script, odds) in &renters {
            effort.deadline(1.0).check()?;
            let answer = |coins: &mut _| {
                let mut copy = script.clone();
                copy.answer(&season, &day, coins).map(|buys| (!buys).then_some(copy))
            };
            for (renter, chance) in outcomes(answer)? {
                let Some(copy) = renter else { continue };
                next.entry(copy.state()).or_insert((copy, whole(0))).1 += odds * chance;
            }
        }
        renters = next.into_values().collect();
        renting.push(renters.iter().map(|(_, odds)| odds).sum());
    }
    let reason = format!("the player may still be renting after {LAST_DAY} days");
    let too_late = Refusal::new(reason, "lower the price, or play it against `StopWhenBought`");
    if renting.last() == Some(&whole(0)) { Ok(renting) } else { Err(too_late.into()) }
}

impl Model for SkiModel {
    type State = SkiState;
    type Action = &'static str;
    const STRICT: bool = true;

    fn start(&self) -> SkiState {
        SkiState::default()
    }

    fn actions(&self, &now: &SkiState, actions: &mut Actions<Self>) -> Result<(), Error> {
        let (price, day) = (self.price, self.day_after(now.day));
        if now.is_players_turn {
            actions.mover = Mover::Player;
            let next = SkiState { is_players_turn: false, ..now };
            // Once the optimum has stopped paying, to put off the purchase only adds rent.
            if now.day <= price {
                actions.add("rent", next, whole(1), whole(0));
            }
            actions.add("buy", SkiState { bought: true, ..next }, whole(price), whole(0));
            return Ok(());
        }
        let moves = match self.class {
            Class::AdaptiveOnline if now.own_bought => vec![("snow", 0)],
            // Against `Rent`, any day of purchase is unbounded, and the first shows it soonest.
            Class::AdaptiveOnline if self.last_day == 0 => vec![(SNOW_AND_BUY, price)],
            Class::AdaptiveOnline => vec![("snow+rent", 1), (SNOW_AND_BUY, price)],
            _ => vec![("snow", u64::from(now.day < price))],
        };
        for (name, paid) in moves {
            let next = SkiState { day, own_bought: now.own_bought || name == SNOW_AND_BUY, ..now };
            let Some(renting) = self.renting.as_ref().filter(|_| !now.bought) else {
                let next = SkiState { is_players_turn: !now.bought, ..next };
                actions.add(name, next, whole(0), whole(paid));
                continue;
            };
            let [before, after] = [now.day, day].map(|day| renting(day.min(self.last_day)));
            if self.class == Class::Oblivious {
                actions.add(name, next, (before - &after) * whole(price) + after, whole(paid));
                continue;
            }
            let rents = after / before;
            for (bought, cost, chance) in
                [(false, 1, rents.clone()), (true, price, whole(1) - rents)]
            {
                let payoff = Price { online: whole(cost), adversary: whole(paid), chance };
                actions.add_outcome(name, SkiState { bought, ..next }, payoff);
            }
        }
        Ok(())
    }

    fn describe(&self, now: &SkiState) -> String {
        let turn = if now.is_players_turn { ", to move" } else { "" };
        let bought = if now.bought { ", bought" } else { "" };
        let own_bought = if now.own_bought { ", the adversary has skis" } else { "" };
        format!("day {}{turn}{bought}{own_bought}", now.day)
    }
}

impl PlayableModel<Ski> for SkiModel {
    fn request(_: &&str, player: &Season) -> u64 {
        player.days + 1
    }

    fn own_move(&action: &&str) -> bool {
        action == SNOW_AND_BUY
    }

    fn after(&self, now: &SkiState, &action: &&str, player: &Season) -> Result<SkiState, Foul> {
        let bought = player.bought_on.is_some() && self.class != Class::Oblivious;
        let own_bought = now.own_bought || action == SNOW_AND_BUY;
        Ok(SkiState { day: self.day_after(now.day), bought, own_bought, is_players_turn: false })
    }
}
