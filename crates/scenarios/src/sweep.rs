//! The points at which a scenario is played: every combination of its sizes and parameters.

use crate::changes::Changes;
use nemesis_syntax::formula::{Env, Formula, is_reserved_function, leading_word};
use nemesis_syntax::words::{did_you_mean, grouped, listed, quoted};
use nemesis_syntax::{Node, Result, Span, Value, all, limits};

/// One name and its values. A value may use the names of the axes before it.
#[derive(Clone, Debug)]
pub struct Axis {
    pub name: String,
    span: Span,
    values: Vec<Formula>,
    /// The values in the file, if `--set` may have replaced them.
    replaced: Vec<Formula>,
    /// Its values are whole numbers from 1 to this.
    most: Option<u64>,
}

impl Axis {
    pub fn of(name: &str, node: &Node, most: Option<u64>) -> Result<Self> {
        let values = node.sweep(name, &format!("{name}: [2, 4, 8]"))?;
        let values = all(values.iter().map(Formula::of))?;
        Ok(Self {
            name: name.to_owned(),
            span: node.span.clone(),
            values,
            replaced: Vec::new(),
            most,
        })
    }

    /// The values of k, which are plain numbers.
    pub fn k(node: &Node) -> Result<Self> {
        let sizes = node.sweep("k", "k: [2, 4, 8]")?;
        let size = |node: &Node| {
            Ok(Formula::constant(node.whole("k", 1..=limits::K)? as f64, node.span.clone()))
        };
        Ok(Self {
            name: "k".into(),
            span: node.span.clone(),
            values: all(sizes.iter().map(size))?,
            replaced: Vec::new(),
            most: None,
        })
    }

    /// An axis whose one value is that of `other`.
    pub fn same_as(name: &str, other: &Self) -> Self {
        let values = vec![Formula::name(&other.name, other.span.clone())];
        Self {
            name: name.to_owned(),
            span: other.span.clone(),
            values,
            replaced: Vec::new(),
            most: None,
        }
    }

    pub fn is_swept(&self) -> bool {
        self.values.len() > 1
    }

    pub fn span(&self) -> &Span {
        &self.span
    }

    /// Its values as they were written.
    pub(crate) fn into_formulas(self) -> Vec<Formula> {
        self.values
    }

    /// The distinct values at `env`, in the order written.
    fn values(&self, env: &Env) -> Result<Vec<f64>> {
        let mut values = all(self.values.iter().map(|formula| match self.most {
            Some(most) => Ok(formula.whole(env, &self.name, 1..=most)? as f64),
            None => formula.value(env),
        }))?;
        let mut seen = std::collections::BTreeSet::new();
        values.retain(|value| seen.insert(value.to_bits()));
        Ok(values)
    }
}

/// The formula of a field that cannot be swept.
pub fn one_formula(node: &Node) -> Result<Formula> {
    if node.items()?.len() > 1 {
        let remedy =
            "to sweep it, name a parameter here, and list that parameter's values in `params`";
        return Err(node.error("this field takes one value", remedy));
    }
    Formula::of(node)
}

/// Every combination of the axes' values. The last axis changes fastest.
pub fn points(axes: &[Axis]) -> Result<Vec<Env>> {
    let mut points = vec![Env::default()];
    for axis in axes {
        let mut more = Vec::new();
        for point in &points {
            more.extend(axis.values(point)?.into_iter().map(|value| point.with(&axis.name, value)));
            if more.len() > limits::MATCHES {
                return Err(too_many_matches(&axis.span));
            }
        }
        // Rhai rounds a quotient of integers, so a script must get one type along the whole sweep.
        let has_fraction = |point: &Env| {
            let replaced = axis.replaced.iter().filter_map(|formula| formula.value(point).ok());
            replaced.chain(point.get(&axis.name)).any(|value| value.fract() != 0.0)
        };
        if more.iter().any(has_fraction) {
            more.iter_mut().for_each(|point| point.mark_as_float(&axis.name));
        }
        points = more;
    }
    Ok(points)
}

