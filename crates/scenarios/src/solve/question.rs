//! A question for the solver. One value holds both the search and the words that a report prints.

use nemesis_engine::Class;
use nemesis_matches::named_side::NamedSide;
use nemesis_matches::results::Label;
use nemesis_matches::{Match, Rules};
use nemesis_solver::{Effort, Error, Model, RatioBounds, Result, Solved};
use nemesis_syntax::words::short;
use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

type Search = dyn Fn(&mut Effort<'_>) -> Result<RatioBounds> + Send + Sync;

/// What is one player's ratio against one class of adversary, in one game?
#[derive(Clone)]
pub struct Question {
    /// The player, as it was named.
    pub player: String,
    pub against: Class,
    /// A second player, whose cost takes the place of the optimum's.
    pub versus: Option<String>,
    /// If the adversary must draw its requests at random, the game's word for it: "diffuse".
    pub random_adversary: Option<&'static str>,
    /// What the player pays: "faults".
    pub cost: &'static str,
    /// Where it plays, whatever the sizes: "on a cycle". It may be empty.
    pub place: String,
    /// The sizes in words: "k = 3, 5 pages".
    pub sizes: String,
    /// The same by their keys in JSON.
    pub settings: Vec<(&'static str, SettingValue)>,
    /// The points of a scenario's sweep that all ask this. With no sweep, there is one empty point.
    pub points: Vec<Vec<(String, f64)>>,
    pub setup: Setup,
    pub search: Arc<Search>,
}

#[derive(Clone)]
pub enum SettingValue {
    Number(f64),
    Word(String),
}

/// How a scenario sets up the game of a question.
#[derive(Clone, Default)]
pub struct Setup {
    /// The player, and any second player.
    pub players: Vec<NamedSide>,
    /// The game's own fields, with their values as text.
    pub fields: Vec<(&'static str, String)>,
    /// The parameters that the player may read.
    pub params: Vec<(String, f64)>,
    /// What follows the name `Worst`, if that needs arguments.
    pub worst_arguments: String,
}

impl Question {
    /// The question that `search` answers. The game fills in its words and its fields.
    pub fn new(
        player: &NamedSide,
        against: Class,
        search: impl Fn(&mut Effort<'_>) -> Result<RatioBounds> + Send + Sync + 'static,
    ) -> Self {
        Self {
            player: player.label(),
            against,
            versus: None,
            random_adversary: None,
            cost: "",
            place: String::new(),
            sizes: String::new(),
            settings: Vec::new(),
            points: vec![Vec::new()],
            setup: Setup { players: vec![player.clone()], ..Setup::default() },
            search: Arc::new(search),
        }
    }

    /// The question about the player and the class of a match, which its `model` answers.
    pub fn of_model<R: Rules, M: Model + 'static>(
        of: &Match<R>,
        model: fn(&Match<R>, &Effort<'_>) -> Result<M>,
    ) -> Self {
        let copy = of.clone();
        let question = Self::new(&of.named_player, of.label.class, move |effort| {
            Ok(Solved::find(model(&copy, effort)?, effort)?.bounds())
        });
        Self { cost: R::TERMS.cost, ..question }
    }

    /// Gives the game its first size, which has a `name` in reports and a `field` in scenarios.
    pub fn with_size(mut self, name: &'static str, field: &'static str, size: u64) -> Self {
        self.sizes = format!("{name} = {size}");
        self.settings.push((name, SettingValue::Number(size as f64)));
        self.setup.fields.push((field, size.to_string()));
        self
    }

    /// The ratio, or all that can be proved of it within the limits. Their clock starts now.
    pub fn solve(&self, effort: &mut Effort<'_>) -> Result<RatioBounds> {
        effort.restart();
        match (self.search)(effort) {
            Err(Error::Stopped(stop)) => Ok(RatioBounds { stop: Some(stop), ..<_>::default() }),
            answer => answer,
        }
    }

    /// Whom the player meets: a second player, a random adversary, or a class.
    pub fn opponent(&self) -> String {
        let named = self.versus.as_deref().or(self.random_adversary);
        named.map_or_else(|| self.against.to_string(), String::from)
    }

    /// The whole question in a line: "Lru against oblivious, k = 3, 4 pages".
    pub fn title(&self) -> String {
        format!("{} against {}, {}", self.player, self.opponent(), self.sizes)
    }

    fn has_setting(&self, name: &str) -> bool {
        self.settings.iter().any(|setting| setting.0 == name)
    }
}

/// The different questions among those of a scenario's matches, by player.
///
/// A swept value that only tunes the scenario's own adversary is no part of any question, so it is
/// not printed. Any other is added to the sizes, unless the game has put it there.
pub(crate) fn distinct(matches: Vec<(&Label, Question)>, swept: &[String]) -> Vec<Question> {
    let mut questions = Vec::<Question>::new();
    let (mut by_title, mut players) = (HashMap::<_, BTreeMap<_, usize>>::new(), Vec::new());
    for (label, mut question) in matches {
        let player = &question.setup.players[0];
        let words = || player.identity.split(|c: char| !c.is_alphanumeric() && c != '_');
        let may_read = |name: &str| player.name == "Script" || words().any(|word| word == name);
        let params =
            label.params.iter().filter(|it| may_read(&it.0) && !question.has_setting(&it.0));
        question.setup.params = params.cloned().collect();
        let value = |name: &String| Some((name.clone(), label.value(name)?));
        let point = swept.iter().filter_map(value).collect();
        let title = (question.title(), question.against.to_string(), question.place.clone());
        let setup = format!("{:?}", (&question.setup.fields, &question.setup.params));
        let index = *by_title.entry(title).or_default().entry(setup).or_insert(questions.len());
        match questions.get_mut(index) {
            Some(known) if known.points.contains(&point) => {}
            Some(known) => known.points.push(point),
            None => questions.push(Question { points: vec![point], ..question }),
        }
        players.extend((!players.contains(&&label.player)).then_some(&label.player));
    }
    for &index in by_title.values().filter(|alike| alike.len() > 1).flat_map(BTreeMap::values) {
        let question = &questions[index];
        let is_its_own = |value: &&(String, f64)| {
            !question.has_setting(&value.0) && question.points.iter().all(|it| it.contains(value))
        };
        let values = question.points[0].iter().filter(is_its_own);
        let words: String = values.map(|(name, it)| format!(", {name} = {}", short(*it))).collect();
        questions[index].sizes += &words;
    }
    questions.sort_by_key(|question| players.iter().position(|&it| *it == question.player));
    questions
}
