//! Which plots a scenario gets, and what goes into each.

use super::claims::{Claimed, guides};
use super::plot::{self, Curve, Drawing, Guide, Plot, title};
use super::scale::AxisScale;
use super::{MOST_PLOTS, totals};
use crate::{overview, phrases};
use nemesis_matches::results::{Exercise, Landmark, Outcome, Point, Results, Target};
use nemesis_syntax::words::{clipped, counted};
use std::collections::BTreeSet;

/// A curve, with the matches that it stands for. Players share one only if all that was recorded
/// of their costs is the same.
struct CurveOfMatches<'a> {
    curve: Curve,
    players: Vec<&'a str>,
    /// The values that tell it from its player's other curves, such as "k = 8".
    values: String,
    claims: Vec<Claimed<'a>>,
    /// `None` for the rounds of a short run, where the few points on record may agree by chance.
    costs: Option<Vec<&'a [Point]>>,
}

/// All the plots, on shared scales.
pub(crate) fn plots(results: &Results) -> Vec<Plot> {
    let mut plots = unscaled(results);
    plot::share_scales(&mut plots);
    plots
}

/// For each adversary: the costs on a short sequence, or else the ratio as the rounds grow and then
/// the sweep. Where there are too many adversaries for that, only the limits.
pub(super) fn unscaled(results: &Results) -> Vec<Plot> {
    if let Some(columns) = crowd(results) {
        return columns.into_iter().map(|outcomes| totals::limits(outcomes, results)).collect();
    }
    let of = |outcomes| match totals::is_about_costs(outcomes, results) {
        true => totals::costs(outcomes, results),
        false => [convergence(outcomes, results), sweep(outcomes, results)].concat(),
    };
    phrases::by_adversary(results).flat_map(of).collect()
}

fn crowd(results: &Results) -> Option<Vec<&[Outcome]>> {
    overview::tournament(results).filter(|columns| columns.len() > MOST_PLOTS)
}

/// How to read the plots.
pub(crate) fn caption(results: &Results) -> String {
    let of_ratios =
        phrases::by_adversary(results).filter(|all| !totals::is_about_costs(all, results));
    let of_ratios: Vec<&Outcome> = of_ratios.flatten().collect();
    let any = |test: fn(&Outcome) -> bool| of_ratios.iter().copied().any(test);
    let is_crowd = crowd(results).is_some();
    let trials = results.outcomes.first().map_or(1, |outcome| outcome.trials);
    let facts = [
        Some(format!("Seed {}", results.seed)),
        (trials > 1).then(|| format!("means of {}", counted(trials, "trial"))),
        results.terms.start.clone(),
    ];
    let facts = facts.into_iter().flatten().collect::<Vec<_>>().join(", ") + ".";
    let shaded = if is_crowd { "" } else { ", and its 95% interval is shaded" };
    let limit = format!("{}{shaded}.", crate::phrases::limit_is(results));
    let sentences = [
        (is_crowd || any(|o| o.limit.is_some()), limit.as_str()),
        (
            any(|o| o.total().bounds.is_some()),
            "Where the optimum is only bounded, the ratio's range is shaded.",
        ),
        (
            any(|o| o.total().ratio.is_none()),
            "There is no ratio to plot where the adversary pays 0.",
        ),
        (true, facts.as_str()),
    ];
    sentences
        .iter()
        .filter(|(applies, _)| *applies)
        .map(|(_, text)| *text)
        .collect::<Vec<_>>()
        .join(" ")
}

/// All the matches against one adversary if they fit one plot, and else those at the featured point.
fn convergence(outcomes: &[Outcome], results: &Results) -> Vec<Plot> {
    let swept = |outcome: &Outcome| swept_values(outcome, results, "");
    let curves = |wanted: &dyn Fn(&Outcome) -> bool| {
        merged(
            outcomes.iter().filter(|o| wanted(o)).map(|outcome| by_round(outcome, swept(outcome))),
        )
    };
    let mut shared = curves(&|_| true);
    if shared.len() > Plot::MOST_CURVES {
        let featured = overview::featured(outcomes).map(swept).unwrap_or_default();
        shared = curves(&|outcome| swept(outcome) == featured);
    }
    let rounds = points(&shared).map(|(rounds, _)| rounds).fold(1.0, f64::max);
    for claim in shared.iter_mut().flat_map(|shared| &mut shared.claims) {
        claim.points[1].0 = rounds;
    }
    let x = AxisScale::logarithmic("rounds", 1.0, rounds);
    panels(shared, &outcomes[0], results, x, "ratio", &[])
}

