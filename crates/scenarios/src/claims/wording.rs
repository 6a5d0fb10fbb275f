//! A claim in words.

use super::bind::{BoundClaim, Criterion};
use super::{Assertion, Total};
use nemesis_engine::Class;
use nemesis_matches::results::Label;
use nemesis_syntax::formula::Formula;
use nemesis_syntax::words::numeral;

impl BoundClaim {
    /// The claim in words before anything is played, among the matches of `labels`.
    pub(crate) fn stated(&self, labels: &[&Label]) -> String {
        let other = match self.criterion {
            Criterion::Beats { versus } | Criterion::Limit { versus: Some(versus), .. } => {
                Some(labels[versus].player.as_str())
            }
            _ => None,
        };
        let label = labels[self.subject];
        self.worded(label, other, |formula| formula.with_value(&label.env))
    }

    /// Whether it is about all values of `name` together.
    pub(crate) fn spans(&self, name: &str) -> bool {
        matches!(&self.criterion, Criterion::GrowsAlong(line) | Criterion::PaysMoreAlong(line) if line.name == name)
    }

    /// The claim on the match `label`, with each formula as `show` writes it. `other` is the
    /// player that it compares with.
    pub(super) fn worded(
        &self,
        label: &Label,
        other: Option<&str>,
        show: impl Fn(&Formula) -> String,
    ) -> String {
        match &self.claim.assertion {
            Assertion::Limit(relation, ratio) => {
                let times = other.map(|other| format!(" times {other}")).unwrap_or_default();
                format!("{} {}{times}", relation.words(), show(ratio))
            }
            Assertion::Beats => format!("beats {}", other.unwrap_or_default()),
            Assertion::Unbounded { .. } => self.growth_worded(),
            Assertion::Mean(cost) => format!("expected cost {}", show(cost)),
            Assertion::WholeRun(total, relation, bound) => {
                let verb = if *total == Total::Cost { "pays" } else { "ends with a ratio of" };
                format!("{verb} {} {}", relation.words(), show(bound))
            }
            Assertion::Anomaly { along } => format!("pays more at a larger {}", along.value),
            Assertion::Exact { noun, online, adversary } => {
                let payer =
                    if label.class == Class::AdaptiveOnline { "adversary" } else { "optimum" };
                let part = |who: &str, cost: &Option<Formula>| {
                    cost.as_ref().map(|cost| format!("{who} exactly {}", show(cost)))
                };
                let parts = [part(noun, online), part(payer, adversary)];
                parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
            }
        }
    }

    /// No run shows more than growth over what it has played, so the words say no more.
    fn growth_worded(&self) -> String {
        let Criterion::GrowsAlong(line) = &self.criterion else {
            return "keeps growing over the rounds played".into();
        };
        let [first, last] = [0, line.matches.len() - 1].map(|end| numeral(line.matches[end].0));
        format!("keeps growing along {}, from {first} to {last}", line.name)
    }
}
