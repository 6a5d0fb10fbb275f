//! The `nemesis` command: it reads arguments, calls the other crates and sets the exit status.

mod args;
mod check;
mod commands;
mod handouts;
mod lessons;
mod live;
mod new;
mod output;
mod play;
mod progress;
mod solve;

use clap::CommandFactory;
use commands::{Cli, Command};
use nemesis_syntax::Error;
use std::process::ExitCode;

/// Rhai walks a script's values by recursion. This is room for the deepest that its limits allow.
const STACK_BYTES: usize = 64 << 20;

/// The exit statuses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Status {
    Fine = 0,
    ClaimFails = 1,
    BadInput = 2,
    Interrupted = 130,
}

fn main() -> ExitCode {
    let command = Cli::read().command;
    let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(|| run(command));
    let result = match worker {
        Ok(worker) => worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(error) => Err(Error::new(format!("cannot start: {error}"), "free some memory")),
    };
    let status = result.unwrap_or_else(|error| {
        output::complain(&error);
        Status::BadInput
    });
    ExitCode::from(status as u8)
}

fn run(command: Command) -> Result<Status, Error> {
    match command {
        Command::Play(args) => play::run(args),
        Command::Live(args) => live::run(&args),
        Command::Check(args) => check::run(&args),
        Command::New(args) => new::run(&args),
        Command::Solve(args) => solve::run(args),
        Command::List => {
            let (sections, bundled) =
                (nemesis_scenarios::catalogue(nemesis_games::GAMES), nemesis_scenarios::bundled());
            let lessons = nemesis_scenarios::bundled_lessons();
            output::print(&nemesis_report::catalogue(&sections, &bundled, &lessons))
                .map(|()| Status::Fine)
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "nemesis", &mut script);
            output::print(&String::from_utf8_lossy(&script)).map(|()| Status::Fine)
        }
    }
}
