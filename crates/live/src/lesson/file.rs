//! Reading a lesson's file. Lessons are stored data: add fields, and never change what one means.

use super::words::{Comparison, Template};
use super::{Lesson, Parts, Slide, SlideGame, Stop};
use crate::bookmark::Bookmark;
use nemesis_replay::{MOST_PROVED, Seat};
use nemesis_scenarios::{Bundled, Games, bundled_folder};
use nemesis_syntax::words::{did_you_mean, quoted};
use nemesis_syntax::{Call, Error, Field, Fields, Node, Result, Span, Text, Value, all};
use std::path::Path;

const FORMAT: u64 = 1;
const MOST_SLIDES: usize = 500;

const LESSON: &[Field] =
    &[("format", "1"), ("title", "\"Why k is the limit\""), ("slides", "[Slide(…), Slide(…)]")];

const SLIDE: &[Field] = &[
    ("title", "\"The missing page\""),
    ("scenario", "\"det_lower_bound\""),
    ("k", "3"),
    ("player", "Lru"),
    ("adversary", "Oblivious(Uniform)"),
    ("set", "\"N=10\""),
    ("seat", "Player"),
    ("moves", "[1, 2]"),
    ("round", "9"),
    ("show", "[Requests, Panels, Ratios]"),
    ("point", "[4, 7..9]"),
    ("proof", "\"phases\""),
    ("line", "2"),
    ("say", "\"LRU has {cost} faults.\""),
    ("ask", "\"What happens next?\""),
    ("answer", "\"Page {next} is requested.\""),
    ("expect", "[\"ratio <= k\"]"),
];

const SEATS: [(&str, Seat); 3] =
    [("Audience", Seat::Audience), ("Player", Seat::Player), ("Adversary", Seat::Adversary)];

impl Lesson {
    /// Reads a file's `text`, and reports every slide that is badly written.
    pub fn read(games: Games, text: &Span) -> Result<Self> {
        let call = named_call(&Node::parse(text)?, "Lesson", "Lesson(slides: […])")?;
        let mut problems = Error::default();
        let fields = Fields::despite(&call, LESSON, &mut problems);
        // A newer format may have other fields, so nothing else is said about it.
        if let Some(node) = fields.get("format") {
            let format = node.whole("the format", 1..=u32::MAX.into())?;
            if format > FORMAT {
                let message =
                    format!("this lesson has format {format}, and Nemesis reads {FORMAT}");
                return Err(node.error(message, "open it with a newer Nemesis"));
            }
        }
        let title = problems.keep(fields.text("title")).unwrap_or_default();
        let stem = Path::new(&text.source.name).file_stem().unwrap_or_default().to_string_lossy();
        let title = if title.trim().is_empty() { stem.into_owned() } else { one_line(&title) };

        let mut slides = Vec::new();
        // After a slide whose game is bad, those that continue it have nothing more to report.
        let mut game = Err(fields.owner.error(
            "the lesson's first slide needs the field `scenario`",
            "add `scenario: \"det_lower_bound\"`, or write a scenario in its place",
        ));
        for node in problems.keep(slide_nodes(&fields)).unwrap_or_default() {
            let Some(call) = problems.keep(named_call(&node, "Slide", "Slide(say: \"…\")"))
            else {
                continue;
            };
            let fields = Fields::despite(&call, SLIDE, &mut problems);
            game = SlideGame::read(&fields, game);
            slides.extend(problems.keep(Slide::read(&fields, game.clone())));
        }
        problems.or(Self { title, games, slides: slides.into() })
    }
}

fn named_call(node: &Node, name: &str, example: &str) -> Result<Call> {
    let wanted = format!("a {}", name.to_lowercase());
    let call = node.call(&wanted, example)?;
    match call.arguments.iter().find(|(field, _)| field.is_none()) {
        _ if !call.is_named(name) => Err(call.unknown("name", [name].into_iter())),
        Some((_, value)) => {
            Err(value.error(format!("{wanted}'s fields have names"), format!("write `{example}`")))
        }
        None => Ok(call),
    }
}

fn slide_nodes(fields: &Fields) -> Result<Vec<Node>> {
    let list = fields.required("slides")?;
    match list.items()? {
        nodes if nodes.is_empty() => {
            Err(list.error("the lesson has no slide", "add `Slide(scenario: \"…\", say: \"…\")`"))
        }
        nodes if nodes.len() > MOST_SLIDES => {
            Err(list.error(format!("there are over {MOST_SLIDES} slides"), "split the lesson"))
        }
        nodes => Ok(nodes),
    }
}

impl Slide {
    fn read(fields: &Fields, game: Result<SlideGame>) -> Result<Self> {
        let mut problems = Error::default();
        let game = problems.keep(game);
        let [say, ask, answer] = ["say", "ask", "answer"].map(|field| {
            let read = |node: &Node| Template::read(node.text(fields.example(field))?);
            problems.keep(fields.optional(field, read)).flatten().unwrap_or_default()
        });
        for (field, needed) in [("answer", "ask"), ("line", "proof")] {
            if fields.get(field).is_some() {
                problems.keep(fields.required(needed));
            }
        }
        if fields.get("ask").is_none() {
            problems.keep(fields.required("say"));
        }
        let usual = Parts { requests: true, panels: usize::MAX, ..Parts::default() };
        let parts = problems.keep(fields.optional("show", Parts::read)).flatten().unwrap_or(usual);
        let proof = fields.optional("proof", |node| node.word("a proof's name", "\"phases\""));
        let line = fields.optional("line", |node| numbered(node, "the line", 1));
        let pointed = fields.optional("point", |list| {
            all(list.sweep("point", "[4, 7..9]")?.iter().map(|it| numbered(it, "the round", 1)))
        });
        let expected =
            fields.optional("expect", |list| all(list.items()?.iter().map(Comparison::read)));
        let title = one_line(&problems.keep(fields.text("title")).unwrap_or_default());
        let (proof, line) = (problems.keep(proof).flatten(), problems.keep(line).flatten());
        let pointed = problems.keep(pointed).flatten().unwrap_or_default();
        let expected = problems.keep(expected).flatten().unwrap_or_default();
        let Some(game) = game else { return Err(problems) };
        let span = fields.owner.clone();
        problems.or(Self {
            span,
            title,
            game,
            parts,
            pointed,
            proof,
            line,
            say,
            ask,
            answer,
            expected,
        })
    }
}

