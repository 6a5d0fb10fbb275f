//! Going to a round of a live game: playing as far as it needs, and then making its scene.

use super::game::{About, Goal, Shown, milestones};
use super::live_match::{Board, GameOf, LiveMatch, Request};
use super::match_log::{LogEnd, MOST_ROUNDS, MatchLog, Position};
use super::participation::{Participation, Purpose, Seat};
use super::person::Decision;
use super::round_view::RoundView;
use crate::scene;
use crate::scene::{Figure, Question, Scene, Strip};
use nemesis_engine::{Class, Game, Side};
use nemesis_matches::Match;
use nemesis_matches::results::name_of;
use nemesis_syntax::Result;
use nemesis_syntax::words::{grouped, seeing_and_paying};
use std::rc::Rc;

/// How many rounds are played between two looks at the keyboard. A script may take long over each.
const ROUNDS_AT_A_TIME: usize = 16;

/// The requests in a strip before the round on show, in the classroom and in a replay, and after it.
const PAST: usize = 120;
const REPLAYED_PAST: usize = 40;
const FUTURE: usize = 60;

pub(super) struct LiveGameOf<M: LiveMatch> {
    pub live: Rc<M>,
    paired: Match<M::Rules>,
    pub about: About,
    pub participation: Participation,
    pub log: MatchLog<M>,
    /// The watched game, while a person plays a fixed sequence whose future is shown.
    pub preview: Option<MatchLog<M>>,
    /// At least this many rounds are played. `--steps` sets it, so that all its rounds show one and
    /// the same schedule of the optimum.
    pub least_horizon: usize,
    /// Whether a person who plays an oblivious adversary has asked to see the player's moves.
    pub is_looking: bool,
    /// As in a [`RoundView`].
    pub is_plain: bool,
    /// The round that it is on its way to, while it has work left.
    pub goal: Option<Goal>,
    /// After the round on show, unless the log has begun again since.
    pub position: Position<M>,
    pub shown: Shown,
}

impl<M: LiveMatch> LiveGameOf<M> {
    pub fn new(live: M, paired: Match<M::Rules>, participation: Participation) -> Result<Self> {
        let Match { rounds, trials, .. } = paired;
        let (label, size, live) = (paired.label.clone(), live.size(), Rc::new(live));
        let log = MatchLog::new(&live, &paired, &participation)?;
        let mut game = Self {
            position: log.position(0),
            live,
            paired,
            about: About { label, rounds, trials, size, adaptive: M::ADAPTIVE },
            participation,
            log,
            preview: None,
            least_horizon: 0,
            is_looking: false,
            is_plain: false,
            goal: Some(Goal::Round(0)),
            shown: Shown::default(),
        };
        game.show_future(game.participation.shows_future && game.is_fixed())?;
        Ok(game)
    }

    /// Starts the log again, with the person on another side or with other moves.
    pub fn restart(&mut self, participation: Participation) -> Result<()> {
        self.log = MatchLog::new(&self.live, &self.paired, &participation)?;
        (self.position, self.participation) = (self.log.position(0), participation);
        self.show_future(self.participation.shows_future)
    }

    pub fn show_future(&mut self, shows_future: bool) -> Result<()> {
        if !shows_future || self.participation.seat != Seat::Player {
            self.preview = None;
        } else if self.preview.is_none() {
            self.preview =
                Some(MatchLog::new(&self.live, &self.paired, &Participation::default())?);
        }
        self.participation.shows_future = shows_future;
        Ok(())
    }

    pub fn round(&self) -> usize {
        self.shown.scene.round
    }

    pub fn class(&self) -> Class {
        self.participation.class_in(&self.about.label)
    }

    pub fn is_fixed(&self) -> bool {
        let is_written = matches!(name_of(&self.about.label.strategy), "Sequence" | "Trace");
        self.participation.seat != Seat::Adversary
            && (is_written || self.class() == Class::Oblivious)
    }

    pub fn is_hidden(&self) -> bool {
        self.participation.seat == Seat::Adversary
            && self.class() == Class::Oblivious
            && !self.is_looking
    }

    /// Does a short part of the work towards `goal`, and says whether that is now on show.
    pub fn approach(&mut self, goal: Goal) -> bool {
        let round = self.locate(goal);
        let horizon = self.horizon(round);
        let is_watched = self.participation.seat == Seat::Audience;
        let is_short = |log: &mut MatchLog<M>, rounds| !log.extend(rounds, ROUNDS_AT_A_TIME);
        if is_short(&mut self.log, if is_watched { horizon } else { round + 1 })
            || self.preview.as_mut().is_some_and(|preview| is_short(preview, horizon))
        {
            return false;
        }
        self.log.seek(&mut self.position, round);
        let mut analysis = std::mem::take(&mut self.log.analysis);
        let is_ready = M::prepare(&self.view(&self.position), &mut analysis);
        self.log.analysis = analysis;
        if is_ready {
            self.shown = self.show();
        }
        is_ready
    }

