//! A paging game as a scenario that needs none of the original's files.
//!
//! A side keeps its own name where that replays the game, and is otherwise written out move by
//! move. Each way of writing it is played before it is trusted.

use super::Live;
use super::tape::victims;
use crate::game::Seat;
use crate::save::{Saved, filled, string, too_large};
use nemesis_engine::paging::proofs::{Record, Turn};
use nemesis_engine::paging::{Graph, Page, Rival, Start};
use nemesis_engine::{Class, Game, Referee};
use nemesis_scenarios::Error;
use nemesis_scenarios::words::counted;
use std::collections::BTreeSet;

/// The most rounds that an adaptive-online adversary's script lists.
const MOST_SCRIPTED: usize = 10_000;

/// One way to write a game down.
struct Draft<'a> {
    live: &'a Live,
    turns: &'a [Turn],
    stem: &'a str,
    keeps_player: bool,
    keeps_adversary: bool,
    /// Otherwise the pages are numbered from 1, since a pattern cannot spell every name.
    keeps_names: bool,
}

pub(super) fn of(live: &Live, title: &str, stem: &str) -> Result<Saved, Error> {
    let (cast, turns) = (&live.cast, &live.tape.turns()[..live.scene.round]);
    let is_team = matches!(live.tape.position(0).rival, Some(Rival::Team(_)));
    if cast.class == Class::AdaptiveOnline && !is_team && turns.len() > MOST_SCRIPTED {
        return Err(too_large());
    }
    let has_player = cast.seat != Seat::Player && cast.one.entry().is_some();
    let has_adversary = cast.seat != Seat::Adversary
        && !matches!(cast.one.strategy(), "Script" | "Trace")
        && !cast.one.label.strategy.contains("(path:");
    let ways = [(true, true), (true, false), (false, true), (false, false)];
    let is_possible = |&(player, adversary): &(bool, bool)| {
        (has_player || !player)
            && if adversary { has_adversary && (player || is_team) } else { !is_team }
    };
    for keeps_names in [true, false] {
        for (keeps_player, keeps_adversary) in ways.into_iter().filter(is_possible) {
            let draft = Draft { live, turns, stem, keeps_player, keeps_adversary, keeps_names };
            let saved = Saved { scenario: draft.scenario(title), script: draft.script() };
            if saved.load(stem).is_ok_and(|matches| draft.is_replayed_by(&matches)) {
                return Ok(saved);
            }
        }
    }
    Err(too_large())
}

