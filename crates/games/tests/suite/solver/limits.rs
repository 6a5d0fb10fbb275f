//! Refusals and budgets.

use super::{ask, bounds, complete, on, open, players, ratio, versus};
use nemesis_engine::Class::{AdaptiveOffline, AdaptiveOnline};
use nemesis_engine::paging::Graph;
use nemesis_games::paging::solve::RatioQuestion;
use nemesis_solver::{Effort, Limits, RatioBounds, Stop, fraction};

fn within(question: &RatioQuestion, budget: usize) -> RatioBounds {
    question.solve(&mut Effort::new(Limits { budget, time: None })).unwrap()
}

#[test]
fn players_with_no_finite_state_space_are_refused_with_a_way_forward() {
    for (name, remedy) in [("Lfu", "lfu_killer"), ("InCacheLfu", "lfu_killer"), ("Moves", "Best")] {
        let refusal = open(name, 3).admit().unwrap_err();
        assert!(refusal.remedy.contains(remedy), "{refusal}");
    }
}

#[test]
fn questions_that_have_no_answer_or_do_not_fit_are_refused() {
    let diffuse = |question, share| RatioQuestion { epsilon: Some(fraction(1, share)), ..question };
    let small = complete(3, 4);
    for (question, reason) in [
        (ask("Lru", &complete(3, 3)), "nothing is ever evicted"),
        (ask("Lru", &complete(3, 256)), "at most 255 pages"),
        (ask("Lru", &on(Graph::new(4, [(1, 2), (3, 4)]), 2)), "to page 3"),
        (ask("Plru", &small), "power of two"),
        (open("Lru", 200), "both sides remember 401 pages"),
        (open("Equitable", 3), "remembers ever more pages"),
        (open("OneBitLru", 3), "may read the pages' numbers"),
        (open("Best", 3), "any number of pages"),
        (RatioQuestion { against: AdaptiveOffline, ..open("Random", 3) }, "work function"),
        (RatioQuestion { pages: None, ..ask("Lru", &on(Graph::path(4), 3)) }, "only its own pages"),
        (diffuse(open("Lru", 3), 2), "depends on the number of pages"),
        (diffuse(ask("Lru", &small), 5), "too few pages"),
        (diffuse(ask("Best", &small), 2), "draws at random"),
        (diffuse(ask("Lru", &on(Graph::path(4), 3)), 2), "any page"),
        (
            RatioQuestion { against: AdaptiveOffline, ..diffuse(ask("Marking", &small), 2) },
            "sees no coins",
        ),
        (versus(("Lru", 3), ("Marking", 3)), "Marking uses coins"),
        (versus(("Best", 3), ("Lru", 3)), "two rules"),
        (
            RatioQuestion { against: AdaptiveOnline, ..versus(("Lru", 3), ("Fifo", 3)) },
            "second player pays",
        ),
    ] {
        let refusal = question.admit().unwrap_err();
        assert!(refusal.reason.contains(reason), "{reason}: {refusal}");
    }
}

#[test]
fn the_most_pages_can_be_solved() {
    for player in ["Lru", "Fwf", "Best"] {
        assert_eq!(ratio(player, &complete(2, 255)), "2");
    }
}

#[test]
fn a_stopped_search_gives_a_lower_bound_and_no_ratio() {
    let bounds = within(&ask("Fifo", &complete(14, 16)), 5000);
    assert_eq!(
        (bounds.ratio(), bounds.at_most(), &bounds.stop),
        (None, None, &Some(Stop::Budget(5000)))
    );
    assert_eq!(bounds.at_least().unwrap().to_string(), "14");
}

#[test]
fn no_budget_leads_to_a_bound_on_the_wrong_side_of_the_ratio() {
    let games = [complete(3, 5), on(Graph::cycle(5), 3)];
    let plain = games.iter().flat_map(|game| players(game).into_iter().map(|it| ask(it, game)));
    let others = [
        open("Clock", 3),
        versus(("Fifo", 3), ("Lru", 3)),
        RatioQuestion { against: AdaptiveOffline, ..ask("Random", &games[0]) },
        RatioQuestion { against: AdaptiveOnline, ..ask("Marking", &games[1]) },
        RatioQuestion { epsilon: Some(fraction(1, 4)), ..ask("Fifo", &games[0]) },
    ];
    for question in plain.chain(others) {
        let exact = bounds(&question).ratio().cloned();
        for budget in [1, 2, 5, 11, 23, 47, 95] {
            let bounds = within(&question, budget);
            assert!(bounds.at_least() <= exact.as_ref(), "{budget}");
            assert!(bounds.at_most().is_none() || bounds.at_most() >= exact.as_ref());
            assert!(bounds.ratio().is_none() || bounds.ratio() == exact.as_ref());
        }
    }
}
