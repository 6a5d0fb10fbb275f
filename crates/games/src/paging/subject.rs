//! What `nemesis solve` reads: a player, a list of sizes and a graph, with no scenario.

use super::scripted::{self, Scripted};
use super::sight::Role;
use super::{graph, players};
use nemesis_engine::Foul;
use nemesis_engine::paging::players::Entry;
use nemesis_engine::paging::{Graph, Page, Paging, Player};
use nemesis_scenarios::changes;
use nemesis_scenarios::formula::Env;
use nemesis_scenarios::limits;
use nemesis_scenarios::names::Names;
use nemesis_scenarios::script::Script;
use nemesis_scenarios::text::{Error, File, Folder, Node, Result, Source, all};
use nemesis_scenarios::who::{Listing, Who};
use std::error::Error as _;
use std::path::Path;
use std::sync::Arc;

/// The player to be solved.
pub enum Subject {
    /// The best deterministic player.
    Best,
    /// A player of the engine's catalogue.
    Listed(&'static Entry),
    /// A script.
    Script(ScriptedPlayer),
}

/// A compiled player script.
pub struct ScriptedPlayer {
    script: Script,
    file: File,
}

impl Subject {
    /// Reads a name, `Best`, `mine.rhai` or `Script("mine.rhai")`.
    pub fn read(text: &str) -> Result<Self> {
        let from = |file: File| {
            Ok(Self::Script(ScriptedPlayer { script: scripted::load(&file, Role::Player)?, file }))
        };
        if text.to_lowercase().ends_with(".rhai") {
            return from(Folder::current().find(Path::new(text), None)?);
        }
        let mut listings = players::listings();
        listings.push(Listing { name: "Best", idea: "", ratio: "", fields: &[] });
        let who = Who::player(&Node::parse(&Source::flag("PLAYER", text))?, &listings)?;
        match who.name {
            "Best" => Ok(Self::Best),
            "Script" => from(File::named_by(who.fields.first()?.text("\"mine.rhai\"")?)?),
            name => {
                nemesis_engine::paging::players::find(name).map(Self::Listed).ok_or_else(|| {
                    who.span.error(
                        "a list of moves is one game, and has no ratio",
                        "write its rule as a script",
                    )
                })
            }
        }
    }
}

impl ScriptedPlayer {
    /// The script's file.
    pub fn path(&self) -> &Path {
        &self.file.path
    }

    /// A fresh player for `game`, whose pages have `names`. It knows `k` and `h`.
    pub fn build(&self, game: &Paging, names: Option<&Arc<Names>>) -> Box<dyn Player> {
        let names = names.cloned().unwrap_or_else(|| Arc::new(Names::plain(game.pages())));
        let env = Env::default().with("k", game.k() as f64).with("h", game.h() as f64);
        Box::new(Scripted::new(&self.script, Role::Player, game, &names, &env))
    }

    /// The script's error or illegal move, with its place.
    pub fn explain(&self, foul: &Foul, names: Option<&Arc<Names>>) -> Error {
        let cause = foul.source().and_then(|cause| cause.downcast_ref::<Error>());
        cause.cloned().unwrap_or_else(|| {
            let text = foul
                .describe(|page| names.map_or(page.to_string(), |names| names.shown(Page(page))));
            self.script
                .function("evict")
                .error(format!("the script {text}"), "`evict` must return one of `game.cache`")
        })
    }
}

/// The sizes in `--k 2,4,8` or `--k 2..8`.
pub fn sizes(text: &str) -> Result<Vec<usize>> {
    let sizes = changes::values(&Source::flag("--k", text)).sweep("k", "--k 2,4,8")?;
    all(sizes.iter().map(|size| Ok(size.whole("k", 1..=limits::K)? as usize)))
}

/// The connected graph in a file of edges, with its pages' names.
pub fn graph_in(path: &Path) -> Result<(Arc<Graph>, Arc<Names>)> {
    graph::from_file(&Folder::current().find(path, None)?)
}
