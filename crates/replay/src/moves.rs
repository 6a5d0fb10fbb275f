//! What the people at the keys do to a game: each action, checked before the referee sees it.

use super::choice::Hint;
use super::commentary::LiveMatch;
use super::game::{Action, Goal, MovesByHand};
use super::person::Decision;
use super::seating::{Seat, Seating};
use super::showing::Showing;
use super::tape::{Position, TapeEnd};
use nemesis_syntax::Error;

/// Does `action`, and says where the game goes next.
pub(super) fn act<M: LiveMatch>(game: &mut Showing<M>, action: Action) -> Result<Goal, Hint> {
    let (here, failed) = (Goal::Round(game.round()), |error: Error| error.to_string());
    let (seating, goal) = match action {
        Action::Go(goal) => return Ok(goal),
        Action::Reveal if !game.is_hidden() && !game.is_looking => {
            return Err("Nothing is hidden.".into());
        }
        Action::Reveal => {
            (game.is_looking, game.seating.has_looked) = (!game.is_looking, true);
            return Ok(here);
        }
        Action::Foresee if !game.is_fixed() => {
            return Err("These requests depend on the moves, so they have no future yet.".into());
        }
        Action::Foresee => {
            game.seating.has_looked |= game.seating.seat == Seat::Player;
            return game.foresee(!game.seating.shows_future).map(|()| here).map_err(failed);
        }
        Action::Plain(is_plain) => {
            game.is_plain = is_plain;
            return Ok(here);
        }
        Action::Restore(MovesByHand { takeover, moves, round }) => {
            (Seating { takeover, moves, ..game.seating.clone() }, Goal::Round(round))
        }
        Action::Answer(text) => (answered(game, text)?, Goal::Round(game.round() + 1)),
        Action::Undo => (undone(game)?, Goal::END),
        Action::WhatIf => what_if(game)?,
    };
    game.is_looking = false;
    game.reseat(seating).map(|()| goal).map_err(failed)
}

/// Passes `text` if it answers the question on show.
pub(super) fn check<M: LiveMatch>(game: &Showing<M>, text: &str) -> Result<(), Hint> {
    let (one, Position { referee, rival, .. }) = (&game.one, &game.position);
    match (game.decision().filter(|_| game.shown.scene.question.is_some()), rival) {
        (Some(Decision::Request), _) => one.requests(game.previous().as_ref()).read(text).map(drop),
        (Some(Decision::Move(request)), _) => {
            one.moves(referee.board(), &request).read(text).map(drop)
        }
        (Some(Decision::OwnMove(request)), Some(own)) => {
            one.own_moves(own, &request).read(text).map(drop)
        }
        _ => Err("The next round needs no move from you.".into()),
    }
}

/// How many of their answers lead to the screen on show.
fn answers_given<M: LiveMatch>(game: &Showing<M>, has_stopped_here: bool) -> usize {
    match game.tape.turns.split_at(game.round()) {
        (_, []) if has_stopped_here => game.seating.moves.len(),
        (earlier, _) => earlier.last().map_or(0, |turn| turn.answers as usize),
    }
}

fn answered<M: LiveMatch>(game: &Showing<M>, text: String) -> Result<Seating, Hint> {
    check(game, &text)?;
    let mut seating = game.seating.clone();
    seating.moves.truncate(answers_given(game, matches!(game.tape.stop, Some(TapeEnd::Waits(_)))));
    seating.moves.push(text);
    seating.takeover = seating.takeover.min(game.round());
    seating.has_looked |= seating.shows_future;
    Ok(seating)
}

fn undone<M: LiveMatch>(game: &Showing<M>) -> Result<Seating, Hint> {
    let mut seating = game.seating.clone();
    if seating.moves.pop().is_none() {
        let earlier = last_decision(game, seating.takeover.min(game.round()));
        seating.takeover =
            earlier.ok_or("You have made no move to undo. You can step back (key ←).")?;
    }
    Ok(seating)
}

fn what_if<M: LiveMatch>(game: &Showing<M>) -> Result<(Seating, Goal), Hint> {
    let Seating { purpose, shows_future, .. } = game.seating;
    let watching = Seating { purpose, shows_future, ..Seating::default() };
    match (game.seating.what_if, game.seating.seat) {
        (Some(round), _) => Ok((watching, Goal::Round(round))),
        (None, Seat::Audience) => {
            let takeover = last_decision(game, game.round())
                .ok_or("The player has had no choice yet. Go on to its first (key ]).")?;
            let what_if = Some(game.round());
            Ok((Seating { seat: Seat::Player, takeover, what_if, ..watching }, Goal::END))
        }
        _ => Err("You have a side already: undo a move (key u), or step back (key ←).".into()),
    }
}

/// How many rounds come before the last of the first `rounds` in which the player had a choice.
fn last_decision<M: LiveMatch>(game: &Showing<M>, rounds: usize) -> Option<usize> {
    // A position is cheap to take forward, so the search goes back in ever longer stretches.
    let (mut end, mut length) = (rounds, 1);
    while end > 0 {
        let start = end.saturating_sub(length);
        let mut position = game.tape.position(start);
        let has_choice = |&round: &usize| {
            game.tape.seek(&mut position, round);
            !game.one.moves(position.referee.board(), &game.tape.turns[round].request).is_forced()
        };
        if let Some(&round) = (start..end).filter(has_choice).collect::<Vec<_>>().last() {
            return Some(round);
        }
        (end, length) = (start, 2 * length);
    }
    None
}
