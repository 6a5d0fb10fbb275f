//! A match of servers, as it is shown and played by hand.

mod picture;
mod story;

use super::metric_field::{self, literal};
use super::model::{
    Metric, MetricPoint, Placement, ServerBoard, ServerLocation, ServerMove, ServerPlayer, Servers,
    WorkTable,
};
use super::point_names::point_named;
use super::proofs::{self, DOUBLE_COVERAGE, K_ADVERSARIES};
use nemesis_engine::ledger::{Ledger, Proof};
use nemesis_engine::{Board, Side};
use nemesis_matches::Match;
use nemesis_replay::scene::Scene;
use nemesis_replay::{Choice, Fact, LiveMatch, Played, RoundView, Seat, Written, filled, script};
use nemesis_syntax::Result;
use nemesis_syntax::words::{numeral, quoted};
use picture::Map;

pub(super) struct LiveServers {
    paired: Match<Servers>,
    /// `None` if the metric is too large to draw.
    map: Option<Map>,
}

/// The optimum of the rounds played.
#[derive(Default)]
pub(super) struct OptimalEnds {
    work: Option<WorkTable>,
    /// Where an optimal schedule ends, after each round.
    ends: Vec<Placement>,
}

impl LiveServers {
    pub fn new(paired: &Match<Servers>) -> Self {
        Self { paired: paired.clone(), map: Map::of(paired.game.metric()) }
    }

    fn metric(&self) -> &Metric {
        self.paired.game.metric()
    }

    /// The servers of the side that the player is measured against, unless it has k sets of them.
    fn opposing(&self, view: &RoundView<'_, Self>) -> Option<Vec<ServerLocation>> {
        let optimum = match (view.rival, view.round) {
            (Some(rival), _) => return rival.board().map(ServerBoard::locations),
            (None, 0) => self.paired.game.start(),
            (None, round) => view.analysis.ends[round - 1],
        };
        Some(optimum.servers().map(ServerLocation::On).collect())
    }

    /// Asks for the server that goes to `request`, after some `news` of it and how far each must go.
    fn servers_for(
        &self,
        board: &ServerBoard,
        request: MetricPoint,
        news: String,
    ) -> Choice<'_, ServerMove> {
        if board.covered().has(request) {
            return Choice::forced(ServerMove::Stay);
        }
        let (metric, mut locations) = (self.metric(), board.locations());
        locations.dedup();
        let distance = |location| {
            metric.number(metric.distance_between(location, ServerLocation::On(request)))
        };
        let distances = story::figures(
            metric,
            locations.iter().map(|&location| (location, distance(location))),
        );
        let answers = locations
            .into_iter()
            .map(|location| (metric.name(location), ServerMove::Send(location)));
        let covered = board.covered();
        Choice::among(format!("{news}{distances}. Send the server on"), answers).or_typed(
            move |name| {
                Ok(ServerMove::sending(Some(self.typed_point(name, |point| covered.has(point))?)))
            },
        )
    }

    /// The point that a person has typed in some other way than it is shown, such as by its number.
    fn typed_point(
        &self,
        name: &str,
        is_legal: impl Fn(MetricPoint) -> bool,
    ) -> std::result::Result<MetricPoint, String> {
        let point = point_named(self.metric(), name).ok().filter(|&point| is_legal(point));
        point.ok_or_else(|| format!("{} is not one of the answers.", quoted(name)))
    }

    /// A move as an item of `Moves`. One that nobody is asked for is not listed.
    fn listed(&self, server_move: &ServerMove) -> Option<String> {
        match server_move {
            ServerMove::Stay => None,
            ServerMove::Send(ServerLocation::On(point)) => Some(point.to_string()),
            ServerMove::Send(between) => Some(format!("{:?}", self.metric().name(*between))),
            ServerMove::Slide(positions) => {
                let positions = positions.iter().map(|&position| literal(self.metric(), position));
                Some(format!("[{}]", positions.collect::<Vec<_>>().join(", ")))
            }
        }
    }
}

impl LiveMatch for LiveServers {
    type Rules = Servers;
    type Analysis = OptimalEnds;

    const ADAPTIVE: &[&str] = &["MissingPoint", "Worst"];

    fn size(&self) -> String {
        metric_field::size(self.metric())
    }

    fn name(&self, request: &MetricPoint) -> String {
        self.metric().name(ServerLocation::On(*request))
    }

    fn exported_name(request: &MetricPoint) -> Option<String> {
        Some(request.to_string())
    }

    fn draw(view: &RoundView<'_, Self>, scene: &mut Scene) {
        picture::draw(view, scene);
        scene.story.extend(story::of(view));
    }

