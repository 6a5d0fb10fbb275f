//! `Ski(…)` scenarios: rent or buy, without knowing how long the season lasts.

mod live;
mod players;
mod proofs;
mod rules;
mod scripted;
mod solve;
mod strategies;

pub use proofs::break_even;
pub use rules::Season;

use crate::scripted_sides::{self, Scriptable};
use live::LiveSki;
use nemesis_engine::MoveKind;
use nemesis_engine::ledger::Proof;
use nemesis_matches::results::{Landmark, Terms};
use nemesis_matches::{Opponent, Rules, SequenceLength};
use nemesis_replay::open;
use nemesis_scenarios::draft::Draft;
use nemesis_scenarios::solve::worst;
use nemesis_scenarios::{Entry, GameKind, Matches, Plan, Vocabulary, listings, pair};
use nemesis_script::Scripted;
use nemesis_syntax::formula::Env;
use nemesis_syntax::{Field, limits};
use players::Skier;
use rules::Ski;
use scripted::SkiFacts;
use std::f64::consts::E;
use std::hash::Hash;
use strategies::{GeometricSeason, StopWhenBought};

const FIELDS: &[Field] = &[
    ("price", "10"),
    ("players", "[BreakEven, Karlin]"),
    ("adversaries", "[AdaptiveOffline(StopWhenBought)]"),
];

const MOST_PRICE: u64 = 1_000_000;

#[rustfmt::skip]
const PLAYERS: &[Entry<Ski, Box<Skier>>] = &[
    Entry::new("Rent", "never buys", "unbounded", &[], |_| Ok(Skier::Rent.into())),
    Entry::new("BuyOn", "buys on the morning of that day", "", &[("day", "3")],
        |at| Ok(Skier::BuyOn(at.whole("day", 1..=limits::ROUNDS)?).into())),
    Entry::new("BreakEven", "buys on day B", "2 − 1/B", &[], |at| Ok(Skier::BuyOn(at.game.price).into())),
    Entry::new("Karlin", "buys by lot, the later the likelier", "under e/(e − 1)", &[],
        |_| Ok(Skier::Karlin.into())),
    Entry::new("Best", "the solver's best without coins", "2 − 1/B", &[],
        |at| Ok(Skier::BuyOn(solve::best_day(at.side, at.game.price)?).into())),
    scripted_sides::player(),
];

#[rustfmt::skip]
const STRATEGIES: &[Entry<Ski, Opponent<Ski>>] = &[
    Entry::new("StopWhenBought", "ends the season on the purchase", "2 − 1/B", &[],
        |at| Ok(Opponent::watching(StopWhenBought, at.class()).of_length(SequenceLength::Finite))),
    Entry::new("Geometric", "ends it each day with probability 1/B", "Karlin's", &[],
        |at| Ok(Opponent::blind(GeometricSeason { price: at.game.price, days: 0 }).of_length(SequenceLength::Finite))),
    Entry::new("Season", "lasts so many days", "", &[("days", "7")],
        |at| at.whole("days", 1..=limits::ROUNDS).map(|days| Opponent::sequence(days, move || 1..=days))),
    Entry::new("Worst", "the solver's, against its player", "the exact ratio", &[],
        |_| Ok(Opponent::solved(worst::<solve::SkiModel>).of_length(SequenceLength::Finite))).in_any_class(),
    scripted_sides::strategy(scripted_sides::opponent),
];

const ONLY_DAYS: [&str; 2] = [
    "ski rental's requests are just the days of a season, so there is no sequence to give",
    "give the season's length, as in `--adversary 'Oblivious(Season(7))'`",
];

const NO_START: [&str; 2] =
    ["a season always starts on day 1, with no skis", "leave `--start` out"];

#[rustfmt::skip]
const LANDMARKS: &[Landmark] = &[
    Landmark { along: "B", name: "2 − 1/B", formula: "2-1/B", at: |price| 2.0 - 1.0 / price },
    Landmark { along: "B", name: "e/(e − 1)", formula: "exp(1)/(exp(1)-1)", at: |_| E / (E - 1.0) },
];

/// `Ski(…)` files.
pub struct SkiKind;

impl GameKind for SkiKind {
    fn name(&self) -> &'static str {
        "Ski"
    }

    fn vocabulary(&self) -> Vocabulary {
        Vocabulary {
            settable: &["price", "B"],
            meaningless_flags: &[
                ("--requests", ONLY_DAYS),
                ("--trace", ONLY_DAYS),
                ("--start", NO_START),
            ],
            ..Vocabulary::new(FIELDS, listings(PLAYERS), listings(STRATEGIES))
        }
    }

    fn templates(&self) -> nemesis_scenarios::Templates {
        templates!()
    }

    fn proofs(&self) -> &'static [Proof] {
        &[proofs::BREAK_EVEN, proofs::GEOMETRIC]
    }

    fn plan(&self, draft: &mut Draft<'_>) -> Box<dyn Plan> {
        draft.sweep_field("price", "B", MOST_PRICE);
        let game_at = |env: &Env| Ok(Ski { price: env.get("B").expect("it is swept") as u64 });
        let matches = pair(draft, PLAYERS, STRATEGIES, game_at);
        Box::new(Matches::new(matches, |it, person| open(LiveSki, it, person), solve::question))
    }
}

impl Rules for Ski {
    type Game = Self;
    type Player = Skier;

    const TERMS: Terms =
        Terms { cost: "cost", item: "day", start: None, landmarks: LANDMARKS, is_strict: true };

    fn game(&self) -> &Self {
        self
    }

    fn largest_move_cost(&self) -> Option<f64> {
        Some(self.price as f64)
    }

    fn remedy(&self, _: MoveKind, _: bool) -> &'static str {
        "the days come in order, and a side buys at most once"
    }

    /// Only a script remembers anything, and once it owns skis that no longer matters.
    fn state(player: &Skier, season: &Season) -> impl Hash + Eq + use<> {
        let memory =
            if let Skier::Script(script) = player { script.state() } else { String::new() };
        season.bought_on.is_none().then_some(memory)
    }

    /// A geometric season lasts this long less than once in 10^17.
    fn default_rounds(&self) -> u64 {
        (40 * self.price).max(100_000)
    }

    fn is_done_paying(season: &Season) -> bool {
        season.bought_on.is_some()
    }
}

impl Scriptable for Ski {
    type Facts = SkiFacts;

    fn facts(&self) -> nemesis_syntax::Result<SkiFacts> {
        Ok(SkiFacts)
    }

    fn as_player(script: Scripted<SkiFacts>) -> Box<Skier> {
        Skier::Script(script).into()
    }
}
