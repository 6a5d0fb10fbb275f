//! The rounds of a paging match as the fields of a scenario.

use super::view::PagingView;
use nemesis_engine::Game;
use nemesis_engine::paging::{Eviction, Graph, Page, Start};
use nemesis_replay::{Written, filled, script, string};
use std::collections::BTreeSet;

/// With the pages' names, and then with numbers, since a pattern cannot spell every name.
pub(super) fn ways(view: &PagingView, is_scripted: bool) -> Vec<Written> {
    let written = |keeps_names| MovesWriter { view, keeps_names }.written(is_scripted);
    let numbered = Some(written(false)).filter(|numbered| !numbered.renamings.is_empty());
    [written(true)].into_iter().chain(numbered).collect()
}

struct MovesWriter<'a> {
    view: &'a PagingView<'a>,
    /// Otherwise the pages are numbered from 1.
    keeps_names: bool,
}

impl MovesWriter<'_> {
    fn name(&self, page: Page) -> String {
        match page.0 {
            _ if self.keeps_names => self.view.names.name(page),
            0 => self.view.names.count().to_string(),
            number => number.to_string(),
        }
    }

    /// A page as an item of a list, in RON or Rhai.
    fn item(&self, page: Page) -> String {
        let name = self.name(page);
        if name.parse::<u32>().is_ok() { name } else { string(&name) }
    }

    fn list(&self, pages: impl IntoIterator<Item = Page>) -> String {
        format!("[{}]", filled(pages.into_iter().map(|page| self.item(page)), ", "))
    }

    fn written(&self, is_scripted: bool) -> Written {
        let (PagingView { game, names, .. }, turns) = (self.view, self.view.turns);
        let is_closed = game.pages() == names.count();
        let pages = names.count().max(if is_closed { 0 } else { game.k() });
        let start = match game.start() {
            Start::Empty => None,
            Start::Full => Some("Full".into()),
            _ => Some(self.list(game.opening())),
        };
        let fields = [
            ("k", Some(game.k().to_string())),
            ("h", (game.h() != game.k()).then(|| game.h().to_string())),
            ("pages", (is_closed || is_scripted).then(|| pages.to_string())),
            ("start", start),
            ("graph", game.graph().map(|graph| self.graph(graph))),
        ];
        Written {
            aliases: &[],
            fields: fields.into_iter().filter_map(|(name, value)| Some((name, value?))).collect(),
            player: format!(
                "Moves({})",
                self.list(turns.iter().filter_map(|it| victim(it.answer)))
            ),
            strategy: if is_scripted { self.script() } else { self.sequence() },
            renamings: self.renamings(),
        }
    }

    fn renamings(&self) -> Vec<String> {
        let pages: BTreeSet<Page> = self.view.turns.iter().map(|turn| turn.request).collect();
        let comment = |page| {
            let (new, old) = (self.name(page), self.view.names.name(page));
            (new != old).then(|| format!("Page {new} was {}.", string(&old)))
        };
        pages.into_iter().filter_map(comment).collect()
    }

    fn graph(&self, graph: &Graph) -> String {
        let pages = || self.view.names.pages();
        let shapes =
            [("Path", Graph::path as fn(_) -> _), ("Cycle", Graph::cycle), ("Star", Graph::star)];
        let shape = shapes.iter().find(|(_, make)| make(graph.pages()) == *graph);
        if let Some((name, _)) = shape.filter(|_| pages().all(|p| self.name(p) == p.to_string())) {
            return (*name).into();
        }
        let edges = pages().flat_map(|to| {
            let earlier = graph.neighbours(to).iter().filter(move |&&from| from <= to);
            earlier.map(move |&from| format!("({}, {})", self.item(from), self.item(to)))
        });
        format!("Edges([{}])", filled(edges, ", "))
    }

    fn sequence(&self) -> String {
        let names =
            self.view.turns.iter().map(|it| self.name(it.request).escape_debug().to_string());
        format!("Sequence(\"{}\")", filled(names, " "))
    }

    fn script(&self) -> String {
        let (game, turns) = (self.view.game, self.view.turns);
        let quoted = |page| match self.keeps_names && game.graph().is_some() {
            true => string(&self.name(page)),
            false => self.item(page),
        };
        let victims =
            turns.iter().map(|turn| turn.own.and_then(victim).map_or("()".into(), quoted));
        script(turns.iter().map(|turn| quoted(turn.request)), "evict", victims)
    }
}

fn victim(eviction: Eviction) -> Option<Page> {
    if let Eviction::Page(page) = eviction { Some(page) } else { None }
}
