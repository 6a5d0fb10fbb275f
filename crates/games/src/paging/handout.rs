//! The ledgers and the replay of one paging match.

use super::stage::{Match, Sides};
use nemesis_engine::Referee;
use nemesis_engine::ledger::{Ledger, Proof};
use nemesis_engine::paging::proofs::{Case, Record, Requests, Setting, Turn, phases};
use nemesis_engine::paging::{Eviction, Page, Rival, Served, belady};
use nemesis_scenarios::handout::{Board, Move, Proved, Replay, Round, extent};
use nemesis_scenarios::text::words::grouped;
use nemesis_scenarios::{Error, Names};

/// The most rounds on which proofs are checked.
const PROOF_ROUNDS: usize = 100_000;

/// A replay has this many rounds, or 3k if that is more.
const REPLAY_ROUNDS: usize = 120;

/// How many rounds past its end a replay looks, for the sake of Belady's rule.
const LOOK_AHEAD: usize = 20_000;

/// The largest cache that a replay draws.
pub(super) const MOST_SLOTS: usize = 256;

/// The first part of a match's first trial.
struct Recording {
    record: Record,
    /// Whether the match ends where the record does.
    is_whole: bool,
    /// The player's slots at the start and after each of the first rounds.
    caches: Vec<Vec<Page>>,
    /// An adaptive-online adversary's board at the same times.
    rivals: Vec<Rival>,
}

impl Recording {
    /// Plays at most `most` rounds, and keeps the boards for the first `shown` of them.
    fn of(one: &Match, most: usize, shown: usize) -> Result<Self, Error> {
        let Sides { mut player, coins, mut adversary } = one.sides(0)?;
        let explain = |illegal| one.explain(&illegal);
        let mut referee = Referee::new(one.game(), &mut *player, coins).map_err(explain)?;
        let (mut record, mut caches, mut rivals) =
            (Record::new(one.game()), Vec::new(), Vec::new());
        let rounds = one.rounds().min(most as u64) as usize;
        loop {
            let played = record.turns.len();
            if played <= shown {
                caches.push(referee.board().pages().to_vec());
                rivals.extend(adversary.rival().cloned());
            }
            let next = u64::from(played < rounds);
            referee.watch(&mut *player, &mut *adversary, next, &mut record).map_err(explain)?;
            if record.turns.len() == played {
                let is_whole = played < rounds || played as u64 == one.rounds();
                return Ok(Self { record, is_whole, caches, rivals });
            }
        }
    }
}

pub(super) fn prove(one: &Match, forced: Option<Proof>) -> Result<Vec<Proved>, Error> {
    let Recording { record, is_whole, .. } = Recording::of(one, PROOF_ROUNDS, 0)?;
    let (player, names, class) = (one.sides(0)?.player, one.names()?, one.label.class);
    let requests = match one.strategy() {
        "MissingPage" => Requests::MissingPage,
        "Uniform" => Requests::Uniform,
        _ => Requests::Other,
    };
    let setting = match one.entry() {
        Some(entry) => Setting::of(entry, class, requests),
        None => {
            Setting { class, requests, randomized: record.needs_coins(&*player), marking: false }
        }
    };
    let name = |page| names.shown(page);
    let case = Case { name: &name, ..Case::new(&record, setting, &*player, one.stage.seed) };
    let ledgers = forced.map_or_else(|| case.ledgers(), |proof| Vec::from_iter(case.ledger(proof)));
    let proved = |ledger: Ledger| {
        let rounds = ledger.cut_at.unwrap_or(record.turns.len());
        let extent = extent(rounds, is_whole && ledger.cut_at.is_none(), one.trials());
        Proved::new(&one.label, extent, ledger)
    };
    Ok(ledgers.into_iter().map(proved).collect())
}

pub(super) fn replay(one: &Match) -> Result<Replay, Error> {
    let (game, names) = (one.game(), &**one.names()?);
    let most = REPLAY_ROUNDS.max(3 * game.k());
    let recording = Recording::of(one, most + LOOK_AHEAD, most)?;
    let (turns, requests) = (&recording.record.turns, recording.record.requests());
    let shown = turns.len().min(most);

    let because = one.entry().map(|entry| format!(", {}", entry.because)).unwrap_or_default();
    let player = Side {
        title: one.label.player.clone(),
        slots: game.k(),
        caches: recording.caches.clone(),
        costs: turns.iter().map(|turn| turn.online).collect(),
        words: turns[..shown].iter().map(|turn| player_words(turn, names, &because)).collect(),
    };
    let opponent = match recording.rivals.is_empty() {
        true => optimum(&recording, shown, names),
        false => rival(&recording, names),
    };

    let mut rounds = Vec::new();
    for (number, phase) in (1..).zip(phases(game, &requests[..shown])) {
        for index in phase.rounds.clone() {
            let request = names.shown(requests[index]);
            let opens = number > 1 && index == phase.rounds.start;
            let news = if opens { ", and a new phase begins" } else { "" };
            let words = format!("The adversary requests {request}{news}.");
            let moves = [&player, &opponent].map(|side| side.moved(index, requests[index], names));
            rounds.push(Round { request, words, phase: Some(number), moves });
        }
    }
    let extent = extent(shown, recording.is_whole && shown == turns.len(), one.trials());
    let note = format!(
        "It shows {extent}. A filled request is a fault of the player's, and a bar begins a phase."
    );
    let boards = [&player, &opponent].map(|side| side.board(names));
    let label = one.label.clone();
    Ok(Replay { label, note, unit: "faults", edges: Vec::new(), peak: 0.0, boards, rounds })
}

