//! Solutions for people, within 80 columns.

use super::{GraphName, potential, wrap};
use crate::solution::{Lower, Opening, Proof, Replay, Stop};
use crate::{Fraction, MOST_BUDGET, Ratio, Solution};

const HANGING: &str = "               ";

/// An opening shows at most this many of the player's choices at each eviction.
const MOST_REPLIES: usize = 12;

/// The report on one player at one or more sizes, with the potentials if they are asked for.
pub fn table(solutions: &[Solution], graph: &GraphName, potentials: bool) -> String {
    let Some(first) = solutions.first() else { return String::new() };
    let who = match first.player.as_str() {
        "Best" => "The best deterministic player".to_owned(),
        name if solutions.iter().any(|it| it.randomized) => {
            format!("{name} against an oblivious adversary,")
        }
        name => name.to_owned(),
    };
    let mut parts = vec![wrap("", "", &format!("{who} on {}", graph.phrase()))];
    if solutions.len() > 1 {
        parts.push(summary(solutions));
    }
    for solution in solutions {
        parts.push(details(solution, graph));
        let upper = solution.upper.as_ref().filter(|_| potentials);
        parts.extend(upper.map(|upper| potential::table(upper, graph)));
    }
    if solutions.iter().any(|solution| solution.upper.is_some()) {
        let scope = if graph.is_complete() {
            "An upper bound covers every sequence on that many pages. More pages may raise the \
             ratio: try --pages."
        } else {
            "An upper bound covers every walk on that graph. A larger graph may raise the ratio."
        };
        parts.push(wrap("", "", scope));
    }
    parts.join("\n")
}

fn summary(solutions: &[Solution]) -> String {
    let mut text = format!("{:>5}{:>5}{:>7}{:>12}   ratio\n", "k", "h", "pages", "states");
    for solution @ Solution { k, h, pages, .. } in solutions {
        let ratio = match (solution.ratio(), solution.at_least()) {
            (Some(ratio), _) => with_decimals(ratio),
            (None, Some(bound)) => format!("stopped; at least {}", with_decimals(bound)),
            (None, None) => "stopped".to_owned(),
        };
        let start = format!("{k:>5}{h:>5}{pages:>7}{:>12}   ", grouped(solution.states));
        text += &wrap(&start, &" ".repeat(start.len()), &ratio);
    }
    text
}

fn details(solution: &Solution, graph: &GraphName) -> String {
    let Solution { k, h, pages, .. } = solution;
    let sizes = if h == k { format!("k = {k}") } else { format!("k = {k}, h = {h}") };
    let verdict = match (solution.ratio(), solution.at_least()) {
        (Some(Ratio::Unbounded), _) => "the ratio is unbounded".to_owned(),
        (Some(ratio), _) => format!("the ratio is exactly {}", with_decimals(ratio)),
        (None, Some(bound)) => {
            format!("not solved; the ratio is at least {}", with_decimals(bound))
        }
        (None, None) => "not solved, and no lower bound was found".to_owned(),
    };
    let mut text = wrap("", "  ", &format!("{sizes}, {pages} pages: {verdict}"));
    match &solution.lower {
        Some(Lower { proof: Proof::Sequence(witness, replay), .. }) => {
            text += &labelled("Lower bound", &graph.witness(witness, GraphName::abridged));
            text += &labelled("", &costs(replay, solution.randomized));
        }
        Some(Lower { proof: Proof::Strategy(opening), .. }) => text += &moves(opening, graph),
        None => {}
    }
    if let (Some(upper), Some(ratio)) = (&solution.upper, solution.ratio()) {
        let faults = match solution.witness() {
            None => "Some player keeps to faults",
            Some(_) if solution.randomized => "E[faults]",
            Some(_) => "faults",
        };
        let plus = Some(upper.constant).filter(|&constant| constant > 0.into());
        let plus = plus.map_or(String::new(), |constant| format!(" + {constant}"));
        let (states, edges) = (grouped(solution.states), grouped(upper.edges));
        text += &labelled("Upper bound", &format!("{faults} ≤ {ratio} × optimum{plus}"));
        text += &labelled(
            "",
            &format!("By a potential on {states} states, checked on all {edges} edges."),
        );
    }
    text + &solution.stop.as_ref().map_or(String::new(), |stop| labelled("Stopped", &why(stop)))
}

