//! Questions for the solver: a whole scenario's, or one player's from the command line.

use nemesis_engine::{Class, Refusal};
use nemesis_matches::named_side::NamedSide;
use nemesis_matches::results::Label;
use nemesis_solver::{Effort, Limits, Model, SettingValue, Solution, Solved, Stop};
use nemesis_syntax::words::grouped;
use nemesis_syntax::{Error, Result, Span};
use std::error::Error as _;
use std::path::{Path, PathBuf};

/// The flags of `nemesis solve PLAYER`, as they were typed.
#[derive(Clone, Debug)]
pub struct Flags {
    /// A name, or a script's file.
    pub player: String,
    /// `--k`
    pub k: String,
    /// `--h`
    pub h: Option<String>,
    /// `--pages`
    pub pages: Option<String>,
    /// `--graph`
    pub graph: Option<PathBuf>,
    /// `--against`
    pub against: Class,
    /// `--epsilon`
    pub epsilon: Option<String>,
    /// `--versus`
    pub versus: Option<String>,
    /// Where the witness will be written, if one is wanted.
    pub witness: Option<PathBuf>,
}

/// What the solver has to say.
#[derive(Clone, Debug, Default)]
pub struct Solutions {
    /// The answers, in the order of the questions.
    pub solved: Vec<Solution>,
    /// The questions that have none.
    pub refused: Vec<RefusedQuestion>,
}

/// One of a scenario's questions that the solver cannot answer.
#[derive(Clone, Debug)]
pub struct RefusedQuestion {
    /// The player, as the scenario names it.
    pub player: String,
    /// The adversary's class.
    pub against: Class,
    /// The swept values.
    pub point: Vec<(String, f64)>,
    /// Why it has no answer.
    pub refusal: Refusal,
}

/// Solves each player against each class that the adversaries have, at each point of the sweep.
/// A question that is refused is left out, unless all are.
pub(crate) fn all(
    labels: &[&Label],
    swept: &[String],
    mut solve: impl FnMut(usize) -> nemesis_solver::Result<Solution>,
) -> Result<Solutions> {
    let (mut solutions, mut asked) = (Solutions::default(), Vec::new());
    let mut order: Vec<usize> = (0..labels.len()).collect();
    order.sort_by_key(|&index| labels.iter().position(|it| it.player == labels[index].player));
    for index in order {
        let label = labels[index];
        let point: Vec<_> = swept.iter().filter_map(|it| Some((it, label.value(it)?))).collect();
        let question = (&label.player, label.class, point);
        if asked.contains(&question) {
            continue;
        }
        match solve(index) {
            Ok(solution) => solutions.solved.push(placed(solution, &question.2)),
            Err(nemesis_solver::Error::Refused(refusal)) => {
                solutions.refused.push(RefusedQuestion {
                    player: label.player.clone(),
                    against: label.class,
                    point: question.2.iter().map(|&(name, value)| (name.clone(), value)).collect(),
                    refusal,
                })
            }
            Err(error) => return Err(explain(error)),
        }
        asked.push(question);
    }
    match solutions.refused.first() {
        Some(first) if solutions.solved.is_empty() => Err(explain(first.refusal.clone().into())),
        _ => Ok(solutions),
    }
}

/// Adds the swept values that the game has not named, so that no two answers look alike.
fn placed(mut solution: Solution, point: &[(&String, f64)]) -> Solution {
    for &(name, value) in point {
        if !solution.settings.iter().any(|setting| setting.0 == *name) {
            solution.settings.push((name.clone(), SettingValue::Number(value)));
            solution.words.sizes += &format!(", {name} = {}", nemesis_syntax::words::short(value));
        }
    }
    solution
}

/// The solver's error as a message. A script's keeps its place.
pub fn explain(error: nemesis_solver::Error) -> Error {
    match &error {
        nemesis_solver::Error::Refused(refusal) => Error::new(&refusal.reason, &refusal.remedy),
        nemesis_solver::Error::Foul { requests, foul } => {
            match foul.source().and_then(|cause| cause.downcast_ref::<Error>()).cloned() {
                Some(cause) if requests.is_empty() => cause,
                Some(cause) => cause.reworded(|text| format!("on the requests {requests}: {text}")),
                None => Error::new(error.to_string(), "make every move of the player legal"),
            }
        }
        nemesis_solver::Error::Unproved(_) => {
            Error::new(error.to_string(), "please report it, with this command")
        }
    }
}

/// The same for `Worst` or `Best`, which a scenario names at `place`.
pub fn explain_at(place: &Span, error: nemesis_solver::Error) -> Error {
    match error {
        nemesis_solver::Error::Refused(refusal) => place.refusal(refusal),
        error => explain(error),
    }
}

/// Solves the `model` behind `Worst` or `Best`, within the limits of a game that is to be played.
pub fn solved_for<M: Model>(
    named: &NamedSide,
    model: nemesis_solver::Result<M>,
) -> Result<Solved<M>> {
    let solved = model.and_then(|model| Solved::find(model, &mut Effort::new(Limits::FOR_PLAY)));
    let solved = solved.map_err(|error| explain_at(&named.span, error))?;
    match solved.answer().stop() {
        None => Ok(solved),
        stop => Err(named.span.refusal(too_large(named.name, stop))),
    }
}

/// The refusal of `Worst` or `Best`, when the search behind it has met a limit.
pub fn too_large(name: &str, stop: Option<&Stop>) -> Refusal {
    let why = match stop {
        Some(Stop::Budget(budget)) => {
            format!("It has more than {} states", grouped(*budget as u64))
        }
        Some(Stop::Time(time)) => format!("It takes more than {} s", time.as_secs()),
        Some(Stop::Other { reason, .. }) => reason.trim_end_matches('.').to_owned(),
        None => "No player has a finite ratio in it".to_owned(),
    };
    Refusal::new(
        format!("`{name}` cannot solve this game. {why}"),
        "make the game smaller, or choose another",
    )
}

const BAD: [&str; 2] = ["A bad", "The worst"];
const WITNESSES: [&str; 2] = ["adversary for", "sequence for"];

/// The title of a witness, which is `about` a player in a game.
pub fn witness_title(is_worst: bool, is_sequence: bool, about: &str) -> String {
    format!("{} {} {about}", BAD[usize::from(is_worst)], WITNESSES[usize::from(is_sequence)])
}

/// Whether a file that begins with `text` was written as a witness.
pub fn is_witness(text: &str) -> bool {
    let title = text.lines().nth(1).and_then(|line| line.strip_prefix("    title: \""));
    let mut starts = BAD.iter().flat_map(|bad| WITNESSES.map(|what| format!("{bad} {what}")));
    title.is_some_and(|title| starts.any(|start| title.starts_with(&start)))
}

/// The path by which the scenario at `witness` reaches `input`.
pub fn seen_from(witness: &Path, input: &Path) -> String {
    let real = |path: &Path| path.canonicalize().unwrap_or_else(|_| path.into());
    let folder = real(&Path::new(".").join(witness.parent().unwrap_or(Path::new(""))));
    let path = pathdiff::diff_paths(real(input), folder).unwrap_or_else(|| real(input));
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}
