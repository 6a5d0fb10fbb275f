//! What `nemesis solve PLAYER` reads: players, sizes and a graph, with no scenario.

use super::naming::{GraphName, SHAPES, Shape};
use super::question::{MOST_PAGES, RatioQuestion};
use super::scenario::{self, WitnessNames};
use super::subject::Subject;
use crate::paging::scripted::{self, PagingFacts};
use crate::paging::{PagingKind, graph};
use nemesis_engine::Refusal;
use nemesis_engine::paging::{Graph, Paging};
use nemesis_requests::names::Names;
use nemesis_scenarios::solve::{Flags, explain, seen_from};
use nemesis_scenarios::{GameKind, changes, reading_sides};
use nemesis_script::Script;
use nemesis_solver::{Effort, Fraction, Solution, simplest_near};
use nemesis_syntax::formula::{Env, Formula};
use nemesis_syntax::words::quoted;
use nemesis_syntax::{Error, File, Folder, Node, Result, Source, all, limits};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// One solution for each k.
pub fn answer(flags: &Flags, effort: &mut Effort<'_>) -> Result<Vec<Solution>> {
    let asked = Asked {
        flags,
        player: Named::read("PLAYER", &flags.player)?,
        rival: flags.versus.as_ref().map(|text| Named::read("--versus", text)).transpose()?,
        access: Access::read(flags.graph.as_deref().unwrap_or(Path::new("complete")))?,
    };
    let sizes = changes::values(&Source::flag("--k", &flags.k)).sweep("k", "--k 2,4,8")?;
    let sizes = all(sizes.iter().map(|size| size.whole("k", 1..=limits::K)))?;
    let questions: Vec<_> =
        sizes.iter().map(|&k| asked.question(k as usize)).collect::<Result<_>>()?;
    let noted = |mut solution: Solution| {
        solution.words.notes.extend(asked.access.note());
        solution
    };
    let Some(path) = &flags.witness else {
        return questions.iter().map(|it| it.solve(effort).map(noted).map_err(explain)).collect();
    };

    let [question] = &questions[..] else {
        return Err(Error::new("a witness is for one cache size", "give `--k` one number"));
    };
    scenario::admit(question).map_err(refused)?;
    effort.restart();
    let found = question.find(effort).map_err(explain)?;
    let solution = found.solution(effort).map_err(explain)?;
    let witness =
        scenario::text(&found, &solution.bounds, &asked.spelling(path)).map_err(explain)?;
    Ok(vec![noted(Solution { witness, ..solution })])
}

fn refused(refusal: Refusal) -> Error {
    explain(refusal.into())
}

struct Asked<'a> {
    flags: &'a Flags,
    player: Named,
    rival: Option<Named>,
    access: Access,
}

impl Asked<'_> {
    fn question(&self, k: usize) -> Result<RatioQuestion> {
        let flags = self.flags;
        let h = flags.h.as_ref().map_or(Ok(k), |text| size("--h", text, k))?;
        let pages = match (&flags.pages, &self.access) {
            (Some(text), _) if text.eq_ignore_ascii_case("any") => None,
            (Some(text), _) => Some(size("--pages", text, k)?),
            (None, Access::File { graph, .. }) => Some(graph.pages()),
            (None, Access::Complete) if self.rival.is_some() => None,
            (None, _) => Some(k.max(if self.rival.is_some() { h } else { k }) + 1),
        };
        // A game that is too large is refused below, and must not be built first.
        let size = pages.unwrap_or(k + 1).clamp(2, MOST_PAGES);
        let (graph, names) = self.access.on(size);
        let subject = |named: &Named, k, h| named.subject(k, h, size, &graph, &names);
        let own_h = if self.rival.is_some() { k } else { h };
        let question = RatioQuestion {
            subject: subject(&self.player, k, own_h).map_err(refused)?,
            versus: self.rival.as_ref().map(|it| subject(it, h, h)).transpose().map_err(refused)?,
            epsilon: flags.epsilon.as_ref().map(|text| epsilon(text, k)).transpose()?,
            against: flags.against,
            k,
            h,
            pages,
            graph,
        };
        question.admit().map_err(refused).map(|()| question)
    }

    /// How a scenario at `witness` names the players and the graph.
    fn spelling(&self, witness: &Path) -> WitnessNames {
        let player = |named: &Named| match named {
            Named::Listed(name) => (*name).to_owned(),
            Named::Script(_, path) => format!("Script({:?})", seen_from(witness, path)),
        };
        let graph = match &self.access {
            Access::Complete => None,
            Access::Shaped((name, _)) => Some((*name).to_owned()),
            Access::File { path, .. } => {
                Some(format!("Edges(path: {:?})", seen_from(witness, path)))
            }
        };
        WitnessNames { player: player(&self.player), rival: self.rival.as_ref().map(player), graph }
    }
}

