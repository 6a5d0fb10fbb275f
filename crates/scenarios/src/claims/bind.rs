//! Ties each claim to its matches, and works out its formulas, before anything is played.

use super::{Claim, Relation, Test};
use crate::draft::Draft;
use crate::formula::Formula;
use crate::results::{Label, Target};
use crate::text::words::{did_you_mean, listed, quoted, short};
use crate::text::{Error, Result, Text};
use nemesis_engine::Class;
use std::collections::BTreeMap;

/// One claim about one match.
#[derive(Clone, Debug)]
pub struct Bound {
    /// The claim's position in `expect`, and the match's in the scenario.
    pub claim: usize,
    pub subject: usize,
    pub(super) question: Question,
    pub(super) text: String,
    pub(super) general: String,
    pub target: Option<Target>,
}

#[derive(Clone, Debug)]
pub(super) enum Question {
    /// Whether the limit, or the limit over that of the match `versus`, is in the band.
    Limit {
        band: Band,
        versus: Option<usize>,
    },
    Beats(usize),
    GrowsWithRounds,
    /// The matches along the parameter, with its values, in rising order.
    GrowsAlong(String, std::sync::Arc<[(f64, usize)]>),
    Exact {
        online: Option<f64>,
        adversary: Option<f64>,
    },
    Mean(Band),
}

/// The values that a claim names, and the fraction by which it may miss them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Band {
    pub low: f64,
    pub high: f64,
    pub within: f64,
}

/// Every claim of `draft` on each of its matches, and how many claims have none left to be about.
pub fn bind(draft: &mut Draft<'_>, labels: &[&Label]) -> (Vec<Bound>, usize) {
    let points = &draft.points;
    let swept = draft.axes.iter().filter(|axis| axis.is_swept());
    let swept: Vec<&str> = swept.map(|axis| axis.name.as_str()).collect();
    let names: Vec<&str> = draft.axes.iter().map(|axis| axis.name.as_str()).collect();
    let binder =
        Binder { labels, swept: &swept, names: &names, changed: draft.sweep_was_changed() };
    let (mut bound, mut skipped, mut problems) = (Vec::new(), 0, Error::default());
    for (index, claim) in draft.claims.iter().enumerate().filter(|_| !points.is_empty()) {
        for axis in claim.scope.values.iter().filter(|_| !binder.changed) {
            problems.keep(axis.check_played(points));
        }
        let Some(more) = problems.keep(binder.bind(index, claim)) else { continue };
        skipped += usize::from(more.is_empty());
        if more.is_empty() && draft.is_whole_and_unchanged() && problems.is_empty() {
            let remedy = "choose players and values that are played together";
            problems.add(claim.span.error("the claim is about no match", remedy));
        }
        bound.extend(more);
    }
    draft.problems.add(problems);
    (bound, skipped)
}

/// How a formula is put into a claim's wording.
type Show<'a> = &'a dyn Fn(&Formula) -> String;

struct Binder<'a> {
    labels: &'a [&'a Label],
    swept: &'a [&'a str],
    names: &'a [&'a str],
    changed: bool,
}

