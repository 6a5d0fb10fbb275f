//! A trace as the requests of a paging game.

use super::lru_sweep::StackDistances;
use super::rules::PagingRules;
use super::setup::{Setup, size};
use super::start::Opening;
use super::strategies::{At, Opponent, RulesAndOpponent};
use nemesis_engine::paging::{Page, Paging};
use nemesis_engine::{Coins, Foul, ObliviousStrategy};
use nemesis_matches::SequenceLength;
use nemesis_matches::named_side::NamedSide;
use nemesis_matches::results::Exercise;
use nemesis_requests::names::Names;
use nemesis_requests::trace::{Findings, Recording, Stream, Trace};
use nemesis_scenarios::Recipe;
use nemesis_syntax::{Result, limits};
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::sync::{Arc, OnceLock};

/// Requests are read this many at a time, unless the runner asks for its own number.
const BATCH: u64 = 2048;

/// From this many points on, a sweep gets LRU's faults from the stack distances, which take about
/// as long to find as playing LRU so often.
const FEWEST_POINTS_FOR_STACK_DISTANCES: usize = 4;

/// What the points of a sweep share, if they play the same number of a trace's requests.
struct SharedBySweep {
    recording: Recording,
    stack_distances: StackDistances,
    /// The pages of the latest given start, and those together with the trace's.
    after_start: Option<(Arc<Names>, Arc<Names>)>,
}

/// A trace's requests at one point of the sweep.
pub(super) struct TraceRequests {
    trace: Trace,
    /// Given in a sweep, so that the file is read only once.
    recording: Option<Recording>,
    /// Given if LRU's faults follow from them.
    pub stack_distances: Option<StackDistances>,
    rounds: u64,
    /// The game's pages include 1..=`preloaded`, which a Full start holds.
    preloaded: u64,
    pub names: Arc<OnceLock<Arc<Names>>>,
    findings: OnceLock<Findings>,
}

/// Opens the trace that `side` names.
pub(super) fn read(side: &mut NamedSide) -> Result<Recipe<Setup, RulesAndOpponent>> {
    let (trace, by_rounds) = (Trace::of(&side.fields)?, RefCell::new(BTreeMap::new()));
    // The note on a Full start is about the first requests, which are the same at every point.
    let first_pages = OnceLock::new();
    Ok(Box::new(move |at: &At<'_>| {
        let setup = at.game;
        let given = setup.rounds.as_ref().map(|it| it.whole(at.env, "rounds", 1..=limits::ROUNDS));
        let (rounds, mut by_rounds) =
            (given.transpose()?.unwrap_or(u64::MAX), by_rounds.borrow_mut());
        // On an access graph, a page outside it is refused at its line, which only the file knows.
        let shared = match by_rounds.entry(rounds) {
            _ if setup.points == 1 || setup.has_graph() => None,
            Entry::Occupied(known) => Some(known.into_mut()),
            Entry::Vacant(new) => {
                let recording = trace.recording(rounds)?;
                let stack_distances = StackDistances::of(recording.stream(None)?);
                Some(new.insert(SharedBySweep { recording, stack_distances, after_start: None }))
            }
        };
        let has_distances = setup.points >= FEWEST_POINTS_FOR_STACK_DISTANCES
            && matches!(setup.opening, Opening::Empty);
        let requests = Arc::new(TraceRequests {
            trace: trace.clone(),
            recording: shared.as_ref().map(|it| it.recording.clone()),
            stack_distances: shared
                .as_ref()
                .filter(|_| has_distances)
                .map(|it| it.stack_distances.clone()),
            rounds,
            preloaded: setup.opening.numbered_pages(size(at.env, "k")),
            names: Arc::default(),
            findings: OnceLock::new(),
        });
        let mut note = None;
        let game = match &setup.opening {
            _ if setup.has_graph() => {
                let (game, names) = setup.numbered(at.env, None)?;
                requests.names.get_or_init(|| names);
                game
            }
            Opening::Given(_) => {
                let start = setup.opening.with_pages(Arc::default(), at.env)?;
                let names = requests.names_after(start, shared.map(|it| &mut it.after_start))?;
                setup.open(at.env, requests.names.get_or_init(|| names))?
            }
            Opening::Full => {
                let first = first_pages.get_or_init(|| trace.names(rounds.min(Exercise::SHORT)));
                note = setup.opening.note(&first.as_ref().map_err(Clone::clone)?.0, at.env);
                setup.open(at.env, &Names::default())?
            }
            Opening::Empty => setup.open(at.env, &Names::default())?,
        };
        let rules = PagingRules::of_trace(game, requests.clone());
        let opponent = Opponent::blind_from(move || TraceStrategy::new(requests.clone()));
        let opponent = opponent.with_first_requests(trace.first_requests());
        Ok(setup
            .with_graph_note(rules, opponent.of_length(SequenceLength::Finite).with_notes(note)))
    }))
}

