//! The base in which numbers are written, and what hints at it.

use crate::names::number_in;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Radix(u32);

/// A base with its name, its prefix, the letters that may follow a number, and how its name begins
/// in other languages.
type Notation = (Radix, &'static str, &'static str, &'static [char], &'static [&'static str]);

const NOTATIONS: [Notation; 4] = [
    (Radix::HEX, "hexadecimal", "0x", &['h'], &["hexad", "esadec", "шестнадцат", "十六进", "16進"]),
    (Radix::DECIMAL, "decimal", "", &['d'], &["decimal", "décimal", "dezimal", "десятичн", "十进"]),
    (Radix(8), "octal", "0o", &['o', 'q'], &["octal", "oktal", "ottal", "восьмеричн", "八进"]),
    (Radix::BINARY, "binary", "0b", &['b'], &["binar", "binär", "binair", "двоичн", "二进"]),
];

impl Radix {
    pub const BINARY: Self = Self(2);
    pub const DECIMAL: Self = Self(10);
    pub const HEX: Self = Self(16);

    /// The base that a heading's `words` name, as `hex` and `base 2` do.
    pub fn named(words: &[String]) -> Option<Self> {
        let words: Vec<String> = words.iter().map(|word| word.to_lowercase()).collect();
        let numbered = words.windows(2).filter(|pair| ["base", "radix"].contains(&&*pair[0]));
        let mut numbers = numbered.filter_map(|pair| pair[1].parse().ok());
        let is_named = |(_, name, .., stems): &&Notation| {
            let names = |word: &String| {
                word.len() >= 3 && name.starts_with(word)
                    || stems.iter().any(|it| word.contains(it))
            };
            words.iter().any(names)
        };
        let by_name = || NOTATIONS.iter().find(is_named).map(|notation| notation.0);
        numbers.find(|base| (2..=36).contains(base)).map(Self).or_else(by_name)
    }

    /// The base of a `word` such as `0x1f`, `0o17` or `0b101`.
    pub fn of_prefix(word: &str) -> Option<Self> {
        let has_prefix = |&&(radix, _, prefix, ..): &&Notation| {
            let word = word.to_lowercase();
            let digits = word.strip_prefix(prefix).filter(|_| !prefix.is_empty());
            digits.is_some_and(|it| radix == Self::HEX || radix.digits(it).is_some())
        };
        NOTATIONS.iter().find(has_prefix).map(|notation| notation.0)
    }

    /// Whether `word` is a number with this base's letter after it, as `1010B` is.
    pub fn ends(self, word: &str) -> bool {
        let (word, letters) = (word.to_lowercase(), self.notation().map_or(&[][..], |it| it.3));
        word.strip_suffix(letters).and_then(|digits| self.digits(digits)).is_some()
    }

    /// The number that `word` is in this base, with or without the base's own marks.
    pub fn read(self, word: &str) -> Option<u64> {
        let word = word.to_lowercase();
        let (prefix, letters) = self.notation().map_or(("", &[][..]), |it| (it.2, it.3));
        let unmarked = || word.strip_suffix(letters).or(word.strip_prefix(prefix));
        self.digits(&word).or_else(|| self.digits(unmarked()?))
    }

    /// Whether `word` is a number that is the same in this base as in decimal.
    pub fn agrees_on(self, word: &str) -> bool {
        self.digits(word).is_some() && self.digits(word) == Self::DECIMAL.digits(word)
    }

    pub fn name(self) -> String {
        self.notation().map_or_else(|| format!("base {}", self.0), |notation| notation.1.into())
    }

    fn notation(self) -> Option<&'static Notation> {
        NOTATIONS.iter().find(|notation| notation.0 == self)
    }

    fn digits(self, digits: &str) -> Option<u64> {
        number_in(self.0, digits.replace('_', "").as_bytes())
    }
}

/// A reason to doubt that `addresses` are decimal, though they have only the digits 0 to 9.
pub fn unlike_decimal(addresses: &[&str], page_size: u64) -> Option<&'static str> {
    let is_bits = |word: &&str| Radix::BINARY.digits(word).is_some();
    let is_padded = |word: &&str| word.len() > 2 && word.starts_with('0');
    let is_oddly_grouped = |word: &&str| word.split('_').skip(1).any(|group| group.len() != 3);
    // Exercises in decimal may pad their addresses with zeros too, but have pages of 100 or 1,000.
    let is_binary_size = page_size.is_power_of_two() && page_size > 1;
    if !addresses.iter().all(|word| Radix::DECIMAL.digits(word).is_some()) {
        None
    } else if is_binary_size
        && addresses.iter().all(is_bits)
        && addresses.iter().any(|it| it.len() > 2)
    {
        Some("these addresses have only 0 and 1, and could be binary")
    } else if addresses.iter().any(is_oddly_grouped) {
        Some("these addresses are not grouped in thousands, and could be in another base")
    } else if is_binary_size && addresses.iter().any(is_padded) {
        Some("these addresses begin with 0, and could be hexadecimal or octal")
    } else {
        None
    }
}
