//! Claims as dashed lines. A bound says whose it is, so that no other curve seems to break it.

use super::plot::{Guide, Plot};
use nemesis_matches::results::{Outcome, Target};
use nemesis_syntax::words::{clipped, short};
use std::collections::BTreeSet;

/// The ratio that a claim names for one player.
pub(super) struct Claimed<'a> {
    player: &'a str,
    /// The swept values that tell its curve from the player's others, such as "h = 8".
    values: String,
    relation: &'static str,
    /// Without its spaces.
    pub formula: String,
    /// Its value, if the line is level.
    value: Option<f64>,
    pub points: Vec<(f64, f64)>,
}

impl<'a> Claimed<'a> {
    /// The claim `along` a sweep, or else a level line whose two ends are both at round 1.
    pub fn new(
        outcome: &'a Outcome,
        target: &Target,
        values: &str,
        along: Option<Vec<(f64, f64)>>,
    ) -> Self {
        Self {
            player: &outcome.label.player,
            values: values.to_owned(),
            relation: target.relation,
            formula: target.formula.replace(' ', ""),
            value: along.is_none().then_some(target.value),
            points: along.unwrap_or_else(|| vec![(1.0, target.value); 2]),
        }
    }

    /// `subject` and the claimed ratio, with its formula if there is room.
    fn worded(&self, subject: &str) -> String {
        let Some(value) = self.value.map(short) else {
            return format!("{subject} {}", self.formula);
        };
        let full = format!("{subject} {} = {value}", self.formula);
        let fits = full.chars().count() <= Plot::DETAIL && self.formula.parse::<f64>().is_err();
        if fits { full } else { format!("{subject} {value}") }
    }
}

/// One line for each distinct claim on a plot that shows the players `everyone`, at
/// `settings` different swept values.
pub(super) fn guides(
    claims: &[&Claimed],
    everyone: &BTreeSet<&str>,
    settings: usize,
) -> Vec<Guide> {
    let mut guides: Vec<Guide> = Vec::new();
    for claim in claims {
        if guides.len() == Plot::MOST_CURVES
            || guides.iter().any(|known| known.points == claim.points)
        {
            continue;
        }
        let same = claims.iter().filter(|other| other.points == claim.points);
        let owners: BTreeSet<&str> = same.clone().map(|other| other.player).collect();
        let values: BTreeSet<&str> = same.clone().map(|other| other.values.as_str()).collect();
        let relation = claim.relation;
        let subject = if relation.is_empty() || same.clone().any(|other| other.relation != relation)
        {
            "claim:".to_owned()
        } else if owners.len() == everyone.len() && values.len() == 1 && settings > 1 {
            format!("{}: {relation}", clipped(&claim.values, 12))
        } else if owners.len() == everyone.len() {
            format!("claim: {relation}")
        } else if owners.len() == 1 {
            format!("{} {relation}", clipped(claim.player, 12))
        } else {
            format!("{} players {relation}", owners.len())
        };
        guides.push(Guide { name: claim.worded(&subject), points: claim.points.clone() });
    }
    guides
}
