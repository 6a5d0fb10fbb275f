//! Whether a plan is an exercise: one written sequence or one trace, for every match.

use super::Match;
use nemesis_matches::results::Exercise;
use std::sync::Arc;

pub(super) fn of(matches: &[Match]) -> Option<Exercise> {
    let first = matches.first()?;
    let requests = match first.named_adversary.name {
        "Sequence" => written(first)?,
        "Trace" => first.opponent.first_requests.clone(),
        _ => return None,
    };
    let is_from_file = first.named_adversary.name == "Trace";
    let is_same = |other: &Match| {
        (&other.label.adversary, &other.label.params)
            == (&first.label.adversary, &first.label.params)
            && other.rounds == first.rounds
            && (is_from_file
                || Arc::ptr_eq(&other.rules, &first.rules)
                || written(other).as_ref() == Some(&requests))
    };
    matches.iter().all(is_same).then_some(Exercise {
        free_round: "hit",
        paid_round: "fault",
        requests,
        is_from_file,
    })
}

fn written(of: &Match) -> Option<Vec<String>> {
    let names = of.rules.known_names()?;
    Some(
        of.first_requests(Exercise::SHORT)
            .ok()??
            .into_iter()
            .map(|page| names.shown(page))
            .collect(),
    )
}
