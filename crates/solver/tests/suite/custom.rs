//! Players from outside the catalogue, as scripts are.

use crate::complete;
use nemesis_engine::Coins;
use nemesis_engine::paging::{Cache, Memory, Page, Policy};
use nemesis_solver::render::{GraphName, table};
use nemesis_solver::{Error, Solution, Subject, solve_within};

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

fn solve(
    choose: fn(&[Page], usize, &mut Coins) -> Page,
    admits: fn(usize) -> usize,
) -> Result<Solution, Error> {
    let rule = Rule { choose, admits, by_use: Vec::new(), requests: 0 };
    solve_within(&complete(3, 4), &Subject::custom("Rule", Box::new(rule)), 100_000)
}

fn report(solution: Solution) -> String {
    let text = table(&[solution], &GraphName::shape("Complete"), false);
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn lru_written_as_a_rule_has_the_ratio_of_lru() {
    let solution = solve(|by_use, _, _| by_use[0], |_| 0).unwrap();
    assert_eq!(solution.ratio().unwrap().to_string(), "3");
}

#[test]
fn a_rule_that_favours_one_page_number_is_not_merged_with_its_renamings() {
    let keeps_four = |by_use: &[Page], _, _: &mut Coins| by_use[usize::from(by_use[0] == Page(4))];
    let solution = solve(keeps_four, |_| 0).unwrap();
    assert_eq!(solution.ratio().unwrap().to_string(), "unbounded");
    let witness = solution.witness().unwrap();
    assert!(witness.prefix.contains(&Page(4)) && !witness.cycle.contains(&Page(4)));
}

#[test]
fn a_growing_counter_stops_the_search_and_is_named_as_the_cause() {
    let solution = solve(|by_use, _, _| by_use[0], |requests| requests).unwrap();
    assert_eq!((solution.ratio(), solution.at_least()), (None, None));
    assert!(report(solution).contains("it has no finite state space"));
}

#[test]
fn odds_that_never_repeat_stop_the_search() {
    let solution = solve(|by_use, _, coins| by_use[coins.below(3)], |_| 0).unwrap();
    assert_eq!(solution.ratio(), None);
    assert!(report(solution).contains("no finite state space"));
}

#[test]
fn a_rule_that_draws_a_real_number_is_refused() {
    let error =
        solve(|by_use, _, coins| by_use[usize::from(coins.chance(0.3))], |_| 0).unwrap_err();
    assert!(error.to_string().contains("draw a whole number"), "{error}");
}

#[test]
fn a_foul_comes_with_the_requests_that_provoke_it() {
    let error = solve(|_, _, _| Page(1), |_| 0).unwrap_err();
    assert_eq!(
        error.to_string(),
        "on the requests 1..4 1, the player evicts page 1 to load page 1, but does not hold page 1"
    );
}

#[test]
fn a_rule_that_hides_part_of_its_state_gets_no_false_witness() {
    let turncoat = |by_use: &[Page], requests, _: &mut Coins| by_use[usize::from(requests > 9) * 2];
    assert!(matches!(solve(turncoat, |_| 0), Err(Error::Unproved(_))));
}
