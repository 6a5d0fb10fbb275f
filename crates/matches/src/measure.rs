//! From the totals of a match's trials to its outcome, and to the evidence for its claims.

use crate::expectation::ExactCosts;
use crate::results::{Limit, Outcome};
use crate::totals::Totals;
use crate::{Ending, Evidence, Match, Measured, Rules, SequenceLength};
use nemesis_engine::stats::{Estimate, Growth, Interval, NoLimit, Spread};
use nemesis_syntax::words::{counted, grouped};

/// The confidence of the interval that is printed beside a limit.
const PRINTED_CONFIDENCE: f64 = 0.95;

/// A match whose trials have all been played.
struct FinishedMatch<'a, R: Rules> {
    of: &'a Match<R>,
    totals: Totals,
    exact: Option<ExactCosts>,
}

/// The ratio that claims are about, as it is printed and as it is judged; or why there is none.
type Ratio = Result<(Limit, Interval), String>;

pub(crate) fn measured<R: Rules>(
    of: &Match<R>,
    mut totals: Totals,
    exact: Option<ExactCosts>,
) -> Measured {
    let admitted = R::admit_limit(of, &mut totals.tally);
    let played = FinishedMatch { of, totals, exact };
    let (totals, tally) = (&played.totals, &played.totals.tally);
    let ratio = admitted.and_then(|()| match R::TERMS.is_strict {
        true => played.strict_ratio(),
        false => played.long_run_ratio(),
    });
    // Where the optimum is found in hindsight, the report shows the bounds on the ratio instead.
    let shown = Some(&ratio).filter(|_| R::HINDSIGHT.is_none());
    let mut outcome = Outcome {
        label: of.label.clone(),
        items: of.rules.items(),
        trials: of.trials,
        series: totals.series(),
        limit: shown.and_then(|ratio| Some(ratio.as_ref().ok()?.0)),
        why_no_limit: shown.and_then(|ratio| ratio.clone().err()),
        is_random: totals.is_random(),
        free_rounds: None,
        expectation: played.exact.as_ref().map(|exact| exact.online.clone()),
        claims: Vec::new(),
        notes: of.rules.notes_on_reading(),
    };
    outcome.notes.extend(of.solved_opponent().iter().flat_map(|opponent| opponent.notes.clone()));
    R::annotate(of, tally, &mut outcome);
    outcome.notes.extend(played.notes(&outcome));
    let evidence = Evidence {
        limit: ratio.map(|(_, judged)| judged),
        raise: played.what_to_raise(),
        online: tally.online,
        adversary: (!totals.is_bounded).then_some(totals.adversary[1]),
        expected_cost: played.expected_cost(),
        expected_adversary_cost: played.expected_adversary_cost(),
        has_shared_requests: of.opponent.is_blind(),
        ending: played.ending(),
        was_stopped_by_rounds: totals.stopped_by_rounds > 0,
        growth: played.growth(),
        good_ratio: of.rules.good_ratio(),
    };
    Measured { outcome, evidence }
}

