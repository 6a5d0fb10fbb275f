//! The game as the solver sees it, for a player's exact strict ratio.

use super::players::Skier;
use super::rules::{Season, Ski};
use nemesis_engine::{Class, Online, Refusal};
use nemesis_matches::Match;
use nemesis_solver::{
    Actions, Effort, Error, Fraction, Model, Price, Solution, Solved, fraction, outcomes, whole,
};
use std::collections::BTreeMap;

/// The last day on which a solved player may buy. Karlin's exact odds have up to B·log B digits.
const LAST_DAY: u64 = 1000;

pub const BUY: &str = "buy";
pub const SNOW_AND_BUY: &str = "snow+buy";

pub fn solution(one: &Match<Ski>, effort: &mut Effort<'_>) -> Result<Solution, Error> {
    let Match { label, game, player, named_player, .. } = one;
    // `Best` has no coins, so every class knows its moves, and can pay the optimum.
    let model = match named_player.name {
        "Best" => SkiModel::new(*game, Class::Oblivious, None),
        _ => SkiModel::new(*game, label.class, Some(player)),
    };
    let bounds = Solved::find(model?, effort)?.bounds();
    Ok(Solution::new(&label.player, label.class, &[("B", game.price as f64)], bounds))
}

pub struct SkiModel {
    price: u64,
    pub class: Class,
    /// For each day, the chance that the player has no skis by its evening. The last one lasts for
    /// ever. `None` leaves each move to the player.
    renting: Option<Vec<Fraction>>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct SkiState {
    /// It stops counting once the days are all alike.
    pub day: u64,
    /// An oblivious adversary never learns this.
    pub bought: bool,
    pub own_bought: bool,
    /// The next day has come, and the player is to move.
    pub is_asked: bool,
}

impl SkiModel {
    pub fn new(game: Ski, class: Class, player: Option<&Skier>) -> Result<Self, Error> {
        let renting = player.map(|player| renting(game.price, player)).transpose()?;
        Ok(Self { price: game.price, class, renting })
    }

    /// From this day on, all days are alike.
    pub fn horizon(&self) -> u64 {
        self.renting.as_ref().map_or(0, |days| days.len() as u64).max(self.price + 1)
    }
}

fn renting(price: u64, player: &Skier) -> Result<Vec<Fraction>, Error> {
    let too_late = || {
        let reason = format!("the player may still be renting after {LAST_DAY} days");
        Refusal::new(reason, "lower the price or the day, or play it against `StopWhenBought`")
            .into()
    };
    let stay = fraction(price - 1, price);
    Ok(match player {
        Skier::Rent => vec![whole(1)],
        &Skier::BuyOn(day @ ..=LAST_DAY) => (0..=day).map(|it| whole(u8::from(it < day))).collect(),
        Skier::Karlin if price <= LAST_DAY => {
            let left = |day| whole(1) - stay.pow((price - day) as i32);
            (0..=price).map(|day| left(day) / left(0)).collect()
        }
        Skier::Script(script) => {
            let (mut copies, mut renting) = (vec![(script.clone(), whole(1))], vec![whole(1)]);
            while !copies.is_empty() {
                let day = renting.len() as u64;
                if day > LAST_DAY || copies.len() as u64 > LAST_DAY {
                    return Err(too_late());
                }
                let mut next = BTreeMap::new();
                for (script, odds) in &copies {
                    let ask = |coins: &mut _| {
                        let mut copy = script.clone();
                        let season =
                            Season { price, days: day - 1, bought_on: None, paid: day - 1 };
                        copy.answer(&season, &day, coins).map(|buys| (!buys).then_some(copy))
                    };
                    for (renter, chance) in outcomes(ask)? {
                        let Some(copy) = renter? else { continue };
                        next.entry(copy.state()).or_insert((copy, whole(0))).1 += odds * chance;
                    }
                }
                copies = next.into_values().collect();
                renting.push(copies.iter().map(|(_, odds)| odds).sum());
            }
            renting
        }
        _ => return Err(too_late()),
    })
}

impl Model for SkiModel {
    type State = SkiState;
    type Action = &'static str;
    const STRICT: bool = true;

    fn start(&self) -> SkiState {
        SkiState::default()
    }

    fn actions(&self, &now: &SkiState, actions: &mut Actions<Self>) -> Result<(), Error> {
        let (price, bought) = (self.price, SkiState { bought: true, is_asked: false, ..now });
        if now.is_asked {
            actions.add("rent", SkiState { is_asked: false, ..now }, whole(1), whole(0));
            actions.add(BUY, bought, whole(price), whole(0));
            return Ok(());
        }
        let last = self.renting.as_ref().map_or(0, |days| days.len() as u64 - 1);
        let day = (now.day + 1).min(self.horizon());
        let moves = match self.class {
            Class::AdaptiveOnline if now.own_bought => vec![("snow", 0, true)],
            // Against `Rent`, any day of purchase is unbounded, and the first shows it soonest.
            Class::AdaptiveOnline if last == 0 => vec![(SNOW_AND_BUY, price, true)],
            Class::AdaptiveOnline => {
                vec![("snow+rent", 1, false), (SNOW_AND_BUY, price, true)]
            }
            _ => vec![("snow", u64::from(now.day < price), false)],
        };
        for (name, paid, own_bought) in moves {
            let next = SkiState { day, own_bought, ..now };
            let Some(renting) = self.renting.as_ref().filter(|_| !now.bought) else {
                actions.add(
                    name,
                    SkiState { is_asked: !now.bought, ..next },
                    whole(0),
                    whole(paid),
                );
                continue;
            };
            let [before, after] = [now.day, day].map(|day| &renting[day.min(last) as usize]);
            if self.class == Class::Oblivious {
                actions.add(name, next, (before - after) * whole(price) + after, whole(paid));
                continue;
            }
            let costing =
                |online, chance| Price { online: whole(online), adversary: whole(paid), chance };
            actions.add_outcome(name, next, costing(1, after / before));
            actions.add_outcome(
                name,
                SkiState { bought: true, ..next },
                costing(price, whole(1) - after / before),
            );
        }
        Ok(())
    }

    fn describe(&self, now: &SkiState) -> String {
        let facts = [
            (now.is_asked, ", to move"),
            (now.bought, ", bought"),
            (now.own_bought, ", the adversary has skis"),
        ];
        let facts = facts.iter().filter(|fact| fact.0).map(|fact| fact.1);
        format!("day {}{}", now.day, facts.collect::<String>())
    }

    fn is_players_turn(&self, now: &SkiState) -> bool {
        now.is_asked
    }
}
