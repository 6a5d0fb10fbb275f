//! The `game` argument of a script's functions: the parameters, the side's coins, and whatever
//! its game lets it see.

use super::fail;
use crate::formula::Env;
use crate::text::words::{did_you_mean, listed, quoted};
use nemesis_engine::Coins;
use rhai::{Array, Dynamic, Engine, EvalAltResult, ImmutableString};
use std::sync::{Arc, Mutex, MutexGuard};

/// What a native helper returns.
pub type Answer<T> = Result<T, Box<EvalAltResult>>;

/// A handle on what one side sees. Rhai needs values that it can own, so the state is shared.
pub struct View<T>(Arc<Mutex<Seen<T>>>);

pub struct Seen<T> {
    pub game: T,
    env: Arc<Env>,
    coins: Coins,
}

impl<T> Clone for View<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T: Send + 'static> View<T> {
    pub fn new(game: T, env: Arc<Env>) -> Self {
        // These coins only hold the place of the side's own, which are lent for each call.
        Self(Arc::new(Mutex::new(Seen { game, env, coins: Coins::new(0, "", 0) })))
    }

    pub fn lock(&self) -> MutexGuard<'_, Seen<T>> {
        self.0.lock().expect("no holder panics")
    }

    /// A view of its own, for a copy of the side.
    pub fn fork(&self) -> Self
    where
        T: Clone,
    {
        let seen = self.lock();
        Self::new(seen.game.clone(), seen.env.clone())
    }

    /// Runs `act` with the side's `coins` in the view.
    pub fn lend<R>(&self, coins: &mut Coins, act: impl FnOnce() -> R) -> R {
        std::mem::swap(&mut self.lock().coins, coins);
        let result = act();
        std::mem::swap(&mut self.lock().coins, coins);
        result
    }

    /// Adds the parameters and the coins. `readings` are the game's own names, for suggestions.
    pub fn register(engine: &mut Engine, readings: &'static [&'static str]) {
        let parameter = move |view: &mut Self, name: ImmutableString| -> Answer<Dynamic> {
            let env = view.lock().env.clone();
            let known = || env.names().chain(readings.iter().copied());
            let value = env.get(&name).ok_or_else(|| {
                let remedy = format!("{}it has {}", did_you_mean(&name, known()), listed(known()));
                fail(format!("the game has no {}", quoted(&name)), remedy)
            })?;
            let is_whole = value.fract() == 0.0 && value.abs() < 9e15;
            Ok(if is_whole { Dynamic::from_int(value as i64) } else { Dynamic::from_float(value) })
        };
        let random = |view: &mut Self, low: i64, high: i64| -> Answer<i64> {
            let count = high.checked_sub(low).and_then(|span| u32::try_from(span).ok());
            let count = count.and_then(|count| count.checked_add(1)).ok_or_else(|| {
                let remedy = "give the lowest and the highest, under 4 billion apart";
                fail(format!("no number can be drawn from {low} to {high}"), remedy)
            })?;
            Ok(low + view.lock().coins.below(count as usize) as i64)
        };
        let pick = |view: &mut Self, mut items: Array| -> Answer<Dynamic> {
            if items.is_empty() {
                return Err(fail("there is nothing to pick", "check `is_empty()` first"));
            }
            Ok(items.swap_remove(view.lock().coins.below(items.len())))
        };
        let chance = |view: &mut Self, p: f64| -> Answer<bool> {
            if !(0.0..=1.0).contains(&p) {
                return Err(fail(
                    format!("{p} is not a probability"),
                    "give a value from 0.0 to 1.0",
                ));
            }
            Ok(view.lock().coins.chance(p))
        };
        let whole_chance = move |view: &mut Self, p: i64| -> Answer<bool> {
            // Unless a parameter is 0, an integer 0 here is a fraction that was rounded away.
            if p == 0 && !view.lock().env.0.iter().any(|&(_, value)| value == 0.0) {
                let remedy =
                    "Rhai divides integers to an integer, so `1 / 2` is 0: write `1.0 / 2`";
                return Err(fail("the probability is the integer 0", remedy));
            }
            chance(view, p as f64)
        };
        engine
            .register_type_with_name::<Self>("game")
            .register_indexer_get(parameter)
            .register_fn("random", random)
            .register_fn("pick", pick)
            .register_fn("chance", chance)
            .register_fn("chance", whole_chance);
    }
}

/// Lets a script read `name` as `game.name` or as `game.name()`.
pub fn register_reading<T: Send + 'static>(
    engine: &mut Engine,
    name: &str,
    read: fn(&T) -> Answer<Dynamic>,
) {
    let read = move |view: &mut View<T>| read(&view.lock().game);
    engine.register_get(name, read).register_fn(name, read);
}
