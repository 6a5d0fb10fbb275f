//! A checked scenario, and playing it.

use crate::catalogue::{bundled_files, bundled_folder};
use crate::challenge::Challenge;
use crate::changes::Changes;
use crate::claims::BoundClaim;
use crate::draft::Draft;
use crate::game::{GameKind, Games, Plan};
use crate::solve::{Question, Solutions};
use crate::{claims, solve};
use nemesis_matches::Measured;
use nemesis_matches::jobs::Progress;
use nemesis_matches::results::{Exercise, Label, Results, Target};
use nemesis_replay::{Goal, LiveGame, Participation, Purpose, Seat, Steps};
use nemesis_solver::Effort;
use nemesis_syntax::words::{clipped, did_you_mean};
use nemesis_syntax::{Error, File, Folder, Node, Result, Source, Span, Value};
use std::path::Path;

/// A scenario whose every part has been checked, with the flags' changes applied.
pub struct Scenario {
    /// Its title, or else its file's name.
    pub title: String,
    /// Its lesson, which may be empty.
    pub lesson: String,
    /// The text that it was read from.
    pub text: Span,
    /// The seed of all its coins.
    pub seed: u64,
    /// Its game.
    pub game: &'static dyn GameKind,
    /// Its matches.
    pub plan: Box<dyn Plan>,
    /// The names that take several values.
    pub swept: Vec<String>,
    /// How the flags were read, and what they displaced.
    pub notes: Vec<String>,
    /// What it asks of whoever plays it by hand.
    pub challenge: Option<Challenge>,
    /// Whether `--requests` or `--trace` brought its sequence.
    is_own_sequence: bool,
    /// Whether `--rounds` says how long it is.
    has_own_rounds: bool,
    /// Given if the flags bring only requests, which are then an attempt at its challenge. It holds how
    /// many different items the challenge's own game has.
    attempt: Option<Option<usize>>,
    claims: Vec<BoundClaim>,
    skipped_claims: usize,
}

impl Scenario {
    /// Reads the file at `path`, or else the bundled scenario of that name. With an empty
    /// path there is no scenario, and the flags say what is played.
    pub fn load(games: Games, path: &Path, changes: &Changes) -> Result<Self> {
        if path.as_os_str().is_empty() {
            return Self::read(games, &of_flags(games[0], changes)?, changes, None);
        }
        Self::read(games, &find(path)?.read()?, changes, None)
    }

    /// Like `load`, and reads every trace to its end too. Returns the notes on traces and patterns.
    pub fn check(games: Games, path: &Path) -> Result<(Self, Vec<String>)> {
        let mut notes = Vec::new();
        Ok((Self::read(games, &find(path)?.read()?, &Changes::default(), Some(&mut notes))?, notes))
    }

    /// Reads `text` as if it were the file at `path`.
    pub fn parse(games: Games, text: &str, path: &Path, changes: &Changes) -> Result<Self> {
        let folder = Folder::Disk(path.parent().unwrap_or(Path::new("")).into());
        Self::read(
            games,
            &Source::whole(path.display().to_string(), format!("{text}\n"), folder),
            changes,
            None,
        )
    }

