//! A potential and an adaptive strategy as tables, with the states in words.

use super::arena::{JointState, PageAction, Payer};
use super::drawing::{Name, choices, holding, legend};
use super::found::Found;
use super::search::cursor::Cursor;
use super::search::layers::first_twin;
use nemesis_engine::paging::Page;
use nemesis_solver::{Fraction, MOST_MOVES, MOST_ROWS, Mover, ProofTable, abridged, whole};

/// The opening of `Best` shows this many faults, with this many victims for each.
const FAULTS: usize = 3;
const MOST_VICTIMS: usize = 6;

const RENAMINGS: &str = "A row also stands for each renaming that the player cannot tell from it.";

pub(super) fn potential(found: &Found) -> Option<ProofTable> {
    let (potential, arena) = (found.answer.potential()?, &found.explorer.arena);
    let count = Some(found.answer.graph().states()).filter(|&count| count <= MOST_ROWS)?;
    let mut states: Vec<u32> =
        (0..count as u32).filter(|it| !potential.shunned.contains(it)).collect();
    states.sort_by_key(|&state| (arena.states.get(state).node, &potential.values[state as usize]));
    let mut table = found.table("", &states);
    table.headings.insert(0, "Φ".into());
    for (row, &state) in table.rows.iter_mut().zip(&states) {
        row.insert(0, potential.at(state).to_string());
    }
    Some(table)
}

/// What the adversary does in each state of its laps.
pub(super) fn moves(found: &Found) -> Option<ProofTable> {
    let states =
        Some(found.answer.met_from(found.answer.lap()?.0)).filter(|it| it.len() <= MOST_MOVES)?;
    let caption = "The adversary's moves. A lap ends when the first row comes back.";
    let mut table = found.table(caption, &states);
    table.headings.push("request".into());
    for (row, &state) in table.rows.iter_mut().zip(&states) {
        row.push(found.request_at(state)?);
    }
    Some(table)
}

/// The first moves of the adversary of `Best`, against a player that keeps its potential low.
pub(super) fn opening(found: &Found) -> Option<ProofTable> {
    let (explorer, graph) = (&found.explorer, &found.question.graph);
    let (mut cursor, mut rows) = (Cursor::start(explorer), Vec::new());
    let first = abridged(&graph.plain(&found.attack(&mut cursor)?));
    for _ in 0..FAULTS {
        let situation = explorer.situation(cursor.node);
        let last = usize::from(situation.last?);
        let is_held = |&name: &usize| name != last && situation.cases[0].0.roles[name].is_cached();
        let reply = |page: usize| {
            let mut after = cursor.clone();
            after.take(explorer, Payer::WorkFunction, PageAction { page, victim: None })?;
            let state = after.state(explorer)?;
            let value = found.answer.potential().map(|it| &it.values[state as usize]);
            Some((cursor.real(page), value, found.attack(&mut after)?, after))
        };
        let mut replies: Vec<_> =
            (0..cursor.pages.len()).filter(is_held).map(reply).collect::<Option<_>>()?;
        replies.sort_by_key(|reply| reply.0);
        let best = (0..replies.len()).min_by_key(|&at| replies[at].1)?;
        for (at, (victim, _, requests, _)) in replies.iter().enumerate() {
            let fault = if at == 0 { graph.page(cursor.real(last)) } else { String::new() };
            let victim = graph.page(*victim) + if at == best { " ✓" } else { "" };
            if at < MOST_VICTIMS || at == best {
                rows.push(vec![fault, victim, abridged(&graph.plain(requests))]);
            }
        }
        cursor = replies.swap_remove(best).3;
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

impl Found {
    /// The pages' names in a row. Where names do not matter, the pages that neither side knows come
    /// last, so that the numbers have no gaps.
    fn names_at(&self, state: JointState<'_>) -> impl Fn(usize) -> String {
        let mut pages: Vec<usize> = (0..state.marks.len()).collect();
        if self.explorer.rules.is_nameless() {
            pages.sort_by_key(|&page| self.explorer.is_new(state, page));
        }
        move |page| {
            let place = pages.iter().position(|&it| it == page).unwrap_or(page);
            self.question.graph.page(Page(place as u32 + 1))
        }
    }

    /// A row for each state, with what both sides hold.
    fn table(&self, caption: &str, states: &[u32]) -> ProofTable {
        let (explorer, (own, rival)) = (&self.explorer, self.question.sides());
        let other = match (rival, explorer.rules.payer) {
            (Some(rival), _) => format!("{rival} holds"),
            (None, Payer::OwnCache) => "the adversary holds".into(),
            (None, _) => "the optimum may hold".into(),
        };
        let situations =
            states.iter().map(|&it| explorer.situation(explorer.arena.states.get(it).node));
        let has_last = situations.clone().any(|situation| situation.last.is_some());
        let row = |&state: &u32| {
            let state = explorer.arena.states.get(state);
            let (situation, name) = (explorer.situation(state.node), &self.names_at(state));
            let last = has_last.then(|| situation.last.map_or(String::new(), |it| name(it.into())));
            last.into_iter()
                .chain([holding(&situation.cases, name), self.other_side(state, name)])
                .collect()
        };
        let headings = ["last request", &format!("{own} holds"), &other];
        let mut notes = legend(
            &self.question.subject.name,
            situations.clone().map(|situation| &situation.cases[..]),
        );
        notes.extend(explorer.rules.contender.is_symmetric.then(|| RENAMINGS.to_owned()));
        let table = ProofTable::new(
            caption,
            &headings[usize::from(!has_last)..],
            states.iter().map(row).collect(),
        );
        ProofTable { legend: notes.join(" "), ..table }
    }

    fn other_side(
        &self,
        JointState { rival, marks, .. }: JointState<'_>,
        name: Name<'_>,
    ) -> String {
        let Some(situation) = self.explorer.rival_situation(rival) else {
            return choices(marks, name);
        };
        let twin = &self.explorer.arena.rival_nodes[rival as usize].twin;
        let as_rival_names_it = |own: usize| {
            let first = first_twin(twin, own);
            let earlier = (0..own).filter(|&it| first_twin(twin, it) == first).count();
            let page = (0..marks.len()).filter(|&it| usize::from(marks[it]) == first).nth(earlier);
            page.map_or(String::new(), name)
        };
        holding(&situation.cases, &as_rival_names_it)
    }

    fn request_at(&self, state: u32) -> Option<String> {
        let (graph, name) =
            (self.answer.graph(), self.names_at(self.explorer.arena.states.get(state)));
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
    fn attack(&self, cursor: &mut Cursor) -> Option<Vec<Page>> {
        let (explorer, picks, mut requests) =
            (&self.explorer, &self.answer.strategy()?.picks, Vec::new());
        while !explorer.arena.nodes[cursor.node as usize].evicting {
            let action = self.action(picks[cursor.state(explorer)? as usize])?;
            requests.push(cursor.real(action.page));
            cursor.take(explorer, Payer::WorkFunction, action)?;
        }
        Some(requests)
    }
}
