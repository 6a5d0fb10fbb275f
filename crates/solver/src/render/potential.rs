//! The potential as a table, with the states in words.

use super::{GraphName, wrap};
use crate::Fraction;
use crate::search::situation::{Role, Situation};
use crate::solution::{MOST_ROWS, Row, Upper};
use nemesis_engine::paging::Page;

pub(super) fn table(upper: &Upper, graph: &GraphName) -> String {
    let Some(rows) = &upper.rows else {
        let text = format!("A potential is printed only on {MOST_ROWS} states or fewer: lower k.");
        return wrap("  ", "  ", &text);
    };
    let name = |page: usize| graph.page(Page(page as u32 + 1));
    let cells =
        |row: &Row| [row.value.to_string(), optimum(&row.layers, name), player(&row.player, name)];
    let heading = ["Φ", "optimum", "player"].map(String::from);
    let lines: Vec<_> = [heading].into_iter().chain(rows.iter().map(cells)).collect();
    let width =
        |column: usize| lines.iter().map(|it| it[column].chars().count()).max().unwrap_or(0);
    let (values, optima) = (width(0) + 4, width(1).min(36));
    let line = |[value, optimum, player]: &[String; 3]| {
        let (first, others) = (format!("{value:>values$}   "), " ".repeat(values + 5));
        wrap(&first, &others, &format!("{optimum:<optima$}   {player}"))
    };
    lines.iter().map(line).collect::<String>() + "\n" + &wrap("  ", "  ", &legend(rows))
}

fn legend(rows: &[Row]) -> String {
    let any = |shows: fn(&Situation) -> bool| rows.iter().any(|row| shows(&row.player));
    let any_role = |shows: fn(Role) -> bool| {
        rows.iter().any(|row| row.player.cases[0].0.roles.iter().any(|&role| shows(role)))
    };
    let order = rows[0].player.cases[0].0.order.filter(|_| !any(Situation::is_random));
    let order = order.map(|order| format!("The player's pages are listed {order}."));
    let notes = [
        Some("On every request, faults + ΔΦ ≤ ratio × the optimum's cost."),
        Some("A row also stands for each renaming that the player cannot tell from it."),
        Some("(…)≤j: the optimum may hold any j of these pages."),
        order.as_deref(),
        any_role(Role::is_marked).then_some("*: marked."),
        any_role(Role::has_hand).then_some(">: under the hand."),
        any(Situation::is_random).then_some("p:x: it holds p with probability x."),
        any(|it| it.last.is_some()).then_some("@: the last request."),
    ];
    notes.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

/// The pages that the player may hold, in its own order.
fn player(situation: &Situation, name: impl Fn(usize) -> String) -> String {
    let Situation { cases, last } = situation;
    let total: u64 = cases.iter().map(|(_, weight)| weight).sum();
    let first = &cases[0].0;
    let mut pages: Vec<usize> = (0..first.roles.len()).collect();
    if !situation.is_random() && first.order.is_some() {
        pages.sort_by_key(|&page| first.roles[page]);
    }
    let word = |page: usize| {
        let holding = cases.iter().filter(|(case, _)| case.roles[page].is_cached());
        let held: u64 = holding.map(|(_, weight)| weight).sum();
        let odds = Fraction::new(held.into(), total.into());
        let odds = if held == total { String::new() } else { format!(":{odds}") };
        let mark =
            if cases.iter().all(|(case, _)| case.roles[page].is_marked()) { "*" } else { "" };
        let hand = if first.roles[page].has_hand() { ">" } else { "" };
        (held > 0).then(|| format!("{hand}{}{mark}{odds}", name(page)))
    };
    let mut words: Vec<String> = pages.into_iter().filter_map(word).collect();
    if words.is_empty() {
        words.push("empty".into());
    }
    words.extend(last.map(|page| format!("@{}", name(page.into()))));
    words.extend((!first.rest.is_empty() && !situation.is_random()).then(|| first.rest.clone()));
    words.join(" ")
}

/// The sets that the optimum may hold, as limits around limits: `((1 2)≤1 3 4)≤2 5`.
fn optimum(layers: &[u8], name: impl Fn(usize) -> String) -> String {
    let top = layers.iter().copied().max().unwrap_or(0);
    let mut words = Vec::new();
    for layer in (1..=top).filter(|layer| layers.contains(layer)) {
        words.extend((0..layers.len()).filter(|&page| layers[page] == layer).map(&name));
        if layer < top {
            words = vec![format!("({})≤{layer}", words.join(" "))];
        }
    }
    if words.is_empty() { "empty".into() } else { words.join(" ") }
}
