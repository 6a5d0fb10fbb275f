//! Greedy's killer, on m parallel edges: request j costs 1 + ε on edge j, or j on edge j + 1.
//!
//! The dear edge always leaves a peak that is lower by ε, so Greedy takes it, and ends at m + ε.
//! The optimum puts request j on edge j, and ends at 1 + ε.

use super::*;
use crate::routing::model::brief;

/// Makes m requests, each with a choice of two edges but the last.
#[derive(Clone, Debug)]
pub struct GreedyKiller {
    edges: usize,
    epsilon: f64,
    made: usize,
}

impl GreedyKiller {
    /// The most edges that it is built on.
    pub const MOST_EDGES: usize = 4096;

    /// The killer on this many edges.
    pub fn new(edges: usize, epsilon: f64) -> Result<Self, Refusal> {
        if !(1..=Self::MOST_EDGES).contains(&edges) {
            let remedy = format!("give it from 1 to {} edges", Self::MOST_EDGES);
            return Err(Refusal::new(format!("GreedyKiller has {edges} edges"), remedy));
        }
        if !(1e-6..=1.0).contains(&epsilon) {
            let reason = format!("GreedyKiller has an epsilon of {}", brief(epsilon));
            return Err(Refusal::new(reason, "it tips each choice: give one from 0.000001 to 1"));
        }
        Ok(Self { edges, epsilon, made: 0 })
    }
}

impl ObliviousStrategy<Routing> for GreedyKiller {
    fn request(&mut self, _: &mut Coins) -> Next {
        if self.made == self.edges {
            return Ok(None);
        }
        self.made += 1;
        let j = self.made;
        let choices = [(j - 1, 1.0 + self.epsilon), (j, j as f64)];
        let choices = choices.into_iter().filter(|&(edge, _)| edge < self.edges);
        Ok(Some(Request { from: 0, to: 1, bandwidth: Bandwidth::by_edge(choices) }))
    }
}

impl Construction for GreedyKiller {
    fn network(&self) -> Network {
        let edges = vec![Edge { from: 0, to: 1, capacity: 1.0 }; self.edges];
        Network::new(true, edges).expect("the size was checked")
    }

    fn names(&self) -> Vec<String> {
        vec!["s".into(), "t".into()]
    }

    fn promise(&self) -> f64 {
        1.0 + self.epsilon
    }

    fn routing(&self, requests: &[Request]) -> Vec<Path> {
        (0..requests.len()).map(|edge| vec![edge]).collect()
    }
}
