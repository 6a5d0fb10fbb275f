//! Marking algorithms and FIFO are k-competitive: a phase costs them at most k, and the optimum
//! at least 1. An optimum with only h slots pays k − h + 1.

use super::{PHASES, ProofInput};
use nemesis_engine::ledger::{Ledger, LedgerWriter, Proof, at_most, counted, grouped};
use nemesis_engine::paging::{Eviction, Page, PageSet, Start};

pub(super) fn ledger(input: &ProofInput) -> Ledger {
    let (k, h) = (input.k(), input.record.game.h());
    let least_a_phase = k - h + 1;
    let (times, bound) =
        if h == k { ("once", "k·OPT") } else { ("k − h + 1 times", "k/(k − h + 1)·OPT") };
    let is_preloaded = input.record.game.start() != Start::Empty;
    let but = if h < k && is_preloaded {
        ", but only once in the first, whose loads are free"
    } else {
        ""
    };
    let claims = [
        [
            "A marking algorithm never evicts a page that was requested in this phase.",
            "a request marks its page, and a phase ends only when a fault finds all k marked.",
        ],
        [
            "The player faults at most k times in a phase.",
            "a phase has k different pages, and one that is loaded stays until the phase ends.",
        ],
        [
            &format!(
                "The optimum faults at least {times} in each full phase, shifted right by one{but}."
            ),
            "it holds the phase's first page, and k others follow, up to the first of the next \
             phase. They cannot all be in its other slots.",
        ],
        [
            &format!("So ALG ≤ {bound} + k."),
            "lines 2 and 3 hold for each full phase, and the last costs the player at most k.",
        ],
    ];
    let columns = ["phase", "rounds", "marked evicted", "faults", "optimum, shifted"];
    let with_fewer_slots = "Marking algorithms and FIFO are k/(k − h + 1)-competitive";
    let proof = if h == k { PHASES } else { Proof { theorem: with_fewer_slots, ..PHASES } };
    let mut writer = LedgerWriter::new(proof, &claims, &columns);
    let mut marked: PageSet = input.record.start().into_iter().collect();
    let mut previous = input.record.game.last_preloaded().unwrap_or_default();
    let groups = input.record.grouped_victims();
    let (mut evictions, mut most, mut least) = (0, 0, usize::MAX);

    for (number, phase) in (1..).zip(&input.phases) {
        let mut marked_evicted = 0;
        for index in phase.rounds.clone() {
            let turn = input.record.turns[index];
            if turn.eviction != Eviction::Nothing {
                let victim = match groups.get(&index) {
                    Some(victims) => victims.iter().copied().find(|&page| marked.contains(page)),
                    None => marked_victim(turn.eviction, &marked, previous),
                };
                evictions += 1;
                marked_evicted += usize::from(victim.is_some());
                writer.check(1, [index], victim.is_none(), || {
                    let (round, page) =
                        (grouped(index + 1), (input.name)(victim.unwrap_or_default()));
                    format!("In round {round} it evicts page {page}, marked in phase {number}.")
                });
            }
            marked.insert(turn.request);
            previous = turn.request;
        }
        marked.clear();

        let faults = input.faults(phase.rounds.clone());
        most = most.max(faults);
        writer.check(2, input.faulting(phase.rounds.clone()), faults <= k, || {
            let (span, faults) = (phase.span(), grouped(faults));
            format!("Phase {number} (rounds {span}) has {faults} faults, and k is {k}.")
        });

        // The first request of a phase that holds the opening is not a round, and its loads are
        // free: all that the optimum must pay for is the request that ends it.
        let opening = number == 1 && is_preloaded;
        let shifted = phase.rounds.start + usize::from(!opening)..phase.rounds.end + 1;
        let paid = phase.full.then(|| input.optimum_faults(shifted.clone()));
        if let Some(paid) = paid {
            least = least.min(paid);
            writer.check(
                3,
                input.optimum_faulting(shifted),
                paid >= if opening { 1 } else { least_a_phase },
                || format!("It has {} in phase {number}, shifted.", counted(paid, "fault")),
            );
        }
        let paid = paid.map(grouped).unwrap_or_default();
        writer.row([grouped(number), phase.span(), grouped(marked_evicted), grouped(faults), paid]);
    }

    let (all, full) =
        (counted(input.phases.len(), "phase"), counted(input.phases.len() - 1, "full phase"));
    writer.sum_up(1, format!("No marked page goes in {}.", counted(evictions, "eviction")));
    writer.sum_up(2, format!("The most in {all} is {most}, and k is {k}."));
    writer.sum_up(3, format!("The least in {full} is {least}."));
    let (online, optimum) = (input.faults(input.rounds()), input.optimum_faults(input.rounds()));
    let holds = online * least_a_phase <= k * (optimum + least_a_phase);
    let factor = if h == k { k.to_string() } else { format!("{k}/{least_a_phase}") };
    let (online, sign, optimum) = (grouped(online), at_most(holds), grouped(optimum));
    writer.check_once(
        4,
        input.rounds(),
        holds,
        format!("{online} {sign} {factor}·{optimum} + {k}."),
    );

    if !input.sides.marking {
        writer.note(
            "This player is not listed as a marking algorithm. FIFO can break line 1 and always \
             keeps line 2. For any other player, a line that holds here may break on other requests.",
        );
    }
    writer.close()
}

/// A marked page that `eviction` removes. A flush removes the `previous` request, which is marked
/// if any page is.
fn marked_victim(eviction: Eviction, marked: &PageSet, previous: Page) -> Option<Page> {
    let victim = if let Eviction::Page(victim) = eviction { victim } else { previous };
    marked.contains(victim).then_some(victim)
}
