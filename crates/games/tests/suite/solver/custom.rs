//! Players from outside the catalogue, as scripts are.

use nemesis_engine::paging::{Cache, Memory, Page, Policy};
use nemesis_engine::{Class, Coins};
use nemesis_games::paging::solve::{PlayerToSolve, RatioQuestion};
use nemesis_solver::{Effort, Error, Limits, Ratio, RatioBounds, Stop, fraction, whole};

/// A rule that sees the cached pages, least recently used first, and the number of requests so far.
#[derive(Clone)]
struct Rule {
    choose: fn(&[Page], usize, &mut Coins) -> Page,
    /// How much of that number it owns up to.
    admits: fn(usize) -> usize,
    by_use: Vec<Page>,
    requests: usize,
}

impl Policy for Rule {
    fn victim(&mut self, _: &Cache, _: Page, coins: &mut Coins) -> Page {
        let victim = (self.choose)(&self.by_use, self.requests, coins);
        self.by_use.retain(|&page| page != victim);
        victim
    }

    fn on_request(&mut self, page: Page, _: bool, _: &mut Coins) {
        self.by_use.retain(|&other| other != page);
        self.by_use.push(page);
        self.requests += 1;
    }

    fn memory(&self, _: &Cache) -> Memory {
        let rest = format!("{:?} {}", self.by_use, (self.admits)(self.requests));
        Memory { rest, ..Memory::default() }
    }
}

type Choose = fn(&[Page], usize, &mut Coins) -> Page;

fn ask(choose: Choose, admits: fn(usize) -> usize) -> RatioQuestion {
    let rule = Rule { choose, admits, by_use: Vec::new(), requests: 0 };
    RatioQuestion::new(PlayerToSolve::custom("Rule", Box::new(rule)), 3, Some(4))
}

fn answer(question: RatioQuestion) -> Result<RatioBounds, Error> {
    question.solve(&mut Effort::new(Limits { budget: 100_000, time: None }))
}

fn solve(choose: Choose, admits: fn(usize) -> usize) -> Result<RatioBounds, Error> {
    answer(ask(choose, admits))
}

fn reason(bounds: RatioBounds) -> String {
    match bounds.stop {
        Some(Stop::Other(reason)) => reason,
        stop => panic!("{stop:?}"),
    }
}

#[test]
fn lru_written_as_a_rule_has_the_ratio_of_lru() {
    let solution = solve(|by_use, _, _| by_use[0], |_| 0).unwrap();
    assert_eq!(solution.ratio().unwrap().to_string(), "3");
}

#[test]
fn a_rule_that_favours_one_page_number_is_not_merged_with_its_renamings() {
    let keeps_four = |by_use: &[Page], _, _: &mut Coins| by_use[usize::from(by_use[0] == Page(4))];
    let solution = super::found(&ask(keeps_four, |_| 0));
    assert_eq!(solution.bounds().ratio().unwrap().to_string(), "unbounded");
    let witness = solution.witness().unwrap();
    assert!(witness.prefix.contains(&Page(4)) && !witness.cycle.contains(&Page(4)));
}

#[test]
fn a_growing_counter_stops_the_search_and_is_named_as_the_cause() {
    let solution = solve(|by_use, _, _| by_use[0], |requests| requests).unwrap();
    assert_eq!((solution.ratio(), solution.at_least()), (None, None));
    assert!(reason(solution).contains("a number keeps growing"));
}

#[test]
fn odds_that_never_repeat_leave_bounds_on_both_sides() {
    let solution = solve(|by_use, _, coins| by_use[coins.below(3)], |_| 0).unwrap();
    assert_eq!((solution.ratio(), solution.at_most()), (None, Some(&Ratio::Finite(whole(3)))));
    assert!(solution.at_least() > Some(&Ratio::Finite(fraction(29, 10))));
    assert!(reason(solution).contains("no finite state space"));
}

#[test]
fn a_rule_that_draws_a_real_number_is_refused() {
    let error =
        solve(|by_use, _, coins| by_use[usize::from(coins.unit() < 0.3)], |_| 0).unwrap_err();
    assert!(error.to_string().contains("draw a whole number"), "{error}");
}

#[test]
fn a_foul_comes_with_the_requests_that_provoke_it() {
    let error = solve(|_, _, _| Page(1), |_| 0).unwrap_err();
    assert_eq!(
        error.to_string(),
        "on the requests 1..4 1 at k = 3, the player evicts page 1 to load page 1, but does not hold page 1"
    );
}

#[test]
fn a_rule_that_hides_part_of_its_state_gets_no_false_witness() {
    let turncoat = |by_use: &[Page], requests, _: &mut Coins| by_use[usize::from(requests > 9) * 2];
    assert!(matches!(solve(turncoat, |_| 0), Err(Error::Unproved(_))));
}

#[test]
fn a_rule_with_coins_is_solved_against_both_adaptive_classes_and_not_against_a_player() {
    let random = ask(|by_use, _, coins| by_use[coins.below(3)], |_| 0);
    for (against, ratio) in [(Class::AdaptiveOnline, "3"), (Class::AdaptiveOffline, "11/2")] {
        assert_eq!(super::exactly(&RatioQuestion { against, ..random.clone() }), ratio);
    }
    let error =
        answer(RatioQuestion { versus: Some(PlayerToSolve::named("Lru")), ..random }).unwrap_err();
    assert!(error.to_string().contains("uses coins"), "{error}");
}
