//! How the game on show stands against its scenario's challenge.

use crate::lineup::{Lineup, Opened};
use crate::screen::{ChallengePane, GoalLine};
use nemesis_matches::results::Verdict;
use nemesis_replay::scene::{Cell, Threshold, Tone};
use nemesis_replay::{LiveGame, Seat, threshold};
use nemesis_scenarios::challenge::{Aim, Challenge};
use nemesis_scenarios::{Changes, Scenario};
use nemesis_syntax::Error;
use nemesis_syntax::words::counted;

/// The game on show, in a scenario that has a challenge.
pub(crate) struct Attempt<'a> {
    pub lineup: &'a Lineup,
    challenge: &'a Challenge,
    pub game: &'a dyn LiveGame,
    /// The place of its match in the file, if it is the game that the challenge is about.
    pub index: Option<usize>,
}

impl<'a> Attempt<'a> {
    pub fn of(lineup: &'a Lineup, Opened { game, pick, .. }: &'a Opened) -> Option<Self> {
        let (challenge, label) = (lineup.scenario.challenge.as_ref()?, &game.about().label);
        let is_as_filed = lineup.changes == Changes::default()
            && pick.set.is_empty()
            && game.participation().seat == challenge.seat
            && game.participation().takeover == 0
            && game.class() == label.class;
        let index = lineup.listed().iter().position(|listed| *listed == label);
        let index = index.filter(|&index| is_as_filed && challenge.seats_in(index));
        Some(Self { lineup, challenge, game: &**game, index })
    }

    /// Judges the rounds up to the one on show. The game may have no work left.
    pub fn judged(&self) -> ChallengePane {
        let scenario = &self.lineup.scenario;
        let (aims, status) = match self.aims() {
            Ok(aims) => {
                let status = self.status(&aims);
                (aims, status)
            }
            Err(why) => (self.challenge.stated(&*scenario.plan, &scenario.swept), why),
        };
        let goals = aims.iter().map(line).collect();
        let (is_solved, is_its_game) = (is_met(&aims), self.index.is_some());
        ChallengePane { goals, status, is_solved, is_its_game, hint: None }
    }

    pub fn hint(&self) -> String {
        let hint = Some(self.challenge.hint.as_str()).filter(|hint| !hint.is_empty());
        hint.unwrap_or("This one has no hint.").into()
    }

    /// The ratio that the goal names for the match on show, if it names one.
    pub fn goal_ratio(&self) -> Option<Threshold> {
        Some(threshold("goal", self.challenge.target(self.index?)?))
    }

    /// The goal with its verdicts, or why there are none.
    fn aims(&self) -> Result<Vec<Aim>, Cell> {
        let (again, _) = self.replayed()?;
        let judged = |it: &Challenge| it.judged(&*again.plan, &again.swept);
        again.challenge.as_ref().map_or(Ok(Vec::new()), judged).map_err(unjudged)
    }

    /// The file with the moves made by hand in it, and the changes that put them there; or why the
    /// game is not judged.
    pub fn replayed(&self) -> Result<(Scenario, Changes), Cell> {
        let (round, most) = (self.round(), self.game.about().rounds);
        let (why, tone) = match (self.index, self.challenge.seat) {
            (None, _) => {
                ("This is not the challenge's game, so it is not judged.".into(), Tone::Faint)
            }
            (_, Seat::Player) if !self.game.shown().is_last => {
                ("It is judged at the end.".into(), Tone::Faint)
            }
            _ if round == 0 => (self.allowance(), Tone::Faint),
            _ if round > most => (
                format!(
                    "You are past the {} allowed: undo a move (key u).",
                    counted(most, "round")
                ),
                Tone::Bad,
            ),
            (Some(index), _) => return self.with_moves(index).map_err(unjudged),
        };
        Err(Cell::new(why, tone))
    }

    fn with_moves(&self, index: usize) -> Result<(Scenario, Changes), Error> {
        let mut failure = Error::new("these moves cannot be written down", "");
        for changes in self.challenge.replaying(self.game) {
            match (self.lineup.load)(&changes) {
                Ok(again) if again.replays(index, self.game) => return Ok((again, changes)),
                Ok(_) => {}
                Err(error) => failure = error,
            }
        }
        Err(failure)
    }

    fn status(&self, aims: &[Aim]) -> Cell {
        let is_over = self.game.shown().is_last || self.round() == self.game.about().rounds;
        match (is_met(aims), is_over) {
            (true, _) => Cell::new("Solved!", Tone::Good),
            (false, true) => Cell::new("Not this time. Undo, or go back to the start.", Tone::Bad),
            (false, false) => Cell::new(format!("Not yet. {}", self.allowance()), Tone::Faint),
        }
    }

    fn allowance(&self) -> String {
        match self.game.about().rounds {
            u64::MAX => "Take as many rounds as you like.".into(),
            most => format!("You have {} left.", counted(most - self.round(), "round")),
        }
    }

    fn round(&self) -> u64 {
        self.game.shown().scene.round as u64
    }
}

fn unjudged(error: Error) -> Cell {
    Cell::new(format!("It cannot be judged: {}.", error.headline()), Tone::Bad)
}

fn is_met(aims: &[Aim]) -> bool {
    !aims.is_empty() && aims.iter().all(|aim| aim.verdict == Verdict::Holds)
}

fn line(aim: &Aim) -> GoalLine {
    let sign = match aim.verdict {
        Verdict::Holds => Cell::new("✓", Tone::Good),
        Verdict::Fails => Cell::new("✗", Tone::Bad),
        Verdict::Undecided => Cell::new("?", Tone::Plain),
    };
    GoalLine { sign, claim: aim.statement.clone(), finding: aim.finding.clone() }
}
