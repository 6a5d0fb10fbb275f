//! A routing match, as it is shown and played by hand.

mod choices;
mod facts;
mod hindsight;
mod picture;
mod saved;

use super::model::{Loads, Path, Player, Request, Routing};
use super::optima::Optima;
use super::penalty::{PENALTY, penalty};
use super::rules::RoutingRules;
use hindsight::{Memo, RoundView, best, routed};
use nemesis_engine::IllegalMove;
use nemesis_engine::ledger::{Ledger, Proof};
use nemesis_engine::stats::Interval;
use nemesis_matches::results::{Point, Target};
use nemesis_matches::{Hindsight, Match, Sides};
use nemesis_replay::scene::{Cell, Scene, Threshold, Tone};
use nemesis_replay::{
    About, Choice, Fact, History, LiveMatch, Moment, Played, Purpose, Written, milestones,
    threshold,
};
use nemesis_syntax::words::counted;
use nemesis_syntax::{Error, Result};

pub(super) struct LiveRouting {
    one: Match<RoutingRules>,
    optima: Optima,
    /// Where each node is drawn, if the network is small enough.
    places: Option<Vec<[f64; 2]>>,
}

impl LiveRouting {
    pub fn new(one: &Match<RoutingRules>) -> Result<Self> {
        let optima = Optima::new(one, one.first_requests(u64::MAX)?.as_deref())?;
        Ok(Self { one: one.clone(), optima, places: picture::places(&one.rules.named) })
    }

    fn view<'a>(&'a self, moment: &'a Moment<'a, Self>) -> RoundView<'a> {
        let (named, history, memo) = (&*self.one.rules.named, &moment.history, moment.memo);
        RoundView { named, history, memo, is_online: moment.rival.is_some() }
    }
}

impl LiveMatch for LiveRouting {
    type Rules = Routing;
    type Player = dyn Player;
    type Memo = Memo;

    fn about(&self) -> About {
        self.one.about(counted(self.one.game.network().edges().len() as u64, "edge"), &["Halving"])
    }

    fn sides(&self) -> Result<Sides<Routing, dyn Player>> {
        let (game, player) = self.optima.fresh_player(&self.one)?;
        Ok(Sides { game, player, ..self.one.sides(0)? })
    }

    fn explain(&self, illegal: &IllegalMove) -> Error {
        self.one.explain(illegal)
    }

    fn name(&self, request: &Request) -> String {
        self.one.rules.named.ends(request)
    }

    fn draw(&self, moment: &Moment<'_, Self>, scene: &mut Scene) {
        let unlisted = if self.one.named_player.script.is_some() {
            "as its script says"
        } else {
            "the next on its list"
        };
        let because = super::model::players::find(self.one.named_player.name)
            .map_or(unlisted, |entry| entry.because);
        let player = picture::Router {
            name: moment.player_name,
            loads: Some(moment.board).filter(|_| !moment.is_hidden),
            because: moment.player.map(|_| because),
        };
        picture::draw(&self.view(moment), &player, moment.seat, self.places.as_deref(), scene);
    }

    fn facts(&self, moment: &Moment<'_, Self>) -> Vec<Fact> {
        facts::of(&self.view(moment))
    }

    fn summary(&self, moment: &Moment<'_, Self>) -> Vec<String> {
        facts::summary(&self.view(moment))
    }

    fn requests(&self, _: Option<&Request>) -> Choice<'_, Option<Request>> {
        choices::requests(&self.one.rules.named)
    }

    fn moves<'a>(&'a self, loads: &'a Loads, request: &'a Request) -> Choice<'a, Path> {
        choices::paths(&self.one.rules.named, loads, request, "The next request is")
    }

    fn own_moves<'a>(&'a self, own: &'a Loads, request: &'a Request) -> Choice<'a, Path> {
        choices::paths(
            &self.one.rules.named,
            own,
            request,
            "You must first route your own request,",
        )
    }

    fn written(&self, moment: &Moment<'_, Self>, is_scripted: bool) -> Vec<Written> {
        vec![saved::written(&self.one.rules.named, moment.history.turns, is_scripted)]
    }

    fn proofs(&self, _: &Moment<'_, Self>) -> Vec<Proof> {
        vec![PENALTY]
    }

    /// L is the optimum of all that is known, so that the potential means the same in each round.
    fn ledgers(&self, moment: &Moment<'_, Self>, _: &[Proof]) -> Result<Vec<Ledger>> {
        let History { game, turns, foreseen, .. } = moment.history;
        let search = || best(game, foreseen.unwrap_or(turns), None);
        let whole = moment.memo.whole.clone().filter(|_| foreseen.is_some()).unwrap_or_else(search);
        let (requests, paths) = routed(turns);
        Ok(vec![penalty(game, &requests, &paths, &whole)])
    }

    fn mark(&self, paid: f64) -> Cell {
        if paid > 0.0 { Cell::new("●", Tone::Bad) } else { Cell::new("·", Tone::Plain) }
    }

    fn follow(
        &self,
        memo: &mut Memo,
        turns: &[Played<Routing>],
        player: Option<(&Self::Player, &Loads)>,
    ) -> bool {
        memo.potentials.push(player.and_then(|(player, loads)| player.potential(loads)));
        !matches!(turns, [.., before, now] if now.online == before.online)
    }

    /// A match is short, and its optimum is found only once it has been played whole.
    fn horizon(&self, _: usize) -> usize {
        super::limits::ROUNDS as usize + 1
    }

    fn prepare(&self, memo: &mut Memo, history: &History<'_, Routing>) -> bool {
        let History { game, turns, foreseen, purpose, .. } = *history;
        if foreseen.unwrap_or(turns).first().is_none_or(|turn| turn.own.is_some()) {
            return true;
        }
        if let (None, Some(all)) = (&memo.whole, foreseen) {
            // At the end, the optimum is the one that `play` reports.
            let ((requests, paths), last) = (routed(all), &all[all.len() - 1]);
            memo.whole = Some(self.optima.of(&self.one, &requests, &paths, last.online));
        }
        let wanted = |&round: &usize| purpose == Purpose::Classroom || round == all_of(history);
        let unknown = |round: &usize| !memo.so_far.contains_key(round);
        if let Some(round) = milestones(turns.len()).filter(wanted).find(unknown) {
            let whole = memo.whole.as_ref().filter(|_| foreseen.is_some());
            memo.so_far.insert(round, best(game, &turns[..round], whole));
            return false;
        }
        memo.so_far.retain(|&known, _| milestones(turns.len()).any(|round| round == known));
        true
    }

    fn costs(&self, moment: &Moment<'_, Self>, round: usize) -> Option<Point> {
        let turn = moment.history.turns.get(round - 1).filter(|_| !moment.is_hidden)?;
        let best = moment.memo.so_far.get(&round);
        let optimum = turn
            .adversary
            .map(Interval::point)
            .or(best.map(|best| Interval { low: best.low, high: best.high }))?;
        Some(Point::within(round as u64, turn.online, optimum))
    }

    fn limit(&self, _: &Moment<'_, Self>, claimed: Option<&Target>) -> Option<Threshold> {
        claimed.map(|target| threshold("final ratio", target))
    }

    fn signature(&self, turn: &Played<Routing>) -> String {
        format!("{} {:?} {:?}", self.name(&turn.request), turn.answer, turn.own)
    }
}

/// How many rounds are known.
fn all_of(history: &History<'_, Routing>) -> usize {
    history.foreseen.unwrap_or(history.turns).len()
}
