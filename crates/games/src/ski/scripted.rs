//! What a ski script can read from `game`, and what it must return.

use super::rules::{Season, Ski};
use nemesis_engine::Refusal;
use nemesis_script::{BadValue, Dynamic, Facts, Reading, View};

#[derive(Clone)]
pub struct SkiFacts;

/// The day that is being decided.
fn day(game: &View<SkiFacts>) -> Result<Dynamic, Refusal> {
    Ok(game.player().map_or(game.round, |season| season.days as i64 + 1).into())
}

impl Facts for SkiFacts {
    type Game = Ski;

    const SERVE: &str = "buy(game, day)";
    const OF_THE_PLAYER: &[&str] = &["bought"];
    const READINGS: &[Reading<Self>] = &[
        ("day", day),
        ("round", day),
        ("bought", |game| Ok(game.player()?.bought_on.is_some().into())),
        ("own_bought", |game| Ok(game.own()?.bought_on.is_some().into())),
    ];

    fn own_board_refusal() -> Refusal {
        Refusal::new("only an adaptive-online adversary has skis", "write `game.bought`")
    }

    fn read_request(&mut self, value: &Dynamic, day: i64) -> Result<Option<u64>, BadValue> {
        let remedy = "return true for another day, or false to end the season";
        let goes_on = value.as_bool().map_err(|_| BadValue::unreadable(value, remedy))?;
        Ok(goes_on.then_some(day as u64))
    }

    fn show_request(&self, &day: &u64) -> Dynamic {
        (day as i64).into()
    }

    fn forced_move(season: &Season, _: &u64) -> Option<bool> {
        season.bought_on.map(|_| false)
    }

    fn read_move(&self, value: &Dynamic, _: &Season, _: &u64) -> Result<bool, BadValue> {
        let remedy = "return true to buy, or false to rent";
        value.as_bool().map_err(|_| BadValue::unreadable(value, remedy))
    }
}
