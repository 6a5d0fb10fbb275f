//! Formulas, such as `k / (k - h + 1)` and `2 * H(k) - 1`.

mod parser;

pub use parser::leading_word;

use crate::words::{did_you_mean, listed, quoted, short};
use crate::{Error, Node, Result, Span, Text, Value, whole_within};
use nemesis_engine::paging::harmonic;
use std::ops::{Range, RangeInclusive};

/// The names that a formula knows at one point of a sweep, with their values.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Env(pub Vec<(String, f64)>, FloatNames);

/// The names that have a fraction among their values, here or at another point of the sweep.
type FloatNames = Vec<String>;

impl Env {
    pub fn get(&self, name: &str) -> Option<f64> {
        self.0.iter().find(|(known, _)| known == name).map(|&(_, value)| value)
    }

    pub fn with(&self, name: &str, value: f64) -> Self {
        Self(self.0.iter().cloned().chain([(name.to_owned(), value)]).collect(), self.1.clone())
    }

    /// Has scripts read `name` as a float, even where its value is whole.
    pub fn mark_as_float(&mut self, name: &str) {
        self.1.push(name.to_owned());
    }

    pub fn is_float(&self, name: &str) -> bool {
        self.1.iter().any(|float| float == name)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.0.iter().map(|(name, _)| name.as_str())
    }
}

/// A parsed formula, in postfix order, so that a long one needs no deep recursion.
#[derive(Clone, Debug)]
pub struct Formula {
    pub span: Span,
    steps: Vec<(Instruction, Span)>,
}

#[derive(Clone, Debug)]
enum Instruction {
    Number(f64),
    Name(String),
    Unary(fn(f64) -> f64),
    Binary(fn(f64, f64) -> f64),
}

const FUNCTIONS: [(&str, Instruction); 9] = [
    (
        "H",
        Instruction::Unary(|x| {
            whole(x).filter(|&x| x >= 0.0).map_or(f64::NAN, |x| harmonic(x as u64))
        }),
    ),
    ("log2", Instruction::Unary(libm::log2)),
    ("ln", Instruction::Unary(libm::log)),
    ("exp", Instruction::Unary(libm::exp)),
    ("sqrt", Instruction::Unary(libm::sqrt)),
    ("floor", Instruction::Unary(|x| whole(x).unwrap_or(x.floor()))),
    ("ceil", Instruction::Unary(|x| whole(x).unwrap_or(x.ceil()))),
    ("min", Instruction::Binary(f64::min)),
    ("max", Instruction::Binary(f64::max)),
];

/// The whole number that `x` is but for rounding, so that `floor(ln(1000) / ln(10))` is 3.
fn whole(x: f64) -> Option<f64> {
    Some(x.round()).filter(|near| (x - near).abs() < 1e-9)
}

/// Whether no parameter may have this name. `exp` is allowed, since stored scenarios may use it.
pub fn is_reserved_function(name: &str) -> bool {
    is_function(name) && name != "exp"
}

fn is_function(name: &str) -> bool {
    FUNCTIONS.iter().any(|(known, _)| *known == name)
}

impl Formula {
    /// A number, a formula in quotes, or a bare name.
    pub fn of(node: &Node) -> Result<Self> {
        if let Value::Number(number) = node.value {
            return Ok(Self::constant(number, node.span.clone()));
        }
        let text = match &node.value {
            // `H(k)` is RON too, and can mean only one thing.
            Value::Call(call) if is_function(call.name.text()) => Text::verbatim(node.span.clone()),
            _ => node.word("a number, or a formula in quotes", "4")?,
        };
        Self::parse(&text, 0..text.value.len())
    }

    pub fn constant(number: f64, span: Span) -> Self {
        Self { steps: vec![(Instruction::Number(number), span.clone())], span }
    }

    pub fn name(name: &str, span: Span) -> Self {
        Self { steps: vec![(Instruction::Name(name.to_owned()), span.clone())], span }
    }

    /// Parses a part of `text`.
    pub fn parse(text: &Text, range: Range<usize>) -> Result<Self> {
        Ok(Self { span: text.place(range.clone()), steps: parser::parse(text, range)? })
    }

    pub fn value(&self, env: &Env) -> Result<f64> {
        let mut stack: Vec<f64> = Vec::new();
        for (step, span) in &self.steps {
            let mut pop = || stack.pop().expect("the parser put the operands first");
            let value = match step {
                Instruction::Number(number) => *number,
                Instruction::Name(name) => env.get(name).ok_or_else(|| unknown(name, span, env))?,
                Instruction::Unary(apply) => apply(pop()),
                Instruction::Binary(apply) => {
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

    /// The value, if it is a plain number.
    pub fn number(&self) -> Option<f64> {
        if let [(Instruction::Number(number), _)] = self.steps[..] { Some(number) } else { None }
    }

    /// The value as a whole number within `range`, which messages call `what`.
    pub fn whole(&self, env: &Env, what: &str, range: RangeInclusive<u64>) -> Result<u64> {
        whole_within(self.value(env)?, &self.span, what, range)
            .map_err(|error| error.reworded(|message| format!("{message}{}", self.at(env))))
    }

    /// As its author wrote it.
    pub fn written(&self) -> String {
        match self.steps[..] {
            [(Instruction::Number(number), _)] => number.to_string(),
            _ => self.span.text().split_whitespace().collect::<Vec<_>>().join(" "),
        }
    }

    /// "H(k) = 2.083", or just "3" for a plain number.
    pub fn with_value(&self, env: &Env) -> String {
        match (&self.steps[..], self.value(env)) {
            ([(Instruction::Number(_), _)], _) | (_, Err(_)) => self.written(),
            (_, Ok(value)) => format!("{} = {}", self.written(), short(value)),
        }
    }

    /// " (at k = 4)", for the names that it uses.
    fn at(&self, env: &Env) -> String {
        let used = |known: &str| {
            self.steps.iter().any(|(s, _)| matches!(s, Instruction::Name(n) if n == known))
        };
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Source;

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
            ("ln(exp(k))", 4.0),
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
