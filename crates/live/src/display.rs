//! From the classroom's state to its screen.

use crate::classroom::{Classroom, OpenProof, Overlay, SPEEDS};
use crate::screen::{
    Convergence, Dialog, KeyHint, Milestone, Options, Pace, ProofLine, ProofPane, ProofRow, Screen,
};
use nemesis_engine::ledger::{Line, Row, Standing};
use nemesis_matches::results::Point;
use nemesis_replay::Seat;
use nemesis_replay::scene::{Cell, Tone};
use nemesis_report::ledger::breaks;
use nemesis_report::phrases;
use nemesis_syntax::words::grouped;
use std::collections::BTreeSet;

/// The keys as `?` shows them.
const KEYS: &[(&str, &str)] = &[
    ("→ ←", "one round on, or back; also Page Down and Page Up"),
    ("] [", "to the next phase or rise in cost, or the one before"),
    ("f", "far ahead: to round 100, then 1,000, and so on"),
    ("Home End g", "to round 0, to the end, or to any round"),
    ("Space + -", "play or pause; faster; slower"),
    ("n *", "show or hide a fixed sequence's future; the marks"),
    ("", ""),
    ("p a k v", "switch the player, adversary, k, or parameters' values"),
    ("Tab t", "the proofs that fit, one by one, or any; Esc closes"),
    ("↓ ↑", "choose a line of the proof, for its reason and its rounds"),
    ("l h", "the scenario's lesson; a challenge's hint"),
    ("", ""),
    ("w", "what if? Make the player's last move yourself; w goes back"),
    ("m", "take a side: the player's, the adversary's, or neither"),
    ("3 Enter", "answer 3. ↑ ↓ offer the legal answers"),
    ("Enter a Enter", "give an answer that begins with a key"),
    ("u U", "undo your last move; redo it"),
    ("r", "reveal the player, if you are an oblivious adversary"),
    ("s", "save the game up to this round, as a scenario"),
];

/// In a lesson, these come first.
const LESSON_KEYS: &[(&str, &str)] = &[
    ("→ ←", "to the answer or the next slide, or back; also Page Down and Up"),
    ("Home End", "to the first slide, or the last"),
    ("e", "explore the slide's game with the keys below; e goes back"),
    ("", ""),
];

/// A proof's table has this many of the latest rows, and at most this many earlier ones.
const LATEST_ROWS: usize = 24;
const EARLIER_ROWS: usize = 36;

impl Classroom {
    /// What it shows now.
    pub fn screen(&self) -> Screen {
        let (game, scenario) = (self.game(), &self.lineup.scenario);
        let mut scene = game.shown().scene.clone();
        if let Some(OpenProof { ledger: Ok(ledger), line: Some(number), .. }) = &self.proof {
            for request in scene.strip.requests.iter_mut().filter(|request| request.round > 0) {
                let is_spoken_of = |line: &Line| line.speaks_of(request.round as usize);
                request.is_lit = ledger.lines.get(number - 1).is_some_and(is_spoken_of);
            }
        }
        if scene.round == 0 {
            scene.story.extend(self.opened.notes.iter().map(|note| format!("Note: {note}.")));
        }
        self.with_slide(Screen {
            slide: None,
            title: scenario.title.clone(),
            lesson: scenario.lesson.clone(),
            pairing: game.pairing(),
            seat: game.participation().seat,
            length: self.length(),
            convergence: self.convergence(),
            proof: self.proof.as_ref().map(|open| pane(open, scene.round)),
            challenge: self.challenge.clone(),
            scene,
            dialog: self.overlay.as_ref().map(|overlay| self.dialog(overlay)),
            notice: self.notice.clone(),
            typed: self.typed.clone(),
            pace: Pace {
                working: self.is_busy.then(|| game.played()),
                is_playing: self.is_playing,
                speed: SPEEDS[self.speed],
            },
            keys: self.keys().into_iter().map(|(key, label)| KeyHint { key, label }).collect(),
            options: self.options(),
        })
    }

