//! Either side as a script.

use super::rules::{Season, Ski};
use nemesis_engine::{Class, Coins, Foul, ObliviousStrategy, OfflineStrategy, OnlineStrategy};
use nemesis_matches::named_side::NamedSide;
use nemesis_script::{Actor, Facts, Hook, Reading, Script, fail, refuse};
use nemesis_syntax::Result;
use nemesis_syntax::formula::Env;

type Move<T> = std::result::Result<T, Foul>;

/// What a script's `game` shows.
#[derive(Clone, Default)]
struct Morning {
    day: u64,
    bought: Option<bool>,
    own_bought: Option<bool>,
}

impl Facts for Morning {
    const OF_THE_PLAYER: &[&str] = &["bought"];
    const READINGS: &[Reading<Self>] = &[
        ("day", |it| Ok((it.day as i64).into())),
        ("round", |it| Ok((it.day as i64).into())),
        ("bought", |it| it.bought.map(Into::into).ok_or_else(|| refuse(Self::oblivious_refusal()))),
        ("own_bought", |it| {
            let why = || fail("only an adaptive-online adversary has skis", "write `game.bought`");
            it.own_bought.map(Into::into).ok_or_else(why)
        }),
    ];
}

#[derive(Clone)]
pub struct Scripted(Actor<Morning>);

impl Scripted {
    /// The side that `named` is, at any point of the sweep.
    pub fn load(named: &NamedSide) -> Result<impl Fn(&Env) -> Result<Self> + use<>> {
        let (request, buy) = (("request(game)", true), ("buy(game, day)", true));
        let hooks: &[Hook] = match named.class {
            None => &[buy],
            Some(Class::AdaptiveOnline) => &[request, buy],
            Some(_) => &[request],
        };
        let (script, place) =
            (Script::named::<Morning>(&named.fields, named.class, hooks)?, named.span.clone());
        Ok(move |env: &Env| {
            Morning::admit_params(env, &place)?;
            Ok(Self(Actor::new(&script, Morning::default(), env)))
        })
    }

    /// Everything that it has kept.
    pub fn state(&self) -> String {
        self.0.state()
    }

    /// It is asked only while it has no skis.
    pub fn buys(&mut self, day: u64, coins: &mut Coins) -> Move<bool> {
        let mut morning = self.0.facts();
        (morning.day, morning.bought) = (day, morning.bought.or(Some(false)));
        drop(morning);
        let value = self.0.call("buy", (day as i64,), coins)?;
        let remedy = "return true to buy, or false to rent";
        value.as_bool().map_err(|_| self.0.bad_answer("buy", &value, remedy))
    }

    fn goes_on(&mut self, seen: [Option<&Season>; 2], coins: &mut Coins) -> Move<Option<u64>> {
        let [bought, own_bought] = seen.map(|season| Some(season?.bought_on.is_some()));
        let day = self.0.facts().day + 1;
        *self.0.facts() = Morning { day, bought, own_bought };
        let value = self.0.call("request", (), coins)?;
        let remedy = "return true for another day, or false to end the season";
        let goes_on = value.as_bool().ok().or((value.is_unit() && day > 1).then_some(false));
        Ok(goes_on.ok_or_else(|| self.0.bad_answer("request", &value, remedy))?.then_some(day))
    }
}

impl ObliviousStrategy<Ski> for Scripted {
    fn request(&mut self, coins: &mut Coins) -> Move<Option<u64>> {
        self.goes_on([None, None], coins)
    }
}

impl OfflineStrategy<Ski> for Scripted {
    fn request(&mut self, player: &Season, coins: &mut Coins) -> Move<Option<u64>> {
        self.goes_on([Some(player), None], coins)
    }
}

impl OnlineStrategy<Ski> for Scripted {
    fn request(&mut self, player: &Season, own: &Season, coins: &mut Coins) -> Move<Option<u64>> {
        self.goes_on([Some(player), Some(own)], coins)
    }

    fn serve(&mut self, own: &Season, &day: &u64, coins: &mut Coins) -> Move<bool> {
        Ok(own.bought_on.is_none() && self.buys(day, coins)?)
    }
}
