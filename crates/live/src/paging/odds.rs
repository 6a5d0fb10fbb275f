//! The chance that each page is missing, round by round: all that an oblivious adversary knows.

use super::cast::Cast;
use nemesis_engine::Class;
use nemesis_engine::paging::Page;
use nemesis_engine::paging::players::Trait;
use nemesis_engine::paging::proofs::{Basis, Chances, Turn};

/// A round of chances costs as much as thousands of rounds of the game, so they stop here.
pub(super) const MOST_ROUNDS: usize = 500;
pub(super) const MOST_PAGES: usize = 100;

/// The chances after one round.
#[derive(Clone)]
pub(super) struct Row {
    pub missing: Vec<(Page, f64)>,
    pub basis: Basis,
    /// The faults that the player expects to have had on these requests.
    pub expected: f64,
    /// Whether coins matter. A script shows that only by using them.
    pub is_random: bool,
}

pub(super) struct Odds {
    at_start: Chances,
    /// `None` once other coins have led the player to an illegal move.
    now: Option<Chances>,
    requests: Vec<Page>,
    rows: Vec<Row>,
}

impl Odds {
    /// `None` for a player without coins, or an adversary whose requests may depend on them.
    pub fn new(cast: &Cast) -> Option<Self> {
        if !cast.may_toss() || cast.class != Class::Oblivious || cast.names.count() > MOST_PAGES {
            return None;
        }
        let chances =
            Chances::new(cast.game(), &*cast.one.sides(0).ok()?.player, cast.seed).ok()?;
        let first = Row {
            missing: cast.names.pages().map(|page| (page, chances.missing(page))).collect(),
            basis: chances.basis(),
            expected: 0.0,
            is_random: cast.has(Trait::Randomized),
        };
        let now = Some(chances.clone());
        Some(Self { at_start: chances, now, requests: Vec::new(), rows: vec![first] })
    }

    /// Takes in one more of `turns`, and says whether nothing was left to do.
    pub fn follow(&mut self, turns: &[Turn]) -> bool {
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
        self.rows.push(Row { missing, basis: now.basis(), expected, is_random });
        false
    }

    pub fn after(&self, round: usize) -> Option<&Row> {
        self.rows.get(round).filter(|row| row.is_random)
    }
}

/// "1/3" where the chance is known to be just that, and otherwise "33%".
pub(super) fn shown(chance: f64, basis: Basis) -> String {
    let fits = |under: &f64| (chance * under - (chance * under).round()).abs() < 1e-12;
    match (1..100).map(f64::from).find(fits).filter(|_| basis == Basis::Exact) {
        Some(1.0) => format!("{chance:.0}"),
        Some(under) => format!("{:.0}/{under}", chance * under),
        None if chance > 0.0 && chance < 0.01 => "<1%".into(),
        None if chance > 0.99 && chance < 1.0 => ">99%".into(),
        None => format!("{:.0}%", chance * 100.0),
    }
}
