//! Formulas, such as `k / (k - h + 1)` and `2 * H(k) - 1`.

use crate::limits;
use crate::text::words::{did_you_mean, listed, quoted, short};
use crate::text::{Error, Node, Result, Span, Text, Value, whole_within};
use nemesis_engine::paging::harmonic;
use std::ops::{Range, RangeInclusive};

/// The names that a formula knows at one point of a sweep, with their values.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Env(pub Vec<(String, f64)>);

impl Env {
    pub fn get(&self, name: &str) -> Option<f64> {
        self.0.iter().find(|(known, _)| known == name).map(|&(_, value)| value)
    }

    pub fn with(&self, name: &str, value: f64) -> Self {
        Self(self.0.iter().cloned().chain([(name.to_owned(), value)]).collect())
    }

    pub fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.0.iter().map(|(name, _)| name.as_str())
    }
}

/// A parsed formula, in postfix order, so that a long one needs no deep recursion.
#[derive(Clone, Debug)]
pub(crate) struct Formula {
    pub span: Span,
    steps: Vec<(Step, Span)>,
}

#[derive(Clone, Debug)]
enum Step {
    Number(f64),
    Name(String),
    Unary(fn(f64) -> f64),
    Binary(fn(f64, f64) -> f64),
}

const FUNCTIONS: [(&str, Step); 8] = [
    ("H", Step::Unary(|x| whole(x).filter(|&x| x >= 0.0).map_or(f64::NAN, |x| harmonic(x as u64)))),
    ("log2", Step::Unary(libm::log2)),
    ("ln", Step::Unary(libm::log)),
    ("sqrt", Step::Unary(libm::sqrt)),
    ("floor", Step::Unary(|x| whole(x).unwrap_or(x.floor()))),
    ("ceil", Step::Unary(|x| whole(x).unwrap_or(x.ceil()))),
    ("min", Step::Binary(f64::min)),
    ("max", Step::Binary(f64::max)),
];

/// The whole number that `x` is but for rounding, so that `floor(ln(1000) / ln(10))` is 3.
fn whole(x: f64) -> Option<f64> {
    Some(x.round()).filter(|near| (x - near).abs() < 1e-9)
}

pub(crate) fn is_function(name: &str) -> bool {
    FUNCTIONS.iter().any(|(known, _)| *known == name)
}

impl Formula {
    /// A number, a formula in quotes, or a bare name.
    pub fn of(node: &Node) -> Result<Self> {
        if let Value::Number(number) = node.value {
            return Ok(Self::constant(number, node.span.clone()));
        }
        let text = node.word("a number, or a formula in quotes", "\"k + 1\"")?;
        Self::parse(&text, 0..text.value.len())
    }

    pub fn constant(number: f64, span: Span) -> Self {
        Self { steps: vec![(Step::Number(number), span.clone())], span }
    }

    pub fn name(name: &str, span: Span) -> Self {
        Self { steps: vec![(Step::Name(name.to_owned()), span.clone())], span }
    }

    /// Parses a part of `text`.
    pub fn parse(text: &Text, range: Range<usize>) -> Result<Self> {
        let mut parser = Parser { text, at: range.start, end: range.end, steps: Vec::new() };
        parser.sum(0)?;
        match parser.peek() {
            None => Ok(Self { span: text.place(range), steps: parser.steps }),
            Some(c) if c.is_alphanumeric() || c == '(' => {
                Err(parser.unexpected("an operator is missing: write `2 * k`, not `2k`"))
            }
            Some(_) => Err(parser.unexpected("the operators are + - * / and ^")),
        }
    }

    pub fn value(&self, env: &Env) -> Result<f64> {
        let mut stack: Vec<f64> = Vec::new();
        for (step, span) in &self.steps {
            let mut pop = || stack.pop().expect("the parser put the operands first");
            let value = match step {
                Step::Number(number) => *number,
                Step::Name(name) => env.get(name).ok_or_else(|| unknown(name, span, env))?,
                Step::Unary(apply) => apply(pop()),
                Step::Binary(apply) => {
                    let right = pop();
                    apply(pop(), right)
                }
            };
            if !value.is_finite() {
                let message =
                    format!("{} has no finite value{}", quoted(span.text()), self.at(env));
                let remedy = "look for a division by 0, a logarithm of 0 or less, a huge power, \
                              or `H` of a fraction";
                return Err(span.error(message, remedy));
            }
            stack.push(value);
        }
        Ok(stack[0])
    }

