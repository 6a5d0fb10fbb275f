//! A set of small integers that finds the nearest member in O(log₆₄ n) steps.

use std::ops::Range;

/// A bitset, with a smaller bitset above it that marks its non-zero words, and so on upwards.
///
/// A word keeps its smallest number in its highest bit. So its largest member is its lowest set
/// bit, which `bits & -bits` finds in two instructions.
#[derive(Clone, Debug)]
pub(crate) struct BitTree {
    words: Vec<u64>,
    above: Option<Box<BitTree>>,
}

#[inline(always)]
fn bit(number: usize) -> u64 {
    1 << 63 >> (number % 64)
}

/// The bits of `number` and of those before it in its word.
#[inline(always)]
fn through(number: usize) -> u64 {
    u64::MAX << (63 - number % 64)
}

/// The last member of the word with this index, whose `bits` are not all 0.
#[inline(always)]
fn last(word: usize, bits: u64) -> usize {
    word * 64 + 63 - bits.trailing_zeros() as usize
}

impl BitTree {
    /// An empty set for the numbers below `capacity`.
    pub fn new(capacity: usize) -> Self {
        let words = capacity.div_ceil(64).max(1);
        Self { words: vec![0; words], above: (words > 1).then(|| Box::new(Self::new(words))) }
    }

    #[inline(always)]
    pub fn insert(&mut self, number: usize) {
        let word = &mut self.words[number / 64];
        if std::mem::replace(word, *word | bit(number)) == 0 {
            self.update_above(number / 64);
        }
    }

    /// Inserts a whole range, a word at a time.
    pub fn fill(&mut self, numbers: Range<usize>) {
        let mut first = numbers.start;
        while first < numbers.end {
            let last = (first | 63).min(numbers.end - 1);
            self.words[first / 64] |= through(last) & u64::MAX >> (first % 64);
            self.update_above(first / 64);
            first = last + 1;
        }
    }

    pub fn remove(&mut self, number: usize) {
        self.words[number / 64] &= !bit(number);
        self.update_above(number / 64);
    }

    /// Makes the level above say whether `word` has a member.
    #[inline(never)]
    fn update_above(&mut self, word: usize) {
        let Some(above) = &mut self.above else { return };
        let is_marked = above.words[word / 64] & bit(word) != 0;
        match (self.words[word] != 0, is_marked) {
            (true, false) => above.insert(word),
            (false, true) => above.remove(word),
            _ => {}
        }
    }

    /// Removes the largest member that is at most `number`. False if there is none.
    ///
    /// This is the optimum's inner loop. The member is usually in the same word as `number`, and
    /// then that one word is all that is read and written.
    #[inline(always)]
    pub fn remove_at_or_before(&mut self, number: usize) -> bool {
        let word = &mut self.words[number / 64];
        let candidates = *word & through(number);
        if candidates == 0 {
            return self.last_before_word(number / 64).map(|member| self.remove(member)).is_some();
        }
        *word ^= candidates & candidates.wrapping_neg();
        if *word == 0 {
            self.update_above(number / 64);
        }
        true
    }

    /// The largest member that is at most `number`.
    #[inline]
    pub fn at_or_before(&self, number: usize) -> Option<usize> {
        match self.words[number / 64] & through(number) {
            0 => self.last_before_word(number / 64),
            bits => Some(last(number / 64, bits)),
        }
    }

    #[inline(never)]
    fn last_before_word(&self, word: usize) -> Option<usize> {
        let word = self.above.as_ref()?.at_or_before(word.checked_sub(1)?)?;
        Some(last(word, self.words[word]))
    }

    /// The smallest member that is at least `number`.
    pub fn at_or_after(&self, number: usize) -> Option<usize> {
        match self.words.get(number / 64)? << (number % 64) {
            0 => {
                let word = self.above.as_ref()?.at_or_after(number / 64 + 1)?;
                Some(word * 64 + self.words[word].leading_zeros() as usize)
            }
            bits => Some(number + bits.leading_zeros() as usize),
        }
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> {
        std::iter::successors(self.at_or_after(0), |&member| self.at_or_after(member + 1))
    }

    /// A function that counts the members up to and including a number, in constant time.
    pub fn ranks(&self) -> impl Fn(usize) -> u32 {
        let mut total = 0;
        let running = self.words.iter().map(|word| {
            total += word.count_ones();
            total
        });
        let so_far: Vec<u32> = running.collect();
        move |number| {
            so_far[number / 64] - (self.words[number / 64] & !through(number)).count_ones()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Coins;
    use std::collections::BTreeSet;

    #[test]
    fn it_agrees_with_an_ordered_set() {
        let capacity = 300_000;
        let (mut tree, mut model) = (BitTree::new(capacity), BTreeSet::new());
        let mut coins = Coins::new(1, "test", 0);
        for _ in 0..600 {
            let number = coins.below(capacity);
            let before = model.range(..=number).next_back().copied();
            assert_eq!(tree.at_or_before(number), before);
            assert_eq!(tree.at_or_after(number), model.range(number..).next().copied());
            assert_eq!(tree.ranks()(number) as usize, model.range(..=number).count());
            if coins.chance(0.4) {
                tree.insert(number);
                model.insert(number);
            } else if coins.chance(0.03) {
                let range = number..capacity.min(number + coins.below(150));
                tree.fill(range.clone());
                model.extend(range);
            } else {
                assert_eq!(tree.remove_at_or_before(number), before.is_some());
                model.retain(|&member| Some(member) != before);
            }
        }
        assert!(tree.iter().eq(model));
    }
}
