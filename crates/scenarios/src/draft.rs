//! The fields that every kind of scenario has, with the flags' changes applied.

use crate::challenge_field::UnboundChallenge;
use crate::changes::Changes;
use crate::claims::{BoundClaim, Claim, DraftClaims};
use crate::sweep::Axis;
use crate::vocabulary::Vocabulary;
use crate::{challenge_field, claims, reading_sides, sweep};
use nemesis_matches::named_side::NamedSide;
use nemesis_matches::results::Label;
use nemesis_syntax::formula::{Env, Formula};
use nemesis_syntax::words::quoted;
use nemesis_syntax::{Call, Error, Field, Fields, Node, Result, Source, all, limits};

/// The fields that every game has, before and after its own.
const HEADING: &[Field] = &[("title", "\"A lower bound\""), ("lesson", "\"What to look for.\"")];
const SETTINGS: &[Field] = &[
    ("rounds", "1000"),
    ("trials", "10"),
    ("seed", "1"),
    ("params", "{\"N\": 1000}"),
    ("expect", "[AtLeast(ratio: 2)]"),
    challenge_field::FIELD,
];

/// A scenario that is being checked. It holds whatever could be read, and `problems` says what
/// could not, so that one pass finds as much as it can.
pub struct Draft<'a> {
    pub problems: Error,
    pub fields: Fields,
    changes: &'a Changes,
    settable: &'static [&'static str],
    pub(crate) sizes: &'static [&'static str],
    pub title: String,
    pub lesson: String,
    pub seed: u64,
    pub trials: u64,
    /// `None` if they are left out, or have a problem.
    pub rounds: Option<Formula>,
    /// `None` if they have problems.
    pub params: Option<Vec<Axis>>,
    pub players: Vec<NamedSide>,
    /// The player that is built in place of `Best` if the matches are only for the solver. To build
    /// `Best` would be to answer its question, outside the solver's limits.
    pub(crate) stand_in_for_best: Option<NamedSide>,
    pub adversaries: Vec<NamedSide>,
    pub claims: Vec<Claim>,
    pub(crate) challenge: Option<UnboundChallenge>,
    /// How the flags were read, and what they displaced.
    pub notes: Vec<String>,
    /// Given for `check`, which reads every file to its end. What an author should know goes here.
    pub notes_for_check: Option<Vec<String>>,
    /// How many claims were about a sequence that the flags replaced.
    pub replaced_claims: usize,
    /// The sweep, once the game has called `sweep`.
    pub axes: Vec<Axis>,
    pub points: Vec<Env>,
}

impl<'a> Draft<'a> {
    pub fn read(call: &Call, vocabulary: &Vocabulary, changes: &'a Changes) -> Self {
        let mut problems = Error::default();
        // Arguments may be given without names, so a field that a game adds later must come last.
        let sides = vocabulary.fields.iter().position(|(name, _)| *name == "adversaries");
        let (first, later) =
            vocabulary.fields.split_at(1 + sides.expect("every game has adversaries"));
        let fields =
            Fields::despite(call, &[HEADING, first, SETTINGS, later].concat(), &mut problems);
        if let Some(text) = changes.k.as_ref().filter(|_| !vocabulary.sizes.contains(&"k")) {
            let (message, remedy) = (
                format!("`{}` has no k", call.name.text()),
                "`--set NAME=VALUE` changes a parameter",
            );
            problems.add(Source::flag("--k", text).error(message, remedy));
        }
        let mut draft = Self {
            title: problems.keep(fields.text("title")).unwrap_or_default(),
            lesson: problems.keep(fields.text("lesson")).unwrap_or_default(),
            params: problems.keep(sweep::params(
                fields.get("params"),
                changes,
                vocabulary.settable,
                vocabulary.reserved,
            )),
            problems,
            fields,
            changes,
            settable: vocabulary.settable,
            sizes: vocabulary.sizes,
            rounds: None,
            notes_for_check: None,
            seed: 1,
            trials: 1,
            players: Vec::new(),
            stand_in_for_best: None,
            adversaries: Vec::new(),
            claims: Vec::new(),
            challenge: None,
            notes: changes.remarks(),
            replaced_claims: 0,
            axes: Vec::new(),
            points: Vec::new(),
        };
        draft.seed =
            draft.optional("seed", |node| node.whole("the seed", 0..=u64::MAX)).unwrap_or(1);
        draft.trials =
            draft.optional("trials", |node| node.whole("trials", 1..=limits::TRIALS)).unwrap_or(1);

        draft.rounds = draft.optional("rounds", sweep::one_formula);

        if changes.is_for_solver {
            let first = Node::parse_or_text(&Source::flag("--player", vocabulary.players[0].name));
            draft.stand_in_for_best = reading_sides::player(&first, vocabulary).ok();
        }
        let mut nodes = draft.side_nodes("players");
        draft.problems.keep(changes.set_first_player(&mut nodes));
        let (players, filed_players) =
            draft.sides("players", &nodes, |node| reading_sides::player(node, vocabulary));
        let mut nodes = draft.side_nodes("adversaries");
        draft.problems.keep(changes.set_page_size(&mut nodes, &vocabulary.strategies));
        let (adversaries, filed_adversaries) = draft.sides("adversaries", &nodes, |node| {
            reading_sides::adversary(node, &vocabulary.strategies)
        });
        let is_replaced = filed_adversaries.as_ref().is_some_and(|listed| {
            let filed = &listed[..listed.len() - adversaries.len()];
            replaces_a_sequence(filed, &adversaries, changes, vocabulary)
        });
        let listed_sides = claims::ListedSides {
            vocabulary,
            players: filed_players,
            adversaries: filed_adversaries,
        };
        (draft.players, draft.adversaries) = (players, adversaries);
        if let Some(expect) = draft.fields.get("expect") {
            draft.claims = claims::read(expect, &listed_sides, &mut draft.problems);
        }
        draft.challenge =
            draft.optional("challenge", |node| UnboundChallenge::of(node, &listed_sides));
        if is_replaced {
            draft.forget_the_filed_sequence();
        }
        draft
    }

