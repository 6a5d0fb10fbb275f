//! No deterministic player beats k: it faults in every round, and the optimum once in k.

use super::{LOWER_BOUND, ProofInput};
use nemesis_engine::ledger::{Ledger, LedgerWriter, at_most, counted, grouped};

const CLAIMS: [[&str; 2]; 3] = [
    [
        "The player faults in every round.",
        "the adversary knows its cache, and requests a page that is not in it.",
    ],
    [
        "Once k pages are loaded, the optimum's faults are at least k rounds apart.",
        "it evicts the page needed furthest ahead, and of k + 1 pages, the other k − 1 that it \
         held come first.",
    ],
    [
        "So ALG is at least k·OPT, apart from the start: k·OPT ≤ ALG + k².",
        "each fault of the optimum's, but for k to fill its cache, has k of the player's beside \
         it.",
    ],
];

pub(super) fn ledger(input: &ProofInput) -> Ledger {
    let k = input.k();
    let columns = ["phase", "rounds", "faults", "optimum", "least gap"];
    let mut writer = LedgerWriter::new(LOWER_BOUND, &CLAIMS, &columns);
    let (mut last_eviction, mut least_gap) = (None, usize::MAX);

    for (number, phase) in (1..).zip(&input.phases) {
        let mut gaps = Vec::new();
        for index in phase.rounds.clone() {
            writer.check(1, [index], input.record.turns[index].fault, || input.hit_in(index));
            if input.optimum.rounds[index].evicted.is_some()
                && let Some(last) = last_eviction.replace(index)
            {
                gaps.push(index - last);
                writer.check(2, [last, index], index - last >= k, || {
                    let (first, second) = (grouped(last + 1), grouped(index + 1));
                    format!("It faults in rounds {first} and {second}, and k is {k}.")
                });
            }
        }
        let gap = gaps.into_iter().min();
        least_gap = least_gap.min(gap.unwrap_or(usize::MAX));
        writer.row([
            grouped(number),
            phase.span(),
            grouped(input.faults(phase.rounds.clone())),
            grouped(input.optimum_faults(phase.rounds.clone())),
            gap.map(grouped).unwrap_or_default(),
        ]);
    }

    let (online, optimum) = (input.faults(input.rounds()), input.optimum_faults(input.rounds()));
    let rounds = counted(input.rounds().len(), "round");
    writer.sum_up(1, format!("{} in {rounds}.", counted(online, "fault")));
    writer.sum_up(2, format!("The least gap is {}, and k is {k}.", counted(least_gap, "round")));
    let holds = k * optimum <= online + k * k;
    let (optimum, sign, online) = (grouped(optimum), at_most(holds), grouped(online));
    writer.check_once(
        3,
        input.rounds(),
        holds,
        format!("{k}·{optimum} {sign} {online} + {}.", grouped(k * k)),
    );
    writer.close()
}
