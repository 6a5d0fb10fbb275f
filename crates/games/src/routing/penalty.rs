//! Penalty routing is O(log m)-competitive: its potential never passes 2m, so no term of it does.

use super::model::{Bounds, Path, Potential, Request, Routing, guarantee};
use nemesis_engine::ledger::{Ledger, LedgerWriter, Proof, counted, decimal, grouped};
use nemesis_engine::{Board, Game};

/// Routing's one proof.
pub const PENALTY: Proof = Proof {
    name: "penalty",
    theorem: "Penalty routing is O(log m)-competitive",
    scope: "routing by Penalty",
};

const CLAIMS: [[&str; 2]; 3] = [
    [
        "The requests can be routed with a congestion of at most L.",
        "that is the promise: L is the optimum, or more.",
    ],
    [
        "The potential, the sum of γ^(load/L) over all m edges, stays at or below 2m.",
        "the player's path raises it no more than the optimum's would, and all of those together \
         add at most half of its final value to the m at the start.",
    ],
    [
        "No term exceeds the sum, so the congestion is at most c·L, where c = log_γ(2m).",
        "the busiest edge's term is γ^(congestion/L), and that is at most 2m.",
    ],
];

/// The most terms that are summed for one ledger.
const MOST_TERMS: usize = 10_000_000;
const ROUNDING: f64 = 1e-9;

/// The ledger of a routing match, whoever played it. L is what the player was told, or else the
/// congestion of the best routing in `optimum`.
pub fn penalty(game: &Routing, requests: &[Request], paths: &[Path], optimum: &Bounds) -> Ledger {
    let columns = ["round", "congestion", "c·L", "potential", "2m"];
    let mut writer = LedgerWriter::new(PENALTY, &CLAIMS, &columns);
    let scale = game.told().unwrap_or(optimum.high);
    if scale <= 0.0 {
        writer.note("The optimum is 0, and the potential is not defined for L = 0.");
        return writer.close();
    }
    let (l, low, high) = (decimal(scale), decimal(optimum.low), decimal(optimum.high));
    if optimum.high <= scale * (1.0 + ROUNDING) {
        writer.settle(1, true, format!("A routing in hindsight has {high}, and L is {l}."));
    } else if optimum.low > scale * (1.0 + ROUNDING) {
        writer.settle(1, false, format!("Every routing has at least {low}, and L is {l}."));
    } else {
        writer.leave_untested(1, format!("The optimum is between {low} and {high}, and L is {l}."));
    }

    let (edges, rounds) = (game.network().edges().len(), requests.len());
    let (limit, bound) = (grouped(2 * edges), guarantee(edges) * scale);
    let stride = (edges * rounds).div_ceil(MOST_TERMS);
    let mut loads = game.board();
    for (round, (request, path)) in (1..).zip(requests.iter().zip(paths)) {
        if let Err(foul) = loads.serve(request, path) {
            writer.settle(2, false, format!("In round {} the player {foul}.", grouped(round)));
            return writer.close();
        }
        if round % stride != 0 && round != rounds {
            continue;
        }
        let (potential, congestion) = (Potential::of(&loads, scale), loads.cost());
        let holds = congestion <= bound * (1.0 + ROUNDING);
        let index = round - 1;
        let (round, congestion, bound) = (grouped(round), decimal(congestion), decimal(bound));
        writer.check(2, [index], potential.holds(), || {
            format!("After round {round} it is {potential}, and 2m is {limit}.")
        });
        writer.check(3, [index], holds, || format!("After round {round}, {congestion} > {bound}."));
        writer.row([round, congestion, bound, potential.to_string(), limit.clone()]);
    }

    writer.highlight(1, 0..rounds);
    let potential = Potential::of(&loads, scale);
    writer
        .sum_up(2, format!("It rises from {} to {potential}, and 2m is {limit}.", grouped(edges)));
    let (congestion, c) = (decimal(loads.cost()), decimal(guarantee(edges)));
    writer.sum_up(3, format!("{congestion} ≤ {c}·{l}."));
    writer.note(format!("γ is 3/2, and the graph has {}.", counted(edges, "edge")));
    if game.told().is_none() {
        writer.note("This player was not told L, so the proof promises it nothing. L is taken from the best routing found.");
    }
    if stride > 1 {
        writer
            .note(format!("The potential never falls, so one round in {stride} is enough to sum."));
    }
    writer.close()
}
