//! The two ways to write a paging player.

use super::{Cache, Challenger, Eviction, Memory, Note, Page, Paging};
use crate::stats::Meter;
use crate::{Coins, Deal, Foul, IllegalMove, Online, Referee, Score};
use dyn_clone::DynClone;

/// A player that evicts one page at a time. This is the short way to write one.
pub trait Policy: Clone + Send + Sync {
    /// Chooses the cached page that makes room for `request`. Called only on a full cache.
    fn victim(&mut self, cache: &Cache, request: Page, coins: &mut Coins) -> Page;

    /// Hears of every request, after any eviction that it caused. Unless it is a `hit`, the page
    /// has just been loaded.
    #[inline]
    fn on_request(&mut self, _page: Page, _hit: bool, _coins: &mut Coins) {}

    /// Pages that it may well evict in the next `rounds` rounds. A hint that changes only speed.
    #[doc(hidden)]
    fn likely_victims(&self, _rounds: usize) -> &[Page] {
        &[]
    }

    /// What the policy remembers.
    #[doc(hidden)]
    fn memory(&self, cache: &Cache) -> Memory {
        Memory::of_cache(cache, Note::of)
    }
}

/// Any paging player that can be copied. Every [`Policy`] is one.
pub trait Player: Online<Paging> + DynClone + Send + Sync {
    /// What the player remembers.
    #[doc(hidden)]
    fn remembers(&self, cache: &Cache) -> Memory {
        Memory::of_cache(cache, Note::of)
    }

    /// Brings into the processor's cache what the next `requests` will need.
    #[doc(hidden)]
    fn prefetch(&self, cache: &Cache, requests: &[Page]) {
        cache.prefetch(requests);
    }

    /// Has `referee` play a dealt stretch. As a method, it is compiled for each player, so that
    /// its rounds make no dynamic call.
    #[doc(hidden)]
    fn play_deal(
        &mut self,
        referee: &mut Referee<Paging>,
        deal: &Deal<Paging>,
        meter: &mut Meter,
    ) -> Result<Score, IllegalMove> {
        for (requests, mut adversary) in deal.parts() {
            self.prefetch(referee.board(), requests);
            referee.watch(self, &mut adversary, requests.len() as u64, meter)?;
        }
        Ok(referee.score())
    }

    /// The same for `rounds` rounds against an adversary that cannot be dealt ahead.
    #[doc(hidden)]
    fn play_against(
        &mut self,
        referee: &mut Referee<Paging>,
        challenger: &mut Challenger,
        rounds: u64,
        meter: &mut Meter,
    ) -> Result<Score, IllegalMove> {
        match challenger {
            Challenger::Offline(adversary) => referee.watch(self, &mut **adversary, rounds, meter),
            Challenger::Online(adversary) => referee.watch(self, &mut **adversary, rounds, meter),
            Challenger::Other(adversary) => referee.watch(self, &mut **adversary, rounds, meter),
        }
    }
}

dyn_clone::clone_trait_object!(Player);

impl<P: Policy> Online<Paging> for P {
    #[inline(always)]
    fn answer(&mut self, cache: &Cache, &page: &Page, coins: &mut Coins) -> Result<Eviction, Foul> {
        if cache.holds(page) {
            self.on_request(page, true, coins);
            return Ok(Eviction::Nothing);
        }
        let full = cache.is_full();
        let answer =
            if full { Eviction::Page(self.victim(cache, page, coins)) } else { Eviction::Nothing };
        self.on_request(page, false, coins);
        Ok(answer)
    }
}

impl<P: Policy> Player for P {
    fn remembers(&self, cache: &Cache) -> Memory {
        self.memory(cache)
    }

    fn prefetch(&self, cache: &Cache, requests: &[Page]) {
        cache.prefetch(requests);
        cache.prefetch(self.likely_victims(requests.len()));
    }
}
