//! A second solver for adaptive and diffuse adversaries. It merges nothing, and iterates on values.

use super::naive::{self, Odds, Work};
use super::{ask, bounds, complete, on};
use indexmap::IndexSet;
use nemesis_engine::paging::{Graph, Page, Paging};
use nemesis_engine::{Class, Game};
use nemesis_games::paging::solve::RatioQuestion;
use nemesis_solver::{Ratio, fraction, to_f64};

/// The adversary's side: its own pages as bits, or the work function.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Payer {
    Own(u32),
    Optimum(Work),
}

/// What the player and the adversary pay, and the states that may follow, with their chances.
type Action = (f64, f64, Vec<(usize, f64)>);

fn real(small: naive::Fraction) -> f64 {
    *small.numer() as f64 / *small.denom() as f64
}

impl Payer {
    fn after(&self, page: Page, h: usize) -> Vec<(Self, f64)> {
        match self {
            Self::Optimum(work) => {
                let (work, cost) = work.after(page);
                vec![(Self::Optimum(work), real(cost))]
            }
            Self::Own(held) if held & 1 << page.0 != 0 => vec![(self.clone(), 0.0)],
            Self::Own(held) if (held.count_ones() as usize) < h => {
                vec![(Self::Own(held | 1 << page.0), 1.0)]
            }
            Self::Own(held) => {
                let victims = (0..32).filter(|victim| held & 1 << victim != 0);
                victims.map(|victim| (Self::Own(held ^ 1 << victim | 1 << page.0), 1.0)).collect()
            }
        }
    }
}

fn actions(player: &str, game: &Paging, payer: Payer) -> Vec<Vec<Action>> {
    let mut keys = IndexSet::from([(String::new(), payer, None)]);
    let (mut players, mut actions) = (vec![naive::start(player, game)], Vec::new());
    while let Some((_, payer, last)) = keys.get_index(actions.len()).cloned() {
        let mut own = Vec::new();
        let pages = (1..=game.pages() as u32).map(Page);
        for page in pages.filter(|page| game.admit(last.as_ref(), page).is_ok()) {
            let (outcomes, online) = naive::serve(&players[actions.len()], page);
            for (payer, paid) in payer.after(page, game.h()) {
                let ends = outcomes.clone().into_iter().map(|(key, (player, cache, chance))| {
                    let last = game.graph().map(|_| page);
                    let (end, new) = keys.insert_full((key.clone(), payer.clone(), last));
                    players.extend(new.then(|| Odds::from([(key, (player, cache, 1.into()))])));
                    (end, real(chance))
                });
                own.push((real(online), paid, ends.collect()));
            }
        }
        actions.push(own);
    }
    actions
}

/// Whether the most that the adversary expects to make of ALG − c·ADV stops growing with the rounds,
/// when it may give no action a probability above `epsilon`.
fn is_competitive(actions: &[Vec<Action>], c: f64, epsilon: f64) -> bool {
    let mut gains = vec![0.0; actions.len()];
    (0..1500).any(|_| {
        let mut most_rise: f64 = 0.0;
        for state in (0..actions.len()).rev() {
            let worth = |(online, paid, ends): &Action| {
                online - c * paid
                    + ends.iter().map(|&(end, chance)| chance * gains[end]).sum::<f64>()
            };
            let mut offers: Vec<f64> = actions[state].iter().map(worth).collect();
            offers.sort_by(|a, b| b.total_cmp(a));
            let share = |rank: usize| (1.0 - rank as f64 * epsilon).clamp(0.0, epsilon);
            let best: f64 =
                offers.iter().enumerate().map(|(rank, offer)| share(rank) * offer).sum();
            most_rise = most_rise.max(best - gains[state]);
            // The gains of an adversary that draws lots settle far sooner if it may not stop.
            gains[state] = if epsilon < 1.0 { best } else { best.max(gains[state]) };
        }
        most_rise < 1e-9
    })
}

fn compare(actions: &[Vec<Action>], question: &RatioQuestion, case: &str) {
    let epsilon = question.epsilon.as_ref().map_or(1.0, to_f64);
    let too_little = match bounds(question).ratio().unwrap() {
        Ratio::Unbounded => 1000.0,
        Ratio::Finite(c) => {
            assert!(is_competitive(actions, to_f64(c) + 1e-5, epsilon), "{case}");
            to_f64(c) - 1e-5
        }
    };
    assert!(!is_competitive(actions, too_little, epsilon), "{case}");
}

#[test]
fn a_search_with_no_merging_agrees_on_both_adaptive_classes() {
    let smaller = complete(3, 4).with_h(2).unwrap();
    let games =
        [complete(2, 4), complete(3, 4), smaller, on(Graph::path(4), 2), on(Graph::cycle(5), 3)];
    for (game, player) in
        games.iter().flat_map(|it| ["Random", "Marking", "Fifo", "Mru"].map(|name| (it, name)))
    {
        let classes = [
            (Class::AdaptiveOnline, Payer::Own(0)),
            (Class::AdaptiveOffline, Payer::Optimum(Work::new(game))),
        ];
        for (against, payer) in classes {
            let question = RatioQuestion { against, ..ask(player, game) };
            compare(
                &actions(player, game, payer),
                &question,
                &format!("{player} {against} {game:?}"),
            );
        }
    }
}

#[test]
fn a_search_with_no_merging_agrees_on_the_diffuse_ratio() {
    for game in [complete(2, 4), complete(3, 4), complete(3, 4).with_h(2).unwrap()] {
        for player in ["Lru", "Fifo", "Fwf", "Mru", "OneBitLru"] {
            let actions = actions(player, &game, Payer::Optimum(Work::new(&game)));
            for epsilon in [fraction(1, 4), fraction(3, 10), fraction(2, 5), fraction(3, 4)] {
                let case = format!("{player} {epsilon} {game:?}");
                compare(
                    &actions,
                    &RatioQuestion { epsilon: Some(epsilon), ..ask(player, &game) },
                    &case,
                );
            }
        }
    }
}
