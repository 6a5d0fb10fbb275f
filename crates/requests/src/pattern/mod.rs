//! Patterns, such as `(1..{k-1})^N (x y)^N`: a short way to write a long sequence.
//!
//! Text is parsed once to a [`Pattern`]. At each point of a sweep its formulas are worked out,
//! which gives a [`Expansion`]. That streams the requests, in memory that follows the pattern's
//! text and not its length.

mod expansion;
mod parser;
mod printed;
mod surprises;

pub use expansion::Expansion;
pub use printed::{Context, Reading};

use nemesis_syntax::formula::Formula;
use nemesis_syntax::words::quoted;
use nemesis_syntax::{Error, Node, Result, Span, Text, Value, all};

/// The flag whose text is read as a book would print it, and then handed on as a pattern.
pub const REQUESTS_FLAG: &str = "--requests";

#[derive(Clone, Debug)]
pub struct Pattern {
    pub span: Span,
    parts: Vec<Part>,
    /// Given if its numbers are addresses.
    page_size: Option<u64>,
    /// How it was read, where that may not be as it was meant.
    notes: Vec<String>,
}

#[derive(Clone, Debug)]
enum Part {
    Number(u64, Span),
    Word(String, Span),
    /// `{formula}` alone is the range from it to itself.
    Range(Box<[Formula; 2]>),
    Repeat(Vec<Part>, Box<Formula>),
}

impl Pattern {
    /// A pattern in quotes, or a list of pages.
    pub fn of(node: &Node) -> Result<Self> {
        Self::of_addresses(node, None)
    }

    /// The same. With a `page_size`, its numbers are addresses.
    pub fn of_addresses(node: &Node, page_size: Option<u64>) -> Result<Self> {
        let (parts, notes) = match &node.value {
            Value::List(items) => {
                (all(items.iter().map(|it| parser::parse(&item(it)?)))?.concat(), Vec::new())
            }
            _ => parts_of(node.text("\"1 2 3 (x y)^10\"")?, page_size)?,
        };
        Ok(Self { span: node.span.clone(), parts, page_size, notes })
    }

    /// A list in which a text that is no pattern is a page's name, as in a trace.
    pub fn of_names(list: &Node) -> Result<Self> {
        let parts = |node: &Node| {
            let text = item(node)?;
            Ok(parser::parse(&text).unwrap_or_else(|_| vec![Part::Word(text.value, text.span)]))
        };
        Ok(Self::plain(&list.span, all(list.items()?.iter().map(parts))?.concat()))
    }

    /// One of the product's own patterns, in which any problem is reported at `span`.
    pub fn built_in(pattern: &str, span: &Span) -> Result<Self> {
        Ok(Self::plain(span, parser::parse(&Text::placed_whole(pattern, span))?))
    }

    /// What [`read_printed`] has made of the text at `span`, where any problem is reported.
    pub fn of_reading(reading: &Reading, span: &Span, page_size: Option<u64>) -> Result<Self> {
        Ok(Self { page_size, ..Self::built_in(&reading.pattern, span)? })
    }

    fn plain(span: &Span, parts: Vec<Part>) -> Self {
        Self { span: span.clone(), parts, page_size: None, notes: Vec::new() }
    }
}

/// The text of one item of a list.
fn item(node: &Node) -> Result<Text> {
    match node.value {
        Value::Range(..) => Ok(Text::verbatim(node.span.clone())),
        _ => node.word("a page", "3"),
    }
}

/// The parts of a scenario's text, and the notes on it. A text that is a valid pattern is read as
/// one, since stored scenarios must keep their meaning. Any other is read as `--requests` reads it.
fn parts_of(text: &Text, page_size: Option<u64>) -> Result<(Vec<Part>, Vec<String>)> {
    let exact = parser::parse(text);
    if text.span.source.name == REQUESTS_FLAG {
        return Ok((exact?, Vec::new()));
    }
    let context = Context { page_size, splits: exact.is_ok(), ..Context::default() };
    let printed = printed::read(&text.value, context);
    match (exact, printed) {
        (Ok(parts), Ok(reading)) => {
            let note = format!(
                "each word of the sequence is one page; if {} is meant, write that, or give the \
                 text to `--requests`",
                quoted(&reading.pattern)
            );
            Ok((parts, Vec::from_iter(reading.is_rewritten.then_some(note))))
        }
        (Ok(parts), Err(unreadable)) => {
            Ok((parts, vec![format!("the sequence may be misread: {}", unreadable.message)]))
        }
        (Err(error), Ok(reading)) => {
            let parts = parser::parse(&Text::placed_whole(&reading.pattern, &text.span));
            Ok((parts.map_err(|_| error)?, reading.notes))
        }
        (Err(error), Err(unreadable)) if unreadable.has_syntax => Err(error),
        (Err(_), Err(unreadable)) => Err(unreadable.placed_in(text)),
    }
}

