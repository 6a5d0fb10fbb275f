//! The checker rejects each kind of forgery.

use super::Checker;
use crate::certificate::{Potential, Strategy};
use crate::search::{self, Evidence, Findings};
use crate::solve::verify;
use crate::{Fraction, Ratio, Subject};
use nemesis_engine::paging::{Graph, Page, Paging};

struct Case {
    checker: Checker,
    findings: Findings,
}

impl Case {
    fn new(player: &str, game: Paging) -> Self {
        let subject = Subject::named(player).unwrap();
        let findings = search::run(&game, &subject, 100_000, &mut |_| {}).unwrap();
        let checker = Checker::new(&game, subject.player(&game).unwrap(), subject.is_symmetric());
        assert!(verify(&checker, &findings).unwrap().1.is_some());
        Self { checker, findings }
    }

    fn of(player: &str) -> Self {
        Self::new(player, Paging::new(3, 5).unwrap())
    }

    fn on_a_cycle(player: &str) -> Self {
        Self::new(player, Paging::new(4, 5).unwrap().with_graph(Graph::cycle(5).into()).unwrap())
    }

    /// Why the findings are rejected after `tamper` has had its way with them.
    fn objection(&self, tamper: impl FnOnce(&mut Findings)) -> String {
        let mut forged = self.findings.clone();
        tamper(&mut forged);
        verify(&self.checker, &forged).expect_err("the forgery is caught")
    }
}

fn potential(findings: &mut Findings) -> &mut Potential {
    findings.potential.as_mut().unwrap()
}

fn strategy(findings: &mut Findings) -> &mut Strategy {
    match &mut findings.evidence {
        Some(Evidence::Strategy(strategy, _)) => strategy,
        _ => panic!("only Best has a strategy"),
    }
}

/// The same potential, offered as the proof of a ratio that is `hundredths` / 100 greater.
fn shift(potential: &mut Potential, hundredths: i128) {
    potential.ratio += Fraction::new(hundredths, 100);
    potential.unit *= 100;
    potential.values.iter_mut().for_each(|value| *value *= 100);
}

#[test]
fn lowering_the_potential_of_any_one_state_is_caught() {
    for case in [Case::of("Fifo"), Case::of("Marking"), Case::on_a_cycle("Best")] {
        for state in 0..case.findings.arena.spans.len() {
            let objection = case.objection(|it| potential(it).values[state] -= 1);
            assert!(objection.contains("potential"), "{objection}");
        }
    }
}

#[test]
fn a_potential_does_not_prove_a_smaller_ratio() {
    for mut case in [Case::of("Clock"), Case::of("Marking"), Case::on_a_cycle("Best")] {
        let mut forged = potential(&mut case.findings).clone();
        shift(&mut forged, -1);
        let objection = case.checker.upper_bound(&case.findings.arena, &forged).unwrap_err();
        assert_eq!(objection, "the potential does not pay for an edge");
    }
}

#[test]
fn a_true_but_loose_upper_bound_is_not_called_exact() {
    assert_eq!(
        Case::of("Lru").objection(|it| shift(potential(it), 1)),
        "the two bounds do not meet"
    );
}

#[test]
fn a_witness_proves_neither_a_greater_ratio_nor_anything_once_changed() {
    let case = Case::of("Marking");
    let objection = |tamper: fn(&mut Ratio, &mut Vec<Page>)| {
        case.objection(|findings| match &mut findings.evidence {
            Some(Evidence::Sequence(ratio, witness)) => tamper(ratio, &mut witness.cycle),
            _ => panic!("Marking has a witness"),
        })
    };
    let expected = "the witness has another ratio";
    assert_eq!(objection(|ratio, _| *ratio = Ratio::Finite(3.into())), expected);
    assert_eq!(objection(|ratio, _| *ratio = Ratio::Unbounded), expected);
    assert_eq!(objection(|_, cycle| cycle.truncate(2)), expected);
}

#[test]
fn a_strategy_proves_no_greater_ratio_and_may_not_stall() {
    let case = Case::of("Best");
    let objection = case.objection(|it| shift(&mut strategy(it).potential, 1));
    assert_eq!(objection, "the strategy does not force its ratio");
    let objection = case.objection(|findings| {
        let first_edges = findings.arena.spans.iter().map(|span| span.start).collect();
        let strategy = strategy(findings);
        strategy.choices = first_edges;
        strategy.potential.values.fill(0);
        strategy.potential.values[0] = 1 << 100;
    });
    assert_eq!(objection, "the strategy stalls");
}

#[test]
fn leaving_out_or_redirecting_an_edge_is_caught() {
    let case = Case::of("Fifo");
    let states = case.findings.arena.spans.len();
    for state in 0..states {
        assert_eq!(case.objection(|it| it.arena.spans[state].end -= 1), "an edge is missing");
    }
    assert_eq!(case.objection(|it| it.arena.edges[3].to = 0), "an edge leads to another node");
    let objection = case.objection(|it| it.arena.keys[(states - 1) * 9 + 4..].fill(0));
    assert_eq!(objection, "an edge overcharges the optimum");
}

#[test]
fn an_unsound_merge_is_caught() {
    let swap_names = |findings: &mut Findings| {
        let last = findings.arena.nodes.last_mut().unwrap();
        last.moves.iter_mut().flatten().for_each(|step| step.renaming.swap(0, 1));
    };
    assert_eq!(Case::of("Lru").objection(swap_names), "a move leads to another state");
    assert_eq!(
        Case::of("OneBitLru").objection(swap_names),
        "the player's pages may not be renamed"
    );
    assert_eq!(
        Case::on_a_cycle("Lru").objection(swap_names),
        "a renaming changes the access graph"
    );
    let false_twins = |it: &mut Findings| it.arena.nodes.last_mut().unwrap().twin[1] = 0;
    assert_eq!(Case::of("Lru").objection(false_twins), "two twins are not alike");
}
