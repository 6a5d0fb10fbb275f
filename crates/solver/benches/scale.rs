//! How far the solver reaches in ten seconds and 2 GB, search and check together.
//!
//! `cargo bench -p nemesis-solver` times the sizes that must fit, and fails if one does not.
//! `cargo bench -p nemesis-solver -- --largest` looks for the largest k that fits, in minutes.

use cpu_time::ProcessTime;
use nemesis_engine::paging::{Graph, Paging};
use nemesis_solver::render::grouped;
use nemesis_solver::{Ratio, Subject, solve};
use peak_alloc::PeakAlloc;
use std::process::ExitCode;

#[global_allocator]
static MEMORY: PeakAlloc = PeakAlloc;

const MOST_SECONDS: f64 = 10.0;
const MOST_MEGABYTES: usize = 2000;

struct Case {
    player: &'static str,
    /// The pages beyond k.
    extra: usize,
    on_a_cycle: bool,
    /// The k that must fit.
    target: usize,
    /// The step by which the search for the largest k goes up.
    step: usize,
}

const CASES: [Case; 5] = [
    Case { player: "Fifo", extra: 2, on_a_cycle: false, target: 10, step: 1 },
    Case { player: "Clock", extra: 1, on_a_cycle: false, target: 10, step: 1 },
    Case { player: "Lru", extra: 2, on_a_cycle: false, target: 20, step: 64 },
    Case { player: "Marking", extra: 2, on_a_cycle: false, target: 20, step: 8 },
    Case { player: "Best", extra: 1, on_a_cycle: true, target: 7, step: 32 },
];

impl Case {
    /// Solves one size and prints its line. Returns whether it fits.
    fn fits(&self, k: usize) -> bool {
        let pages = k + self.extra;
        let mut game = Paging::new(k, pages).expect("the sizes are small");
        if self.on_a_cycle {
            game = game.with_graph(Graph::cycle(pages).into()).expect("the pages agree");
        }
        let subject = Subject::named(self.player).expect("the player can be solved");
        MEMORY.reset_peak_usage();
        let start = ProcessTime::now();
        let solution = solve(&game, &subject).expect("the proof holds");
        let (seconds, megabytes) = (start.elapsed().as_secs_f64(), MEMORY.peak_usage() / 1_000_000);

        let fits =
            solution.ratio().is_some() && seconds <= MOST_SECONDS && megabytes <= MOST_MEGABYTES;
        println!(
            "{:<9}{:<9}{k:>4}{pages:>7}{:>12}{seconds:>8.2}{megabytes:>7}  {:<5}{}",
            self.player,
            if self.on_a_cycle { "cycle" } else { "complete" },
            grouped(solution.states()),
            if fits { "yes" } else { "no" },
            solution.ratio().map_or("stopped".into(), short),
        );
        fits
    }

    /// Goes up from the target in steps, and halves the step at each size that does not fit.
    fn largest(&self) -> usize {
        let (mut largest, mut too_large, mut step) = (self.target, 256 - self.extra, self.step);
        while step > 0 {
            let k = (largest + step).min(too_large - 1);
            if k == largest {
                break;
            } else if self.fits(k) {
                largest = k;
            } else {
                (too_large, step) = (k, step / 2);
            }
        }
        largest
    }
}

/// The ratio in a few characters.
fn short(ratio: Ratio) -> String {
    match ratio {
        Ratio::Finite(exact) if *exact.denom() > 1000 => {
            format!("≈ {:.4}", *exact.numer() as f64 / *exact.denom() as f64)
        }
        _ => ratio.to_string(),
    }
}

fn main() -> ExitCode {
    let largest = std::env::args().any(|argument| argument == "--largest");
    println!("player   graph       k  pages      states   CPU s     MB  fits ratio");
    let mut status = ExitCode::SUCCESS;
    for case in CASES {
        if !case.fits(case.target) {
            status = ExitCode::FAILURE;
        } else if largest {
            println!("{} reaches k = {}\n", case.player, case.largest());
        }
    }
    status
}
