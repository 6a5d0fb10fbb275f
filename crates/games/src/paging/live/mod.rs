//! A paging match, as it is shown and played by hand.

mod caches;
mod choices;
mod facts;
mod map;
mod odds;
mod optimum;
mod requests;
mod saved;
mod story;
mod view;

use super::Match;
use super::proofs::{ProofInput, SideKinds, StrategyKind};
use super::rules::PagingRules;
use nemesis_engine::ledger::{Ledger, Proof};
use nemesis_engine::paging::players::Trait;
use nemesis_engine::paging::{Cache, Eviction, Page, Paging, Player, Record, Turn, harmonic};
use nemesis_engine::{Class, Game, Side};
use nemesis_matches::results::Point;
use nemesis_replay::scene::{Cell, Diagram, Scene, Threshold, Tone};
use nemesis_replay::{
    Choice, Fact, LiveMatch, Participation, Played, Purpose, RoundView, Seat, Written,
};
use nemesis_requests::names::Names;
use nemesis_syntax::Result;
use nemesis_syntax::words::{counted, short};
use odds::MissingChances;
use optimum::BeladyCache;
use std::cell::RefCell;
use std::collections::HashSet;
use std::sync::Arc;
use view::PagingView;

pub(super) struct LivePaging {
    paired: Match,
    names: Arc<Names>,
    /// The access graph or the chain, if there is one that can be drawn.
    map: Option<Diagram>,
    /// They depend on the requests alone, so they outlast an undo.
    odds: Option<RefCell<MissingChances>>,
}

#[derive(Default)]
pub(super) struct Analysis {
    /// The pages of the latest phase.
    in_phase: HashSet<Page>,
    belady: Option<BeladyCache>,
}

impl LivePaging {
    pub fn new(paired: &Match, participation: &Participation) -> Result<Self> {
        let names = paired.rules.names()?.clone();
        let is_oblivious = participation.class_in(&paired.label) == Class::Oblivious;
        let has_odds = participation.purpose == Purpose::Classroom && is_oblivious;
        let odds =
            has_odds.then(|| MissingChances::new(paired, &names)).flatten().map(RefCell::new);
        Ok(Self { map: map::of(&paired.game, &names), paired: paired.clone(), names, odds })
    }

    fn odds_after(&self, round: usize) -> Option<odds::ChancesAfterRound> {
        self.odds.as_ref()?.borrow().after(round).cloned()
    }

    /// The rounds so far, and who played them.
    fn recorded(view: &RoundView<'_, Self>) -> (Record, SideKinds) {
        let (general, view, class) = (view, PagingView::new(view), view.class);
        let turn = |(round, turn): (usize, &Played<Paging>)| {
            let &Played { request, answer: eviction, online, adversary, .. } = turn;
            Turn { request, fault: general.paid(round).0 > 0.0, eviction, online, adversary }
        };
        let turns = (1..).zip(view.turns).map(turn).collect();
        let record = Record { game: view.game.clone(), turns };
        let requests = match (view.seat, view.paired.named_adversary.name) {
            (Seat::Adversary, _) => StrategyKind::Other,
            (Seat::Player, _) if view.aims_at_a_copy() => StrategyKind::Other,
            (_, "MissingPage") => StrategyKind::MissingPage,
            (_, "Uniform") => StrategyKind::Uniform,
            _ => StrategyKind::Other,
        };
        let is_unlisted =
            view.player.is_some() && crate::paging::players::entry(view.paired).is_none();
        let randomized =
            view.has(Trait::Randomized) || is_unlisted && record.needs_coins(&*view.paired.player);
        (record, SideKinds { class, requests, randomized, marking: view.has(Trait::Marking) })
    }
}

impl LiveMatch for LivePaging {
    type Rules = PagingRules;
    type Analysis = Analysis;

    const ADAPTIVE: &[&str] = &["MissingPage"];

    fn size(&self) -> String {
        let on_graph = if self.paired.game.graph().is_some() { " on a graph" } else { "" };
        counted(self.names.count() as u64, "page") + on_graph
    }

    fn name(&self, &page: &Page) -> String {
        self.names.shown(page)
    }

    fn draw(view: &RoundView<'_, Self>, scene: &mut Scene) {
        let view = &PagingView::new(view);
        requests::annotate(view, &mut scene.strip);
        scene.panels = vec![caches::player(view), caches::opponent(view)];
        scene.story = story::tell(view);
        match view.live.odds_after(view.round).filter(|_| view.player.is_some()) {
            Some(row) => scene.panels.push(row.panel(&view.live.names)),
            None if view.purpose == Purpose::Classroom => {
                scene.story.extend(odds::why_none(view));
            }
            None => {}
        }
        scene.panels.extend(view.live.map.as_ref().map(|map| map::panel(view, map)));
    }

