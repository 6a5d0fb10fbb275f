//! Problems in users' input, reported with their place and remedy.

use super::Span;
use super::words::{clipped, printable};
use crate::limits;
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use serde::Serialize;
use std::fmt;

pub type Result<T> = std::result::Result<T, Error>;

/// One or more problems in a scenario, or in something that it names.
#[derive(Clone, Debug, Default)]
pub struct Error(Vec<Problem>);

#[derive(Clone, Debug)]
struct Problem {
    place: Option<Span>,
    message: String,
    remedy: String,
}

/// A problem as plain data, for an editor to mark.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Diagnosis {
    place: Option<Location>,
    message: String,
    remedy: String,
}

/// Lines and columns count from 1. Columns and lengths are in characters, within one line.
#[derive(Clone, Debug, PartialEq, Serialize)]
struct Location {
    file: String,
    line: usize,
    column: usize,
    length: usize,
}

/// Every result's value, or else every result's problems.
pub fn all<T>(results: impl IntoIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let mut problems = Error::default();
    let mut values = Vec::new();
    for result in results {
        values.extend(problems.keep(result));
        if problems.is_full() {
            break;
        }
    }
    problems.or(values)
}

impl Span {
    /// A problem here: what is wrong, and what to do.
    pub fn error(&self, message: impl Into<String>, remedy: impl Into<String>) -> Error {
        Error::at(Some(self.clone()), message.into(), remedy.into())
    }

    /// The engine's refusal, placed here.
    pub fn refusal(&self, refusal: nemesis_engine::Refusal) -> Error {
        self.error(refusal.reason, refusal.remedy)
    }
}

impl Error {
    /// A problem that has no place in any text.
    pub fn new(message: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self::at(None, message.into(), remedy.into())
    }

    pub fn at(place: Option<Span>, message: String, remedy: String) -> Self {
        Self(vec![Problem { place, message, remedy }])
    }

    /// Rewrites each message, to add what the caller knows.
    pub fn reworded(mut self, reword: impl Fn(&str) -> String) -> Self {
        self.0.iter_mut().for_each(|problem| problem.message = reword(&problem.message));
        self
    }

    /// Rewrites each message and each remedy.
    pub fn reworded_with_remedies(mut self, reword: impl Fn(&str) -> String) -> Self {
        self.0.iter_mut().for_each(|problem| problem.remedy = reword(&problem.remedy));
        self.reworded(reword)
    }

    /// Gives each problem the place that `to` finds for its present one, if it finds one.
    pub fn moved(mut self, to: impl Fn(Option<&Span>) -> Option<Span>) -> Self {
        for problem in &mut self.0 {
            problem.place = to(problem.place.as_ref()).or(problem.place.take());
        }
        self
    }

    /// Takes in more problems. A sweep meets the same one at every k, so of the problems that
    /// share a place and differ only in their numbers, the first is kept.
    pub fn add(&mut self, other: Self) {
        for problem in other.0 {
            if !self.is_full() && !self.0.iter().any(|known| known.repeats(&problem)) {
                self.0.push(problem);
            }
        }
    }

    /// The value of `result`, or nothing if it has problems, which are taken in.
    pub fn keep<T>(&mut self, result: Result<T>) -> Option<T> {
        result.map_err(|error| self.add(error)).ok()
    }

