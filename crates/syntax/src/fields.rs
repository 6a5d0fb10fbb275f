//! Matching a call's arguments to the fields that it takes.

use super::words::{did_you_mean, listed, quoted, same_name};
use super::{Call, Error, Node, Result, Span, Value};

/// A field's name, and an example of its value.
pub type Field = (&'static str, &'static str);

/// The arguments of a call, by field.
#[derive(Clone, Debug)]
pub struct Fields {
    /// The call's name, where a missing field is reported.
    pub owner: Span,
    known: Vec<Field>,
    values: Vec<Option<Node>>,
    /// The fields that a misspelled name was probably meant to be.
    misspelled: Vec<(&'static str, Error)>,
}

impl Fields {
    /// Arguments without names fill the fields in order.
    pub fn of(call: &Call, known: &'static [Field]) -> Result<Self> {
        let mut problems = Error::default();
        let fields = Self::despite(call, known, &mut problems);
        problems.or(fields)
    }

    /// Like `of`, but it goes on past unknown fields, so that later problems are found too.
    pub fn despite(call: &Call, known: &[Field], problems: &mut Error) -> Self {
        let (owner, values) = (call.name.clone(), vec![None; known.len()]);
        let mut fields = Self { owner, known: known.to_vec(), values, misspelled: Vec::new() };
        for (position, (name, value)) in call.arguments.iter().enumerate() {
            problems.keep(fields.take(position, name.as_ref(), value));
            if problems.is_full() {
                break;
            }
        }
        fields
    }

    fn take(&mut self, position: usize, name: Option<&Span>, value: &Node) -> Result<()> {
        let owner = quoted(self.owner.text());
        let names = || self.known.iter().map(|(name, _)| *name);
        let usage = match self.known[..] {
            [] => format!("{owner} takes no arguments"),
            [_] => format!("the one field of {owner} is {}", listed(names())),
            _ => format!("the fields of {owner} are {}", listed(names())),
        };
        let Some(name) = name else {
            let slot = self.values.get_mut(position);
            let lists =
                if self.known.is_empty() { "" } else { "; several values go in a list `[…]`" };
            let excess = || self.owner.error("too many arguments", format!("{usage}{lists}"));
            *slot.ok_or_else(excess)? = given(value);
            return Ok(());
        };
        let Some(index) = names().position(|known| same_name(known, name.text())) else {
            let near = did_you_mean(name.text(), names());
            let remedy = if near.is_empty() { usage } else { near.trim_end().to_owned() };
            let error = name.error(format!("unknown field {}", quoted(name.text())), remedy);
            let meant = super::words::nearest(name.text(), names());
            self.misspelled.extend(meant.map(|meant| (meant, error.clone())));
            return Err(error);
        };
        if self.values[index].is_some() {
            let message = format!("the field {} is given twice", quoted(name.text()));
            return Err(name.error(message, "keep one; several values go in a list"));
        }
        self.values[index] = given(value);
        Ok(())
    }

    fn index(&self, field: &str) -> usize {
        self.known.iter().position(|(name, _)| *name == field).expect("the field is declared")
    }

    pub fn example(&self, field: &str) -> &'static str {
        self.known[self.index(field)].1
    }

    pub fn get(&self, field: &str) -> Option<&Node> {
        self.values[self.index(field)].as_ref()
    }

    pub fn required(&self, field: &str) -> Result<&Node> {
        self.get(field).ok_or_else(|| {
            if let Some((_, error)) = self.misspelled.iter().find(|(meant, _)| *meant == field) {
                return error.clone();
            }
            let (name, example) = self.known[self.index(field)];
            let message = format!("{} needs the field `{name}`", quoted(self.owner.text()));
            self.owner.error(message, format!("add `{name}: {example}`"))
        })
    }

    /// The value of the first field, which is required.
    pub fn first(&self) -> Result<&Node> {
        self.required(self.known[0].0)
    }

    /// The value of one of two fields that exclude each other.
    pub fn either(&self, usual: &str, other: &str) -> Result<&Node> {
        match (self.get(usual), self.get(other)) {
            (Some(_), Some(second)) => {
                Err(second.error(format!("both `{usual}` and `{other}` are given"), "keep one"))
            }
            (None, Some(only)) => Ok(only),
            _ => self.required(usual),
        }
    }

    /// What `read` makes of a field, if it is given.
    pub fn optional<T>(
        &self,
        field: &str,
        read: impl FnOnce(&Node) -> Result<T>,
    ) -> Result<Option<T>> {
        self.get(field).map(read).transpose()
    }

    /// The value of a field that holds text, or "" if it is left out.
    pub fn text(&self, field: &str) -> Result<String> {
        let example = self.example(field);
        self.get(field).map_or(Ok(String::new()), |node| Ok(node.text(example)?.value.clone()))
    }

    /// The fields that were given, in their declared order.
    pub fn given(&self) -> impl Iterator<Item = (&Field, &Node)> {
        self.known
            .iter()
            .zip(&self.values)
            .filter_map(|(field, value)| Some((field, value.as_ref()?)))
    }
}

/// A value, read past the `Some(…)` and `None` that Rust programmers may write.
fn given(node: &Node) -> Option<Node> {
    match &node.value {
        Value::Call(call) if call.name.text() == "None" && call.is_bare() => None,
        Value::Call(call) if call.name.text() == "Some" && call.arguments.len() == 1 => {
            Some(call.arguments[0].1.clone())
        }
        _ => Some(node.clone()),
    }
}
