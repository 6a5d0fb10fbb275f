//! Bounds for a player whose odds never repeat, so that the search cannot end.
//!
//! A stronger adversary, which sees every coin, has finitely many states and gives the upper bound.
//! For an oblivious adversary, one fixed sequence gives the lower bound: its costs are those of a
//! Markov chain. For an adaptive one, a theorem gives it.

use super::question::RatioQuestion;
use super::search::belief::PlayerState;
use super::search::layers;
use super::search::odds::{Observation, WeightedCopies};
use super::states::{Knowledge, Witness, exact};
use nemesis_engine::Class;
use nemesis_engine::paging::Page;
use nemesis_solver::{
    Actions, Effort, Error, Lower, Model, Payoff, RatioBounds, Stop, Uncompared, WorstSequence,
    chain_bound, fraction, whole,
};

/// The largest k that gets such a sequence. Its Markov chain has about 6k³ states.
const MOST_SLOTS: usize = 32;

/// A sequence in blocks. Each block loops over h pages `passes` times, after which the player most
/// likely holds them all. The next block replaces one of them, which costs the optimum 1.
pub(super) struct BlockSequence {
    blocks: Vec<Vec<Page>>,
    passes: usize,
}

impl BlockSequence {
    pub fn of(RatioQuestion { k, h, graph, epsilon, .. }: &RatioQuestion) -> Option<Self> {
        let block = |last| (1..*h as u32).chain([last]).map(Page).collect();
        let passes = (3 * k).div_ceil(k - h + 1).max(2);
        let fits = graph.edges.is_none() && epsilon.is_none() && *k <= MOST_SLOTS;
        fits.then(|| Self { blocks: (*h as u32..=*k as u32 + 1).map(block).collect(), passes })
    }

    pub fn witness(&self) -> Witness {
        let cycle = self.blocks.iter().flat_map(|block| block.repeat(self.passes)).collect();
        Witness { prefix: Vec::new(), cycle }
    }

    fn sequence(&self, question: &RatioQuestion) -> WorstSequence {
        let block =
            |block: &Vec<Page>| format!("({})^{}", question.graph.plain(block), self.passes);
        let pattern =
            format!("({})^N", self.blocks.iter().map(block).collect::<Vec<_>>().join(" "));
        WorstSequence { pattern, cycle_length: Some(self.witness().cycle.len()) }
    }

    /// What the sequence forces at least.
    pub fn lower(
        &self,
        question: &RatioQuestion,
        effort: &mut Effort<'_>,
    ) -> Result<Option<Lower>, Error> {
        let rules = question.rules(question.pages.unwrap_or(question.k + 1), Knowledge::Odds)?;
        let Some(player) = rules.first_player.player.clone() else { return Ok(None) };
        let Observation { copies, cases, .. } = WeightedCopies::start(rules.game(), player);
        let layers = vec![0; rules.pages()];
        let first = LoopState { place: 0, layers, cases, player: Uncompared(copies) };
        let chain = LoopedRequests { cycle: self.witness().cycle, h: rules.h(), first };
        let sequence = Some(self.sequence(question));
        Ok(chain_bound(chain, effort)?.map(|ratio| Lower { sequence, ..Lower::of(ratio) }))
    }
}

/// Narrows the `bounds` of a search that the player's odds have stopped. If time runs out on the
/// way, they keep what they have gained.
pub(super) fn narrow(
    question: &RatioQuestion,
    bounds: &mut RatioBounds,
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    let RatioQuestion { k, h, against, graph, .. } = question;
    let class = if *against == Class::Oblivious { Class::AdaptiveOnline } else { *against };
    let stronger = RatioQuestion { against: class, epsilon: None, ..question.clone() };
    let stronger = stronger.search(Knowledge::Coins, effort)?.bounds();
    bounds.upper = stronger.upper;
    if *against != Class::Oblivious {
        bounds.stop = stronger.stop;
        if graph.edges.is_none() {
            bounds.raise_by_theorem("MissingPage", fraction(*k, k - h + 1));
        }
        bounds.admit_hidden_coins();
        return Ok(());
    }
    if let (Some(Stop::Other(reason)), Some(_)) = (&mut bounds.stop, &bounds.upper) {
        *reason += " The upper bound holds even against an adaptive-online adversary.";
    }
    let lower =
        BlockSequence::of(question).map(|it| it.lower(question, effort)).transpose()?.flatten();
    if lower.as_ref().map(|lower| &lower.ratio) > bounds.at_least() {
        bounds.lower = lower;
    }
    if bounds.upper.is_some() && bounds.at_least() == bounds.at_most() {
        bounds.stop = None;
    }
    Ok(())
}

/// A player with coins, on a cycle of requests.
struct LoopedRequests {
    cycle: Vec<Page>,
    h: u8,
    first: LoopState,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct LoopState {
    /// The index of the next request in the cycle.
    place: usize,
    /// The optimum's work function.
    layers: Vec<u8>,
    cases: Vec<(PlayerState, u64)>,
    player: Uncompared<WeightedCopies>,
}

impl Model for LoopedRequests {
    type State = LoopState;
    type Action = Page;

    fn start(&self) -> LoopState {
        self.first.clone()
    }

    fn actions(&self, now: &LoopState, actions: &mut Actions<Self>) -> Result<(), Error> {
        let (page, mut layers) = (self.cycle[now.place], now.layers.clone());
        let place = (now.place + 1) % self.cycle.len();
        let pays = layers::request(&mut layers, page.0 as usize - 1, self.h, &mut [0; 256]);
        for outcome in now.player.0.serve(page, layers.len(), Knowledge::Coins, usize::MAX)? {
            let Observation { copies, cases, cost, chance } = outcome;
            let (online, adversary) = (exact(cost), whole(u8::from(pays)));
            let next =
                LoopState { place, layers: layers.clone(), cases, player: Uncompared(copies) };
            actions.add_outcome(page, next, Payoff { online, adversary, chance: exact(chance) });
        }
        Ok(())
    }

    fn describe(&self, now: &LoopState) -> String {
        format!("before request {}", now.place + 1)
    }
}
