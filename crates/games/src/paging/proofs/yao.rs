//! No player beats H_k (Yao's principle): on uniform requests for k + 1 pages, a phase costs any
//! player H_k on average, and the optimum 1.
//!
//! The phases are independent trials. How far a mean may be from the proof's value follows from the
//! variance that uniform requests have. The measured variance is not used, since it would widen the
//! tolerance for a run that is noisy because it is not uniform.

use super::{ProofInput, YAO};
use nemesis_engine::ledger::{Ledger, LedgerWriter, counted, decimal, grouped};
use nemesis_engine::paging::harmonic;

const CLAIMS: [[&str; 2]; 4] = [
    [
        "A phase ends just before the last of k + 1 pages comes up: (k + 1)·H_k rounds on average.",
        "with j pages still to come, the next of them takes (k + 1)/j rounds, and j runs from k \
         down to 1.",
    ],
    [
        "The player lacks a page, so on average it faults at least H_k times a phase.",
        "each request is for that page with probability 1/(k + 1), whatever the player has done.",
    ],
    [
        "The optimum faults once in each phase after the first.",
        "it evicts the one page that the phase does not request.",
    ],
    [
        "So no player beats H_k = 1 + 1/2 + … + 1/k, which is about ln k.",
        "a player with coins is a random choice among deterministic ones, and lines 2 and 3 hold \
         for each of those (Yao's principle).",
    ],
];

/// With fewer full phases than this, a mean says too little.
const FEWEST_PHASES: usize = 30;

/// The tolerance of a mean. Chance takes it further than this less than once in 10,000 runs.
const STANDARD_ERRORS: f64 = 4.5;

pub(super) fn ledger(input: &ProofInput) -> Ledger {
    let columns = ["phase", "length", "mean length", "faults", "mean faults", "optimum"];
    let mut writer = LedgerWriter::new(YAO, &CLAIMS, &columns);
    let (mut trials, mut rounds, mut faults, mut optimum_in_all) = (0, 0, 0, 0);

    for (number, phase) in (1..).zip(&input.phases).skip(1).filter(|(_, phase)| phase.full) {
        let (length, paid) = (phase.rounds.len(), input.faults(phase.rounds.clone()));
        let optimum = input.optimum_faults(phase.rounds.clone());
        (trials, rounds, faults) = (trials + 1, rounds + length, faults + paid);
        optimum_in_all += optimum;
        writer.highlight(4, phase.rounds.clone());
        writer.highlight(1, phase.rounds.clone());
        writer.highlight(2, input.faulting(phase.rounds.clone()));
        writer.check(
            3,
            phase.rounds.clone().filter(|&index| optimum != 1 || input.optimum.rounds[index].fault),
            optimum == 1,
            || format!("It has {} in phase {number}.", counted(optimum, "fault")),
        );
        let mean = |sum: usize| decimal(sum as f64 / trials as f64);
        let (number, length, paid) = (grouped(number), grouped(length), grouped(paid));
        writer.row([number, length, mean(rounds), paid, mean(faults), grouped(optimum)]);
    }
    let phases = counted(trials, "full phase");
    writer.sum_up(3, format!("It does in every full phase ({} checked).", grouped(trials)));
    writer.note("Phase 1 is left out, as its faults are cold. Each later phase is a fresh trial.");

    if trials < FEWEST_PHASES {
        let reason = format!("A mean needs {FEWEST_PHASES} full phases, and there are {trials}.");
        writer.leave_untested(1, format!("{reason} A smaller k has shorter phases."));
        writer.leave_untested(2, &reason);
        writer.leave_untested(4, reason);
        return writer.close();
    }
    let (k, trials) = (input.k(), trials as f64);
    let (pages, h_k) = (k as f64 + 1.0, harmonic(k as u64));
    let length_deviation = length_variance(k).sqrt();
    // Faults vary with the phase's length, and around 1/(k + 1) of that length.
    let fault_deviation = length_deviation / pages + (h_k * k as f64 / pages).sqrt();

    let (mean, tolerance) =
        (rounds as f64 / trials, STANDARD_ERRORS * length_deviation / trials.sqrt());
    let holds = (mean - pages * h_k).abs() <= tolerance;
    let (mean, expected, tolerance) = (decimal(mean), decimal(pages * h_k), decimal(tolerance));
    let evidence =
        format!("The mean of {phases} is {mean}; chance allows {expected} ± {tolerance}.");
    writer.settle(1, holds, evidence);

    let (mean, tolerance) =
        (faults as f64 / trials, STANDARD_ERRORS * fault_deviation / trials.sqrt());
    let ratio = faults as f64 / optimum_in_all as f64;
    let [found, expected, less] = [ratio, h_k, tolerance].map(decimal);
    let evidence =
        format!("The ratio is {found}; H_k is {expected}, and chance allows {less} less.");
    writer.settle(4, ratio >= h_k - tolerance, evidence);

    let holds = mean >= h_k - tolerance;
    let (mean, expected, tolerance) = (decimal(mean), decimal(h_k), decimal(tolerance));
    let evidence =
        format!("The mean is {mean}; H_k is {expected}, and chance allows {tolerance} less.");
    writer.settle(2, holds, evidence);
    writer.close()
}

/// A phase's length is a sum of geometric waits, with 1 to k of the k + 1 pages still to come.
fn length_variance(k: usize) -> f64 {
    let chances = (1..=k).map(|unseen| unseen as f64 / (k + 1) as f64);
    chances.map(|chance| (1.0 - chance) / (chance * chance)).sum()
}
