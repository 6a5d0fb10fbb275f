//! Everything that a scenario can name, and the scenarios that come with the command.

use crate::game::Games;
use crate::vocabulary::Listing;
use include_dir::{Dir, include_dir};
use nemesis_syntax::words::{did_you_mean, quoted, same_name};
use nemesis_syntax::{Error, Folder, Node, Result, Source, Span, Value, decode};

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

static BUNDLED: Dir<'_> = include_dir!("$NEMESIS_SCENARIOS");

/// The order of the bundled lessons. Any that is not named here comes after these.
const COURSE: [&str; 8] =
    ["deterministic", "phases", "killers", "coins", "adversaries", "ski", "servers", "routing"];

/// The name and bytes of every file inside the binary, by name, with the lessons among them.
pub(crate) fn bundled_files() -> Vec<(&'static str, &'static [u8])> {
    let all = BUNDLED.files().chain(BUNDLED.dirs().flat_map(Dir::files));
    let named = all.filter_map(|file| Some((file.path().file_name()?.to_str()?, file.contents())));
    let mut files: Vec<_> = named.collect();
    // Challenge 10 comes after challenge 9.
    let is_digit = |letter: char| letter.is_ascii_digit();
    files.sort_unstable_by_key(|&(name, _)| {
        (name.split(is_digit).next(), name.matches(is_digit).count(), name)
    });
    files
}

/// Those files as a folder, in which a bundled scenario finds its scripts and traces.
pub fn bundled_folder() -> Folder {
    Folder::in_memory(bundled_files().into_iter().map(|(name, bytes)| (name.into(), bytes)))
}

/// A scenario or a lesson inside the binary.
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
    /// The bundled scenario or lesson of this name, with or without `.ron`.
    pub fn named(name: &str) -> Result<Self> {
        let name = name.strip_suffix(".ron").unwrap_or(name);
        let all = scenarios_and_lessons();
        all.iter().find(|scenario| scenario.name == name).cloned().ok_or_else(|| {
            let near = did_you_mean(name, all.iter().map(|scenario| scenario.name));
            let message = format!("there is no bundled scenario {}", quoted(name));
            Error::new(message, format!("{near}`nemesis list` shows them all"))
        })
    }
}

/// The bundled scenarios, by name.
pub fn bundled() -> Vec<Bundled> {
    scenarios_and_lessons().into_iter().filter(|file| !is_lesson(&file.text)).collect()
}

/// The bundled lessons, in the order of a course.
pub fn bundled_lessons() -> Vec<Bundled> {
    let mut lessons = scenarios_and_lessons();
    lessons.retain(|file| is_lesson(&file.text));
    lessons.sort_by_key(|file| COURSE.iter().take_while(|&&name| name != file.name).count());
    lessons
}

/// Whether a file's `text` begins with the word `Lesson`, whatever is wrong with the rest.
pub fn is_lesson(text: &str) -> bool {
    let mut rest = text.trim_start();
    while let Some((_, end)) =
        [("//", "\n"), ("/*", "*/"), ("#!", "]")].iter().find(|it| rest.starts_with(it.0))
    {
        rest = rest.split_once(end).map_or("", |(_, after)| after.trim_start());
    }
    rest.split_once('(').is_some_and(|(name, _)| same_name(name.trim(), "Lesson"))
}

fn scenarios_and_lessons() -> Vec<Bundled> {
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
        let parsed = Node::parse(&Source::whole("", text, Folder::current()));
        let Ok(Node { value: Value::Call(call), .. }) = parsed else { return Self::default() };
        let field = |wanted| {
            let is_wanted = |name: &Span| same_name(name.text(), wanted);
            call.arguments.iter().find(|(name, _)| name.as_ref().is_some_and(is_wanted))
        };
        let title = field("title").and_then(|(_, title)| Some(title.text("").ok()?.value.clone()));
        Self { title: title.unwrap_or_default(), is_challenge: field("challenge").is_some() }
    }
}