/// The pattern that a flag's `text` stands for, taken as a book or an exam paper would print it.
pub fn read_printed(text: &Span, context: Context) -> Result<Reading> {
    let text = Text::verbatim(text.clone());
    let exact = parser::parse(&text);
    let mut reading = match (printed::read(&text.value, context), &exact) {
        (Ok(reading), _) => reading,
        (Err(unreadable), Err(error)) if unreadable.has_syntax => return Err(error.clone()),
        (Err(unreadable), _) => return Err(unreadable.placed_in(&text)),
    };
    if reading.has_syntax && !reading.is_rewritten && exact.is_ok() {
        reading.pattern = text.value.split_whitespace().collect::<Vec<_>>().join(" ");
    }
    match parser::parse(&Text::placed_whole(&reading.pattern, &text.span)) {
        Ok(_) => Ok(reading),
        Err(error) => Err(exact.err().filter(|_| reading.has_syntax).unwrap_or(error)),
    }
}

impl printed::Unreadable {
    fn placed_in(self, text: &Text) -> Error {
        text.place(self.at).error(self.message, self.remedy)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use nemesis_syntax::Source;
    use nemesis_syntax::formula::Env;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    /// The first 30 requests, and the length.
    fn requests(text: &str) -> Result<(String, u64)> {
        let text = Text::verbatim(Source::flag("test", text));
        let pattern = Pattern::of(&Node { span: text.span.clone(), value: Value::Text(text) })?;
        let expansion =
            Expansion::new(&pattern, &Env::default().with("k", 4.0).with("N", 2.0), None, 0)?;
        let pages: Vec<_> =
            expansion.requests().take(30).map(|p| expansion.names.name(p)).collect();
        Ok((pages.join(" "), expansion.length))
    }

    #[test]
    fn patterns_spell_out_as_documented() {
        for (pattern, expected) in [
            ("7, 0,1 2,", "7 0 1 2"),
            ("(1..{k-1})^N (x y)^N", "1 2 3 1 2 3 x y x y"),
            ("1..k k N", "1 2 3 4 k N"),
            ("N..k {k*2}^2 a^{N+1}", "2 3 4 8 8 a a a"),
            ("((1 2)^2 3)^2", "1 2 1 2 3 1 2 1 2 3"),
            ("5..4 1 (2)^0 1..{k-5}", "1"),
            ("(()^1000000000)^1000000000 0x10", "16"),
        ] {
            let length = expected.split(' ').count() as u64;
            assert_eq!(requests(pattern).unwrap(), (expected.to_owned(), length), "{pattern}");
        }
    }

    #[test]
    fn a_huge_repeat_streams() {
        let (first, length) = requests("(1 2)^1e9").unwrap();
        assert_eq!((&first[..7], length), ("1 2 1 2", 2_000_000_000));
    }

    #[test]
    fn a_slip_is_never_read_as_something_else() {
        for (pattern, expected) in [
            ("1..k-1", "{k-1}"),
            ("1..2^3", "(1..2)^3"),
            ("1.5", "unexpected `.`"),
            ("(1 2)x3", "`(…)^3`"),
            ("(1 2)²", "`(…)^3`"),
            ("1 x²", "`x^2`"),
            ("(1 2)*3", "`(1 2)^3`"),
            ("2k", "neither a number nor a name"),
            ("1,000", "groups no digits"),
            ("(1 2", "never closed"),
            ("1 2)", "closes nothing"),
            ("1^M", "unknown name `M`"),
            ("{k/3}", "not a whole number"),
            ("1^{-1}", "too small"),
            ("1^2^3", "put brackets"),
            ("1..99999999999", "distinct pages"),
            ("1 2 …", "where they end"),
            ("", "no requests"),
        ] {
            let message = requests(pattern).unwrap_err().to_string();
            assert!(message.contains(expected), "{pattern}: {message}");
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

        #[test]
        fn any_text_is_a_pattern_of_its_stated_length_or_a_placed_error(
            text in r"([0-9kNx(){}^, é−+*/-]|\.\.|H\(|min\(|\PC){0,14}"
        ) {
            match requests(&text) {
                Ok((first, length)) => prop_assert_eq!(first.split(' ').count() as u64, length.min(30)),
                Err(error) => prop_assert!(error.to_string().contains("--> test:1:")),
            }
        }
    }
}
