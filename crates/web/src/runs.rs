//! What the commands `check` and `play` do, for the page.

use crate::flags::LinkFlags;
use crate::host;
use crate::shelf::Origin;
use nemesis_live::Classroom;
use nemesis_matches::jobs::Progress;
use nemesis_matches::results::Results;
use nemesis_report as report;
use nemesis_scenarios::{Changes, Scenario};
use nemesis_syntax::Error;
use nemesis_syntax::words::counted;
use serde_json::{Value, json};

/// The most rounds of each match that the editor plays to find a script's errors.
const REHEARSED: u64 = 1000;

pub(crate) fn check(origin: &Origin) -> Result<Value, Error> {
    if let Some(lesson) = origin.lesson()? {
        lesson.check()?;
        let slides = counted(lesson.slide_count() as u64, "slide");
        return Ok(json!({ "summary": format!("No problems: {slides}."), "notes": [] }));
    }
    let mut notes = Vec::new();
    let scenario = origin.read(&Changes::default(), Some(&mut notes))?;
    let matches = counted(scenario.plan.labels().len() as u64, "match");
    Ok(json!({ "summary": format!("No problems: {matches}."), "notes": notes }))
}

/// Plays the start of each match, since some errors of a script show only when it runs.
pub(crate) fn rehearse(origin: &Origin) -> Result<Value, Error> {
    let once = Changes { trials: Some("1".into()), ..Changes::default() };
    let Ok(whole) = origin.load(&once) else { return Ok(Value::Null) };
    // No match may be made longer than it is, or it could meet an error that a run never would.
    let lengths = (0..whole.plan.labels().len()).filter_map(|index| whole.plan.rounds(index));
    let rounds = lengths.min().filter(|&least| least > REHEARSED).map(|_| REHEARSED.to_string());
    let start = origin.load(&Changes { rounds, ..once }).unwrap_or(whole);
    start.play(&Progress::default()).map(|_| Value::Null)
}

/// A lesson's notes, as `nemesis play` writes them.
pub(crate) fn notes(origin: &Origin) -> Result<Value, Error> {
    let lesson = origin.lesson()?;
    let notes = lesson.ok_or_else(|| Error::new("this is no lesson", "open one first"))?.notes()?;
    Ok(json!({ "markdown": report::notes::markdown(&notes), "html": report::html::notes(&notes) }))
}

pub(crate) fn json(origin: &Origin) -> Result<Value, Error> {
    Ok(report::json(&results(&origin.load(&Changes::default())?)?, None).into())
}

/// The `Report` of `page/engine/protocol.d.ts`, on the game that `flags` describe or on `all` matches.
pub(crate) fn report(origin: &Origin, mut flags: LinkFlags, all: bool) -> Result<Value, Error> {
    flags.bookmark.proof = None;
    if all || flags.bookmark.moves.is_empty() {
        flags.bookmark.round = 0;
    }
    let mut classroom = origin.classroom(&flags)?;
    while classroom.work() {}
    let by_hand = classroom.scenario_by_hand()?;
    let results = match &by_hand {
        Some(scenario) => results(scenario)?,
        None if all => results(classroom.whole_scenario())?,
        None => results_of_match(&classroom)?,
    };
    let screen = classroom.screen();
    let (plots, notes) = report::svg::inline(&results);
    let plots = plots
        .into_iter()
        .map(|plot| json!({ "title": plot.title, "wide": plot.wide, "narrow": plot.narrow }));
    Ok(json!({
        "title": screen.title,
        "pairing": by_hand.as_ref().map_or_else(|| pairing_of_match(&classroom), |_| screen.pairing),
        "roundsByHand": by_hand.as_ref().map(|_| screen.scene.round),
        "challenge": by_hand.and(screen.challenge),
        "listedMatches": classroom.whole_scenario().plan.labels().len(),
        "claims": report::html::claims(&results),
        "tables": report::html::tables(&results),
        "plots": Vec::from_iter(plots),
        "caption": notes.join(" "),
        "json": report::json(&results, None),
        "csv": report::csv(&results, None),
    }))
}

fn pairing_of_match(classroom: &Classroom) -> String {
    let label = classroom.match_on_show().label;
    [vec![report::phrases::pairing(&label)], label.values(|_| true)].concat().join(", ")
}

fn results_of_match(classroom: &Classroom) -> Result<Results, Error> {
    let (shown, mut results) =
        (classroom.match_on_show().label, results(&classroom.scenario_of_match()?)?);
    results
        .outcomes
        .retain(|it| it.label.player == shown.player && it.label.adversary == shown.adversary);
    Ok(results)
}

pub(crate) fn results(scenario: &Scenario) -> Result<Results, Error> {
    let total = scenario.rounds().unwrap_or(0) as f64;
    scenario
        .play(&Progress::reporting(move |played| host::progress(played as f64, total, "rounds")))
}