    /// The value as a whole number within `range`, which messages call `what`.
    pub fn whole(&self, env: &Env, what: &str, range: RangeInclusive<u64>) -> Result<u64> {
        whole_within(self.value(env)?, &self.span, what, range)
            .map_err(|error| error.reworded(|message| format!("{message}{}", self.at(env))))
    }

    /// As its author wrote it.
    pub fn written(&self) -> String {
        match self.steps[..] {
            [(Step::Number(number), _)] => number.to_string(),
            _ => self.span.text().split_whitespace().collect::<Vec<_>>().join(" "),
        }
    }

    /// "H(k) = 2.083", or just "3" for a plain number.
    pub fn with_value(&self, env: &Env) -> String {
        match (&self.steps[..], self.value(env)) {
            ([(Step::Number(_), _)], _) | (_, Err(_)) => self.written(),
            (_, Ok(value)) => format!("{} = {}", self.written(), short(value)),
        }
    }

    /// " (at k = 4)", for the names that it uses.
    fn at(&self, env: &Env) -> String {
        let used =
            |known: &str| self.steps.iter().any(|(s, _)| matches!(s, Step::Name(n) if n == known));
        let values = env.0.iter().filter(|(name, _)| used(name));
        let values: Vec<_> =
            values.map(|(name, value)| format!("{name} = {}", short(*value))).collect();
        if values.is_empty() { String::new() } else { format!(" (at {})", values.join(", ")) }
    }
}

fn unknown(name: &str, span: &Span, env: &Env) -> Error {
    let remedy = match name {
        "H_k" | "Hk" => "write the harmonic number as `H(k)`".into(),
        _ if is_function(name) => format!("it is a function: write `{name}(…)`"),
        _ => format!(
            "{}known here: {}; define others in `params`",
            did_you_mean(name, env.names()),
            listed(env.names())
        ),
    };
    span.error(format!("unknown name {} in a formula", quoted(name)), remedy)
}

/// Recursive descent, one method for each level of precedence.
struct Parser<'a> {
    text: &'a Text,
    at: usize,
    end: usize,
    steps: Vec<(Step, Span)>,
}

impl Parser<'_> {
    fn rest(&self) -> &str {
        &self.text.value[self.at..self.end]
    }

    fn peek(&mut self) -> Option<char> {
        self.at = self.end - self.rest().trim_start().len();
        self.rest().chars().next()
    }

    fn eat(&mut self, any_of: &str) -> bool {
        let found = self.peek().filter(|&c| any_of.contains(c));
        self.at += found.map_or(0, char::len_utf8);
        found.is_some()
    }

    fn unexpected(&mut self, remedy: &str) -> Error {
        let (message, length) = match self.peek() {
            Some(c) => (format!("unexpected `{c}` in a formula"), c.len_utf8()),
            None => ("the formula ends too soon".into(), 0),
        };
        self.text.place(self.at..self.at + length).error(message, remedy)
    }

    fn push(&mut self, step: Step, start: usize) -> Result<()> {
        if self.steps.len() == 1000 {
            return Err(self.text.span.error("the formula has over 1,000 parts", "shorten it"));
        }
        let written = &self.text.value[start..self.at];
        let start = self.at - written.trim_start().len();
        self.steps.push((step, self.text.place(start..start + written.trim().len())));
        Ok(())
    }

    fn sum(&mut self, depth: usize) -> Result<()> {
        self.chain(depth, Self::product, [("+", |a, b| a + b), ("-−–", |a, b| a - b)])
    }

    fn product(&mut self, depth: usize) -> Result<()> {
        self.chain(depth, Self::power, [("*×·", |a, b| a * b), ("/", |a, b| a / b)])
    }

    /// Operands joined from the left by either of two operators, each with its spellings.
    fn chain(
        &mut self,
        depth: usize,
        operand: fn(&mut Self, usize) -> Result<()>,
        operators: [Operator; 2],
    ) -> Result<()> {
        let start = self.at;
        operand(self, depth)?;
        while let Some(&(_, apply)) = operators.iter().find(|(signs, _)| self.eat(signs)) {
            operand(self, depth)?;
            self.push(Step::Binary(apply), start)?;
        }
        Ok(())
    }

    fn power(&mut self, depth: usize) -> Result<()> {
        let start = self.at;
        if depth > limits::NESTING {
            let message = format!("the formula is nested more than {} deep", limits::NESTING);
            return Err(self.text.place(start..start).error(message, "simplify it"));
        }
        if self.eat("-−–") {
            self.power(depth + 1)?;
            return self.push(Step::Unary(|x| 0.0 - x), start);
        }
        self.atom(depth)?;
        if self.eat("^") {
            self.power(depth + 1)?;
            self.push(Step::Binary(libm::pow), start)?;
        }
        Ok(())
    }

    fn atom(&mut self, depth: usize) -> Result<()> {
        if self.eat("(") {
            self.sum(depth + 1)?;
            return self.close();
        }
        let start = self.at;
        if let Some((number, length)) = leading_number(self.rest()) {
            self.at += length;
            return self.push(Step::Number(number), start);
        }
        let name = leading_word(self.rest()).to_owned();
        if name.is_empty() {
            return Err(self.unexpected("a number, a name or `(` belongs here"));
        }
        self.at += name.len();
        if !self.eat("(") {
            return self.push(Step::Name(name), start);
        }
        let Some((_, step)) = FUNCTIONS.into_iter().find(|(known, _)| *known == name) else {
            let names = FUNCTIONS.map(|(name, _)| name);
            let remedy =
                format!("{}the functions are {}", did_you_mean(&name, names), listed(names));
            let place = self.text.place(start..start + name.len());
            return Err(place.error(format!("unknown function {}", quoted(&name)), remedy));
        };
        self.sum(depth + 1)?;
        let mut arguments = 1;
        while matches!(step, Step::Binary(_)) && self.eat(",") {
            self.sum(depth + 1)?;
            arguments += 1;
        }
        if matches!(step, Step::Binary(_)) && arguments == 1 {
            return Err(self.unexpected(&format!("`{name}` takes two values: `{name}(a, b)`")));
        }
        self.close()?;
        (0..(arguments - 1).max(1)).try_for_each(|_| self.push(step.clone(), start))
    }

    fn close(&mut self) -> Result<()> {
        if self.eat(")") { Ok(()) } else { Err(self.unexpected("a `)` belongs here")) }
    }
}

