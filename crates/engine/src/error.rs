//! The two ways in which a game goes wrong: it cannot be set up, or a side breaks a rule.

use std::error::Error;
use std::fmt;

/// Why a game, player or strategy cannot be set up as asked.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refusal {
    /// What is wrong.
    pub reason: String,
    /// What to do about it.
    pub remedy: String,
    #[doc(hidden)]
    pub kind: RefusalKind,
}

/// Which part of the set-up a [`Refusal`] blames, so that a caller can point at it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RefusalKind {
    /// The game has too few pages for it.
    TooFewPages,
    /// What was being built, or its arguments.
    Unfit,
}

impl Refusal {
    /// A refusal with its remedy.
    pub fn new(reason: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { reason: reason.into(), remedy: remedy.into(), kind: RefusalKind::Unfit }
    }

    pub(crate) fn too_few_pages(reason: String, remedy: String) -> Self {
        let refusal = Self::new(format!("too few pages: {reason}"), remedy);
        Self { kind: RefusalKind::TooFewPages, ..refusal }
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.reason, self.remedy)
    }
}

impl Error for Refusal {}

/// A move against the rules, or a side's failure to move at all.
///
/// It is one pointer wide, so that a `Result` costs the referee's loop next to nothing.
#[derive(Debug)]
pub struct Foul(Box<Detail>);

#[derive(Debug)]
struct Detail {
    text: String,
    subjects: Vec<u32>,
    cause: Option<Box<dyn Error + Send + Sync>>,
    is_the_players: bool,
}

impl Foul {
    /// A foul whose text follows the side's name, as in "has no move left".
    #[cold]
    pub fn new(text: impl Into<String>) -> Self {
        Self::about(text, &[])
    }

    /// A foul about some pages or nodes. Each `{}` in `text` stands for the next of `subjects`,
    /// so that a caller who knows their names can put those in.
    #[cold]
    pub fn about(text: impl Into<String>, subjects: &[u32]) -> Self {
        let (text, subjects) = (text.into(), subjects.to_vec());
        Self(Box::new(Detail { text, subjects, cause: None, is_the_players: false }))
    }

    /// A failure that has an error of its own, such as an unreadable trace.
    #[cold]
    pub fn caused_by(cause: impl Error + Send + Sync + 'static) -> Self {
        let mut foul = Self::new(format!("fails: {cause}"));
        foul.0.cause = Some(Box::new(cause));
        foul
    }

    /// Blames the player for a foul that surfaces in the adversary's copy of it.
    pub(crate) fn by_the_player(mut self) -> Self {
        self.0.is_the_players = true;
        self
    }

    /// The text, with each subject named by `name`.
    pub fn describe(&self, name: impl Fn(u32) -> String) -> String {
        let mut pieces = self.0.text.splitn(self.0.subjects.len() + 1, "{}");
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for (piece, &subject) in pieces.zip(&self.0.subjects) {
            text += &name(subject);
            text += piece;
        }
        text
    }
}

impl fmt::Display for Foul {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe(|subject| subject.to_string()))
    }
}

impl Error for Foul {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.0.cause.as_deref().map(|cause| cause as _)
    }
}

/// One of the two sides of a game.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The online player.
    Player,
    /// Its adversary.
    Adversary,
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Player => "the player",
            Self::Adversary => "the adversary",
        })
    }
}

/// A [`Foul`] with its round and the side that made it.
#[derive(Debug)]
#[non_exhaustive]
pub struct IllegalMove {
    /// The round, counted from 1. The opening is round 0.
    pub round: u64,
    /// Who moved.
    pub side: Side,
    /// What was wrong with the move.
    pub foul: Foul,
    #[doc(hidden)]
    pub kind: MoveKind,
}

/// The three moves of a round, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MoveKind {
    /// The adversary's request.
    Request,
    /// How an adaptive-online adversary serves it.
    OwnAnswer,
    /// How the player serves it.
    Answer,
}

impl IllegalMove {
    #[doc(hidden)]
    pub fn at(kind: MoveKind, round: u64) -> impl Fn(Foul) -> Self + Copy {
        move |foul| {
            let kind = if foul.0.is_the_players { MoveKind::Answer } else { kind };
            let side = if kind == MoveKind::Answer { Side::Player } else { Side::Adversary };
            Self { round, side, foul, kind }
        }
    }
}

impl fmt::Display for IllegalMove {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "in round {}, {} {}", self.round, self.side, self.foul)
    }
}

impl Error for IllegalMove {}
