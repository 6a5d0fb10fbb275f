//! From RON text to a [`Node`] tree.
//!
//! `ron` does the parsing. Its typed interface keeps no places and stops at the first problem, so
//! each value is read as a borrowed `RawValue` and split into its parts, whose places follow from
//! where their slices lie.

use super::mistakes::{check_size, explain};
use super::tokens::{bare_value, leading_name};
use super::words::quoted;
use super::{Call, Node, Result, Span, Text, Value, all, number};
use ron::error::SpannedError;
use ron::value::RawValue;
use serde::Deserializer as _;
use serde::de::{MapAccess, SeqAccess, Visitor};

impl Node {
    /// Parses one RON value.
    pub fn parse(span: &Span) -> Result<Self> {
        let text = bare_value(span.text());
        let span = span.of(text);
        check_size(&span)?;
        let raw = RawValue::from_ron(text).map_err(|error| explain(&span, &error))?;
        split(&span, raw)
    }

    /// Parses a flag's value, in which a formula needs no quotes.
    pub fn parse_or_text(span: &Span) -> Self {
        let text = || Self { span: span.clone(), value: Value::Text(Text::verbatim(span.clone())) };
        let is_function = |node: &Self| matches!(&node.value, Value::Call(call) if !call.is_bare());
        Self::parse(span).ok().filter(|node| !is_function(node)).unwrap_or_else(text)
    }
}

fn split(within: &Span, raw: &RawValue) -> Result<Node> {
    let span = within.of(raw.trim().get_ron());
    let text = span.text();
    let failed = |error: SpannedError| explain(&span, &error);
    let unescaped = text.strip_prefix("r#").unwrap_or(text);
    let name = leading_name(unescaped);

    let value = match text.as_bytes() {
        [b'"', ..] | [b'r', b'"', ..] | [b'r', b'#', b'"' | b'#', ..] => {
            let inside = text.trim_start_matches('r').trim_matches('#');
            let span = span.of(&inside[1..inside.len() - 1]);
            Value::Text(Text { value: ron::from_str(text).map_err(failed)?, span })
        }
        [b'[', ..] => Value::List(all(parts(&span, text)?.iter().map(|(_, v)| split(&span, v)))?),
        [b'{', ..] => {
            let entry = |(key, value): &Part<'_>| {
                Ok((
                    split(&span, key.expect("a map's entry has a key").raw())?,
                    split(&span, value)?,
                ))
            };
            Value::Map(all(parts(&span, text)?.iter().map(entry))?)
        }
        [b'0'..=b'9' | b'+' | b'-' | b'.', ..] => number_or_range(&span)?,
        _ if matches!(number::without_type(text), "NaN" | "inf") => number_or_range(&span)?,
        [b'\'', ..] | [b'b', b'\'' | b'"', ..] | [b'b', b'r', b'"' | b'#', ..] => {
            return Err(span.error("this is not a string", "put text in double quotes"));
        }
        _ => {
            let argument = |(key, value): &Part<'_>| {
                Ok((key.map(|key| span.of(key.text())), split(&span, value)?))
            };
            let rest = &unescaped[name.len()..];
            let parts = if rest.is_empty() { Vec::new() } else { parts(&span, rest)? };
            Value::Call(Call { name: span.of(name), arguments: all(parts.iter().map(argument))? })
        }
    };
    Ok(Node { span, value })
}

/// Whether this looks like the end of `1,024`, which a list would take as two numbers.
pub fn has_leading_zero(number: &str) -> bool {
    matches!(number.as_bytes(), [b'0', b'0'..=b'9', b'0'..=b'9'])
}

fn number_or_range(span: &Span) -> Result<Value> {
    let number = |text: &str| {
        let digits = text.trim().replace('_', "");
        if has_leading_zero(&digits) {
            let remedy = "a comma does not group digits: write `1024` or `1_024`";
            return Err(span.error(format!("{} begins with a zero", quoted(&digits)), remedy));
        }
        number::real(text.trim()).ok_or_else(|| {
            let message = format!("{} is not a finite number or a range", quoted(span.text()));
            span.error(message, "write a number like `4` or `0.5`, or a range like `2..8`")
        })
    };
    Ok(match span.text().split_once("..") {
        Some((first, last)) => Value::Range(number(first)?, number(last.trim_start_matches('='))?),
        None => Value::Number(number(span.text())?),
    })
}

/// An item of a list or tuple, or an entry of a map or struct.
type Part<'a> = (Option<PartKey<'a>>, &'a RawValue);

#[derive(Clone, Copy)]
enum PartKey<'a> {
    Field(&'a str),
    Value(&'a RawValue),
}

impl<'a> PartKey<'a> {
    fn text(self) -> &'a str {
        match self {
            Self::Field(name) => name,
            Self::Value(raw) => raw.get_ron(),
        }
    }

    fn raw(self) -> &'a RawValue {
        match self {
            Self::Value(raw) => raw,
            Self::Field(_) => unreachable!("only a struct has fields"),
        }
    }
}

/// The parts within the brackets of `text`, which is a slice of `span`.
fn parts<'a>(span: &Span, text: &'a str) -> Result<Vec<Part<'a>>> {
    let failed = |error: SpannedError| explain(&span.of(text), &error);
    let mut parser = ron::Deserializer::from_str(text).map_err(failed)?;
    let parts = parser.deserialize_any(Parts { is_map: text.starts_with('{') });
    parts.map_err(|error| failed(parser.span_error(error)))
}

struct Parts {
    is_map: bool,
}

impl<'a> Visitor<'a> for Parts {
    type Value = Vec<Part<'a>>;

    fn expecting(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("brackets")
    }

    fn visit_unit<E>(self) -> std::result::Result<Self::Value, E> {
        Ok(Vec::new())
    }

    fn visit_seq<A: SeqAccess<'a>>(
        self,
        mut items: A,
    ) -> std::result::Result<Self::Value, A::Error> {
        std::iter::from_fn(|| items.next_element().transpose())
            .map(|item| Ok((None, item?)))
            .collect()
    }

    fn visit_map<A: MapAccess<'a>>(self, mut map: A) -> std::result::Result<Self::Value, A::Error> {
        let mut parts = Vec::new();
        loop {
            let key = match self.is_map {
                true => map.next_key()?.map(PartKey::Value),
                false => map.next_key()?.map(PartKey::Field),
            };
            if key.is_none() {
                return Ok(parts);
            }
            parts.push((key, map.next_value()?));
        }
    }
}