    /// Drops what the file says of requests that are no longer played.
    fn forget_the_filed_sequence(&mut self) {
        let claims = self.claims.len();
        self.claims.retain(|claim| !claim.is_count());
        self.replaced_claims = claims - self.claims.len();
        if self.replaced_claims > 0 || !self.lesson.is_empty() {
            let note = "the flags change what is requested, so the scenario's lesson and counts \
                        are left out";
            self.notes.push(note.into());
        }
        (self.title, self.lesson) = (self.changes.title().into(), String::new());
    }

    /// A field's value: from its flag if that is given, and otherwise from the file.
    pub fn node(&mut self, field: &str) -> Option<Node> {
        let is_flag = self.settable.contains(&field)
            || matches!(
                field,
                "k" | "start" | "rounds" | "trials" | "seed" | "players" | "adversaries"
            );
        let flag = if is_flag { self.problems.keep(self.changes.node(field))? } else { None };
        flag.or_else(|| self.fields.get(field).cloned())
    }

    /// What `read` makes of a field. `None` if it is left out or has a problem.
    pub fn optional<T>(&mut self, field: &str, read: impl FnOnce(&Node) -> Result<T>) -> Option<T> {
        self.checked(field, read).flatten()
    }

    /// Like `optional`, but the outer `None` is for a problem, and the inner for a field left out.
    pub fn checked<T>(
        &mut self,
        field: &str,
        read: impl FnOnce(&Node) -> Result<T>,
    ) -> Option<Option<T>> {
        let node = self.node(field);
        self.problems.keep(node.as_ref().map(read).transpose())
    }

    /// Like `optional`, but to leave the field out is a problem.
    pub fn required<T>(&mut self, field: &str, read: impl FnOnce(&Node) -> Result<T>) -> Option<T> {
        if self.changes.node(field).is_ok_and(|flag| flag.is_none()) {
            self.problems.keep(self.fields.required(field));
        }
        self.optional(field, read)
    }

    fn side_nodes(&mut self, field: &str) -> Vec<Node> {
        let example = format!("{field}: {}", self.fields.example(field));
        self.required(field, |node| node.sweep(field, &example)).unwrap_or_default()
    }

    /// The sides that play. With them come all that the file or a flag lists, for claims to be
    /// checked against, unless one could not be read.
    fn sides(
        &mut self,
        field: &str,
        nodes: &[Node],
        read: impl Fn(&Node) -> Result<NamedSide>,
    ) -> (Vec<NamedSide>, Option<Vec<NamedSide>>) {
        let mut sides: Vec<NamedSide> = Vec::new();
        let mut labels = std::collections::BTreeSet::new();
        for side in nodes.iter().map(&read) {
            let Some(side) = self.problems.keep(side) else { continue };
            if labels.insert(side.label()) {
                sides.push(side);
            } else {
                let message = format!("{} is listed twice", quoted(&side.label()));
                self.problems
                    .add(side.span.error(message, "list it once; `trials` repeats a match"));
            }
        }
        let filed = self
            .fields
            .get(field)
            .map_or(Ok(Vec::new()), |node| all(node.items()?.iter().map(&read)));
        let listed = filed.ok().filter(|_| sides.len() == nodes.len() && !sides.is_empty());
        let listed = listed.map(|filed| [filed, sides.clone()].concat());
        (sides, listed)
    }

