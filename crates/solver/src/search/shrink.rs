//! Shortens a witness for as long as it keeps its ratio.

use super::cursor::Cursor;
use super::potential::Web;
use crate::certificate::Arena;
use crate::{Fraction, Ratio, Witness};
use hashbrown::HashMap;
use nemesis_engine::paging::Page;

/// How many steps go into trying shorter witnesses.
const EFFORT: usize = 200_000;

/// How hard a witness is to read.
pub(super) fn length(witness: &Witness) -> usize {
    witness.prefix.len() + 3 * witness.cycle.len()
}

/// Tries pieces of the cycle in place of the whole, shortest first, and then less of the prefix.
pub(super) fn shrink(arena: &Arena, web: &Web, witness: Witness, ratio: Ratio) -> Witness {
    let mut judge = Judge { arena, web, effort: 0 };
    let Witness { prefix, cycle } = &witness;
    let twice = cycle.repeat(2);
    let starts = cycle.len().min(12);
    let pieces = (2..cycle.len()).flat_map(|size| (0..starts).map(move |start| (start, size)));
    let pieces = pieces.map(|(start, size)| {
        tidy([prefix, &twice[..start]].concat(), twice[start..start + size].to_vec())
    });
    let best = judge.first(pieces, ratio).unwrap_or(witness);

    judge.effort = 0;
    let cuts =
        (0..best.prefix.len()).map(|size| tidy(best.prefix[..size].to_vec(), best.cycle.clone()));
    judge.first(cuts, ratio).unwrap_or(best)
}

/// The shortest way to write the same endless sequence.
pub(super) fn tidy(mut prefix: Vec<Page>, mut cycle: Vec<Page>) -> Witness {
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

struct Judge<'a> {
    arena: &'a Arena,
    web: &'a Web<'a>,
    effort: usize,
}

impl Judge<'_> {
    /// The first candidate with this ratio, if one comes before the effort is spent.
    fn first(
        &mut self,
        candidates: impl Iterator<Item = Witness>,
        ratio: Ratio,
    ) -> Option<Witness> {
        for candidate in candidates {
            if self.effort > EFFORT {
                break;
            } else if self.ratio(&candidate) == Some(ratio) {
                return Some(candidate);
            }
        }
        None
    }

    fn ratio(&mut self, witness: &Witness) -> Option<Ratio> {
        let mut cursor = Cursor::start(self.arena);
        let (mut online, mut optimum) = (Fraction::from(0), Fraction::from(0));
        let mut seen = HashMap::new();
        while self.effort <= EFFORT {
            for &page in if seen.is_empty() { &witness.prefix } else { &witness.cycle } {
                self.effort += self.arena.pages.div_ceil(8);
                let price = self.web.prices[usize::from(cursor.name(page)?.price)];
                (online, optimum) = (online + price.online, optimum + price.optimum);
            }
            if let Some(then) = seen.insert((cursor.state, cursor.real.clone()), (online, optimum))
            {
                return (online > then.0).then(|| Ratio::of(online - then.0, optimum - then.1));
            }
        }
        None
    }
}
