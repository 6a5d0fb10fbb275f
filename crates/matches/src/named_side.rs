//! A player or adversary as a scenario names it, before anything is built.

use nemesis_engine::Class;
use nemesis_syntax::{Fields, Span};

/// Each class, with its name in a scenario.
pub const CLASSES: [(&str, Class); 3] = [
    ("Oblivious", Class::Oblivious),
    ("AdaptiveOnline", Class::AdaptiveOnline),
    ("AdaptiveOffline", Class::AdaptiveOffline),
];

#[derive(Clone, Debug)]
pub struct NamedSide {
    pub span: Span,
    /// An adversary's class. A player has none.
    pub class: Option<Class>,
    /// Its name in the catalogue.
    pub name: &'static str,
    pub fields: Fields,
    /// The name and arguments in one standard spelling, without the class.
    pub identity: String,
    /// Given once it is known to be a script.
    pub script: Option<ScriptPlaces>,
}

/// Where a script defines the functions that make its moves, so that an illegal one can point
/// there.
#[derive(Clone, Debug)]
pub struct ScriptPlaces {
    pub request: Span,
    pub serve: Span,
}

impl NamedSide {
    /// The identity, within its class if it has one.
    pub fn label(&self) -> String {
        self.class.map_or_else(|| self.identity.clone(), |class| in_class(class, &self.identity))
    }

    /// This side's coins in one trial. They follow its name and not its arguments, so that a
    /// game stays the same when a script is renamed or a number becomes a parameter.
    pub fn coins(&self, seed: u64, trial: u64) -> nemesis_engine::Coins {
        let side = if self.class.is_some() { "adversary" } else { "player" };
        nemesis_engine::Coins::new(seed, &format!("{side} {}", self.name), trial)
    }
}

/// A strategy within its class, as a scenario writes it.
pub fn in_class(class: Class, strategy: &str) -> String {
    let named = CLASSES.iter().filter(|(_, other)| *other == class);
    named.map(|(name, _)| format!("{name}({strategy})")).collect()
}