pub fn too_many_matches(span: &Span) -> nemesis_syntax::Error {
    let message = format!("the scenario has over {} matches", grouped(limits::MATCHES as u64));
    span.error(message, "every player meets every adversary at every value: list fewer")
}

/// The `params` of a file, with the values of `--set` in their place. `fields` are other names
/// that `--set` may have, and `reserved` are names that no parameter may have.
pub fn params(
    node: Option<&Node>,
    changes: &Changes,
    fields: &[&str],
    reserved: &[&str],
) -> Result<Vec<Axis>> {
    let in_file = node.map_or(Ok(Vec::new()), entries)?;
    let mut params = in_file.clone();
    for (name, value) in changes.settings()? {
        let flags = || changes.players.iter().chain(&changes.adversaries).chain(&changes.requests);
        // A flag's own player or adversary may bring a parameter that the file lacks.
        let uses = |text: &String| {
            let mut words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
            words.any(|word| word == name.text() || word == "Script")
        };
        match params.iter_mut().find(|(known, _)| known.text() == name.text()) {
            Some((_, known)) => *known = value,
            None if fields.contains(&name.text()) => {}
            None if flags().any(uses) => params.push((name, value)),
            None if ["k", "rounds", "trials", "seed"].contains(&name.text()) => {
                let message = format!("`{}` is not a parameter", name.text());
                return Err(name.error(message, format!("use `--{}`", name.text())));
            }
            None => {
                let known =
                    || params.iter().map(|(name, _)| name.text()).chain(fields.iter().copied());
                let remedy = format!(
                    "{}`--set` knows {}",
                    did_you_mean(name.text(), known()),
                    listed(known())
                );
                return Err(name.error(
                    format!("the scenario has no parameter {}", quoted(name.text())),
                    remedy,
                ));
            }
        }
    }
    let axis = |(index, (name, value)): (usize, &(Span, Node))| {
        check_name(name, reserved, params[..index].iter().map(|(name, _)| name.text()))?;
        let replaced = in_file.get(index).filter(|_| !changes.set.is_empty());
        let replaced = replaced.and_then(|(_, value)| Axis::of(name.text(), value, None).ok());
        let replaced = replaced.map(Axis::into_formulas).unwrap_or_default();
        Ok(Axis { replaced, ..Axis::of(name.text(), value, None)? })
    };
    all(params.iter().enumerate().map(axis))
}

fn entries(node: &Node) -> Result<Vec<(Span, Node)>> {
    let example = "{\"N\": 1000}";
    let entries = match &node.value {
        Value::Map(entries) => all(entries.iter().map(|(name, value)| {
            Ok((name.word("a parameter's name", "\"N\"")?.span, value.clone()))
        }))?,
        Value::Call(call) if call.name.range.is_empty() => {
            let named =
                call.arguments.iter().map(|(name, value)| Some((name.clone()?, value.clone())));
            named
                .collect::<Option<_>>()
                .ok_or_else(|| node.expected("named parameters", example))?
        }
        _ => return Err(node.expected("parameters in braces", example)),
    };
    if entries.len() > limits::PARAMS {
        return Err(
            node.error(format!("there are over {} parameters", limits::PARAMS), "use fewer")
        );
    }
    Ok(entries)
}

fn check_name<'a>(
    span: &Span,
    reserved: &[&str],
    mut earlier: impl Iterator<Item = &'a str>,
) -> Result<()> {
    let name = span.text();
    let (problem, remedy) = if leading_word(name) != name || !name.starts_with(char::is_alphabetic)
    {
        ("is not a name", "start with a letter, and go on with letters, digits or `_`")
    } else if ["k", "rounds", "round"].contains(&name)
        || reserved.contains(&name)
        || is_reserved_function(name)
    {
        (
            "has a meaning already",
            "choose another name; a field such as `k` or `rounds` is given outside `params`",
        )
    } else if earlier.any(|other| other == name) {
        ("is given twice", "keep one; several values go in a list")
    } else {
        return Ok(());
    };
    Err(span.error(format!("the parameter {} {problem}", quoted(name)), remedy))
}
