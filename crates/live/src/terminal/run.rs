//! Running the classroom in a real terminal, and leaving that as it was found.

use super::projector::{Exit, Projector};
use nemesis_syntax::Error;
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;
use ratatui::crossterm::event::{self, Event, KeyEventKind};
use ratatui::crossterm::{cursor, execute, terminal};
use std::io::{self, IsTerminal};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

/// How long it works before it draws again and looks for keys.
const WORK_BETWEEN_DRAWS: Duration = Duration::from_millis(200);

/// `Some` while the terminal is ours. Scripts print to standard error, so if that is the same
/// terminal, it is muted for as long.
static TAKEN: Mutex<Option<Option<gag::Gag>>> = Mutex::new(None);

/// Runs `projector` until it is left. The terminal is restored after an error, a panic or a signal too.
/// If standard input `is_data`, the keys come from the terminal itself.
pub fn run(projector: Projector, is_data: bool) -> Result<Exit, Error> {
    let remedy = "`nemesis play SCENARIO --steps` prints the same game, round by round";
    let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
    if is_dumb || !(is_data || io::stdin().is_terminal()) || !io::stdout().is_terminal() {
        return Err(Error::new("`nemesis live` needs a terminal to draw on", remedy));
    }
    let has_colour = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let outcome = take_terminal().and_then(|()| event_loop(projector.coloured(has_colour)));
    restore();
    outcome.map_err(|error| Error::new(format!("the terminal failed: {error}"), remedy))
}

fn event_loop(mut projector: Projector) -> io::Result<Exit> {
    let mut screen = Terminal::new(CrosstermBackend::new(io::stdout()))?;
    let mut last_tick = Instant::now();
    loop {
        if let Some(exit) = projector.exit() {
            return Ok(exit);
        }
        let begun = Instant::now();
        let mut is_busy = true;
        while is_busy && begun.elapsed() < WORK_BETWEEN_DRAWS {
            is_busy = projector.classroom.work();
        }
        screen.draw(|frame| projector.draw(frame))?;

        let due = projector.classroom.pace().map(|pace| pace.saturating_sub(last_tick.elapsed()));
        let longest_wait = if is_busy { Some(Duration::ZERO) } else { due };
        if longest_wait.map_or(Ok(true), event::poll)? {
            // Any other event, such as a resize, only needs the screen drawn again.
            if let Event::Key(key) = event::read()?
                && key.kind != KeyEventKind::Release
            {
                projector.press(key);
            }
            last_tick = if due.is_some() { last_tick } else { Instant::now() };
        } else {
            projector.classroom.tick();
            last_tick = Instant::now();
        }
    }
}

fn take_terminal() -> io::Result<()> {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !nemesis_script::contains_panics() {
            restore();
            report(panic);
        }
    }));
    #[cfg(unix)]
    restore_on_signals()?;
    let mut taken = TAKEN.lock().unwrap_or_else(PoisonError::into_inner);
    *taken = Some(io::stderr().is_terminal().then(gag::Gag::stderr).transpose()?);
    terminal::enable_raw_mode()?;
    drop(taken);
    execute!(io::stdout(), terminal::EnterAlternateScreen)
}

/// If the terminal has gone, there is nothing to restore and nobody to tell.
fn restore() {
    let was_ours = TAKEN.lock().unwrap_or_else(PoisonError::into_inner).take().is_some();
    if was_ours {
        let _ = terminal::disable_raw_mode();
        let _ = execute!(io::stdout(), terminal::LeaveAlternateScreen, cursor::Show);
    }
}

/// A thread of its own answers at once, whatever the game is working on.
#[cfg(unix)]
fn restore_on_signals() -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    let mut signals = signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM])?;
    let await_signal = move || {
        if let Some(signal) = signals.forever().next() {
            let _no_more_drawing = io::stdout().lock();
            restore();
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    };
    std::thread::Builder::new().spawn(await_signal).map(drop)
}
