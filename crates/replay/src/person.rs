//! A person who plays by hand, as a side that the referee can ask.
//!
//! The side is the list of the person's answers so far. When that runs out, the game stops with a
//! question. After an answer or an undo, the game is played again from its start.

use super::choice::{Choice, Hint};
use super::live_match::{Board, GameOf, LiveMatch, Move, Request, Rival};
use nemesis_engine::{
    Coins, Foul, Game, ObliviousStrategy, OfflineStrategy, Online, OnlineStrategy, Side,
};
use std::cell::RefCell;
use std::rc::Rc;

/// What the person must decide.
#[derive(Clone)]
pub(super) enum Decision<R> {
    Request,
    /// How the player, or an adaptive-online adversary, serves this request.
    Move(Side, R),
}

/// How far the answers have got. The log of the match reads this, while the referee has the side.
pub(super) struct Answered<R> {
    pub answered: usize,
    /// The decision for which they have no answer yet, or why their answer is not legal.
    pub stopped_at: Option<Result<Decision<R>, Hint>>,
    previous: Option<R>,
}

pub(super) struct Person<M: LiveMatch> {
    live: Rc<M>,
    answers: Rc<[String]>,
    pub progress: Rc<RefCell<Answered<Request<M>>>>,
}

impl<M: LiveMatch> Person<M> {
    /// `previous` is the last request of the opening.
    pub fn new(live: &Rc<M>, answers: &[String], previous: Option<Request<M>>) -> Self {
        let progress = Rc::new(RefCell::new(Answered { answered: 0, stopped_at: None, previous }));
        Self { live: live.clone(), answers: answers.into(), progress }
    }

    /// The same person, to be given to an adversary.
    pub fn shared(&self) -> Self {
        Self {
            live: self.live.clone(),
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
        answer.map_err(|stopped_at| {
            progress.stopped_at = Some(stopped_at);
            Foul::new("waits for a move")
        })
    }

    fn next_request(&self) -> Result<Option<Request<M>>, Foul> {
        let choice = self.live.requests(self.progress.borrow().previous.as_ref());
        let request = self.decide(choice, Decision::Request)?;
        self.progress.borrow_mut().previous.clone_from(&request);
        Ok(request)
    }
}

impl<M: LiveMatch> Online<GameOf<M>> for Person<M> {
    fn answer(
        &mut self,
        board: &Board<M>,
        request: &Request<M>,
        _: &mut Coins,
    ) -> Result<Move<M>, Foul> {
        self.decide(
            self.live.moves(board, request, Side::Player),
            Decision::Move(Side::Player, request.clone()),
        )
    }
}

impl<M: LiveMatch> ObliviousStrategy<GameOf<M>> for Person<M> {
    fn request(&mut self, _: &mut Coins) -> Result<Option<Request<M>>, Foul> {
        self.next_request()
    }
}

impl<M: LiveMatch> OfflineStrategy<GameOf<M>> for Person<M> {
    fn request(&mut self, _: &Board<M>, _: &mut Coins) -> Result<Option<Request<M>>, Foul> {
        self.next_request()
    }
}

impl<M: LiveMatch> OnlineStrategy<GameOf<M>> for Person<M> {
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
        let own = GameOf::<M>::own_board(own).expect("a person has a plain board");
        let choice = self.live.moves(own, request, Side::Adversary);
        self.decide(choice, Decision::Move(Side::Adversary, request.clone()))
    }
}
