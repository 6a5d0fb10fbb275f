//! The solver, one question at a time, so that the page keeps each answer as it comes.

use crate::flags::{LinkFlags, Pairs};
use crate::host;
use crate::shelf::Origin;
use nemesis_live::{Bookmark, Classroom, ListedMatch, Seat};
use nemesis_matches::named_side::in_class;
use nemesis_report::solution;
use nemesis_scenarios::Changes;
use nemesis_scenarios::solve::{Question, Solution, Solutions, explain};
use nemesis_solver::{Activity, Effort, Limits};
use nemesis_syntax::Error;
use serde_json::{Value, json};
use std::collections::HashSet;
use web_time::Duration;

/// A fifth of the command's, which is about 200 MB: a phone gives a page little more.
const BUDGET: usize = 1_000_000;

/// The `Questions` of `page/engine/protocol.d.ts`: that of the match that `flags` pick, or the
/// different ones of `all` the scenario's matches.
pub(crate) fn questions(origin: &Origin, flags: LinkFlags, all: bool) -> Result<Value, Error> {
    let classroom = watched(origin, &flags)?;
    let plan = &classroom.whole_scenario().plan;
    let mut asked = Vec::new();
    if all {
        for (index, listed) in classroom.listed_matches().into_iter().enumerate() {
            asked.push((plan.question(index)?, listed.pick));
        }
    } else {
        asked.push((question_on_show(&classroom)?, classroom.match_on_show().pick));
    }
    let mut seen = HashSet::new();
    asked.retain(|(question, _)| {
        seen.insert((question.title(), question.against.to_string(), question.setup.fields.clone()))
    });
    let described = |(question, pick): (Question, Bookmark)| {
        json!({
            "player": question.player,
            "opponent": question.opponent(),
            "sizes": question.sizes,
            "flags": link(&flags.changes, pick),
        })
    };
    let questions = Vec::from_iter(asked.into_iter().map(described));
    Ok(json!({ "questions": questions, "listedMatches": plan.labels().len() }))
}

/// The `Solved` of `page/engine/protocol.d.ts`, for the match that `flags` pick.
pub(crate) fn solve(origin: &Origin, flags: LinkFlags, seconds: u64) -> Result<Value, Error> {
    let classroom = watched(origin, &flags)?;
    let question = question_on_show(&classroom)?;
    let mut tell = |activity| match activity {
        Activity::Exploring(states) => host::progress(states as f64, 0.0, "states found"),
        Activity::Weighing(states) => host::progress(states as f64, 0.0, "states to weigh"),
        Activity::Checking(states) => host::progress(states as f64, 0.0, "states to check"),
    };
    let limits = Limits { budget: BUDGET, time: Some(Duration::from_secs(seconds)) };
    let bounds = question.solve(&mut Effort::new(limits).watched(&mut tell)).map_err(explain)?;
    let found = Solution { question, bounds };
    Ok(json!({
        "verdict": solution::verdict(&found),
        "isExact": found.bounds.stop.is_none(),
        "worst": worst_adversary(origin, &flags.changes, classroom.match_on_show(), &found),
        "text": solution::text(&Solutions { solved: vec![found.clone()], ..Solutions::default() }, false),
    }))
}

fn question_on_show(classroom: &Classroom) -> Result<Question, Error> {
    let (shown, scenario) = (classroom.match_on_show().label, classroom.scenario_of_match()?);
    let index = scenario.plan.labels().iter().position(|it| {
        (&it.player, &it.adversary, &it.sizes, &it.params)
            == (&shown.player, &shown.adversary, &shown.sizes, &shown.params)
    });
    let missing = || Error::new("the scenario has no such match", "choose another");
    scenario.plan.question(index.ok_or_else(missing)?)
}

/// Round 0 of the match that `flags` pick, whoever has played it since.
fn watched(origin: &Origin, flags: &LinkFlags) -> Result<Classroom, Error> {
    if origin.lesson()?.is_some() {
        return Err(Error::new(
            "the solver takes a scenario, and this is a lesson",
            "choose a scenario",
        ));
    }
    let Bookmark { player, adversary, k, set, point, .. } = flags.bookmark.clone();
    let bookmark = Bookmark { player, adversary, k, set, point, ..Bookmark::default() };
    origin.classroom(&LinkFlags {
        changes: flags.changes.clone(),
        bookmark,
        ..LinkFlags::default()
    })
}

/// The link to the same player against the adversary that was found, if that can be played.
fn worst_adversary(
    origin: &Origin,
    changes: &Changes,
    ListedMatch { label, mut pick }: ListedMatch,
    Solution { question, bounds }: &Solution,
) -> Option<Pairs> {
    let lower = bounds.lower.as_ref()?;
    let worst = bounds.stop.is_none().then(|| format!("Worst{}", question.setup.worst_arguments));
    let strategy = lower.strategy.map(String::from).or(worst)?;
    // The old adversary may have decided a size of the game, which the new one must be told.
    for (name, value) in question.setup.fields.iter().filter(|(name, _)| label.size(name).is_none())
    {
        let set = [pick.set.clone(), vec![format!("{name}={value}")]].concat();
        let sized = LinkFlags {
            changes: changes.clone(),
            bookmark: Bookmark { set, ..pick.clone() },
            ..LinkFlags::default()
        };
        if watched(origin, &sized).is_ok() {
            pick = sized.bookmark;
        }
    }
    let adversary = Some(in_class(question.against, &strategy));
    Some(link(changes, Bookmark { adversary, seat: Some(Seat::Audience), ..pick }))
}

fn link(changes: &Changes, pick: Bookmark) -> Pairs {
    LinkFlags {
        changes: changes.clone(),
        bookmark: Bookmark { is_plain: true, ..pick },
        ..LinkFlags::default()
    }
    .written()
}