/// One side through the rounds of a replay.
struct Side {
    title: String,
    slots: usize,
    /// At the start, and after each round.
    caches: Vec<Vec<Page>>,
    costs: Vec<f64>,
    words: Vec<String>,
}

impl Side {
    fn cell(&self, time: usize, slot: usize, names: &Names) -> String {
        self.caches[time].get(slot).map(|&page| names.shown(page)).unwrap_or_default()
    }

    fn board(&self, names: &Names) -> Board {
        let start = (0..self.slots).map(|slot| self.cell(0, slot, names)).collect();
        Board { title: self.title.clone(), start }
    }

    fn moved(&self, index: usize, request: Page, names: &Names) -> Move {
        let (before, after) = (&self.caches[index], &self.caches[index + 1]);
        let touched = |&slot: &usize| {
            before.get(slot) != after.get(slot) || after.get(slot) == Some(&request)
        };
        let cells =
            (0..self.slots).filter(touched).map(|slot| (slot, self.cell(index + 1, slot, names)));
        let (cost, earlier) =
            (self.costs[index], index.checked_sub(1).map_or(0.0, |last| self.costs[last]));
        Move {
            cells: cells.collect(),
            pays: cost > earlier,
            cost,
            words: self.words[index].clone(),
        }
    }
}

const HIT: &str = "A hit.";
const COLD: &str = "A fault. There is a free slot.";

fn player_words(turn: &Turn, names: &Names, because: &str) -> String {
    match turn.eviction {
        Eviction::Page(victim) => format!("A fault. It evicts {}{because}.", names.shown(victim)),
        Eviction::Everything => format!("A fault. It evicts everything{because}."),
        _ => if turn.fault { COLD } else { HIT }.to_owned(),
    }
}

fn optimum(recording: &Recording, shown: usize, names: &Names) -> Side {
    let Record { game, turns } = &recording.record;
    let schedule = belady(game, &recording.record.requests());
    let mut caches = vec![schedule.start];
    for (served, turn) in schedule.rounds[..shown].iter().zip(turns) {
        let mut cache = caches[caches.len() - 1].clone();
        match cache.iter().position(|&page| Some(page) == served.evicted) {
            Some(slot) => cache[slot] = turn.request,
            None => cache.extend(served.fault.then_some(turn.request)),
        }
        caches.push(cache);
    }
    let words = |served: &Served| {
        let Some(victim) = served.evicted else {
            return if served.fault { COLD } else { HIT }.into();
        };
        let why = match (served.needed_again, recording.is_whole) {
            (Some(index), _) => format!("not needed until round {}", grouped(index as u64 + 1)),
            (None, true) => "never needed again".to_owned(),
            (None, false) => format!("not needed for over {} rounds", grouped(LOOK_AHEAD as u64)),
        };
        format!("A fault. It knows the future, and evicts {}, {why}.", names.shown(victim))
    };
    Side {
        title: "The optimum".to_owned(),
        slots: game.h(),
        caches,
        costs: turns.iter().map(|turn| turn.adversary).collect(),
        words: schedule.rounds[..shown].iter().map(words).collect(),
    }
}

/// An adaptive-online adversary. Of k caches, it shows the page that each lacks.
fn rival(recording: &Recording, names: &Names) -> Side {
    let Record { game, turns } = &recording.record;
    let cells = |rival: &Rival| match rival {
        Rival::Team(team) => team.holes().to_vec(),
        _ => rival.cache().map(|cache| cache.pages().to_vec()).unwrap_or_default(),
    };
    let words = |(pair, turn): (&[Rival], &Turn)| match (pair[0].cache(), pair[1].cache()) {
        (Some(before), Some(after)) => match after.evicted().first() {
            Some(&victim) => {
                format!("A fault. It evicts {}, before the player moves.", names.shown(victim))
            }
            None if before.holds(turn.request) => HIT.to_owned(),
            None => COLD.to_owned(),
        },
        _ => team_words(&cells(&pair[0]), &cells(&pair[1]), turn.request, names),
    };
    let is_team = recording.rivals[0].cache().is_none();
    Side {
        title: if is_team { "The k caches each lack" } else { "The adversary" }.to_owned(),
        slots: game.h(),
        caches: recording.rivals.iter().map(cells).collect(),
        costs: turns.iter().map(|turn| turn.adversary).collect(),
        words: recording.rivals.windows(2).zip(turns).map(words).collect(),
    }
}

fn team_words(before: &[Page], after: &[Page], request: Page, names: &Names) -> String {
    match before.iter().position(|&hole| hole == request) {
        Some(cache) => format!(
            "Only cache {} faults, and evicts {}. The adversary pays the mean of the k.",
            cache + 1,
            names.shown(after[cache])
        ),
        None if after.is_empty() => "Until their first eviction, the k caches are alike.".into(),
        None if before.is_empty() => "All k caches fault, and each evicts a different page.".into(),
        None => "A hit in all k caches.".into(),
    }
}
