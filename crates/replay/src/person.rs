//! The people at the keys, as a side that the referee can ask.
//!
//! They are the list of their answers so far. When that runs out, the game stops with the
//! question. After an answer or an undo, the game is played again from its start.

use super::choice::{Choice, Hint};
use super::commentary::{Board, LiveMatch, Move, Request, Rival};
use nemesis_engine::{Coins, Foul, ObliviousStrategy, OfflineStrategy, Online, OnlineStrategy};
use std::cell::RefCell;
use std::rc::Rc;

/// A decision that is theirs.
#[derive(Clone)]
pub(super) enum Decision<R> {
    Request,
    /// How the player serves this request.
    Move(R),
    /// How an adaptive-online adversary does.
    OwnMove(R),
}

/// What they have done so far, which the tape shares with their side.
pub(super) struct Answering<R> {
    pub answered: usize,
    /// The decision for which they have no answer yet, or why their answer is not legal.
    pub halt: Option<Result<Decision<R>, Hint>>,
    previous: Option<R>,
}

pub(super) struct Person<M: LiveMatch> {
    one: Rc<M>,
    answers: Rc<[String]>,
    pub progress: Rc<RefCell<Answering<Request<M>>>>,
}

impl<M: LiveMatch> Person<M> {
    /// `previous` is the last request of the opening.
    pub fn new(one: &Rc<M>, answers: &[String], previous: Option<Request<M>>) -> Self {
        let progress = Rc::new(RefCell::new(Answering { answered: 0, halt: None, previous }));
        Self { one: one.clone(), answers: answers.into(), progress }
    }

    /// The same people, for another side to own.
    pub fn shared(&self) -> Self {
        Self {
            one: self.one.clone(),
            answers: self.answers.clone(),
            progress: self.progress.clone(),
        }
    }

    fn decide<T>(&self, choice: Choice<'_, T>, decision: Decision<Request<M>>) -> Result<T, Foul> {
        let mut progress = self.progress.borrow_mut();
        let answer = match self.answers.get(progress.answered) {
            _ if choice.is_forced() => choice.read("").map_err(Err),
            None => Err(Ok(decision)),
            Some(text) => choice.read(text).inspect(|_| progress.answered += 1).map_err(Err),
        };
        answer.map_err(|halt| {
            progress.halt = Some(halt);
            Foul::new("waits for a move")
        })
    }

    fn next_request(&self) -> Result<Option<Request<M>>, Foul> {
        let choice = self.one.requests(self.progress.borrow().previous.as_ref());
        let request = self.decide(choice, Decision::Request)?;
        self.progress.borrow_mut().previous.clone_from(&request);
        Ok(request)
    }
}

impl<M: LiveMatch> Online<M::Rules> for Person<M> {
    fn answer(
        &mut self,
        board: &Board<M>,
        request: &Request<M>,
        _: &mut Coins,
    ) -> Result<Move<M>, Foul> {
        self.decide(self.one.moves(board, request), Decision::Move(request.clone()))
    }
}

impl<M: LiveMatch> ObliviousStrategy<M::Rules> for Person<M> {
    fn request(&mut self, _: &mut Coins) -> Result<Option<Request<M>>, Foul> {
        self.next_request()
    }
}

impl<M: LiveMatch> OfflineStrategy<M::Rules> for Person<M> {
    fn request(&mut self, _: &Board<M>, _: &mut Coins) -> Result<Option<Request<M>>, Foul> {
        self.next_request()
    }
}

impl<M: LiveMatch> OnlineStrategy<M::Rules> for Person<M> {
    fn request(
        &mut self,
        _: &Board<M>,
        _: &Rival<M>,
        _: &mut Coins,
    ) -> Result<Option<Request<M>>, Foul> {
        self.next_request()
    }

    fn serve(
        &mut self,
        own: &Rival<M>,
        request: &Request<M>,
        _: &mut Coins,
    ) -> Result<Move<M>, Foul> {
        self.decide(self.one.own_moves(own, request), Decision::OwnMove(request.clone()))
    }
}
