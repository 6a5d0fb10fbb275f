//! What is shown of one round, as plain data in a vocabulary that names no game.
//!
//! The terminal, the hand-out and the page each draw this vocabulary once. What is hidden from the
//! person who plays never gets into a scene, so no drawing can give it away. Nothing depends on
//! a tone alone: the text says the same.

mod layout;

pub use layout::{layers, layout};

use serde::Serialize;

/// One round of a match.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Scene {
    /// Counted from 1. Round 0 is the position before the first request.
    pub round: usize,
    pub strip: Strip,
    /// The state of the game, the most important part first.
    pub panels: Vec<Panel>,
    /// Paragraphs on why each move happened. The first is the main one.
    pub story: Vec<String>,
    /// What the person must decide before the game can go on.
    pub question: Option<Question>,
    /// Why no round follows, if none does. It keeps its own lines.
    pub ending: Option<String>,
}

/// How something stands out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Tone {
    /// It does not stand out.
    #[default]
    Plain,
    /// It is empty, unknown or yet to come.
    Faint,
    /// This round touched it.
    Current,
    /// It is a cost, or something that went wrong.
    Bad,
    /// It went well.
    Good,
    /// It is a limit, or a part of the argument.
    Accent,
}

/// A short text with its tone.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Cell {
    /// A sign, a name or a number. It may be empty.
    pub text: String,
    pub tone: Tone,
}

impl Cell {
    pub fn new(text: impl Into<String>, tone: Tone) -> Self {
        Self { text: text.into(), tone }
    }
}

/// What a sign stands for. A screen reader says the meaning in place of the sign.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Legend {
    /// Such as "●".
    pub sign: String,
    /// Such as "fault".
    pub meaning: String,
}

impl Legend {
    pub fn new(sign: impl Into<String>, meaning: impl Into<String>) -> Self {
        Self { sign: sign.into(), meaning: meaning.into() }
    }
}

/// Requests from left to right, with rows of marks under them. A drawing shows as many as fit
/// around the present round.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Strip {
    /// The name of each row of marks.
    pub rows: Vec<String>,
    /// Consecutive requests, the oldest first.
    pub requests: Vec<RequestColumn>,
    /// Spans of rounds that the argument counts. They do not overlap.
    pub brackets: Vec<Bracket>,
    /// The name of the row of brackets.
    pub brackets_name: String,
    /// Links from a round to a later one.
    pub arcs: Vec<Link>,
    /// What the marks mean.
    pub legend: Vec<Legend>,
}

/// One column of a [`Strip`].
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct RequestColumn {
    /// Its round. A free opening counts up to 0, and a round after the scene's is yet to come.
    pub round: i64,
    /// The request, in a word.
    pub text: String,
    /// Its phase, in a game that has phases, once it is played. A bar stands wherever this changes.
    pub phase: Option<usize>,
    /// One for each row, or none at all.
    pub marks: Vec<Cell>,
    /// Whether the chosen line of a proof speaks of this round.
    pub is_lit: bool,
}

/// A bracket under some rounds of a [`Strip`]. It may reach past either end of it.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Bracket {
    pub from: i64,
    pub to: i64,
    /// A few characters, such as what was paid within it.
    pub label: String,
}

/// An arc between two rounds of a [`Strip`]. It may reach past either end of it.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Link {
    pub from: i64,
    /// Where it ends, or `None` if it runs on for ever.
    pub to: Option<i64>,
    /// What it is about, such as a page.
    pub label: String,
    /// Where it ends, in words: "round 12" or "never".
    pub note: String,
}

/// A figure under a title.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Panel {
    /// Such as "Lru: 7 faults".
    pub title: String,
    /// How to read the figure. It may be empty.
    pub caption: String,
    /// Whether it may share its row with a neighbour that is half as wide too.
    pub is_half: bool,
    pub figure: Figure,
}

