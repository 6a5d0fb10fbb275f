//! A solved [`Model`]: its bounds, and the moves of `Worst` and `Best`. The worst adversary repeats
//! itself, and a lap is its way from one state back to the same.

use crate::answer::{Answer, solve};
use crate::certificate::Strategy;
use crate::effort::Effort;
use crate::error::Error;
use crate::graph::Mover;
use crate::model::{Model, NumberedModel};
use crate::solution::{MOST_MOVES, MOST_ROWS, ProofTable, RatioBounds, WorstSequence};

/// A model with its checked answer.
pub struct Solved<M: Model> {
    numbered: NumberedModel<M>,
    answer: Answer,
    worst: Option<Strategy>,
    best: Option<Vec<u32>>,
}

impl<M: Model> Solved<M> {
    /// Finds the ratio of `model`, or the bounds that can be had within the `effort`.
    pub fn find(model: M, effort: &mut Effort<'_>) -> Result<Self, Error> {
        let mut numbered = NumberedModel::new(model);
        let answer = solve(&mut numbered, effort)?;
        let answer = if M::STRICT { answer.with_shortest_game(effort)? } else { answer };
        Ok(Self { worst: answer.full_strategy(), best: answer.best_edges(), numbered, answer })
    }

    /// The model that was solved.
    pub fn model(&self) -> &M {
        &self.numbered.model
    }

    /// The answer, with its states by number.
    pub fn answer(&self) -> &Answer {
        &self.answer
    }

    /// What the worst adversary does in `state`. `None` if it ends a strict game there, or the
    /// search has not been there.
    pub fn worst(&self, state: &M::State) -> Option<&M::Action> {
        self.action(self.worst.as_ref()?.picks[self.number(state)? as usize])
    }

    /// What the best player does in `state`, which is its turn. `None` if the search was stopped or
    /// every player's ratio is unbounded.
    pub fn best(&self, state: &M::State) -> Option<&M::Action> {
        self.action(self.best.as_ref()?[self.number(state)? as usize])
    }

    /// The answer, for a report.
    pub fn bounds(&self) -> RatioBounds {
        let mut bounds = RatioBounds { is_strict: M::STRICT, ..self.answer.bounds() };
        if let Some(lower) = &mut bounds.lower {
            (lower.sequence, lower.table) = (self.sequence(), self.moves());
            lower.lap.iter_mut().for_each(|lap| lap.is_one_game = self.is_one_game());
        }
        bounds.upper.iter_mut().for_each(|upper| upper.potential = self.potential());
        self.model().amend(&mut bounds);
        bounds
    }

    /// Whether a lap of the worst adversary is a whole strict game.
    fn is_one_game(&self) -> bool {
        let Some(((lap_start, _), strategy)) = self.answer.lap().zip(self.answer.strategy()) else {
            return false;
        };
        let lap = self.answer.reachable_from(lap_start);
        let is_certain = |&state: &u32| strategy.ways(self.answer.graph(), state).len() == 1;
        M::STRICT && (lap_start == 0 || lap.contains(&0) && lap.iter().all(is_certain))
    }

    fn number(&self, state: &M::State) -> Option<u32> {
        let index = self.numbered.states.get_index_of(state)?;
        (index < self.answer.graph().states()).then_some(index as u32)
    }

    fn action(&self, edge: u32) -> Option<&M::Action> {
        let edge = self.answer.graph().edges.get(edge as usize)?;
        self.numbered.labels[usize::from(edge.label)].as_ref()
    }

    fn word(&self, edge: u32) -> String {
        self.action(edge).map_or("end".into(), M::Action::to_string)
    }

    fn describe(&self, state: u32) -> String {
        self.model().describe(&self.numbered.states[state as usize])
    }

    /// The strategy's actions, if nothing that happens can change them.
    fn sequence(&self) -> Option<WorstSequence> {
        let (graph, strategy) = (self.answer.graph(), self.answer.strategy()?);
        let (mut met, lap) =
            (self.answer.reachable_from(0), self.answer.reachable_from(self.answer.lap()?.0));
        if met.iter().any(|&state| strategy.ways(graph, state).len() != 1) {
            return None;
        }
        let cycle = met.split_off(met.len() - lap.len());
        let runs = |states: &[u32]| {
            let words: Vec<_> =
                states.iter().map(|&it| self.word(strategy.picks[it as usize])).collect();
            let run = |run: &[String]| match run {
                [word, _, _, _, ..] => format!("{word}^{}", run.len()),
                _ => run.join(" "),
            };
            words.chunk_by(|a, b| a == b).map(run).collect::<Vec<_>>().join(" ")
        };
        let pattern = match self.is_one_game() {
            true => runs(&cycle).trim_end_matches(" end").to_owned(),
            false => format!("{} ({})^N", runs(&met), runs(&cycle)).trim_start().to_owned(),
        };
        Some(WorstSequence { pattern, cycle_length: (!M::STRICT).then_some(cycle.len()) })
    }

    fn moves(&self) -> Option<ProofTable> {
        let (graph, strategy) = (self.answer.graph(), self.answer.strategy()?);
        if self.is_one_game() && self.sequence().is_some() {
            return None;
        }
        let lap = self.answer.lap();
        let mut states = self.answer.reachable_from(lap.map_or(0, |(lap_start, _)| lap_start));
        states.retain(|&state| graph.turns[state as usize] == Mover::Adversary);
        let row =
            |&state: &u32| vec![self.describe(state), self.word(strategy.picks[state as usize])];
        let caption = match lap {
            Some(_) if self.is_one_game() => "The adversary's moves.",
            Some(_) => "The adversary's moves. A lap ends when the first state comes back.",
            None => "The adversary's moves, whatever the player does.",
        };
        let rows = (states.len() <= MOST_MOVES).then(|| states.iter().map(row).collect())?;
        Some(ProofTable::new(caption, &["state", "move"], rows))
    }

    fn potential(&self) -> Option<ProofTable> {
        let (states, potential) = (self.answer.graph().states(), self.answer.potential()?);
        let row = |state| vec![potential.at(state).to_string(), self.describe(state)];
        let kept = (0..states as u32).filter(|state| !potential.avoided.contains(state));
        let rows = (states <= MOST_ROWS).then(|| kept.map(row).collect())?;
        Some(ProofTable::new("", &["Φ", "state"], rows))
    }
}
