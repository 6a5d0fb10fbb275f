//! Random traffic: a random node calls a random node that it can reach.

use super::*;
use std::sync::Arc;

/// Draws each request's ends and bandwidth uniformly.
#[derive(Clone, Debug)]
pub struct Uniform {
    network: Arc<Network>,
    sources: Vec<Node>,
    bandwidths: Vec<f64>,
    per_edge: bool,
}

impl Uniform {
    /// Draws one of `bandwidths` for each request, or with `per_edge` for each of its edges.
    pub fn new(game: &Routing, bandwidths: Vec<f64>, per_edge: bool) -> Result<Self, Refusal> {
        if bandwidths.is_empty() {
            return Err(Refusal::new("there is no bandwidth to draw", "give at least one"));
        }
        bandwidths.iter().try_for_each(|&amount| Bandwidth::check(amount).map(drop))?;
        let network = game.network().clone();
        let sources = (0..network.nodes()).filter(|&node| !network.exits(node).is_empty());
        Ok(Self { sources: sources.collect(), network, bandwidths, per_edge })
    }
}

impl ObliviousStrategy<Routing> for Uniform {
    fn request(&mut self, coins: &mut Coins) -> Next {
        let from = draw(&self.sources, coins);
        let to = draw(&self.network.reach(from), coins);
        let mut amount = || draw(&self.bandwidths, coins);
        let bandwidth = if self.per_edge {
            Bandwidth::by_edge((0..self.network.edges().len()).map(|edge| (edge, amount())))
        } else {
            Bandwidth::Everywhere(amount())
        };
        Ok(Some(Request { from, to, bandwidth }))
    }
}

fn draw<T: Copy>(items: &[T], coins: &mut Coins) -> T {
    items[coins.below(items.len())]
}
