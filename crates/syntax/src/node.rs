//! RON as a tree in which every value knows its place.

use super::words::{JOINERS, did_you_mean, grouped, is_printed_name, listed, quoted, same_name};
use super::{Error, Result, Span, number, tokens};
use crate::limits;
use std::ops::{Range, RangeInclusive};

#[derive(Clone, Debug)]
pub struct Node {
    pub span: Span,
    pub value: Value,
}

#[derive(Clone, Debug)]
pub enum Value {
    Number(f64),
    Text(Text),
    List(Vec<Node>),
    /// `2..8`, with both ends included.
    Range(f64, f64),
    Map(Vec<(Node, Node)>),
    Call(Call),
}

/// A bare name, a tuple, or a name with arguments.
#[derive(Clone, Debug)]
pub struct Call {
    /// Empty for a tuple.
    pub name: Span,
    /// Each argument, with its field's name if it has one.
    pub arguments: Vec<(Option<Span>, Node)>,
}

/// A string's value, and the text between its quotes.
#[derive(Clone, Debug)]
pub struct Text {
    pub value: String,
    pub span: Span,
}

impl Text {
    /// Text that stands in for what is at `span`, where any problem in it is reported.
    pub fn placed_whole(value: &str, span: &Span) -> Self {
        // `place` points at the whole span if the two lengths differ, so make sure that they do.
        let padding = " ".repeat(usize::from(value.len() == span.range.len()));
        Self { value: format!("{value}{padding}"), span: span.clone() }
    }

    /// Text that stands in its source as it is.
    pub fn verbatim(span: Span) -> Self {
        Self { value: span.text().to_owned(), span }
    }

    /// The place of a part of the value. If the string has escapes, that is the whole string.
    pub fn place(&self, range: Range<usize>) -> Span {
        let verbatim = self.value.len() == self.span.range.len();
        if verbatim { self.span.part(range) } else { self.span.clone() }
    }
}

impl Node {
    pub fn error(&self, message: impl Into<String>, remedy: impl Into<String>) -> Error {
        self.span.error(message, remedy)
    }

    /// Says that this is not what was `wanted`, and shows an `example` that is.
    pub fn expected(&self, wanted: &str, example: &str) -> Error {
        let found = quoted(self.span.text());
        self.error(
            format!("expected {wanted}, found {found}"),
            format!("write it like `{example}`"),
        )
    }

    pub fn text(&self, example: &str) -> Result<&Text> {
        match &self.value {
            Value::Text(text) => Ok(text),
            _ => Err(self.expected("text in double quotes", example)),
        }
    }

    /// A string, or a bare word or number as it is written.
    pub fn word(&self, wanted: &str, example: &str) -> Result<Text> {
        match &self.value {
            Value::Text(text) => Ok(text.clone()),
            Value::Number(_) => {
                Ok(Text::verbatim(self.span.of(number::without_type(self.span.text()))))
            }
            Value::Call(call) if call.is_bare() => Ok(Text::verbatim(call.name.clone())),
            _ => Err(self.expected(wanted, example)),
        }
    }

    /// A name with any arguments. A name in quotes is taken as the bare name.
    pub fn call(&self, wanted: &str, example: &str) -> Result<Call> {
        match &self.value {
            Value::Call(call) if !call.name.range.is_empty() => Ok(call.clone()),
            Value::Text(text) if is_printed_name(text.span.text()) => {
                Ok(Call { name: text.span.clone(), arguments: Vec::new() })
            }
            // A flag's value has no quotes, and was taken for a formula such as `max(k, 4)`.
            Value::Text(text) if text.span.range == self.span.range => {
                Self::parse(&self.span)?.call(wanted, example)
            }
            _ => Err(self.expected(wanted, example)),
        }
    }

    /// One of a few bare names, in any case.
    pub fn choice<T: Copy>(&self, what: &str, choices: &[(&str, T)]) -> Result<T> {
        let word = self.word(&format!("a {what}"), choices[0].0)?;
        let names = || choices.iter().map(|(name, _)| *name);
        let found = choices.iter().find(|(name, _)| same_name(name, &word.value));
        found.map(|&(_, value)| value).ok_or_else(|| {
            let near = did_you_mean(&word.value, names());
            let message = format!("unknown {what} {}", quoted(&word.value));
            self.error(message, format!("{near}the choices are {}", listed(names())))
        })
    }

    pub fn boolean(&self) -> Result<bool> {
        self.choice("truth value", &[("true", true), ("false", false)])
    }

    /// A whole number within `range`, which messages call `what`.
    pub fn whole(&self, what: &str, range: RangeInclusive<u64>) -> Result<u64> {
        let written = match &self.value {
            Value::Text(text) => text.value.trim(),
            _ => self.span.text(),
        };
        // Read the digits themselves, since a float cannot hold every seed.
        let exact = number::integer(written);
        if let Some(number) = exact.and_then(|exact| u64::try_from(exact).ok())
            && range.contains(&number)
        {
            return Ok(number);
        }
        match (exact, &self.value) {
            (Some(number), _) => whole_within(number as f64, &self.span, what, range),
            (_, &Value::Number(number)) => whole_within(number, &self.span, what, range),
            _ => Err(self.expected(&format!("a whole number for {what}"), "4")),
        }
    }

