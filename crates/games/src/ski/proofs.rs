//! The two lower bounds, checked on a run.

use super::rules::{Season, Ski};
use nemesis_engine::ledger::{Ledger, LedgerWriter, Proof, counted, decimal, grouped};
use nemesis_engine::stats::RatioSums;
use nemesis_engine::{Board, Referee};
use nemesis_matches::{Match, Sides};
use nemesis_syntax::Result;

pub const BREAK_EVEN: Proof = Proof {
    name: "break-even",
    theorem: "No deterministic player beats 2 − 1/B",
    scope: "a StopWhenBought that knows when the player buys",
};

pub const GEOMETRIC: Proof = Proof {
    name: "geometric",
    theorem: "No player beats 1/(1 − (1 − 1/B)^B), by Yao's principle",
    scope: "Geometric",
};

/// The most seasons, and about the most days in all, behind the means of [`geometric`].
const MOST_SEASONS: u64 = 10_000;
const MOST_DAYS: u64 = 500_000;
const FEWEST_SEASONS: u64 = 100;
/// A line about a mean breaks by chance less often than once in this many runs.
const RUNS_PER_FALSE_ALARM: f64 = 1e6;

/// `optimum` is what the player's opponent has paid, and `is_over` whether the season has ended.
pub fn break_even(season: &Season, optimum: f64, is_over: bool) -> Ledger {
    #[rustfmt::skip]
    let mut writer = LedgerWriter::new(BREAK_EVEN, &[
        ["The season ends on the day d of the purchase.", "the adversary knows d in advance."],
        ["The player pays d − 1 + B.", "it rents on each day before d, and then buys."],
        ["The optimum pays min(d, B).", "it rents throughout, or buys on the first morning."],
        ["So the ratio is at least 2 − 1/B.", "(d − 1 + B)/min(d, B) falls until d = B, and then rises."],
    ], &["day", "player", "optimum", "ratio"]);
    let (price, days, paid) = (season.price, season.days as usize, season.cost());
    let Some(day) = season.bought_on else {
        if is_over {
            let evidence = "The season has ended with no purchase.".into();
            writer.check_once(1, days.saturating_sub(1)..days, false, evidence);
        }
        writer.note("The player has not bought. If it never does, its ratio is unbounded.");
        return writer.close();
    };
    if is_over || days > day as usize {
        let evidence =
            format!("It buys on day {day}, and the season has {}.", counted(days, "day"));
        writer.check_once(1, day as usize - 1..days, days == day as usize, evidence);
    }
    let evidence = format!("It pays {}, with d = {day} and B = {price}.", decimal(paid));
    writer.check_once(2, 0..day as usize, paid == (day - 1 + price) as f64, evidence);
    let evidence = format!("It pays {}, and min(d, B) is {}.", decimal(optimum), day.min(price));
    writer.check_once(3, 0..days, optimum == day.min(price) as f64, evidence);
    let (ratio, bound) = (paid / optimum, 2.0 - 1.0 / price as f64);
    let evidence = format!("The ratio is {}, and 2 − 1/B is {}.", decimal(ratio), decimal(bound));
    writer.check_once(4, 0..days, ratio >= bound - 1e-12, evidence);
    writer.row([grouped(days), decimal(paid), decimal(optimum), decimal(ratio)]);
    writer.close()
}

/// The lines of this proof are about means, so this plays many seasons between the match's own
/// sides.
pub fn geometric(paired: &Match<Ski>) -> Result<Ledger> {
    #[rustfmt::skip]
    let mut writer = LedgerWriter::new(GEOMETRIC, &[
        ["A season lasts B days on average.", "it ends after each day with probability 1/B."],
        ["Every player pays B on average.", "each morning B days are still expected, so to rent them all costs what buying does."],
        ["The optimum pays B·(1 − (1 − 1/B)^B) on average.", "it pays 1 for each of the first B days that comes."],
        ["So the ratio is 1/(1 − (1 − 1/B)^B).", "that is line 2 over line 3. Coins only mix deterministic players, so they cannot help."],
    ], &["line", "measured", "the proof's value"]);
    let (mut sums, mut seasons, mut days) = ([RatioSums::default(); 4], 0, 0);
    while seasons < MOST_SEASONS && days < MOST_DAYS {
        let Sides { mut player, coins, mut adversary, .. } = paired.sides(seasons)?;
        let score = Referee::new(&paired.game, &mut *player, coins)
            .and_then(|mut it| it.play(&mut *player, &mut *adversary, paired.rounds.min(MOST_DAYS)))
            .map_err(|illegal| paired.explain(&illegal))?;
        let (ours, theirs) = (score.online, score.adversary);
        let pairs = [(score.rounds as f64, 1.0), (ours, 1.0), (theirs, 1.0), (ours, theirs)];
        sums.iter_mut().zip(pairs).for_each(|(sum, (x, y))| sum.add(x, y));
        (seasons, days) = (seasons + 1, days + score.rounds);
    }
    let (price, ratio) =
        (paired.game.price as f64, 1.0 / (1.0 - paired.game.survival(paired.game.price)));
    for (number, (sum, value)) in (1..).zip(sums.iter().zip([price, price, price / ratio, ratio])) {
        let Some(mean) = sum.estimate().filter(|_| seasons >= FEWEST_SEASONS) else { continue };
        let range = mean.interval(1.0 - 1.0 / RUNS_PER_FALSE_ALARM);
        let (low, high) = (decimal(range.low), decimal(range.high));
        let evidence =
            format!("The seasons put it at {low} to {high}; the proof says {}.", decimal(value));
        writer.check_once(number, 0..0, (range.low..=range.high).contains(&value), evidence);
        writer.row([grouped(number), decimal(mean.value), decimal(value)]);
    }
    let (seasons, sides) = (counted(seasons as usize, "season"), &paired.label);
    writer.note(format!(
        "The means are not of one trial: they are over {seasons} of {} against {}.",
        sides.player, sides.strategy
    ));
    Ok(writer.close())
}
