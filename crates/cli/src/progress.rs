//! Long work under a progress bar, until it ends or Ctrl-C is pressed.

use crate::{STACK_BYTES, Status};
use indicatif::{ProgressBar, ProgressStyle};
use nemesis_matches::jobs::Progress;
use nemesis_matches::results::Results;
use nemesis_scenarios::Scenario;
use nemesis_syntax::Error;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::mpsc::channel;
use std::time::Duration;

/// Work that is over by now shows no bar.
const PATIENCE: Duration = Duration::from_millis(700);
const REDRAW: Duration = Duration::from_millis(100);

/// Plays on `threads` threads, or on one for each core. Ctrl-C gives the matches that are finished.
pub fn play(scenario: &Arc<Scenario>, threads: Option<usize>) -> Result<Results, Error> {
    let (watch, rounds) = (Arc::new(Progress::default()), scenario.rounds());
    let template = match rounds {
        Some(_) => "{wide_bar} {percent:>3}%  {eta} left; Ctrl-C stops",
        None => "{spinner} {human_pos} rounds; Ctrl-C stops",
    };
    let redraw = |bar: &ProgressBar| {
        let is_new = bar.position() == 0;
        rounds.into_iter().for_each(|rounds| bar.set_length(rounds));
        bar.set_position(watch.played());
        if is_new {
            bar.reset_eta();
        }
    };
    let (played, watched) = (scenario.clone(), watch.clone());
    until_interrupted(threads, template, redraw, move || played.play(&watched))?.unwrap_or_else(
        || {
            watch.stop();
            Ok(scenario.so_far(&watch))
        },
    )
}

/// Runs `work` on a pool of `threads`, under a bar that is drawn only if standard error is a
/// terminal. Ctrl-C gives `None` at once: whatever is still being computed ends with the program.
pub fn until_interrupted<T: Send + 'static>(
    threads: Option<usize>,
    template: &str,
    redraw: impl Fn(&ProgressBar),
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<Option<T>, Error> {
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0)).stack_size(STACK_BYTES);
    let failed =
        |error| Error::new(format!("cannot start the threads: {error}"), "lower `--threads`");
    pool.build_global().map_err(failed)?;

    let (tell, ends) = channel();
    let interrupt = tell.clone();
    // Once nobody listens there is nothing to save. If no handler can be set, Ctrl-C still ends
    // the program, only without the partial results.
    let _ = ctrlc::set_handler(move || {
        if interrupt.send(None).is_err() {
            std::process::exit(Status::Interrupted as i32);
        }
    });
    rayon::spawn(move || _ = tell.send(Some(catch_unwind(AssertUnwindSafe(work)))));

    let style = ProgressStyle::with_template(template).expect("the template is valid");
    let (bar, mut pause) = (ProgressBar::no_length().with_style(style), PATIENCE);
    loop {
        if let Ok(end) = ends.recv_timeout(pause) {
            bar.finish_and_clear();
            return Ok(end.map(|result| result.unwrap_or_else(|panic| resume_unwind(panic))));
        }
        redraw(&bar);
        pause = REDRAW;
    }
}
