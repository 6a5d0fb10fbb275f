//! How far the solver reaches in ten seconds and 2 GB, search and check together.
//!
//! `cargo bench --bench scale` times the sizes that must fit, and fails if one does not.
//! With `-- --largest` it looks for the largest k that fits, in minutes. Any other word picks the
//! cases whose names hold it.

use cpu_time::ProcessTime;
use nemesis_engine::Class;
use nemesis_engine::paging::Graph;
use nemesis_games::paging::solve::{GraphName, Question, Subject};
use nemesis_scenarios::words::grouped;
use nemesis_solver::{Effort, Limits, Ratio, to_f64};
use peak_alloc::PeakAlloc;
use std::process::ExitCode;

#[global_allocator]
static MEMORY: PeakAlloc = PeakAlloc;

const MOST_SECONDS: f64 = 10.0;
const MOST_MEGABYTES: usize = 2000;
const BUDGET: usize = 10_000_000;

struct Case {
    name: &'static str,
    /// The k that must fit.
    target: usize,
    /// The step by which the search for the largest k goes up.
    step: usize,
    question: fn(usize) -> Question,
}

const fn case(
    name: &'static str,
    target: usize,
    step: usize,
    question: fn(usize) -> Question,
) -> Case {
    Case { name, target, step, question }
}

fn named(player: &str) -> Subject {
    Subject::named(player).expect("the player can be solved")
}

fn on(player: &str, k: usize, pages: impl Into<Option<usize>>) -> Question {
    Question::new(named(player), k, pages.into())
}

const CASES: [Case; 11] = [
    case("Fifo, k + 2 pages", 60, 32, |k| on("Fifo", k, k + 2)),
    case("Fifo, any pages", 16, 1, |k| on("Fifo", k, None)),
    case("Clock, k + 1 pages", 15, 1, |k| on("Clock", k, k + 1)),
    case("Clock, any pages", 9, 1, |k| on("Clock", k, None)),
    case("Arc, any pages", 5, 1, |k| on("Arc", k, None)),
    case("Random, adaptive-online", 20, 256, |k| Question {
        against: Class::AdaptiveOnline,
        ..on("Random", k, k + 1)
    }),
    case("Random, adaptive-offline", 20, 256, |k| Question {
        against: Class::AdaptiveOffline,
        ..on("Random", k, k + 1)
    }),
    case("Fifo against Lru", 8, 1, |k| Question {
        versus: Some(named("Lru")),
        ..on("Fifo", k, None)
    }),
    case("Lru, k + 2 pages", 20, 256, |k| on("Lru", k, k + 2)),
    case("Marking, k + 2 pages", 20, 32, |k| on("Marking", k, k + 2)),
    case("Best, cycle", 7, 64, |k| Question {
        graph: GraphName::of(Some(Graph::cycle(k + 1).into())),
        ..on("Best", k, k + 1)
    }),
];

impl Case {
    /// Solves one size and prints its line. Returns whether it fits.
    fn fits(&self, k: usize) -> bool {
        MEMORY.reset_peak_usage();
        let start = ProcessTime::now();
        let solution =
            (self.question)(k).solve(&mut Effort::new(Limits { budget: BUDGET, time: None }));
        let (seconds, megabytes) = (start.elapsed().as_secs_f64(), MEMORY.peak_usage() / 1_000_000);

        let bounds = solution.expect("the proof holds").bounds;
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

    /// Goes up from the target in steps, and halves the step at each size that does not fit.
    fn largest(&self) -> usize {
        let refused = (self.target..).find(|&k| (self.question)(k).admit().is_err());
        let (mut largest, mut too_large, mut step) = (self.target, refused.unwrap_or(0), self.step);
        while step > 0 {
            let k = (largest + step).min(too_large - 1);
            if k == largest {
                break;
            } else if self.fits(k) {
                largest = k;
            } else {
                (too_large, step) = (k, (k - largest) / 2);
            }
        }
        largest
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
    println!("question                    k      states   CPU s     MB  fits ratio");
    let mut status = ExitCode::SUCCESS;
    for case in CASES.iter().filter(|case| words.iter().all(|word| case.name.contains(word))) {
        if !case.fits(case.target) {
            status = ExitCode::FAILURE;
        } else if flags.iter().any(|flag| flag == "--largest") {
            println!("{} reaches k = {}\n", case.name, case.largest());
        }
    }
    status
}
