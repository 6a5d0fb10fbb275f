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
use super::proofs::{Case, Requests, Setting};
use nemesis_engine::ledger::{Ledger, Proof};
use nemesis_engine::paging::players::Trait;
use nemesis_engine::paging::{
    Cache, Eviction, Page, Paging, Player, Record, Rival, Turn, harmonic,
};
use nemesis_engine::{Class, Game, IllegalMove};
use nemesis_matches::results::{Point, Target};
use nemesis_replay::scene::{Cell, Diagram, Scene, Threshold};
use nemesis_replay::{
    About, Choice, Fact, History, LiveMatch, Moment, Played, Purpose, Seat, Seating, Sides,
    Written, threshold,
};
use nemesis_requests::names::Names;
use nemesis_syntax::words::{counted, short};
use nemesis_syntax::{Error, Result};
use odds::Odds;
use optimum::Foresight;
use std::cell::RefCell;
use std::collections::HashSet;
use std::sync::Arc;
use view::RoundView;

pub(super) struct LivePaging {
    one: Match,
    names: Arc<Names>,
    /// The access graph or the chain, if there is one that can be drawn.
    map: Option<Diagram>,
    /// They depend on the requests alone, so they outlast an undo.
    odds: Option<RefCell<Odds>>,
}

#[derive(Default)]
pub(super) struct Memo {
    /// The pages of the latest phase.
    in_phase: HashSet<Page>,
    foresight: Option<Foresight>,
}

impl LivePaging {
    pub fn new(one: &Match, seating: &Seating) -> Result<Self> {
        let names = one.rules.names()?.clone();
        let class = seating.class.filter(|_| seating.seat == Seat::Adversary);
        let is_oblivious = class.unwrap_or(one.label.class) == Class::Oblivious;
        let has_odds = seating.purpose == Purpose::Classroom && is_oblivious;
        let odds = has_odds.then(|| Odds::new(one, &names)).flatten().map(RefCell::new);
        Ok(Self { map: map::of(&one.game, &names), one: one.clone(), names, odds })
    }

    fn view<'a>(&'a self, moment: &'a Moment<'a, Self>) -> RoundView<'a> {
        RoundView {
            one: &self.one,
            names: &self.names,
            game: moment.history.game,
            turns: moment.history.turns,
            foreseen: moment.history.foreseen.unwrap_or_default(),
            is_whole: moment.history.is_whole,
            purpose: moment.history.purpose,
            foresight: moment.memo.foresight.as_ref(),
            phases: &moment.phases[..moment.phases.partition_point(|&first| first <= moment.round)],
            cache: moment.board,
            player: moment.player,
            rival: moment.rival,
            seat: moment.seat,
            class: moment.class,
            is_hidden: moment.is_hidden,
            is_plain: moment.is_plain,
            shows_future: moment.shows_future,
            player_name: moment.player_name,
            opponent: moment.opponent,
        }
    }

    fn odds_after(&self, round: usize) -> Option<odds::RoundOdds> {
        self.odds.as_ref()?.borrow().after(round).cloned()
    }

    /// The rounds so far, and who played them.
    fn evidence(&self, moment: &Moment<'_, Self>) -> (Record, Setting) {
        let (view, class) = (self.view(moment), moment.class);
        let turn = |(round, turn): (usize, &Played<Paging>)| {
            let &Played { request, answer: eviction, online, adversary, .. } = turn;
            Turn { request, fault: moment.paid(round).0 > 0.0, eviction, online, adversary }
        };
        let turns = (1..).zip(view.turns).map(turn).collect();
        let record = Record { game: view.game.clone(), turns };
        let requests = match (moment.seat, self.one.named_adversary.name) {
            (Seat::Adversary, _) => Requests::Other,
            (Seat::Player, _) if view.aims_at_a_copy() => Requests::Other,
            (_, "MissingPage") => Requests::MissingPage,
            (_, "Uniform") => Requests::Uniform,
            _ => Requests::Other,
        };
        let is_unlisted =
            moment.player.is_some() && crate::paging::players::entry(&self.one).is_none();
        let randomized =
            view.has(Trait::Randomized) || is_unlisted && record.needs_coins(&*self.one.player);
        (record, Setting { class, requests, randomized, marking: view.has(Trait::Marking) })
    }
}

impl LiveMatch for LivePaging {
    type Rules = Paging;
    type Player = dyn Player;
    type Memo = Memo;

    fn about(&self) -> About {
        let on_graph = if self.one.game.graph().is_some() { " on a graph" } else { "" };
        self.one.about(counted(self.names.count() as u64, "page") + on_graph, &["MissingPage"])
    }

    fn sides(&self) -> Result<Sides<Paging, dyn Player>> {
        self.one.sides(0)
    }

    fn explain(&self, illegal: &IllegalMove) -> Error {
        self.one.explain(illegal)
    }