    fn facts(view: &RoundView<'_, Self>) -> Vec<Fact> {
        let (metric, board) = (view.live.metric(), view.board);
        let trips = |name: fn(&Metric, ServerLocation) -> String| {
            let trips = board.trips().iter();
            let trips =
                trips.map(|it| format!("{}→{}", name(metric, it.from), name(metric, it.to)));
            trips.collect::<Vec<_>>().join(" ")
        };
        let servers = |side, heading, locations: Vec<ServerLocation>| {
            let numbers = Vec::from_iter(locations.iter().map(|&it| metric.name_by_number(it)));
            Fact::new(side, heading, metric.names(locations)).exported_as(numbers.join(" "))
        };
        let (paid, total) = match view.last() {
            Some(turn) => (numeral(story::last_distance(board)), turn.adversary),
            None => (String::new(), 0.0),
        };
        let opponent = if view.rival.is_some() { "adversary" } else { "optimum" };
        let mut facts = vec![
            Fact::new(Side::Player, "moves", trips(Metric::name))
                .exported_as(trips(Metric::name_by_number)),
            servers(Side::Player, "servers", board.locations()),
            Fact::number(Side::Player, "distance", paid),
            Fact::number(Side::Player, "total", numeral(board.cost())),
            Fact::number(Side::Adversary, opponent, numeral(total)),
        ];
        let heading = if view.rival.is_some() { "its servers" } else { "ending on" };
        let theirs = view.live.opposing(view);
        facts.extend(theirs.map(|locations| servers(Side::Adversary, heading, locations)));
        facts
    }

    fn requests(&self, _: Option<&MetricPoint>) -> Choice<'_, Option<MetricPoint>> {
        let points = self.metric().points().map(|point| (self.name(&point), Some(point)));
        Choice::among("Request point", points)
            .or_typed(|name| self.typed_point(name, |_| true).map(Some))
    }

    fn moves<'a>(
        &'a self,
        board: &'a ServerBoard,
        request: &'a MetricPoint,
        side: Side,
    ) -> Choice<'a, ServerMove> {
        let news = match side {
            Side::Player => format!("Point {} is next", self.name(request)),
            Side::Adversary => format!("You serve {} first", self.metric().phrase(*request)),
        };
        self.servers_for(board, *request, news)
    }

    fn written(view: &RoundView<'_, Self>, is_scripted: bool) -> Vec<Written> {
        let turns = view.turns;
        let requests = turns.iter().map(|turn| turn.request.to_string());
        let own = |turn: &Played<Servers>| {
            turn.own.as_ref().and_then(|own| view.live.listed(own)).unwrap_or_else(|| "()".into())
        };
        let strategy = match is_scripted {
            true => script(requests, "serve", turns.iter().map(own)),
            false => format!("Sequence([{}])", filled(requests, ", ")),
        };
        let moves = filled(turns.iter().filter_map(|turn| view.live.listed(&turn.answer)), ", ");
        let k = ("k", view.paired.game.k().to_string());
        let fields = [vec![k], metric_field::written(&view.paired.game)].concat();
        vec![Written {
            fields,
            player: format!("Moves([{moves}])"),
            strategy,
            ..Written::default()
        }]
    }

    fn proofs(view: &RoundView<'_, Self>) -> Vec<Proof> {
        let slides = |turn: &Played<Servers>| matches!(turn.answer, ServerMove::Slide(_));
        let covers = view.paired.named_player.name == "DoubleCoverage" && view.player.is_some();
        let is_lazy = !covers && !view.turns.iter().any(slides);
        // An oblivious adversary aims at a copy of the player, which may have moved otherwise.
        let hits = view.turns.iter().any(|turn| turn.answer == ServerMove::Stay);
        let is_aimed = view.paired.named_adversary.name == "MissingPoint"
            && view.seat != Seat::Adversary
            && (view.rival.is_some() || is_lazy && !hits);
        let fitting = [(K_ADVERSARIES, is_aimed), (DOUBLE_COVERAGE, covers)];
        fitting.into_iter().filter_map(|(proof, fits)| fits.then_some(proof)).collect()
    }

    fn ledgers(view: &RoundView<'_, Self>, proofs: &[Proof]) -> Result<Vec<Ledger>> {
        let ledger = |&proof: &Proof| proofs::ledger(proof, &view.paired.game, view.turns);
        Ok(proofs.iter().map(ledger).collect())
    }

    fn after_round(
        &self,
        hindsight: &mut OptimalEnds,
        turns: &[Played<Servers>],
        _: Option<(&(dyn ServerPlayer + 'static), &ServerBoard)>,
    ) -> bool {
        let turn = turns.last().expect("a round has been played");
        if turn.own.is_none() {
            let work = hindsight.work.get_or_insert_with(|| WorkTable::new(&self.paired.game));
            work.serve(turn.request);
            hindsight.ends.push(work.cheapest());
        }
        turn.answer != ServerMove::Stay
    }

    fn signature(&self, turn: &Played<Servers>) -> String {
        format!("{} {:?}", turn.request, self.listed(&turn.answer))
    }
}
