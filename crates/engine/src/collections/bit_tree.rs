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

    #[inline]
    pub fn insert(&mut self, number: usize) {
        let word = &mut self.words[number / 64];
        let was_empty = *word == 0;
        *word |= 1 << (number % 64);
        if was_empty {
            self.tell_above(number / 64, Self::insert);
        }
    }

    #[inline]
    pub fn remove(&mut self, number: usize) {
        let word = &mut self.words[number / 64];
        *word &= !(1 << (number % 64));
        if *word == 0 {
            self.tell_above(number / 64, Self::remove);
        }
    }

    #[inline(never)]
    fn tell_above(&mut self, word: usize, change: impl Fn(&mut Self, usize)) {
        if let Some(above) = &mut self.above {
            change(above, word);
        }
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
            match before.filter(|_| coins.chance(0.4)) {
                Some(member) => (tree.remove(member), model.remove(&member)),
                None => (tree.insert(number), model.insert(number)),
            };
        }
        assert!(tree.iter().eq(model));
    }
}
