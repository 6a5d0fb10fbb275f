//! What one game's files may name.

use nemesis_syntax::Field;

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
    /// Its own fields, with `players` and `adversaries`, but without those that are the same in
    /// every game, such as `title` and `rounds`.
    pub fields: &'static [Field],
    /// Those of its fields that a match's label names as its sizes, such as `k`.
    pub sizes: &'static [&'static str],
    /// Names that no parameter may have, since its formulas or scripts know them already.
    pub reserved: &'static [&'static str],
    /// The flags for a sequence of one's own that have no meaning in it, each with the reason and
    /// what to do instead.
    pub meaningless_flags: &'static [(&'static str, [&'static str; 2])],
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

impl Vocabulary {
    /// That of a game with no sizes and no words of its own. A game changes what differs.
    pub fn new(fields: &'static [Field], players: Vec<Listing>, strategies: Vec<Listing>) -> Self {
        Self {
            fields,
            sizes: &[],
            reserved: &[],
            meaningless_flags: &[],
            settable: &[],
            exact_claim: "Cost",
            fixed: &["Sequence", "Trace"],
            players,
            other_players: &[],
            strategies,
        }
    }
}

/// What a catalogue says of a player or strategy.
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