    /// The round that `goal` means, as far as the log can tell yet.
    fn locate(&self, goal: Goal) -> usize {
        let (now, firsts) = (self.round(), &self.log.phases);
        let round = match goal {
            Goal::Round(round) => round,
            Goal::NextPhase => {
                firsts.get(firsts.partition_point(|&first| first <= now)).map_or(usize::MAX, |&r| r)
            }
            Goal::PreviousPhase => {
                firsts[..firsts.partition_point(|&first| first < now)].last().map_or(0, |&r| r)
            }
        };
        round.min(if self.log.stop.is_some() { self.log.turns.len() } else { MOST_ROUNDS })
    }

    /// How many rounds are played in order to show `round`. It does not depend on how many have
    /// been played already, so a round looks the same when a person comes back to it.
    fn horizon(&self, round: usize) -> usize {
        let future = if self.participation.shows_future { FUTURE } else { 1 };
        match self.participation.purpose {
            Purpose::Proof => round + 1,
            _ => self.live.horizon(round).max(self.least_horizon).max(round + future),
        }
    }

    pub fn view<'a>(&'a self, position: &'a Position<M>) -> RoundView<'a, M> {
        let (round, seat, class) = (position.round(), self.participation.seat, self.class());
        let watched = match seat {
            Seat::Audience => Some(&self.log),
            _ => self.preview.as_ref().filter(|preview| preview.turns.len() >= round),
        };
        let (horizon, algorithm) = (self.horizon(round), name_of(&self.about.label.player));
        let ends =
            |log: &MatchLog<M>| log.turns.len() < horizon && matches!(log.stop, Some(LogEnd::Over));
        RoundView {
            live: &self.live,
            paired: &self.paired,
            round,
            turns: &self.log.turns[..round],
            with_future: watched.map(|log| &log.turns[..horizon.min(log.turns.len())]),
            is_future_complete: watched.is_some_and(ends),
            purpose: self.participation.purpose,
            phases: &self.log.phases[..self.log.phases.partition_point(|&first| first <= round)],
            board: position.referee.board(),
            player: position.player.as_deref(),
            rival: position.rival.as_ref(),
            analysis: &self.log.analysis,
            seat,
            class,
            is_hidden: self.is_hidden(),
            is_plain: self.is_plain,
            is_over: round == self.log.turns.len() && matches!(self.log.stop, Some(LogEnd::Over)),
            shows_future: self.participation.shows_future,
            player_name: if self.participation.plays(round) { "You" } else { algorithm },
            opponent: match (class, seat) {
                (Class::AdaptiveOnline, Seat::Adversary) => "You",
                (Class::AdaptiveOnline, _) => "Adversary",
                _ => "Optimum",
            },
        }
    }

    fn show(&self) -> Shown {
        let view = &self.view(&self.position);
        let (round, purpose) = (view.round, self.participation.purpose);
        let stop = self.log.stop.as_ref().filter(|_| round == self.log.turns.len());
        let whole = view.with_future.filter(|_| view.is_future_complete);
        let mut shown = Shown {
            scene: Scene { round, ..Scene::default() },
            is_hidden: view.is_hidden,
            is_last: view.is_over,
            length: whole.map(<[_]>::len).or(view.is_over.then_some(round)),
            ..Shown::default()
        };
        if matches!(purpose, Purpose::Classroom | Purpose::Replay) {
            shown.scene = self.scene(view);
        }
        if matches!(purpose, Purpose::Classroom | Purpose::Proof) {
            let costs = |round| M::costs(view, round);
            let wanted =
                milestones(round).filter(|&at| purpose == Purpose::Classroom || at == round);
            shown.milestones = wanted.map(costs).collect::<Option<_>>().unwrap_or_default();
            let earlier = std::iter::successors(Some(1), |at| Some(at + 1 + at / 20));
            let rounds = earlier.take_while(|&at| at < round).chain((round > 0).then_some(round));
            shown.curve = rounds.filter_map(|at| Some((at as u64, costs(at)?.ratio?))).collect();
            shown.scene.ending = stop.and_then(ending);
        }
        shown
    }

    fn scene(&self, view: &RoundView<'_, M>) -> Scene {
        let (strip, question) = (self.strip(view), self.question());
        let mut scene = Scene { round: view.round, strip, question, ..Scene::default() };
        M::draw(view, &mut scene);
        if scene.story.is_empty() && view.round == 0 {
            scene.story.push(introduction(view, scene.question.is_some()));
        }
        // A game marks what may be tapped, and only what the question takes stays marked.
        let answers = scene.question.as_ref().map_or(&[][..], |question| &question.answers);
        let keep = |tile: &mut scene::Tile| _ = tile.answer.take_if(|text| !answers.contains(text));
        for panel in &mut scene.panels {
            match &mut panel.figure {
                Figure::Tiles { rows } => {
                    rows.iter_mut().flat_map(|row| &mut row.tiles).for_each(keep)
                }
                Figure::Graph(graph) => {
                    graph.vertices.iter_mut().map(|v| &mut v.tile).for_each(keep)
                }
                Figure::Bars(_) => {}
            }
        }
        scene
    }

