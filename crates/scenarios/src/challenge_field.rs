//! The field `challenge`, as it is written: a seat, a goal stated as claims, and a hint.

use crate::claims;
use crate::claims::{Claim, ListedSides};
use nemesis_replay::Seat;
use nemesis_syntax::{Error, Field, Fields, Node, Result, Span};

/// Every game's files may have it.
pub(crate) const FIELD: Field =
    ("challenge", "Challenge(seat: Adversary, goal: [Ratio(at_least: 2)], hint: \"…\")");

const FIELDS: &[Field] =
    &[("seat", "Adversary"), ("goal", "[Ratio(at_least: 2)]"), ("hint", "\"Keep to four pages.\"")];

/// A challenge whose claims have no matches yet.
pub(crate) struct UnboundChallenge {
    pub span: Span,
    pub seat: Seat,
    pub hint: String,
    pub goal: Vec<Claim>,
}

impl UnboundChallenge {
    pub fn of(node: &Node, sides: &ListedSides<'_>) -> Result<Self> {
        let call = node.call("a challenge", FIELD.1)?;
        if !call.is_named("Challenge") {
            return Err(node.expected("a challenge", FIELD.1));
        }
        let fields = Fields::of(&call, FIELDS)?;
        let seats = [("Player", Seat::Player), ("Adversary", Seat::Adversary)];
        let seat = fields.required("seat")?.choice("seat", &seats)?;
        let hint = fields.text("hint")?.split_whitespace().collect::<Vec<_>>().join(" ");
        let mut problems = Error::default();
        let listed = fields.required("goal")?;
        let goal = claims::read(listed, sides, &mut problems);
        if goal.is_empty() && problems.is_empty() {
            return Err(listed.error("the goal is empty", "add a claim, as `Ratio(at_least: 2)`"));
        }
        for claim in &goal {
            problems.keep(claim.admit_as_goal(seat == Seat::Player));
        }
        problems.or(Self { span: call.name, seat, hint, goal })
    }
}
