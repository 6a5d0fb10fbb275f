//! Pages as users know them, and the dense numbers by which the engine knows them.

use foldhash::HashMap;
use nemesis_engine::paging::Page;
use nemesis_syntax::words::{clipped, listed, printable};
use std::ops::Range;
use std::sync::Arc;

/// A page as it is written: a number, in decimal or as `0x…`, or any other text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Name<'a> {
    Number(u64),
    Word(&'a [u8]),
}

impl<'a> Name<'a> {
    #[inline]
    pub fn of(text: &'a [u8]) -> Self {
        let number = match text {
            [b'0', b'x' | b'X', digits @ ..] => number_in(16, digits),
            digits => number_in(10, digits),
        };
        number.map_or(Self::Word(text), Self::Number)
    }

    pub fn number(self) -> Option<u64> {
        if let Self::Number(number) = self { Some(number) } else { None }
    }

    /// The name in full. Control characters in it are the caller's concern.
    pub fn text(self) -> String {
        match self {
            Self::Number(number) => number.to_string(),
            Self::Word(word) => nemesis_syntax::decode(word),
        }
    }

    /// The name, short and safe to print.
    pub fn shown(self) -> String {
        printable(&clipped(&self.text(), 24))
    }
}

#[inline]
pub fn number_in(radix: u32, digits: &[u8]) -> Option<u64> {
    let push = |number: u64, &digit: &u8| {
        number.checked_mul(radix.into())?.checked_add(char::from(digit).to_digit(radix)?.into())
    };
    digits.iter().try_fold(0, push).filter(|_| !digits.is_empty())
}

/// The pages of one match. Numbered pages come first, by value, and then named ones, in order of
/// first use. So the engine's lowest page is the user's lowest too.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Names {
    /// The engine's number for the first page.
    first: u32,
    numbers: Numbers,
    words: Arc<WordTable>,
}

/// The numbered pages: first the consecutive numbers of `run`, and then those of `sorted` from the
/// index `from` on. The pages 1..k of a Full start are a run, so each k of a sweep shares `sorted`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Numbers {
    run: Range<u64>,
    sorted: Arc<Vec<u64>>,
    from: usize,
}

#[derive(Debug, Default, PartialEq, Eq)]
struct WordTable {
    in_order: Vec<Box<[u8]>>,
    indices: HashMap<Box<[u8]>, u32>,
}

impl Numbers {
    fn run_length(&self) -> usize {
        (self.run.end - self.run.start) as usize
    }

    fn above_run(&self) -> &[u64] {
        &self.sorted[self.from..]
    }
}

impl Names {
    /// The pages 1..=`pages`, each its own name.
    pub fn plain(pages: usize) -> Self {
        Self::default().with_lowest(pages as u64)
    }

    /// These pages and 1..=`highest`. The two share their memory.
    pub fn with_lowest(&self, highest: u64) -> Self {
        let has_zero = self.page(Name::Number(0)).is_some();
        let run = u64::from(!has_zero)..self.numbers.run.end.max(highest + 1);
        let sorted = self.numbers.sorted.clone();
        let from = sorted.partition_point(|&number| number < run.end);
        let numbers = Numbers { run, sorted, from };
        Self { first: u32::from(!has_zero), numbers, words: self.words.clone() }
    }

