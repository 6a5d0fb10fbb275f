//! A match with its seating, and what is shown of each of its rounds.

use super::commentary::{About, History, LiveMatch, Moment, Request};
use super::game::{Goal, Shown, milestones};
use super::person::Decision;
use super::seating::{Purpose, Seat, Seating};
use super::tape::{MOST_ROUNDS, Position, Tape, TapeEnd};
use crate::scene;
use crate::scene::{Figure, Question, Scene, Strip};
use nemesis_engine::{Class, Game};
use nemesis_matches::results::name_of;
use nemesis_syntax::Result;
use nemesis_syntax::words::{grouped, seeing_and_paying};
use std::rc::Rc;

/// The rounds in one moment's work. A script may take long over each.
const MOMENT: usize = 16;

/// The requests in a strip before the round on show, in the classroom and in a replay, and after it.
const PAST: usize = 120;
const REPLAYED_PAST: usize = 40;
const FUTURE: usize = 60;

pub(super) struct Showing<M: LiveMatch> {
    pub one: Rc<M>,
    pub about: About,
    pub seating: Seating,
    pub tape: Tape<M>,
    /// The watched game, while a person plays a fixed sequence whose future is shown.
    pub preview: Option<Tape<M>>,
    /// The least horizon. A run of rounds that share one has one optimum throughout.
    pub least_horizon: usize,
    /// Whether an oblivious person is looking at the player.
    pub is_looking: bool,
    /// As in a [`Moment`].
    pub is_plain: bool,
    /// Where it is going.
    pub goal: Option<Goal>,
    /// After the round on show, unless the tape has begun again since.
    pub position: Position<M>,
    pub shown: Shown,
}

impl<M: LiveMatch> Showing<M> {
    pub fn new(one: M, seating: Seating) -> Result<Self> {
        let (about, one) = (one.about(), Rc::new(one));
        let tape = Tape::new(&one, &seating, class(&about, &seating), about.rounds)?;
        let mut showing = Self {
            position: tape.position(0),
            one,
            about,
            seating,
            tape,
            preview: None,
            least_horizon: 0,
            is_looking: false,
            is_plain: false,
            goal: Some(Goal::Round(0)),
            shown: Shown::default(),
        };
        showing.foresee(showing.seating.shows_future && showing.is_fixed())?;
        Ok(showing)
    }

    /// Starts the tape again, with other people or other moves.
    pub fn reseat(&mut self, seating: Seating) -> Result<()> {
        self.tape =
            Tape::new(&self.one, &seating, class(&self.about, &seating), self.about.rounds)?;
        (self.position, self.seating) = (self.tape.position(0), seating);
        self.foresee(self.seating.shows_future)
    }

    pub fn foresee(&mut self, shows_future: bool) -> Result<()> {
        if !shows_future || self.seating.seat != Seat::Player {
            self.preview = None;
        } else if self.preview.is_none() {
            let watched =
                Tape::new(&self.one, &Seating::default(), self.class(), self.about.rounds);
            self.preview = Some(watched?);
        }
        self.seating.shows_future = shows_future;
        Ok(())
    }

    pub fn round(&self) -> usize {
        self.shown.scene.round
    }

    pub fn class(&self) -> Class {
        class(&self.about, &self.seating)
    }

    pub fn is_fixed(&self) -> bool {
        let is_written = matches!(name_of(&self.about.label.strategy), "Sequence" | "Trace");
        self.seating.seat != Seat::Adversary && (is_written || self.class() == Class::Oblivious)
    }

    pub fn is_hidden(&self) -> bool {
        self.seating.seat == Seat::Adversary && self.class() == Class::Oblivious && !self.is_looking
    }

    /// Does a moment's work towards `goal`, and says whether that is now on show.
    pub fn approach(&mut self, goal: Goal) -> bool {
        let round = self.locate(goal);
        let horizon = self.horizon(round);
        let is_watched = self.seating.seat == Seat::Audience;
        if !self.tape.extend(if is_watched { horizon } else { round + 1 }, MOMENT)
            || self.preview.as_mut().is_some_and(|preview| !preview.extend(horizon, MOMENT))
        {
            return false;
        }
        let mut memo = std::mem::take(&mut self.tape.memo);
        let is_ready = self.one.prepare(&mut memo, &self.history(round));
        self.tape.memo = memo;
        if is_ready {
            self.tape.seek(&mut self.position, round);
            self.shown = self.show();
        }
        is_ready
    }