    /// `value`, unless any problem was taken in.
    pub fn or<T>(self, value: T) -> Result<T> {
        if self.0.is_empty() { Ok(value) } else { Err(self) }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_full(&self) -> bool {
        self.0.len() >= limits::PROBLEMS
    }

    /// The problems as a compiler would show them, in the order of their places.
    pub fn render(&self, colour: bool) -> String {
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        let mut shown: Vec<_> = self.sorted().map(|problem| problem.render(&renderer)).collect();
        if self.is_full() {
            shown.push(format!("These are the first {} problems.", limits::PROBLEMS));
        }
        shown.join("\n\n")
    }

    /// What is wrong first, without its place or remedy.
    pub fn headline(&self) -> String {
        self.sorted().next().map(|problem| tidy(&problem.message)).unwrap_or_default()
    }

    /// The same problems, in the same order.
    pub fn diagnoses(&self) -> Vec<Diagnosis> {
        let locate = |span: &Span| {
            let Excerpt { line, column, .. } = Excerpt::of(span);
            let length = span.text().chars().take_while(|&letter| letter != '\n').count();
            Location { file: span.source.name.clone(), line, column, length }
        };
        let diagnose = |problem: &Problem| Diagnosis {
            place: problem.place.as_ref().map(locate),
            message: tidy(&problem.message),
            remedy: tidy(&problem.remedy),
        };
        self.sorted().map(diagnose).collect()
    }

    fn sorted(&self) -> impl Iterator<Item = &Problem> {
        let mut problems: Vec<&Problem> = self.0.iter().collect();
        problems.sort_by_key(|problem| problem.key());
        problems.into_iter()
    }
}

impl Problem {
    fn repeats(&self, other: &Self) -> bool {
        let words = |message| str::chars(message).filter(|c| c.is_alphabetic());
        self.key() == other.key() && words(&self.message).eq(words(&other.message))
    }

    fn key(&self) -> (&str, usize, usize) {
        match &self.place {
            Some(span) => (&span.source.name, span.range.start, span.range.end),
            None => (&self.message, 0, 0),
        }
    }

    fn render(&self, renderer: &Renderer) -> String {
        let mut group = Group::with_title(Level::ERROR.primary_title(tidy(&self.message)));
        let remedy = tidy(&self.remedy);
        let Some(span) = &self.place else {
            return renderer.render(&[group.element(Level::HELP.message(wrapped(&remedy)))]);
        };
        let Excerpt { text, underline, line, column } = Excerpt::of(span);
        let name = printable(&span.source.name);
        let fits = text[..underline.end].chars().count() + remedy.chars().count() < 74;
        // The renderer counts columns in the excerpt, and the reader needs those of the file.
        let in_excerpt = text[..underline.start].chars().count() + 1;
        let [counted, true_place] = [in_excerpt, column].map(|at| format!(" {name}:{line}:{at}\n"));
        let mark = AnnotationKind::Primary.span(underline).label(fits.then_some(remedy.as_str()));
        group = group.element(Snippet::source(text).path(&name).line_start(line).annotation(mark));
        if !fits {
            group = group.element(Level::HELP.message(wrapped(&remedy)));
        }
        renderer.render(&[group]).replacen(&counted, &true_place, 1)
    }
}

fn tidy(text: &str) -> String {
    printable(&clipped(text, 600))
}

fn wrapped(remedy: &str) -> String {
    textwrap::fill(remedy, textwrap::Options::new(68).break_words(false))
}

/// A short piece of the line on which a span begins.
struct Excerpt {
    text: String,
    underline: std::ops::Range<usize>,
    line: usize,
    column: usize,
}

impl Excerpt {
    fn of(span: &Span) -> Self {
        let (earlier, rest) = span.source.text.split_at(span.range.start);
        let before = earlier.rsplit('\n').next().unwrap_or_default();
        let rest = rest.split('\n').next().unwrap_or_default();
        let (inside, after) = rest.split_at(span.range.len().min(rest.len()));

        let column = before.chars().count();
        let inside = printable(&clipped(inside, 50));
        let room = 73 - inside.chars().count();
        let lead = room - after.chars().take(8).count();
        let mut text = match before.char_indices().nth(column.saturating_sub(lead) + 1) {
            Some((cut, _)) if column > lead => format!("…{}", printable(&before[cut..])),
            _ => printable(before),
        };
        let underline = text.len()..text.len() + inside.len();
        let after = printable(&clipped(after, room.saturating_sub(text.chars().count()).max(8)));
        text.extend([inside, after]);
        let line = span.source.first_line + earlier.matches('\n').count();
        Self { text, underline, line, column: column + 1 }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.render(false))
    }
}

impl std::error::Error for Error {}
