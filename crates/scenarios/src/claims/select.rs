//! Which matches a claim is about.

use crate::changes::Changes;
use crate::reading_sides::class_of;
use crate::sweep::Axis;
use crate::vocabulary::Vocabulary;
use crate::{reading_sides, sweep};
use nemesis_engine::Class;
use nemesis_matches::named_side::NamedSide;
use nemesis_matches::results::Label;
use nemesis_syntax::formula::{Env, Formula};
use nemesis_syntax::words::{alternatives, listed, quoted, short};
use nemesis_syntax::{Fields, Node, Result, Span, all};

/// Everyone whom the file or a flag lists. A list is `None` if it could not be read.
pub struct ListedSides<'a> {
    pub vocabulary: &'a Vocabulary,
    pub players: Option<Vec<NamedSide>>,
    pub adversaries: Option<Vec<NamedSide>>,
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

    fn among(
        self,
        node: &Node,
        listed_sides: Option<&Vec<NamedSide>>,
        field: &str,
    ) -> Result<Self> {
        let Some(sides) = listed_sides else { return Ok(self) };
        if sides.iter().any(|side| self.covers(side.class, &side.identity)) {
            return Ok(self);
        }
        let mut labels: Vec<String> = Vec::new();
        for label in sides.iter().map(NamedSide::label).take(100) {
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

impl From<NamedSide> for Selector {
    fn from(side: NamedSide) -> Self {
        Self { class: side.class, identity: Some(side.identity) }
    }
}

impl ListedSides<'_> {
    pub(super) fn player(&self, node: &Node) -> Result<Selector> {
        Selector::from(reading_sides::player(node, self.vocabulary)?).among(
            node,
            self.players.as_ref(),
            "players",
        )
    }

    fn adversary(&self, node: &Node) -> Result<Selector> {
        let call = node.call("an adversary", "Oblivious(Uniform)")?;
        let side = match class_of(&call) {
            class @ Some(_) if call.is_bare() => Selector { class, identity: None },
            Some(_) => reading_sides::adversary(node, &self.vocabulary.strategies)?.into(),
            None => reading_sides::strategy(node, &self.vocabulary.strategies)?.into(),
        };
        side.among(node, self.adversaries.as_ref(), "adversaries")
    }
}

/// An empty list covers everything.
#[derive(Clone, Debug)]
pub(super) struct Scope {
    players: Vec<Selector>,
    adversaries: Vec<Selector>,
    pub values: Vec<ChosenValues>,
}

impl Scope {
    pub fn of(fields: &Fields, sides: &ListedSides<'_>) -> Result<Self> {
        let selectors = |field: &str, read: &dyn Fn(&Node) -> Result<Selector>| {
            let example = format!("{field}: {}", fields.example(field));
            let chosen =
                fields.optional(field, |node| all(node.sweep(field, &example)?.iter().map(read)));
            Ok(chosen?.unwrap_or_default())
        };
        let both = [
            selectors("player", &|node| sides.player(node)),
            selectors("adversary", &|node| sides.adversary(node)),
        ];
        let [players, adversaries] = <[_; 2]>::try_from(all(both)?).expect("two were read");
        let mut values = sweep::params(fields.get("params"), &Changes::default(), &[], &[])?;
        values.extend(fields.optional("k", Axis::k)?);
        values.extend(fields.optional("h", |node| Axis::of("h", node, None))?);
        Ok(Self {
            players,
            adversaries,
            values: values.into_iter().map(ChosenValues::from).collect(),
        })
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
        self.values.iter().try_fold(true, |so_far, wanted| Ok(wanted.includes(point)? && so_far))
    }
}

/// The values of one name that a claim is about. A range may have thousands, so they are searched.
#[derive(Clone, Debug)]
pub(super) struct ChosenValues {
    name: String,
    /// Rising, each with the index of its place. A range's numbers share one.
    numbers: Vec<(f64, usize)>,
    places: Vec<Span>,
    formulas: Vec<Formula>,
}

impl From<Axis> for ChosenValues {
    fn from(axis: Axis) -> Self {
        let (numbers, places, formulas) = Default::default();
        let mut wanted = Self { name: axis.name.clone(), numbers, places, formulas };
        for formula in axis.into_formulas() {
            let Some(number) = formula.number().filter(|number| number.is_finite()) else {
                wanted.formulas.push(formula);
                continue;
            };
            if wanted.places.last().is_none_or(|last| last.range != formula.span.range) {
                wanted.places.push(formula.span);
            }
            wanted.numbers.push((number, wanted.places.len() - 1));
        }
        wanted.numbers.sort_by(|a, b| a.0.total_cmp(&b.0));
        wanted
    }
}

impl ChosenValues {
    pub fn count(&self) -> usize {
        self.numbers.len() + self.formulas.len()
    }

    /// Whether the value that the name has at `point` is one of these.
    fn includes(&self, point: &Env) -> Result<bool> {
        let own = point.get(&self.name);
        let mut is_wanted = own.is_some_and(|own| has(&self.numbers, |number| number.0, own));
        for formula in &self.formulas {
            let value = formula.value(point)?;
            is_wanted |= own.is_some_and(|own| are_same(own, value));
        }
        Ok(is_wanted)
    }

    /// Checks that each value is played at one of the `points`.
    pub fn check_played(&self, points: &[Env]) -> Result<()> {
        let mut played: Vec<f64> = points.iter().filter_map(|env| env.get(&self.name)).collect();
        played.sort_by(f64::total_cmp);
        played.dedup();
        let unplayed = |place: &Span| {
            let values: Vec<String> = played.iter().copied().map(short).collect();
            let remedy = match values.len() {
                0 => format!("the scenario has no {}", quoted(&self.name)),
                _ => format!("{} takes {}", self.name, listed(values.iter().map(String::as_str))),
            };
            let message =
                format!("the claim is about a value of {} that is not played", quoted(&self.name));
            Err(place.error(message, remedy))
        };
        let missing = self.numbers.iter().filter(|number| !has(&played, |&own| own, number.0));
        let mut places: Vec<usize> = missing.map(|number| number.1).collect();
        places.dedup();
        let check = |formula: &Formula| {
            for point in points {
                let value = formula.value(point)?;
                if point.get(&self.name).is_some_and(|own| are_same(own, value)) {
                    return Ok(());
                }
            }
            unplayed(&formula.span)
        };
        let numbers = places.into_iter().map(|place| unplayed(&self.places[place]));
        all(numbers.chain(self.formulas.iter().map(check))).map(drop)
    }
}

/// Whether two values differ only by rounding.
fn are_same(a: f64, b: f64) -> bool {
    (a - b).abs() <= 1e-9 * a.abs()
}

/// Whether one of some `rising` items has this `value`.
fn has<T>(rising: &[T], value_of: impl Fn(&T) -> f64, value: f64) -> bool {
    let above = rising.partition_point(|item| value_of(item) < value);
    rising[above.saturating_sub(1)..].iter().take(2).any(|item| are_same(value, value_of(item)))
}
