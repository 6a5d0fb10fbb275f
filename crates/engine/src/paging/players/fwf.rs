//! Flush when full: the crudest marking algorithm.
//!
//! k-competitive, like LRU. Worst-case analysis cannot tell the two apart.

use super::*;
use crate::paging::Eviction;
use crate::{Foul, Online};

pub(super) const ENTRY: Entry = Entry {
    name: "Fwf",
    idea: "evicts everything when the cache is full",
    ratio: "k",
    because: "as its cache is full",
    traits: &[Trait::Marking],
    make: fresh::<Fwf>,
};

#[derive(Clone, Default)]
struct Fwf;

impl Online<Paging> for Fwf {
    fn answer(&mut self, cache: &Cache, &page: &Page, _: &mut Coins) -> Result<Eviction, Foul> {
        Ok(if cache.must_evict(page) { Eviction::Everything } else { Eviction::Nothing })
    }
}

impl Player for Fwf {}
