//! Patterns, such as `(1..{k-1})^N (x y)^N`: a short way to write a long sequence.
//!
//! Text is parsed once to a [`Pattern`]. At each point of a sweep its formulas are worked out,
//! which gives a [`Program`]. That streams the requests, in memory that follows the pattern's
//! text and not its length.

mod parser;
mod program;
mod surprises;

pub use program::Program;

use crate::formula::Formula;
use crate::text::{Node, Result, Span, Text, Value, all};

#[derive(Clone, Debug)]
pub struct Pattern {
    pub span: Span,
    parts: Vec<Part>,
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
        let example = "\"1 2 3 (x y)^10\"";
        let texts = match &node.value {
            Value::List(items) => all(items.iter().map(|item| match item.value {
                Value::Range(..) => Ok(Text::verbatim(item.span.clone())),
                _ => item.word("a page", "3"),
            }))?,
            _ => vec![node.text(example)?.clone()],
        };
        let parts = all(texts.iter().map(parser::parse))?;
        Ok(Self { span: node.span.clone(), parts: parts.into_iter().flatten().collect() })
    }

    /// One of the product's own patterns, in which any problem is reported at `span`.
    pub fn built_in(pattern: &str, span: &Span) -> Result<Self> {
        // A text whose length differs from its span's is placed as a whole.
        let padding = " ".repeat(usize::from(pattern.len() == span.range.len()));
        let text = Text { value: format!("{pattern}{padding}"), span: span.clone() };
        Ok(Self { span: span.clone(), parts: parser::parse(&text)? })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::Env;
    use crate::text::Source;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    /// The first 30 requests, and the length.
    fn requests(text: &str) -> Result<(String, u64)> {
        let text = Text::verbatim(Source::flag("test", text));
        let pattern = Pattern::of(&Node { span: text.span.clone(), value: Value::Text(text) })?;
        let program =
            Program::new(&pattern, &Env::default().with("k", 4.0).with("N", 2.0), None, 0)?;
        let pages: Vec<_> = program.requests().take(30).map(|p| program.names.name(p)).collect();
        Ok((pages.join(" "), program.length))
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
            ("1 2 … 9", "`1..9`"),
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
