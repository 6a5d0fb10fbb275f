//! What the people in the classroom can do.

use serde::Deserialize;

/// A key, a tap or a click. In JSON it is `{"key": "ArrowRight"}`, `{"answer": "3"}`, and so on.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Input {
    /// A key, by the name that browsers give it: "f", " ", "ArrowRight", "Enter" or "Escape".
    Key(String),
    /// One answer to the scene's question.
    Answer(String),
    /// The item of the open menu at this index.
    Choose(usize),
    /// What was typed into the open menu.
    Submit(String),
    /// Goes to this round.
    Round(usize),
    /// Lights up the open proof's line of this number, counted from 1, or no line.
    Line(Option<usize>),
    /// Takes back every move made by hand. Undo brings them back.
    StartAgain,
    /// Goes to the slide of this number in a lesson, counted from 1.
    Slide(usize),
}