impl<R: Rules> FinishedMatch<'_, R> {
    fn growth(&self) -> Growth {
        match self.totals.done_paying {
            _ if R::HINDSIGHT.is_some() => Growth::Unclear,
            // In a strict game one coin may decide all, so the trials do not show how the expectation grows.
            _ if R::TERMS.is_strict && self.totals.is_random() => Growth::Unclear,
            0 => self.totals.tally.growth(),
            all if all == self.totals.trials => Growth::Stopped,
            _ => Growth::Unclear,
        }
    }

    fn ending(&self) -> Ending {
        let is_growing = self.growth() == Growth::Growing;
        match self.of.opponent.length {
            _ if self.totals.stopped_by_rounds == 0 => Ending::Whole,
            _ if self.totals.would_end_later => Ending::CutShort,
            // It waits for a move that never comes, such as the purchase of a player that only
            // rents.
            SequenceLength::Finite if R::TERMS.is_strict && is_growing => Ending::Endless,
            SequenceLength::Exactly(_) | SequenceLength::Finite => Ending::CutShort,
            // With a strict ratio and no end of the adversary's own, `rounds` defines the game.
            SequenceLength::Endless if R::TERMS.is_strict && !is_growing => Ending::Whole,
            SequenceLength::Endless => Ending::Endless,
        }
    }

    fn what_to_lengthen(&self) -> &'static str {
        if self.totals.stopped_by_rounds > 0 { "`rounds`" } else { "the length of the sequence" }
    }

    fn what_to_raise(&self) -> &'static str {
        let is_sampled = self.totals.is_random() && self.exact.is_none();
        match R::TERMS.is_strict {
            true if is_sampled && self.ending() != Ending::CutShort => "`trials`",
            true if self.totals.is_bounded => {
                "`within`, or make fewer requests so that the optimum is exact"
            }
            false if self.totals.stopped_by_rounds > 0 => "`rounds` or `trials`",
            _ => self.what_to_lengthen(),
        }
    }

    /// The limit of a ratio that allows an additive constant.
    fn long_run_ratio(&self) -> Ratio {
        let raise = self.what_to_lengthen();
        let estimate = self.totals.tally.limit().map_err(|why| match why {
            NoLimit::TooShort
                if self.ending() == Ending::Whole && self.growth() == Growth::Stopped =>
            {
                "the player has stopped paying, so there is no limit: claim its exact `Cost`".into()
            }
            NoLimit::TooShort => {
                format!("the adversary pays too little to show a limit: raise {raise}")
            }
            NoLimit::Erratic => format!("the ratio swings too much to show a limit: raise {raise}"),
            NoLimit::Drifting => format!("the ratio is still drifting: raise {raise}"),
        })?;
        Ok(estimated(estimate, estimate))
    }

    /// The ratio of the expected costs of whole games.
    fn strict_ratio(&self) -> Ratio {
        let Self { totals, exact, .. } = self;
        let (online, adversary) = match exact {
            Some(exact) => (exact.online.value(), exact.adversary),
            None => (totals.tally.online.mean(), totals.mean_adversary_cost()),
        };
        let why_none = match self.ending() {
            Ending::CutShort => {
                "the game is cut short, and the whole may have another ratio: raise `rounds`"
            }
            _ if adversary.high == 0.0 => "the adversary pays nothing, so there is no ratio",
            Ending::Endless => {
                "the ratio is still growing when `rounds` ends the game, so it has no limit"
            }
            Ending::Whole if exact.is_some() || !totals.is_random() => {
                let ratio = Interval::point(online).over(adversary);
                return Ok((
                    Limit { estimate: ratio.low, low: ratio.low, high: ratio.high },
                    ratio,
                ));
            }
            Ending::Whole => match totals.ratios.map(|sums| sums.estimate()) {
                [Some(over_low), Some(over_high)] => {
                    let unseen = self.unseen_difference(&totals.tally.online) / adversary.high;
                    return Ok(estimated(
                        over_high.allowing_unseen(unseen),
                        over_low.allowing_unseen(unseen),
                    ));
                }
                _ => Evidence::ONE_TOSS,
            },
        };
        Err(why_none.into())
    }

    fn expected_cost(&self) -> Option<Interval> {
        match &self.exact {
            Some(exact) => Some(Interval::point(exact.online.value())),
            None => self.expected(&self.totals.tally.online, self.totals.is_random()),
        }
    }

    fn expected_adversary_cost(&self) -> Option<Interval> {
        let Self { of, totals, exact } = self;
        let is_blind = of.solved_opponent().is_ok_and(|opponent| opponent.is_blind());
        let is_random = totals.adversary_drew_coins || totals.player_drew_coins && !is_blind;
        let sampled = || self.expected(&totals.adversary[1], is_random);
        exact.as_ref().map(|exact| exact.adversary).or_else(sampled)
    }

    /// Where the expectation of a `cost` lies, as far as the trials show. One toss shows nothing.
    fn expected(&self, cost: &Spread, is_random: bool) -> Option<Interval> {
        if !is_random {
            return Some(Interval::point(cost.mean()));
        }
        Some(
            cost.estimate()?
                .allowing_unseen(self.unseen_difference(cost))
                .interval(Evidence::CONFIDENCE),
        )
    }

    /// By how much a trial that was too rare to be seen may differ in `cost`. Trials that differ
    /// show their own spread, and one more move is allowed for. Trials that all agree show none, so
    /// then the unseen one may pay the most in every round.
    fn unseen_difference(&self, cost: &Spread) -> f64 {
        let rounds = self.totals.tally.rounds.most;
        let one_move = self.of.rules.largest_move_cost();
        match cost.least == cost.most {
            true => rounds * one_move.unwrap_or(cost.most),
            false => one_move.unwrap_or(cost.most / rounds),
        }
    }

    fn notes(&self, outcome: &Outcome) -> Vec<String> {
        let Self { of, totals, .. } = self;
        let (least, most) = (totals.tally.rounds.least as u64, totals.tally.rounds.most as u64);
        let (stopped, is_strict) = (totals.stopped_by_rounds, R::TERMS.is_strict);
        let is_script = of.named_adversary.script.is_some();
        let mut notes = totals.notes.clone();
        if is_strict {
            notes.extend(outcome.why_no_limit.clone());
        } else if outcome.limit.is_some() && totals.tally.is_widened() {
            notes.push("the ratio seems to drift, so the limit's interval is widened".into());
        }
        match of.opponent.length {
            SequenceLength::Exactly(length) if stopped > 0 => {
                notes.push(format!(
                    "`rounds` cuts the sequence of {} requests short",
                    grouped(length)
                ));
            }
            _ if 0 < stopped && stopped < totals.trials => {
                notes.push(format!(
                    "`rounds` ends {stopped} of the trials, and the adversary the others"
                ));
            }
            _ if is_script && is_strict && stopped > 0 => {
                notes.push(format!(
                    "the script is stopped after {}; `rounds` sets how many",
                    counted(most, "round")
                ));
            }
            _ if is_script && !is_strict && stopped == 0 && least == most => {
                notes.push(format!(
                    "the script returned nothing in round {}, and so ended the game",
                    grouped(most + 1)
                ));
            }
            _ => {}
        }
        if least < most && is_strict {
            notes.push("where the trials differ in length, the rounds shown are their mean".into());
        } else if least < most {
            let [least, most] = [least, most].map(grouped);
            notes.push(format!("the trials last from {least} to {most} rounds; the mean is shown"));
        }
        notes
    }
}

/// A ratio that lies between two estimates, which are the same if the optimum is exact.
fn estimated(lower: Estimate, upper: Estimate) -> (Limit, Interval) {
    let interval = |confidence| Interval {
        low: lower.interval(confidence).low,
        high: upper.interval(confidence).high,
    };
    let Interval { low, high } = interval(PRINTED_CONFIDENCE);
    (Limit { estimate: lower.value, low, high }, interval(Evidence::CONFIDENCE))
}