fn by_round(outcome: &Outcome, values: String) -> CurveOfMatches<'_> {
    let series = outcome.series.iter().filter(|point| point.rounds > 0);
    let points =
        series.clone().filter_map(|point| Some((point.rounds as f64, point.ratio?))).collect();
    let range = series.filter_map(|point| {
        let ratio = point.ratio?;
        let (low, high) = point.bounds.map_or((ratio, ratio), |b| (b.ratio.low, b.ratio.high));
        Some((point.rounds as f64, low, high))
    });
    let (detail, band) = match &outcome.limit {
        Some(limit) => (
            format!("limit {}", phrases::limit(limit)),
            [1.0, f64::INFINITY].map(|x| (x, limit.low, limit.high)).into(),
        ),
        None => (format!("ratio {}", phrases::ratio_at(outcome.total())), range.collect()),
    };
    let level = outcome.limit.map(|limit| limit.estimate);
    let claims =
        targets(outcome).map(|target| Claimed::new(outcome, target, &values, None)).collect();
    CurveOfMatches {
        curve: Curve { detail, points, band, level, ..Curve::default() },
        costs: (outcome.total().rounds > Exercise::SHORT).then(|| vec![&outcome.series[..]]),
        players: vec![&outcome.label.player],
        values,
        claims,
    }
}

fn targets(outcome: &Outcome) -> impl Iterator<Item = &Target> {
    outcome.claims.iter().filter_map(|claim| claim.target.as_ref())
}

/// The limit against the first name that is swept. Each player has a curve for each setting of
/// the other names.
fn sweep(outcomes: &[Outcome], results: &Results) -> Vec<Plot> {
    let Some(axis) = results.swept.first() else { return Vec::new() };
    let at = |outcome: &Outcome| outcome.label.value(axis).unwrap_or(0.0);
    let mut values: Vec<f64> = outcomes.iter().map(at).collect();
    values.sort_by(f64::total_cmp);
    values.dedup();
    if values.len() < 2 {
        return Vec::new();
    }

    let mut curves = Vec::new();
    for own in outcomes.chunk_by(|a, b| a.label.player == b.label.player) {
        // The other names may be formulas in this one, so a setting is known by its position.
        let blocks: Vec<&[Outcome]> = own.chunk_by(|a, b| at(a) == at(b)).collect();
        for setting in 0..blocks.iter().map(|block| block.len()).max().unwrap_or(0) {
            let mut along: Vec<_> = blocks.iter().filter_map(|block| block.get(setting)).collect();
            along.sort_by(|a, b| at(a).total_cmp(&at(b)));
            curves.push(by_value(&along, axis, results));
        }
    }
    let mut shared = merged(curves.into_iter());
    let landmarks = Vec::from_iter(results.terms.landmarks.iter().filter(|it| it.along == axis));
    for shared in &mut shared {
        shared.claims.retain(|claim| landmarks.iter().all(|it| it.formula != claim.formula));
    }
    let theory = Vec::from_iter(landmarks.iter().map(|landmark| guide(landmark, &values)));
    let has_limits = outcomes.iter().any(|outcome| outcome.limit.is_some());
    let (x, y) = (
        AxisScale::through(&clipped(axis, 30), &values),
        if has_limits { "limit" } else { "ratio" },
    );
    panels(shared, &outcomes[0], results, x, y, &theory)
}

/// A landmark over the range of the rising `values`.
fn guide(landmark: &Landmark, values: &[f64]) -> Guide {
    let (least, most) = (values[0], values[values.len() - 1]);
    let at_step = |step| (least * (most / least).powf(f64::from(step) / 64.0)).round();
    let mut places: Vec<f64> = (0..=64).map(at_step).collect();
    places.dedup();
    let points = places.into_iter().map(|x| (x, (landmark.at)(x))).collect();
    Guide { name: landmark.name.into(), points }
}

