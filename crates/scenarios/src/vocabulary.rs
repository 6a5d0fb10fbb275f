//! What one game's files may name.

use nemesis_syntax::Field;

const SCRIPT: &[Field] = &[("path", "\"mine.rhai\"")];

/// What a name outside the catalogue stands for.
#[derive(Clone, Copy, Debug)]
pub enum Meaning {
    /// The same algorithm as the one of this name.
    Same(&'static str),
    /// An algorithm that is not built in, and why, or what to do.
    Absent(&'static str),
}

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
    /// Names by which people may ask for a player, beyond those in `players`.
    pub other_players: &'static [(&'static [&'static str], Meaning)],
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
    /// The first is shown in `example`, unless its own example is empty.
    pub fields: &'static [Field],
}

impl Listing {
    /// A script as the player.
    pub const SCRIPTED_PLAYER: Self = Self::new("Script", "your own, in Rhai", "", SCRIPT);
    /// A script as the adversary.
    pub const SCRIPTED_STRATEGY: Self =
        Self::new("Script", "your own, in Rhai, of any class", "", SCRIPT);

    /// The fields in their order, so that a catalogue can have a line for each entry.
    pub const fn new(
        name: &'static str,
        idea: &'static str,
        ratio: &'static str,
        fields: &'static [Field],
    ) -> Self {
        Self { name, idea, ratio, fields }
    }

    /// How it is written, with a value for its first field.
    pub fn example(&self) -> String {
        match self.fields.first() {
            None | Some((_, "")) => self.name.to_owned(),
            Some((_, value)) if self.is_positional() => format!("{}({value})", self.name),
            Some((field, value)) => format!("{}({field}: {value})", self.name),
        }
    }

    /// Whether its first argument, if it is the only one, is usually written without the field's name.
    pub fn is_positional(&self) -> bool {
        matches!(self.name, "Sequence" | "Script" | "Moves")
    }
}