    /// The points of the sweep over `axes`, or none if they have a problem.
    pub fn sweep(&mut self, axes: Vec<Axis>) -> Vec<Env> {
        self.axes = axes;
        let points = self.problems.keep(sweep::points(&self.axes)).unwrap_or_default();
        if points.len() * self.players.len() * self.adversaries.len() > limits::MATCHES {
            let swept = self.axes.iter().find(|axis| axis.is_swept());
            self.problems
                .add(sweep::too_many_matches(swept.map_or(&self.fields.owner, Axis::span)));
            return Vec::new();
        }
        self.points.clone_from(&points);
        points
    }

    /// Sweeps the parameters, and after them a `field` of whole numbers up to `most`. Formulas call
    /// that `name`, and `--set` knows it by either word.
    pub fn sweep_field(&mut self, field: &str, name: &str, most: u64) {
        let read = |node: &Node| Axis::of(name, node, Some(most));
        let axis = match self.changes.node(name) {
            Ok(Some(node)) => self.problems.keep(read(&node)),
            _ => self.required(field, read),
        };
        let Some((params, axis)) = self.params.clone().zip(axis) else { return };
        if let Some(twin) = params.iter().find(|param| param.name == name) {
            let message = format!("the parameter {} has a meaning already", quoted(name));
            let remedy = format!("give its values in `{field}`, or choose another name");
            return self.problems.add(twin.span().error(message, remedy));
        }
        self.sweep([params, vec![axis]].concat());
    }

    /// Each of `claims` on each of its matches, and how many claims have none left to be about.
    pub(crate) fn bind(&mut self, claims: &[Claim], labels: &[&Label]) -> (Vec<BoundClaim>, usize) {
        let claims = DraftClaims {
            claims,
            axes: &self.axes,
            params: self.params.as_deref().unwrap_or_default(),
            sizes: self.sizes,
            points: &self.points,
            sweep_was_changed: self.sweep_was_changed(),
            has_every_match: self.is_whole_and_unchanged(),
        };
        let (bound, skipped, problems) = claims::bind(&claims, labels);
        self.problems.add(problems);
        (bound, skipped)
    }

    /// The label of one match.
    pub(crate) fn label(&self, player: &NamedSide, adversary: &NamedSide, env: &Env) -> Label {
        let size = |&name: &&'static str| Some((name, env.get(name)? as usize));
        let is_param = |(name, _): &&(String, f64)| !self.sizes.contains(&name.as_str());
        Label {
            player: player.label(),
            adversary: adversary.label(),
            class: adversary.class.expect("an adversary has a class"),
            strategy: adversary.identity.clone(),
            sizes: self.sizes.iter().filter_map(size).collect(),
            params: env.0.iter().filter(is_param).cloned().collect(),
            env: env.clone(),
        }
    }

    /// Whether there is no problem so far, and no flag has changed which matches are played.
    pub fn is_whole_and_unchanged(&self) -> bool {
        let same_sides = self.changes.players.is_empty()
            && !self.changes.has_adversary()
            && self.changes.page_size.is_none();
        self.problems.is_empty() && same_sides && !self.sweep_was_changed()
    }

    /// Whether a flag has changed which points are played.
    pub fn sweep_was_changed(&self) -> bool {
        self.changes.k.is_some() || !self.changes.set.is_empty()
    }
}

/// Whether the flags put something else in place of a fixed sequence that is `filed`, or the
/// reverse. Another start makes it another sequence.
fn replaces_a_sequence(
    filed: &[NamedSide],
    played: &[NamedSide],
    changes: &Changes,
    vocabulary: &Vocabulary,
) -> bool {
    let is_new = |side: &NamedSide| filed.iter().all(|own| own.identity != side.identity);
    let has_fixed = filed.iter().chain(played).any(|side| vocabulary.fixed.contains(&side.name));
    !filed.is_empty() && has_fixed && (changes.start.is_some() || played.iter().any(is_new))
}
