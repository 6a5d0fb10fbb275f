//! Which plots a scenario gets, and what goes into each.

use super::claims::{Claimed, guides};
use super::figure::{Curve, Figure, Guide};
use super::scale::Scale;
use crate::phrases;
use nemesis_engine::paging::harmonic;
use nemesis_scenarios::results::{Outcome, Results, Target};
use nemesis_scenarios::words::{clipped, counted};

/// A curve, with the matches that it stands for. Players whose numbers are the same share one.
struct Shared<'a> {
    curve: Curve,
    players: Vec<&'a str>,
    /// The values that tell it from its player's other curves, such as "k = 8".
    values: String,
    claims: Vec<Claimed<'a>>,
}

/// For each adversary: the ratio as the rounds grow, and then the sweep if there is one.
pub(crate) fn figures(results: &Results) -> Vec<Figure> {
    let of = |outcomes| [convergence(outcomes, results), sweep(outcomes, results)].concat();
    phrases::by_adversary(results).flat_map(of).collect()
}

/// How to read the plots.
pub(crate) fn caption(results: &Results) -> String {
    let any = |test: fn(&Outcome) -> bool| results.outcomes.iter().any(test);
    let trials = results.outcomes.first().map_or(1, |outcome| outcome.trials);
    let facts = [
        Some(format!("Seed {}", results.seed)),
        (trials > 1).then(|| format!("means of {}", counted(trials, "trial"))),
        results.terms.start.clone(),
    ];
    let facts = facts.into_iter().flatten().collect::<Vec<_>>().join(", ") + ".";
    let sentences = [
        (
            any(|o| o.limit.is_some()),
            "The limit leaves out the warm-up, and its 95% interval is shaded.",
        ),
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

/// All the matches against one adversary if they fit one plot, and else those that end the sweep.
fn convergence(outcomes: &[Outcome], results: &Results) -> Vec<Figure> {
    let swept = |outcome: &Outcome| swept_values(outcome, results, "");
    let curves = |wanted: &dyn Fn(&Outcome) -> bool| {
        merged(
            outcomes.iter().filter(|o| wanted(o)).map(|outcome| by_round(outcome, swept(outcome))),
        )
    };
    let mut shared = curves(&|_| true);
    if shared.len() > Figure::MOST_CURVES {
        let last = swept(&outcomes[outcomes.len() - 1]);
        shared = curves(&|outcome| swept(outcome) == last);
    }
    let rounds = points(&shared).map(|(rounds, _)| rounds).fold(1.0, f64::max);
    for claim in shared.iter_mut().flat_map(|shared| &mut shared.claims) {
        claim.points[1].0 = rounds;
    }
    let x = Scale::logarithmic("rounds", 1.0, rounds);
    panels(shared, &outcomes[0], results, x, "ratio", &[])
}

fn by_round(outcome: &Outcome, values: String) -> Shared<'_> {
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
    let claim = |target| Claimed::new(outcome, target, None);
    Shared {
        curve: Curve { name: String::new(), detail, points, band, level },
        players: vec![&outcome.label.player],
        values,
        claims: targets(outcome).map(claim).collect(),
    }
}

fn targets(outcome: &Outcome) -> impl Iterator<Item = &Target> {
    outcome.claims.iter().filter_map(|claim| claim.target.as_ref())
}

/// The limit against the first name that is swept. Each player has a curve for each setting of
/// the other names.
fn sweep(outcomes: &[Outcome], results: &Results) -> Vec<Figure> {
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
    let mut theory = Vec::new();
    if axis == "k" {
        let (least, most) = (values[0], values[values.len() - 1]);
        let mut sizes: Vec<f64> = (0..=64)
            .map(|step| (least * (most / least).powf(f64::from(step) / 64.0)).round())
            .collect();
        sizes.dedup();
        let guide = |name: &str, of: fn(f64) -> f64| Guide {
            name: name.into(),
            points: sizes.iter().map(|&k| (k, of(k))).collect(),
        };
        theory = vec![guide("k", |k| k), guide("H_k", |k| harmonic(k as u64))];
        for shared in &mut shared {
            shared.claims.retain(|claim| !["k", "H(k)"].contains(&claim.formula.as_str()));
        }
    }
    let has_limits = outcomes.iter().any(|outcome| outcome.limit.is_some());
    let (x, y) =
        (Scale::through(&clipped(axis, 30), &values), if has_limits { "limit" } else { "ratio" });
    panels(shared, &outcomes[0], results, x, y, &theory)
}

fn by_value<'a>(along: &[&'a Outcome], axis: &str, results: &Results) -> Shared<'a> {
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
        Some(Claimed::new(last, named, Some(along.iter().map(point).collect::<Option<_>>()?)))
    };
    Shared {
        curve: Curve { name: String::new(), detail, points, band, level: None },
        players: vec![&last.label.player],
        values,
        claims: targets(last).filter_map(claim).collect(),
    }
}

