//! Belady's rule is optimal: any schedule becomes Belady's, one swap at a time, at no extra cost.

use super::{EXCHANGE, ProofInput};
use nemesis_engine::ledger::{Ledger, LedgerWriter, counted, grouped};
use nemesis_engine::paging::{Eviction, Page, Paging, Served, belady};
use nemesis_engine::{Game, Optimum};
use std::collections::{BTreeMap, BTreeSet};

const CLAIMS: [[&str; 2]; 2] = [
    [
        "Swap the first eviction that departs from Belady's rule, and then follow the old \
         schedule as closely as possible: the cost never rises.",
        "the two caches then differ in one page, and the one that Belady's rule keeps is needed \
         first. That saves a fault before it can cost one.",
    ],
    [
        "Repeat, and the schedule is Belady's, so that costs no more than the player's.",
        "each swap makes it agree with the rule for longer, and none raised the cost.",
    ],
];

/// Each swap replays the rounds, so the argument stops this long after the first eviction.
const MOST_ROUNDS: usize = 200;

/// A way to serve the requests, and its faults.
struct EvictionPlan {
    evictions: Vec<Eviction>,
    cost: usize,
}

/// The rounds from the first eviction on. Before that, all schedules are the same.
struct RoundsWithEvictions {
    /// The full cache before the first of them, without the pages that every schedule leaves alone.
    cache: BTreeSet<Page>,
    requests: Vec<Page>,
    /// The victims of each round in which the player evicted several pages.
    groups: BTreeMap<usize, Vec<Page>>,
    cold_faults: usize,
}

pub(super) fn ledger(input: &ProofInput) -> Ledger {
    let columns = ["swap", "round", "evicted", "Belady evicts", "cost"];
    let mut writer = LedgerWriter::new(EXCHANGE, &CLAIMS, &columns);
    let (record, requests) = (input.record, input.record.requests());
    let first = input.phases[0].rounds.end;
    let end = requests.len().min(first + MOST_ROUNDS);
    writer.cover(end, requests.len());
    let game = record.game.clone().with_h(input.k()).expect("k slots are allowed");
    let with_k_slots = (record.game.h() < input.k()).then(|| belady(&game, &requests[..end]));
    if with_k_slots.is_some() {
        writer.note("Here Belady's rule has k slots, like the player, and not the adversary's h.");
    }
    let rule = &with_k_slots.as_ref().unwrap_or(&input.optimum).rounds[first..end];

    let evictions: Vec<_> = record.turns[first..end].iter().map(|turn| turn.eviction).collect();
    let by_rule = |served: &Served| served.evicted.map_or(Eviction::Nothing, Eviction::Page);
    let goal: Vec<_> = rule.iter().map(by_rule).collect();
    let rounds =
        RoundsWithEvictions::new(input, &requests[first..end], &[&evictions[..], &goal].concat());
    let played = input.faults(0..end);
    let mut plan = EvictionPlan { evictions, cost: played };
    let step = |name: &str, cost| [name, "", "", "", &grouped(cost)].map(str::to_owned);
    writer.row(step("as played", played));

    if plan.evictions.contains(&Eviction::Everything) || !rounds.groups.is_empty() {
        plan = rounds.imitate(&plan, None);
        writer.check(1, [], plan.cost <= played, || rise("Evicting lazily", played, plan.cost));
        writer.row(step("lazy", plan.cost));
        writer
            .note("A flush is first made lazy: each flushed page stays until its slot is needed.");
    }

    let mut swaps = 0;
    for (index, served) in rule.iter().enumerate() {
        let (Eviction::Page(old), Some(new)) = (plan.evictions[index], served.evicted) else {
            continue;
        };
        if old != new {
            let next = rounds.imitate(&plan, Some((index, new)));
            let round = grouped(first + index + 1);
            swaps += 1;
            writer.check(1, [first + index], next.cost <= plan.cost, || {
                rise(&format!("The swap in round {round}"), plan.cost, next.cost)
            });
            writer.row([
                grouped(swaps),
                round,
                (input.name)(old),
                (input.name)(new),
                grouped(next.cost),
            ]);
            plan = next;
        }
    }
    if swaps == 0 {
        writer.check(1, [], true, String::new);
        writer.sum_up(1, "No eviction departs from the rule, so there is nothing to swap.");
    } else {
        let (swaps, from, to) = (counted(swaps, "swap"), grouped(played), grouped(plan.cost));
        writer.sum_up(1, format!("In {swaps} it goes from {from} to {to}, and never up."));
    }

    let (arrived, least) = (plan.evictions == goal, least_cost(&game, &requests[..end]));
    let (cost, player, optimum) = (grouped(plan.cost), grouped(played), grouped(least));
    let evidence = match arrived {
        true => format!("It costs {cost}, the player's {player}, and the optimum is {optimum}."),
        false => "The swaps end at another schedule.".to_owned(),
    };
    writer.check_once(2, first..end, arrived && plan.cost == least && least <= played, evidence);
    writer.close()
}