type Operator = (&'static str, fn(f64, f64) -> f64);

/// The letters, digits and underscores with which `text` begins.
pub(crate) fn leading_word(text: &str) -> &str {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap_or_default()
}

/// The number with which `text` begins, and its length.
fn leading_number(text: &str) -> Option<(f64, usize)> {
    let digits = |from: usize, also: &[u8]| {
        from + text[from..].bytes().take_while(|b| b.is_ascii_digit() || also.contains(b)).count()
    };
    let mut end = digits(0, b"._");
    end = match &text.as_bytes()[end..] {
        [b'e' | b'E', b'0'..=b'9', ..] => digits(end + 1, b""),
        [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits(end + 2, b""),
        _ => end,
    };
    let number = text[..end].replace('_', "").parse().ok().filter(|_| !text.starts_with('_'))?;
    Some((number, end))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::Source;

    fn value(text: &str) -> Result<f64> {
        let text = Text::verbatim(Source::flag("test", text));
        Formula::parse(&text, 0..text.value.len())?.value(&Env::default().with("k", 4.0))
    }

    #[test]
    fn operators_bind_as_they_do_on_a_blackboard() {
        for (text, expected) in [
            ("1 + 2 * 3", 7.0),
            ("8 - 2 - 1", 5.0),
            ("k / 8", 0.5),
            ("2 ^ 3 ^ 2", 512.0),
            ("-k ^ 2", -16.0),
            ("2 ^ -1", 0.5),
            ("12 * H(k)", 25.0),
            ("max(1, k, 2) + min(k, 1e1)", 8.0),
            ("ceil(log2(k + 1))", 3.0),
            ("floor(ln(1_000) / ln(10))", 3.0),
            ("k − 1", 3.0),
        ] {
            assert!((value(text).unwrap() - expected).abs() < 1e-12, "{text}");
        }
    }

    #[test]
    fn a_slip_is_named_with_its_remedy() {
        for (text, expected) in [
            ("2k", "write `2 * k`"),
            ("H_k", "`H(k)`"),
            ("log(k)", "did you mean `log2`"),
            ("1 / (k - 4)", "no finite value (at k = 4)"),
            ("H(k / 3)", "no finite value"),
            ("(k", "ends too soon"),
            ("min(k)", "takes two values"),
            ("K", "did you mean `k`"),
        ] {
            let message = value(text).unwrap_err().to_string();
            assert!(message.contains(expected), "{text}: {message}");
        }
    }
}
