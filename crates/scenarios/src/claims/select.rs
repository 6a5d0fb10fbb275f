//! Which matches a claim is about.

use crate::changes::Changes;
use crate::formula::Env;
use crate::results::Label;
use crate::sweep::{self, Axis};
use crate::text::words::{alternatives, quoted};
use crate::text::{Fields, Node, Result, all};
use crate::who::{Vocabulary, Who, class_of};
use nemesis_engine::Class;

/// Everyone whom the file or a flag lists. A list is `None` if it could not be read.
pub struct Roster<'a> {
    pub vocabulary: &'a Vocabulary,
    pub players: Option<Vec<Who>>,
    pub adversaries: Option<Vec<Who>>,
}

/// A player or adversary, named in full or in part: `Oblivious`, `Zipf` or `Zipf(alpha: 1.0)`.
#[derive(Clone, Debug)]
pub(super) struct Selector {
    class: Option<Class>,
    identity: Option<String>,
}

impl Selector {
    pub fn covers(&self, class: Option<Class>, identity: &str) -> bool {
        let is_named = |own: &String| {
            identity
                .strip_prefix(own.as_str())
                .is_some_and(|rest| rest.is_empty() || rest.starts_with('('))
        };
        self.class.is_none_or(|own| Some(own) == class)
            && self.identity.as_ref().is_none_or(is_named)
    }

    fn among(self, node: &Node, listed_sides: Option<&Vec<Who>>, field: &str) -> Result<Self> {
        let Some(sides) = listed_sides else { return Ok(self) };
        if sides.iter().any(|who| self.covers(who.class, &who.identity)) {
            return Ok(self);
        }
        let mut labels: Vec<String> = Vec::new();
        for label in sides.iter().map(Who::label).take(100) {
            labels.extend((!labels.contains(&label)).then_some(label));
        }
        let message = format!("the claim is about {}, who does not play", quoted(node.span.text()));
        let remedy = format!(
            "add it to `{field}`, or name {}",
            alternatives(labels.iter().map(String::as_str))
        );
        Err(node.error(message, remedy))
    }
}

impl From<Who> for Selector {
    fn from(who: Who) -> Self {
        Self { class: who.class, identity: Some(who.identity) }
    }
}

impl Roster<'_> {
    pub(super) fn player(&self, node: &Node) -> Result<Selector> {
        Selector::from(Who::player(node, self.vocabulary)?).among(
            node,
            self.players.as_ref(),
            "players",
        )
    }

    fn adversary(&self, node: &Node) -> Result<Selector> {
        let call = node.call("an adversary", "Oblivious(Uniform)")?;
        let side = match class_of(&call) {
            class @ Some(_) if call.is_bare() => Selector { class, identity: None },
            Some(_) => Who::adversary(node, &self.vocabulary.strategies)?.into(),
            None => Who::strategy(node, &self.vocabulary.strategies)?.into(),
        };
        side.among(node, self.adversaries.as_ref(), "adversaries")
    }
}

/// An empty list covers everything.
#[derive(Clone, Debug)]
pub(super) struct Scope {
    players: Vec<Selector>,
    adversaries: Vec<Selector>,
    pub values: Vec<Axis>,
}

impl Scope {
    pub fn of(fields: &Fields, roster: &Roster<'_>) -> Result<Self> {
        let sides = |field: &str, read: &dyn Fn(&Node) -> Result<Selector>| {
            let example = format!("{field}: {}", fields.example(field));
            let sides =
                fields.optional(field, |node| all(node.sweep(field, &example)?.iter().map(read)));
            Ok(sides?.unwrap_or_default())
        };
        let both = [
            sides("player", &|node| roster.player(node)),
            sides("adversary", &|node| roster.adversary(node)),
        ];
        let [players, adversaries] = <[_; 2]>::try_from(all(both)?).expect("two were read");
        let mut values = sweep::params(fields.get("params"), &Changes::default(), &[])?;
        values.extend(fields.optional("k", Axis::k)?);
        values.extend(fields.optional("h", |node| Axis::of("h", node, None))?);
        Ok(Self { players, adversaries, values })
    }

    /// The field by which it chooses an adversary or, if that counts too, a player.
    pub fn named_side(&self, counts_player: bool) -> Option<&'static str> {
        let player = (counts_player && !self.players.is_empty()).then_some("player");
        player.or((!self.adversaries.is_empty()).then_some("adversary"))
    }

    pub fn covers_sides(&self, label: &Label) -> bool {
        let any = |selectors: &[Selector], class, identity| {
            selectors.is_empty() || selectors.iter().any(|one| one.covers(class, identity))
        };
        any(&self.players, None, &label.player)
            && any(&self.adversaries, Some(label.class), &label.strategy)
    }

    pub fn covers_point(&self, point: &Env) -> Result<bool> {
        Ok(all(self.values.iter().map(|axis| axis.includes(point)))?.into_iter().all(|is| is))
    }
}
