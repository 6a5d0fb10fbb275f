//! The lower bound: k adversaries together pay what the player does, so the best pays a k-th of it.

use super::{K_ADVERSARIES, replay};
use crate::servers::model::{KAdversaries, ServerLocation, Servers, Total};
use nemesis_engine::ledger::{Ledger, LedgerWriter, at_most, counted, decimal, grouped};
use nemesis_replay::Played;

const CLAIMS: [[&str; 2]; 3] = [
    [
        "Each request is the one of the first k + 1 points that has no server.",
        "k servers cannot cover k + 1 points, and the adversary asks for the lowest that they lack.",
    ],
    [
        "After round 1, k adversaries together pay what the player paid a round earlier.",
        "each lacks a different point. Just one moves, from the last request to this one, and the \
         player has gone that way in reverse.",
    ],
    [
        "The adversary pays at most their mean, so k·ADV ≤ ALG + b, where b is their first round.",
        "the optimum pays no more than any of them, and an adaptive-online adversary is one of \
         them by lot.",
    ],
];

pub(super) fn ledger(game: &Servers, turns: &[Played<Servers>]) -> Ledger {
    let columns = ["round", "request", "player pays", "the k pay", "ALG", "all k"];
    let mut writer = LedgerWriter::new(K_ADVERSARIES, &CLAIMS, &columns);
    let (k, metric) = (game.k(), game.metric());
    let shown = |length: Total| decimal(metric.number(length));
    let Some(mut adversaries) = KAdversaries::new(game) else {
        let why = "The k adversaries need a start on k different points, and one point more.";
        (1..=CLAIMS.len()).for_each(|line| writer.leave_untested(line, why));
        return writer.close();
    };
    let (mut first_round, mut paid_before, mut lazy_cost, mut cost) = (0, 0, 0, 0);

    for (index, (request, before, after)) in replay(game, turns).enumerate() {
        let round = grouped(index + 1);
        let Ok(together) = adversaries.serve(request) else {
            let evidence =
                || format!("Round {round} requests point {request}, which is not spare.");
            writer.check(1, [index], false, evidence);
            writer.leave_untested(3, "The k adversaries play only on k + 1 points.");
            return writer.close();
        };
        let (covered, now) = (before.lazily_covered(), after.lazily_covered());
        writer.check(1, [index], !covered.has(request), || {
            let who = if before.covered().has(request) { "" } else { "'s lazy version" };
            format!("In round {round} the player{who} has a server on point {request}.")
        });
        let together = Total::from(together);
        match index {
            0 => first_round = together,
            _ => writer.check(2, [index], together == paid_before, || {
                let (theirs, ours) = (shown(together), shown(paid_before));
                format!("In round {round} they pay {theirs}, and the player had paid {ours}.")
            }),
        }
        let left = covered.points().find(|&point| !now.has(point));
        paid_before = left.map_or(0, |left| metric.distance(left, request).into());
        (lazy_cost, cost) = (lazy_cost + paid_before, after.paid());
        let costs = [paid_before, together, lazy_cost, adversaries.paid()].map(shown);
        writer.row(
            [round, metric.name(ServerLocation::On(request))]
                .into_iter()
                .chain(costs)
                .collect::<Vec<_>>(),
        );
    }

    let Some(last) = turns.last() else { return writer.close() };
    writer.sum_up(1, format!("Checked on {}.", counted(turns.len(), "request")));
    let (theirs, ours) = (adversaries.paid() - first_round, lazy_cost - paid_before);
    let (theirs, ours) = (shown(theirs), shown(ours));
    writer.sum_up(2, format!("They pay {theirs}. The player pays {ours} before the last round."));
    // The mean of the k has been rounded once.
    let holds = k as f64 * last.adversary <= metric.number(cost + first_round) * (1.0 + 1e-12);
    let (mean, sign) = (decimal(last.adversary), at_most(holds));
    writer.settle(3, holds, format!("{k}·{mean} {sign} {} + {}.", shown(cost), shown(first_round)));
    writer.highlight(3, 0..turns.len());
    if lazy_cost != cost {
        writer.note(format!(
            "Lines 1 and 2 and the table are about the player's lazy version, which moves a server \
             only when it serves. That pays {}, and the player {}.",
            shown(lazy_cost),
            shown(cost)
        ));
    }
    writer.close()
}
