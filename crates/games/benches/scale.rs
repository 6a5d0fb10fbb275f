//! How far the solver reaches in ten seconds and 2 GB, search and check together.
//!
//! `cargo bench --bench scale` times the sizes that must fit, and fails if one does not.
//! With `-- --largest` it looks for the largest k that fits, in about three minutes. Any other word
//! picks the cases whose names hold it, and a number is the one k to try.

use cpu_time::ProcessTime;
use nemesis_engine::Class;
use nemesis_engine::paging::Graph;
use nemesis_games::paging::solve::{GraphName, PlayerToSolve, RatioQuestion};
use nemesis_solver::{Effort, Limits, Ratio, to_f64};
use nemesis_syntax::words::grouped;
use peak_alloc::PeakAlloc;
use std::iter::successors;
use std::process::ExitCode;
use std::time::Duration;

#[global_allocator]
static MEMORY: PeakAlloc = PeakAlloc;

const MOST_SECONDS: f64 = 10.0;
const MOST_MEGABYTES: usize = 2000;

/// A size that does not fit is soon given up. The limit is on the clock, so `--busy` lifts it
/// for a machine that has other work.
const LIMITS: Limits = Limits { budget: 10_000_000, time: Some(Duration::from_secs(25)) };

struct Case {
    name: &'static str,
    /// The k that must fit.
    target: usize,
    /// The largest k in `docs/performance.md`, at which the search for it begins.
    recorded: usize,
    question: fn(usize) -> RatioQuestion,
}

const fn case(
    name: &'static str,
    target: usize,
    recorded: usize,
    question: fn(usize) -> RatioQuestion,
) -> Case {
    Case { name, target, recorded, question }
}

fn on(player: &str, k: usize, pages: impl Into<Option<usize>>) -> RatioQuestion {
    RatioQuestion::new(PlayerToSolve::named(player), k, pages.into())
}

const CASES: [Case; 11] = [
    case("Fifo, k + 2 pages", 60, 133, |k| on("Fifo", k, k + 2)),
    case("Fifo, any pages", 16, 17, |k| on("Fifo", k, None)),
    case("Clock, k + 1 pages", 15, 16, |k| on("Clock", k, k + 1)),
    case("Clock, any pages", 9, 10, |k| on("Clock", k, None)),
    case("Arc, any pages", 5, 6, |k| on("Arc", k, None)),
    case("Random, adaptive-online", 20, 254, |k| RatioQuestion {
        against: Class::AdaptiveOnline,
        ..on("Random", k, k + 1)
    }),
    case("Random, adaptive-offline", 20, 105, |k| RatioQuestion {
        against: Class::AdaptiveOffline,
        ..on("Random", k, k + 1)
    }),
    case("Fifo against Lru", 8, 8, |k| RatioQuestion {
        versus: Some(PlayerToSolve::named("Lru")),
        ..on("Fifo", k, None)
    }),
    case("Lru, k + 2 pages", 20, 253, |k| on("Lru", k, k + 2)),
    case("Marking, k + 2 pages", 20, 72, |k| on("Marking", k, k + 2)),
    case("Best, cycle", 7, 90, |k| RatioQuestion {
        graph: GraphName::of(Some(Graph::cycle(k + 1).into())),
        ..on("Best", k, k + 1)
    }),
];

impl Case {
    /// Solves one size and prints its line. Returns whether it fits.
    fn fits(&self, k: usize) -> bool {
        let is_patient = k == self.target || std::env::args().any(|it| it == "--busy");
        let limits = Limits { time: LIMITS.time.filter(|_| !is_patient), ..LIMITS };
        MEMORY.reset_peak_usage();
        let start = ProcessTime::now();
        let solution = (self.question)(k).solve(&mut Effort::new(limits));
        let (seconds, megabytes) = (start.elapsed().as_secs_f64(), MEMORY.peak_usage() / 1_000_000);

        let bounds = solution.expect("the proof holds");
        let fits =
            bounds.ratio().is_some() && seconds <= MOST_SECONDS && megabytes <= MOST_MEGABYTES;
        println!(
            "{:<25}{k:>4}{:>12}{seconds:>8.2}{megabytes:>7}  {:<5}{}",
            self.name,
            grouped(bounds.states as u64),
            if fits { "yes" } else { "no" },
            bounds.ratio().map_or("stopped".into(), short),
        );
        fits
    }

    /// Goes up from the recorded size while it fits, or else down until it does. The steps are of
    /// a tenth, and of 1 under k = 20.
    fn largest(&self) -> usize {
        let step = |k: usize| (k / 10).max(1);
        let most = (self.target..).find(|&k| (self.question)(k + 1).admit().is_err()).unwrap_or(0);
        let larger = |&k: &usize| (k < most).then(|| most.min(k + step(k)));
        let smaller = |&k: &usize| (k > self.target).then(|| k - step(k));
        let fitting = successors(Some(self.recorded), larger).take_while(|&k| self.fits(k)).last();
        let lower = || successors(smaller(&self.recorded), smaller).find(|&k| self.fits(k));
        fitting.or_else(lower).unwrap_or(0)
    }
}

/// The ratio in a few characters.
fn short(ratio: &Ratio) -> String {
    match ratio {
        Ratio::Finite(exact) if exact.denom().bits() > 10 => format!("≈ {:.4}", to_f64(exact)),
        _ => ratio.to_string(),
    }
}

fn main() -> ExitCode {
    let (flags, words): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|it| it.starts_with("--"));
    let size = words.iter().find_map(|word| word.parse().ok());
    let words: Vec<_> = words.iter().filter(|word| word.parse::<usize>().is_err()).collect();
    println!("question                    k      states   CPU s     MB  fits ratio");
    let mut status = ExitCode::SUCCESS;
    for case in CASES.iter().filter(|case| words.iter().all(|word| case.name.contains(*word))) {
        if flags.iter().any(|flag| flag == "--largest") {
            println!("{} reaches k = {}\n", case.name, case.largest());
        } else if !case.fits(size.unwrap_or(case.target)) {
            status = ExitCode::FAILURE;
        }
    }
    status
}
