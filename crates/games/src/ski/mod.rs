//! `Ski(…)` scenarios: rent or buy, without knowing how long the season lasts.

mod live;
mod players;
mod proofs;
mod rules;
mod scripted;
mod solve;
mod strategies;

use nemesis_engine::MoveKind;
use nemesis_engine::ledger::Proof;
use nemesis_matches::named_side::NamedSide;
use nemesis_matches::results::{Landmark, Terms};
use nemesis_matches::{Match, Opponent, RatioKind, Rules};
use nemesis_replay::open;
use nemesis_scenarios::draft::Draft;
use nemesis_scenarios::solve::worst;
use nemesis_scenarios::{GameKind, Listing, Matches, Plan, Recipe, Vocabulary, pair};
use nemesis_script::{Script, Scripted};
use nemesis_syntax::formula::{Env, Formula};
use nemesis_syntax::{Field, Result, limits};
use players::Skier;
use rules::{Season, Ski};
use scripted::SkiFacts;
use solve::SkiModel;
use std::f64::consts::E;
use strategies::{StopWhenBought, Thaw};

const FIELDS: &[Field] = &[
    ("title", "\"Rent or buy?\""),
    ("lesson", "\"The season ends on the day that you buy.\""),
    ("price", "10"),
    ("players", "[BreakEven, Karlin]"),
    ("adversaries", "[AdaptiveOffline(StopWhenBought)]"),
    ("rounds", "1000"),
    ("trials", "10_000"),
    ("seed", "1"),
    ("params", "{\"N\": 1000}"),
    ("expect", "[Converges(to: \"2 - 1/B\")]"),
];

const MOST_PRICE: u64 = 1_000_000;

#[rustfmt::skip]
const PLAYERS: &[Listing] = &[
    Listing::new("Rent", "never buys", "unbounded", &[]),
    Listing::new("BuyOn", "buys on the morning of that day", "", &[("day", "3")]),
    Listing::new("BreakEven", "buys on day B", "2 − 1/B", &[]),
    Listing::new("Karlin", "buys by lot, the later the likelier", "under e/(e − 1)", &[]),
    Listing::new("Best", "the solver's best without coins", "2 − 1/B", &[]),
    Listing::SCRIPTED_PLAYER,
];

#[rustfmt::skip]
const STRATEGIES: &[Listing] = &[
    Listing::new("StopWhenBought", "ends the season on the purchase", "2 − 1/B", &[]),
    Listing::new("Geometric", "ends it each day with probability 1/B", "Karlin's", &[]),
    Listing::new("Season", "lasts so many days", "", &[("days", "7")]),
    Listing::new("Worst", "the solver's, against its player", "the exact ratio", &[]),
    Listing::SCRIPTED_STRATEGY,
];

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
        let (players, strategies) = (PLAYERS.into(), STRATEGIES.into());
        let (settable, exact_claim) = (&["price", "B"], "Cost");
        Vocabulary {
            fields: FIELDS,
            settable,
            exact_claim,
            players,
            other_players: &[],
            fixed: &[],
            strategies,
        }
    }

    fn proofs(&self) -> &'static [Proof] {
        &[proofs::BREAK_EVEN, proofs::GEOMETRIC]
    }

    fn plan(&self, draft: &mut Draft<'_>, _: Option<&mut Vec<String>>) -> Box<dyn Plan> {
        draft.sweep_field("price", "B", MOST_PRICE);
        let game = |env: &Env| Ok(Ski { price: env.get("B").expect("it is swept") as u64 });
        Box::new(Matches {
            all: pair(draft, game, player, adversary),
            terms: Terms {
                cost: "cost",
                item: "day",
                start: None,
                landmarks: LANDMARKS,
                is_strict: true,
            },
            live: |one, seating| open(live::SkiMatch(one.clone()), seating),
            question: solve::question,
        })
    }
}

impl Rules for Ski {
    type Player = Skier;

    fn ratio(&self) -> RatioKind {
        RatioKind::Strict
    }

    fn grain(&self) -> f64 {
        self.price as f64
    }

    fn ceiling(&self) -> f64 {
        2.0
    }

    fn remedy(&self, _: MoveKind) -> &'static str {
        "the days come in order, and a side buys at most once"
    }

    /// A geometric season lasts this long less than once in 10^17.
    fn default_rounds(&self) -> u64 {
        (40 * self.price).max(100_000)
    }

    fn is_paid_up(season: &Season) -> bool {
        season.bought_on.is_some()
    }
}

fn player(named: &NamedSide) -> Result<Recipe<Ski, Box<Skier>>> {
    let recipe: Recipe<Ski, Skier> = match named.name {
        "Rent" => Box::new(|_, _| Ok(Skier::Rent)),
        "BreakEven" => Box::new(|game, _| Ok(Skier::BuyOn(game.price))),
        "Karlin" => Box::new(|_, _| Ok(Skier::Karlin)),
        "BuyOn" => {
            let day = Formula::of(named.fields.first()?)?;
            Box::new(move |_, env| day.whole(env, "day", 1..=limits::ROUNDS).map(Skier::BuyOn))
        }
        "Best" => {
            let named = named.clone();
            Box::new(move |&game, _| solve::best_day(&named, game.price).map(Skier::BuyOn))
        }
        _ => {
            let script = Script::load::<SkiFacts>(&named.fields, named.class)?;
            Box::new(move |_, env| Scripted::new(&script, SkiFacts, env).map(Skier::Script))
        }
    };
    Ok(Box::new(move |game, env| recipe(game, env).map(Box::new)))
}

fn adversary(named: &NamedSide) -> Result<Recipe<Ski, Opponent<Ski>>> {
    let class = named.class_given(&["Script", "Worst"])?;
    let thaw = |chance| Opponent::blind(Thaw { chance, days: 0 });
    Ok(match named.name {
        "StopWhenBought" => Box::new(move |_, _| Ok(Opponent::watching(StopWhenBought, class))),
        "Worst" => Box::new(|_, _| {
            Ok(Opponent::tailored(|of: &Match<Ski>| {
                worst(&of.named_adversary, |effort| {
                    SkiModel::new(of.game.price, of.label.class, &of.player, effort)
                })
            }))
        }),
        "Geometric" => Box::new(move |game, _| Ok(thaw(1.0 / game.price as f64))),
        "Season" => {
            let days = Formula::of(named.fields.first()?)?;
            Box::new(move |_, env| {
                Ok(thaw(0.0).of_length(days.whole(env, "days", 1..=limits::ROUNDS)?))
            })
        }
        _ => {
            let script = Script::load::<SkiFacts>(&named.fields, named.class)?;
            Box::new(move |_, env| {
                Ok(Opponent::scripted(Scripted::new(&script, SkiFacts, env)?, class))
            })
        }
    })
}
