//! Pages as users know them, and the dense numbers by which the engine knows them.

use crate::text::words::clipped;
use foldhash::HashMap;
use nemesis_engine::paging::Page;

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
#[derive(Clone, Debug, Default)]
pub struct Names {
    /// The engine's number for the first page.
    first: u32,
    numbers: Numbers,
    words: Vec<Box<[u8]>>,
    by_word: HashMap<Box<[u8]>, u32>,
}

#[derive(Clone, Debug)]
enum Numbers {
    /// 1..=n.
    Plain(u32),
    Sorted(Vec<u64>),
}

impl Default for Numbers {
    fn default() -> Self {
        Self::Plain(0)
    }
}

impl Names {
    /// The pages 1..=`pages`, each its own name.
    pub fn plain(pages: usize) -> Self {
        Self { first: 1, numbers: Numbers::Plain(pages as u32), ..Self::default() }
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
        let mut names = Self { first, numbers: Numbers::Sorted(numbers), ..Self::default() };
        for word in words {
            if !names.by_word.contains_key(word) {
                names.by_word.insert(word.into(), names.words.len() as u32);
                names.words.push(word.into());
            }
        }
        names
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
        self.numbered() + self.words.len()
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
        match self.name_at(page) {
            Some(Name::Number(number)) => number.to_string(),
            Some(Name::Word(word)) => crate::text::decode(word),
            None => page.to_string(),
        }
    }

    /// A page's name, short and safe to print.
    pub fn shown(&self, page: Page) -> String {
        crate::text::words::printable(&clipped(&self.name(page), 24))
    }

    #[inline]
    pub fn page(&self, name: Name<'_>) -> Option<Page> {
        let index = match (name, &self.numbers) {
            (Name::Number(number), &Numbers::Plain(pages)) => {
                (1..=pages.into()).contains(&number).then(|| number as usize - 1)?
            }
            (Name::Number(number), Numbers::Sorted(numbers)) => {
                numbers.binary_search(&number).ok()?
            }
            (Name::Word(word), _) => self.numbered() + *self.by_word.get(word)? as usize,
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

    /// The reverse of `integer`.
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

    /// The highest page number, if it leaves a script room for the named pages.
    fn highest(&self) -> Option<i64> {
        match &self.numbers {
            &Numbers::Plain(pages) => Some(pages.into()),
            Numbers::Sorted(numbers) => Some(numbers.last().copied().unwrap_or(0))
                .filter(|&n| n < 1 << 62)
                .map(|n| n as i64),
        }
    }

    fn numbered(&self) -> usize {
        match &self.numbers {
            &Numbers::Plain(pages) => pages as usize,
            Numbers::Sorted(numbers) => numbers.len(),
        }
    }

    fn name_at(&self, page: Page) -> Option<Name<'_>> {
        let index = page.0.checked_sub(self.first)? as usize;
        match (index.checked_sub(self.numbered()), &self.numbers) {
            (Some(word), _) => self.words.get(word).map(|word| Name::Word(word)),
            (None, Numbers::Plain(_)) => Some(Name::Number(index as u64 + 1)),
            (None, Numbers::Sorted(numbers)) => Some(Name::Number(numbers[index])),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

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
