//! A second solver that merges nothing, and keeps the work function as a cost for every cache.

use super::{ask, bounds, complete, on, small_games, versus};
use indexmap::IndexSet;
use nemesis_engine::paging::{Cache, Graph, Page, Paging, Player, players};
use nemesis_engine::{Board, Coins, Game};
use nemesis_games::paging::solve::RatioQuestion;
use nemesis_solver::Ratio;
use std::collections::BTreeMap;

pub type Fraction = num_rational::Ratio<i128>;

pub fn exact(small: Fraction) -> nemesis_solver::Fraction {
    nemesis_solver::fraction(*small.numer(), *small.denom())
}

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
        for ((player, cache), chance) in outcomes.unwrap() {
            let held: u32 = cache.pages().iter().map(|page| 1 << page.0).sum();
            let key = format!("{held} {:?}", player.remembers(&cache));
            next.entry(key).or_insert((player, cache, 0.into())).2 +=
                probability * chance.numerator as i128 / chance.denominator as i128;
        }
    }
    (next, faults)
}

/// For each set of h pages, how much more than the least it costs to end up holding it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Work(Vec<(u32, u32)>);

impl Work {
    /// Every set is as cheap as any other after an empty start, but then its pages were not paid
    /// for. That changes the optimum by a constant, and no ratio.
    pub fn new(game: &Paging) -> Self {
        let sets = (0..1u32 << game.pages()).filter(|set| set.count_ones() as usize == game.h());
        Self(sets.map(|set| (set << 1, 0)).collect())
    }

    pub fn after(&self, page: Page) -> (Self, Fraction) {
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
    compare_with(&moves_of(player, game), &ask(player, game), &format!("{player} {game:?}"));
}

fn compare_with(moves: &Moves, question: &RatioQuestion, case: &str) {
    let too_little = match bounds(question).ratio().unwrap() {
        Ratio::Unbounded => 1000.into(),
        Ratio::Finite(c) => {
            let c = c.to_string().parse().unwrap();
            assert!(is_competitive(moves, c), "{case}");
            c - Fraction::new(1, 1_000_000)
        }
    };
    assert!(!is_competitive(moves, too_little), "{case}");
}

#[test]
fn a_search_with_no_merging_finds_the_same_ratios() {
    for game in small_games() {
        let is_small = |&player: &&str| player != "Equitable" || game.k() + game.pages() <= 7;
        super::players(&game)
            .into_iter()
            .filter(is_small)
            .for_each(|player| compare(player, &game));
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

#[test]
fn the_ratio_on_any_number_of_pages_is_that_of_the_work_function_on_many() {
    for player in ["Fifo", "Fwf", "Mru", "Clock", "ColdClock", "Sieve", "Marking", "Arc"] {
        for h in 1..=2 {
            let game = complete(2, 5).with_h(h).unwrap();
            compare_with(
                &moves_of(player, &game),
                &RatioQuestion { pages: None, ..ask(player, &game) },
                player,
            );
        }
    }
}

/// Two deterministic players on real pages.
fn moves_of_two(sides: [(&str, Paging); 2]) -> Moves {
    let game = &sides[0].1;
    let first = sides.each_ref().map(|(player, game)| start(player, game));
    let (mut keys, mut pairs) = (IndexSet::from([(Vec::new(), None)]), vec![first]);
    let mut moves = Moves::new();
    while let Some(&(_, last)) = keys.get_index(moves.len()) {
        let pages = (1..=game.pages() as u32).map(Page);
        let step = |page| {
            let [(own, online), (other, paid)] =
                pairs[moves.len()].each_ref().map(|it| serve(it, page));
            let key = own.keys().chain(other.keys()).cloned().collect();
            let (end, new) = keys.insert_full((key, game.graph().map(|_| page)));
            pairs.extend(new.then_some([own, other]));
            (online, paid, vec![end])
        };
        let own = pages.filter(|page| game.admit(last.as_ref(), page).is_ok()).map(step).collect();
        moves.push(own);
    }
    moves
}

#[test]
fn two_players_on_real_pages_have_the_same_ratio() {
    let players = ["Lru", "Fifo", "Fwf", "Mru", "Clock", "OneBitLru"];
    for (player, rival) in players.iter().flat_map(|&a| players.map(|b| (a, b))) {
        for games in [
            [complete(2, 4), complete(2, 4)],
            [complete(3, 4), complete(2, 4)],
            [complete(2, 4), complete(3, 4)],
            [on(Graph::cycle(5), 3), on(Graph::cycle(5), 3)],
            [on(Graph::star(5), 3), on(Graph::star(5), 2)],
        ] {
            let [own, other] = games;
            let (graph, pages) = (ask(player, &own).graph, Some(own.pages()));
            let question =
                RatioQuestion { graph, pages, ..versus((player, own.k()), (rival, other.k())) };
            let case = format!("{player} {rival} {own:?} {}", other.k());
            compare_with(&moves_of_two([(player, own), (rival, other)]), &question, &case);
        }
    }
}
