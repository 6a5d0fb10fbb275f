//! A season on show, and played by hand.

use super::players::Skier;
use super::proofs::{self, BREAK_EVEN, GEOMETRIC};
use super::rules::{Season, Ski};
use nemesis_engine::ledger::{Ledger, Proof};
use nemesis_engine::{Class, Side};
use nemesis_replay::scene::{Bar, Bars, Figure, Panel, Scene, Threshold, Tone};
use nemesis_replay::{Choice, Fact, LiveMatch, RoundView, Seat, Written, does, script};
use nemesis_syntax::Result;
use nemesis_syntax::words::{counted, short};

pub struct LiveSki;

/// What a side did on its last day: as one word, and as the end of a sentence.
fn last_move(season: &Season) -> (&'static str, String) {
    match season.bought_on {
        None => ("rent", "skis for 1.".into()),
        Some(day) if day == season.days => ("buy", format!("skis for {}.", season.price)),
        Some(_) => ("own", "skis, and the day is free.".into()),
    }
}

/// The opponent is an adaptive-online adversary, whose season is `view.rival`, or else the optimum.
fn opponents_season(view: &RoundView<'_, LiveSki>) -> Season {
    let Season { price, days, .. } = *view.board;
    let (bought_on, paid) = ((days >= price).then_some(1), days.min(price));
    view.rival.copied().unwrap_or(Season { price, days, bought_on, paid })
}

impl LiveMatch for LiveSki {
    type Rules = Ski;
    type Analysis = ();

    const ADAPTIVE: &[&str] = &["StopWhenBought", "Worst"];

    fn name(&self, day: &u64) -> String {
        day.to_string()
    }

    fn draw(view: &RoundView<'_, Self>, scene: &mut Scene) {
        let (price, theirs) = (view.board.price as f64, opponents_season(view));
        let (mut bars, mut story) = (Vec::new(), format!("Day {}.", view.round));
        let ours = (!view.is_hidden).then_some((view.player_name, *view.board, false));
        let sides = ours.into_iter().chain([(view.opponent, theirs, view.rival.is_none())]);
        for (name, season, is_optimum) in sides {
            let rented = counted(season.bought_on.map_or(season.days, |day| day - 1), "day");
            let skis = if season.bought_on.is_some() { " and the skis" } else { "" };
            let (value, (verb, rest)) = (season.paid as f64, last_move(&season));
            let text = format!("{}: {rented}{skis}", short(value));
            bars.push(Bar { label: name.into(), value, text, tone: Tone::Plain });
            story += &match season.bought_on {
                _ if !is_optimum => format!(" {} {rest}", does(name, verb)),
                None => " If the season ended now, it would be best to have rented.".into(),
                Some(_) => " The season has reached B days, so it was best to buy on day 1.".into(),
            };
        }
        scene.story.extend((view.round > 0).then_some(story));
        let top = bars.iter().map(|bar| bar.value).fold(2.0 * price, f64::max);
        let limit = Some(Threshold { value: price, label: format!("B = {price}") });
        scene.panels.push(Panel::new("Paid so far", Figure::Bars(Bars { bars, top, limit }), ""));
        // In hindsight, the optimum of a long season has paid on day 1, and never again. So its
        // marks are rewritten. Under each day, the player's mark comes first, then the optimum's.
        let has_bought = view.rival.is_none() && theirs.bought_on.is_some();
        for day in scene.strip.requests.iter_mut().filter(|it| has_bought && it.marks.len() > 1) {
            day.marks[1] = Self::mark(if day.round == 1 { price } else { 0.0 });
        }
    }

    fn facts(view: &RoundView<'_, Self>) -> Vec<Fact> {
        let heading = if view.rival.is_some() { "adversary" } else { "optimum" };
        let facts = [
            Fact::new(Side::Player, "player", last_move(view.board).0),
            Fact::number(Side::Player, "paid", view.board.paid.to_string()),
            Fact::number(Side::Adversary, heading, opponents_season(view).paid.to_string()),
        ];
        if view.round == 0 { Vec::new() } else { facts.into() }
    }

    fn requests(&self, previous: Option<&u64>) -> Choice<'_, Option<u64>> {
        let Some(day) = previous else {
            return Choice::among("Shall the season", [("begin".into(), Some(1))]);
        };
        let answers = [("continue".into(), Some(day + 1)), ("end".into(), None)];
        Choice::among(format!("After day {day}, does the season"), answers)
    }

    fn moves<'a>(&'a self, season: &'a Season, day: &'a u64, _: Side) -> Choice<'a, bool> {
        let answers = [("rent".into(), false), ("buy".into(), true)];
        let asked = || Choice::among(format!("Day {day} has snow. Do you"), answers);
        season.bought_on.map_or_else(asked, |_| Choice::forced(false))
    }

    fn written(view: &RoundView<'_, Self>, is_scripted: bool) -> Vec<Written> {
        let own_moves = view.turns.iter().map(|turn| (turn.own == Some(true)).to_string());
        let strategy = match is_scripted {
            // A script's `request` returns `true` for each further day of the season.
            true => script(view.turns.iter().map(|_| "true".into()), "buy", own_moves),
            false => format!("Season(days: {})", view.round),
        };
        let player = view.board.bought_on.map_or("Rent".into(), |day| format!("BuyOn(day: {day})"));
        let fields = vec![("price", view.board.price.to_string())];
        vec![Written { fields, aliases: &["B"], player, strategy, renamings: Vec::new() }]
    }

    fn proofs(view: &RoundView<'_, Self>) -> Vec<Proof> {
        let (name, is_person) = (view.paired.named_adversary.name, view.seat == Seat::Adversary);
        if name == "Geometric" && !is_person {
            return vec![GEOMETRIC];
        }
        // Break-even needs an adversary that pays the optimum, and knows the day of the purchase.
        let has_coins = matches!(*view.paired.player, Skier::Karlin) && view.seat != Seat::Player;
        let knows_day = view.class != Class::Oblivious || !has_coins;
        let fits = knows_day && view.class != Class::AdaptiveOnline;
        Vec::from_iter((fits && (name == "StopWhenBought" || is_person)).then_some(BREAK_EVEN))
    }

    fn ledgers(view: &RoundView<'_, Self>, proofs: &[Proof]) -> Result<Vec<Ledger>> {
        let optimum = view.last().map_or(0.0, |turn| turn.adversary);
        let ledger = |&proof: &Proof| match proof {
            GEOMETRIC => proofs::geometric(view.paired),
            _ => Ok(proofs::break_even(view.board, optimum, view.is_over)),
        };
        proofs.iter().map(ledger).collect()
    }
}