fn rise(cause: &str, from: usize, to: usize) -> String {
    format!("{cause} raises it from {} to {}.", grouped(from), grouped(to))
}

/// The optimum by the work function, which knows nothing of Belady's rule.
fn least_cost(game: &Paging, requests: &[Page]) -> usize {
    let mut optimum = game.optimum();
    requests.iter().fold(0.0, |_, page| optimum.charge(page)) as usize
}

impl RoundsWithEvictions {
    /// The rounds of `requests`. `evictions` are all those that any of the compared schedules
    /// makes.
    fn new(input: &ProofInput, requests: &[Page], evictions: &[Eviction]) -> Self {
        let victim = |eviction: &Eviction| {
            if let Eviction::Page(page) = *eviction { Some(page) } else { None }
        };
        let first = input.phases[0].rounds.end;
        let groups =
            input.record.grouped_victims().into_iter().map(|(at, pages)| (at - first, pages));
        let groups: BTreeMap<_, _> = groups.filter(|(at, _)| *at < requests.len()).collect();
        let named = groups.values().flatten().chain(requests).copied();
        let moved: BTreeSet<Page> = evictions.iter().filter_map(victim).chain(named).collect();
        let (mut cache, rest): (BTreeSet<_>, _) =
            input.phases[0].pages.iter().partition(|page| moved.contains(page));
        cache.extend(rest.into_iter().take(requests.len()));
        Self {
            cache,
            groups,
            requests: requests.to_vec(),
            cold_faults: input.faults(input.phases[0].rounds.clone()),
        }
    }

    /// The schedule that makes `swap`, and on every other fault evicts what `old` evicts in that
    /// round if it holds that page, or else a page that `old` lacks.
    fn imitate(&self, old: &EvictionPlan, swap: Option<(usize, Page)>) -> EvictionPlan {
        let (mut theirs, mut ours) = (self.cache.clone(), self.cache.clone());
        let mut plan = EvictionPlan { evictions: Vec::new(), cost: self.cold_faults };
        for (index, (&page, &eviction)) in self.requests.iter().zip(&old.evictions).enumerate() {
            let mut wanted = None;
            match eviction {
                Eviction::Nothing => {}
                Eviction::Page(victim) => wanted = theirs.take(&victim),
                Eviction::Everything => theirs.clear(),
                _ => theirs.retain(|page| !self.groups[&index].contains(page)),
            }
            theirs.insert(page);
            if let Some((_, victim)) = swap.filter(|&(round, _)| round == index) {
                wanted = Some(victim);
            }

            let mut victim = None;
            if !ours.contains(&page) && ours.len() >= self.cache.len() {
                victim = wanted.filter(|victim| ours.contains(victim));
                victim = victim.or_else(|| ours.difference(&theirs).next().copied());
                victim = victim.and_then(|victim| ours.take(&victim));
            }
            plan.cost += usize::from(ours.insert(page));
            plan.evictions.push(victim.map_or(Eviction::Nothing, Eviction::Page));
        }
        plan
    }
}
