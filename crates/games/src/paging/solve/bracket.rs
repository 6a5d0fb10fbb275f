//! Bounds against an oblivious adversary for a player whose odds never repeat, such as `Random`.
//!
//! One sequence gives the lower bound: its costs are those of a Markov chain. The adaptive-online
//! adversary gives the upper bound, since it can do all that an oblivious one can.

use super::arena::Witness;
use super::question::Question;
use super::search::layers;
use super::search::situation::Case;
use nemesis_engine::paging::{Cache, Page, Player};
use nemesis_engine::{Board, Class, Foul, Game};
use nemesis_solver::{Actions, Bounds, Effort, Error, Lower, Model, Price, Sequence, Solved, Stop};
use nemesis_solver::{outcomes, whole};
use std::hash::{Hash, Hasher};

/// On more slots, the chain's fractions take minutes.
const MOST_SLOTS: usize = 24;

/// Each block asks for h pages until the player has likely settled on them. Then one of them changes.
pub(super) struct Blocks {
    blocks: Vec<Vec<Page>>,
    passes: usize,
}

impl Blocks {
    pub fn of(Question { k, h, graph, epsilon, .. }: &Question) -> Option<Self> {
        let block = |last| (1..*h as u32).chain([last]).map(Page).collect();
        let passes = (3 * k).min(200 / k).div_ceil(k - h + 1).max(2);
        let fits = graph.edges.is_none() && epsilon.is_none() && *k <= MOST_SLOTS;
        fits.then(|| Self { blocks: (*h as u32..=*k as u32 + 1).map(block).collect(), passes })
    }

    pub fn witness(&self) -> Witness {
        let cycle = self.blocks.iter().flat_map(|block| block.repeat(self.passes)).collect();
        Witness { prefix: Vec::new(), cycle }
    }

    fn sequence(&self, question: &Question) -> Sequence {
        let block =
            |block: &Vec<Page>| format!("({})^{}", question.graph.plain(block), self.passes);
        let pattern =
            format!("({})^N", self.blocks.iter().map(block).collect::<Vec<_>>().join(" "));
        Sequence { abridged: pattern.clone(), pattern }
    }

    /// What the sequence forces, if that is the same however the coins fall.
    pub fn lower(
        &self,
        question: &Question,
        effort: &mut Effort<'_>,
    ) -> Result<Option<Lower>, Error> {
        let rules = question
            .rules(question.pages.unwrap_or(question.k + 1), super::arena::Knowledge::Odds)?;
        let Some(player) = rules.contender.player.clone() else { return Ok(None) };
        let first = Moment::of(0, vec![0; rules.pages()], player, rules.game().board());
        let chain = Chain { cycle: self.witness().cycle, h: rules.h(), first };
        let chain = Solved::find_in_time_left(chain, effort)?;
        let ratio = chain.answer().at_least().filter(|_| chain.answer().is_sure()).cloned();
        Ok(ratio.map(|ratio| Lower {
            ratio,
            sequence: Some(self.sequence(question)),
            lap: None,
            table: None,
        }))
    }
}

/// Narrows the `bounds` of a search that the player's odds have stopped.
pub(super) fn narrow(
    question: &Question,
    bounds: &mut Bounds,
    effort: &mut Effort<'_>,
) -> Result<(), Error> {
    let stronger = Question { against: Class::AdaptiveOnline, epsilon: None, ..question.clone() };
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
struct Chain {
    cycle: Vec<Page>,
    h: u8,
    first: Moment,
}

#[derive(Clone)]
struct Moment {
    /// The place in the cycle, the optimum's layers, and the player's account of itself.
    key: (usize, Vec<u8>, Case),
    player: Box<dyn Player>,
    cache: Cache,
}

impl Moment {
    fn of(place: usize, layers: Vec<u8>, player: Box<dyn Player>, cache: Cache) -> Self {
        let case = Case::of(&cache, player.remembers(&cache), layers.len());
        Self { key: (place, layers, case), player, cache }
    }
}

impl PartialEq for Moment {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl Eq for Moment {}

impl Hash for Moment {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.key.hash(hasher);
    }
}

impl Model for Chain {
    type State = Moment;
    type Action = Page;

    fn start(&self) -> Moment {
        self.first.clone()
    }

    fn actions(&self, moment: &Moment, actions: &mut Actions<Self>) -> Result<(), Error> {
        let (place, mut layers, _) = moment.key.clone();
        let page = self.cycle[place];
        let pays = layers::request(&mut layers, page.0 as usize - 1, self.h, &mut [0; 256]);
        let [online, adversary] = [!moment.cache.holds(page), pays].map(|it| whole(u8::from(it)));
        let served = outcomes(|coins| {
            let (mut player, mut cache) = (moment.player.clone(), moment.cache.clone());
            let answer = player.answer(&cache, &page, coins)?;
            cache.serve(&page, &answer)?;
            Ok::<_, Foul>(Moment::of((place + 1) % self.cycle.len(), layers.clone(), player, cache))
        });
        for (next, chance) in served? {
            let (online, adversary) = (online.clone(), adversary.clone());
            actions.add_outcome(page, next?, Price { online, adversary, chance });
        }
        Ok(())
    }

    fn describe(&self, moment: &Moment) -> String {
        format!("before request {}", moment.key.0 + 1)
    }
}
