//! A challenge: a seat, a goal stated as claims, and a hint.
//!
//! The goal is judged like any claim. The file is played again, with the moves made by hand in
//! place of one side.

use crate::challenge_field::UnboundChallenge;
use crate::changes::Changes;
use crate::claims;
use crate::claims::BoundClaim;
use crate::draft::Draft;
use crate::game::Plan;
use nemesis_engine::Class;
use nemesis_matches::jobs::Progress;
use nemesis_matches::named_side::in_class;
use nemesis_matches::results::{Label, Target, Verdict};
use nemesis_matches::{Ending, Measured};
use nemesis_replay::{LiveGame, Seat, Written};
use nemesis_syntax::Result;
use nemesis_syntax::words::counted;

/// A checked challenge.
#[derive(Clone, Debug)]
pub struct Challenge {
    /// The side that is played by hand. As the player, that is the first of the file's.
    pub seat: Seat,
    /// What is shown on request. It may be empty.
    pub hint: String,
    goal: Vec<BoundClaim>,
}

/// One claim of the goal, on one match.
#[derive(Clone, Debug, PartialEq)]
pub struct Aim {
    /// Such as "Fifo beats Lru".
    pub statement: String,
    /// Whether the game meets it.
    pub verdict: Verdict,
    /// What was measured. It may be empty.
    pub finding: String,
}

impl Challenge {
    /// Ties the goal to the matches. What is wrong goes into `draft.problems`.
    pub(crate) fn bind(
        written: UnboundChallenge,
        draft: &mut Draft<'_>,
        labels: &[&Label],
    ) -> Self {
        let UnboundChallenge { span, seat, hint, goal } = written;
        let (goal, _) = draft.bind(&goal, labels);
        let mut challenge = Self { seat, hint, goal: Vec::new() };
        challenge.goal = goal.into_iter().filter(|it| challenge.seats_in(it.subject)).collect();
        let flaw = challenge.flaw(draft).filter(|_| draft.is_whole_and_unchanged());
        if let Some((message, remedy)) = flaw.filter(|_| draft.problems.is_empty()) {
            draft.problems.add(span.error(message, remedy));
        }
        challenge
    }

    /// Whether the moves by hand go into the match at `index`.
    pub fn seats_in(&self, index: usize) -> bool {
        self.seat == Seat::Adversary || index == 0
    }

    /// Why the moves of one game could not be judged, and the remedy.
    fn flaw(&self, draft: &Draft<'_>) -> Option<(&'static str, &'static str)> {
        let is_online = draft.adversaries.iter().any(|it| it.class == Some(Class::AdaptiveOnline));
        Some(match self.seat {
            _ if draft.adversaries.len() > 1 => ("a challenge has one adversary", "list only one"),
            Seat::Adversary if is_online => (
                "an adaptive-online adversary's moves cannot be played to other players",
                "make it `Oblivious` or `AdaptiveOffline`",
            ),
            Seat::Player if draft.points.len() > 1 => {
                ("a player's moves fit only one game", "give each size and parameter one value")
            }
            Seat::Player if self.goal.is_empty() => (
                "the goal is not about the first player, whose seat is taken",
                "list the player to compare with second",
            ),
            _ => return None,
        })
    }

    /// The ways to put `game`, which is played by hand, into the file, the best first. Every
    /// player gets its requests, unless the adversary has moves of its own to make.
    pub fn replaying(&self, game: &dyn LiveGame) -> Vec<Changes> {
        let is_recorded = game.class() != Class::AdaptiveOnline;
        let changes = |Written { player, strategy, .. }| Changes {
            first_player: (self.seat == Seat::Player).then_some(player),
            adversaries: Vec::from_iter(is_recorded.then(|| in_class(game.class(), &strategy))),
            trials: (!is_recorded).then(|| "1".into()),
            ..Changes::default()
        };
        game.written().into_iter().map(changes).collect()
    }

    /// The ratio that the goal names for the match at `index`, if it names one.
    pub fn target(&self, index: usize) -> Option<&Target> {
        self.goal.iter().filter(|claim| claim.subject == index).find_map(|it| it.target.as_deref())
    }

    /// The goal before anything is played. `swept` is as in a `Scenario`.
    pub fn stated(&self, plan: &dyn Plan, swept: &[String]) -> Vec<Aim> {
        let labels = plan.labels();
        let aim = |claim: &BoundClaim| Aim {
            statement: self.statement(claim, &labels, swept),
            verdict: Verdict::Undecided,
            finding: String::new(),
        };
        self.goal.iter().map(aim).collect()
    }

    /// Plays the matches, and judges the goal on them.
    pub fn judged(&self, plan: &dyn Plan, swept: &[String]) -> Result<Vec<Aim>> {
        Ok(self.judged_on(&plan.play(&Progress::default())?, plan, swept))
    }

    /// Says whether requests that were given on the command line meet the goal. `measured` are all the
    /// matches on them, and `most_items` is how many different ones the challenge lets a person request.
    pub(crate) fn verdict_on_requests(
        &self,
        measured: &[Option<Measured>],
        plan: &dyn Plan,
        swept: &[String],
        most_items: Option<usize>,
    ) -> String {
        let mut played = measured.iter().flatten();
        if let Some(cut) = played.clone().find(|it| it.evidence.ending == Ending::CutShort) {
            let allowed = counted(cut.outcome.total().rounds, "round");
            return format!("the challenge's goal is not met: it allows only {allowed}");
        }
        if let Some(most) =
            most_items.filter(|&most| played.any(|it| it.outcome.items > Some(most)))
        {
            return format!(
                "the challenge's goal is not met: it allows only {}",
                counted(most as u64, plan.terms().item)
            );
        }
        let aims = self.judged_on(measured, plan, swept);
        match aims.iter().find(|aim| aim.verdict != Verdict::Holds) {
            None => "the challenge's goal is met".into(),
            Some(aim) => format!(
                "the challenge's goal is not met. It asks that {}, but {}",
                aim.statement, aim.finding
            ),
        }
    }

    fn judged_on(
        &self,
        measured: &[Option<Measured>],
        plan: &dyn Plan,
        swept: &[String],
    ) -> Vec<Aim> {
        let mut aims = self.stated(plan, swept);
        for (aim, claim) in aims.iter_mut().zip(&self.goal) {
            let judged = claims::judge(claim, measured, false).expect("nothing stops this run");
            (aim.verdict, aim.finding) = (judged.verdict, judged.why.unwrap_or_default());
        }
        aims
    }

    fn statement(&self, claim: &BoundClaim, labels: &[&Label], swept: &[String]) -> String {
        let who =
            if self.seat == Seat::Player { "The player" } else { &labels[claim.subject].player };
        let value = |name: &String| {
            let value = labels[claim.subject].value(name).filter(|_| !claim.spans(name))?;
            Some(format!(", at {name} = {}", nemesis_syntax::words::numeral(value)))
        };
        format!(
            "{who} {}{}",
            claim.stated(labels),
            String::from_iter(swept.iter().filter_map(value))
        )
    }
}
