//! Shortens a worst sequence, a prefix and a repeated cycle, for as long as it keeps its ratio.

use super::explorer::Explorer;
use super::position::Position;
use crate::paging::solve::states::{PageAction, Payer, Witness, exact};
use hashbrown::HashMap;
use nemesis_engine::paging::Page;
use nemesis_solver::{Fraction, Ratio, whole};

/// How many steps go into trying shorter witnesses.
const EFFORT: usize = 200_000;

/// How hard a witness is to read.
pub(super) fn length(witness: &Witness) -> usize {
    witness.prefix.len() + 3 * witness.cycle.len()
}

/// Tries pieces of the cycle in place of the whole, shortest first, and then less of the prefix.
pub(super) fn shrink(explorer: &Explorer, witness: Witness, ratio: &Ratio) -> Witness {
    let mut meter = RatioMeter { explorer, effort: 0 };
    let Witness { prefix, cycle } = &witness;
    let twice = cycle.repeat(2);
    let starts = cycle.len().min(12);
    let pieces = (2..cycle.len()).flat_map(|size| (0..starts).map(move |start| (start, size)));
    let pieces = pieces.map(|(start, size)| {
        simplified([prefix, &twice[..start]].concat(), twice[start..start + size].to_vec())
    });
    let best = meter.first(pieces, ratio).unwrap_or(witness);

    meter.effort = 0;
    let cuts = (0..best.prefix.len())
        .map(|size| simplified(best.prefix[..size].to_vec(), best.cycle.clone()));
    meter.first(cuts, ratio).unwrap_or(best)
}

/// The shortest way to write the same endless sequence.
pub(super) fn simplified(mut prefix: Vec<Page>, mut cycle: Vec<Page>) -> Witness {
    let size = cycle.len();
    let repeats =
        |&period: &usize| size.is_multiple_of(period) && cycle[period..] == cycle[..size - period];
    cycle.truncate((1..size).find(repeats).unwrap_or(size));
    while prefix.pop_if(|last| cycle.last() == Some(last)).is_some() {
        cycle.rotate_right(1);
    }
    Witness { prefix, cycle }
}

/// Numbers the pages in the order of their first requests.
pub(super) fn renumber(witness: &mut Witness) {
    let mut numbers = HashMap::new();
    for page in witness.prefix.iter_mut().chain(&mut witness.cycle) {
        let next = Page(numbers.len() as u32 + 1);
        *page = *numbers.entry(*page).or_insert(next);
    }
}

struct RatioMeter<'a> {
    explorer: &'a Explorer,
    effort: usize,
}

impl RatioMeter<'_> {
    /// The first candidate with this ratio, if one comes before the effort is spent.
    fn first(
        &mut self,
        candidates: impl Iterator<Item = Witness>,
        ratio: &Ratio,
    ) -> Option<Witness> {
        for candidate in candidates {
            if self.effort > EFFORT {
                break;
            } else if self.ratio(&candidate).as_ref() == Some(ratio) {
                return Some(candidate);
            }
        }
        None
    }

    /// The ratio of `witness` in the long run. An adversary's own cache has no rule for requests
    /// that it did not choose, so the optimum pays in its place.
    fn ratio(&mut self, witness: &Witness) -> Option<Ratio> {
        let Explorer { rules, .. } = self.explorer;
        let payer = if rules.payer == Payer::OwnCache { Payer::WorkFunction } else { rules.payer };
        let mut position = Position::start(self.explorer);
        let (mut costs, mut optimum, mut seen) = (Vec::new(), 0, HashMap::new());
        while self.effort <= EFFORT {
            for &page in if seen.is_empty() { &witness.prefix } else { &witness.cycle } {
                self.effort += rules.pages().div_ceil(8);
                let action = PageAction { page: position.name(page)?, victim: None };
                let (cost, pays) = position.take(self.explorer, payer, action)?;
                costs.extend((*cost.numer() > 0).then_some(cost));
                optimum += u32::from(pays);
            }
            if let Some(then) = seen.insert(position.clone(), (costs.len(), optimum)) {
                let online: Fraction = costs[then.0..].iter().copied().map(exact).sum();
                return (costs.len() > then.0)
                    .then(|| Ratio::of(&online, &whole(optimum - then.1)));
            }
        }
        None
    }
}
