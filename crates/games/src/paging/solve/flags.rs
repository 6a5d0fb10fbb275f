//! The questions of `nemesis solve PLAYER`, which gives players, sizes and a graph as flags.

use super::graph_name::{GraphName, SHAPES};
use super::player_to_solve::PlayerToSolve;
use super::question::{MOST_PAGES, RatioQuestion};
use crate::paging::{PagingKind, graph};
use nemesis_engine::Class;
use nemesis_matches::named_side::NamedSide;
use nemesis_scenarios::solve::{Question, explain};
use nemesis_scenarios::sweep::{self, Axis};
use nemesis_scenarios::{GameKind, changes, reading_sides};
use nemesis_solver::simplest_near;
use nemesis_syntax::formula::Env;
use nemesis_syntax::words::quoted;
use nemesis_syntax::{Error, Folder, Result, Source, all, limits};
use std::path::{Path, PathBuf};

/// The flags as they were typed. All but `--graph` and `--against` may list several values.
#[derive(Clone, Debug)]
pub struct Flags {
    /// Names, or scripts' files.
    pub players: String,
    /// `--k`
    pub k: String,
    /// `--h`
    pub h: Option<String>,
    /// `--pages`
    pub pages: Option<String>,
    /// `--graph`
    pub graph: Option<PathBuf>,
    /// `--against`
    pub against: Class,
    /// `--epsilon`
    pub epsilon: Option<String>,
    /// `--versus`
    pub versus: Option<String>,
}

impl Flags {
    /// One question for each combination of the values.
    pub fn questions(&self) -> Result<Vec<Question>> {
        let players = read_players("PLAYER", &self.players)?;
        let versus = self.versus.as_ref().map(|text| read_players("--versus", text)).transpose()?;
        let seconds = versus.as_ref().map_or(vec![None], |it| it.iter().map(Some).collect());
        let (points, graph_on) = (self.points()?, read_graph(self.graph.as_deref())?);
        let mut questions = Vec::new();
        for (player, second) in players.iter().flat_map(|a| seconds.iter().map(move |b| (a, *b))) {
            for point in &points {
                let question = self.question(player, second, point, &graph_on)?;
                // Among several players, one that has no answer is listed as such.
                if players.len() * seconds.len() == 1 {
                    question.admit().map_err(|refusal| explain(refusal.into()))?;
                }
                let named = [player].into_iter().chain(second).cloned().collect();
                questions.push(question.with_words(named));
            }
        }
        Ok(questions)
    }

    fn has_any_pages(&self) -> bool {
        self.pages.as_ref().is_some_and(|text| text.eq_ignore_ascii_case("any"))
    }

    /// Every combination of k, h, the pages and epsilon, as far as they are given.
    fn points(&self) -> Result<Vec<Env>> {
        let values = |name, text: &str| changes::values(&Source::flag(&format!("--{name}"), text));
        let mut axes = vec![Axis::k(&values("k", &self.k))?];
        for (name, text, most) in [
            ("h", self.h.as_deref().or(Some("k")), Some(limits::K)),
            ("pages", self.pages.as_deref().filter(|_| !self.has_any_pages()), Some(limits::PAGES)),
            ("epsilon", self.epsilon.as_deref(), None),
        ] {
            axes.extend(text.map(|text| Axis::of(name, &values(name, text), most)).transpose()?);
        }
        // In a table over h and k, the optimum never has more slots than the player.
        let mut points = sweep::points(&axes)?;
        let fits = |point: &Env| point.get("h") <= point.get("k");
        if axes[1].is_swept() && self.versus.is_none() && points.iter().any(fits) {
            points.retain(fits);
        }
        Ok(points)
    }

    fn question(
        &self,
        player: &NamedSide,
        second: Option<&NamedSide>,
        point: &Env,
        graph_on: &dyn Fn(usize) -> GraphName,
    ) -> Result<RatioQuestion> {
        let size = |name| point.get(name).map(|size| size as usize);
        let (k, h) = size("k").zip(size("h")).expect("every point has k and h");
        let usual_pages = second.map_or(k, |_| k.max(h)) + 1;
        // A game that is too large will be refused, and must not be built first.
        let graph = graph_on(size("pages").unwrap_or(usual_pages).clamp(2, MOST_PAGES));
        let pages = match (size("pages"), &graph.names) {
            (Some(pages), _) => Some(pages),
            _ if self.has_any_pages() || second.is_some() && graph.edges.is_none() => None,
            (None, Some(names)) => Some(names.count()),
            (None, None) => Some(usual_pages),
        };
        let probability = |value: f64| {
            let remedy = "it is a probability: choose a value above 0 and at most 1, like 1/3";
            simplest_near(value).ok_or_else(|| Error::new(format!("epsilon is {value}"), remedy))
        };
        let to_solve = |named: &NamedSide| {
            let mut player = PlayerToSolve::of(named, graph.names.clone(), &Env::default())?;
            if named.name == "Script" {
                player.name = named.fields.first()?.text("\"mine.rhai\"")?.value.clone();
            }
            Ok::<_, Error>(player)
        };
        Ok(RatioQuestion {
            player: to_solve(player)?,
            versus: second.map(to_solve).transpose()?,
            epsilon: point.get("epsilon").map(probability).transpose()?,
            against: self.against,
            k,
            h,
            pages,
            graph,
        })
    }
}

fn read_players(flag: &str, text: &str) -> Result<Vec<NamedSide>> {
    let list = changes::sides(flag, &[text.into()])?.expect("the flag is given");
    let nodes = list.sweep(flag, "Lru,Fifo")?;
    all(nodes.iter().map(|node| reading_sides::player(node, &PagingKind.vocabulary())))
}

/// The graph of `--graph` on any number of pages. One from a file brings its own.
fn read_graph(path: Option<&Path>) -> Result<Box<dyn Fn(usize) -> GraphName>> {
    let path = path.unwrap_or(Path::new("complete"));
    let flag = path.to_string_lossy().into_owned();
    if flag.eq_ignore_ascii_case("complete") {
        return Ok(Box::new(|_| GraphName::of(None)));
    } else if let Some(&shape) = SHAPES.iter().find(|it| it.0.eq_ignore_ascii_case(&flag)) {
        return Ok(Box::new(move |pages| GraphName::shaped(shape, pages)));
    } else if flag.chars().all(char::is_alphabetic) && !path.exists() {
        return Err(Error::new(
            format!("unknown graph {}", quoted(&flag)),
            "choose path, cycle or star, or name a file with an edge like `1 2` on each line",
        ));
    }
    let (edges, names) = graph::from_file(&Folder::current().find(path, None)?)?;
    let (phrase, note) = (format!("the graph in {flag}"), graph::stray_words(&names));
    let graph = GraphName { edges: Some(edges), flag, phrase, names: Some(names), note };
    Ok(Box::new(move |_| graph.clone()))
}
