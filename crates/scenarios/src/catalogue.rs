//! Everything that a scenario can name, and the scenarios that come with the command.

use crate::game::Games;
use crate::text::words::{did_you_mean, quoted, same_name};
use crate::text::{Error, Folder, Node, Result, Source, Span, Value, bundled_files, decode};
use crate::vocabulary::Listing;

/// One part of the catalogue.
#[derive(Clone, Debug)]
pub struct Section {
    /// Such as "Paging players".
    pub heading: String,
    /// What the listings' ratios are.
    pub ratio: &'static str,
    /// Its players or strategies.
    pub listings: Vec<Listing>,
}

/// The players and strategies of each game.
pub fn catalogue(games: Games) -> Vec<Section> {
    let mut sections = Vec::new();
    for game in games {
        let (name, words) = (game.name(), game.vocabulary());
        let section =
            |part, ratio, listings| Section { heading: format!("{name} {part}"), ratio, listings };
        sections.push(section("players", "ratio", words.players));
        sections.push(section("strategies", "forces", words.strategies));
    }
    sections
}

/// A scenario inside the binary.
#[derive(Clone, Debug)]
pub struct Bundled {
    /// The name by which it is played.
    pub name: &'static str,
    /// Its title.
    pub title: String,
    /// Its file.
    pub text: String,
    /// The names and contents of the scripts and traces that it uses.
    pub companions: Vec<(&'static str, &'static [u8])>,
}

impl Bundled {
    /// The bundled scenario of this name, with or without `.ron`.
    pub fn named(name: &str) -> Result<Self> {
        let name = name.strip_suffix(".ron").unwrap_or(name);
        let all = bundled();
        all.iter().find(|scenario| scenario.name == name).cloned().ok_or_else(|| {
            let near = did_you_mean(name, all.iter().map(|scenario| scenario.name));
            let message = format!("there is no bundled scenario {}", quoted(name));
            Error::new(message, format!("{near}`nemesis list` shows them all"))
        })
    }
}

/// The bundled scenarios, by name.
pub fn bundled() -> Vec<Bundled> {
    let files = bundled_files();
    let scenario = |&(file, bytes): &(&'static str, &[u8])| {
        let (name, text) = (file.strip_suffix(".ron")?, decode(bytes));
        let uses = |(other, _): &(&str, _)| text.contains(&format!("\"{other}\""));
        let companions = files.iter().copied().filter(uses).collect();
        Some(Bundled { name, title: Cover::of(&text).title, text, companions })
    };
    files.iter().filter_map(scenario).collect()
}

/// What a list says of a scenario. It is read without checking the file.
#[derive(Clone, Debug, Default)]
pub struct Cover {
    /// It is empty if there is none.
    pub title: String,
    /// Whether it has a `challenge`.
    pub is_challenge: bool,
}

impl Cover {
    /// The cover of the scenario in `text`.
    pub fn of(text: &str) -> Self {
        let parsed = Node::parse(&Source::whole("", text, Folder::Bundled));
        let Ok(Node { value: Value::Call(call), .. }) = parsed else { return Self::default() };
        let field = |wanted| {
            let is_wanted = |name: &Span| same_name(name.text(), wanted);
            call.arguments.iter().find(|(name, _)| name.as_ref().is_some_and(is_wanted))
        };
        let title = field("title").and_then(|(_, title)| Some(title.text("").ok()?.value.clone()));
        Self { title: title.unwrap_or_default(), is_challenge: field("challenge").is_some() }
    }
}
