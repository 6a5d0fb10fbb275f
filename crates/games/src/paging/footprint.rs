//! About how much memory a trial takes, so that huge matches take turns.

use nemesis_syntax::limits;

/// In bytes. Nearly all of it is arrays over the pages and over the slots.
pub(super) struct Footprint {
    /// One player, with its cache.
    seat: u64,
    /// The adversary, with the optimum.
    adversary: u64,
}

impl Footprint {
    /// An adversary that `watches` may keep a copy of the player.
    pub fn of(k: u64, pages: u64, watches: bool) -> Self {
        let seat = 16 * pages + 32 * k;
        Self { seat, adversary: 8 * pages + if watches { seat } else { 0 } }
    }

    /// How many players may share one pass over the requests.
    pub fn seats_at_once(&self) -> usize {
        (limits::BYTES_AT_ONCE.saturating_sub(self.adversary) / self.seat).max(1) as usize
    }

    pub fn with(&self, seats: usize) -> u64 {
        self.adversary + self.seat * seats as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_largest_game_seats_two_players_and_runs_alone() {
        let largest = Footprint::of(limits::K, limits::PAGES, false);
        assert_eq!(largest.seats_at_once(), 2);
        assert_eq!(limits::BYTES_AT_ONCE / largest.with(2), 1);
        assert!(Footprint::of(100_000, 1_000_000, false).seats_at_once() >= 50);
    }
}
