//! What a server script can read from `game`, and what it must return.

use super::model::{
    Length, Metric, MetricPoint, ServerBoard, ServerLocation, ServerMove, ServerPlayer, Servers,
};
use nemesis_engine::Refusal;
use nemesis_script::{
    BadValue, Dynamic, Facts, PairQuery, Query, Reading, Scripted, array, number,
};
use std::sync::Arc;

#[derive(Clone)]
pub(crate) struct ServerFacts(pub Arc<Metric>);

impl ServerFacts {
    fn point(&self, number: i64) -> Result<MetricPoint, Refusal> {
        self.0.point(number).ok_or_else(|| {
            let remedy = format!("the points are numbered from 1 to {}", self.0.point_count());
            Refusal::new(format!("there is no point {number}"), remedy)
        })
    }

    fn read_site(&self, value: &Dynamic) -> Result<MetricPoint, BadValue> {
        value.as_int().ok().and_then(|number| self.0.point(number)).ok_or_else(|| {
            let remedy = format!("it must return a point, from 1 to {}", self.0.point_count());
            BadValue::unreadable(value, remedy)
        })
    }

    fn line(&self) -> Result<&Metric, Refusal> {
        let remedy = "`game.servers` gives their points, and `game.distance(a, b)` works anywhere";
        let line = self.0.positions().map(|_| &*self.0);
        line.ok_or_else(|| Refusal::new("there are positions only on a `Line`", remedy))
    }

    /// An integer if all of the metric's lengths are, and otherwise a float.
    fn length(&self, length: Length) -> Dynamic {
        if self.0.unit().per_one() == 1 { length.into() } else { self.0.number(length).into() }
    }

    fn positions(&self, board: &ServerBoard) -> Result<Dynamic, Refusal> {
        self.line()?;
        Ok(array(board.positions().into_iter().map(|position| self.length(position))))
    }

    fn missing(&self, board: &ServerBoard) -> impl Iterator<Item = Dynamic> {
        let covered = board.covered();
        self.0.points().filter(move |&point| !covered.has(point)).map(as_number)
    }
}

fn as_number(point: MetricPoint) -> Dynamic {
    i64::from(point.number()).into()
}

impl Facts for ServerFacts {
    type Game = Servers;

    const SERVE: &str = "serve(game, point)";
    const ON_REQUEST: Option<&str> = Some("on_request(game, point, hit)");
    const OF_THE_PLAYER: &[&str] = &["servers", "positions", "holds", "missing", "first_missing"];

    const READINGS: &[Reading<Self>] = &[
        ("points", |game| Ok((game.facts.0.point_count() as i64).into())),
        ("round", |game| Ok(game.for_adversaries("round")?.round.into())),
        ("last", |game| Ok(game.for_adversaries("last")?.last.map(as_number).unwrap_or_default())),
        ("servers", |game| Ok(array(game.player()?.covered().points().map(as_number)))),
        ("positions", |game| game.facts.positions(game.player()?)),
        ("missing", |game| Ok(array(game.facts.missing(game.player()?)))),
        ("first_missing", |game| Ok(game.facts.missing(game.player()?).next().unwrap_or_default())),
        ("own", |game| Ok(array(game.own()?.covered().points().map(as_number)))),
        ("own_positions", |game| game.facts.positions(game.own()?)),
    ];

    const QUERIES: &[Query<Self>] = &[
        ("holds", |game, point| Ok(game.player()?.covered().has(game.facts.point(point)?).into())),
        ("own_holds", |game, point| Ok(game.own()?.covered().has(game.facts.point(point)?).into())),
        ("position", |game, point| {
            let facts = &game.facts;
            Ok(facts.length(facts.line()?.position(ServerLocation::On(facts.point(point)?))))
        }),
    ];

    const PAIR_QUERIES: &[PairQuery<Self>] = &[("distance", |game, from, to| {
        let facts = &game.facts;
        Ok(facts.length(facts.0.distance(facts.point(from)?, facts.point(to)?)))
    })];

    fn own_board_refusal() -> Refusal {
        Refusal::new(
            "only an adaptive-online adversary has servers of its `own`",
            "the player's are `game.servers`, and the other classes pay the optimum",
        )
    }

    fn read_request(&mut self, value: &Dynamic, _: i64) -> Result<Option<MetricPoint>, BadValue> {
        self.read_site(value).map(Some)
    }

    fn show_request(&self, &point: &MetricPoint) -> Dynamic {
        as_number(point)
    }

    fn forced_move(board: &ServerBoard, point: &MetricPoint) -> Option<ServerMove> {
        Self::is_hit(board, point).then_some(ServerMove::Stay)
    }

    fn read_move(
        &self,
        value: &Dynamic,
        _: &ServerBoard,
        _: &MetricPoint,
    ) -> Result<ServerMove, BadValue> {
        let Ok(positions) = value.as_array_ref() else {
            return self.read_site(value).map(|point| ServerMove::sending(Some(point)));
        };
        let position = |item: &Dynamic| -> Result<Length, BadValue> {
            let remedy = "an array must hold each server's position on the line";
            let number = number(item).ok_or_else(|| BadValue::unreadable(value, remedy))?;
            Ok(self.0.position_of(number)?)
        };
        positions.iter().map(position).collect::<Result<_, _>>().map(ServerMove::Slide)
    }

    fn is_hit(board: &ServerBoard, &point: &MetricPoint) -> bool {
        board.covered().has(point)
    }
}

impl ServerPlayer for Scripted<ServerFacts> {
    fn memory(&self) -> String {
        self.state()
    }
}
