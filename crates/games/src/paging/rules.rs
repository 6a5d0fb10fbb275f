//! Paging, as the runner sees it.

use super::scripted::{PagingFacts, ScriptedPlayer};
use super::trace::TraceRequests;
use super::{Match, players};
use crate::scripted_sides::Scriptable;
use nemesis_engine::paging::players::Trait;
use nemesis_engine::paging::{Cache, Page, Paging, Player, harmonic};
use nemesis_engine::stats::{MANY_TRIALS, Meter, NoLimit, Tally};
use nemesis_engine::{AnyAdversary, Expectation, Game, IllegalMove, MoveKind, Referee, Stretch};
use nemesis_matches::results::{Exercise, Landmark, Outcome, Terms};
use nemesis_matches::{Footprint, Rules, SequenceLength};
use nemesis_requests::names::Names;
use nemesis_script::Scripted;
use nemesis_syntax::Result;
use nemesis_syntax::words::counted;
use std::hash::Hash;
use std::sync::{Arc, OnceLock};

/// The best ratios of a deterministic player and of a randomized one.
const LANDMARKS: &[Landmark] = &[
    Landmark { along: "k", name: "k", formula: "k", at: |k| k },
    Landmark { along: "k", name: "H_k", formula: "H(k)", at: |k| harmonic(k as u64) },
];

/// The game in which one adversary plays, at one point of the sweep, with its pages' names.
pub(crate) struct PagingRules {
    game: Paging,
    /// A trace's names take a pass over it, so they are found only when something needs them.
    names: Arc<OnceLock<Arc<Names>>>,
    pub(super) trace: Option<Arc<TraceRequests>>,
}

impl PagingRules {
    pub fn new(game: Paging, names: Arc<Names>) -> Self {
        Self { game, names: Arc::new(names.into()), trace: None }
    }

    pub(super) fn of_trace(game: Paging, trace: Arc<TraceRequests>) -> Self {
        Self { game, names: trace.names.clone(), trace: Some(trace) }
    }

    /// The pages' names, unless a trace has yet to be read for them.
    pub fn known_names(&self) -> Option<&Arc<Names>> {
        self.names.get()
    }

    /// The pages' names. For a trace, the first call reads it through.
    pub fn names(&self) -> Result<&Arc<Names>> {
        match &self.trace {
            Some(trace) => trace.find_names(),
            None => Ok(self.known_names().expect("only a trace lacks names at first")),
        }
    }

    /// How many pages it keeps tables for. The points of a sweep share those of a trace.
    pub fn pages_in_memory(&self) -> u64 {
        let has_own = self.trace.is_none() || self.game.graph().is_some();
        self.known_names().filter(|_| has_own).map_or(0, |names| names.count() as u64)
    }
}

impl Rules for PagingRules {
    type Game = Paging;
    type Player = dyn Player;

    const TERMS: Terms =
        Terms { cost: "faults", item: "page", start: None, landmarks: LANDMARKS, is_strict: false };

    /// So many requests, with the optimum's costs, fit a core's cache.
    const STRETCH: u64 = 1 << 15;

    fn game(&self) -> &Paging {
        &self.game
    }

    fn good_ratio(&self) -> f64 {
        self.game.k() as f64
    }

    fn largest_move_cost(&self) -> Option<f64> {
        Some(1.0)
    }