impl Binder<'_> {
    fn bind(&self, index: usize, claim: &Claim) -> Result<Vec<Bound>> {
        let mut subjects = Vec::new();
        for (subject, label) in self.labels.iter().enumerate() {
            let is_rival =
                claim.versus.as_ref().is_some_and(|side| side.covers(None, &label.player));
            if !is_rival && claim.scope.covers(label)? {
                subjects.push(subject);
            }
        }
        let bound = |subject, (question, text, general, target)| Bound {
            claim: index,
            subject,
            question,
            text,
            general,
            target,
        };
        if let Test::Unbounded { along } = &claim.test
            && let Some(name) = self.along(along.as_ref(), claim)?
        {
            let of_line = |line: Vec<(f64, usize)>| {
                // No run shows more than growth over the values that it has, so they are named.
                let [first, last] = [line[0].0, line[line.len() - 1].0].map(short);
                let text = format!("grows without bound along {name}, seen from {first} to {last}");
                let question = Question::GrowsAlong(name.to_owned(), line.as_slice().into());
                let asked = (question, text.clone(), text, None);
                line.into_iter().map(move |(_, subject)| bound(subject, asked.clone()))
            };
            return Ok(self.lines(&subjects, name).into_iter().flat_map(of_line).collect());
        }
        let mut all = Vec::new();
        for subject in subjects {
            for versus in self.rivals(claim, subject) {
                all.push(bound(subject, self.ask(claim, self.labels[subject], versus)?));
            }
        }
        Ok(all)
    }

    /// The matches to compare `subject` with. A claim with no `versus` has the one `None`.
    fn rivals(&self, claim: &Claim, subject: usize) -> Vec<Option<usize>> {
        let Some(side) = &claim.versus else { return vec![None] };
        let own = self.labels[subject];
        let is_rival = |other: &Label| {
            side.covers(None, &other.player)
                && other.env == own.env
                && other.adversary == own.adversary
        };
        (0..self.labels.len()).filter(|&other| is_rival(self.labels[other])).map(Some).collect()
    }

    /// The question, its wording for this match and in general, and the ratio that it names.
    fn ask(
        &self,
        claim: &Claim,
        label: &Label,
        versus: Option<usize>,
    ) -> Result<(Question, String, String, Option<Target>)> {
        let rival = versus.map(|versus| &self.labels[versus].player);
        let value = |formula: &Formula| match formula.value(&label.env)? {
            value if value >= 0.0 => Ok(value),
            value => Err(formula.span.error(
                format!("the claim names {}", short(value)),
                "costs and ratios are 0 or more",
            )),
        };
        let band = |low, high| Band { low, high, within: claim.within };
        let worded = |words: &dyn Fn(Show<'_>) -> String| {
            (words(&|formula| formula.with_value(&label.env)), words(&Formula::written))
        };
        let (question, (text, general), target) = match &claim.test {
            Test::Limit(relation, formula) => {
                let value = value(formula)?;
                let (words, relation, band) = match relation {
                    Relation::Converges => ("converges to", "", band(value, value)),
                    Relation::AtLeast => ("at least", "≥", band(value, f64::INFINITY)),
                    Relation::AtMost => ("at most", "≤", band(0.0, value)),
                };
                let times = rival.map(|rival| format!(" times {rival}")).unwrap_or_default();
                let target = versus.is_none().then(|| Target {
                    relation,
                    formula: formula.written(),
                    value,
                });
                (
                    Question::Limit { band, versus },
                    worded(&|show| format!("{words} {}{times}", show(formula))),
                    target,
                )
            }
            Test::Beats => {
                let (versus, rival) = versus.zip(rival).expect("`Beats` requires `versus`");
                (Question::Beats(versus), worded(&|_| format!("beats {rival}")), None)
            }
            Test::Unbounded { .. } => {
                (Question::GrowsWithRounds, worded(&|_| "grows without bound".into()), None)
            }
            Test::Mean(formula) => {
                let mean = value(formula)?;
                (
                    Question::Mean(band(mean, mean)),
                    worded(&|show| format!("expected cost {}", show(formula))),
                    None,
                )
            }
            Test::Exact { noun, online, adversary } => {
                let rival =
                    if label.class == Class::AdaptiveOnline { "adversary" } else { "optimum" };
                let words = worded(&|show| {
                    let online = online.iter().map(|cost| format!("{noun} exactly {}", show(cost)));
                    let adversary =
                        adversary.iter().map(|cost| format!("{rival} exactly {}", show(cost)));
                    online.chain(adversary).collect::<Vec<_>>().join(", ")
                });
                let [online, adversary] =
                    [online, adversary].map(|cost| cost.as_ref().map(value).transpose());
                (Question::Exact { online: online?, adversary: adversary? }, words, None)
            }
        };
        Ok((question, text, general, target))
    }

    /// The name along which growth is judged, or `None` for the rounds.
    fn along<'b>(&'b self, along: Option<&'b Text>, claim: &Claim) -> Result<Option<&'b str>> {
        let Some(along) = along else {
            let params = self.swept.iter().filter(|name| !matches!(**name, "k" | "h"));
            return match params.collect::<Vec<_>>()[..] {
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
            name if self.names.contains(&name) && self.changed => Ok(Some(name)),
            name if self.names.contains(&name) => Err(along
                .span
                .error(format!("`{name}` has only one value"), "give it a list of three or more")),
            name => Err(along.span.error(
                format!("nothing is swept along {}", quoted(name)),
                format!("{}the choices are {}", did_you_mean(name, known()), listed(known())),
            )),
        }
    }

    /// The subjects in groups that differ only in `name`, and in what is computed from it.
    fn lines(&self, subjects: &[usize], name: &str) -> Vec<Vec<(f64, usize)>> {
        let mut lines = BTreeMap::<_, Vec<_>>::new();
        for &subject in subjects {
            let label = self.labels[subject];
            let others = self.swept.iter().filter(|other| **other != name);
            let others: Vec<_> = others.map(|other| label.value(other).map(f64::to_bits)).collect();
            let line = lines.entry((&label.player, &label.adversary, others)).or_default();
            line.extend(label.value(name).map(|value| (value, subject)));
        }
        lines.values_mut().for_each(|line| line.sort_by(|a, b| a.0.total_cmp(&b.0)));
        // A flag that leaves one value has removed what the claim is about.
        lines.into_values().filter(|line| line.len() > 1 || !self.changed).collect()
    }
}
