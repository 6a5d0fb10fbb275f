//! Running a scenario with a progress bar, until it ends or Ctrl-C is pressed.

use crate::{STACK_BYTES, Status};
use indicatif::{ProgressBar, ProgressStyle};
use nemesis_matches::jobs::Watch;
use nemesis_matches::results::Results;
use nemesis_scenarios::Scenario;
use nemesis_syntax::Error;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

/// A run that is over by now shows no bar.
const PATIENCE: Duration = Duration::from_millis(700);
const REDRAW: Duration = Duration::from_millis(100);

/// How a run ends.
enum End {
    Played(std::thread::Result<Result<Box<Results>, Error>>),
    Interrupted,
}

/// Plays on `threads` threads, or on one for each core.
///
/// Ctrl-C gives the matches that are finished. It does not wait for the others, whatever they are
/// computing: they end with the program.
pub fn play(scenario: &Arc<Scenario>, threads: Option<usize>) -> Result<Results, Error> {
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(threads.unwrap_or(0)).stack_size(STACK_BYTES);
    let failed =
        |error| Error::new(format!("cannot start the threads: {error}"), "lower `--threads`");
    pool.build_global().map_err(failed)?;

    let (watch, (tell, ends)) = (Arc::new(Watch::default()), channel());
    let interrupt = tell.clone();
    // Once nobody listens there is nothing to save. If no handler can be set, Ctrl-C still ends
    // the program, only without the partial results.
    let _ = ctrlc::set_handler(move || {
        if interrupt.send(End::Interrupted).is_err() {
            std::process::exit(Status::Interrupted as i32);
        }
    });
    let (played, watched) = (scenario.clone(), watch.clone());
    rayon::spawn(move || {
        let play = || played.play(&watched).map(Box::new);
        let _ = tell.send(End::Played(catch_unwind(AssertUnwindSafe(play))));
    });
    match wait(scenario.rounds(), &watch, ends) {
        End::Played(played) => played.unwrap_or_else(|panic| resume_unwind(panic)).map(|it| *it),
        End::Interrupted => {
            watch.stop();
            Ok(scenario.so_far(&watch))
        }
    }
}

/// `indicatif` draws only if standard error is a terminal.
fn wait(rounds: Option<u64>, watch: &Watch, ends: Receiver<End>) -> End {
    if let Ok(end) = ends.recv_timeout(PATIENCE) {
        return end;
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
    loop {
        if let Ok(end) = ends.recv_timeout(REDRAW) {
            bar.finish_and_clear();
            return end;
        }
        bar.set_position(watch.played());
    }
}