/// Reads the whole trace that `side` names, whatever `rounds` says, and returns the notes on it. If
/// its `matches` are on an access graph, it must keep to that graph's pages.
pub(super) fn check(side: &NamedSide, matches: &[super::Match]) -> Result<Vec<String>> {
    let on_graph =
        matches.iter().find(|it| it.label.adversary == side.label() && it.game.graph().is_some());
    let names = on_graph.and_then(|it| it.rules.known_names().cloned());
    Ok(Trace::of(&side.fields)?.stream(u64::MAX, 0, names)?.read_to_end()?.notes)
}

impl TraceRequests {
    /// What reading it has shown, once it has been read to its end.
    pub fn findings(&self) -> Option<&Findings> {
        self.findings.get()
    }

    /// The names of the game's pages. The first call may have to read the trace through.
    pub fn find_names(&self) -> Result<&Arc<Names>> {
        if let Some(names) = self.names.get() {
            return Ok(names);
        }
        let own = self.own_names()?;
        Ok(self.names.get_or_init(|| {
            if self.preloaded == 0 { own } else { own.with_lowest(self.preloaded).into() }
        }))
    }

    fn own_names(&self) -> Result<Arc<Names>> {
        let (names, notes) = match &self.recording {
            Some(recording) => recording.names()?,
            None => self.trace.names(self.rounds).map(|(names, notes)| (names.into(), notes))?,
        };
        self.findings.get_or_init(|| Findings { items: names.count(), notes });
        Ok(names)
    }

    /// The pages of a `start` and of the trace. Points that start alike share the `latest` of
    /// those.
    fn names_after(
        &self,
        start: Arc<Names>,
        latest: Option<&mut Option<(Arc<Names>, Arc<Names>)>>,
    ) -> Result<Arc<Names>> {
        let own = self.own_names()?;
        let Some(latest) = latest else { return Ok(start.joined(&own).into()) };
        let known = latest.take().filter(|(earlier, _)| *earlier == start);
        Ok(latest
            .insert(known.unwrap_or_else(|| (start.clone(), start.joined(&own).into())))
            .1
            .clone())
    }

    fn stream(&self) -> Result<Stream> {
        match &self.recording {
            // The recorded numbers leave no room for the pages of a Full start.
            Some(recording) if self.preloaded > 0 => recording.stream(Some(self.find_names()?)),
            Some(recording) => recording.stream(self.names.get()),
            None => self.trace.stream(self.rounds, self.preloaded, self.names.get().cloned()),
        }
    }
}

/// Makes a trace's requests, in one trial.
struct TraceStrategy {
    of: Arc<TraceRequests>,
    stream: Stream,
    /// Requests that have been read, and not yet made.
    batch: std::vec::IntoIter<Page>,
}

impl TraceStrategy {
    fn new(of: Arc<TraceRequests>) -> Result<Self> {
        Ok(Self { stream: of.stream()?, of, batch: Default::default() })
    }

    fn read(&mut self, count: u64, into: &mut Vec<Page>) -> std::result::Result<(), Foul> {
        if !self.stream.read(count, into).map_err(Foul::caused_by)? {
            self.of.findings.get_or_init(|| self.stream.findings());
        }
        Ok(())
    }
}

impl ObliviousStrategy<Paging> for TraceStrategy {
    fn request(&mut self, _: &mut Coins) -> std::result::Result<Option<Page>, Foul> {
        if self.batch.len() == 0 {
            let mut batch = Vec::new();
            self.read(BATCH, &mut batch)?;
            self.batch = batch.into_iter();
        }
        Ok(self.batch.next())
    }

    fn requests(
        &mut self,
        count: u64,
        _: &mut Coins,
        into: &mut Vec<Page>,
    ) -> std::result::Result<(), Foul> {
        let before = into.len();
        into.extend(self.batch.by_ref().take(count as usize));
        self.read(count - (into.len() - before) as u64, into)
    }
}