    fn options(&self) -> Options {
        let (game, participation, scene) =
            (self.game(), self.game().participation(), &self.game().shown().scene);
        Options {
            can_step: scene.round < game.played()
                || scene.question.is_none() && scene.ending.is_none(),
            can_undo: !participation.moves.is_empty()
                || participation.takeover > 0
                || self.opened.undo.has_replaced(),
            can_redo: self.opened.undo.can_redo(),
            has_k: game.about().label.size("k").is_some(),
            is_what_if: participation.what_if.is_some(),
            is_plain: self.is_plain,
            shows_future: game.is_fixed().then_some(participation.shows_future),
            is_looking: self.can_look().then(|| !game.shown().is_hidden),
        }
    }

    /// A strict game goes on until its adversary ends it, so its limit on rounds says nothing.
    fn length(&self) -> Option<u64> {
        let (game, is_strict) = (self.game(), self.lineup.scenario.plan.terms().is_strict);
        let is_open = is_strict || game.participation().seat == Seat::Adversary;
        let limit = Some(game.about().rounds).filter(|&most| most != u64::MAX && !is_open);
        game.shown().length.map(|rounds| rounds as u64).or(limit)
    }

    fn convergence(&self) -> Convergence {
        let (game, shown) = (self.game(), self.game().shown());
        let expected = if shown.is_hidden { "expected " } else { "" };
        let cost = format!("{expected}{}", self.lineup.scenario.plan.terms().cost);
        let row = |point: &Point| {
            let (ours, theirs) =
                (phrases::cost(point.online_cost), phrases::adversary_cost_at(point));
            let cells = [grouped(point.rounds), ours, theirs, phrases::ratio_at(point)];
            Milestone { cells, ratio: point.ratio }
        };
        let goal = self.attempt().and_then(|attempt| attempt.goal_ratio());
        Convergence {
            headings: ["rounds", &cost, phrases::adversary_heading(game.class()), "ratio"]
                .map(String::from),
            rows: shown.milestones.iter().map(row).collect(),
            curve: shown.curve.clone(),
            limit: goal.or_else(|| game.limit(self.opened.target.as_ref())),
        }
    }

    fn dialog(&self, overlay: &Overlay) -> Dialog {
        match overlay {
            Overlay::Keys => Dialog::Keys {
                keys: self
                    .lecture
                    .iter()
                    .flat_map(|_| LESSON_KEYS)
                    .chain(KEYS)
                    .map(|&(key, what)| (key.into(), what.into()))
                    .collect(),
            },
            Overlay::Lesson => Dialog::Lesson,
            Overlay::Problem(error) => {
                Dialog::Problem { text: error.render(false), problems: error.diagnoses() }
            }
            Overlay::Menu(_, menu) => Dialog::Menu(menu.clone()),
            Overlay::Confirm(_) => Dialog::Confirm { text: self.warning() },
        }
    }

    fn keys(&self) -> Vec<(&'static str, &'static str)> {
        match &self.overlay {
            _ if self.is_busy => vec![("Escape", "stop")],
            Some(Overlay::Menu(..)) => {
                vec![("Enter", "take it"), ("Escape", "back"), ("ArrowDown", "next")]
            }
            Some(Overlay::Confirm(_)) => vec![("Enter", "discard it"), ("Escape", "keep it")],
            Some(_) => vec![("Escape", "back")],
            None if self.typed.is_some() => {
                vec![("Enter", "answer"), ("Escape", "cancel"), ("ArrowDown", "legal answers")]
            }
            None => self.keys_in_game(),
        }
    }

