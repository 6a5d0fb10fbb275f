//! The `game` argument of a script's functions: the parameters, the side's coins, and whatever
//! its game lets it see.

use super::{Answer, fail};
use nemesis_engine::{Coins, Refusal};
use nemesis_syntax::Span;
use nemesis_syntax::formula::Env;
use nemesis_syntax::words::{did_you_mean, listed, quoted};
use rhai::{Array, Dynamic, Engine, ImmutableString};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// What a script reads as `game.name` or `game.name()`.
pub type Reading<F> = (&'static str, fn(&F) -> Answer<Dynamic>);

/// What it asks as `game.name(number)`.
pub type Question<F> = (&'static str, fn(&F, i64) -> Answer<Dynamic>);

/// What it asks as `game.name(number, number)`.
pub type PairQuestion<F> = (&'static str, fn(&F, i64, i64) -> Answer<Dynamic>);

/// What one game lets a side's script see. Rhai cannot borrow the referee's boards, so these are
/// copies, and a side is given none that its class may not see.
pub trait Facts: Sized + Send + 'static {
    const READINGS: &'static [Reading<Self>] = &[];
    const QUESTIONS: &'static [Question<Self>] = &[];
    const PAIR_QUESTIONS: &'static [PairQuestion<Self>] = &[];
    /// The names that tell of the player's state. An oblivious script that has one does not load.
    const OF_THE_PLAYER: &'static [&'static str] = &[];

    /// What an oblivious script is told when it looks at the player.
    fn oblivious_refusal() -> Refusal {
        Refusal::new(
            "an oblivious adversary cannot see the player's moves",
            "it fixes its requests in advance. AdaptiveOffline(Script(…)) sees the moves",
        )
    }

    /// Refuses a parameter that the script at `place` could not read, since `game` has its name.
    fn admit_params(env: &Env, place: &Span) -> nemesis_syntax::Result<()> {
        let is_reading = |name: &&str| Self::READINGS.iter().any(|reading| reading.0 == *name);
        env.names().find(is_reading).map_or(Ok(()), |name| {
            let message =
                format!("`game.{name}` would hide the parameter `{name}` from this script");
            Err(place.error(message, "give the parameter another name"))
        })
    }
}

/// A handle on what one side sees. Rhai needs values that it can own, so the state is shared.
pub(super) struct View<F>(Arc<Shared<F>>);

struct Shared<F> {
    facts: Mutex<F>,
    coins: Mutex<Coins>,
    env: Arc<Env>,
}

impl<F> Clone for View<F> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// A contained panic ends the game, so nothing relies on what it left half done.
fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<F: Facts> View<F> {
    pub fn new(facts: F, env: impl Into<Arc<Env>>) -> Self {
        // These coins only hold the place of the side's own, which are lent for each call.
        let coins = Mutex::new(Coins::new(0, "", 0));
        Self(Arc::new(Shared { facts: Mutex::new(facts), coins, env: env.into() }))
    }

    pub fn facts(&self) -> MutexGuard<'_, F> {
        lock(&self.0.facts)
    }

    fn coins(&self) -> MutexGuard<'_, Coins> {
        lock(&self.0.coins)
    }

    /// A view of its own, for a copy of the side.
    pub fn fork(&self) -> Self
    where
        F: Clone,
    {
        Self::new(self.facts().clone(), self.0.env.clone())
    }

    /// Runs `act` with the side's `coins` in the view.
    pub fn lend<R>(&self, coins: &mut Coins, act: impl FnOnce() -> R) -> R {
        std::mem::swap(&mut *self.coins(), coins);
        let result = act();
        std::mem::swap(&mut *self.coins(), coins);
        result
    }

    /// The names that may follow `game.` and give an array.
    pub fn members() -> Vec<&'static str> {
        let readings = F::READINGS.iter().map(|reading| reading.0);
        let questions = F::QUESTIONS.iter().map(|question| question.0);
        readings.chain(questions).chain(["pick", "shuffle"]).collect()
    }

    pub fn register(engine: &mut Engine) {
        for &(name, read) in F::READINGS {
            let read = move |view: &mut Self| read(&view.facts());
            engine.register_get(name, read).register_fn(name, read);
        }
        for &(name, ask) in F::QUESTIONS {
            engine
                .register_fn(name, move |view: &mut Self, number: i64| ask(&view.facts(), number));
        }
        for &(name, ask) in F::PAIR_QUESTIONS {
            let ask = move |view: &mut Self, a: i64, b: i64| ask(&view.facts(), a, b);
            engine.register_fn(name, ask);
        }
        Self::register_parameters_and_coins(engine);
        // Rhai locks a captured variable while a method runs on it, which would keep `game` from
        // the closure in `game.missing.filter(|page| page > game.k)`. A variable that this hook
        // answers for is never locked.
        #[expect(deprecated, reason = "Rhai marks it so only because it may change")]
        engine.on_var(|name, _, context| {
            let is_view = |value: &&Dynamic| !value.is_shared() && value.is::<Self>();
            Ok(context.scope().get(name).filter(is_view).cloned())
        });
    }

    fn register_parameters_and_coins(engine: &mut Engine) {
        let parameter = |view: &mut Self, name: ImmutableString| -> Answer<Dynamic> {
            let env = &view.0.env;
            let known = || env.names().chain(F::READINGS.iter().map(|reading| reading.0));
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
            Ok(low + view.coins().below(count as usize) as i64)
        };
        let pick = |view: &mut Self, mut items: Array| -> Answer<Dynamic> {
            if items.is_empty() {
                return Err(fail("there is nothing to pick", "check `is_empty()` first"));
            }
            Ok(items.swap_remove(view.coins().below(items.len())))
        };
        let shuffle = |view: &mut Self, mut items: Array| {
            for last in (1..items.len()).rev() {
                items.swap(last, view.coins().below(last + 1));
            }
            items
        };
        let chance = |view: &mut Self, p: f64| -> Answer<bool> {
            if !(0.0..=1.0).contains(&p) {
                return Err(fail(
                    format!("{p} is not a probability"),
                    "give a value from 0.0 to 1.0",
                ));
            }
            Ok(view.coins().chance(p))
        };
        let whole_chance = move |view: &mut Self, p: i64| -> Answer<bool> {
            // Unless a parameter is 0, an integer 0 here is a fraction that was rounded away.
            if p == 0 && !view.0.env.0.iter().any(|&(_, value)| value == 0.0) {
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
            .register_fn("shuffle", shuffle)
            .register_fn("chance", chance)
            .register_fn("chance", whole_chance);
    }
}