    fn name(&self, &page: &Page) -> String {
        self.names.shown(page)
    }

    fn draw(&self, moment: &Moment<'_, Self>, scene: &mut Scene) {
        let view = &self.view(moment);
        requests::annotate(view, &mut scene.strip);
        scene.panels = vec![caches::player(view), caches::opponent(view)];
        scene.story = story::tell(view);
        match self.odds_after(moment.round).filter(|_| moment.player.is_some()) {
            Some(row) => scene.panels.push(row.panel(&self.names)),
            None if view.purpose == Purpose::Classroom => {
                scene.story.extend(odds::why_none(view));
            }
            None => {}
        }
        scene.panels.extend(self.map.as_ref().map(|map| map::panel(view, map)));
    }

    fn facts(&self, moment: &Moment<'_, Self>) -> Vec<Fact> {
        facts::of(&self.view(moment))
    }

    fn summary(&self, moment: &Moment<'_, Self>) -> Vec<String> {
        facts::summary(&self.view(moment))
    }

    fn requests(&self, previous: Option<&Page>) -> Choice<'_, Option<Page>> {
        choices::requests(&self.one.game, &self.names, previous.copied())
    }

    fn moves<'a>(&'a self, cache: &'a Cache, &page: &'a Page) -> Choice<'a, Eviction> {
        let lead = |page| format!("The next request is {page}, which you lack.");
        choices::evictions(&self.names, Some(cache), page, lead)
    }

    fn own_moves<'a>(&'a self, own: &'a Rival, &page: &'a Page) -> Choice<'a, Eviction> {
        let lead = |page| format!("You request {page}, and must load it first yourself.");
        choices::evictions(&self.names, own.cache(), page, lead)
    }

    fn written(&self, moment: &Moment<'_, Self>, is_scripted: bool) -> Vec<Written> {
        saved::ways(&self.view(moment), is_scripted)
    }

    fn proofs(&self, moment: &Moment<'_, Self>) -> Vec<Proof> {
        self.evidence(moment).1.fitting(moment.history.game)
    }

    /// A person has no coins, so the expectations for one are worked out on their own moves.
    fn ledgers(&self, moment: &Moment<'_, Self>, proofs: &[Proof]) -> Result<Vec<Ledger>> {
        let ((record, setting), name) = (self.evidence(moment), |page| self.names.shown(page));
        let by_hand = moment.player.is_none().then(|| choices::Repeater::of(&record));
        let player = by_hand.as_ref().map_or(&*self.one.player, |moves| moves);
        let case = Case { name: &name, ..Case::new(&record, setting, player, self.one.seed) };
        Ok(proofs.iter().filter_map(|&proof| case.ledger(proof)).collect())
    }

    fn mark(&self, paid: f64) -> Cell {
        view::mark(paid)
    }

    fn follow(
        &self,
        Memo { in_phase, .. }: &mut Memo,
        turns: &[Played<Paging>],
        _: Option<(&Self::Player, &Cache)>,
    ) -> bool {
        let (game, request) = (&self.one.game, turns[turns.len() - 1].request);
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
        optimum::horizon(&self.one.game, round)
    }

    fn prepare(&self, memo: &mut Memo, history: &History<'_, Paging>) -> bool {
        if self.odds.as_ref().is_some_and(|odds| !odds.borrow_mut().follow(history.turns)) {
            return false;
        }
        let pays_optimum = self.one.label.class != Class::AdaptiveOnline;
        let foreseen =
            history.foreseen.filter(|_| pays_optimum && history.purpose != Purpose::Proof);
        let known = memo.foresight.take();
        memo.foresight = foreseen
            .map(|foreseen| Foresight::after(history.game, foreseen, history.turns.len(), known));
        true
    }

    /// While the player is hidden, its cost is the one that it expects.
    fn costs(&self, moment: &Moment<'_, Self>, round: usize) -> Option<Point> {
        let turn = &moment.history.turns[round - 1];
        let online = if moment.is_hidden { self.odds_after(round)?.expected } else { turn.online };
        Some(Point::exact(round, online, turn.adversary))
    }

    /// Where the scenario claims no limit, the lower bound for such players gives the scale.
    fn limit(&self, moment: &Moment<'_, Self>, claimed: Option<&Target>) -> Option<Threshold> {
        let k = moment.history.game.k();
        let has_secret =
            moment.class == Class::Oblivious && self.view(moment).has(Trait::Randomized);
        let (name, value) = if has_secret { ("H_k", harmonic(k as u64)) } else { ("k", k as f64) };
        let scale = || Threshold { value, label: format!("{name} = {}", short(value)) };
        let line = |it: &Target| threshold(if it.is_limit { "limit" } else { "final ratio" }, it);
        Some(claimed.map_or_else(scale, line))
    }
}
