//! The potential argument of Penalty routing, checked on a run.

use crate::record::Record;
use nemesis_engine::ledger::{Ledger, Standing};
use nemesis_engine::{Coins, Oblivious};
use nemesis_games::routing::model::strategies::{Construction, GreedyKiller};
use nemesis_games::routing::model::{Routing, optimum, players};
use nemesis_games::routing::penalty;

fn against_the_killer(name: &str, told: f64) -> Ledger {
    let killer = GreedyKiller::new(16, 0.25).unwrap();
    let game = Routing::new(killer.network()).telling(told).unwrap();
    let mut player = players::find(name).unwrap().build(&game).unwrap();
    let mut adversary = Oblivious::new(&game, killer.clone(), Coins::new(1, "adversary", 0));
    let coins = Coins::new(1, "player", 0);
    let record = Record::play(&game, &mut *player, &mut adversary, 99, coins).unwrap();
    let requests = record.requests();
    let best = optimum(&game, &requests, killer.routing(&requests)).unwrap();
    penalty(&game, &requests, &record.paths(), &best)
}

#[test]
fn penalty_keeps_the_potential_under_2m() {
    let ledger = against_the_killer("Penalty", 1.25);
    assert_eq!((ledger.standing(), ledger.rows.len()), (Standing::Holds, 16));
    assert_eq!(ledger.lines[0].evidence, "A routing in hindsight has 1.25, and L is 1.25.");
}

#[test]
fn greedy_breaks_the_potential_and_then_the_bound() {
    let ledger = against_the_killer("Greedy", 1.25);
    // After round j, the edges carry 0, 1, …, j and then nothing.
    let potential = |j: i32| (0..=j).map(|load| 1.5f64.powf(f64::from(load) / 1.25)).sum::<f64>();
    let first = (1..).find(|&j| potential(j) + f64::from(15 - j) > 32.0).unwrap();
    assert!(ledger.lines[1].evidence.starts_with(&format!("After round {first} it is")));
    assert_eq!(ledger.lines[2].evidence, "After round 11, 11 > 10.684.");
    assert_eq!(ledger.rows[10].broken, [2, 3]);
}

#[test]
fn an_l_below_the_optimum_breaks_the_premise() {
    let ledger = against_the_killer("Penalty", 0.1);
    assert_eq!(ledger.lines[0].evidence, "Every routing has at least 1.25, and L is 0.1.");
    assert!(ledger.lines.iter().all(|line| line.standing == Standing::Broken));
}
