//! What a person does to a game: each action, checked before the referee sees it.

use super::choice::Hint;
use super::game::{Action, Goal, MovesByHand};
use super::live_match::LiveMatch;
use super::match_log::LogEnd;
use super::navigation::LiveGameOf;
use super::person::Decision;
use super::seating::{Seat, Seating};
use nemesis_engine::Side;
use nemesis_syntax::Error;

/// Does `action`, and says where the game goes next.
pub(super) fn act<M: LiveMatch>(game: &mut LiveGameOf<M>, action: Action) -> Result<Goal, Hint> {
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
            return game.show_future(!game.seating.shows_future).map(|()| here).map_err(failed);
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
    game.restart(seating).map(|()| goal).map_err(failed)
}

/// Passes `text` if it answers the question on show.
pub(super) fn check<M: LiveMatch>(game: &LiveGameOf<M>, text: &str) -> Result<(), Hint> {
    match game.decision().filter(|_| game.shown.scene.question.is_some()) {
        Some(Decision::Request) => {
            game.live.requests(game.previous().as_ref()).read(text).map(drop)
        }
        Some(Decision::Move(side, request)) => {
            let board = game.board_of(side).expect("the question is about this board");
            game.live.moves(board, &request, side).read(text).map(drop)
        }
        None => Err("The next round needs no move from you.".into()),
    }
}

fn answered<M: LiveMatch>(game: &LiveGameOf<M>, text: String) -> Result<Seating, Hint> {
    check(game, &text)?;
    let mut seating = game.seating.clone();
    // The answers after the round on show are dropped, unless the game is waiting in this round.
    let (earlier, later) = game.log.turns.split_at(game.round());
    if !(later.is_empty() && matches!(game.log.stop, Some(LogEnd::Waits(_)))) {
        seating.moves.truncate(earlier.last().map_or(0, |turn| turn.answers as usize));
    }
    seating.moves.push(text);
    seating.takeover = seating.takeover.min(game.round());
    seating.has_looked |= seating.shows_future;
    Ok(seating)
}

fn undone<M: LiveMatch>(game: &LiveGameOf<M>) -> Result<Seating, Hint> {
    let mut seating = game.seating.clone();
    if seating.moves.pop().is_none() {
        let earlier = last_decision(game, seating.takeover.min(game.round()));
        seating.takeover =
            earlier.ok_or("You have made no move to undo. You can step back (key ←).")?;
    }
    Ok(seating)
}

fn what_if<M: LiveMatch>(game: &LiveGameOf<M>) -> Result<(Seating, Goal), Hint> {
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
fn last_decision<M: LiveMatch>(game: &LiveGameOf<M>, rounds: usize) -> Option<usize> {
    // A position is cheap to take forward, so the search goes back in ever longer stretches.
    let (mut end, mut length) = (rounds, 1);
    while end > 0 {
        let start = end.saturating_sub(length);
        let mut position = game.log.position(start);
        let has_choice = |&round: &usize| {
            game.log.seek(&mut position, round);
            let request = &game.log.turns[round].request;
            !game.live.moves(position.referee.board(), request, Side::Player).is_forced()
        };
        if let Some(&round) = (start..end).filter(has_choice).collect::<Vec<_>>().last() {
            return Some(round);
        }
        (end, length) = (start, 2 * length);
    }
    None
}
