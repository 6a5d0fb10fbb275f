//! A routing match, as it is shown and played by hand.

mod choices;
mod facts;
mod hindsight;
mod picture;
mod saved;

use super::NamedNetwork;
use super::model::{Loads, Path, Player, Request, Routing};
use super::optima::Optima;
use super::penalty::{PENALTY, penalty};
use super::rules::RoutingRules;
use hindsight::{Analysis, RoundView, best, routed};
use nemesis_engine::Side;
use nemesis_engine::ledger::{Ledger, Proof};
use nemesis_engine::stats::Interval;
use nemesis_matches::results::Point;
use nemesis_matches::{Hindsight, Match};
use nemesis_replay::scene::{Cell, Scene, Tone};
use nemesis_replay::{Choice, Fact, LiveMatch, Played, Purpose, Written, milestones};
use nemesis_syntax::Result;
use nemesis_syntax::words::counted;

pub(super) struct LiveRouting {
    /// Its player has been told the optimum, if it needs that.
    pub paired: Match<RoutingRules>,
    optima: Optima,
    /// Where each node is drawn, if the network is small enough.
    places: Option<Vec<[f64; 2]>>,
}

impl LiveRouting {
    pub fn new(paired: &Match<RoutingRules>) -> Result<Self> {
        let optima = Optima::new(paired, paired.first_requests(u64::MAX)?.as_deref())?;
        let (game, player) = optima.fresh_player(paired)?;
        let paired = Match { game, player: player.into(), ..paired.clone() };
        Ok(Self { places: picture::places(&paired.rules.named), paired, optima })
    }

    fn named(&self) -> &NamedNetwork {
        &self.paired.rules.named
    }
}

impl LiveMatch for LiveRouting {
    type Rules = RoutingRules;
    type Analysis = Analysis;

    const ADAPTIVE: &[&str] = &["Halving"];

    fn size(&self) -> String {
        counted(self.paired.game.network().edges().len() as u64, "edge")
    }

    fn name(&self, request: &Request) -> String {
        self.named().ends(request)
    }

    fn draw(view: &RoundView<'_>, scene: &mut Scene) {
        picture::draw(view, scene);
    }

    fn facts(view: &RoundView<'_>) -> Vec<Fact> {
        facts::of(view)
    }

    fn summary(view: &RoundView<'_>) -> Vec<String> {
        facts::summary(view)
    }

    fn requests(&self, _: Option<&Request>) -> Choice<'_, Option<Request>> {
        choices::requests(self.named())
    }

    fn moves<'a>(&'a self, loads: &'a Loads, request: &'a Request, side: Side) -> Choice<'a, Path> {
        choices::paths(self.named(), loads, request, side)
    }

    fn written(view: &RoundView<'_>, is_scripted: bool) -> Vec<Written> {
        vec![saved::written(view.live.named(), view.turns, is_scripted)]
    }

    fn proofs(_: &RoundView<'_>) -> Vec<Proof> {
        vec![PENALTY]
    }

    /// L is the optimum of all that is known, so that the potential means the same in each round.
    fn ledgers(view: &RoundView<'_>, _: &[Proof]) -> Result<Vec<Ledger>> {
        let (game, RoundView { turns, with_future, .. }) = (&view.paired.game, view);
        let search = || best(game, view.known(), None);
        let whole =
            view.analysis.whole.clone().filter(|_| with_future.is_some()).unwrap_or_else(search);
        let (requests, paths) = routed(turns);
        Ok(vec![penalty(game, &requests, &paths, &whole)])
    }

    fn mark(paid: f64) -> Cell {
        if paid > 0.0 { Cell::new("●", Tone::Bad) } else { Cell::new("·", Tone::Plain) }
    }

    fn after_round(
        &self,
        analysis: &mut Analysis,
        turns: &[Played<Routing>],
        player: Option<(&(dyn Player + 'static), &Loads)>,
    ) -> bool {
        analysis.potentials.push(player.and_then(|(player, loads)| player.potential(loads)));
        !matches!(turns, [.., before, now] if now.online == before.online)
    }

    /// A match is short, and its optimum is found only once it has been played whole.
    fn horizon(&self, _: usize) -> usize {
        super::limits::ROUNDS as usize + 1
    }

    fn prepare(view: &RoundView<'_>, analysis: &mut Analysis) -> bool {
        let RoundView { live, paired, turns, with_future, purpose, .. } = *view;
        if view.known().first().is_none_or(|turn| turn.own.is_some()) {
            return true;
        }
        if let (None, Some(all)) = (&analysis.whole, with_future) {
            // At the end, the optimum is the one that `play` reports.
            let ((requests, paths), last) = (routed(all), &all[all.len() - 1]);
            analysis.whole = Some(live.optima.of(paired, &requests, &paths, last.online));
        }
        let wanted = |&round: &usize| purpose == Purpose::Classroom || round == view.known().len();
        let unknown = |round: &usize| !analysis.so_far.contains_key(round);
        if let Some(round) = milestones(turns.len()).filter(wanted).find(unknown) {
            let whole = analysis.whole.as_ref().filter(|_| with_future.is_some());
            analysis.so_far.insert(round, best(&paired.game, &turns[..round], whole));
            return false;
        }
        analysis.so_far.retain(|&known, _| milestones(turns.len()).any(|round| round == known));
        true
    }

    fn costs(view: &RoundView<'_>, round: usize) -> Option<Point> {
        let turn = view.turns.get(round - 1).filter(|_| !view.is_hidden)?;
        let best = view.analysis.so_far.get(&round);
        let optimum = turn
            .adversary
            .map(Interval::point)
            .or(best.map(|best| Interval { low: best.low, high: best.high }))?;
        Some(Point::within(round as u64, turn.online, optimum))
    }

    fn signature(&self, turn: &Played<Routing>) -> String {
        format!("{} {:?} {:?}", self.name(&turn.request), turn.answer, turn.own)
    }
}
