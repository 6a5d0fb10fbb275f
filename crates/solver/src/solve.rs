//! Search, and then check.

use crate::check::Checker;
use crate::search::{self, Evidence, Findings};
use crate::solution::{Lower, MOST_ROWS, Proof, Row, Upper};
use crate::{Error, Fraction, Ratio, Solution, Subject};
use nemesis_engine::Refusal;
use nemesis_engine::paging::{Paging, Start};

/// The number of states at which [`solve`] stops. They take about 1 GB.
pub const DEFAULT_BUDGET: usize = 5_000_000;

/// The largest budget. It keeps the edges' indices within 32 bits.
pub const MOST_BUDGET: usize = 160_000_000;

/// A page must fit in a byte.
const MOST_PAGES: usize = 255;

/// What a long search is doing, and on how many states.
#[derive(Clone, Copy, Debug)]
pub enum Progress {
    /// It is still meeting new states.
    Exploring(usize),
    /// It is looking for the worst cycle.
    Weighing(usize),
    /// The checker is at work.
    Checking(usize),
}

/// Finds the ratio of `subject` over all sequences of `game`, within the [`DEFAULT_BUDGET`].
pub fn solve(game: &Paging, subject: &Subject) -> Result<Solution, Error> {
    solve_within(game, subject, DEFAULT_BUDGET)
}

/// Like [`solve`], but stops after `budget` states.
pub fn solve_within(game: &Paging, subject: &Subject, budget: usize) -> Result<Solution, Error> {
    Solution::find(game, subject, budget, &mut |_| {})
}

impl Solution {
    /// Like [`solve_within`], and tells `progress` how it is going.
    #[doc(hidden)]
    pub fn find(
        game: &Paging,
        subject: &Subject,
        budget: usize,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<Self, Error> {
        admit(game, budget)?;
        let findings = search::run(game, subject, budget, progress)?;
        progress(Progress::Checking(findings.arena.spans.len()));
        let checker = Checker::new(game, subject.player(game)?, subject.is_symmetric());
        let (lower, upper) = verify(&checker, &findings).map_err(Error::Unproved)?;
        Ok(Self {
            player: subject.name().to_owned(),
            k: game.k(),
            h: game.h(),
            pages: game.pages(),
            states: findings.arena.spans.len(),
            randomized: findings.situations.iter().any(|situation| situation.is_random()),
            lower,
            upper,
            stop: findings.stop,
        })
    }
}

/// Refuses a game or a budget that the solver cannot take.
pub fn admit(game: &Paging, budget: usize) -> Result<(), Refusal> {
    let (k, pages) = (game.k(), game.pages());
    let (reason, remedy) = if pages <= k {
        (
            format!("a cache of k = {k} holds all {pages} pages, so nothing is ever evicted"),
            format!("give it at least {} pages, or lower k", k + 1),
        )
    } else if pages > MOST_PAGES {
        (
            format!("the solver takes at most {MOST_PAGES} pages, and this game has {pages}"),
            "lower k or the number of pages, or measure the ratio with `nemesis play`".into(),
        )
    } else if let Some(page) = game.graph().and_then(|graph| graph.stranded()) {
        (
            format!("no walk in the access graph leads from page 1 to page {page}"),
            "join its parts by an edge, or solve each part alone".into(),
        )
    } else if game.start() != Start::Empty {
        ("the solver starts from an empty cache".into(), "leave the start as it is".into())
    } else if !(1..=MOST_BUDGET).contains(&budget) {
        (format!("the budget is {budget} states"), format!("choose one from 1 to {MOST_BUDGET}"))
    } else {
        return Ok(());
    };
    Err(Refusal::new(reason, remedy))
}

/// Turns what the search claims into bounds, or says what is wrong with it.
pub(crate) fn verify(
    checker: &Checker,
    findings: &Findings,
) -> Result<(Option<Lower>, Option<Upper>), String> {
    let arena = &findings.arena;
    let lower = match &findings.evidence {
        None => None,
        Some(Evidence::Sequence(ratio, witness)) => {
            let proof = Proof::Sequence(witness.clone(), checker.replay(witness, *ratio)?);
            Some(Lower { ratio: *ratio, proof })
        }
        Some(Evidence::Strategy(strategy, opening)) => {
            checker.lower_bound(arena, strategy)?;
            let ratio = Ratio::Finite(strategy.potential.ratio);
            Some(Lower { ratio, proof: Proof::Strategy(opening.clone()) })
        }
    };
    let at_least = lower.as_ref().map(|lower| lower.ratio);
    if findings.stop.is_some() || at_least == Some(Ratio::Unbounded) {
        return Ok((lower, None));
    }
    let potential = findings.potential.as_ref();
    let potential = potential.filter(|it| at_least == Some(Ratio::Finite(it.ratio)));
    let potential = potential.ok_or("the two bounds do not meet")?;
    let edges = checker.upper_bound(arena, potential)?;
    let value = |state: u32| Fraction::new(potential.values[state as usize], potential.unit);
    let rows = (arena.spans.len() <= MOST_ROWS).then(|| {
        let mut states: Vec<u32> = (0..arena.spans.len() as u32).collect();
        states.sort_by_key(|&state| arena.state(state).0);
        let row = |state| {
            let (node, layers) = arena.state(state);
            Row {
                player: findings.situations[node].clone(),
                layers: layers.into(),
                value: value(state),
            }
        };
        states.into_iter().map(row).collect()
    });
    Ok((lower, Some(Upper { constant: value(0), edges, rows })))
}