    fn keys_in_game(&self) -> Vec<(&'static str, &'static str)> {
        let (game, participation, has_proof) =
            (self.game(), self.game().participation(), self.proof.is_some());
        let is_watching = participation.seat == Seat::Audience;
        let can_look = game.shown().is_hidden
            || participation.has_looked && participation.seat == Seat::Adversary;
        let scene = &game.shown().scene;
        let has_phases = scene.strip.requests.iter().any(|request| request.phase.is_some());
        let all = [
            ("ArrowLeft", "back", true),
            ("ArrowRight", "next", true),
            ("ArrowDown", "why?", has_proof),
            ("ArrowDown", "answers", !has_proof && scene.question.is_some()),
            ("Tab", "next proof", has_proof),
            ("Escape", "game", has_proof),
            ("u", "undo", !is_watching),
            ("U", "redo", self.opened.undo.can_redo()),
            ("h", "hint", self.challenge.is_some()),
            ("w", "back to the real game", participation.what_if.is_some()),
            ("r", if game.shown().is_hidden { "reveal" } else { "hide" }, can_look),
            (" ", if self.is_playing { "pause" } else { "play" }, is_watching),
            ("Tab", "proof", !has_proof),
            ("]", if has_phases { "phase" } else { "jump" }, true),
            ("f", "far", is_watching),
            (
                "n",
                if participation.shows_future { "hide the future" } else { "future" },
                game.is_fixed(),
            ),
            ("w", "what if?", is_watching),
            ("s", "save", self.round() > 0),
            ("Home", "start", true),
            ("End", "end", true),
            ("m", "take a side", true),
            ("p", "player", true),
            ("a", if participation.seat == Seat::Adversary { "class" } else { "adversary" }, true),
            ("k", "k", game.about().label.size("k").is_some()),
            ("v", "values", true),
            ("g", "go to", true),
            ("t", "any proof", true),
            ("l", "lesson", true),
            ("?", "keys", true),
        ];
        all.into_iter().filter(|&(.., works)| works).map(|(key, label, _)| (key, label)).collect()
    }
}

fn pane(open: &OpenProof, round: usize) -> ProofPane {
    let theorem = open.ledger.as_ref().map_or(open.proof, |it| it.proof).theorem.to_owned();
    let ledger = match &open.ledger {
        Ok(ledger) => ledger,
        Err(hint) => {
            return ProofPane { theorem, notes: vec![hint.clone()], ..ProofPane::default() };
        }
    };
    let line = |line: &Line| ProofLine {
        sign: match line.standing {
            Standing::Holds if round > 0 => Cell::new("✓", Tone::Good),
            Standing::Broken => Cell::new("✗", Tone::Bad),
            _ => Cell::new("?", Tone::Plain),
        },
        claim: line.claim.clone(),
        because: line.because.clone(),
        evidence: if round > 0 { line.evidence.clone() } else { String::new() },
        last_round: line.rounds.last().map(|rounds| rounds.end - 1),
    };
    let row = |row: &Row, follows_a_gap| {
        let holds = row.broken.is_empty();
        let verdict =
            if holds { Cell::new("✓", Tone::Good) } else { Cell::new(breaks(row), Tone::Bad) };
        ProofRow { cells: row.cells.clone(), verdict, follows_a_gap }
    };
    let rows = if round > 0 { &ledger.rows[..] } else { &[] };
    let kept = notable(rows);
    let follows_a_gap = |index: usize| index > 0 && !kept.contains(&(index - 1));
    ProofPane {
        theorem,
        lines: ledger.lines.iter().map(line).collect(),
        chosen: open.line,
        columns: ledger.columns.iter().map(|&heading| heading.into()).collect(),
        rows: kept.iter().map(|&index| row(&rows[index], follows_a_gap(index))).collect(),
        notes: ledger.notes.clone(),
    }
}

/// The indices of the rows to show. A game may have stopped costing anything long ago, so of the
/// earlier rows, those are kept whose numbers differ from the row before.
fn notable(rows: &[Row]) -> BTreeSet<usize> {
    let first_latest = rows.len().saturating_sub(LATEST_ROWS);
    // The first two cells say which round or phase a row is, and so always differ.
    let changes = |&at: &usize| at == 0 || rows[at].cells.get(2..) != rows[at - 1].cells.get(2..);
    let earlier = (0..first_latest).rev().filter(changes).take(EARLIER_ROWS);
    let breach = rows.iter().position(|row| !row.broken.is_empty());
    earlier.chain(breach).chain(first_latest..rows.len()).collect()
}