/// "k = 8, N = 100": the values that the sweep gives this match, apart from that of `except`.
fn swept_values(outcome: &Outcome, results: &Results, except: &str) -> String {
    let names = results.swept.iter().filter(|&name| name != except);
    let value =
        |name: &String| Some(format!("{name} = {}", phrases::cost(outcome.label.value(name)?)));
    names.filter_map(value).collect::<Vec<_>>().join(", ")
}

fn merged<'a>(curves: impl Iterator<Item = Shared<'a>>) -> Vec<Shared<'a>> {
    let mut merged: Vec<Shared> = Vec::new();
    for next in curves.filter(|next| !next.curve.points.is_empty()) {
        match merged
            .iter_mut()
            .find(|known| known.values == next.values && known.curve == next.curve)
        {
            Some(known) => {
                known.players.extend(next.players);
                known.claims.extend(next.claims);
            }
            None => merged.push(next),
        }
    }
    merged
}

fn points<'a>(shared: &'a [Shared]) -> impl Iterator<Item = (f64, f64)> + 'a {
    shared.iter().flat_map(|shared| shared.curve.points.iter().copied())
}

/// As many plots as the curves need. What all curves have in common goes into the title.
fn panels(
    shared: Vec<Shared>,
    first: &Outcome,
    results: &Results,
    x: Scale,
    y: &str,
    theory: &[Guide],
) -> Vec<Figure> {
    let even = shared.len().div_ceil(shared.len().div_ceil(Figure::MOST_CURVES).max(1)).max(1);
    let panel = |shared: &[Shared]| {
        let players = |one: &Shared| {
            one.players.iter().map(|name| clipped(name, 30)).collect::<Vec<_>>().join(", ")
        };
        let same_values = shared.iter().all(|one| one.values == shared[0].values);
        let same_players =
            !same_values && shared.iter().all(|one| one.players == shared[0].players);
        let name = |one: &Shared| match (same_players, same_values) {
            (true, _) => one.values.clone(),
            (_, true) => players(one),
            _ => format!("{}, {}", players(one), one.values),
        };
        let label = &first.label;
        let who = if same_players { players(&shared[0]) + " against" } else { "Against".into() };
        let mut title = vec![format!("{who} {} ({})", clipped(&label.strategy, 40), label.class)];
        title.extend(phrases::values(label, |name| {
            !results.swept.iter().any(|swept| swept == name)
        }));
        title.extend(
            Some(shared[0].values.clone()).filter(|values| same_values && !values.is_empty()),
        );

        let claims: Vec<&Claimed> = shared.iter().flat_map(|one| &one.claims).collect();
        let everyone = shared.iter().flat_map(|one| one.players.iter().copied()).collect();
        let guides = [theory, &guides(&claims, &everyone)].concat();
        let levels = shared.iter().filter_map(|one| one.curve.level);
        let tops = shared.iter().flat_map(|one| &one.curve.band).map(|&(_, _, high)| high);
        let guided = guides.iter().flat_map(|guide| &guide.points).map(|&(_, y)| y);
        let heights: Vec<f64> =
            points(shared).map(|(_, y)| y).chain(levels).chain(guided).collect();
        let (least, most) =
            heights.iter().fold((f64::MAX, 0.0), |(least, most), &y| (y.min(least), y.max(most)));
        // A wide interval is cut off, so that it cannot flatten the curves.
        let most = tops.fold(most, f64::max).min(1.5 * most);
        let y = match least > 0.0 && most > 60.0 * least {
            true => Scale::logarithmic(y, least.min(1.0) / 1.4, 1.4 * most),
            false => Scale::linear(y, most),
        };
        let curves =
            shared.iter().map(|one| Curve { name: name(one), ..one.curve.clone() }).collect();
        Figure { title: title.join(", "), x: x.clone(), y, curves, guides }
    };
    shared.chunks(even).map(panel).collect()
}
