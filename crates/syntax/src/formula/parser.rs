//! From a formula's text to its steps.

use super::{FUNCTIONS, Instruction};
use crate::words::{did_you_mean, listed, quoted};
use crate::{Error, Result, Span, Text, limits};
use std::ops::Range;

pub(super) fn parse(text: &Text, range: Range<usize>) -> Result<Vec<(Instruction, Span)>> {
    let mut parser = Parser { text, at: range.start, end: range.end, steps: Vec::new() };
    parser.sum(0)?;
    match parser.peek() {
        None => Ok(parser.steps),
        Some(c) if c.is_alphanumeric() || c == '(' => {
            Err(parser.unexpected("an operator is missing: write `2 * k`, not `2k`"))
        }
        Some(',') => {
            Err(parser.unexpected("a number has no comma: write `1000`, `1_000` or `0.5`"))
        }
        Some(_) => Err(parser.unexpected("the operators are + - * / and ^")),
    }
}

/// Recursive descent, one method for each level of precedence.
struct Parser<'a> {
    text: &'a Text,
    at: usize,
    end: usize,
    steps: Vec<(Instruction, Span)>,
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

    fn push(&mut self, step: Instruction, start: usize) -> Result<()> {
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
            self.push(Instruction::Binary(apply), start)?;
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
            return self.push(Instruction::Unary(|x| 0.0 - x), start);
        }
        self.atom(depth)?;
        if self.eat("^") {
            self.power(depth + 1)?;
            self.push(Instruction::Binary(libm::pow), start)?;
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
            return self.push(Instruction::Number(number), start);
        }
        let name = leading_word(self.rest()).to_owned();
        if name.is_empty() {
            return Err(self.unexpected("a number, a name or `(` belongs here"));
        }
        self.at += name.len();
        if !self.eat("(") {
            return self.push(Instruction::Name(name), start);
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
        while matches!(step, Instruction::Binary(_)) && self.eat(",") {
            self.sum(depth + 1)?;
            arguments += 1;
        }
        if matches!(step, Instruction::Binary(_)) && arguments == 1 {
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
pub fn leading_word(text: &str) -> &str {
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