    fn remedy(&self, kind: MoveKind, is_script: bool) -> &'static str {
        match (kind, is_script) {
            (MoveKind::Request, true) => {
                "`game.neighbours(game.last)` gives the pages that may come next"
            }
            (MoveKind::Request, false) => {
                "each request must follow an edge of `graph`, as `Walk` and `MissingPage` do"
            }
            (MoveKind::Answer, true) => "`evict` must return one of `game.cache`",
            (MoveKind::OwnAnswer, true) => "`evict` must return one of `game.own`",
            _ => {
                "list a cached page for each fault on a full cache; `--steps` shows the game up to here"
            }
        }
    }

    fn state(player: &Self::Player, cache: &Cache) -> impl Hash + Eq + use<> {
        let mut pages = cache.pages().to_vec();
        pages.sort_unstable();
        (pages, player.remembers(cache))
    }

    /// A trace is played to its end.
    fn default_rounds(&self) -> u64 {
        if self.trace.is_some() { u64::MAX } else { 100_000 }
    }

    fn items(&self) -> Option<usize> {
        let found = || Some(self.trace.as_ref()?.findings()?.items);
        self.known_names().map(|names| names.count()).or_else(found)
    }

    fn name(&self, page: u32) -> String {
        self.known_names().map_or(page.to_string(), |names| names.shown(Page(page)))
    }

    /// The cold faults.
    fn start_up_costs(&self) -> [f64; 2] {
        [self.game.k(), self.game.h()]
            .map(|size| size.saturating_sub(self.game.held().len()) as f64)
    }

    /// Nearly all of the memory is arrays over the pages and over the slots.
    fn footprint(&self) -> Footprint {
        let k = self.game.k();
        let pages = self.items().unwrap_or(k) as u64;
        Footprint {
            player_bytes: 16 * pages + 32 * k as u64,
            adversary_bytes: 8 * pages,
            ..Footprint::SMALL
        }
    }

    fn admit_limit(played: &Match, tally: &mut Tally) -> std::result::Result<(), String> {
        if has_forgotten_its_start(played, tally) {
            tally.assume_steady();
        }
        let all_fit = played.opponent.length == SequenceLength::Endless
            && played.game.pages() <= played.game.k();
        match depends_on_its_start(played) {
            Some(why) => Err(why),
            None if all_fit && tally.limit() == Err(NoLimit::TooShort) => {
                Err("every page fits in the cache, so there is no limit: raise `pages`".into())
            }
            None => Ok(()),
        }
    }

    fn notes_on_reading(&self) -> Vec<String> {
        self.trace
            .as_ref()
            .and_then(|trace| trace.findings())
            .map_or(Vec::new(), |found| found.notes.clone())
    }

    fn annotate(played: &Match, tally: &Tally, outcome: &mut Outcome) {
        let game = &played.game;
        outcome.free_rounds = Some(tally.rounds.mean() - tally.online.mean());
        outcome.notes.extend(depends_on_its_start(played));
        if played.opponent.length != SequenceLength::Endless
            && outcome.total().rounds <= Exercise::SHORT
        {
            if !outcome.is_random && players::has(played, Trait::Randomized) {
                // It has needed no coin on these requests, so it expects to pay what it has paid.
                outcome.expectation =
                    Some(Expectation::Exact(nemesis_solver::whole(tally.online.most as u64)));
            } else if outcome.is_random && outcome.expectation.is_none() && outcome.trials == 1 {
                let note = "the coins can fall in too many ways for an exact expectation";
                outcome.notes.push(note.into());
            }
        }
        if let Some(victims) = played
            .named_player
            .fields
            .given()
            .find(|(field, _)| field.0 == "victims")
            .and_then(|(_, list)| list.items().ok())
        {
            let evictions =
                (tally.online.most as usize).saturating_sub(game.k() - game.held().len());
            let unused = (victims.len() - evictions) as u64;
            outcome.notes.extend(
                (unused > 0).then(|| format!("`Moves` has {} left over", counted(unused, "move"))),
            );
        }
    }

    fn play_stretch(
        player: &mut Self::Player,
        referee: &mut Referee<Paging>,
        stretch: &Stretch<Paging>,
        meter: &mut Meter,
    ) -> std::result::Result<(), IllegalMove> {
        player.play_stretch(referee, stretch, meter).map(drop)
    }

    fn play_against(
        player: &mut Self::Player,
        referee: &mut Referee<Paging>,
        adversary: &mut dyn AnyAdversary<Paging>,
        rounds: u64,
        meter: &mut Meter,
    ) -> std::result::Result<(), IllegalMove> {
        player.play_against(referee, adversary, rounds, meter).map(drop)
    }
}

impl Scriptable for PagingRules {
    type Facts = PagingFacts;

    fn facts(&self) -> Result<PagingFacts> {
        Ok(PagingFacts::new(&self.game, self.names()?))
    }

    fn as_player(script: Scripted<PagingFacts>) -> Box<dyn Player> {
        Box::new(ScriptedPlayer(script))
    }
}

/// A player that keeps no counts, against a strategy that stays the same, has nothing left to learn
/// once it has loaded each page some hundreds of times.
fn has_forgotten_its_start(played: &Match, tally: &Tally) -> bool {
    let stays_the_same = matches!(
        played.named_adversary.name,
        "Uniform" | "Zipf" | "WorkingSet" | "MissingPage" | "Diffuse" | "RandomKiller"
    );
    stays_the_same
        && players::entry(played).is_some_and(|entry| !entry.has(Trait::Counts))
        && tally.online.least >= 200.0 * played.game.pages() as f64
}

/// Says so if the first random requests decide the limit, and there are too few trials to show how
/// they can fall. Under the other random strategies, all pages are alike.
fn depends_on_its_start(played: &Match) -> Option<String> {
    let start = || played.game.opening().pop().unwrap_or(Page(1));
    if played.trials < MANY_TRIALS && played.game.chain().is_some_and(|chain| chain.forks(start()))
    {
        return Some(format!(
            "the chain can settle in different sets of pages, so few trials show no limit: raise \
             `trials` to {MANY_TRIALS} or more"
        ));
    }
    let is_skewed = matches!(played.named_adversary.name, "Zipf" | "Markov" | "Walk");
    let why = "its first pages stay for good, so one trial shows no limit: raise `trials`";
    (is_skewed && players::has(played, Trait::KeepsFirstPages) && played.trials == 1)
        .then(|| why.into())
}
