//! Ties each claim to its matches, and works out its formulas, before anything is played.

use super::select::Selector;
use super::{Assertion, Claim, Relation, Total};
use crate::sweep::Axis;
use nemesis_matches::results::{Label, Target};
use nemesis_syntax::formula::{Env, Formula};
use nemesis_syntax::words::{did_you_mean, grouped, listed, quoted, short};
use nemesis_syntax::{Error, Result, Text, limits};
use std::collections::BTreeMap;
use std::sync::Arc;

/// One claim about one match.
#[derive(Clone, Debug)]
pub struct BoundClaim {
    /// The claim's position in `expect`.
    pub(super) index: usize,
    pub(super) claim: Arc<Claim>,
    /// The match's position in the scenario.
    pub subject: usize,
    pub(super) criterion: Criterion,
    pub target: Option<Box<Target>>,
}

/// What the run must show. `versus` is the match of the player to compare with.
#[derive(Clone, Debug)]
pub(super) enum Criterion {
    /// Whether the limit, or the limit over that of `versus`, is in the range.
    Limit {
        range: ClaimedRange,
        versus: Option<usize>,
    },
    Beats {
        versus: usize,
    },
    GrowsWithRounds,
    GrowsAlong(Arc<SweepLine>),
    Exact {
        online: Option<f64>,
        adversary: Option<f64>,
    },
    Mean(ClaimedRange),
    WholeRun(Total, ClaimedRange),
    PaysMoreAlong(Arc<SweepLine>),
}

/// The values that a claim names, and the fraction by which it may miss them.
#[derive(Clone, Copy, Debug)]
pub(super) struct ClaimedRange {
    pub low: f64,
    pub high: f64,
    pub within: f64,
}

/// Matches that differ only in one swept name, and in what is computed from it.
#[derive(Debug)]
pub(super) struct SweepLine {
    pub name: String,
    /// The name's values, rising, each with its match.
    pub matches: Vec<(f64, usize)>,
}

/// Claims as they were read, and the sweep that they are about.
pub(crate) struct DraftClaims<'a> {
    pub claims: &'a [Claim],
    pub axes: &'a [Axis],
    pub params: &'a [Axis],
    /// The axes that are the game's sizes.
    pub sizes: &'a [&'a str],
    pub points: &'a [Env],
    /// A flag has changed which points are played.
    pub sweep_was_changed: bool,
    /// Every match that the file lists is played, so a claim with none is a mistake.
    pub has_every_match: bool,
}

/// Every claim on each of its matches, how many claims have none left to be about, and what is
/// wrong.
pub(crate) fn bind(draft: &DraftClaims<'_>, labels: &[&Label]) -> (Vec<BoundClaim>, usize, Error) {
    let finder = MatchFinder::new(draft, labels);
    let (mut bound, mut skipped, mut problems) = (Vec::new(), 0, Error::default());
    let mut work = 0;
    for (index, claim) in draft.claims.iter().enumerate().filter(|_| !draft.points.is_empty()) {
        work += claim.span.range.len() as u64 * labels.len() as u64;
        if work > limits::CLAIM_WORK {
            let most = grouped(limits::CLAIM_WORK);
            let message = format!("the claims' length in bytes times the matches is over {most}");
            let remedy = "each claim is tried on each match: write fewer, or sweep fewer values";
            problems.add(claim.span.error(message, remedy));
            break;
        }
        if problems.is_full() {
            break;
        }
        for wanted in claim.scope.values.iter().filter(|_| !finder.sweep_was_changed) {
            problems.keep(wanted.check_played(draft.points));
        }
        let before = bound.len();
        if problems.keep(finder.bind(index, claim, &mut bound)).is_none() {
            continue;
        }
        if bound.len() > limits::VERDICTS {
            let message =
                format!("the claims need over {} verdicts", grouped(limits::VERDICTS as u64));
            let remedy = "a claim is judged on each of its matches: narrow it with `player` or \
                          `adversary`, or sweep fewer values";
            problems.add(claim.span.error(message, remedy));
            break;
        }
        let is_idle = bound.len() == before;
        skipped += usize::from(is_idle);
        if is_idle && draft.has_every_match && problems.is_empty() {
            let remedy = "choose players and values that are played together";
            problems.add(claim.span.error("the claim is about no match", remedy));
        }
    }
    (bound, skipped, problems)
}

