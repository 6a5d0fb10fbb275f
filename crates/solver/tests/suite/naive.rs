//! A second solver that merges nothing, and keeps the work function as a cost for every cache.

use crate::{on, small_games, solved};
use indexmap::IndexSet;
use nemesis_engine::paging::{Cache, Graph, Page, Paging, Player, players};
use nemesis_engine::{Board, Coins, Game};
use nemesis_solver::{Fraction, Ratio, Subject};
use std::collections::BTreeMap;

/// Each state that a player may be in, under its description, with its probability.
pub type Odds = BTreeMap<String, (Box<dyn Player>, Cache, Fraction)>;

pub fn start(player: &str, game: &Paging) -> Odds {
    let player = players::find(player).unwrap().build(game).unwrap();
    Odds::from([(String::new(), (player, game.board(), 1.into()))])
}

/// The odds after a request, and the probability of a fault.
pub fn serve(odds: &Odds, page: Page) -> (Odds, Fraction) {
    let (mut next, mut faults) = (Odds::new(), Fraction::from(0));
    for (player, cache, probability) in odds.values() {
        faults += probability * i128::from(!cache.holds(page));
        let outcomes = Coins::outcomes(1000, |coins| {
            let (mut player, mut cache) = (player.clone(), cache.clone());
            let answer = player.answer(&cache, &page, coins).unwrap();
            cache.serve(&page, &answer).unwrap();
            (player, cache)
        });
        for ((player, cache), ways) in outcomes.unwrap() {
            let held: u32 = cache.pages().iter().map(|page| 1 << page.0).sum();
            let key = format!("{held} {:?}", player.remembers(&cache).notes);
            next.entry(key).or_insert((player, cache, 0.into())).2 += probability / ways as i128;
        }
    }
    (next, faults)
}

/// For each set of h pages, how much more than the least it costs to end up holding it.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Work(Vec<(u32, u32)>);

impl Work {
    /// Every set is as cheap as any other after an empty start, but then its pages were not paid
    /// for. That changes the optimum by a constant, and no ratio.
    fn new(game: &Paging) -> Self {
        let sets = (0..1u32 << game.pages()).filter(|set| set.count_ones() as usize == game.h());
        Self(sets.map(|set| (set << 1, 0)).collect())
    }

    fn after(&self, page: Page) -> (Self, Fraction) {
        let serving = || self.0.iter().filter(|(set, _)| set & 1 << page.0 != 0);
        let cost = |to: u32| serving().map(|(set, cost)| cost + (to & !set).count_ones()).min();
        let least = serving().map(|&(_, cost)| cost).min().unwrap();
        let sets = self.0.iter().map(|&(set, _)| (set, cost(set).unwrap() - least));
        (Self(sets.collect()), i128::from(least).into())
    }
}

/// For each state and request: both costs, and the states among which the player then chooses.
type Moves = Vec<Vec<(Fraction, Fraction, Vec<usize>)>>;

fn explore<S>(
    game: &Paging,
    start: S,
    describe: impl Fn(&S) -> String,
    serve: impl Fn(&S, Page) -> (Vec<S>, Fraction),
) -> Moves {
    let mut keys = IndexSet::from([(describe(&start), Work::new(game), None)]);
    let (mut sides, mut moves) = (vec![start], Moves::new());
    while let Some((_, work, last)) = keys.get_index(moves.len()).cloned() {
        let mut own = Vec::new();
        let pages = (1..=game.pages() as u32).map(Page);
        for page in pages.filter(|page| game.admit(last.as_ref(), page).is_ok()) {
            let ((work, optimum), (choices, online)) =
                (work.after(page), serve(&sides[moves.len()], page));
            let ends = choices.into_iter().map(|side| {
                let (end, new) = keys.insert_full((describe(&side), work.clone(), Some(page)));
                sides.extend(new.then_some(side));
                end
            });
            own.push((online, optimum, ends.collect()));
        }
        moves.push(own);
    }
    moves
}

fn moves_of(player: &str, game: &Paging) -> Moves {
    if player != "Best" {
        let describe =
            |odds: &Odds| odds.iter().map(|(key, it)| format!("{key} {}", it.2)).collect();
        return explore(game, start(player, game), describe, |odds, page| {
            let (next, faults) = serve(odds, page);
            (vec![next], faults)
        });
    }
    explore(game, 0u32, u32::to_string, |&held, page| {
        let loaded = held | 1 << page.0;
        let victims = (0..32).filter(|victim| held & 1 << victim != 0);
        let choices = if loaded.count_ones() as usize <= game.k() {
            vec![loaded]
        } else {
            victims.map(|victim| loaded ^ 1 << victim).collect()
        };
        (choices, i128::from(loaded != held).into())
    })
}

/// Whether the most that the adversary can make of ALG − c·OPT stops growing with the rounds.
fn is_competitive(moves: &Moves, c: Fraction) -> bool {
    let unit = 5040 * c.denom();
    let weigh = |(online, optimum, _): &(Fraction, Fraction, _)| {
        let weight: Fraction = (online - c * optimum) * unit;
        assert!(weight.is_integer());
        weight.to_integer()
    };
    let weights: Vec<Vec<_>> = moves.iter().map(|own| own.iter().map(weigh).collect()).collect();
    let mut gains = vec![0; moves.len()];
    (0..200).any(|_| {
        let before = gains.clone();
        for state in (0..moves.len()).rev() {
            for ((_, _, ends), weight) in moves[state].iter().zip(&weights[state]) {
                let rest = ends.iter().map(|&end| gains[end]).min().unwrap();
                gains[state] = gains[state].max(weight + rest);
            }
        }
        gains == before
    })
}

fn compare(player: &str, game: &Paging) {
    let moves = moves_of(player, game);
    let too_little = match solved(player, game).ratio().unwrap() {
        Ratio::Unbounded => 1000.into(),
        Ratio::Finite(c) => {
            assert!(is_competitive(&moves, c), "{player} {game:?}");
            c - Fraction::new(1, 1_000_000)
        }
    };
    assert!(!is_competitive(&moves, too_little), "{player} {game:?}");
}

#[test]
fn a_search_with_no_merging_finds_the_same_ratios() {
    for game in small_games() {
        let is_small = |&player: &&str| player != "Equitable" || game.k() + game.pages() <= 7;
        Subject::names().into_iter().filter(is_small).for_each(|player| compare(player, &game));
    }
}

#[test]
fn a_search_with_no_merging_agrees_on_random_graphs() {
    let mut coins = Coins::new(1, "graphs", 0);
    for _ in 0..30 {
        let (pages, k) = (4 + coins.below(2), 1 + coins.below(3));
        let mut edges: Vec<_> = (2..=pages).map(|page| (page, 1 + coins.below(page - 1))).collect();
        for _ in 0..coins.below(6) {
            edges.push((1 + coins.below(pages), 1 + coins.below(pages)));
        }
        let graph = Graph::new(pages, edges.into_iter().map(|(a, b)| (a as u32, b as u32)));
        let game = on(graph, k).with_h(k - coins.below(k) / 2).unwrap();
        for player in ["Lru", "Fifo", "Fwf", "Mru", "Marking", "Far", "Best"] {
            compare(player, &game);
        }
    }
}
