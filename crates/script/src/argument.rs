//! The `game` argument of a script's functions: the parameters, the side's coins, and whatever
//! its game lets it see.

use super::sandbox::{RhaiResult, fail, refuse};
use super::{Facts, View};
use nemesis_engine::Coins;
use nemesis_syntax::formula::Env;
use nemesis_syntax::words::{did_you_mean, listed, quoted};
use rhai::{Array, Dynamic, Engine, ImmutableString};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Rhai needs a value that it can own and clone, so this is a pointer to shared state.
#[derive(Clone)]
pub(super) struct GameArgument<F: Facts>(Arc<Shared<F>>);

struct Shared<F: Facts> {
    view: Mutex<View<F>>,
    coins: Mutex<Coins>,
    env: Arc<Env>,
}

/// A panic in a script ends the game, so nothing relies on what it left half done.
fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<F: Facts> GameArgument<F> {
    pub fn new(view: View<F>, env: Arc<Env>) -> Self {
        // These coins are never drawn: `with_coins` swaps the side's own in for each call.
        let coins = Mutex::new(Coins::new(0, "", 0));
        Self(Arc::new(Shared { view: Mutex::new(view), coins, env }))
    }

    /// Drop this before calling the script, which locks the view to read it.
    pub fn view(&self) -> MutexGuard<'_, View<F>> {
        lock(&self.0.view)
    }

    fn coins(&self) -> MutexGuard<'_, Coins> {
        lock(&self.0.coins)
    }

    /// A copy that shares nothing that changes, for a copy of the side.
    pub fn deep_copy(&self) -> Self {
        Self::new(self.view().clone(), self.0.env.clone())
    }

    /// Runs `act`, during which the script draws from `coins`.
    pub fn with_coins<R>(&self, coins: &mut Coins, act: impl FnOnce() -> R) -> R {
        std::mem::swap(&mut *self.coins(), coins);
        let result = act();
        std::mem::swap(&mut *self.coins(), coins);
        result
    }

    /// The names that may follow `game.` and give an array.
    pub fn members() -> Vec<&'static str> {
        let readings = F::READINGS.iter().map(|reading| reading.0);
        let queries = F::QUERIES.iter().map(|query| query.0);
        readings.chain(queries).chain(["pick", "shuffle"]).collect()
    }

    pub fn register(engine: &mut Engine) {
        for &(name, read) in F::READINGS {
            let read = move |game: &mut Self| read(&game.view()).map_err(refuse);
            engine.register_get(name, read).register_fn(name, read);
        }
        for &(name, ask) in F::QUERIES {
            engine.register_fn(name, move |game: &mut Self, number: i64| {
                ask(&game.view(), number).map_err(refuse)
            });
        }
        for &(name, ask) in F::PAIR_QUERIES {
            let ask =
                move |game: &mut Self, a: i64, b: i64| ask(&game.view(), a, b).map_err(refuse);
            engine.register_fn(name, ask);
        }
        Self::register_parameters_and_coins(engine);
        // Rhai locks a captured variable while a method runs on it, which would keep `game` from
        // the closure in `game.missing.filter(|page| page > game.k)`. A variable that this hook
        // answers for is never locked.
        #[expect(deprecated, reason = "Rhai marks it so only because it may change")]
        engine.on_var(|name, _, context| {
            let is_game = |value: &&Dynamic| !value.is_shared() && value.is::<Self>();
            Ok(context.scope().get(name).filter(is_game).cloned())
        });
    }

    fn register_parameters_and_coins(engine: &mut Engine) {
        let parameter = |game: &mut Self, name: ImmutableString| -> RhaiResult<Dynamic> {
            let env = &game.0.env;
            let value = env.get(&name).ok_or_else(|| {
                let allowed = F::READINGS.iter().filter(|(_, read)| read(&game.view()).is_ok());
                let known: Vec<&str> = env.names().chain(allowed.map(|(name, _)| *name)).collect();
                let remedy =
                    format!("{}it has {}", did_you_mean(&name, known.clone()), listed(known));
                fail(format!("the game has no {}", quoted(&name)), remedy)
            })?;
            let is_whole = value.fract() == 0.0 && value.abs() < 9e15 && !env.is_float(&name);
            Ok(if is_whole { Dynamic::from_int(value as i64) } else { Dynamic::from_float(value) })
        };
        let random = |game: &mut Self, low: i64, high: i64| -> RhaiResult<i64> {
            let count = high.checked_sub(low).and_then(|span| u32::try_from(span).ok());
            let count = count.and_then(|count| count.checked_add(1)).ok_or_else(|| {
                let remedy = "give the lowest and the highest, under 4 billion apart";
                fail(format!("no number can be drawn from {low} to {high}"), remedy)
            })?;
            Ok(low + game.coins().below(count as usize) as i64)
        };
        let pick = |game: &mut Self, mut items: Array| -> RhaiResult<Dynamic> {
            if items.is_empty() {
                return Err(fail("there is nothing to pick", "check `is_empty()` first"));
            }
            Ok(items.swap_remove(game.coins().below(items.len())))
        };
        let shuffle = |game: &mut Self, mut items: Array| {
            for last in (1..items.len()).rev() {
                items.swap(last, game.coins().below(last + 1));
            }
            items
        };
        let chance = |game: &mut Self, p: f64| -> RhaiResult<bool> {
            if !(0.0..=1.0).contains(&p) {
                return Err(fail(
                    format!("{p} is not a probability"),
                    "give a value from 0.0 to 1.0",
                ));
            }
            Ok(game.coins().chance(p))
        };
        let whole_chance = move |game: &mut Self, p: i64| -> RhaiResult<bool> {
            // Unless a parameter is 0, an integer 0 here is a fraction that was rounded away.
            if p == 0 && !game.0.env.0.iter().any(|&(_, value)| value == 0.0) {
                let remedy =
                    "Rhai divides integers to an integer, so `1 / 2` is 0: write `1.0 / 2`";
                return Err(fail("the probability is the integer 0", remedy));
            }
            chance(game, p as f64)
        };
        engine
            .register_type_with_name::<Self>("game")
            .register_indexer_get(parameter)
            .register_fn("random", random)
            .register_fn("pick", pick)
            .register_fn("shuffle", shuffle)
            .register_fn("chance", chance)
            .register_fn("chance", whole_chance);
    }
}
