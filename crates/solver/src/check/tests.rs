//! The checker rejects each kind of forgery, on a graph, a decision process and a game of two.

use crate::certificate::{Certificate, Guarantee, StatePotential, Strategy};
use crate::effort::{Deadline, Effort};
use crate::error::Error;
use crate::graph::{Mover, Payoff, StateGraph, Transition};
use crate::number::{Ratio, fraction, whole};
use crate::search;
use crate::space::StateSpace;

/// An edge's label, end, two costs and chance in sixths.
type Written = (u16, u32, i32, i32, i32);

struct Listed(Vec<(Mover, Vec<Written>)>);

impl StateSpace for Listed {
    fn states(&self) -> usize {
        self.0.len()
    }

    fn bytes(&self) -> usize {
        0
    }

    fn expand(&mut self, state: u32, graph: &mut StateGraph) -> Result<Mover, Error> {
        let (turn, edges) = &self.0[state as usize];
        for &(label, to, online, adversary, sixths) in edges {
            let costs = Payoff::certain(whole(online), whole(adversary));
            let payoff = graph.index_of(Payoff { chance: fraction(sixths, 6), ..costs })?;
            graph.edges.push(Transition { to, payoff, label });
        }
        Ok(*turn)
    }

    fn audit(&self, _: &StateGraph, _: Deadline) -> Result<(), String> {
        unreachable!("these tests call the checker alone")
    }
}

struct Example(StateGraph, Certificate);

impl Example {
    fn new(ratio: &str, states: Vec<(Mover, Vec<Written>)>) -> Self {
        let (graph, proof, _) = search::run(&mut Listed(states), &mut Effort::default()).unwrap();
        assert_eq!(
            super::bounds(&graph, &proof, true, Deadline::default())
                .unwrap()
                .unwrap()
                .ratio
                .to_string(),
            ratio
        );
        Self(graph, proof)
    }

    fn cycle() -> Self {
        let first = (Mover::Adversary, vec![(0, 0, 1, 1, 6), (1, 1, 4, 0, 6)]);
        Self::new("5/2", vec![first, (Mover::Adversary, vec![(0, 1, 0, 0, 6), (1, 0, 1, 2, 6)])])
    }

    /// The second state is left after three tries, on average.
    fn process() -> Self {
        let tries = vec![(0, 1, 1, 0, 4), (0, 0, 1, 0, 2), (1, 0, 2, 0, 6)];
        Self::new("4", vec![(Mover::Adversary, vec![(0, 1, 1, 1, 6)]), (Mover::Adversary, tries)])
    }

    fn diffuse() -> Self {
        let offers = vec![(0, 0, 0, 1, 4), (1, 0, 3, 1, 4), (2, 0, 1, 1, 1)];
        Self::new("13/6", vec![(Mover::Diffuse, offers)])
    }

    fn game() -> Self {
        let first = (Mover::Adversary, vec![(0, 0, 0, 0, 6), (1, 1, 1, 1, 6)]);
        Self::new("3", vec![first, (Mover::Player, vec![(0, 0, 5, 0, 6), (1, 0, 2, 0, 6)])])
    }

    fn all() -> [Self; 4] {
        [Self::cycle(), Self::process(), Self::diffuse(), Self::game()]
    }

    /// Why the certificate is rejected after `tamper` has had its way with it.
    fn objection(
        &self,
        tamper: impl FnOnce(&mut Strategy, &mut Guarantee, &mut StatePotential),
    ) -> String {
        let mut forged = self.1.clone();
        let (strategy, guarantee) = forged.lower.as_mut().unwrap();
        tamper(strategy, guarantee, forged.upper.as_mut().unwrap());
        super::bounds(&self.0, &forged, true, Deadline::default())
            .expect_err("the forgery is caught")
    }
}

/// The same potential, offered as the proof of a ratio that is `hundredths` / 100 greater.
fn shift(potential: &mut StatePotential, hundredths: i32) {
    if let Ratio::Finite(ratio) = &mut potential.ratio {
        *ratio += fraction(hundredths, 100);
    }
    potential.values.iter_mut().chain([&mut potential.unit]).for_each(|value| *value *= 100);
}

