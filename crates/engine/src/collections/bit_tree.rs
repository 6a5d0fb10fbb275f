//! A set of small integers that finds the nearest member in O(log₆₄ n) steps.

/// A bitset, with a smaller bitset above it that marks its non-zero words, and so on upwards.
#[derive(Clone, Debug)]
pub(crate) struct BitTree {
    words: Vec<u64>,
    above: Option<Box<BitTree>>,
}

impl BitTree {
    /// An empty set for the numbers below `capacity`.
    pub fn new(capacity: usize) -> Self {
        let words = capacity.div_ceil(64).max(1);
        Self { words: vec![0; words], above: (words > 1).then(|| Box::new(Self::new(words))) }
    }

    pub fn insert(&mut self, number: usize) {
        self.words[number / 64] |= 1 << (number % 64);
        self.tell_above(number / 64);
    }

    fn remove(&mut self, number: usize) {
        self.words[number / 64] &= !(1 << (number % 64));
        self.tell_above(number / 64);
    }

    /// Makes the level above say whether `word` has a member.
    #[inline(never)]
    fn tell_above(&mut self, word: usize) {
        let Some(above) = &mut self.above else { return };
        let is_marked = above.words[word / 64] >> (word % 64) & 1 == 1;
        match (self.words[word] != 0, is_marked) {
            (true, false) => above.insert(word),
            (false, true) => above.remove(word),
            _ => {}
        }
    }

    /// Moves the largest member that is at most `number` to `to`. False if there is none.
    ///
    /// This is the optimum's inner loop. Mostly the member is in the word of `number`, and then no
    /// address waits for the search.
    #[inline(always)]
    pub fn move_at_or_before(&mut self, number: usize, to: usize) -> bool {
        let mut from = number / 64;
        let mut bits = self.words[from];
        let mut candidates = bits & u64::MAX >> (63 - number % 64);
        if candidates == 0 {
            let Some(member) = self.last_before_word(from) else { return false };
            from = member / 64;
            (bits, candidates) = (self.words[from], self.words[from]);
        }
        let words = self.words.as_mut_slice();
        let left = bits ^ 1 << (63 - candidates.leading_zeros());
        words[from] = left;
        let found = words[to / 64];
        words[to / 64] = found | 1 << (to % 64);
        if (left == 0 || found == 0) && from != to / 64 {
            self.tell_above(from);
            self.tell_above(to / 64);
        }
        true
    }

    /// The largest member that is at most `number`.
    #[inline]
    pub fn at_or_before(&self, number: usize) -> Option<usize> {
        match self.words[number / 64] << (63 - number % 64) {
            0 => self.last_before_word(number / 64),
            bits => Some(number - bits.leading_zeros() as usize),
        }
    }

    #[inline(never)]
    fn last_before_word(&self, word: usize) -> Option<usize> {
        let word = self.above.as_ref()?.at_or_before(word.checked_sub(1)?)?;
        Some(word * 64 + self.words[word].ilog2() as usize)
    }

    /// The smallest member that is at least `number`.
    pub fn at_or_after(&self, number: usize) -> Option<usize> {
        match self.words.get(number / 64)? >> (number % 64) {
            0 => {
                let word = self.above.as_ref()?.at_or_after(number / 64 + 1)?;
                Some(word * 64 + self.words[word].trailing_zeros() as usize)
            }
            bits => Some(number + bits.trailing_zeros() as usize),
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
        let through: Vec<u32> = running.collect();
        move |number| {
            through[number / 64] - (self.words[number / 64] >> (number % 64) >> 1).count_ones()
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
            let to = coins.below(capacity);
            if coins.chance(0.4) || model.contains(&to) {
                tree.insert(number);
                model.insert(number);
            } else {
                assert_eq!(tree.move_at_or_before(number, to), before.is_some());
                model.extend(before.map(|_| to));
                model.retain(|&member| Some(member) != before);
            }
        }
        assert!(tree.iter().eq(model));
    }
}
