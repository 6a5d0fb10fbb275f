//! Whether a plan is an exercise: one written sequence or one trace, for every match.

use super::stage::{Match, Stage};
use nemesis_matches::results::Exercise;
use std::sync::Arc;

pub(super) fn of(matches: &[Match]) -> Option<Exercise> {
    let first = matches.first()?;
    let requests = match first.strategy() {
        "Sequence" => written(&first.stage)?,
        "Trace" => Vec::new(),
        _ => return None,
    };
    let is_same = |one: &Match| {
        let (label, stage) = (&one.label, &one.stage);
        (&label.adversary, &label.params) == (&first.label.adversary, &first.label.params)
            && stage.rounds == first.stage.rounds
            && (requests.is_empty()
                || Arc::ptr_eq(stage, &first.stage)
                || written(stage).as_ref() == Some(&requests))
    };
    matches.iter().all(is_same).then_some(Exercise {
        free_round: "hit",
        paid_round: "fault",
        requests,
    })
}

fn written(stage: &Stage) -> Option<Vec<String>> {
    let names = stage.known_names()?;
    Some(stage.fixed_requests(Exercise::SHORT)?.into_iter().map(|page| names.shown(page)).collect())
}
