//! An adaptive-online adversary forces k: it is one of k caches that together pay 1 a round.

use super::{K_CACHES, ProofInput};
use nemesis_engine::ledger::{Ledger, LedgerWriter, at_most, counted, decimal, grouped};

const CLAIMS: [[&str; 2]; 3] = [
    [
        "The player faults in every round, whatever its coins do.",
        "the adversary sees how they fell, and requests a page that the player lacks.",
    ],
    [
        "After their first eviction, the adversary's k caches together pay 1 a round.",
        "each lacks a different page, so just one faults. It evicts the previous request, which \
         no other lacks.",
    ],
    [
        "The adversary is one of them by lot, and pays their mean: k·ADV ≤ ALG + k².",
        "the k together pay what the player does, apart from k² to fill them.",
    ],
];

/// The record has the mean of the k caches, so their sum comes back with a rounding error.
const ROUNDING: f64 = 1e-6;

pub(super) fn ledger(input: &ProofInput) -> Ledger {
    let (k, turns) = (input.k(), &input.record.turns);
    let columns = ["phase", "rounds", "faults", "all k caches", "their mean"];
    let mut writer = LedgerWriter::new(K_CACHES, &CLAIMS, &columns);
    let mean_before = |index: usize| index.checked_sub(1).map_or(0.0, |last| turns[last].adversary);
    // The caches fill up as one, and must first evict on the request that ends phase 1.
    let first_eviction = input.phases[0].rounds.end;

    for (number, phase) in (1..).zip(&input.phases) {
        for index in phase.rounds.clone() {
            writer.check(1, [index], turns[index].fault, || input.hit_in(index));
            if index > first_eviction {
                let together = (turns[index].adversary - mean_before(index)) * k as f64;
                writer.check(2, [index], (together - 1.0).abs() < ROUNDING, || {
                    format!("In round {} they pay {}.", grouped(index + 1), decimal(together))
                });
            }
        }
        let mean = mean_before(phase.rounds.end) - mean_before(phase.rounds.start);
        let faults = grouped(input.faults(phase.rounds.clone()));
        writer.row([
            grouped(number),
            phase.span(),
            faults,
            decimal(mean * k as f64),
            decimal(mean),
        ]);
    }

    let (online, mean) = (input.faults(input.rounds()), mean_before(turns.len()));
    writer.sum_up(1, format!("{} in {}.", counted(online, "fault"), counted(turns.len(), "round")));
    let later = counted(turns.len().saturating_sub(first_eviction + 1), "round");
    writer
        .sum_up(2, format!("They do in the {later} after round {}.", grouped(first_eviction + 1)));
    let holds = k as f64 * mean <= (online + k * k) as f64 + ROUNDING;
    let (mean, sign, online) = (decimal(mean), at_most(holds), grouped(online));
    writer.check_once(
        3,
        input.rounds(),
        holds,
        format!("{k}·{mean} {sign} {online} + {}.", grouped(k * k)),
    );
    writer.close()
}
