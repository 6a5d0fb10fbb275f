//! What is asked, whether it can be answered, and the game that answers it.

use super::graph_name::GraphName;
use super::player_to_solve::PlayerToSolve;
use super::rules::{PlayerInGame, SearchRules};
use super::states::{Knowledge, Payer};
use nemesis_engine::paging::players::Trait;
use nemesis_engine::paging::{Page, Paging};
use nemesis_engine::{Board, Class, Coins, Game, Refusal};
use nemesis_solver::{Fraction, whole};
use nemesis_syntax::words::clipped;

/// A page must fit in a byte.
pub(super) const MOST_PAGES: usize = 255;

/// One player's ratio in one game, from an empty cache.
#[derive(Clone)]
pub struct RatioQuestion {
    /// The player.
    pub player: PlayerToSolve,
    /// Its slots.
    pub k: usize,
    /// The slots of the optimum, the adversary or the second player.
    pub h: usize,
    /// The pages that may be requested, or `None` for any number.
    pub pages: Option<usize>,
    /// The access graph, and the pages' names.
    pub graph: GraphName,
    /// The adversary's class.
    pub against: Class,
    /// The greatest probability that the adversary may give a page.
    pub epsilon: Option<Fraction>,
    /// The player that pays in the optimum's place.
    pub versus: Option<PlayerToSolve>,
}

type Admitted = Result<(), Refusal>;

fn refuse(reason: impl Into<String>, remedy: impl Into<String>) -> Admitted {
    Err(Refusal::new(reason, remedy))
}

impl RatioQuestion {
    /// The ratio against an oblivious adversary, with h = k, on the complete graph.
    pub fn new(player: PlayerToSolve, k: usize, pages: Option<usize>) -> Self {
        let (graph, against) = (GraphName::of(None), Class::Oblivious);
        Self { player, k, h: k, pages, graph, against, epsilon: None, versus: None }
    }

    /// The same in the sizes and on the graph of `game`, with so many `pages`.
    pub fn about(player: PlayerToSolve, game: &Paging, pages: Option<usize>) -> Self {
        let graph = GraphName::of(game.graph().cloned());
        Self { h: game.h(), graph, ..Self::new(player, game.k(), pages) }
    }

    /// The player and any second player as the headings of columns, which tell them apart.
    pub(super) fn sides(&self) -> (String, Option<String>) {
        let named = |player: &PlayerToSolve, slots: usize| match clipped(&player.name, 20) {
            name if self.versus.is_some() && self.h != self.k => format!("{name} with {slots}"),
            name => name,
        };
        (named(&self.player, self.k), self.versus.as_ref().map(|second| named(second, self.h)))
    }

    /// Refuses a question that has no answer, or none that the solver can find.
    pub fn admit(&self) -> Admitted {
        self.versus.iter().chain([&self.player]).try_for_each(PlayerToSolve::admit)?;
        self.admit_sizes()?;
        self.versus.iter().try_for_each(|second| self.admit_versus(second))?;
        self.epsilon.iter().try_for_each(|epsilon| self.admit_diffuse(epsilon))?;
        if self.pages.is_none() {
            self.admit_any_pages()?;
        }
        self.rules(self.first_pages()?, Knowledge::Coins).map(drop)
    }

    fn admit_sizes(&self) -> Admitted {
        let (k, pages) = (self.k, self.pages.unwrap_or(self.k.saturating_add(1)));
        if pages <= k {
            refuse(
                format!("a cache of k = {k} holds all {pages} pages, so nothing is ever evicted"),
                format!("give it at least {} pages, or lower k", k + 1),
            )
        } else if pages > MOST_PAGES {
            refuse(
                format!("the solver takes at most {MOST_PAGES} pages, and this game has {pages}"),
                "lower k or the number of pages, or `play` the game without `Worst` and `Best`",
            )
        } else if let Some(page) = self.graph.edges.as_ref().and_then(|graph| graph.stranded()) {
            refuse(
                format!("no walk in the access graph leads from page 1 to page {page}"),
                "join its parts by an edge, or solve each part alone",
            )
        } else {
            Ok(())
        }
    }

    fn admit_versus(&self, second: &PlayerToSolve) -> Admitted {
        let has_coins =
            |it: &&PlayerToSolve| it.entry().is_some_and(|it| it.has(Trait::Randomized));
        if let Some(PlayerToSolve { name, .. }) = [&self.player, second].into_iter().find(has_coins)
        {
            let reason = format!("--versus compares deterministic players, and {name} uses coins");
            refuse(reason, "solve each against the optimum")
        } else if self.player.is_best() || second.is_best() {
            refuse("--versus compares two rules, and Best stands for all of them", "name a player")
        } else if self.epsilon.is_some() || self.against != Class::Oblivious {
            let reason = "under --versus the second player pays, on any sequence at all";
            refuse(reason, "leave out `--against` and `--epsilon`")
        } else if self.h == 0 {
            refuse("h is 0, so the second player has no slots", "choose an h from 1 up")
        } else {
            Ok(())
        }
    }

