//! What a person does to a game: each action, checked before the referee sees it.

use super::choice::Hint;
use super::game::{Action, Goal, MovesByHand};
use super::live_match::LiveMatch;
use super::match_log::LogEnd;
use super::navigation::LiveGameOf;
use super::participation::{Participation, Seat};
use super::person::Decision;
use nemesis_engine::Side;
use nemesis_syntax::Error;

/// Does `action`, and says where the game goes next.
pub(super) fn act<M: LiveMatch>(game: &mut LiveGameOf<M>, action: Action) -> Result<Goal, Hint> {
    let (here, failed) = (Goal::Round(game.round()), |error: Error| error.to_string());
    let (participation, goal) = match action {
        Action::Go(goal) => return Ok(goal),
        Action::Reveal if !game.is_hidden() && !game.is_looking => {
            return Err("Nothing is hidden.".into());
        }
        Action::Reveal => {
            (game.is_looking, game.participation.has_looked) = (!game.is_looking, true);
            return Ok(here);
        }
        Action::Foresee if !game.is_fixed() => {
            return Err("These requests depend on the moves, so they have no future yet.".into());
        }
        Action::Foresee => {
            game.participation.has_looked |= game.participation.seat == Seat::Player;
            return game
                .show_future(!game.participation.shows_future)
                .map(|()| here)
                .map_err(failed);
        }
        Action::Plain(is_plain) => {
            game.is_plain = is_plain;
            return Ok(here);
        }
        Action::Restore(MovesByHand { takeover, moves, round }) => {
            (Participation { takeover, moves, ..game.participation.clone() }, Goal::Round(round))
        }
        Action::Answer(text) => (answered(game, text)?, Goal::Round(game.round() + 1)),
        Action::Undo => (undone(game)?, Goal::END),
        Action::WhatIf => what_if(game)?,
    };
    game.is_looking = false;
    game.restart(participation).map(|()| goal).map_err(failed)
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

fn answered<M: LiveMatch>(game: &LiveGameOf<M>, text: String) -> Result<Participation, Hint> {
    check(game, &text)?;
    let mut participation = game.participation.clone();
    // The answers after the round on show are dropped, unless the game is waiting in this round.
    let (earlier, later) = game.log.turns.split_at(game.round());
    if !(later.is_empty() && matches!(game.log.stop, Some(LogEnd::Waits(_)))) {
        participation.moves.truncate(earlier.last().map_or(0, |turn| turn.answers as usize));
    }
    participation.moves.push(text);
    participation.takeover = participation.takeover.min(game.round());
    participation.has_looked |= participation.shows_future;
    Ok(participation)
}

fn undone<M: LiveMatch>(game: &LiveGameOf<M>) -> Result<Participation, Hint> {
    let mut participation = game.participation.clone();
    if participation.moves.pop().is_none() {
        let earlier = last_decision(game, participation.takeover.min(game.round()));
        participation.takeover =
            earlier.ok_or("You have made no move to undo. You can step back (key ←).")?;
    }
    Ok(participation)
}

fn what_if<M: LiveMatch>(game: &LiveGameOf<M>) -> Result<(Participation, Goal), Hint> {
    let Participation { purpose, shows_future, .. } = game.participation;
    let watching = Participation { purpose, shows_future, ..Participation::default() };
    match (game.participation.what_if, game.participation.seat) {
        (Some(round), _) => Ok((watching, Goal::Round(round))),
        (None, Seat::Audience) => {
            let takeover = last_decision(game, game.round())
                .ok_or("The player has had no choice yet. Go on to its first (key ]).")?;
            let what_if = Some(game.round());
            Ok((Participation { seat: Seat::Player, takeover, what_if, ..watching }, Goal::END))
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