impl SlideGame {
    fn read(fields: &Fields, earlier: Result<Self>) -> Result<Self> {
        let mut game = match fields.get("scenario") {
            Some(node) => Self::of_scenario(node)?,
            None => earlier?,
        };
        let Bookmark { k, player, adversary, set, .. } = &mut game.pick;
        let mut settings = None;
        let choices = [
            ("k", "--k", k),
            ("player", "--player", player),
            ("adversary", "--adversary", adversary),
            ("set", "--set", &mut settings),
        ];
        for (field, flag, value) in choices {
            let Some(node) = fields.get(field) else { continue };
            *value = Some(match &node.value {
                Value::Text(text) => text.value.clone(),
                Value::Number(_) | Value::Call(_) => node.canonical(false),
                _ => return Err(node.expected(&format!("one `{field}`"), fields.example(field))),
            });
            game.places.retain(|(other, _)| *other != flag);
            game.places.push((flag, node.span.clone()));
        }
        if let Some(settings) = settings {
            *set = vec![settings];
        }
        if let Some(node) = fields.get("seat") {
            (game.pick.seat, game.moves) = (Some(node.choice("seat", &SEATS)?), Vec::new());
        }
        if let Some(node) = fields.get("moves") {
            game.moves = all(node.items()?.iter().map(|it| it.word("a move", "[1, \"s t\"]")))?;
            game.round = Stop::End(node.span.clone());
        }
        if let Some(node) = fields.get("round") {
            game.round = match &node.value {
                Value::Call(call) if call.is_named("End") => Stop::End(node.span.clone()),
                _ => Stop::At(numbered(node, "the round", 0)?.0, node.span.clone()),
            };
        }
        Ok(game)
    }

    fn of_scenario(node: &Node) -> Result<Self> {
        let (scenario, scenario_name) = match &node.value {
            Value::Text(name) => {
                let stem = name.value.strip_suffix(".ron").unwrap_or(&name.value);
                (find_scenario(name, stem)?, Some(stem.to_owned()))
            }
            Value::Call(call) if !call.is_bare() => (node.span.clone(), None),
            _ => return Err(node.expected("a scenario, or its name in quotes", SLIDE[1].1)),
        };
        let (pick, places, moves) = Default::default();
        Ok(Self { scenario, scenario_name, pick, places, moves, round: Stop::Start })
    }
}

/// The text of the scenario beside the lesson, or else of the bundled one.
fn find_scenario(name: &Text, stem: &str) -> Result<Span> {
    let file = format!("{stem}.ron");
    let beside = name.span.source.folder.find(Path::new(&file), Some(name.span.clone()));
    let bundled = || bundled_folder().find(Path::new(&file), None).ok();
    // A lesson may have the name of the bundled scenario that it is about.
    let is_other_file = |text: &Span| text.source.name != name.span.source.name;
    match (beside.ok().map(|file| file.read()).transpose()?.filter(is_other_file), bundled()) {
        (Some(text), _) => Ok(text),
        (None, Some(file)) => file.read(),
        (None, None) => {
            let all: Vec<Bundled> = nemesis_scenarios::bundled();
            let near = did_you_mean(stem, all.iter().map(|scenario| scenario.name));
            Err(name.span.error(
                format!("there is no scenario {} beside the lesson or bundled", quoted(stem)),
                format!("{near}`nemesis list` shows the bundled scenarios"),
            ))
        }
    }
}

impl Parts {
    fn read(list: &Node) -> Result<Self> {
        const NAMES: [&str; 6] = ["Requests", "Future", "Marks", "Panels", "Story", "Ratios"];
        let mut parts = Self::default();
        for node in list.items()? {
            let call = node.call("a part of the screen", "Requests")?;
            let name = NAMES.into_iter().find(|name| call.is_named(name));
            let name = name.ok_or_else(|| call.unknown("part of the screen", NAMES.into_iter()))?;
            let fields = Fields::of(&call, if name == "Panels" { &[("first", "2")] } else { &[] })?;
            match name {
                "Requests" => parts.requests = true,
                "Future" => (parts.requests, parts.future) = (true, true),
                "Marks" => parts.marks = true,
                "Story" => parts.story = true,
                "Ratios" => parts.ratios = true,
                _ => {
                    let count = fields.optional("first", |it| numbered(it, "the count", 1))?;
                    parts.panels = count.map_or(usize::MAX, |(count, _)| count);
                }
            }
        }
        Ok(parts)
    }
}

/// A whole number with its place. A slide plays no more rounds than a proof is checked on.
fn numbered(node: &Node, what: &str, least: u64) -> Result<(usize, Span)> {
    Ok((node.whole(what, least..=MOST_PROVED as u64)? as usize, node.span.clone()))
}

pub(super) fn one_line(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
