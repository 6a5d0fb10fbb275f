//! The missing page, for an adversary that must serve its own requests as it goes.
//!
//! It runs k caches, each lacking a different page, and none lacking the last request. So each
//! request faults in just one of them. The adversary is one of the k, chosen at random, and expects
//! to pay 1/k a round. No player beats k against it, even with coins.

use super::*;
use crate::OnlineStrategy;
use crate::paging::{Eviction, Rival, Team};

/// [`MissingPage`] as an adaptive-online strategy. Its cost is the mean of its k caches.
#[derive(Clone, Debug)]
pub struct KCaches {
    missing_page: MissingPage,
    previous: Option<Page>,
}

impl KCaches {
    /// The strategy for `game`.
    pub fn new(game: &Paging) -> Result<Self, Refusal> {
        let (k, h, pages) = (game.k(), game.h(), game.pages());
        let missing_page = MissingPage::confined(game)?;
        if h != k {
            let reason = format!("the adaptive-online MissingPage needs h = k, not {h} and {k}");
            return Err(Refusal::new(reason, "leave out `h`, or use AdaptiveOffline(MissingPage)"));
        }
        if game.graph().is_some() && pages != k + 1 {
            let reason = format!(
                "on an access graph, the adaptive-online MissingPage needs k + 1 pages, not {pages}"
            );
            return Err(Refusal::new(reason, "use k + 1 pages, or AdaptiveOffline(MissingPage)"));
        }
        Ok(Self { missing_page, previous: None })
    }
}

impl OnlineStrategy<Paging> for KCaches {
    fn rival(&self, game: &Paging) -> Rival {
        Rival::Team(Team::new(game))
    }

    fn request(&mut self, player: &Cache, _: &Rival, coins: &mut Coins) -> Next {
        self.previous = player.last_request();
        self.missing_page.request(player, coins)
    }

    /// The one cache that faults evicts the previous request, which all the others hold.
    fn serve(&mut self, _: &Rival, _: &Page, _: &mut Coins) -> Result<Eviction, Foul> {
        Ok(self.previous.map_or(Eviction::Nothing, Eviction::Page))
    }
}