struct MatchFinder<'a> {
    labels: &'a [&'a Label],
    /// The matches against each adversary at each point of the sweep.
    by_opponent: Vec<Vec<usize>>,
    /// All the names that have values, those that have several, and those among them along which
    /// `Unbounded` is judged unless it names one.
    names: Vec<&'a str>,
    swept: Vec<&'a str>,
    swept_params: Vec<&'a str>,
    sweep_was_changed: bool,
}

impl<'a> MatchFinder<'a> {
    fn new(draft: &DraftClaims<'a>, labels: &'a [&'a Label]) -> Self {
        let mut by_opponent = BTreeMap::<_, Vec<usize>>::new();
        for (index, label) in labels.iter().enumerate() {
            let point: Vec<u64> = label.env.0.iter().map(|(_, value)| value.to_bits()).collect();
            by_opponent.entry((&label.adversary, point)).or_default().push(index);
        }
        let swept = |axes: &'a [Axis]| {
            axes.iter().filter(|axis| axis.is_swept()).map(|axis| axis.name.as_str()).collect()
        };
        // With no parameter swept, a field that results list among the parameters will do, such as
        // B.
        let mut swept_params: Vec<&str> = swept(draft.params);
        if swept_params.is_empty() {
            swept_params = swept(draft.axes);
            swept_params.retain(|name| !draft.sizes.contains(name));
        }
        Self {
            labels,
            by_opponent: by_opponent.into_values().collect(),
            names: draft.axes.iter().map(|axis| axis.name.as_str()).collect(),
            swept: swept(draft.axes),
            swept_params,
            sweep_was_changed: draft.sweep_was_changed,
        }
    }

    /// Adds `claim` to `bound` for each of its matches, and stops early past the limit on verdicts.
    fn bind(&self, index: usize, claim: &Claim, bound: &mut Vec<BoundClaim>) -> Result<()> {
        let shared = Arc::new(claim.clone());
        let on = |subject, criterion, target| BoundClaim {
            index,
            claim: shared.clone(),
            subject,
            criterion,
            target,
        };
        if let Assertion::Unbounded { along } = &claim.assertion
            && let Some(name) = self.growth_axis(along.as_ref(), claim)?
        {
            for line in self.sweep_lines(claim, name)?.into_iter().map(Arc::new) {
                let criterion = || Criterion::GrowsAlong(line.clone());
                bound.extend(line.matches.iter().map(|&(_, one)| on(one, criterion(), None)));
            }
            return Ok(());
        }
        if let Assertion::Anomaly { along } = &claim.assertion {
            let remedy = "name `k` or a parameter that has several values";
            let name = self.growth_axis(Some(along), claim)?;
            let name = name.ok_or_else(|| along.span.error("the rounds are no size", remedy))?;
            for line in self.sweep_lines(claim, name)? {
                let largest = line.matches[line.matches.len() - 1].1;
                bound.push(on(largest, Criterion::PaysMoreAlong(Arc::new(line)), None));
            }
            return Ok(());
        }
        for same_opponent in &self.by_opponent {
            let compared_with = self.compared_with(claim.versus.as_ref(), same_opponent);
            for subject in self.subjects(claim, same_opponent)? {
                let label = self.labels[subject];
                for &versus in &compared_with {
                    bound.push(on(subject, claim.criterion(label, versus)?, claim.target(label)?));
                }
                if bound.len() > limits::VERDICTS {
                    return Ok(());
                }
            }
        }
        Ok(())
    }

    /// Those of the matches against one adversary at one point that `claim` is about.
    fn subjects(&self, claim: &Claim, same_opponent: &[usize]) -> Result<Vec<usize>> {
        let is_subject = |&index: &usize| {
            let label = self.labels[index];
            let is_compared = |other: &Selector| other.covers(None, &label.player);
            claim.scope.covers_sides(label) && !claim.versus.as_ref().is_some_and(is_compared)
        };
        let subjects: Vec<usize> = same_opponent.iter().copied().filter(is_subject).collect();
        let is_in_scope =
            !subjects.is_empty() && claim.scope.covers_point(&self.labels[same_opponent[0]].env)?;
        Ok(if is_in_scope { subjects } else { Vec::new() })
    }

    /// Those of the same matches to compare with. A claim with no `versus` has the one `None`.
    fn compared_with(
        &self,
        versus: Option<&Selector>,
        same_opponent: &[usize],
    ) -> Vec<Option<usize>> {
        let Some(versus) = versus else { return vec![None] };
        let is_compared = |&index: &usize| versus.covers(None, &self.labels[index].player);
        same_opponent.iter().copied().filter(is_compared).map(Some).collect()
    }