    fn strip(&self, view: &RoundView<'_, M>) -> Strip {
        let RoundView { turns, with_future, purpose, .. } = *view;
        let (now, opening) = (view.round, self.paired.game.opening());
        let past = if purpose == Purpose::Replay { REPLAYED_PAST } else { PAST };
        let column = |round: i64, request: &Request<M>| scene::RequestColumn {
            round,
            text: self.live.name(request),
            ..Default::default()
        };
        let has_opponent = turns.last().is_none_or(|turn| turn.adversary.into().is_some());
        let played = |round: usize| {
            let (ours, theirs) = view.paid(round);
            let ours = if view.is_hidden { scene::Cell::default() } else { M::mark(ours) };
            let marks = [ours].into_iter().chain(theirs.map(|paid| M::mark(paid))).collect();
            scene::RequestColumn { marks, ..column(round as i64, &turns[round - 1].request) }
        };
        let free = &opening[opening.len().saturating_sub(past.saturating_sub(now))..];
        let mut requests: Vec<_> =
            (1 - free.len() as i64..).zip(free).map(|(r, q)| column(r, q)).collect();
        requests.extend((now.saturating_sub(past) + 1..=now).map(played));
        let future = with_future.filter(|_| view.shows_future).map_or(&[][..], |all| &all[now..]);
        let future = (now as i64 + 1..).zip(future).take(FUTURE);
        requests.extend(future.map(|(round, turn)| column(round, &turn.request)));
        let rows = [view.player_name].into_iter().chain(has_opponent.then_some(view.opponent));
        Strip { rows: rows.map(String::from).collect(), requests, ..Strip::default() }
    }

    /// What the person decides next. Their side may have no choice in it.
    pub fn decision(&self) -> Option<Decision<Request<M>>> {
        match (self.log.turns.get(self.position.round()), &self.log.stop, self.participation.seat) {
            (None, Some(LogEnd::Waits(decision)), _) => Some(decision.clone()),
            (None, Some(LogEnd::Over), _) => None,
            // They may still try another request, where the player could not serve this one.
            (_, _, Seat::Adversary) => Some(Decision::Request),
            (Some(next), _, Seat::Player) => {
                Some(Decision::Move(Side::Player, next.request.clone()))
            }
            _ => None,
        }
    }

    /// The request before the next one.
    pub fn previous(&self) -> Option<Request<M>> {
        let last = self.log.turns[..self.position.round()].last();
        last.map(|turn| turn.request.clone()).or_else(|| self.paired.game.opening().pop())
    }

    /// The board on which the person serves a request, as this side.
    pub fn board_of(&self, side: Side) -> Option<&Board<M>> {
        match side {
            Side::Player => Some(self.position.referee.board()),
            Side::Adversary => GameOf::<M>::own_board(self.position.rival.as_ref()?),
        }
    }

    fn question(&self) -> Option<Question> {
        let Decision::Move(side, request) = self.decision()? else {
            return self.live.requests(self.previous().as_ref()).question();
        };
        let question = self.live.moves(self.board_of(side)?, &request, side).question()?;
        let request = (side == Side::Player).then(|| self.live.name(&request));
        Some(Question { request, ..question })
    }
}

fn ending<R>(stop: &LogEnd<R>) -> Option<String> {
    Some(match stop {
        LogEnd::Waits(_) => return None,
        LogEnd::Over => "The game is over. You can go back to round 0 (key Home).".into(),
        LogEnd::Full => {
            format!("The live view ends at {} rounds. `play` goes on.", grouped(MOST_ROUNDS as u64))
        }
        LogEnd::Illegal(error) => error.to_string(),
    })
}

/// What each side can see.
fn introduction<M: LiveMatch>(view: &RoundView<'_, M>, is_asked: bool) -> String {
    let (player, powers) = (view.player_name, seeing_and_paying(view.class));
    match (view.seat, view.class) {
        (Seat::Audience, _) => format!("The adversary {powers}."),
        (Seat::Player, _) if is_asked => format!("You are the player. The adversary {powers}."),
        (Seat::Player, _) => format!(
            "You are the player: go on to your first decision (key → or ]). The adversary {powers}."
        ),
        (_, Class::Oblivious) => format!(
            "You pick the requests, and pay the optimum. You know {player}'s rule, but see none \
             of its moves."
        ),
        (_, Class::AdaptiveOnline) => {
            format!("You pick the requests, and serve each yourself before {player} does.")
        }
        _ => "You pick the requests, see every move, and pay the optimum.".into(),
    }
}
