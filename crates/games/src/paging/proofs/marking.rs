//! Random marking is 2H_k-competitive: a phase with m new pages costs it at most m·H_k on average,
//! and costs the optimum m/2, amortized by a potential.

use super::{MARKING, Phase, ProofInput, phases};
use nemesis_engine::Foul;
use nemesis_engine::ledger::{Ledger, LedgerWriter, at_most, counted, decimal, grouped};
use nemesis_engine::paging::{Basis, Chances, Page, PageSet, harmonic};

const CLAIMS: [[&str; 2]; 6] = [
    [
        "The requests do not depend on the player's coins.",
        "an oblivious adversary fixes them without seeing a coin or a move.",
    ],
    [
        "Phase i has m new pages, and the optimum enters it with Φ(i−1) pages that phase i − 1 \
         did not request. So it faults at least m − Φ(i−1) times.",
        "it must load each new page that it does not hold already, and it holds at most Φ(i−1) \
         of them.",
    ],
    [
        "It ends a full phase with Φ(i) pages that the phase did not request, so it also faults \
         at least Φ(i) times.",
        "the phase requests k pages, and Φ(i) of its slots hold others, so it has evicted that \
         many of the k, each on a fault.",
    ],
    [
        "The j-th old page of a phase faults with probability at most m/(k − j + 1).",
        "at most m of the k − j + 1 unmarked old pages are out of the cache, and the lot treats \
         them alike.",
    ],
    [
        "So the player's expected faults in a phase are at most m·H_k.",
        "the m new pages cost m, and the old ones at most m/k + m/(k − 1) + … + m/(m + 1).",
    ],
    [
        "In the sum the Φ cancel, and E[ALG] ≤ 2H_k·OPT.",
        "the mean of lines 2 and 3 is (m − Φ(i−1) + Φ(i))/2, so the optimum pays at \
         least half the sum of the m.",
    ],
];

/// The ledger ends where the probabilities have taken this much work.
const MOST_EFFORT: u64 = 20_000_000;

/// A chance that is estimated from copies of the player has a sampling error. A line allows for so
/// much error that, by Bernstein's inequality, more has a probability of only e^−20.
const LOG_ODDS_OF_FALSE_ALARM: f64 = 20.0;
const ROUNDING: f64 = 1e-9;

/// The chance that one request faults.
#[derive(Clone, Copy)]
struct FaultChance {
    chance: f64,
    basis: Basis,
}

impl FaultChance {
    /// How far above `truth` the chance may come out.
    fn tolerance(self, truth: f64) -> f64 {
        let Basis::Copies(copies) = self.basis else { return ROUNDING };
        let (share, truth) = (LOG_ODDS_OF_FALSE_ALARM / copies as f64, truth.min(1.0));
        (2.0 * share * truth * (1.0 - truth)).sqrt() + share * 2.0 / 3.0
    }

    /// What it adds to the tolerance of a sum. At worst, the standard deviations of the terms add
    /// up.
    fn tolerance_in_sum(self) -> f64 {
        let Basis::Copies(copies) = self.basis else { return ROUNDING };
        (2.0 * LOG_ODDS_OF_FALSE_ALARM / copies as f64 * self.chance * (1.0 - self.chance)).sqrt()
    }
}

