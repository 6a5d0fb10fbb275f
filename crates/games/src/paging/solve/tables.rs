//! A potential and an adaptive strategy as tables, with the states in words.

use super::search::layers::first_twin;
use super::search::position::Position;
use super::search_result::SearchResult;
use super::state_text::{Name, choices, holding, legend};
use super::states::{JointState, PageAction, Payer};
use nemesis_engine::paging::Page;
use nemesis_solver::{Fraction, MOST_MOVES, MOST_ROWS, Mover, ProofTable, abridged, whole};

/// The table for the adversary of `Best` shows this many faults, with this many victims for each.
const FAULTS: usize = 3;
const MOST_VICTIMS: usize = 6;

const RENAMINGS: &str = "A row also stands for each renaming that the player cannot tell from it.";

pub(super) fn potential(found: &SearchResult) -> Option<ProofTable> {
    let (potential, explored) = (found.answer.potential()?, &found.explorer.explored);
    let count = Some(found.answer.graph().states()).filter(|&count| count <= MOST_ROWS)?;
    let mut states: Vec<u32> =
        (0..count as u32).filter(|it| !potential.avoided.contains(it)).collect();
    states
        .sort_by_key(|&state| (explored.states.get(state).node, &potential.values[state as usize]));
    let mut table = found.table("", &states);
    table.headings.insert(0, "Φ".into());
    for (row, &state) in table.rows.iter_mut().zip(&states) {
        row.insert(0, potential.at(state).to_string());
    }
    Some(table)
}

/// What the adversary does in each state of its laps.
pub(super) fn moves(found: &SearchResult) -> Option<ProofTable> {
    let states = Some(found.answer.reachable_from(found.answer.lap()?.0))
        .filter(|it| it.len() <= MOST_MOVES)?;
    let caption = "The adversary's moves. A lap ends when the first row comes back.";
    let mut table = found.table(caption, &states);
    table.headings.push("request".into());
    for (row, &state) in table.rows.iter_mut().zip(&states) {
        row.push(found.request_at(state)?);
    }
    Some(table)
}

/// The first moves of the adversary of `Best`, against a player that keeps its potential low.
pub(super) fn opening(found: &SearchResult) -> Option<ProofTable> {
    let (explorer, graph) = (&found.explorer, &found.question.graph);
    let (mut position, mut rows) = (Position::start(explorer), Vec::new());
    let first = abridged(&graph.plain(&found.requests_until_eviction(&mut position)?));
    for _ in 0..FAULTS {
        let belief = explorer.belief(position.node);
        let last = usize::from(belief.last?);
        let is_held = |&name: &usize| name != last && belief.cases[0].0.roles[name].is_cached();
        let reply = |page: usize| {
            let mut after = position.clone();
            after.take(explorer, Payer::WorkFunction, PageAction { page, victim: None })?;
            let state = after.state(explorer)?;
            let value = found.answer.potential().map(|it| &it.values[state as usize]);
            Some((position.real(page), value, found.requests_until_eviction(&mut after)?, after))
        };
        let mut replies: Vec<_> =
            (0..position.pages.len()).filter(is_held).map(reply).collect::<Option<_>>()?;
        replies.sort_by_key(|reply| reply.0);
        let best = (0..replies.len()).min_by_key(|&at| replies[at].1)?;
        for (at, (victim, _, requests, _)) in replies.iter().enumerate() {
            let fault = if at == 0 { graph.page(position.real(last)) } else { String::new() };
            let victim = graph.page(*victim) + if at == best { " ✓" } else { "" };
            if at < MOST_VICTIMS || at == best {
                rows.push(vec![fault, victim, abridged(&graph.plain(requests))]);
            }
        }
        position = replies.swap_remove(best).3;
    }
    let caption = format!("The adversary opens with {first}, and answers each eviction like this.");
    let mut table = ProofTable::new(
        &caption,
        &["on the fault for", "if the player evicts", "it requests"],
        rows,
    );
    table.legend = "✓ is the eviction with which the table goes on.".into();
    if found.question.k > MOST_VICTIMS {
        table.legend += " Only the first few are shown.";
    }
    Some(table)
}