impl Draft<'_> {
    fn name(&self, page: Page) -> String {
        match page.0 {
            _ if self.keeps_names => self.live.cast.names.name(page),
            0 => self.live.cast.names.count().to_string(),
            number => number.to_string(),
        }
    }

    /// A page as an item of a list, in RON or Rhai.
    fn item(&self, page: Page) -> String {
        let name = self.name(page);
        if name.parse::<u32>().is_ok() { name } else { string(&name) }
    }

    fn scenario(&self, title: &str) -> String {
        let (cast, game) = (&self.live.cast, self.live.cast.game());
        let (rounds, last) = (self.turns.len(), self.turns[self.turns.len() - 1]);
        let lesson =
            format!("{} of a live game: {}.", counted(rounds as u64, "round"), cast.pairing());
        let params =
            cast.one.label.params.iter().map(|(name, value)| format!("{name:?}: {value:?}"));
        let params =
            Some(filled(params, ", ")).filter(|all| self.keeps_adversary && !all.is_empty());
        let is_closed = game.pages() == cast.names.count();
        let pages = cast.names.count().max(if is_closed { 0 } else { game.k() });
        // The mean of k caches is a number of k-ths, which a decimal would round.
        let paid = match last.adversary.fract() {
            0.0 => last.adversary.to_string(),
            _ => format!("\"{} / {}\"", (last.adversary * game.k() as f64).round(), game.k()),
        };
        let fields = [
            ("title", Some(string(title))),
            ("lesson", Some(string(&lesson))),
            ("k", Some(game.k().to_string())),
            ("h", (game.h() != game.k()).then(|| game.h().to_string())),
            ("pages", (is_closed || self.is_scripted()).then(|| pages.to_string())),
            ("start", self.start()),
            ("graph", game.graph().map(|graph| self.graph(graph))),
            ("players", Some(format!("[{}]", self.player()))),
            ("adversaries", Some(format!("[{}]", self.adversary()))),
            ("params", params.map(|params| format!("{{{params}}}"))),
            ("rounds", Some(rounds.to_string())),
            ("seed", Some(cast.seed.to_string())),
            ("expect", Some(format!("[Faults(exactly: {}, optimum: {paid})]", last.online))),
        ];
        let line =
            |(name, value): (&str, Option<String>)| Some(format!("    {name}: {},\n", value?));
        format!(
            "{}Paging(\n{})\n",
            self.legend(),
            fields.into_iter().filter_map(line).collect::<String>()
        )
    }

    fn start(&self) -> Option<String> {
        let game = self.live.cast.game();
        let pages = || game.opening().into_iter().map(|page| self.item(page));
        match game.start() {
            Start::Empty => None,
            Start::Full => Some("Full".into()),
            _ => Some(format!("[{}]", filled(pages(), ", "))),
        }
    }

    /// A comment for each requested page that has lost its name.
    fn legend(&self) -> String {
        let pages: BTreeSet<Page> = self.turns.iter().map(|turn| turn.request).collect();
        let comment = |page| {
            let (new, old) = (self.name(page), self.live.cast.names.name(page));
            (new != old).then(|| format!("// Page {new} was {}.\n", string(&old)))
        };
        pages.into_iter().filter_map(comment).collect()
    }

    fn graph(&self, graph: &Graph) -> String {
        let pages = || self.live.cast.names.pages();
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

    fn player(&self) -> String {
        if self.keeps_player {
            return self.live.cast.one.label.player.clone();
        }
        let victims = victims(self.turns.iter().map(|turn| turn.eviction));
        format!("Moves([{}])", filled(victims.map(|page| self.item(page)), ", "))
    }

    fn is_scripted(&self) -> bool {
        !self.keeps_adversary && self.live.cast.class == Class::AdaptiveOnline
    }

    fn adversary(&self) -> String {
        let requests =
            self.turns.iter().map(|turn| self.name(turn.request).escape_debug().to_string());
        match self.live.cast.class {
            _ if self.keeps_adversary => self.live.cast.one.label.adversary.clone(),
            Class::AdaptiveOnline => {
                format!("AdaptiveOnline(Script({}))", string(&format!("{}.rhai", self.stem)))
            }
            Class::AdaptiveOffline => {
                format!("AdaptiveOffline(Sequence(\"{}\"))", filled(requests, " "))
            }
            Class::Oblivious => format!("Oblivious(Sequence(\"{}\"))", filled(requests, " ")),
        }
    }

    /// An adaptive-online adversary has evictions of its own, and only a script can list those.
    fn script(&self) -> Option<String> {
        let quoted = |page| match self.keeps_names && self.live.cast.game().graph().is_some() {
            true => string(&self.name(page)),
            false => self.item(page),
        };
        let requests = self.turns.iter().map(|turn| quoted(turn.request));
        let own = self.live.tape.own.iter().take(self.turns.len());
        let victims = own.map(|&one| victims([one].into_iter()).next().map_or("()".into(), quoted));
        self.is_scripted().then(|| {
            format!(
                "// The adversary's moves, round by round.\n\
                 fn init(game) {{\n    this.requests = [{}];\n    this.victims = [{}];\n}}\n\n\
                 fn request(game) {{ this.requests.get(game.round - 1) }}\n\n\
                 fn evict(game, page) {{ this.victims[game.round - 1] }}\n",
                filled(requests, ", "),
                filled(victims, ", ")
            )
        })
    }

    /// Whether each round has the same request and the same two costs.
    fn is_replayed_by(&self, plan: &nemesis_games::paging::PagingPlan) -> bool {
        let replay = || {
            let matches = &plan.0;
            let (one, mut sides) = (&matches[0], matches[0].sides(0).ok()?);
            let (names, mut record) = (one.names().ok()?, Record::new(one.game()));
            let mut referee = Referee::new(one.game(), &mut *sides.player, sides.coins).ok()?;
            referee
                .watch(&mut *sides.player, &mut *sides.adversary, one.rounds(), &mut record)
                .ok()?;
            let again = record.turns.iter().map(|t| (names.name(t.request), t.online, t.adversary));
            Some(again.eq(self.turns.iter().map(|t| (self.name(t.request), t.online, t.adversary))))
        };
        replay().unwrap_or(false)
    }
}
