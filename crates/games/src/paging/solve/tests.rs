//! The checker rejects each kind of forgery, for each kind of question.

use super::check::audit;
use super::search_result::SearchResult;
use super::states::{Explored, Payer};
use super::{GraphName, PlayerToSolve, RatioQuestion};
use nemesis_engine::Class::{AdaptiveOffline, AdaptiveOnline};
use nemesis_engine::paging::{self, Page};
use nemesis_solver::{
    Answer, Certificate, Deadline, Effort, Guarantee, Mover, Payoff, Ratio, StateGraph, fraction,
    whole,
};

fn ask(player: &str) -> RatioQuestion {
    RatioQuestion::new(PlayerToSolve::named(player), 3, Some(5))
}

fn on_a_cycle(player: &str) -> RatioQuestion {
    RatioQuestion {
        k: 4,
        h: 4,
        graph: GraphName::of(Some(paging::Graph::cycle(5).into())),
        ..ask(player)
    }
}

fn found(question: RatioQuestion) -> SearchResult {
    question.find(&mut Effort::default()).unwrap()
}

fn any_pages() -> SearchResult {
    found(RatioQuestion { pages: None, ..ask("Fifo") })
}

fn versus() -> SearchResult {
    found(RatioQuestion { pages: None, versus: Some(PlayerToSolve::named("Lru")), ..ask("Fifo") })
}

fn offline() -> SearchResult {
    found(RatioQuestion { against: AdaptiveOffline, ..ask("Random") })
}

fn diffuse() -> SearchResult {
    found(RatioQuestion { epsilon: Some(fraction(1, 4)), ..ask("Lru") })
}

fn every_kind() -> [SearchResult; 8] {
    let online = found(RatioQuestion { against: AdaptiveOnline, ..ask("Random") });
    let plain = [ask("Fifo"), ask("Marking"), on_a_cycle("Best")].map(found);
    let [fifo, marking, best] = plain;
    [fifo, marking, best, any_pages(), versus(), online, offline(), diffuse()]
}

impl SearchResult {
    /// Why the proofs are rejected after `tamper` has had its way with them.
    fn against_proof(&self, tamper: impl FnOnce(&mut Certificate)) -> String {
        let mut forged = self.answer.certificate().clone();
        tamper(&mut forged);
        let checked = Answer::checked(
            &self.explorer,
            self.answer.graph().clone(),
            forged,
            None,
            &Effort::default(),
        );
        checked.expect_err("the forgery is caught").to_string()
    }

    /// The same for the game's states and edges.
    fn against_game(&self, tamper: impl FnOnce(&mut Explored, &mut StateGraph)) -> String {
        let (mut explored, mut graph) =
            (self.explorer.explored.clone(), self.answer.graph().clone());
        tamper(&mut explored, &mut graph);
        audit(&self.explorer.rules, &explored, &graph, Deadline::default())
            .expect_err("the forgery is caught")
    }
}

#[test]
fn lowering_the_potential_of_any_one_state_is_caught() {
    for found in every_kind() {
        for state in 0..found.answer.graph().states() {
            let objection = found.against_proof(|it| it.upper.as_mut().unwrap().values[state] -= 1);
            assert!(objection.contains("potential"), "{objection}");
        }
    }
}

#[test]
fn a_strategy_proves_no_greater_ratio() {
    for found in every_kind() {
        let objection = found.against_proof(|proof| match &mut proof.lower.as_mut().unwrap().1 {
            Guarantee::Laps { lap_start, to_go } => {
                to_go.get_mut(&*lap_start).unwrap()[0] += whole(1)
            }
            Guarantee::Potential(potential) => potential.ratio = Ratio::Finite(whole(4)),
        });
        let reasons = ["the lap has other costs", "does not force its ratio"];
        assert!(reasons.iter().any(|reason| objection.contains(reason)), "{objection}");
    }
}

