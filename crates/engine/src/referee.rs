//! The loop in which every game is played.

use crate::{Adversary, Board, Coins, Foul, Game, IllegalMove, MoveKind, Online};

/// What both sides have paid after some rounds.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Score<C = f64> {
    /// The rounds played.
    pub rounds: u64,
    /// The player's cost.
    pub online: f64,
    /// The adversary's cost.
    pub adversary: C,
}

impl Score {
    /// The player's cost over the adversary's, unless the adversary has paid nothing.
    pub fn ratio(&self) -> Option<f64> {
        (self.adversary > 0.0).then(|| self.online / self.adversary)
    }
}

/// A finished round, as an [`Observer`] sees it.
#[non_exhaustive]
pub struct Round<'a, G: Game> {
    /// What the adversary asked for.
    pub request: &'a G::Request,
    /// How the player served it.
    pub answer: &'a G::Move,
    /// The player's board afterwards.
    pub board: &'a G::Board,
    /// The score afterwards.
    pub score: Score<G::Cost>,
}

/// Watches a game. Any closure over a [`Round`] is one.
pub trait Observer<G: Game> {
    /// Called at the end of each round.
    fn observe(&mut self, round: &Round<'_, G>);

    /// Called when the referee stops, so that an observer need not note the score in every round.
    #[doc(hidden)]
    fn pause(&mut self, _score: Score<G::Cost>) {}
}

impl<G: Game, F: FnMut(&Round<'_, G>)> Observer<G> for F {
    #[inline]
    fn observe(&mut self, round: &Round<'_, G>) {
        self(round);
    }
}

/// Runs the turns, holds the player's board, rejects illegal moves and keeps the score.
#[derive(Clone)]
pub struct Referee<G: Game> {
    game: G,
    board: G::Board,
    coins: Coins,
    previous: Option<G::Request>,
    score: Score<G::Cost>,
}

impl<G: Game> Referee<G> {
    /// Sets up the board and takes `player` through the game's free opening. `coins` are the
    /// player's.
    pub fn new<P>(game: &G, player: &mut P, mut coins: Coins) -> Result<Self, IllegalMove>
    where
        P: Online<G> + ?Sized,
    {
        let mut board = game.board();
        let mut previous = None;
        for request in game.opening() {
            let answer = player.answer(&board, &request, &mut coins);
            answer
                .and_then(|answer| board.serve(&request, &answer))
                .map_err(IllegalMove::at(MoveKind::Answer, 0))?;
            previous = Some(request);
        }
        Ok(Self { game: game.clone(), board, coins, previous, score: Score::default() })
    }

    /// The player's coins, as they are now.
    #[doc(hidden)]
    pub fn coins(&self) -> &Coins {
        &self.coins
    }

    /// Plays `rounds` more rounds, or fewer if the adversary's sequence ends.
    ///
    /// An illegal move ends the game: the two sides may be part of the way through its round.
    pub fn play<P, A>(
        &mut self,
        player: &mut P,
        adversary: &mut A,
        rounds: u64,
    ) -> Result<Score<G::Cost>, IllegalMove>
    where
        P: Online<G> + ?Sized,
        A: Adversary<G> + ?Sized,
    {
        self.watch(player, adversary, rounds, &mut |_: &Round<'_, G>| {})
    }

    /// Like [`play`](Self::play), and shows each round to `observer`.
    #[inline]
    pub fn watch<P, A, O>(
        &mut self,
        player: &mut P,
        adversary: &mut A,
        rounds: u64,
        observer: &mut O,
    ) -> Result<Score<G::Cost>, IllegalMove>
    where
        P: Online<G> + ?Sized,
        A: Adversary<G> + ?Sized,
        O: Observer<G> + ?Sized,
    {
        // Locals stay in registers, where fields would be written back in every round.
        let Score { rounds: mut played, adversary: mut paid, .. } = self.score;
        let (last, mut previous) = (played.saturating_add(rounds), self.previous.take());
        let mut play = || {
            while played < last {
                let round = played + 1;
                let by_adversary = IllegalMove::at(MoveKind::Request, round);
                let by_rival = IllegalMove::at(MoveKind::OwnAnswer, round);
                let by_player = IllegalMove::at(MoveKind::Answer, round);

                let Some(request) = adversary.request(&self.board).map_err(by_adversary)? else {
                    break;
                };
                self.game.admit(previous.as_ref(), &request).map_err(by_adversary)?;
                let cost = adversary.pay(&request).map_err(by_rival)?;
                let answer =
                    player.answer(&self.board, &request, &mut self.coins).map_err(by_player)?;
                self.board.serve(&request, &answer).map_err(by_player)?;

                (played, paid) = (round, cost);
                observer.observe(&Round {
                    request: &request,
                    answer: &answer,
                    board: &self.board,
                    score: Score { rounds: round, online: self.board.cost(), adversary: cost },
                });
                previous = Some(request);
            }
            Ok(())
        };
        let result = play();
        self.previous = previous;
        self.score = Score { rounds: played, online: self.board.cost(), adversary: paid };
        observer.pause(self.score);
        result.map(|()| self.score)
    }

    /// Plays a round again, whose `request` brought the adversary's total to `cost`.
    #[doc(hidden)]
    pub fn repeat<P: Online<G> + ?Sized>(
        &mut self,
        player: &mut P,
        request: &G::Request,
        cost: G::Cost,
    ) -> Result<(), IllegalMove> {
        let by_adversary = IllegalMove::at(MoveKind::Request, self.score.rounds + 1);
        self.game.admit(self.previous.as_ref(), request).map_err(by_adversary)?;
        self.play_admitted(std::slice::from_ref(request), cost, Self::turn_of(player)).map(drop)
    }

    /// Asks `player` for its move, applies it, and says whether that has cost anything.
    pub(crate) fn turn_of<P: Online<G> + ?Sized>(
        player: &mut P,
    ) -> impl FnMut(&mut G::Board, &G::Request, &mut Coins) -> Result<bool, Foul> {
        |board, request, coins| {
            let (before, answer) = (board.cost(), player.answer(board, request, coins)?);
            board.serve(request, &answer).map(|()| board.cost() > before)
        }
    }

    /// The player's half of some rounds, whose requests have been admitted and have brought the
    /// adversary's total to `cost`. Returns the last round in which the player paid, if it did.
    #[inline(always)]
    pub(crate) fn play_admitted(
        &mut self,
        requests: &[G::Request],
        cost: G::Cost,
        mut turn: impl FnMut(&mut G::Board, &G::Request, &mut Coins) -> Result<bool, Foul>,
    ) -> Result<Option<u64>, IllegalMove> {
        let (before, mut paid_at) = (self.score.rounds, usize::MAX);
        for (at, request) in requests.iter().enumerate() {
            let by_player = |foul| IllegalMove::at(MoveKind::Answer, before + at as u64 + 1)(foul);
            let has_paid = turn(&mut self.board, request, &mut self.coins).map_err(by_player)?;
            paid_at = if has_paid { at } else { paid_at };
        }
        self.previous = requests.last().cloned().or(self.previous.take());
        let rounds = before + requests.len() as u64;
        self.score = Score { rounds, online: self.board.cost(), adversary: cost };
        Ok((paid_at != usize::MAX).then(|| before + paid_at as u64 + 1))
    }

    /// The player's board.
    pub fn board(&self) -> &G::Board {
        &self.board
    }

    /// The score so far.
    pub fn score(&self) -> Score<G::Cost> {
        self.score
    }
}
