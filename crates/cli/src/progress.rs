//! Running a scenario with a progress bar, until it ends or Ctrl-C is pressed.

use crate::{STACK_BYTES, Status};
use indicatif::{ProgressBar, ProgressStyle};
use nemesis_scenarios::results::Results;
use nemesis_scenarios::{Error, Scenario, Watch};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

/// A run that is over by now shows no bar.
const PATIENCE: Duration = Duration::from_millis(700);
const REDRAW: Duration = Duration::from_millis(100);

/// Plays on `threads` threads, or on one for each core.
pub fn play(scenario: &Scenario, threads: Option<usize>) -> Result<Results, Error> {
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0)).stack_size(STACK_BYTES);
    let failed =
        |error| Error::new(format!("cannot start the threads: {error}"), "lower `--threads`");
    pool.build_global().map_err(failed)?;

    let watch = Arc::new(Watch::default());
    let interrupted = watch.clone();
    // If no handler can be set, Ctrl-C still ends the program, only without the partial results.
    let _ = ctrlc::set_handler(move || match interrupted.is_stopped() {
        false => interrupted.stop(),
        true => std::process::exit(Status::Interrupted as i32),
    });
    let results = std::thread::scope(|scope| {
        let (running, over) = channel();
        let watch = &*watch;
        scope.spawn(move || show(scenario.rounds(), watch, &over));
        let results = scenario.play(watch);
        drop::<std::sync::mpsc::Sender<()>>(running);
        results
    });
    // From here on there is nothing to save, so Ctrl-C ends the program at once.
    watch.stop();
    results
}

/// `indicatif` draws only if standard error is a terminal.
fn show(rounds: Option<u64>, watch: &Watch, over: &Receiver<()>) {
    let still_running = |wait| over.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
    if !still_running(PATIENCE) {
        return;
    }
    let (bar, template) = match rounds {
        Some(rounds) => {
            (ProgressBar::new(rounds), "{wide_bar} {percent:>3}%  {eta} left; Ctrl-C stops")
        }
        None => (ProgressBar::no_length(), "{spinner} {human_pos} rounds; Ctrl-C stops"),
    };
    bar.set_style(ProgressStyle::with_template(template).expect("the template is valid"));
    bar.set_position(watch.played());
    bar.reset_eta();
    while still_running(REDRAW) {
        bar.set_position(watch.played());
    }
    bar.finish_and_clear();
}
