//! The chance that each page is missing, round by round: all that an oblivious adversary knows.

use super::view::PagingView;
use crate::paging::Match;
use nemesis_engine::Class;
use nemesis_engine::paging::players::Trait;
use nemesis_engine::paging::{Basis, Chances, Page, Paging};
use nemesis_matches::results::name_of;
use nemesis_replay::scene::{Figure, Panel, Tile, Tone};
use nemesis_replay::{Played, Seat};
use nemesis_requests::names::Names;
use nemesis_syntax::words::{grouped, numeral};

/// Of more pages than this, those in doubt are drawn.
const MOST_DRAWN: usize = 17;

/// A round of chances costs as much as thousands of rounds of the game, so they stop here.
const MOST_ROUNDS: usize = 500;
const MOST_PAGES: usize = 100;

/// The chances after one round.
#[derive(Clone)]
pub(super) struct ChancesAfterRound {
    missing: Vec<(Page, f64)>,
    basis: Basis,
    /// The faults that the player expects to have had on these requests.
    pub expected: f64,
    /// Whether coins matter. A script shows that only by using them.
    is_random: bool,
}

pub(super) struct MissingChances {
    at_start: Chances,
    /// `None` once other coins have led the player to an illegal move.
    now: Option<Chances>,
    requests: Vec<Page>,
    rows: Vec<ChancesAfterRound>,
}

impl MissingChances {
    /// `None` for a player without coins. A script counts as having some, until its chances show
    /// otherwise.
    pub fn new(paired: &Match, names: &Names) -> Option<Self> {
        let is_random = crate::paging::players::has(paired, Trait::Randomized);
        if !is_random && name_of(&paired.label.player) != "Script" || names.count() > MOST_PAGES {
            return None;
        }
        let chances = Chances::new(&paired.game, &*paired.player, paired.seed).ok()?;
        let missing = names.pages().map(|page| (page, chances.missing(page))).collect();
        let first = ChancesAfterRound { missing, basis: chances.basis(), expected: 0.0, is_random };
        let now = Some(chances.clone());
        Some(Self { at_start: chances, now, requests: Vec::new(), rows: vec![first] })
    }

    /// Takes in one more of `turns`, and says whether nothing was left to do.
    pub fn follow(&mut self, turns: &[Played<Paging>]) -> bool {
        if turns.len() > MOST_ROUNDS {
            return true;
        }
        if self.requests.iter().zip(turns).any(|(&page, turn)| page != turn.request) {
            self.now = Some(self.at_start.clone());
            self.requests.clear();
            self.rows.truncate(1);
        }
        let (Some(now), Some(turn)) = (&mut self.now, turns.get(self.requests.len())) else {
            return true;
        };
        let last = &self.rows[self.requests.len()];
        let expected = last.expected + now.missing(turn.request);
        self.requests.push(turn.request);
        if now.request(turn.request).is_err() {
            self.now = None;
            return true;
        }
        let missing: Vec<_> =
            last.missing.iter().map(|&(page, _)| (page, now.missing(page))).collect();
        let is_random = last.is_random || missing.iter().any(|(_, chance)| chance.fract() != 0.0);
        self.rows.push(ChancesAfterRound { missing, basis: now.basis(), expected, is_random });
        false
    }

    pub fn after(&self, round: usize) -> Option<&ChancesAfterRound> {
        self.rows.get(round).filter(|row| row.is_random)
    }
}

impl ChancesAfterRound {
    pub fn panel(&self, names: &Names) -> Panel {
        let mut missing = self.missing.clone();
        // The pages in doubt are kept first, and those that are surely missing last.
        missing.sort_by_key(|&(_, chance)| (chance == 1.0, chance == 0.0));
        missing.truncate(MOST_DRAWN);
        missing.sort_by_key(|&(page, _)| page);
        let tile = |&(page, chance): &(Page, f64)| Tile {
            note: shown(chance, self.basis),
            ..Tile::new(names.shown(page), Tone::Plain)
        };
        let rest = (self.missing.len() > MOST_DRAWN).then(|| Tile::new("…", Tone::Faint));
        let (title, about) = match self.basis {
            Basis::Exact => ("Chance that a page is missing".to_owned(), ""),
            Basis::Copies(copies) => {
                (format!("Missing in {} copies", grouped(copies as u64)), "about ")
            }
        };
        let caption = format!("expected faults so far: {about}{}", numeral(self.expected));
        Panel::new(title, Figure::tiles(missing.iter().map(tile).chain(rest)), caption)
    }
}

/// Why a randomized player has no chances on show.
pub(super) fn why_none(view: &PagingView) -> Option<String> {
    let why = match view.class {
        Class::Oblivious if view.names.count() > MOST_PAGES => {
            format!("Chances are shown for up to {MOST_PAGES} pages")
        }
        Class::Oblivious => format!("Chances are shown up to round {MOST_ROUNDS}"),
        _ if view.seat == Seat::Adversary => "You see how the coins fell".into(),
        _ => "No chances to weigh: this adversary sees how the coins fell".into(),
    };
    (view.has(Trait::Randomized) && view.round > 0).then(|| format!("({why}.)"))
}

/// "1/3" where the chance is known to be just that, and otherwise "33%".
fn shown(chance: f64, basis: Basis) -> String {
    let fits = |under: &f64| (chance * under - (chance * under).round()).abs() < 1e-12;
    match (1..100).map(f64::from).find(fits).filter(|_| basis == Basis::Exact) {
        Some(1.0) => format!("{chance:.0}"),
        Some(under) => format!("{:.0}/{under}", chance * under),
        None if chance > 0.0 && chance < 0.01 => "<1%".into(),
        None if chance > 0.99 && chance < 1.0 => ">99%".into(),
        None => format!("{:.0}%", chance * 100.0),
    }
}
