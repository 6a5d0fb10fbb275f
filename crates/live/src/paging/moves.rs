//! Asking the people at the keys for a move, and checking it before the referee sees it.

use super::Live;
use super::human::Wanted;
use super::tape::{Position, Stop, Tape, victims};
use crate::game::{Hint, Question, Seat};
use nemesis_engine::paging::{Cache, Eviction, Page, Rival};
use nemesis_scenarios::words::quoted;

/// The most legal answers that the arrow keys offer, and that a sentence lists.
const OFFERED: usize = 1000;
const LISTED: usize = 9;

impl Live {
    /// The move that the people at the keys make after `round`, if they make one.
    fn wanted(&self, round: usize) -> Option<Wanted> {
        match (self.tape.turns().get(round), &self.tape.stop, self.cast.seat) {
            (None, Some(Stop::Waits(wanted)), _) => Some(*wanted),
            // They may still try another request, where the player could not serve this one.
            (_, _, Seat::Adversary) => Some(Wanted::Request),
            (Some(next), _, Seat::Player) if next.eviction != Eviction::Nothing => {
                Some(Wanted::Victim(next.request))
            }
            _ => None,
        }
    }

    /// The legal answers, lowest first.
    fn choices(&self, wanted: Wanted, position: &Position) -> Vec<Page> {
        let player = position.referee.board();
        let mut pages = match (wanted, self.cast.game().graph().zip(player.last_request())) {
            (Wanted::Request, Some((graph, last))) => graph.neighbours(last).to_vec(),
            (Wanted::Request, None) => self.cast.names.pages().collect(),
            _ if self.cast.seat == Seat::Player => player.pages().to_vec(),
            _ => {
                position.rival.as_ref().and_then(Rival::cache).map_or(&[][..], Cache::pages).into()
            }
        };
        pages.sort_unstable();
        pages
    }

    /// "1, 2 or 3".
    fn either(&self, pages: &[Page]) -> String {
        let mut names: Vec<_> =
            pages.iter().take(LISTED).map(|&p| self.cast.names.shown(p)).collect();
        if pages.len() > LISTED {
            names.splice(3.., ["…".into(), self.cast.names.shown(pages[pages.len() - 1])]);
        }
        match names.pop().unwrap_or_default() {
            last if names.is_empty() => last,
            last => format!("{} or {last}", names.join(", ")),
        }
    }

    pub(super) fn ask(&self, round: usize, position: &Position) -> Option<Question> {
        let wanted = self.wanted(round)?;
        let (choices, names) = (self.choices(wanted, position), &self.cast.names);
        let either = self.either(&choices);
        let text = match wanted {
            Wanted::Request => format!("Which page do you request: {either}?"),
            Wanted::Victim(page) if self.cast.seat == Seat::Player => {
                format!(
                    "The next request is {}, which you lack. Evict {either}?",
                    names.shown(page)
                )
            }
            Wanted::Victim(page) => {
                let page = names.shown(page);
                format!("You request {page}, and must load it first yourself. Evict {either}?")
            }
        };
        let choices = choices.iter().take(OFFERED).map(|&page| names.name(page)).collect();
        Some(Question { text, choices })
    }

    /// The page that `text` names, if it answers the question on show.
    pub(super) fn legal(&self, text: &str) -> Result<Page, Hint> {
        let round = self.scene.round;
        let wanted = self.wanted(round).ok_or("The next round needs no move from you.")?;
        let position = self.tape.position(round);
        let (choices, names) = (self.choices(wanted, &position), &self.cast.names);
        let either = self.either(&choices);
        let Some(page) = names.find(text) else {
            return Err(format!("There is no page {}. Choose {either}.", quoted(text)));
        };
        let name = names.shown(page);
        match (wanted, position.referee.board().last_request()) {
            _ if choices.contains(&page) => Ok(page),
            (Wanted::Victim(request), _) if request == page => {
                Err(format!("{name} is the page to be loaded. Evict one that you hold: {either}."))
            }
            (Wanted::Request, Some(last)) => Err(format!(
                "{name} is not next to {} in the access graph. Choose {either}.",
                names.shown(last)
            )),
            _ => Err(format!("You do not hold {name}. Evict one that you do: {either}.")),
        }
    }

    /// How many of their moves lead to the screen on show.
    pub(super) fn moves_made(&self) -> usize {
        let round = self.scene.round;
        match self.cast.seat {
            Seat::Audience => 0,
            Seat::Player => victims(self.tape.turns()[..round].iter().map(|t| t.eviction)).count(),
            Seat::Adversary => {
                let is_halfway = matches!(self.wanted(round), Some(Wanted::Victim(_)));
                round
                    + victims(self.tape.own.iter().copied().take(round)).count()
                    + usize::from(is_halfway)
            }
        }
    }

    /// Starts the tape again, with the first `kept` moves and then `next`.
    pub(super) fn replay(&mut self, kept: usize, next: Option<Page>) -> Result<(), Hint> {
        let moves: Vec<Page> = self.moves[..kept].iter().copied().chain(next).collect();
        self.tape = Tape::new(&self.cast, &moves).map_err(|error| error.to_string())?;
        self.moves = moves;
        Ok(())
    }

    /// The player's evictions up to the round on show, without the last.
    pub(super) fn evictions_but_the_last(&self) -> Result<Vec<Page>, Hint> {
        if self.cast.seat != Seat::Audience {
            return Err("You have a side already: u takes a move back, and ← goes further.".into());
        }
        let evictions = self.tape.turns()[..self.scene.round].iter().map(|turn| turn.eviction);
        let mut evictions: Vec<_> = evictions.filter(|&one| one != Eviction::Nothing).collect();
        evictions
            .pop()
            .ok_or("The player has evicted nothing yet. ] goes to its first eviction.")?;
        if evictions.contains(&Eviction::Everything) {
            let hint = "You evict one page at a time, so you can only take over the first flush.";
            return Err(hint.into());
        }
        Ok(victims(evictions.into_iter()).collect())
    }
}
