//! A trace's pages, numbered as they first appear.

use crate::names::{Name, Names};
use foldhash::HashMap;
use foldhash::fast::RandomState;
use nemesis_engine::Refusal;
use nemesis_engine::paging::Page;
use nemesis_syntax::limits;
use nemesis_syntax::words::grouped;
use std::hash::BuildHasher;
use std::hint::select_unpredictable;

/// How many numbers wait to be looked up together.
const WAITING: usize = 256;

/// Gives each distinct page the next number, from 1.
///
/// Pages whose names are numbers are kept in a hash table of our own, with linear probing. On a large
/// trace, most of the time goes to the processor's cache misses in that table. So the lookups of a
/// whole batch are begun together, and their misses overlap. A standard map cannot do that.
pub(super) struct Numbering {
    /// A number and its page, which is 0 in a free slot. The length is a power of two.
    slots: Vec<(u64, u32)>,
    hasher: RandomState,
    waiting: Vec<u64>,
    words: HashMap<Box<[u8]>, u32>,
    count: u32,
}

impl Numbering {
    /// With the pages 1..=`preloaded` under their own numbers.
    pub fn new(preloaded: u64) -> Self {
        let (hasher, waiting, words) = Default::default();
        let mut numbering =
            Self { slots: vec![(0, 0); 4 * WAITING], hasher, waiting, words, count: 0 };
        for number in 1..=preloaded {
            numbering.make_room();
            numbering.page_of(number);
        }
        numbering
    }

    pub fn count(&self) -> usize {
        self.count as usize
    }

    /// Appends the page of `name` to `pages`: now, or by the next `flush`.
    #[inline]
    pub fn take(&mut self, name: Name<'_>, pages: &mut Vec<Page>) -> Result<(), Refusal> {
        match name {
            Name::Number(number) => self.waiting.push(number),
            Name::Word(word) => self.take_word(word, pages),
        }
        if self.waiting.len() == WAITING {
            self.flush(pages);
        }
        if self.count() > limits::TRACE_PAGES {
            let reason =
                format!("it has over {} distinct pages", grouped(limits::TRACE_PAGES as u64));
            return Err(Refusal::new(
                reason,
                "play a part of it with `rounds`, or set `page_size`",
            ));
        }
        Ok(())
    }

    pub fn flush(&mut self, pages: &mut Vec<Page>) {
        self.make_room();
        // Most numbers are in the slot that their hash names, their home. Those are found here with no
        // branch, and the others get page 0 for now.
        let first = pages.len();
        pages.extend(self.waiting.iter().map(|&number| {
            let (found, page) = self.slots[self.home(number)];
            Page(select_unpredictable(found == number, page, 0))
        }));
        // Each bit of `unfound` stands for one of 64 requests that still has page 0.
        for (part, pages) in pages[first..].chunks_mut(64).enumerate() {
            let mut unfound =
                pages.iter().rfold(0, |later, page| later << 1 | u64::from(page.0 == 0));
            while unfound != 0 {
                let at = unfound.trailing_zeros() as usize;
                pages[at] = self.page_of(self.waiting[64 * part + at]);
                unfound &= unfound - 1;
            }
        }
        self.waiting.clear();
    }

    pub fn names(&self) -> Names {
        let numbers = self.slots.iter().filter(|slot| slot.1 != 0).map(|slot| slot.0);
        let mut words: Vec<_> = self.words.iter().map(|(word, page)| (page, &**word)).collect();
        words.sort_unstable();
        Names::of_sequence(numbers.collect(), words.iter().map(|&(_, word)| word))
    }

    /// For each number that has been given out, the page that has the same name among `names`.
    pub fn items_among(&self, names: &Names) -> Vec<Page> {
        let numbers =
            self.slots.iter().filter(|slot| slot.1 != 0).map(|slot| (Name::Number(slot.0), slot.1));
        let words = self.words.iter().map(|(word, &number)| (Name::Word(word), number));
        let mut items = vec![Page(0); self.count() + 1];
        for (name, number) in numbers.chain(words) {
            items[number as usize] = names.page(name).expect("they are its own names");
        }
        items
    }

    fn take_word(&mut self, word: &[u8], pages: &mut Vec<Page>) {
        self.flush(pages);
        let page = self.words.get(word).copied().unwrap_or_else(|| {
            self.count += 1;
            self.words.insert(word.into(), self.count);
            self.count
        });
        pages.push(Page(page));
    }

    /// Finds or adds `number`, and moves it to its home slot, so that frequent numbers tend to be there.
    #[inline]
    fn page_of(&mut self, number: u64) -> Page {
        let slot = self.slot_of(number);
        if self.slots[slot].1 == 0 {
            self.count += 1;
            self.slots[slot] = (number, self.count);
        }
        let home = self.home(number);
        self.slots.swap(home, slot);
        Page(self.slots[home].1)
    }

    #[inline]
    fn home(&self, number: u64) -> usize {
        self.hasher.hash_one(number) as usize & (self.slots.len() - 1)
    }

    /// The slot that has `number`, or else the free one that it would take.
    #[inline]
    fn slot_of(&self, number: u64) -> usize {
        let mut slot = self.home(number);
        while self.slots[slot].0 != number && self.slots[slot].1 != 0 {
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        slot
    }

    /// Keeps a quarter of the slots free, even after a batch of new numbers.
    fn make_room(&mut self) {
        if (self.count() - self.words.len() + WAITING) * 4 <= self.slots.len() * 3 {
            return;
        }
        let larger = vec![(0, 0); self.slots.len() * 2];
        for entry in
            std::mem::replace(&mut self.slots, larger).into_iter().filter(|slot| slot.1 != 0)
        {
            let slot = self.slot_of(entry.0);
            self.slots[slot] = entry;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pages_are_numbered_by_first_appearance_through_every_growth() {
        let mut coins = nemesis_engine::Coins::new(1, "test", 0);
        let (mut numbering, mut pages, mut expected) = (Numbering::new(2), Vec::new(), Vec::new());
        let mut model = HashMap::from_iter([("1".to_owned(), 1), ("2".to_owned(), 2)]);
        for _ in 0..30_000 {
            let word = if coins.chance(0.001) { "w" } else { "" };
            let text = format!("{word}{}", coins.below(9000));
            numbering.take(Name::of(text.as_bytes()), &mut pages).unwrap();
            let next = model.len() as u32 + 1;
            expected.push(Page(*model.entry(text).or_insert(next)));
        }
        numbering.flush(&mut pages);
        assert_eq!(pages, expected);
        assert_eq!(numbering.names().count(), model.len());
    }
}
