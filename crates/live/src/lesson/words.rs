//! What a slide says and expects, in terms of its game's numbers.

use super::file::one_line;
use nemesis_syntax::formula::{Env, Formula};
use nemesis_syntax::words::{numeral, quoted};
use nemesis_syntax::{Node, Result, Span, Text, all};
use std::cmp::Ordering;

/// Two values that differ by less than this share of the larger one are equal.
const ROUNDING: f64 = 1e-9;

/// The names for the game's own numbers, each with the reason that it can lack a value.
const NUMBERS: [(&str, &str); 4] = [
    ("cost", "the player's cost is hidden from this seat"),
    ("optimum", "it is not known exactly here; an adaptive-online adversary's cost is `adversary`"),
    ("adversary", "the adversary's cost is not known exactly here"),
    ("ratio", "the adversary has paid nothing yet, or a cost is not known exactly"),
];

/// What a slide's words can refer to.
pub(super) struct Values {
    pub numbers: Env,
    /// The request of the round on show, and that of the next.
    pub request: Option<String>,
    pub next: Option<String>,
}

impl Values {
    fn of(&self, formula: &Formula) -> Result<f64> {
        formula.value(&self.numbers).map_err(|error| {
            let words = || formula.span.text().split(|it: char| !it.is_alphanumeric() && it != '_');
            let is_lacking = |(name, _): &&(&str, &str)| {
                self.numbers.get(name).is_none() && words().any(|word| word == *name)
            };
            NUMBERS.iter().find(is_lacking).map_or(error, |(name, why)| {
                formula.span.error(format!("`{name}` has no value on this slide"), *why)
            })
        })
    }
}

/// Text with places for values, such as "page {next}" or "{k + 1} pages".
#[derive(Default)]
pub(super) struct Template(Vec<Piece>);

enum Piece {
    Text(String),
    Number(Formula),
    Request(Span),
    Next(Span),
}

impl Template {
    /// `{{` and `}}` stand for the braces themselves.
    pub fn read(text: &Text) -> Result<Self> {
        let (whole, mut pieces, mut at) = (&text.value, Vec::new(), 0);
        while let Some(brace) = whole[at..].find(['{', '}']).map(|offset| at + offset) {
            pieces.push(Piece::Text(whole[at..brace].into()));
            let rest = &whole[brace..];
            if rest.starts_with("{{") || rest.starts_with("}}") {
                pieces.push(Piece::Text(rest[..1].into()));
                at = brace + 2;
                continue;
            }
            let Some(length) = rest.strip_prefix('{').and_then(|inside| inside.find('}')) else {
                let remedy = "write a value like `{cost}`, and a brace itself twice, as `{{`";
                return Err(text
                    .place(brace..brace + 1)
                    .error("this brace has no partner", remedy));
            };
            let inside = brace + 1..brace + 1 + length;
            at = inside.end + 1;
            pieces.push(match whole[inside.clone()].trim() {
                "request" => Piece::Request(text.place(inside)),
                "next" => Piece::Next(text.place(inside)),
                _ => Piece::Number(Formula::parse(text, inside)?),
            });
        }
        pieces.push(Piece::Text(whole[at..].into()));
        Ok(Self(pieces))
    }

    pub fn names_next_request(&self) -> bool {
        self.0.iter().any(|piece| matches!(piece, Piece::Next(_)))
    }

    /// Its paragraphs, which blank lines separate.
    pub fn filled(&self, values: &Values) -> Result<Vec<String>> {
        let fill = |piece: &Piece| match piece {
            Piece::Text(text) => Ok(text.clone()),
            Piece::Number(formula) => values.of(formula).map(numeral),
            Piece::Request(span) => values.request.clone().ok_or_else(|| {
                span.error("nothing has been requested yet", "give the slide a later `round`")
            }),
            Piece::Next(span) => values.next.clone().ok_or_else(|| {
                let remedy = "the game is over, or the next request is yet to be chosen by hand";
                span.error("there is no next request on this slide", remedy)
            }),
        };
        let text = all(self.0.iter().map(fill))?.concat();
        let lines: Vec<&str> = text.lines().map(str::trim).collect();
        let paragraphs = lines.split(|line| line.is_empty()).filter(|lines| !lines.is_empty());
        Ok(paragraphs.map(|lines| one_line(&lines.join(" "))).collect())
    }
}

/// Something that a slide expects of its numbers, such as "cost <= k * optimum + k".
pub(super) struct Comparison {
    span: Span,
    sides: [Formula; 2],
    /// How the left side may compare with the right.
    allowed: &'static [Ordering],
}

/// A sign stands before any shorter one that it begins with.
const SIGNS: [(&str, &[Ordering]); 8] = [
    ("<=", &[Ordering::Less, Ordering::Equal]),
    ("≤", &[Ordering::Less, Ordering::Equal]),
    (">=", &[Ordering::Greater, Ordering::Equal]),
    ("≥", &[Ordering::Greater, Ordering::Equal]),
    ("==", &[Ordering::Equal]),
    ("=", &[Ordering::Equal]),
    ("<", &[Ordering::Less]),
    (">", &[Ordering::Greater]),
];

impl Comparison {
    pub fn read(node: &Node) -> Result<Self> {
        const EXAMPLE: &str = "\"ratio <= k\"";
        let text = node.text(EXAMPLE)?;
        let is_sign = |letter| "<>=≤≥".contains(letter);
        let one_sign = text.value.find(is_sign).and_then(|at| {
            let &(sign, allowed) = SIGNS.iter().find(|it| text.value[at..].starts_with(it.0))?;
            let end = at + sign.len();
            (!text.value[end..].contains(is_sign)).then_some((at, end, allowed))
        });
        let Some((at, end, allowed)) = one_sign else {
            return Err(node.expected("two formulas with one of = < <= > >= between", EXAMPLE));
        };
        let sides = [Formula::parse(text, 0..at)?, Formula::parse(text, end..text.value.len())?];
        Ok(Self { span: text.span.clone(), sides, allowed })
    }

    pub fn judge(&self, values: &Values) -> Result<()> {
        let (left, right) = (values.of(&self.sides[0])?, values.of(&self.sides[1])?);
        let is_equal = (left - right).abs() <= ROUNDING * left.abs().max(right.abs());
        let found = if is_equal { Ordering::Equal } else { left.total_cmp(&right) };
        if self.allowed.contains(&found) {
            return Ok(());
        }
        let is_alike = numeral(left) == numeral(right) && !is_equal;
        let [left, right] =
            [left, right].map(|it| if is_alike { it.to_string() } else { numeral(it) });
        Err(self.span.error(
            format!("the slide's game does not show {}", quoted(self.span.text())),
            format!("the left side is {left}, and the right {right}"),
        ))
    }
}