    fn admit_diffuse(&self, epsilon: &Fraction) -> Admitted {
        let Some(pages) = self.pages else {
            let reason = "the diffuse ratio depends on the number of pages";
            return refuse(reason, "give `--pages` a number, of at least 1/epsilon");
        };
        let is_adaptive = self.against != Class::Oblivious && !self.player.is_deterministic();
        if *epsilon > whole(1) {
            refuse(format!("epsilon is {epsilon}"), "it is a probability: choose at most 1")
        } else if epsilon * whole(pages) < whole(1) {
            refuse(
                format!("too few pages: {pages} of at most {epsilon} each sum to under 1"),
                format!(
                    "raise epsilon to 1/{pages}, or use {} pages or more",
                    epsilon.recip().ceil()
                ),
            )
        } else if self.graph.edges.is_some() {
            refuse("a diffuse adversary may draw any page", "leave out the access graph")
        } else if self.player.is_best() {
            refuse(
                "Best cannot be found against an adversary that draws at random",
                "name a player",
            )
        } else if is_adaptive || self.against == Class::AdaptiveOnline {
            let reason = "the diffuse adversary sees no coins, and pays the optimum";
            refuse(reason, "make it oblivious")
        } else {
            Ok(())
        }
    }

    fn admit_any_pages(&self) -> Admitted {
        let remedy = "give `--pages` a number, such as k+2";
        let mut sides = self.versus.iter().chain([&self.player]);
        let reason = if self.graph.edges.is_some() {
            "an access graph has only its own pages".to_owned()
        } else if let Some(PlayerToSolve { name, .. }) = sides.find(|side| !side.is_symmetric()) {
            format!("{name} may read the pages' numbers, so one new page cannot stand for all")
        } else if self.player.is_best() {
            "Best may remember any number of pages".to_owned()
        } else if self.payer() == Payer::WorkFunction {
            "an adaptive-offline adversary pays by the work function, which remembers any number \
             of pages"
                .to_owned()
        } else {
            return Ok(());
        };
        refuse(reason, remedy)
    }

    /// Whose cost the player's is divided by. A cache that the adversary runs itself has fewer
    /// states than the optimum's work function. It pays as little as the optimum only if the
    /// adversary can foresee the whole game: so not with coins that it sees, random requests, or
    /// the choices of `Best`.
    fn payer(&self) -> Payer {
        let sees_coins = self.against != Class::Oblivious && !self.player.is_deterministic();
        match self.against {
            _ if self.versus.is_some() => Payer::SecondPlayer,
            _ if self.player.is_best() || self.epsilon.is_some() => Payer::WorkFunction,
            Class::AdaptiveOnline => Payer::OwnCache,
            _ if self.pages.is_none() && !sees_coins => Payer::OwnCache,
            _ => Payer::WorkFunction,
        }
    }

    /// Whether the search may switch to such a cache, if the work function proves to have many
    /// states.
    pub(super) fn may_change_payer(&self) -> bool {
        self.payer() == Payer::WorkFunction
            && self.epsilon.is_none()
            && self.player.entry().is_some()
            && self.player.is_deterministic()
            && self.graph.edges.is_none()
    }

    /// The pages with which to begin. For any number, it is one more than both sides remember.
    pub(super) fn first_pages(&self) -> Result<usize, Refusal> {
        if let Some(pages) = self.pages {
            return Ok(pages);
        }
        let other = self.versus.as_ref().map_or(Ok(self.h), |second| remembered(second, self.h))?;
        Ok(remembered(&self.player, self.k)? + other + 1)
    }

    /// The game on so many pages. An adaptive adversary knows what it has `seen`.
    pub(super) fn rules(&self, pages: usize, seen: Knowledge) -> Result<SearchRules, Refusal> {
        if pages > MOST_PAGES {
            let reason =
                format!("both sides remember {pages} pages, and the solver takes {MOST_PAGES}");
            return Err(Refusal::new(reason, "lower k, or give `--pages` a number"));
        }
        let in_game = |player: &PlayerToSolve, k, h| {
            let game = Paging::new(k, pages)?.with_h(h)?;
            let graph = self.graph.edges.clone();
            player.in_game(graph.into_iter().try_fold(game, Paging::with_graph)?)
        };
        let second = self.versus.as_ref().map(|it| in_game(it, self.h, self.h)).transpose()?;
        Ok(SearchRules {
            first_player: in_game(
                &self.player,
                self.k,
                if second.is_some() { self.k } else { self.h },
            )?,
            knowledge: if self.against == Class::Oblivious { Knowledge::Odds } else { seen },
            payer: self.payer(),
            second_player: second,
            epsilon: self.epsilon.clone(),
            has_any_number_of_pages: self.pages.is_none(),
        })
    }
}

/// How many pages a player remembers after many different ones have been requested. This is a
/// guess, and the search adds pages if it is too low.
fn remembered(player: &PlayerToSolve, k: usize) -> Result<usize, Refusal> {
    let (name, scan) = (&player.name, 8 * k.min(MOST_PAGES) + 8);
    let PlayerInGame { game, player, .. } = player.in_game(Paging::new(k, scan)?)?;
    let Some(mut player) = player else { return Ok(k) };
    let (mut cache, coins) = (game.board(), &mut Coins::new(0, "scan", 0));
    for page in (1..=scan as u32).flat_map(|page| [Page(page); 2]) {
        let served = player.answer(&cache, &page, coins).and_then(|it| cache.serve(&page, &it));
        served.map_err(|foul| Refusal::new(format!("{name} {foul}"), "please report it"))?;
    }
    match player.remembers(&cache).notes.len() {
        notes if notes < scan / 2 => Ok(notes.max(k)),
        _ => Err(remembers_too_much(name)),
    }
}

pub(super) fn remembers_too_much(name: &str) -> Refusal {
    let reason =
        format!("{name} remembers ever more pages, so on any number it has no finite state space");
    Refusal::new(reason, "give `--pages` a number, such as k+2")
}