    /// The items of a list or tuple, the numbers of a range, or else this value alone.
    pub fn items(&self) -> Result<Vec<Node>> {
        match &self.value {
            Value::List(items) => Ok(items.clone()),
            Value::Call(call) if call.is_tuple() => {
                Ok(call.arguments.iter().map(|(_, item)| item.clone()).collect())
            }
            &Value::Range(first, last) => self.numbers_of_range(first, last),
            _ => Ok(vec![self.clone()]),
        }
    }

    /// The values of a sweep: one or more, with each range in a list spelled out.
    pub fn sweep(&self, what: &str, example: &str) -> Result<Vec<Node>> {
        let mut values = Vec::new();
        for item in self.items()? {
            let is_range = matches!(item.value, Value::Range(..));
            values.extend(if is_range { item.items()? } else { vec![item] });
            if values.len() > limits::MATCHES {
                return Err(self.too_many());
            }
        }
        if values.is_empty() {
            return Err(self.error(format!("`{what}` is empty"), format!("write `{example}`")));
        }
        Ok(values)
    }

    fn numbers_of_range(&self, first: f64, last: f64) -> Result<Vec<Node>> {
        if first.fract() != 0.0 || last.fract() != 0.0 || last < first {
            let message =
                format!("{} is not a rising range of whole numbers", quoted(self.span.text()));
            return Err(
                self.error(message, "write a range like `2..8`, or a list like `[0.1, 0.5]`")
            );
        }
        if last - first >= limits::MATCHES as f64 {
            return Err(self.too_many());
        }
        let node =
            |step| Self { span: self.span.clone(), value: Value::Number(first + step as f64) };
        Ok((0..=(last - first) as usize).map(node).collect())
    }

    fn too_many(&self) -> Error {
        let message = format!("this has over {} values", grouped(limits::MATCHES as u64));
        self.error(message, "list the few that matter, such as `[2, 4, 8, 16]`")
    }

    /// The value in one standard spelling. With `real`, a whole number keeps a decimal point.
    pub fn canonical(&self, real: bool) -> String {
        let joined = |items: &mut dyn Iterator<Item = &Node>| {
            items.map(|item| item.canonical(real)).collect::<Vec<_>>().join(", ")
        };
        match &self.value {
            Value::Number(number) if real => format!("{number:?}"),
            Value::Number(number) if number.abs() < 9e15 => number.to_string(),
            Value::Text(text) => format!("{:?}", text.value),
            Value::List(items) => format!("[{}]", joined(&mut items.iter())),
            Value::Call(call) if call.is_tuple() => {
                format!("({})", joined(&mut call.arguments.iter().map(|(_, item)| item)))
            }
            Value::Call(call) if call.is_bare() => call.name.text().to_owned(),
            _ => tokens::on_one_line(self.span.text()),
        }
    }
}

impl Call {
    pub fn is_bare(&self) -> bool {
        self.arguments.is_empty() && !self.name.range.is_empty()
    }

    fn is_tuple(&self) -> bool {
        self.name.range.is_empty() && self.arguments.iter().all(|(name, _)| name.is_none())
    }

    pub fn is_named(&self, name: &str) -> bool {
        same_name(&self.name.text().replace(JOINERS, ""), name)
    }

    /// Says that the name is not among the `known` names of its `kind`.
    pub fn unknown<'a>(&self, kind: &str, known: impl Iterator<Item = &'a str> + Clone) -> Error {
        let name = self.name.text();
        let remedy = match did_you_mean(name, known.clone()) {
            near if near.is_empty() => format!("the choices are {}", listed(known)),
            near => format!("{near}The choices are {}", listed(known)),
        };
        self.name.error(format!("unknown {kind} {}", quoted(name)), remedy)
    }
}

/// `number` as a whole number within `range`, or a message at `span` that calls it `what`.
pub fn whole_within(
    number: f64,
    span: &Span,
    what: &str,
    range: RangeInclusive<u64>,
) -> Result<u64> {
    let (least, most) = (*range.start(), *range.end());
    let shown = if number.abs() < 1e19 { number.to_string() } else { format!("{number:e}") };
    if span.text().ends_with(".000") && span.text().parse::<f64>().is_ok() {
        let message = format!("{} could be {number} or {}", quoted(span.text()), number * 1000.0);
        return Err(span.error(message, "write a whole number with no point, as `10` or `10_000`"));
    }
    if (number - number.round()).abs() > 1e-9 {
        let remedy = "write a whole number; in a formula, round with `floor(…)` or `ceil(…)`";
        return Err(span.error(format!("{what} is {shown}, which is not a whole number"), remedy));
    }
    // From 2^53 on a float skips whole numbers, so it may not be the one that was meant.
    if ((1u64 << 53) as f64..most as f64).contains(&number) {
        let message = format!("{what} is too large to be read exactly in this form");
        return Err(span.error(message, "write all its digits, with no point or exponent"));
    }
    if number.round() < least as f64 || number.round() > most.min(1 << 53) as f64 {
        let side = if number < least as f64 { "too small" } else { "over the limit" };
        let remedy = format!("choose a whole number from {least} to {}", grouped(most));
        return Err(span.error(format!("{what} is {shown}, which is {side}"), remedy));
    }
    Ok(number.round() as u64)
}