    /// The round that `goal` means, as far as the tape can tell yet.
    fn locate(&self, goal: Goal) -> usize {
        let (now, firsts) = (self.round(), &self.tape.phases);
        let round = match goal {
            Goal::Round(round) => round,
            Goal::NextPhase => {
                firsts.get(firsts.partition_point(|&first| first <= now)).map_or(usize::MAX, |&r| r)
            }
            Goal::PreviousPhase => {
                firsts[..firsts.partition_point(|&first| first < now)].last().map_or(0, |&r| r)
            }
        };
        round.min(if self.tape.stop.is_some() { self.tape.turns.len() } else { MOST_ROUNDS })
    }

    /// It depends on the round alone, so that a round looks the same after the game has run on.
    fn horizon(&self, round: usize) -> usize {
        let future = if self.seating.shows_future { FUTURE } else { 1 };
        match self.seating.purpose {
            Purpose::Proof => round + 1,
            _ => self.one.horizon(round).max(self.least_horizon).max(round + future),
        }
    }

    fn history(&self, round: usize) -> History<'_, M::Rules> {
        let watched = match self.seating.seat {
            Seat::Audience => Some(&self.tape),
            _ => self.preview.as_ref().filter(|preview| preview.turns.len() >= round),
        };
        let horizon = self.horizon(round);
        let ends =
            |tape: &Tape<M>| tape.turns.len() < horizon && matches!(tape.stop, Some(TapeEnd::Over));
        History {
            game: &self.tape.game,
            turns: &self.tape.turns[..round],
            foreseen: watched.map(|tape| &tape.turns[..horizon.min(tape.turns.len())]),
            is_whole: watched.is_some_and(ends),
            purpose: self.seating.purpose,
        }
    }

    pub fn moment<'a>(&'a self, position: &'a Position<M>) -> Moment<'a, M> {
        let (round, seat, class) = (position.round(), self.seating.seat, self.class());
        let algorithm = name_of(&self.about.label.player);
        Moment {
            round,
            history: self.history(round),
            phases: &self.tape.phases,
            board: position.referee.board(),
            player: position.player.as_deref(),
            rival: position.rival.as_ref(),
            memo: &self.tape.memo,
            seat,
            class,
            is_hidden: self.is_hidden(),
            is_plain: self.is_plain,
            is_over: round == self.tape.turns.len()
                && matches!(self.tape.stop, Some(TapeEnd::Over)),
            shows_future: self.seating.shows_future,
            player_name: if self.seating.plays(round) { "You" } else { algorithm },
            opponent: match (class, seat) {
                (Class::AdaptiveOnline, Seat::Adversary) => "You",
                (Class::AdaptiveOnline, _) => "Adversary",
                _ => "Optimum",
            },
        }
    }

    fn show(&self) -> Shown {
        let moment = &self.moment(&self.position);
        let (round, purpose) = (moment.round, self.seating.purpose);
        let stop = self.tape.stop.as_ref().filter(|_| round == self.tape.turns.len());
        let whole = moment.history.foreseen.filter(|_| moment.history.is_whole);
        let mut shown = Shown {
            scene: Scene { round, ..Scene::default() },
            is_hidden: moment.is_hidden,
            is_last: moment.is_over,
            length: whole.map(<[_]>::len).or(moment.is_over.then_some(round)),
            ..Shown::default()
        };
        if matches!(purpose, Purpose::Classroom | Purpose::Replay) {
            shown.scene = self.scene(moment);
        }
        if matches!(purpose, Purpose::Classroom | Purpose::Proof) {
            let costs = |round| self.one.costs(moment, round);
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

    fn scene(&self, moment: &Moment<'_, M>) -> Scene {
        let (strip, question) = (self.strip(moment), self.question());
        let mut scene = Scene { round: moment.round, strip, question, ..Scene::default() };
        self.one.draw(moment, &mut scene);
        if scene.story.is_empty() && moment.round == 0 {
            scene.story.push(introduction(moment, scene.question.is_some()));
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

    fn strip(&self, moment: &Moment<'_, M>) -> Strip {
        let History { turns, foreseen, game, purpose, .. } = moment.history;
        let (now, opening) = (moment.round, game.opening());
        let past = if purpose == Purpose::Replay { REPLAYED_PAST } else { PAST };
        let column = |round: i64, request: &Request<M>| scene::RequestColumn {
            round,
            text: self.one.name(request),
            ..Default::default()
        };
        let has_opponent = turns.last().is_none_or(|turn| turn.adversary.into().is_some());
        let played = |round: usize| {
            let (ours, theirs) = moment.paid(round);
            let ours = if moment.is_hidden { scene::Cell::default() } else { self.one.mark(ours) };
            let marks = [ours].into_iter().chain(theirs.map(|paid| self.one.mark(paid))).collect();
            scene::RequestColumn { marks, ..column(round as i64, &turns[round - 1].request) }
        };
        let free = &opening[opening.len().saturating_sub(past.saturating_sub(now))..];
        let mut requests: Vec<_> =
            (1 - free.len() as i64..).zip(free).map(|(r, q)| column(r, q)).collect();
        requests.extend((now.saturating_sub(past) + 1..=now).map(played));
        let future = foreseen.filter(|_| moment.shows_future).map_or(&[][..], |all| &all[now..]);
        let future = (now as i64 + 1..).zip(future).take(FUTURE);
        requests.extend(future.map(|(round, turn)| column(round, &turn.request)));
        let rows = [moment.player_name].into_iter().chain(has_opponent.then_some(moment.opponent));
        Strip { rows: rows.map(String::from).collect(), requests, ..Strip::default() }
    }

    /// What the people at the keys decide next. Their side may have no choice in it.
    pub fn decision(&self) -> Option<Decision<Request<M>>> {
        match (self.tape.turns.get(self.position.round()), &self.tape.stop, self.seating.seat) {
            (None, Some(TapeEnd::Waits(decision)), _) => Some(decision.clone()),
            (None, Some(TapeEnd::Over), _) => None,
            // They may still try another request, where the player could not serve this one.
            (_, _, Seat::Adversary) => Some(Decision::Request),
            (Some(next), _, Seat::Player) => Some(Decision::Move(next.request.clone())),
            _ => None,
        }
    }

    /// The request before the next one.
    pub fn previous(&self) -> Option<Request<M>> {
        let last = self.tape.turns[..self.position.round()].last();
        last.map(|turn| turn.request.clone()).or_else(|| self.tape.game.opening().pop())
    }

    fn question(&self) -> Option<Question> {
        let Position { referee, rival, .. } = &self.position;
        match &self.decision()? {
            Decision::Request => self.one.requests(self.previous().as_ref()).question(),
            Decision::Move(request) => {
                let question = self.one.moves(referee.board(), request).question()?;
                Some(Question { request: Some(self.one.name(request)), ..question })
            }
            Decision::OwnMove(request) => self.one.own_moves(rival.as_ref()?, request).question(),
        }
    }
}

fn class(about: &About, seating: &Seating) -> Class {
    seating.class.filter(|_| seating.seat == Seat::Adversary).unwrap_or(about.label.class)
}

fn ending<R>(stop: &TapeEnd<R>) -> Option<String> {
    Some(match stop {
        TapeEnd::Waits(_) => return None,
        TapeEnd::Over => "The game is over. You can go back to round 0 (key Home).".into(),
        TapeEnd::Full => {
            format!("The live view ends at {} rounds. `play` goes on.", grouped(MOST_ROUNDS as u64))
        }
        TapeEnd::Illegal(error) => error.to_string(),
    })
}

/// What each side can see.
fn introduction<M: LiveMatch>(moment: &Moment<'_, M>, is_asked: bool) -> String {
    let (player, powers) = (moment.player_name, seeing_and_paying(moment.class));
    match (moment.seat, moment.class) {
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