fn costs(replay: &Replay, randomized: bool) -> String {
    let Replay { laps, online, optimum, .. } = replay;
    let laps = if *laps == 1 { "each lap costs".into() } else { format!("every {laps} laps cost") };
    let expected = if randomized { " on average" } else { "" };
    format!("In the long run, {laps} the player {online}{expected} and the optimum {optimum}.")
}

fn moves(opening: &Opening, graph: &GraphName) -> String {
    let first = graph.abridged(&opening.requests);
    let mut text = labelled(
        "Lower bound",
        &format!(
            "The adversary adapts. It opens with {first}, and answers each eviction like this \
             (victim → next requests):"
        ),
    );
    let mut after = "On".to_owned();
    for turn in &opening.turns {
        let replies = turn.replies.iter().enumerate();
        let shown = replies.filter(|(at, reply)| *at < MOST_REPLIES || reply.0 == turn.evicted);
        // No-break spaces keep a short reply on one line.
        let reply = |(_, (victim, requests)): (_, &(_, Vec<_>))| {
            let reply = format!("{} → {}", graph.page(*victim), graph.abridged(requests));
            if reply.len() < 40 { reply.replace(' ', "\u{a0}") } else { reply }
        };
        let mut shown: Vec<String> = shown.map(reply).collect();
        shown.extend((shown.len() < turn.replies.len()).then(|| "…".to_owned()));
        text += &labelled("", &format!("{after} the fault for {}:", graph.page(turn.fault)));
        let indent = format!("{HANGING}  ");
        text += &wrap(&indent, &indent, &shown.join(";  ")).replace('\u{a0}', " ");
        after = format!("If it evicts {}, then on", graph.page(turn.evicted));
    }
    text
}

fn why(stop: &Stop) -> String {
    let raise = |budget: usize| match (budget * 4).min(MOST_BUDGET) {
        more if more > budget => format!("Lower k or the pages, or try --budget {more}."),
        _ => "Lower k or the pages.".to_owned(),
    };
    match stop {
        Stop::States { budget } => {
            format!("The budget of {} states is used up. {}", grouped(*budget), raise(*budget))
        }
        Stop::OwnStates { budget, most, latest: None } => format!(
            "The player alone has more than {} states, which uses up the budget. {}",
            grouped(*most),
            raise(*budget)
        ),
        Stop::OwnStates { budget, most, latest: Some(latest) } => format!(
            "The script alone has more than {} states, the latest being `{}`. If it keeps a count, \
             a time or a history that grows, it has no finite state space: keep only an order or \
             a few bits, or measure it with `nemesis play`. If not, the budget is too small. {}",
            grouped(*most),
            clipped(latest, 60),
            raise(*budget)
        ),
        Stop::Odds => {
            "The exact odds of the player's states outgrow the solver's numbers. If they \
                       never repeat, as Random's do not, there is no finite state space. Lower k, \
                       or measure the player with `nemesis play`."
                .to_owned()
        }
    }
}

/// `8/3 ≈ 2.667`. The decimals are rounded from the fraction, and decide nothing.
fn with_decimals(ratio: Ratio) -> String {
    match ratio {
        Ratio::Finite(exact) if !exact.is_integer() => {
            let thousandths = (exact * 1000).round().to_integer();
            let sign = if Fraction::new(thousandths, 1000) == exact { '=' } else { '≈' };
            let decimals = format!("{}.{:03}", thousandths / 1000, thousandths % 1000);
            let decimals = if sign == '=' { decimals.trim_end_matches('0') } else { &decimals };
            format!("{exact} {sign} {decimals}")
        }
        _ => ratio.to_string(),
    }
}

/// A count with commas between its thousands.
pub fn grouped(count: usize) -> String {
    if count < 1000 {
        count.to_string()
    } else {
        format!("{},{:03}", grouped(count / 1000), count % 1000)
    }
}

fn clipped(text: &str, most: usize) -> String {
    text.char_indices().nth(most).map_or(text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

fn labelled(label: &str, text: &str) -> String {
    wrap(&format!("  {label:<13}"), HANGING, text)
}