/// A number, or k and an offset, so that one flag suits a list of sizes.
fn size(flag: &str, written: &str, k: usize) -> Result<usize> {
    let text = written.replace(' ', "");
    let size = match text.strip_prefix('k') {
        Some("") => Some(k),
        Some(offset) if offset.starts_with(['+', '-']) => {
            offset.parse::<i32>().ok().map(|offset| k.saturating_add_signed(offset as isize))
        }
        Some(_) => None,
        None => text.parse::<u32>().ok().filter(|&size| size > 0).map(|size| size as usize),
    };
    let remedy = "write a number from 1 up, like 5, or one like k+2 or k-1";
    size.ok_or_else(|| Source::flag(flag, written).error("this is not a size", remedy))
}

fn epsilon(text: &str, k: usize) -> Result<Fraction> {
    let flag = Source::flag("--epsilon", text);
    let value =
        Formula::of(&Node::parse_or_text(&flag))?.value(&Env::default().with("k", k as f64))?;
    let remedy = "it is a probability: choose a value above 0 and at most 1, like 1/3";
    simplest_near(value).ok_or_else(|| flag.error(format!("epsilon is {value}"), remedy))
}

/// A player as the command names it.
enum Named {
    Listed(&'static str),
    Script(Script, PathBuf),
}

impl Named {
    /// Reads a name, `mine.rhai` or `Script("mine.rhai")`.
    fn read(flag: &str, text: &str) -> Result<Self> {
        let from = |file: File| {
            Ok(Self::Script(Script::compile::<PagingFacts>(file.read()?, None)?, file.path))
        };
        if text.to_lowercase().ends_with(".rhai") {
            return from(Folder::current().find(Path::new(text), None)?);
        }
        let who = reading_sides::player(
            &Node::parse(&Source::flag(flag, text))?,
            &PagingKind.vocabulary(),
        )?;
        match who.name {
            "Script" => from(File::named_by(who.fields.first()?.text("\"mine.rhai\"")?)?),
            name => Ok(Self::Listed(name)),
        }
    }

    /// A script knows `k` and `h`.
    fn subject(
        &self,
        k: usize,
        h: usize,
        pages: usize,
        graph: &GraphName,
        names: &Arc<Names>,
    ) -> std::result::Result<Subject, Refusal> {
        let (script, path) = match self {
            Self::Listed(name) => return Subject::named(name),
            Self::Script(script, path) => (script, path),
        };
        let game = Paging::new(k, pages)?.with_h(h)?;
        let game = graph.edges.clone().into_iter().try_fold(game, Paging::with_graph)?;
        let env = Env::default().with("k", k as f64).with("h", h as f64);
        let player = scripted::player(script, &game, names, &env).expect("no fact is named k or h");
        Ok(Subject::custom(path.to_string_lossy(), player, Some(script.clone())))
    }
}

/// The value of `--graph`.
enum Access {
    Complete,
    Shaped(Shape),
    File { path: PathBuf, graph: Arc<Graph>, names: Arc<Names> },
}

impl Access {
    fn read(path: &Path) -> Result<Self> {
        let flag = path.to_string_lossy();
        if flag.eq_ignore_ascii_case("complete") {
            return Ok(Self::Complete);
        } else if let Some(&shape) = SHAPES.iter().find(|it| it.0.eq_ignore_ascii_case(&flag)) {
            return Ok(Self::Shaped(shape));
        } else if flag.chars().all(char::is_alphabetic) && !path.exists() {
            return Err(Error::new(
                format!("unknown graph {}", quoted(&flag)),
                "choose path, cycle or star, or name a file with an edge like `1 2` on each line",
            ));
        }
        let (graph, names) = graph::from_file(&Folder::current().find(path, None)?)?;
        Ok(Self::File { path: path.into(), graph, names })
    }

    fn note(&self) -> Option<String> {
        let Self::File { names, .. } = self else { return None };
        graph::stray_words(names).map(|note| format!("Note: {note}."))
    }

    /// The graph on so many pages, unless it brings its own.
    fn on(&self, pages: usize) -> (GraphName, Arc<Names>) {
        match self {
            Self::Complete => (GraphName::complete(), Names::plain(pages).into()),
            Self::Shaped(shape) => (GraphName::shaped(*shape, pages), Names::plain(pages).into()),
            Self::File { path, graph, names } => {
                let flag = path.to_string_lossy().into_owned();
                let pages = names.pages().map(|page| names.name(page)).collect();
                let (phrase, edges) = (format!("the graph in {flag}"), Some(graph.clone()));
                (GraphName { edges, flag, phrase, pages }, names.clone())
            }
        }
    }
}
