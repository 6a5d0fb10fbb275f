//! A season on show, and played by hand.

use super::players::Skier;
use super::proofs::{self, BREAK_EVEN, GEOMETRIC};
use super::rules::{Season, Ski};
use nemesis_engine::ledger::{Ledger, Proof};
use nemesis_engine::{Board, Class, IllegalMove, Side};
use nemesis_matches::Match;
use nemesis_replay::scene::{Bar, Bars, Figure, Panel, Scene, Threshold, Tone};
use nemesis_replay::*;
use nemesis_syntax::words::{counted, short};
use nemesis_syntax::{Error, Result};

pub struct SkiMatch(pub Match<Ski>);

/// What a side did on its last day.
fn deed(season: &Season) -> &'static str {
    season.bought_on.map_or("rent", |day| if day == season.days { "buy" } else { "own" })
}

/// The adversary's own season, or else the best one in hindsight.
fn opposing(moment: &Moment<'_, SkiMatch>) -> Season {
    let Season { price, days, .. } = *moment.board;
    let best =
        Season { price, days, bought_on: (days >= price).then_some(1), paid: days.min(price) };
    moment.rival.copied().unwrap_or(best)
}

impl LiveMatch for SkiMatch {
    type Rules = Ski;
    type Player = Skier;
    type Memo = ();

    fn about(&self) -> About {
        self.0.about(String::new(), &["StopWhenBought", "Worst"])
    }

    fn sides(&self) -> Result<Sides<Ski, Skier>> {
        self.0.sides(0)
    }

    fn explain(&self, illegal: &IllegalMove) -> Error {
        self.0.explain(illegal)
    }

    fn name(&self, day: &u64) -> String {
        day.to_string()
    }

    fn draw(&self, moment: &Moment<'_, Self>, scene: &mut Scene) {
        let (price, day) = (self.0.game.price, moment.round);
        let sides = [(moment.player_name, *moment.board), (moment.opponent, opposing(moment))];
        // In hindsight, the optimum of a long season has paid on day 1, and never again.
        if moment.rival.is_none() && sides[1].1.bought_on.is_some() {
            for column in &mut scene.strip.requests {
                if let [_, optimum] = &mut column.marks[..] {
                    *optimum = self.mark(if column.round == 1 { price as f64 } else { 0.0 });
                }
            }
        }
        let sides = &sides[usize::from(moment.is_hidden)..];
        let bar = |(name, season): &(&str, Season)| {
            let rented = counted(season.bought_on.map_or(season.days, |day| day - 1), "day");
            let skis = if season.bought_on.is_some() { " and the skis" } else { "" };
            let text = format!("{}: {rented}{skis}", short(season.cost()));
            Bar { label: (*name).into(), value: season.cost(), text, tone: Tone::Plain }
        };
        let bars: Vec<Bar> = sides.iter().map(bar).collect();
        let top = bars.iter().map(|bar| bar.value).fold(2.0 * price as f64, f64::max);
        let limit = Some(Threshold { value: price as f64, label: format!("B = {price}") });
        scene.panels.push(Panel::new("Paid so far", Figure::Bars(Bars { bars, top, limit }), ""));
        let told = |(name, season): &(&str, Season)| match (*name, deed(season)) {
            ("Optimum", "rent") => {
                "If the season ended now, it would be best to have rented.".into()
            }
            ("Optimum", _) => {
                "The season has reached B days, so it was best to buy on day 1.".into()
            }
            (_, "own") => format!("{} skis, and the day is free.", does(name, "own")),
            (_, "buy") => format!("{} skis for {price}.", does(name, "buy")),
            _ => format!("{} skis for 1.", does(name, "rent")),
        };
        let story: Vec<String> = sides.iter().map(told).collect();
        scene.story.extend((day > 0).then(|| format!("Day {day}. {}", story.join(" "))));
    }

    fn facts(&self, moment: &Moment<'_, Self>) -> Vec<Fact> {
        let rival = if moment.rival.is_some() { "adversary" } else { "optimum" };
        let facts = [
            Fact::new(Side::Player, "player", deed(moment.board)),
            Fact::number(Side::Player, "paid", short(moment.board.cost())),
            Fact::number(Side::Adversary, rival, short(opposing(moment).cost())),
        ];
        if moment.round == 0 { Vec::new() } else { facts.into() }
    }

    fn requests(&self, previous: Option<&u64>) -> Choice<'_, Option<u64>> {
        let Some(day) = previous else {
            return Choice::among("Shall the season", [("begin".into(), Some(1))]);
        };
        let answers = [("continue".into(), Some(day + 1)), ("end".into(), None)];
        Choice::among(format!("After day {day}, does the season"), answers)
    }

    fn moves<'a>(&'a self, season: &'a Season, day: &'a u64) -> Choice<'a, bool> {
        let answers = [("rent".into(), false), ("buy".into(), true)];
        let asked = || Choice::among(format!("Day {day} has snow. Do you"), answers);
        season.bought_on.map_or_else(asked, |_| Choice::forced(false))
    }

    fn own_moves<'a>(&'a self, season: &'a Season, day: &'a u64) -> Choice<'a, bool> {
        self.moves(season, day)
    }

    fn written(&self, moment: &Moment<'_, Self>, is_scripted: bool) -> Vec<Written> {
        let turns = moment.history.turns;
        let own = turns.iter().map(|turn| (turn.own == Some(true)).to_string());
        let strategy = match is_scripted {
            true => script(turns.iter().map(|_| "true".into()), "buy", own),
            false => format!("Season(days: {})", moment.round),
        };
        let player =
            moment.board.bought_on.map_or("Rent".into(), |day| format!("BuyOn(day: {day})"));
        vec![Written {
            fields: vec![("price", self.0.game.price.to_string())],
            aliases: &["B"],
            player,
            strategy,
            ..Written::default()
        }]
    }

    fn proofs(&self, moment: &Moment<'_, Self>) -> Vec<Proof> {
        let has_coins = matches!(*self.0.player, Skier::Karlin) && moment.seat != Seat::Player;
        match (self.0.named_adversary.name, moment.class) {
            ("Geometric", _) if moment.seat != Seat::Adversary => vec![GEOMETRIC],
            (_, Class::AdaptiveOnline) => Vec::new(),
            (_, Class::Oblivious) if has_coins => Vec::new(),
            (name, _) if name == "StopWhenBought" || moment.seat == Seat::Adversary => {
                vec![BREAK_EVEN]
            }
            _ => Vec::new(),
        }
    }

    fn ledgers(&self, moment: &Moment<'_, Self>, proofs: &[Proof]) -> Result<Vec<Ledger>> {
        let optimum = moment.last().map_or(0.0, |turn| turn.adversary);
        let ledger = |&proof: &Proof| match proof {
            GEOMETRIC => proofs::geometric(&self.0),
            _ => Ok(proofs::break_even(moment.board, optimum, moment.is_over)),
        };
        proofs.iter().map(ledger).collect()
    }
}