pub(super) fn ledger(input: &ProofInput) -> Ledger {
    let columns = ["phase", "rounds", "m", "Φ", "optimum", "E[faults]", "m·H_k"];
    let mut writer = LedgerWriter::new(MARKING, &CLAIMS, &columns);
    writer.settle(1, input.coins_are_secret(), evidence_on_coins(input));
    let fault_chances = match fault_chances(input) {
        Ok(fault_chances) => fault_chances,
        Err(foul) => {
            let foul = foul.describe(|page| (input.name)(Page(page)));
            (2..=6).for_each(|line| {
                writer.leave_untested(line, "There are no probabilities to test it on.")
            });
            writer.note(format!("With other coins, the player {foul}."));
            return writer.close();
        }
    };
    let phases = phases(&input.record.game, &input.record.requests()[..fault_chances.len()]);
    let h_k = harmonic(input.k() as u64);
    let mut old: PageSet = input.record.start().into_iter().collect();
    let mut seen = old.clone();
    let mut optimum: PageSet = input.optimum.start.iter().copied().collect();
    let (mut potential, mut old_pages) = (0, 0);

    for (number, phase) in (1..).zip(&phases) {
        let new = phase.pages.iter().filter(|&&page| !old.contains(page)).count();
        old_pages +=
            check_old_pages(&mut writer, input, phase, &fault_chances, new, &old, &mut seen);
        for index in phase.rounds.clone() {
            input.optimum.rounds[index].evicted.into_iter().for_each(|page| optimum.remove(page));
            optimum.insert(input.record.turns[index].request);
        }
        let paid = input.optimum_faults(phase.rounds.clone());
        let is_new = |&index: &usize| !old.contains(input.record.turns[index].request);
        let evidence = |least| format!("In phase {number} it pays {paid}, and {least}.");
        writer.check(2, phase.rounds.clone().filter(is_new), paid + potential >= new, || {
            evidence(format!("m − Φ is {new} − {potential}"))
        });
        potential = optimum.pages().iter().filter(|&&page| !seen.contains(page)).count();
        if phase.full {
            writer.check(
                3,
                input.optimum_faulting(phase.rounds.clone()),
                paid >= potential,
                || evidence(format!("Φ is {potential}")),
            );
        }
        let ((expected, tolerance), bound) =
            (sum(&fault_chances[phase.rounds.clone()]), new as f64 * h_k);
        writer.check(
            5,
            phase.rounds.clone().filter(|&index| fault_chances[index].chance > 0.0),
            expected <= bound + tolerance,
            || {
                format!(
                    "In phase {number} they are {}, and m·H_k is {}.",
                    decimal(expected),
                    decimal(bound)
                )
            },
        );
        let potential = if phase.full { grouped(potential) } else { String::new() };
        let (m, expected, bound) = (grouped(new), decimal(expected), decimal(bound));
        writer.row([grouped(number), phase.span(), m, potential, grouped(paid), expected, bound]);
        std::mem::swap(&mut old, &mut seen);
        seen.clear();
    }

    let all = grouped(phases.len());
    writer.sum_up(2, format!("It does in every phase ({all} checked)."));
    writer
        .sum_up(3, format!("It does in every full phase ({} checked).", grouped(phases.len() - 1)));
    writer.sum_up(4, format!("That is so for every old page ({} checked).", grouped(old_pages)));
    writer.sum_up(5, format!("They are in every phase ({all} checked)."));
    let ((expected, tolerance), paid) =
        (sum(&fault_chances), input.optimum_faults(0..fault_chances.len()));
    let holds = expected <= 2.0 * h_k * paid as f64 + tolerance;
    let (expected, sign, h_k) = (decimal(expected), at_most(holds), decimal(h_k));
    writer.settle(6, holds, format!("{expected} {sign} 2·{h_k}·{}.", grouped(paid)));
    [1, 6].into_iter().for_each(|line| writer.highlight(line, 0..fault_chances.len()));
    writer.note(basis(&fault_chances));
    writer.cover(fault_chances.len(), input.record.turns.len());
    writer.close()
}

/// Tests line 4 on one phase, and adds its pages to `seen`. A page is old if the phase before
/// requested it, and new otherwise. Returns how many were old.
fn check_old_pages(
    writer: &mut LedgerWriter,
    input: &ProofInput,
    phase: &Phase,
    fault_chances: &[FaultChance],
    new: usize,
    old: &PageSet,
    seen: &mut PageSet,
) -> usize {
    let mut j = 0;
    for index in phase.rounds.clone() {
        let (page, fault) = (input.record.turns[index].request, fault_chances[index]);
        if old.contains(page) && !seen.contains(page) {
            j += 1;
            let left = input.k() - j + 1;
            let bound = new as f64 / left as f64;
            writer.check(4, [index], fault.chance <= bound + fault.tolerance(bound), || {
                let (round, page, chance) =
                    (grouped(index + 1), (input.name)(page), decimal(fault.chance));
                format!("In round {round}, page {page} (j = {j}) has {chance} > {new}/{left}.")
            });
        }
        seen.insert(page);
    }
    j
}

/// The chance of a fault in each round, for as many rounds as the effort allows.
fn fault_chances(input: &ProofInput) -> Result<Vec<FaultChance>, Foul> {
    let mut chances = Chances::new(&input.record.game, input.player, input.seed)?;
    let mut fault_chances = Vec::new();
    for turn in &input.record.turns {
        if chances.effort() > MOST_EFFORT {
            break;
        }
        fault_chances
            .push(FaultChance { chance: chances.missing(turn.request), basis: chances.basis() });
        chances.request(turn.request)?;
    }
    Ok(fault_chances)
}

/// The expected faults of some rounds, and how far too high that may be.
fn sum(fault_chances: &[FaultChance]) -> (f64, f64) {
    let add = |(sum, tolerance), fault: &FaultChance| {
        (sum + fault.chance, tolerance + fault.tolerance_in_sum())
    };
    fault_chances.iter().fold((0.0, 0.0), add)
}

fn evidence_on_coins(input: &ProofInput) -> String {
    let class = input.sides.class;
    match (input.coins_are_secret(), input.sides.randomized) {
        (true, true) => format!("The adversary is {class}."),
        (true, false) => "The player has no coins.".to_owned(),
        (false, _) => format!(
            "The adversary is {class}, and saw them fall: the player paid {} in {}. The \
             probabilities below are for fresh coins on the same requests.",
            grouped(input.faults(input.rounds())),
            counted(input.rounds().len(), "round"),
        ),
    }
}

fn basis(fault_chances: &[FaultChance]) -> String {
    let exact = fault_chances.iter().take_while(|fault| fault.basis == Basis::Exact).count();
    match fault_chances.last().map(|fault| fault.basis) {
        Some(Basis::Copies(copies)) => format!(
            "The probabilities are exact for {}. After that they are estimated from {} copies \
             of the player, and a line breaks only beyond the sampling error.",
            counted(exact, "round"),
            grouped(copies),
        ),
        _ => "The probabilities are exact, over every fall of the player's coins.".to_owned(),
    }
}
