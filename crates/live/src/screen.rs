//! Everything that the classroom shows at one time, as plain data.

use nemesis_replay::Seat;
use nemesis_replay::scene::{Cell, Scene, Threshold};
use nemesis_syntax::Diagnosis;
use serde::Serialize;

/// What the terminal and the page draw.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Screen {
    /// The title of the scenario, or of the lesson that it is in.
    pub title: String,
    /// Its lesson, which round 0 shows. It may be empty.
    pub lesson: String,
    /// Who meets whom, and at which sizes.
    pub pairing: String,
    /// The side that the people at the keys take.
    pub seat: Seat,
    /// The most rounds that the game can have, if that is known.
    pub length: Option<u64>,
    /// The round on show.
    pub scene: Scene,
    /// The ratio up to that round.
    pub convergence: Convergence,
    /// The open proof.
    pub proof: Option<ProofPane>,
    /// The scenario's challenge.
    pub challenge: Option<ChallengePane>,
    /// What stands in front of the game, until it is closed.
    pub dialog: Option<Dialog>,
    /// What came of the last input, if the screen does not show it.
    pub notice: Option<Cell>,
    /// The answer that is being typed.
    pub typed: Option<String>,
    /// Whether the rounds go by on their own.
    pub pace: Pace,
    /// The keys that do something now, the most useful first.
    pub keys: Vec<KeyHint>,
    /// What can be done to the game, whatever stands in front of it.
    pub options: Options,
    /// The slide, in a lesson. Unless that is being explored, the rest has only what it shows.
    pub slide: Option<SlidePane>,
}

/// A slide of a lesson. Its words are in paragraphs.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct SlidePane {
    /// Counted from 1.
    pub number: usize,
    /// How many slides the lesson has.
    pub count: usize,
    /// It may be empty.
    pub title: String,
    /// What it says.
    pub say: Vec<String>,
    /// Its question.
    pub ask: Vec<String>,
    /// The answer, unless that is hidden.
    pub answer: Vec<String>,
    /// Whether the next press shows an answer.
    pub hides_answer: bool,
    /// Whether the scene's strip is drawn.
    pub shows_requests: bool,
    /// The lines of a proof that it shows, checked on its game.
    pub proof_lines: Vec<ProofLine>,
    /// The name of its scenario, unless that is written in the lesson.
    pub scenario: Option<String>,
    /// Whether the script has been left, so that the screen is that of any game.
    pub is_exploring: bool,
    /// Why it cannot be shown. It keeps its own lines, which need a fixed-width font.
    pub problem: Option<String>,
}

/// What can be done to the game, and how its switches stand.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Options {
    /// Whether there is a next round to step to with no answer.
    pub can_step: bool,
    /// Whether there is a move to take back.
    pub can_undo: bool,
    /// Whether a move that was taken back can be made again.
    pub can_redo: bool,
    /// Whether the game has a size k to choose.
    pub has_k: bool,
    /// Whether a person has taken over the player's decision in a watched game.
    pub is_what_if: bool,
    /// Whether marks, phases and brackets are left out, unless a proof is open.
    pub is_plain: bool,
    /// Whether the coming requests are shown. `None` if they depend on the moves.
    pub shows_future: Option<bool>,
    /// Whether an oblivious adversary is looking at the player. `None` for any other side.
    pub is_looking: Option<bool>,
}

/// Both costs as the rounds grow. It is empty at round 0, and while the player's cost is hidden.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Convergence {
    /// For the rounds, the player's cost, its opponent's, and the ratio.
    pub headings: [String; 4],
    /// At each power of ten, and now.
    pub rows: Vec<Milestone>,
    /// Rounds with their ratios, for a plot. There are at most a few hundred.
    pub curve: Vec<(u64, f64)>,
    /// The limit that the scenario claims, or else a bound that gives the scale.
    pub limit: Option<Threshold>,
}

/// One row of a [`Convergence`].
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Milestone {
    /// One for each heading.
    pub cells: [String; 4],
    /// The ratio, unless the opponent has paid nothing.
    pub ratio: Option<f64>,
}

/// A proof, checked on the rounds up to the one on show.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct ProofPane {
    /// What it proves.
    pub theorem: String,
    /// Its steps, numbered from 1. There are none if it cannot be shown, and a note says why.
    pub lines: Vec<ProofLine>,
    /// The number of the line whose rounds are lit.
    pub chosen: Option<usize>,
    /// The headings of its table.
    pub columns: Vec<String>,
    /// The latest rows. Before them are earlier ones in which the numbers change, and the first
    /// that breaks a line.
    pub rows: Vec<ProofRow>,
    /// What a reader needs besides.
    pub notes: Vec<String>,
}

/// One step of a proof.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct ProofLine {
    /// ✓ if it holds, ✗ if it is broken, and ? if it is untested.
    pub sign: Cell,
    /// What the proof says.
    pub claim: String,
    /// Why that must be so: a sentence that begins with "Because".
    pub because: String,
    /// What the run shows. It is empty at round 0.
    pub evidence: String,
    /// The last round that it speaks of.
    pub last_round: Option<usize>,
}

/// The numbers of one phase, swap or round.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct ProofRow {
    /// One for each column.
    pub cells: Vec<String>,
    /// "✓", or which lines break here.
    pub verdict: Cell,
    /// Whether rows are left out just before it.
    pub follows_a_gap: bool,
}

/// A challenge, judged on the rounds up to the one on show.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct ChallengePane {
    /// What must all hold.
    pub goals: Vec<GoalLine>,
    /// How the game stands, in a sentence or two.
    pub status: Cell,
    /// Whether all of it holds.
    pub is_solved: bool,
    /// Whether this is the challenge's own game, with no other side, seat or size chosen.
    pub is_its_game: bool,
    /// The hint, once it has been asked for.
    pub hint: Option<String>,
}

/// One claim of a challenge's goal.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct GoalLine {
    /// ✓ if it holds, ✗ if it fails, and ? if it is not judged.
    pub sign: Cell,
    /// Such as "Fifo beats Lru".
    pub claim: String,
    /// What was measured. It may be empty.
    pub finding: String,
}

/// What stands in front of the game. Escape closes it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Dialog {
    /// Keys and what they do. An empty pair parts two groups.
    Keys {
        /// In the order in which they are taught.
        keys: Vec<(String, String)>,
    },
    /// The lesson, in full.
    Lesson,
    /// Why nothing has changed.
    Problem {
        /// It keeps its own lines, which need a fixed-width font.
        text: String,
        /// The same, one by one.
        problems: Vec<Diagnosis>,
    },
    /// A list to choose from.
    Menu(Menu),
    /// Enter or `y` goes ahead, and Escape or `n` does not.
    Confirm {
        /// What would be lost.
        text: String,
    },
}

/// A list to choose from, which also takes what is typed.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Menu {
    /// What it chooses.
    pub title: &'static str,
    /// What may be typed into it.
    pub invitation: &'static str,
    /// Each choice, and a few words on it.
    pub items: Vec<(String, String)>,
    /// The index of the item that Enter takes. It is `None` once something else has been typed.
    pub chosen: Option<usize>,
    /// What has been typed.
    pub typed: String,
}

/// Whether the rounds go by on their own.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Pace {
    /// While a long way is being played: the rounds so far.
    pub working: Option<usize>,
    /// Whether it plays, or is paused.
    pub is_playing: bool,
    /// In rounds a second.
    pub speed: f64,
}

/// A key that does something now.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct KeyHint {
    /// As [`Input::Key`](crate::Input::Key) takes it.
    pub key: &'static str,
    /// What it does, in a word or two.
    pub label: &'static str,
}
