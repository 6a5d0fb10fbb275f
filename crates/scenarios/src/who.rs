//! A player or adversary as a scenario names it, before anything is built.

use crate::text::words::quoted;
use crate::text::{Call, Field, Fields, Node, Result, Span, Value};
use nemesis_engine::Class;

const CLASSES: [(&str, Class); 3] = [
    ("Oblivious", Class::Oblivious),
    ("AdaptiveOnline", Class::AdaptiveOnline),
    ("AdaptiveOffline", Class::AdaptiveOffline),
];

/// What one game's files may name.
pub struct Vocabulary {
    /// All its fields. They include `title`, `lesson`, `players`, `adversaries`, `rounds`,
    /// `trials`, `seed`, `params` and `expect`.
    pub fields: &'static [Field],
    /// The fields that `--set` may change, besides the parameters.
    pub settable: &'static [&'static str],
    /// The claim about its exact costs.
    pub exact_claim: &'static str,
    /// The strategies that play one fixed sequence.
    pub fixed: &'static [&'static str],
    pub players: Vec<Listing>,
    pub strategies: Vec<Listing>,
}

/// A player, strategy or scenario in a catalogue.
#[derive(Clone, Copy, Debug)]
pub struct Listing {
    /// Its name.
    pub name: &'static str,
    /// What it does, in a line.
    pub idea: &'static str,
    /// A player's competitive ratio, or the ratio that a strategy forces.
    pub ratio: &'static str,
    /// The first is shown in `example`.
    pub fields: &'static [Field],
}

impl Listing {
    /// How it is written, with a value for its first field.
    pub fn example(&self) -> String {
        match self.fields.first() {
            None => self.name.to_owned(),
            Some((_, value)) if self.is_positional() => format!("{}({value})", self.name),
            Some((field, value)) => format!("{}({field}: {value})", self.name),
        }
    }

    /// Whether its first argument, if it is the only one, is usually written without the field's name.
    fn is_positional(&self) -> bool {
        matches!(self.name, "Sequence" | "Script" | "Moves")
    }
}

#[derive(Clone, Debug)]
pub struct Who {
    pub span: Span,
    /// An adversary's class. A player has none.
    pub class: Option<Class>,
    /// Its name in the catalogue.
    pub name: &'static str,
    pub fields: Fields,
    /// The name and arguments in one standard spelling, without the class.
    pub identity: String,
}

impl Who {
    pub fn player(node: &Node, catalogue: &[Listing]) -> Result<Self> {
        let call = node.call("a player", catalogue[0].name)?;
        if ["opt", "optimum", "belady", "lfd", "min"].iter().any(|name| call.is_named(name)) {
            let remedy = "it sees the future. Every match reports it beside the player";
            return Err(node.error("the optimum is not an online player", remedy));
        }
        Self::of(&call, "player", catalogue, node, None)
    }

    pub fn adversary(node: &Node, catalogue: &[Listing]) -> Result<Self> {
        let example = format!("Oblivious({})", catalogue[1].example());
        let call = node.call("an adversary", &example)?;
        let Some(class) = class_of(&call) else {
            if !catalogue.iter().any(|listing| call.is_named(listing.name)) {
                let is_wrapper =
                    matches!(&call.arguments[..], [(None, Node { value: Value::Call(_), .. })]);
                return Err(match is_wrapper {
                    true => call.unknown("class", CLASSES.iter().map(|(name, _)| *name)),
                    false => call.unknown("strategy", catalogue.iter().map(|listing| listing.name)),
                });
            }
            let inner = crate::text::words::clipped(node.span.text(), 40);
            let remedy = format!(
                "write `Oblivious({inner})`, or use `AdaptiveOnline` or `AdaptiveOffline` for an \
                 adversary that sees the player's moves"
            );
            return Err(node.error(format!("{} has no class", quoted(call.name.text())), remedy));
        };
        let [(None, strategy)] = &call.arguments[..] else {
            return Err(node.expected("a class around one strategy", &example));
        };
        Self::of(&strategy.call("a strategy", &example)?, "strategy", catalogue, node, Some(class))
    }

    /// A strategy with no class, as a claim may name it.
    pub fn strategy(node: &Node, catalogue: &[Listing]) -> Result<Self> {
        Self::of(&node.call("an adversary", catalogue[1].name)?, "strategy", catalogue, node, None)
    }

    fn of(
        call: &Call,
        kind: &str,
        catalogue: &[Listing],
        node: &Node,
        class: Option<Class>,
    ) -> Result<Self> {
        let listing = catalogue.iter().find(|listing| call.is_named(listing.name));
        let listing =
            listing.ok_or_else(|| call.unknown(kind, catalogue.iter().map(|l| l.name)))?;
        let fields = Fields::of(call, listing.fields)?;
        let is_positional = listing.is_positional() && fields.given().count() == 1;
        // A field whose example has a decimal point is real, so `1` and `1.0` are one spelling.
        let argument = |(&(field, example), value): (&Field, &Node)| {
            let value = value.canonical(example.contains('.'));
            if is_positional { value } else { format!("{field}: {value}") }
        };
        let identity = match fields.given().map(argument).collect::<Vec<_>>() {
            arguments if arguments.is_empty() => listing.name.to_owned(),
            arguments => format!("{}({})", listing.name, arguments.join(", ")),
        };
        Ok(Self { span: node.span.clone(), class, name: listing.name, fields, identity })
    }

    /// The identity, within its class if it has one.
    pub fn label(&self) -> String {
        match CLASSES.iter().find(|(_, class)| Some(*class) == self.class) {
            Some((class, _)) => format!("{class}({})", self.identity),
            None => self.identity.clone(),
        }
    }

    /// This side's coins in one trial. They follow its name and not its arguments, so that a
    /// game stays the same when a script is renamed or a number becomes a parameter.
    pub fn coins(&self, seed: u64, trial: u64) -> nemesis_engine::Coins {
        let side = if self.class.is_some() { "adversary" } else { "player" };
        nemesis_engine::Coins::new(seed, &format!("{side} {}", self.name), trial)
    }
}

pub fn class_of(call: &Call) -> Option<Class> {
    CLASSES.iter().find(|(name, _)| call.is_named(name)).map(|&(_, class)| class)
}
