//! What a person may do next.

use crate::scene::Question;
use nemesis_syntax::words::{clipped, quoted};

/// Why an action does nothing, and what to do instead.
pub type Hint = String;

/// The most answers that are offered, and that a sentence lists.
const OFFERED: usize = 1000;
const LISTED: usize = 9;

type Reader<'a, T> = Box<dyn Fn(&str) -> Result<T, Hint> + 'a>;

/// The legal moves, each with the text that makes it.
pub struct Choice<'a, T> {
    /// `None` if nobody need be asked.
    lead: Option<String>,
    answers: Vec<(String, T)>,
    is_cut: bool,
    reader: Option<Reader<'a, T>>,
}

impl<'a, T> Choice<'a, T> {
    /// The one sensible move, which is made without asking.
    pub fn forced(only: T) -> Self {
        Self { lead: None, answers: vec![(String::new(), only)], is_cut: false, reader: None }
    }

    /// A question. Its `lead`, such as "Evict", goes on with the answers: "Evict 1, 2 or 3?" Only
    /// the first thousand are taken.
    pub fn among(lead: impl Into<String>, answers: impl IntoIterator<Item = (String, T)>) -> Self {
        let mut answers = answers.into_iter();
        let offered = answers.by_ref().take(OFFERED).collect();
        let is_cut = answers.next().is_some();
        Self { lead: Some(lead.into()), answers: offered, is_cut, reader: None }
    }

    /// Lets `reader` take other text: it finds a legal move, or says in a sentence why not.
    pub fn or_typed(self, reader: impl Fn(&str) -> Result<T, Hint> + 'a) -> Self {
        Self { reader: Some(Box::new(reader)), ..self }
    }

    pub(super) fn is_forced(&self) -> bool {
        self.lead.is_none()
    }

    pub(super) fn question(&self) -> Option<Question> {
        let text = format!("{} {}?", self.lead.as_ref()?, self.listed());
        Some(Question {
            text,
            request: None,
            answers: self.answers.iter().map(|(text, _)| text.clone()).collect(),
        })
    }

    /// The move that `text` makes.
    pub(super) fn read(mut self, text: &str) -> Result<T, Hint> {
        let exact = self.answers.iter().position(|(answer, _)| answer == text);
        if let Some(index) = exact.or_else(|| self.begun_by(text)) {
            return Ok(self.answers.swap_remove(index).1);
        }
        let read = match &self.reader {
            Some(reader) => reader(text),
            None => Err(format!("{} is not one of the answers.", quoted(text))),
        };
        read.map_err(|why| format!("{why} Choose {}.", self.listed()))
    }

    /// The only answer that begins with these letters, where no other text could be meant.
    fn begun_by(&self, text: &str) -> Option<usize> {
        let is_word = !text.is_empty() && text.chars().all(char::is_alphabetic);
        let mut begun = (0..self.answers.len()).filter(|&at| self.answers[at].0.starts_with(text));
        begun.next().filter(|_| is_word && self.reader.is_none() && begun.next().is_none())
    }

    fn listed(&self) -> String {
        let names = self.answers.iter().map(|(text, _)| clipped(text, 24));
        either(names.chain(self.is_cut.then(|| "another".into())).collect())
    }
}

/// "1, 2 or 3", without the middle of a long list.
pub fn either(mut names: Vec<String>) -> String {
    let last = names.pop().unwrap_or_default();
    if names.len() >= LISTED {
        names.splice(3.., ["…".into()]);
    }
    if names.is_empty() { last } else { format!("{} or {last}", names.join(", ")) }
}