    /// The pages of a sequence. A page 0 stays 0, so that the pages 1..k of a Full start keep
    /// their numbers.
    pub fn of_sequence<'a>(
        mut numbers: Vec<u64>,
        words: impl IntoIterator<Item = &'a [u8]>,
    ) -> Self {
        numbers.sort_unstable();
        numbers.dedup();
        let first = u32::from(numbers.first() != Some(&0));
        let mut distinct = WordTable::default();
        for word in words {
            if !distinct.indices.contains_key(word) {
                distinct.indices.insert(word.into(), distinct.in_order.len() as u32);
                distinct.in_order.push(word.into());
            }
        }
        let numbers = Numbers { sorted: Arc::new(numbers), ..Numbers::default() };
        Self { first, numbers, words: Arc::new(distinct) }
    }

    /// These pages, and those of a `later` sequence.
    pub fn joined(&self, later: &Self) -> Self {
        let (mut numbers, mut words) = (Vec::new(), Vec::new());
        for names in [self, later] {
            for name in names.pages().filter_map(|page| names.name_at(page)) {
                match name {
                    Name::Number(number) => numbers.push(number),
                    Name::Word(word) => words.push(word),
                }
            }
        }
        Self::of_sequence(numbers, words)
    }

    /// The same pages, numbered from 1 as the nodes of a graph are.
    pub fn counted_from_one(self) -> Self {
        Self { first: 1, ..self }
    }

    /// How many pages there are.
    pub fn count(&self) -> usize {
        self.numbered() + self.words.in_order.len()
    }

    /// Every page, lowest first.
    pub fn pages(&self) -> impl Iterator<Item = Page> + use<> {
        (self.first..self.first + self.count() as u32).map(Page)
    }

    /// The page that a user means by `text`.
    pub fn find(&self, text: &str) -> Option<Page> {
        self.page(Name::of(text.as_bytes()))
    }

    /// A page's name in full. Control characters in it are the caller's concern.
    pub fn name(&self, page: Page) -> String {
        self.name_at(page).map_or_else(|| page.to_string(), Name::text)
    }

    /// A page's name, short and safe to print.
    pub fn shown(&self, page: Page) -> String {
        self.name_at(page).map_or_else(|| page.to_string(), Name::shown)
    }

    #[inline]
    pub fn page(&self, name: Name<'_>) -> Option<Page> {
        let numbers = &self.numbers;
        let index = match name {
            Name::Number(number) if numbers.run.contains(&number) => {
                (number - numbers.run.start) as usize
            }
            Name::Number(number) => {
                numbers.run_length() + numbers.above_run().binary_search(&number).ok()?
            }
            Name::Word(word) => self.numbered() + *self.words.indices.get(word)? as usize,
        };
        Some(Page(self.first + index as u32))
    }

    /// The integer by which a script knows a page: its own number, or for a named page, a number
    /// above all others. If some page's number is too large for a script, all go by their rank.
    pub fn integer(&self, page: Page) -> i64 {
        match (self.highest(), self.name_at(page)) {
            (Some(_), Some(Name::Number(number))) => number as i64,
            (Some(highest), _) => {
                highest + i64::from(page.0 - self.first) - self.numbered() as i64 + 1
            }
            (None, _) => page.0.into(),
        }
    }

    /// The page that a script means by `integer`.
    pub fn by_integer(&self, integer: i64) -> Option<Page> {
        let index = match self.highest() {
            Some(highest) if integer <= highest => {
                return self.page(Name::Number(integer.try_into().ok()?));
            }
            Some(highest) => (integer - highest - 1).checked_add(self.numbered() as i64)?,
            None => integer.checked_sub(self.first.into())?,
        };
        (0..self.count() as i64).contains(&index).then(|| Page(self.first + index as u32))
    }

    /// The highest page number, unless it is so large that a script's integers end soon after it.
    fn highest(&self) -> Option<i64> {
        let of_run = self.numbers.run.end.saturating_sub(1);
        let highest = self.numbers.above_run().last().copied().unwrap_or(of_run);
        (highest < 1 << 62).then_some(highest as i64)
    }

    /// How many of the pages are numbers.
    pub fn numbered(&self) -> usize {
        self.numbers.run_length() + self.numbers.above_run().len()
    }

    pub(crate) fn name_at(&self, page: Page) -> Option<Name<'_>> {
        let (index, numbers) = (page.0.checked_sub(self.first)? as usize, &self.numbers);
        match (index.checked_sub(self.numbered()), index.checked_sub(numbers.run_length())) {
            (Some(word), _) => self.words.in_order.get(word).map(|word| Name::Word(word)),
            (None, Some(above)) => Some(Name::Number(numbers.above_run()[above])),
            (None, None) => Some(Name::Number(numbers.run.start + index as u64)),
        }
    }
}

/// A note on the first two of `names` that differ only in case, or in Cyrillic letters that look Latin.
pub fn note_on_lookalikes<'a>(names: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let latin = |letter| {
        let mut pairs = "АВЕКМНОРСТХ".chars().zip("ABEKMHOPCTX".chars());
        pairs.find(|&(cyrillic, _)| cyrillic == letter).map_or(letter, |(_, latin)| latin)
    };
    let mut spellings = HashMap::<String, &str>::default();
    names.into_iter().find_map(|name| {
        let look = name.to_uppercase().chars().map(latin).collect();
        let first = *spellings.entry(look).or_insert(name);
        (first != name).then(|| format!("{} are different pages", listed([first, name])))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lowest_pages_are_added_as_joining_them_would() {
        for (numbers, highest) in [(vec![9, 0, 2], 3), (vec![9, 2], 3), (vec![2], 5), (vec![0], 0)]
        {
            let names = Names::of_sequence(numbers, [&b"x"[..]]);
            let listed = |names: Names| -> Vec<_> {
                let entry = |page| {
                    (page, names.find(&names.name(page)), names.name(page), names.integer(page))
                };
                names.pages().map(entry).collect()
            };
            assert_eq!(
                listed(names.with_lowest(highest as u64)),
                listed(Names::plain(highest).joined(&names))
            );
        }
    }

    #[test]
    fn numbered_pages_come_first_and_named_ones_by_first_use() {
        let names = Names::of_sequence(vec![70, 0, 2, 70], ["y", "x", "y"].map(str::as_bytes));
        let all: Vec<_> =
            names.pages().map(|page| (names.name(page), names.integer(page))).collect();
        let expected = [("0", 0), ("2", 2), ("70", 70), ("y", 71), ("x", 72)];
        assert_eq!(all, expected.map(|(name, integer)| (name.to_owned(), integer)));
        for page in names.pages() {
            assert_eq!(names.by_integer(names.integer(page)), Some(page));
            assert_eq!(names.find(&names.name(page)), Some(page));
        }
        assert_eq!([1, 73, -1, i64::MAX].map(|integer| names.by_integer(integer)), [None; 4]);
        assert_eq!(names.find("0x46"), names.find("70"));
    }
}