fn by_value<'a>(along: &[&'a Outcome], axis: &str, results: &Results) -> CurveOfMatches<'a> {
    let at = |outcome: &Outcome| outcome.label.value(axis).unwrap_or(0.0);
    let has_limits = along.iter().all(|outcome| outcome.limit.is_some());
    let measured = along.iter().filter_map(|outcome| {
        let total = outcome.total();
        let (value, low, high) = match (outcome.limit.filter(|_| has_limits), total.bounds) {
            (Some(limit), _) => (limit.estimate, limit.low, limit.high),
            (None, Some(bounds)) => (total.ratio?, bounds.ratio.low, bounds.ratio.high),
            (None, None) => (total.ratio?, total.ratio?, total.ratio?),
        };
        Some(((at(outcome), value), (at(outcome), low, high)))
    });
    let (points, band) = measured.unzip();
    let last = along[along.len() - 1];
    let detail = match (has_limits, &last.limit) {
        (true, Some(limit)) => format!("last limit {}", phrases::ratio(limit.estimate)),
        _ => format!("last ratio {}", phrases::ratio_at(last.total())),
    };
    let mut values = swept_values(last, results, axis);
    if values != swept_values(along[0], results, axis) {
        values = format!("to {values}");
    }
    let claim = |named: &'a Target| {
        let point = |outcome: &&Outcome| {
            Some((
                at(outcome),
                targets(outcome).find(|target| target.formula == named.formula)?.value,
            ))
        };
        Some(Claimed::new(
            last,
            named,
            &values,
            Some(along.iter().map(point).collect::<Option<_>>()?),
        ))
    };
    CurveOfMatches {
        curve: Curve { detail, points, band, ..Curve::default() },
        costs: Some(along.iter().map(|outcome| &outcome.series[..]).collect()),
        players: vec![&last.label.player],
        claims: targets(last).filter_map(claim).collect(),
        values,
    }
}

fn swept_values(outcome: &Outcome, results: &Results, except: &str) -> String {
    phrases::swept_values(&outcome.label, results, except).join(", ")
}

fn merged<'a>(curves: impl Iterator<Item = CurveOfMatches<'a>>) -> Vec<CurveOfMatches<'a>> {
    let mut merged: Vec<CurveOfMatches> = Vec::new();
    for next in curves.filter(|next| !next.curve.points.is_empty()) {
        match merged.iter_mut().find(|known| {
            known.values == next.values
                && known.curve == next.curve
                && known.costs.is_some()
                && known.costs == next.costs
        }) {
            Some(known) => {
                known.players.extend(next.players);
                known.claims.extend(next.claims);
            }
            None => merged.push(next),
        }
    }
    merged
}

fn points<'a>(shared: &'a [CurveOfMatches]) -> impl Iterator<Item = (f64, f64)> + 'a {
    shared.iter().flat_map(|shared| shared.curve.points.iter().copied())
}

/// As many plots as the curves need. What all curves have in common goes into the title.
fn panels(
    shared: Vec<CurveOfMatches>,
    first: &Outcome,
    results: &Results,
    x: AxisScale,
    y: &str,
    theory: &[Guide],
) -> Vec<Plot> {
    let even = shared.len().div_ceil(shared.len().div_ceil(Plot::MOST_CURVES).max(1)).max(1);
    let panel = |shared: &[CurveOfMatches]| {
        let players = |one: &CurveOfMatches| {
            one.players.iter().map(|name| clipped(name, 30)).collect::<Vec<_>>().join(", ")
        };
        let same_values = shared.iter().all(|one| one.values == shared[0].values);
        let same_players =
            !same_values && shared.iter().all(|one| one.players == shared[0].players);
        let name = |one: &CurveOfMatches| match (same_players, same_values) {
            (true, _) => one.values.clone(),
            (_, true) => players(one),
            _ => format!("{}, {}", players(one), one.values),
        };
        let who = if same_players { players(&shared[0]) + " against" } else { "Against".into() };
        let mut title = vec![title(&who, first, results)];
        title.extend(
            Some(shared[0].values.clone()).filter(|values| same_values && !values.is_empty()),
        );

        let claims: Vec<&Claimed> = shared.iter().flat_map(|one| &one.claims).collect();
        let everyone = shared.iter().flat_map(|one| one.players.iter().copied()).collect();
        let settings = BTreeSet::from_iter(shared.iter().map(|one| &one.values)).len();
        let guides = [theory, &guides(&claims, &everyone, settings)].concat();
        let curves =
            shared.iter().map(|one| Curve { name: name(one), ..one.curve.clone() }).collect();
        Plot::of_ratios(title.join(", "), y, Drawing::Curves { x: x.clone(), curves, guides })
    };
    shared.chunks(even).map(panel).collect()
}