    fn facts(view: &RoundView<'_, Self>) -> Vec<Fact> {
        facts::of(&PagingView::new(view))
    }

    fn summary(view: &RoundView<'_, Self>) -> Vec<String> {
        facts::summary(&PagingView::new(view))
    }

    fn requests(&self, previous: Option<&Page>) -> Choice<'_, Option<Page>> {
        choices::requests(&self.paired.game, &self.names, previous.copied())
    }

    fn moves<'a>(&'a self, cache: &'a Cache, &page: &'a Page, side: Side) -> Choice<'a, Eviction> {
        choices::evictions(&self.names, cache, page, side)
    }

    fn written(view: &RoundView<'_, Self>, is_scripted: bool) -> Vec<Written> {
        saved::ways(&PagingView::new(view), is_scripted)
    }

    fn proofs(view: &RoundView<'_, Self>) -> Vec<Proof> {
        Self::recorded(view).1.fitting(&view.paired.game)
    }

    /// A person has no coins, so the expectations for one are worked out on their own moves.
    fn ledgers(view: &RoundView<'_, Self>, proofs: &[Proof]) -> Result<Vec<Ledger>> {
        let ((record, sides), name) = (Self::recorded(view), |page| view.live.names.shown(page));
        let by_hand = view.player.is_none().then(|| choices::RecordedPlayer::of(&record));
        let player = by_hand.as_ref().map_or(&*view.paired.player, |moves| moves);
        let input =
            ProofInput { name: &name, ..ProofInput::new(&record, sides, player, view.paired.seed) };
        Ok(proofs.iter().filter_map(|&proof| input.ledger(proof)).collect())
    }

    /// A hit, a fault in one of an adversary's k caches, or a whole fault.
    fn mark(paid: f64) -> Cell {
        match paid {
            0.0 => Cell::new("·", Tone::Plain),
            ..0.75 => Cell::new("○", Tone::Bad),
            _ => Cell::new("●", Tone::Bad),
        }
    }

    fn after_round(
        &self,
        Analysis { in_phase, .. }: &mut Analysis,
        turns: &[Played<Paging>],
        _: Option<(&(dyn Player + 'static), &Cache)>,
    ) -> bool {
        let (game, request) = (&self.paired.game, turns[turns.len() - 1].request);
        if turns.len() == 1 {
            in_phase.extend(game.opening());
        }
        let begins_phase = in_phase.len() >= game.k() && !in_phase.contains(&request);
        if begins_phase {
            in_phase.clear();
        }
        in_phase.insert(request);
        begins_phase
    }

    fn horizon(&self, round: usize) -> usize {
        optimum::horizon(&self.paired.game, round)
    }

    fn prepare(view: &RoundView<'_, Self>, analysis: &mut Analysis) -> bool {
        if view.live.odds.as_ref().is_some_and(|odds| !odds.borrow_mut().follow(view.turns)) {
            return false;
        }
        let pays_optimum = view.paired.label.class != Class::AdaptiveOnline;
        let with_future =
            view.with_future.filter(|_| pays_optimum && view.purpose != Purpose::Proof);
        let known = analysis.belady.take();
        analysis.belady = with_future.map(|with_future| {
            BeladyCache::after(&view.paired.game, with_future, view.turns.len(), known)
        });
        true
    }

    /// While the player is hidden, its cost is the one that it expects.
    fn costs(view: &RoundView<'_, Self>, round: usize) -> Option<Point> {
        let turn = &view.turns[round - 1];
        let online =
            if view.is_hidden { view.live.odds_after(round)?.expected } else { turn.online };
        Some(Point::exact(round, online, turn.adversary))
    }

    /// The lower bound for such a player against such an adversary.
    fn reference_ratio(view: &RoundView<'_, Self>) -> Option<Threshold> {
        let k = view.paired.game.k();
        let has_hidden_coins =
            view.class == Class::Oblivious && PagingView::new(view).has(Trait::Randomized);
        let (name, value) =
            if has_hidden_coins { ("H_k", harmonic(k as u64)) } else { ("k", k as f64) };
        Some(Threshold { value, label: format!("{name} = {}", short(value)) })
    }
}
