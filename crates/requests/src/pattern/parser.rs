//! From a pattern's text to its parts.

use super::Part;
use crate::names::Name;
use nemesis_syntax::formula::{Formula, leading_word};
use nemesis_syntax::words::{grouped, quoted};
use nemesis_syntax::{Error, Result, Span, Text, limits};

pub(super) fn parse(text: &Text) -> Result<Vec<Part>> {
    let mut parser = Parser { text, at: 0, parts: 0 };
    let parts = parser.parts(0)?;
    match parser.rest() {
        "" => Ok(parts),
        _ => Err(parser.here().error("this `)` closes nothing", "remove it, or add its `(`")),
    }
}

struct Parser<'a> {
    text: &'a Text,
    at: usize,
    parts: usize,
}

impl<'a> Parser<'a> {
    fn rest(&self) -> &'a str {
        &self.text.value[self.at..]
    }

    fn here(&self) -> Span {
        self.text.place(self.at..self.at + self.rest().chars().next().map_or(0, char::len_utf8))
    }

    fn skip(&mut self, ignored: impl Fn(char) -> bool) {
        self.at = self.text.value.len() - self.rest().trim_start_matches(ignored).len();
    }

    /// Takes `sign`, with any spaces around it.
    fn eat(&mut self, sign: &str) -> bool {
        let rest = self.rest().trim_start().strip_prefix(sign);
        rest.inspect(|rest| self.at = self.text.value.len() - rest.trim_start().len()).is_some()
    }

    /// The parts up to a `)` or the end.
    fn parts(&mut self, depth: usize) -> Result<Vec<Part>> {
        let mut parts = Vec::new();
        loop {
            self.skip(|c| c.is_whitespace() || c == ',');
            if self.rest().is_empty() || self.rest().starts_with(')') {
                return Ok(parts);
            }
            self.parts += 1;
            if self.parts > limits::VALUES {
                let message =
                    format!("the pattern has over {} parts", grouped(limits::VALUES as u64));
                return Err(self.here().error(message, "put the pages in a file for `Trace(…)`"));
            }
            let is_group = self.rest().starts_with('(');
            let body = if is_group { self.group(depth)? } else { vec![self.page_or_range()?] };
            if !self.eat("^") {
                parts.extend(body);
                continue;
            }
            parts.push(Part::Repeat(body, Box::new(self.number("a count")?)));
            if self.rest().trim_start().starts_with('^') {
                self.skip(char::is_whitespace);
                let remedy = "put brackets around the first repeat, or write one count as `{2^3}`";
                return Err(self.here().error("a repeat of a repeat is ambiguous", remedy));
            }
        }
    }

    fn group(&mut self, depth: usize) -> Result<Vec<Part>> {
        let open = self.here();
        if depth == limits::NESTING {
            let message = format!("groups are nested more than {} deep", limits::NESTING);
            return Err(open.error(message, "close some of them"));
        }
        self.at += 1;
        let parts = self.parts(depth + 1)?;
        if self.rest().is_empty() {
            return Err(open.error("this `(` is never closed", "add the matching `)`"));
        }
        self.at += 1;
        if self.rest().starts_with(char::is_alphanumeric) {
            let remedy = "write `(…)^3` to repeat it, or put a space before the next page";
            return Err(self.here().error("something is stuck to the end of this group", remedy));
        }
        Ok(parts)
    }

    fn page_or_range(&mut self) -> Result<Part> {
        let word = leading_word(self.rest());
        let starts_range = self.rest()[word.len()..].trim_start().starts_with("..");
        if !word.is_empty() && !starts_range {
            return self.page(word);
        }
        let first = self.number("a page")?;
        if !self.eat("..") {
            return Ok(Part::Range(Box::new([first.clone(), first])));
        }
        self.eat("=");
        let last = self.number("the end of the range")?;
        if self.rest().trim_start().starts_with('^') {
            self.skip(char::is_whitespace);
            let remedy = "write `(1..2)^3` to repeat a range, or `1..{2^3}` for a power";
            return Err(self.here().error("`^` after a range is ambiguous", remedy));
        }
        Ok(Part::Range(Box::new([first, last])))
    }

    fn page(&mut self, word: &str) -> Result<Part> {
        let span = self.text.place(self.at..self.at + word.len());
        let before = &self.text.value.as_bytes()[..self.at];
        self.at += word.len();
        let thousands = word.len() == 3 && word.starts_with('0') && !word.starts_with("0x");
        if thousands && matches!(before, [.., b'0'..=b'9', b',']) {
            let remedy = "write one number as `1000`, or put a space between two pages";
            return Err(span.error("a comma separates pages, and groups no digits", remedy));
        }
        if word.contains(is_raised) {
            return Err(span.error("a raised digit or letter is no repeat", "write it like `x^2`"));
        }
        if !word.starts_with(|c: char| c.is_ascii_digit()) {
            return Ok(Part::Word(word.to_owned(), span));
        }
        match Name::of(word.replace('_', "").as_bytes()) {
            Name::Number(number) => Ok(Part::Number(number, span)),
            Name::Word(_) => Err(span.error(
                format!("{} is neither a number nor a name", quoted(word)),
                "a name starts with a letter, a number has at most 19 digits, and a formula \
                 goes in braces: `{2*k}`",
            )),
        }
    }

    /// A number, a parameter or `{formula}`.
    fn number(&mut self, wanted: &str) -> Result<Formula> {
        let (start, rest) = (self.at, self.rest());
        if rest.starts_with('{') {
            let unclosed = || self.here().error("this `{` is never closed", "add the matching `}`");
            self.at += rest.find('}').ok_or_else(unclosed)? + 1;
            return Formula::parse(self.text, start + 1..self.at - 1);
        }
        let word = leading_word(rest);
        if word.is_empty() {
            return Err(self.unexpected(wanted));
        }
        self.at += word.len();
        match Name::of(word.as_bytes()) {
            Name::Number(number) => {
                Ok(Formula::constant(number as f64, self.text.place(start..self.at)))
            }
            Name::Word(_) => Formula::parse(self.text, start..self.at),
        }
    }

    fn unexpected(&self, wanted: &str) -> Error {
        let Some(c) = self.rest().chars().next() else {
            return self
                .here()
                .error("the pattern ends too soon", format!("{wanted} belongs here"));
        };
        let remedy = remedy_for(c).map_or_else(|| format!("{wanted} belongs here"), String::from);
        self.here().error(format!("unexpected `{c}` in a pattern"), remedy)
    }
}

pub(super) fn is_raised(c: char) -> bool {
    "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿᴺᵏ".contains(c)
}

/// What to write in place of a sign that patterns do not have.
pub(super) fn remedy_for(sign: char) -> Option<&'static str> {
    Some(match sign {
        '*' | '×' => "a repeat is written `(1 2)^3`, and a formula goes in braces: `{2*k}`",
        '+' | '-' | '−' => "a formula goes in braces, as in `1..{k-1}`",
        '.' | '…' | '~' | '〜' => {
            "pages are whole numbers or names, and a range is written `1..9`"
        }
        '/' => "a page's name has only letters, digits and `_`, and a formula goes in braces",
        ';' | ':' | '=' => "give only the pages, separated by spaces or commas",
        '[' | ']' => "group pages with round brackets",
        _ => return None,
    })
}