    /// The name along which growth is judged, or `None` for the rounds.
    fn growth_axis<'b>(
        &'b self,
        along: Option<&'b Text>,
        claim: &Claim,
    ) -> Result<Option<&'b str>> {
        let Some(along) = along else {
            return match self.swept_params[..] {
                [] => Ok(None),
                [only] => Ok(Some(only)),
                [first, ..] => Err(claim.span.error(
                    "several parameters are swept: along which does it grow?",
                    format!("add `along: \"{first}\"`, or `along: \"rounds\"`"),
                )),
            };
        };
        let known = || self.names.iter().copied().chain(["rounds"]);
        match along.value.as_str() {
            "rounds" => Ok(None),
            name if self.swept.contains(&name) => Ok(Some(name)),
            name if self.names.contains(&name) && self.sweep_was_changed => Ok(Some(name)),
            name if self.names.contains(&name) => Err(along.span.error(
                format!("`{name}` has only one value"),
                "give it a list of three or more, the last about ten times the first",
            )),
            name => Err(along.span.error(
                format!("nothing is swept along {}", quoted(name)),
                format!("{}the choices are {}", did_you_mean(name, known()), listed(known())),
            )),
        }
    }

    /// The matches that `claim` is about, as lines along `name`.
    fn sweep_lines(&self, claim: &Claim, name: &str) -> Result<Vec<SweepLine>> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for same_opponent in &self.by_opponent {
            for subject in self.subjects(claim, same_opponent)? {
                let label = self.labels[subject];
                let others = self.swept.iter().filter(|other| **other != name);
                let others =
                    Vec::from_iter(others.map(|other| label.value(other).map(f64::to_bits)));
                let group = groups.entry((&label.player, &label.adversary, others)).or_default();
                group.extend(label.value(name).map(|value| (value, subject)));
            }
        }
        groups.values_mut().for_each(|group| group.sort_by(|a, b| a.0.total_cmp(&b.0)));
        // A flag that leaves one value has removed what the claim is about.
        let kept = groups.into_values().filter(|group| group.len() > 1 || !self.sweep_was_changed);
        Ok(kept.map(|matches| SweepLine { name: name.to_owned(), matches }).collect())
    }
}

impl Claim {
    /// What it asks of the match `label`.
    fn criterion(&self, label: &Label, versus: Option<usize>) -> Result<Criterion> {
        let range = |relation, formula| -> Result<ClaimedRange> {
            let value = amount(formula, label)?;
            let (low, high) = match relation {
                Relation::Converges => (value, value),
                Relation::AtLeast => (value, f64::INFINITY),
                Relation::AtMost => (0.0, value),
            };
            Ok(ClaimedRange { low, high, within: self.within })
        };
        let optional =
            |cost: &Option<Formula>| cost.as_ref().map(|it| amount(it, label)).transpose();
        Ok(match &self.assertion {
            Assertion::Limit(relation, ratio) => {
                Criterion::Limit { range: range(*relation, ratio)?, versus }
            }
            Assertion::WholeRun(total, relation, bound) => Criterion::WholeRun(
                *total,
                ClaimedRange { within: 0.0, ..range(*relation, bound)? },
            ),
            Assertion::Anomaly { .. } => unreachable!("`Anomaly` is bound along a sweep"),
            Assertion::Beats => {
                Criterion::Beats { versus: versus.expect("`Beats` has a `versus`") }
            }
            Assertion::Unbounded { .. } => Criterion::GrowsWithRounds,
            Assertion::Mean(cost) => Criterion::Mean(range(Relation::Converges, cost)?),
            Assertion::Exact { online, adversary, .. } => {
                Criterion::Exact { online: optional(online)?, adversary: optional(adversary)? }
            }
        })
    }

    /// The ratio that it names for the match `label`, if it names one.
    fn target(&self, label: &Label) -> Result<Option<Box<Target>>> {
        let (
            Assertion::Limit(relation, ratio) | Assertion::WholeRun(Total::Ratio, relation, ratio),
            None,
        ) = (&self.assertion, &self.versus)
        else {
            return Ok(None);
        };
        let (relation, value) = (relation.sign(), amount(ratio, label)?);
        let is_limit = matches!(self.assertion, Assertion::Limit(..));
        Ok(Some(Box::new(Target { relation, formula: ratio.written(), value, is_limit })))
    }
}

/// The value of a cost or ratio in the match `label`.
fn amount(formula: &Formula, label: &Label) -> Result<f64> {
    let value = formula.value(&label.env)?;
    if value < 0.0 {
        let message = format!("the claim names {}", short(value));
        return Err(formula.span.error(message, "costs and ratios are 0 or more"));
    }
    Ok(value)
}