#[test]
fn a_witness_proves_nothing_once_it_is_changed() {
    for mut found in [found(ask("Marking")), any_pages(), versus()] {
        let mut witness = found.witness().unwrap().clone();
        witness.cycle = (1..=5).map(Page).collect();
        assert_eq!(
            found.accept(witness.clone(), Deadline::default()).unwrap_err(),
            "the witness has another ratio"
        );
        witness.cycle.truncate(2);
        assert_eq!(
            found.accept(witness, Deadline::default()).unwrap_err(),
            "the witness costs the player nothing"
        );
    }
}

#[test]
fn leaving_out_redirecting_or_repricing_an_edge_is_caught() {
    for found in every_kind() {
        let graph = found.answer.graph();
        for state in 0..graph.states() {
            assert_eq!(found.against_game(|_, it| it.spans[state].end -= 1), "an edge is missing");
        }
        assert_eq!(found.against_game(|_, it| it.edges[2].to = 0), "an edge leads to another node");
        let forgeries: [fn(&mut Payoff); 3] = [
            |payoff| payoff.online += whole(1),
            |payoff| payoff.adversary += whole(1),
            |payoff| payoff.chance /= whole(2),
        ];
        for (payoff, forge) in
            (0..graph.payoffs.len()).flat_map(|it| forgeries.map(|forge| (it, forge)))
        {
            assert_eq!(
                found.against_game(|_, it| forge(&mut it.payoffs[payoff])),
                "an edge has another payoff"
            );
        }
    }
}

#[test]
fn a_false_side_for_the_adversary_is_caught() {
    let fill_last = |tag| {
        move |explored: &mut Explored, graph: &mut StateGraph| {
            let tags = explored.states.keys.len() - explored.states.get(0).tags.len();
            explored.states.keys[tags..].fill(tag);
            *graph.turns.last_mut().unwrap() = Mover::Unseen;
        }
    };
    assert_eq!(found(ask("Fifo")).against_game(fill_last(0)), "an edge overcharges the optimum");
    assert_eq!(offline().against_game(fill_last(3)), "an edge spares the optimum");
    for found in [any_pages(), versus()] {
        assert_eq!(found.against_game(fill_last(0)), "an edge leads to another cache");
    }
}

#[test]
fn a_missing_fall_of_the_coins_and_a_false_second_player_are_caught() {
    let drop_outcome = |explored: &mut Explored, _: &mut StateGraph| {
        _ = explored.nodes.last_mut().unwrap().moves[3].pop()
    };
    assert_eq!(offline().against_game(drop_outcome), "a move is missing");
    let swap_names = |explored: &mut Explored, _: &mut StateGraph| {
        explored.second_nodes.last_mut().unwrap().moves[0][0].renaming.swap(0, 1);
    };
    assert_eq!(versus().against_game(swap_names), "a move leads to another state");
}

#[test]
fn an_answer_on_few_pages_is_not_taken_for_one_on_any_number() {
    let SearchResult { mut explorer, answer, .. } =
        found(RatioQuestion { against: AdaptiveOnline, ..ask("Fifo") });
    assert_eq!(explorer.rules.payer, Payer::OwnCache);
    explorer.rules.has_any_number_of_pages = true;
    assert_eq!(
        audit(&explorer.rules, &explorer.explored, answer.graph(), Deadline::default())
            .unwrap_err(),
        "the pages run out"
    );
}

#[test]
fn an_unsound_merge_is_caught() {
    let swap_names = |explored: &mut Explored, _: &mut StateGraph| {
        let last = explored.nodes.last_mut().unwrap();
        last.moves.iter_mut().flatten().for_each(|step| step.renaming.swap(0, 1));
    };
    let objection = |question| found(question).against_game(swap_names);
    assert_eq!(objection(ask("Lru")), "a move leads to another state");
    assert_eq!(objection(ask("OneBitLru")), "the player's pages may not be renamed");
    assert_eq!(objection(on_a_cycle("Lru")), "a renaming changes the access graph");
    let false_twins = |explored: &mut Explored, _: &mut StateGraph| {
        explored.nodes.last_mut().unwrap().twin[1] = 0
    };
    assert_eq!(found(ask("Lru")).against_game(false_twins), "two twins are not alike");
}
