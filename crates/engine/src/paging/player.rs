//! The two ways to write a paging player.

use super::strategies::{KCaches, MissingPage};
use super::{Cache, Eviction, Memory, Note, Page, Paging};
use crate::stats::Meter;
use crate::{
    AdaptiveOffline, AdaptiveOnline, AnyAdversary, Coins, Foul, IllegalMove, Online, Referee,
    Score, Stretch,
};
use dyn_clone::DynClone;
use std::any::Any;

/// How many requests are prefetched at a time.
const AHEAD: usize = 256;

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

    /// Has `referee` play a stretch of shared requests. As a method, it is compiled for each
    /// player, so that its rounds make no dynamic call.
    #[doc(hidden)]
    fn play_stretch(
        &mut self,
        referee: &mut Referee<Paging>,
        stretch: &Stretch<Paging>,
        meter: &mut Meter,
    ) -> Result<Score, IllegalMove> {
        in_parts(referee, stretch, meter, &mut |referee, requests, cost| {
            referee.board().prefetch(requests);
            referee.play_admitted(requests, cost, Referee::turn_of(self))
        })
    }

    /// The same for `rounds` rounds against an adversary that has no requests to share.
    ///
    /// The adaptive forms of the missing page do so little in a round that a dynamic call would be
    /// a fifth of it. Named here, they are compiled together with each player.
    #[doc(hidden)]
    fn play_against(
        &mut self,
        referee: &mut Referee<Paging>,
        adversary: &mut dyn AnyAdversary<Paging>,
        rounds: u64,
        meter: &mut Meter,
    ) -> Result<Score, IllegalMove> {
        let any: &mut dyn Any = &mut *adversary;
        if let Some(offline) = any.downcast_mut::<AdaptiveOffline<Paging, MissingPage>>() {
            referee.watch(self, offline, rounds, meter)
        } else if let Some(online) = any.downcast_mut::<AdaptiveOnline<Paging, KCaches>>() {
            referee.watch(self, online, rounds, meter)
        } else {
            referee.watch(self, adversary, rounds, meter)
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

    fn play_stretch(
        &mut self,
        referee: &mut Referee<Paging>,
        stretch: &Stretch<Paging>,
        meter: &mut Meter,
    ) -> Result<Score, IllegalMove> {
        in_parts(referee, stretch, meter, &mut |referee, requests, cost| {
            let cache = referee.board();
            cache.prefetch(requests);
            cache.prefetch(self.likely_victims(requests.len()));
            match cache.is_full() {
                true => play_full(self, referee, requests, cost),
                false => play_any(self, referee, requests, cost),
            }
        })
    }
}

/// The last round of a part in which the player paid, if it did.
type Part = Result<Option<u64>, IllegalMove>;

/// Plays some requests, which bring the adversary's total to the given cost.
type PlayPart<'a> = dyn FnMut(&mut Referee<Paging>, &[Page], f64) -> Part + 'a;

/// While the cache fills. One copy serves all policies.
fn play_any(
    player: &mut dyn Online<Paging>,
    referee: &mut Referee<Paging>,
    pages: &[Page],
    cost: f64,
) -> Part {
    referee.play_admitted(pages, cost, Referee::turn_of(player))
}

/// Once it is full, the victim is a policy's only choice, and so all that is left to check. This
/// stays a function, so that the compiler knows that nothing else reaches its arguments.
#[inline(never)]
fn play_full<P: Policy>(
    policy: &mut P,
    referee: &mut Referee<Paging>,
    pages: &[Page],
    cost: f64,
) -> Part {
    referee.play_admitted(pages, cost, |cache, &page, coins| {
        if cache.holds(page) {
            policy.on_request(page, true, coins);
            cache.hit(page);
            return Ok(false);
        }
        let victim = policy.victim(cache, page, coins);
        policy.on_request(page, false, coins);
        cache.replace(victim, page).map(|()| true)
    })
}

/// Cuts `stretch` where `meter` must look, and into parts that can be prefetched.
fn in_parts(
    referee: &mut Referee<Paging>,
    stretch: &Stretch<Paging>,
    meter: &mut Meter,
    play: &mut PlayPart<'_>,
) -> Result<Score, IllegalMove> {
    let (mut requests, mut costs) = stretch.charged();
    while !requests.is_empty() {
        let (rounds, mut paid_in) = (meter.may_skip(costs), None);
        for (part, costs) in requests[..rounds].chunks(AHEAD).zip(costs.chunks(AHEAD)) {
            paid_in = play(referee, part, costs[part.len() - 1])?.or(paid_in);
        }
        meter.skip_to(referee.score(), paid_in);
        (requests, costs) = (&requests[rounds..], &costs[rounds..]);
    }
    Ok(referee.score())
}
