//! A checked scenario, and playing it.

use crate::changes::Changes;
use crate::claims::{self, Bound};
use crate::draft::Draft;
use crate::jobs::Watch;
use crate::results::{GameKind, Label, Results, Steps, Target};
use crate::text::words::{clipped, did_you_mean};
use crate::text::{Error, File, Folder, Node, Result, Source, Span, Value, bundled_files};
use crate::{paging, routing};
use std::path::Path;

/// A scenario whose every part has been checked, with the flags' changes applied.
pub struct Scenario {
    /// Its title, or else its file's name.
    pub title: String,
    /// Its lesson, which may be empty.
    pub lesson: String,
    /// The seed of all its coins.
    pub seed: u64,
    /// Its matches: by adversary, then by player, then along the sweep.
    pub matches: Matches,
    /// The names that take several values.
    pub swept: Vec<String>,
    claims: Vec<Bound>,
    skipped_claims: usize,
}

/// The matches of a scenario. There is at least one.
pub enum Matches {
    /// Of a `Paging(…)` file.
    Paging(Vec<paging::Match>),
    /// Of a `Routing(…)` file.
    Routing(Vec<routing::Match>),
}

impl Matches {
    /// Each match's label.
    pub fn labels(&self) -> Vec<&Label> {
        match self {
            Self::Paging(matches) => matches.iter().map(|one| &one.label).collect(),
            Self::Routing(matches) => matches.iter().map(|one| &one.label).collect(),
        }
    }
}

impl Scenario {
    /// Reads the file at `path`, or else the bundled scenario of that name.
    pub fn load(path: &Path, changes: &Changes) -> Result<Self> {
        Self::read(&find(path)?.read()?, changes, None)
    }

    /// Like `load`, and reads every trace to its end too. Returns the notes on traces and patterns.
    pub fn check(path: &Path) -> Result<(Self, Vec<String>)> {
        let mut notes = Vec::new();
        Ok((Self::read(&find(path)?.read()?, &Changes::default(), Some(&mut notes))?, notes))
    }

    /// Reads `text` as if it were the file at `path`.
    pub fn parse(text: &str, path: &Path, changes: &Changes) -> Result<Self> {
        let folder = Folder::Disk(path.parent().unwrap_or(Path::new("")).into());
        Self::read(
            &Source::whole(path.display().to_string(), format!("{text}\n"), folder),
            changes,
            None,
        )
    }

    fn read(text: &Span, changes: &Changes, notes: Option<&mut Vec<String>>) -> Result<Self> {
        let node = Node::parse(text)?;
        let call = match &node.value {
            Value::Call(call) if !call.name.range.is_empty() => call,
            _ => {
                let place = node.span.token_at(0);
                return Err(
                    place.error("this is not a scenario", "begin with `Paging(` or `Routing(`")
                );
            }
        };
        let is_paging = call.is_named("Paging");
        if !is_paging && !call.is_named("Routing") {
            return Err(call.unknown("kind of scenario", ["Paging", "Routing"].into_iter()));
        }
        if let Some((None, first)) = call.arguments.first() {
            return Err(first.error("a scenario's fields have names", "write it like `k: 4`"));
        }
        let kind = if is_paging { paging::kind() } else { routing::kind() };
        let mut draft = Draft::read(call, &kind, changes);
        let matches = match is_paging {
            true => Matches::Paging(paging::plan(&mut draft, notes)),
            false => Matches::Routing(routing::plan(&mut draft)),
        };
        let (claims, skipped_claims) = claims::bind(&mut draft, &matches.labels());

        let Draft { problems, title, lesson, seed, axes, .. } = draft;
        let stem = Path::new(&text.source.name).file_stem().unwrap_or_default().to_string_lossy();
        let title = if title.trim().is_empty() { stem.into_owned() } else { title };
        let swept = axes.into_iter().filter(|axis| axis.is_swept()).map(|axis| axis.name).collect();
        problems.or(Self { title, lesson, seed, matches, swept, claims, skipped_claims })
    }

    /// How many rounds `play` will count, if that is known beforehand.
    pub fn rounds(&self) -> Option<u64> {
        let add = |sum: u64, rounds: Option<u64>| Some(sum.saturating_add(rounds?));
        match &self.matches {
            Matches::Paging(matches) => matches.iter().map(paging::Match::work).try_fold(0, add),
            Matches::Routing(matches) => matches.iter().map(routing::Match::work).try_fold(0, add),
        }
    }

    /// The first ratio that a claim names for the match at `index`.
    pub fn target(&self, index: usize) -> Option<&Target> {
        let about = self.claims.iter().filter(|bound| bound.subject == index);
        about
            .filter_map(|bound| bound.target.as_ref())
            .min_by_key(|target| !target.relation.is_empty())
    }

    /// Plays every match on the current thread pool, and judges the claims.
    pub fn play(&self, watch: &Watch) -> Result<Results> {
        let (game, mut measured) = match &self.matches {
            Matches::Paging(matches) => {
                (GameKind::Paging(matches[0].game().start()), paging::play(matches, watch)?)
            }
            Matches::Routing(matches) => (GameKind::Routing, routing::play(matches, watch)?),
        };
        for bound in &self.claims {
            if let (Some(judged), Some(subject)) =
                (claims::judge(bound, &measured), &mut measured[bound.subject])
            {
                subject.outcome.claims.push(judged);
            }
        }
        Ok(Results {
            title: self.title.clone(),
            lesson: self.lesson.clone(),
            seed: self.seed,
            game,
            swept: self.swept.clone(),
            unfinished: measured.iter().filter(|one| one.is_none()).count(),
            outcomes: measured.into_iter().flatten().map(|one| one.outcome).collect(),
            skipped_claims: self.skipped_claims,
        })
    }

    /// The first trial of the match at `index`, move by move, for at most `rounds` rounds.
    pub fn steps(&self, index: usize, rounds: u64) -> Result<Steps> {
        match &self.matches {
            Matches::Paging(matches) => matches[index].steps(rounds),
            Matches::Routing(matches) => matches[index].steps(rounds),
        }
    }
}

fn find(path: &Path) -> Result<File> {
    let is_bare_name = path.parent().is_some_and(|folder| folder.as_os_str().is_empty());
    let with_extension = path.with_added_extension("ron");
    if path.is_file() || !is_bare_name && !with_extension.is_file() {
        return Folder::current().find(path, None);
    }
    let name = path.to_string_lossy();
    let stem = name.strip_suffix(".ron").unwrap_or(&name);
    let bundled = || Folder::Bundled.find(Path::new(&format!("{stem}.ron")), None);
    Folder::current().find(&with_extension, None).or_else(|_| bundled()).or_else(|_| {
        let names = bundled_files().into_iter().filter_map(|(file, _)| file.strip_suffix(".ron"));
        match did_you_mean(stem, names) {
            near if near.is_empty() && (path.extension().is_some() || path.exists()) => {
                Folder::current().find(path, None)
            }
            near => Err(Error::new(
                format!("there is no file or bundled scenario `{}`", clipped(&name, 200)),
                format!("{near}`nemesis list` shows the bundled scenarios"),
            )),
        }
    })
}
