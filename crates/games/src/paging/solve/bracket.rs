//! Bounds against an oblivious adversary for a player whose odds never repeat, such as `Random`.
//!
//! One sequence gives the lower bound: its costs are those of a Markov chain. The adaptive-online
//! adversary gives the upper bound, since it can do all that an oblivious one can.

use super::arena::Witness;
use super::question::RatioQuestion;
use super::search::layers;
use super::search::situation::PlayerState;
use nemesis_engine::paging::{Cache, Page, Player};
use nemesis_engine::{Board, Class, Foul, Game};
use nemesis_solver::{
    Actions, Effort, Error, Lower, Model, Price, RatioBounds, Stop, WorstSequence, chain_bound,
    outcomes, whole,
};
use std::hash::{Hash, Hasher};

/// The chain has about 6k³ states.
const MOST_SLOTS: usize = 32;

/// Each block asks for h pages until the player has likely settled on them. Then one of them changes.
pub(super) struct Blocks {
    blocks: Vec<Vec<Page>>,
    passes: usize,
}

impl Blocks {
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
        WorstSequence { abridged: pattern.clone(), pattern }
    }

    /// What the sequence forces at least.
    pub fn lower(
        &self,
        question: &RatioQuestion,
        effort: &mut Effort<'_>,
    ) -> Result<Option<Lower>, Error> {
        let rules = question
            .rules(question.pages.unwrap_or(question.k + 1), super::arena::Knowledge::Odds)?;
        let Some(player) = rules.contender.player.clone() else { return Ok(None) };
        let first = LoopState::of(0, vec![0; rules.pages()], player, rules.game().board());
        let chain = LoopedRequests { cycle: self.witness().cycle, h: rules.h(), first };
        Ok(chain_bound(chain, effort)?.map(|ratio| Lower {
            ratio,
            sequence: Some(self.sequence(question)),
            lap: None,
            table: None,
        }))
    }
}

/// Narrows the `bounds` of a search that the player's odds have stopped.
pub(super) fn narrow(
    question: &RatioQuestion,
    bounds: &mut RatioBounds,
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    let stronger =
        RatioQuestion { against: Class::AdaptiveOnline, epsilon: None, ..question.clone() };
    bounds.upper = stronger.find(effort)?.bounds().upper;
    let lower = Blocks::of(question).map(|it| it.lower(question, effort)).transpose()?.flatten();
    if lower.as_ref().map(|lower| &lower.ratio) > bounds.at_least() {
        bounds.lower = lower;
    }
    if let (Some(Stop::Other { reason, .. }), Some(_)) = (&mut bounds.stop, &bounds.upper) {
        *reason += " The upper bound holds even against an adaptive-online adversary.";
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

#[derive(Clone)]
struct LoopState {
    /// The place in the cycle, the optimum's layers, and the player's account of itself.
    key: (usize, Vec<u8>, PlayerState),
    player: Box<dyn Player>,
    cache: Cache,
}

impl LoopState {
    fn of(place: usize, layers: Vec<u8>, player: Box<dyn Player>, cache: Cache) -> Self {
        let case = PlayerState::of(&cache, player.remembers(&cache), layers.len());
        Self { key: (place, layers, case), player, cache }
    }
}

impl PartialEq for LoopState {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl Eq for LoopState {}

impl Hash for LoopState {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.key.hash(hasher);
    }
}

impl Model for LoopedRequests {
    type State = LoopState;
    type Action = Page;

    fn start(&self) -> LoopState {
        self.first.clone()
    }

    fn actions(&self, moment: &LoopState, actions: &mut Actions<Self>) -> Result<(), Error> {
        let (place, mut layers, _) = moment.key.clone();
        let page = self.cycle[place];
        let pays = layers::request(&mut layers, page.0 as usize - 1, self.h, &mut [0; 256]);
        let [online, adversary] = [!moment.cache.holds(page), pays].map(|it| whole(u8::from(it)));
        let served = outcomes(|coins| {
            let (mut player, mut cache) = (moment.player.clone(), moment.cache.clone());
            let answer = player.answer(&cache, &page, coins)?;
            cache.serve(&page, &answer)?;
            Ok::<_, Foul>(LoopState::of(
                (place + 1) % self.cycle.len(),
                layers.clone(),
                player,
                cache,
            ))
        });
        for (next, chance) in served? {
            let (online, adversary) = (online.clone(), adversary.clone());
            actions.add_outcome(page, next?, Price { online, adversary, chance });
        }
        Ok(())
    }

    fn describe(&self, moment: &LoopState) -> String {
        format!("before request {}", moment.key.0 + 1)
    }
}