impl SearchResult {
    /// The pages' names in a row. Where names do not matter, the pages that neither side knows come
    /// last, so that the numbers have no gaps.
    fn names_at(&self, state: JointState<'_>) -> impl Fn(usize) -> String {
        let mut pages: Vec<usize> = (0..state.tags.len()).collect();
        if self.explorer.rules.ignores_page_names() {
            pages.sort_by_key(|&page| self.explorer.is_new(state, page));
        }
        move |page| {
            let place = pages.iter().position(|&it| it == page).unwrap_or(page);
            self.question.graph.page(Page(place as u32 + 1))
        }
    }

    /// A row for each state, with what both sides hold.
    fn table(&self, caption: &str, states: &[u32]) -> ProofTable {
        let (explorer, (own, second)) = (&self.explorer, self.question.sides());
        let other = match (second, explorer.rules.payer) {
            (Some(second), _) => format!("{second} holds"),
            (None, Payer::OwnCache) => "the adversary holds".into(),
            (None, _) => "the optimum may hold".into(),
        };
        let beliefs =
            states.iter().map(|&it| explorer.belief(explorer.explored.states.get(it).node));
        let has_last = beliefs.clone().any(|belief| belief.last.is_some());
        let row = |&state: &u32| {
            let state = explorer.explored.states.get(state);
            let (belief, name) = (explorer.belief(state.node), &self.names_at(state));
            let last = has_last.then(|| belief.last.map_or(String::new(), |it| name(it.into())));
            last.into_iter()
                .chain([holding(&belief.cases, name), self.other_side(state, name)])
                .collect()
        };
        let headings = ["last request", &format!("{own} holds"), &other];
        let mut notes =
            legend(&self.question.player.name, beliefs.clone().map(|belief| &belief.cases[..]));
        notes.extend(explorer.rules.first_player.is_symmetric.then(|| RENAMINGS.to_owned()));
        let table = ProofTable::new(
            caption,
            &headings[usize::from(!has_last)..],
            states.iter().map(row).collect(),
        );
        ProofTable { legend: notes.join(" "), ..table }
    }

    fn other_side(
        &self,
        JointState { second, tags, .. }: JointState<'_>,
        name: Name<'_>,
    ) -> String {
        let Some(belief) = self.explorer.second_belief(second) else {
            return choices(tags, name);
        };
        let twin = &self.explorer.explored.second_nodes[second as usize].twin;
        let as_second_names_it = |own: usize| {
            let first = first_twin(twin, own);
            let earlier = (0..own).filter(|&it| first_twin(twin, it) == first).count();
            let page = (0..tags.len()).filter(|&it| usize::from(tags[it]) == first).nth(earlier);
            page.map_or(String::new(), name)
        };
        holding(&belief.cases, &as_second_names_it)
    }

    fn request_at(&self, state: u32) -> Option<String> {
        let (graph, name) =
            (self.answer.graph(), self.names_at(self.explorer.explored.states.get(state)));
        let ways = self.answer.strategy()?.ways(graph, state);
        if graph.turns[state as usize] != Mover::Diffuse {
            let PageAction { page, victim } = self.action(ways.first()?.0)?;
            let room = victim.map_or(String::new(), |it| format!(", in place of its {}", name(it)));
            return Some(name(page) + room.as_str());
        }
        let mut parts: Vec<(Fraction, Vec<usize>)> = Vec::new();
        for (edge, share) in ways {
            let pages: Vec<_> = self.explorer.alike(state, self.action(edge)?.page).collect();
            let each = share / whole(pages.len());
            match parts.iter_mut().find(|part| part.0 == each) {
                Some(part) => part.1.extend(pages),
                None => parts.push((each, pages)),
            }
        }
        let part = |(each, mut pages): (Fraction, Vec<usize>)| {
            pages.sort_unstable();
            format!("{} at {each}", pages.iter().map(|&it| name(it)).collect::<Vec<_>>().join(" "))
        };
        Some(parts.into_iter().map(part).collect::<Vec<_>>().join("; "))
    }

    /// The strategy's requests up to the next one that takes an eviction.
    fn requests_until_eviction(&self, position: &mut Position) -> Option<Vec<Page>> {
        let (explorer, picks, mut requests) =
            (&self.explorer, &self.answer.strategy()?.picks, Vec::new());
        while !explorer.explored.nodes[position.node as usize].evicting {
            let action = self.action(picks[position.state(explorer)? as usize])?;
            requests.push(position.real(action.page));
            position.take(explorer, Payer::WorkFunction, action)?;
        }
        Some(requests)
    }
}