    /// Reads a file's `text`. With `notes`, it does what `check` does.
    pub fn read(
        games: &[&'static dyn GameKind],
        text: &Span,
        changes: &Changes,
        notes: Option<&mut Vec<String>>,
    ) -> Result<Self> {
        let node = Node::parse(text)?;
        let call = match &node.value {
            Value::Call(call) if !call.name.range.is_empty() => call,
            _ => {
                let remedy = format!("begin with `{}(`, or another game's name", games[0].name());
                return Err(node.span.token_at(0).error("this is not a scenario", remedy));
            }
        };
        if call.is_named("Lesson") {
            let remedy = "`nemesis live` gives a lesson, and `nemesis play` prints its notes";
            return Err(call.name.error("this is a lesson, and a scenario is needed", remedy));
        }
        let names = games.iter().map(|game| game.name());
        let game = games.iter().find(|game| call.is_named(game.name()));
        let game = *game.ok_or_else(|| call.unknown("kind of scenario", names))?;
        if let Some((None, first)) = call.arguments.first() {
            return Err(first.error("a scenario's fields have names", "write it like `k: 4`"));
        }
        let vocabulary = game.vocabulary();
        let changes = &changes.for_game(&vocabulary)?;
        let mut draft = Draft::read(call, &vocabulary, changes);
        draft.notes_for_check = notes.is_some().then(Vec::new);
        let plan = game.plan(&mut draft);
        notes
            .into_iter()
            .zip(draft.notes_for_check.take())
            .for_each(|(notes, found)| notes.extend(found));
        let expected = std::mem::take(&mut draft.claims);
        let (claims, skipped_claims) = draft.bind(&expected, &plan.labels());
        let challenge =
            draft.challenge.take().map(|it| Challenge::bind(it, &mut draft, &plan.labels()));

        let Draft { problems, title, lesson, seed, axes, notes, replaced_claims, .. } = draft;
        let stem = Path::new(&text.source.name).file_stem().unwrap_or_default().to_string_lossy();
        let title = if title.trim().is_empty() { stem.into_owned() } else { title };
        let swept = axes.into_iter().filter(|axis| axis.is_swept()).map(|axis| axis.name).collect();
        let only_requests = Changes {
            requests: None,
            trace: None,
            fields: None,
            has_verbatim_requests: false,
            ..changes.clone()
        } == Changes::default();
        let is_attempt = only_requests
            && changes.has_adversary()
            && challenge.as_ref().is_some_and(|it| it.seat == Seat::Adversary);
        let own_items = || Ok(Self::read(games, text, &Changes::default(), None)?.plan.items(0));
        let attempt: Result<_> = (is_attempt && problems.is_empty()).then(own_items).transpose();
        problems.or(Self {
            attempt: attempt?,
            title,
            lesson,
            text: text.clone(),
            seed,
            game,
            plan,
            swept,
            notes,
            challenge,
            is_own_sequence: changes.requests.is_some() || changes.trace.is_some(),
            has_own_rounds: changes.rounds.is_some(),
            claims,
            skipped_claims: skipped_claims + replaced_claims,
        })
    }

    /// How many rounds `play` will count, if that is known beforehand.
    pub fn rounds(&self) -> Option<u64> {
        let add = |sum: u64, rounds: Option<u64>| Some(sum.saturating_add(rounds?));
        (0..self.plan.labels().len()).map(|index| self.plan.rounds(index)).try_fold(0, add)
    }

    /// Whether `play` has anything to judge.
    pub fn has_claims(&self) -> bool {
        !self.claims.is_empty()
    }

    /// The first ratio that a claim names for the match at `index`.
    pub fn target(&self, index: usize) -> Option<&Target> {
        let about = self.claims.iter().filter(|bound| bound.subject == index);
        about
            .filter_map(|bound| bound.target.as_deref())
            .min_by_key(|target| !target.relation.is_empty())
    }

    /// Plays every match on the current thread pool, and judges the claims.
    pub fn play(&self, progress: &Progress) -> Result<Results> {
        Ok(self.judged(self.plan.play(progress)?))
    }

    /// The matches that a run under `progress` has finished by now, with their claims judged.
    pub fn so_far(&self, progress: &Progress) -> Results {
        self.judged(progress.finished(self.plan.labels().len()))
    }

    fn judged(&self, mut measured: Vec<Option<Measured>>) -> Results {
        for bound in &self.claims {
            if let (Some(judged), Some(subject)) =
                (claims::judge(bound, &measured, self.has_own_rounds), &mut measured[bound.subject])
            {
                subject.outcome.claims.push(judged);
            }
        }
        let attempt = self
            .challenge
            .as_ref()
            .zip(self.attempt)
            .filter(|_| measured.iter().all(Option::is_some));
        let goal = attempt.map(|(challenge, items)| {
            challenge.verdict_on_requests(&measured, &*self.plan, &self.swept, items)
        });
        for measured in measured.iter_mut().flatten() {
            measured.outcome.notes.splice(..0, goal.iter().chain(&self.notes).cloned());
        }
        let is_short = |measured: &Measured| measured.outcome.total().rounds <= Exercise::SHORT;
        let is_exercise = self.is_own_sequence || measured.iter().flatten().all(is_short);
        let exercise = is_exercise.then(|| self.plan.exercise()).flatten();
        // An exercise shows its requests above its table.
        for (index, measured) in measured.iter_mut().enumerate().filter(|_| exercise.is_none()) {
            let (Some(Measured { outcome, .. }), first) =
                (measured, self.plan.first_requests(index))
            else {
                continue;
            };
            let played = first[..first.len().min(outcome.total().rounds as usize)].join(" ");
            outcome
                .notes
                .extend((!played.is_empty()).then(|| format!("the trace begins {played}")));
        }
        Results {
            exercise,
            title: self.title.clone(),
            lesson: self.lesson.clone(),
            seed: self.seed,
            terms: self.plan.terms(),
            swept: self.swept.clone(),
            unfinished: measured.iter().filter(|measured| measured.is_none()).count(),
            outcomes: measured.into_iter().flatten().map(|measured| measured.outcome).collect(),
            skipped_claims: self.skipped_claims,
        }
    }

    /// The solver's questions: each player against each class that the adversaries have, at each
    /// point of the sweep.
    pub fn questions(&self) -> Result<Vec<Question>> {
        let labels = self.plan.labels().into_iter().enumerate();
        let matches = labels.map(|(index, label)| Ok((label, self.plan.question(index)?)));
        Ok(solve::distinct(matches.collect::<Result<_>>()?, &self.swept))
    }

    /// Solves all of them. A host that shows its progress has a loop like this of its own.
    pub fn solve(&self, effort: &mut Effort<'_>) -> Result<Solutions> {
        let questions = self.questions()?;
        let mut solutions = Solutions::awaiting(&questions);
        for question in questions {
            let answer = question.solve(effort);
            solutions.add(question, answer)?;
        }
        Ok(solutions)
    }

    /// Whether the match at `index` plays the rounds that `game` has on show, at the same costs.
    pub fn replays(&self, index: usize, game: &dyn LiveGame) -> bool {
        self.plan.live(index, Participation::empty(Purpose::Proof)).is_ok_and(|mut again| {
            again.reach(Goal::END);
            again.digest(true) == game.digest(true)
        })
    }

    /// The first trial of the match at `index`, move by move, for at most `rounds` rounds.
    pub fn steps(&self, index: usize, rounds: u64) -> Result<Steps> {
        self.plan.live(index, Participation::empty(Purpose::Steps))?.steps(rounds as usize)
    }

    /// The same for every player, against the first adversary at the first point of the sweep.
    pub fn steps_of_players(&self, rounds: u64) -> Result<Vec<Steps>> {
        let labels = self.plan.labels();
        let setting = |index: usize| {
            let Label { adversary, sizes, params, .. } = labels[index];
            (adversary, sizes, params)
        };
        let alike = (0..labels.len()).filter(|&index| setting(index) == setting(0));
        alike.map(|index| self.steps(index, rounds)).collect()
    }
}

/// The text that stands in for a scenario when there is none.
fn of_flags(game: &dyn GameKind, changes: &Changes) -> Result<Span> {
    if !changes.has_adversary() {
        let remedy = "name a scenario from `nemesis list`, or give `--k` with `--requests`, \
                      `--trace` or `--adversary`, as in `--requests \"7, 0, 1, 2\" --k 3`";
        return Err(Error::new("there is nothing to play", remedy));
    }
    if changes.k.is_none() {
        return Err(Error::new(
            "the size of the cache is not given",
            "add `--k 3`, or any other size",
        ));
    }
    let (name, title, players) = (game.name(), changes.title(), game.usual_players());
    Ok(Source::flag("--player", &format!("{name}(title: {title:?}, players: {players})")))
}

/// The file at `path`, or else the bundled scenario or lesson of that name.
pub fn find(path: &Path) -> Result<File> {
    let is_bare_name = path.parent().is_some_and(|folder| folder.as_os_str().is_empty());
    let with_extension = path.with_added_extension("ron");
    if path.is_file() || !is_bare_name && !with_extension.is_file() {
        return Folder::current().find(path, None);
    }
    let name = path.to_string_lossy();
    let stem = name.strip_suffix(".ron").unwrap_or(&name);
    let bundled = || bundled_folder().find(Path::new(&format!("{stem}.ron")), None);
    Folder::current().find(&with_extension, None).or_else(|_| bundled()).or_else(|_| {
        let names = bundled_files().into_iter().filter_map(|(file, _)| file.strip_suffix(".ron"));
        match did_you_mean(stem, names) {
            near if near.is_empty() && (path.extension().is_some() || path.exists()) => {
                Folder::current().find(path, None)
            }
            near => Err(Error::new(
                format!("there is no file or bundled scenario `{}`", clipped(&name, 200)),
                match name.contains([' ', ',']) || stem.parse::<u64>().is_ok() {
                    true => "requests go in quotes after `--requests`, as `\"7, 0, 1\"`".into(),
                    false => format!("{near}`nemesis list` shows the bundled scenarios"),
                },
            )),
        }
    })
}