#[test]
fn lowering_the_potential_of_any_one_state_is_caught() {
    for case in Example::all() {
        for state in 0..case.0.states() {
            let objection = case.objection(|_, _, potential| potential.values[state] -= 1);
            assert!(objection.contains("potential"), "{objection}");
        }
    }
}

#[test]
fn a_potential_proves_no_smaller_ratio_and_a_loose_one_is_not_called_exact() {
    for case in Example::all() {
        let shifted = |hundredths| case.objection(|_, _, it| shift(it, hundredths));
        assert_eq!(shifted(-1), "the potential does not pay for an edge");
        assert_eq!(shifted(1), "the two bounds do not meet");
    }
}

#[test]
fn the_player_cannot_shun_a_state_that_the_adversary_picks() {
    for case in [Example::cycle(), Example::game()] {
        for state in 0..2 {
            let objection = case.objection(|_, _, potential| _ = potential.avoided.insert(state));
            assert!(objection.contains("potential"), "{objection}");
        }
    }
}

#[test]
fn a_lap_has_only_its_true_costs() {
    for (case, side) in [(Example::cycle(), 0), (Example::process(), 1), (Example::diffuse(), 0)] {
        for state in 0..case.0.states() as u32 {
            let objection = case.objection(|_, guarantee, _| match guarantee {
                Guarantee::Laps { to_go, .. } => to_go.get_mut(&state).unwrap()[side] += whole(1),
                Guarantee::Potential(_) => panic!("only a game has no laps"),
            });
            assert_eq!(objection, "the lap has other costs");
        }
    }
}

#[test]
fn a_strategy_cannot_pick_how_the_coins_fall() {
    let case = Example::process();
    let objection = case.objection(|strategy, _, _| strategy.picks[1] += 1);
    assert_eq!(objection, "the strategy's chances do not sum to 1");
    let objection = case.objection(|strategy, _, _| strategy.picks[1] += 2);
    assert_eq!(objection, "the lap has other costs");
}

#[test]
fn a_diffuse_strategy_keeps_to_its_caps() {
    let case = Example::diffuse();
    for mix in [vec![(1, whole(1))], vec![(1, fraction(1, 2)); 2]] {
        let objection = case.objection(|strategy, _, _| _ = strategy.mixes.insert(0, mix));
        assert_eq!(objection, "the strategy is not diffuse");
    }
}

#[test]
fn a_strategy_against_every_player_proves_no_greater_ratio_and_may_not_stall() {
    let case = Example::game();
    let objection = case.objection(|_, guarantee, _| match guarantee {
        Guarantee::Potential(potential) => shift(potential, 1),
        Guarantee::Laps { .. } => panic!("a game has no laps"),
    });
    assert_eq!(objection, "the strategy does not force its ratio");
    assert_eq!(case.objection(|strategy, _, _| strategy.picks[0] = 0), "the strategy stalls");
}

#[test]
fn the_potential_of_a_chain_proves_no_greater_ratio() {
    let tries = vec![(0, 1, 1, 0, 4), (0, 0, 1, 0, 2)];
    let states = vec![(Mover::Adversary, vec![(0, 1, 1, 1, 6)]), (Mover::Adversary, tries)];
    let (graph, mut proof) =
        search::run_chain(&mut Listed(states), &mut Effort::default()).unwrap();
    assert_eq!(
        super::bounds(&graph, &proof, false, Deadline::default())
            .unwrap()
            .unwrap()
            .ratio
            .to_string(),
        "3999/1000"
    );
    let Some((_, Guarantee::Potential(potential))) = &mut proof.lower else {
        panic!("it has no laps")
    };
    shift(potential, 1);
    assert_eq!(
        super::bounds(&graph, &proof, false, Deadline::default()).unwrap_err(),
        "the strategy does not force its ratio"
    );
}

#[test]
fn a_state_that_was_not_explored_spoils_the_upper_bound() {
    let Example(mut graph, proof) = Example::game();
    graph.turns[1] = Mover::Unseen;
    let upper = Certificate { lower: None, ..proof };
    assert_eq!(
        super::bounds(&graph, &upper, false, Deadline::default()).unwrap_err(),
        "a state has not been explored"
    );
}
