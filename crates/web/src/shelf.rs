//! Where the page's scenarios come from: its own files, the bundled ones, or flags alone.

use crate::flags::LinkFlags;
use nemesis_games::GAMES;
use nemesis_live::{Classroom, Lesson};
use nemesis_scenarios::reading_sides::OPTIMUM;
use nemesis_scenarios::{Bundled, Changes, Cover, Listing, Scenario, Section, is_lesson};
use nemesis_syntax::{Error, Folder, Span, decode};
use serde_json::{Value, json};
use std::path::Path;

/// The name and text of a scenario or a lesson. With none, the flags say what is played.
#[derive(Clone)]
pub(crate) struct Origin(Option<(String, Span)>);

impl Origin {
    pub fn new(scenario: Option<String>, files: Vec<(String, Vec<u8>)>) -> Result<Self, Error> {
        let Some(name) = scenario else { return Ok(Self(None)) };
        let folder = match files.is_empty() {
            true => Bundled::named(&name).map(|_| nemesis_scenarios::bundled_folder())?,
            false => Folder::in_memory(files),
        };
        let text = folder.find(Path::new(&format!("{name}.ron")), None)?.read()?;
        Ok(Self(Some((name, text))))
    }

    pub fn name(&self) -> &str {
        self.0.as_ref().map_or("requests", |(name, _)| name)
    }

    /// Its lesson, if it is one.
    pub fn lesson(&self) -> Result<Option<Lesson>, Error> {
        let text = self.0.as_ref().map(|(_, text)| text).filter(|text| is_lesson(text.text()));
        text.map(|text| Lesson::read(GAMES, text)).transpose()
    }

    /// The game that a link's `flags` describe. It may have work left.
    pub fn classroom(&self, flags: &LinkFlags) -> Result<Classroom, Error> {
        match self.lesson()? {
            Some(_) if flags.changes != Changes::default() => {
                let message = "this link changes a lesson's game, which each slide sets itself";
                return Err(Error::new(message, "keep only `lesson` and `slide`"));
            }
            Some(lesson) => return Classroom::open_lesson(lesson, flags.in_lesson()),
            None if flags.slide.is_some() => {
                return Err(Error::new("a scenario has no slides", "leave out `slide`"));
            }
            None => {}
        }
        let origin = self.clone();
        let load = Box::new(move |changes: &_| origin.load(changes));
        Classroom::open(load, flags.changes.clone(), flags.bookmark.clone())
    }

    pub fn load(&self, changes: &Changes) -> Result<Scenario, Error> {
        self.read(changes, None)
    }

    /// With `notes`, every trace is read to its end, as by `nemesis check`.
    pub fn read(
        &self,
        changes: &Changes,
        notes: Option<&mut Vec<String>>,
    ) -> Result<Scenario, Error> {
        match &self.0 {
            Some((_, text)) => Scenario::read(GAMES, text, changes, notes),
            None => Scenario::load(GAMES, Path::new(""), changes),
        }
    }

    pub fn entry(&self) -> Value {
        self.0.as_ref().map(|(name, text)| entry(name, text.text())).unwrap_or_default()
    }
}

fn entry(name: &str, text: &str) -> Value {
    let Cover { title, is_challenge } = Cover::of(text);
    let title = if title.trim().is_empty() { name } else { &title };
    json!({ "name": name, "title": title, "isChallenge": is_challenge, "isLesson": is_lesson(text) })
}

/// The bundled scenarios and lessons, and the players and strategies of every game.
pub(crate) fn listing() -> Value {
    let bundled = [nemesis_scenarios::bundled(), nemesis_scenarios::bundled_lessons()].concat();
    let listing =
        |one: &Listing| json!({ "example": one.example(), "idea": one.idea, "ratio": one.ratio });
    let section = |Section { heading, ratio, listings }: Section| json!({ "heading": heading, "ratio": ratio, "listings": Vec::from_iter(listings.iter().map(listing)) });
    json!({
        "optimumNames": OPTIMUM,
        "bundled": Vec::from_iter(bundled.iter().map(|one| entry(one.name, &one.text))),
        "catalogue": Vec::from_iter(nemesis_scenarios::catalogue(GAMES).into_iter().map(section)),
    })
}

/// The name and text of a bundled scenario, and of each file that it uses.
pub(crate) fn files(name: &str) -> Result<Value, Error> {
    let Bundled { name, text, companions, .. } = Bundled::named(name)?;
    let companions = companions.into_iter().map(|(file, bytes)| (file.to_owned(), decode(bytes)));
    Ok(json!(Vec::from_iter([(format!("{name}.ron"), text)].into_iter().chain(companions))))
}