impl Panel {
    /// A panel of the whole width.
    pub fn new(title: impl Into<String>, figure: Figure, caption: impl Into<String>) -> Self {
        Self { title: title.into(), caption: caption.into(), is_half: false, figure }
    }

    /// The same, to stand beside another.
    pub fn half(self) -> Self {
        Self { is_half: true, ..self }
    }
}

/// The ways to picture a state.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Figure {
    /// Such as a cache, or several.
    Tiles {
        /// Each is drawn on a line of its own.
        rows: Vec<TileRow>,
    },
    /// A network, a chain or a metric.
    Graph(Diagram),
    /// Amounts on one scale.
    Bars(Bars),
}

impl Figure {
    /// One row of tiles, with no label.
    pub fn tiles(tiles: impl IntoIterator<Item = Tile>) -> Self {
        let row = TileRow { label: String::new(), tiles: tiles.into_iter().collect() };
        Self::Tiles { rows: vec![row] }
    }
}

/// Tiles that belong together.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct TileRow {
    /// What stands before them. It may be empty.
    pub label: String,
    /// From left to right. One with the text "…" stands for those that are left out.
    pub tiles: Vec<Tile>,
}

/// A slot, a page or a server.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Tile {
    /// Its name. An empty slot has none.
    pub text: String,
    /// A few characters at its side, such as a mark or a count.
    pub badge: String,
    /// What stands under it, such as a chance.
    pub note: String,
    pub tone: Tone,
    /// The legal answer that tapping it gives.
    pub answer: Option<String>,
}

impl Tile {
    pub fn new(text: impl Into<String>, tone: Tone) -> Self {
        Self { text: text.into(), tone, ..Self::default() }
    }
}

/// A drawing of a graph.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Diagram {
    /// Edges and tokens name these by their index.
    pub vertices: Vec<Vertex>,
    /// Several may join the same two vertices, and one may join a vertex to itself.
    pub edges: Vec<Connection>,
    /// Whether the edges are arrows.
    pub is_directed: bool,
    /// What stands on the graph.
    pub tokens: Vec<Token>,
    /// What the tokens' signs mean.
    pub legend: Vec<Legend>,
}

/// A node or point of a [`Diagram`].
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Vertex {
    /// Its name, with any note, tone and answer.
    #[serde(flatten)]
    pub tile: Tile,
    /// From 0 at the left to 1 at the right.
    pub x: f64,
    /// From 0 at the top to 1 at the bottom. If all have the same, the graph is one line high.
    pub y: f64,
}

/// An edge of a [`Diagram`].
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Connection {
    /// The index of one end.
    pub from: usize,
    /// The index of the other.
    pub to: usize,
    /// Its load, chance or length. It may be empty.
    pub label: String,
    /// How heavily it is drawn, from 0 to 1.
    pub weight: f64,
    pub tone: Tone,
}

/// Something that stands on a [`Diagram`], such as a server.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Token {
    /// One character, which the legend explains.
    pub sign: String,
    /// The index of its vertex.
    pub at: usize,
    /// If it has left that vertex: the one that it heads for, and the share of the way behind it.
    pub towards: Option<(usize, f64)>,
    pub tone: Tone,
}

/// Bars that start at 0.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Bars {
    /// From top to bottom.
    pub bars: Vec<Bar>,
    /// The value that fills the width.
    pub top: f64,
    /// A line across them.
    pub limit: Option<Threshold>,
}

/// One of some [`Bars`].
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Bar {
    pub label: String,
    pub value: f64,
    /// Its value, as it is printed.
    pub text: String,
    pub tone: Tone,
}

/// A value that bars or a curve are measured against.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Threshold {
    pub value: f64,
    /// Such as "k = 4".
    pub label: String,
}

/// A decision that is left to the person who plays.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Question {
    /// In a sentence or two, which name some of the answers.
    pub text: String,
    /// The request that the player is asked to serve, as the strip will name it.
    pub request: Option<String>,
    /// The legal answers, or the first thousand. Others may be typed.
    pub answers: Vec<String>,
}
