//! `nemesis live`

use crate::args::Chosen;
use crate::output::Destination;
use crate::{Status, lessons};
use nemesis_games::GAMES;
use nemesis_live::terminal::{self, Exit, Projector};
use nemesis_live::{Bookmark, Classroom, LessonBookmark, Seat};
use nemesis_scenarios::{Changes, Scenario};
use nemesis_syntax::Error;
use std::path::Path;

const EXAMPLES: &str = "\
Examples:
  nemesis live deterministic
  nemesis live det_lower_bound --k 4
  nemesis live det_lower_bound --k 3 --as player
  nemesis live rand_lower_bound --k 4 --as adversary

→ and ← step, ? shows the keys, and q quits.";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Take a side
    #[arg(long = "as", value_enum, value_name = "SIDE", ignore_case = true)]
    side: Option<TakenSeat>,
    /// Open a lesson at this slide
    #[arg(long, value_name = "N")]
    slide: Option<usize>,
    #[command(flatten)]
    chosen: Chosen,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum TakenSeat {
    /// Pick the requests
    Adversary,
    /// Serve the requests
    Player,
    /// Watch, even in a challenge
    Audience,
}

pub fn run(args: &Args) -> Result<Status, Error> {
    let seat = args.side.map(|side| match side {
        TakenSeat::Adversary => Seat::Adversary,
        TakenSeat::Player => Seat::Player,
        TakenSeat::Audience => Seat::Audience,
    });
    let write_new = |path: &Path, bytes: &[u8]| Destination::check(path)?.write_new(bytes);
    let path = args.chosen.scenario().to_owned();
    let load = Box::new(move |changes: &Changes| Scenario::load(GAMES, &path, changes));
    let classroom = match (lessons::chosen(&args.chosen)?, args.slide) {
        (Some(_), _) if seat.is_some() => return Err(lessons::refusal("--as")),
        (Some(lesson), slide) => {
            lesson.check()?;
            Classroom::open_lesson(lesson, LessonBookmark::at(slide.unwrap_or(1)))?
        }
        (None, slide) => {
            let bookmark = Bookmark { seat, ..Bookmark::default() };
            let classroom = Classroom::open(load, args.chosen.changes(), bookmark)?;
            if slide.is_some() {
                let remedy = "leave out `--slide`, or name a lesson from `nemesis list`";
                return Err(Error::new("a scenario has no slides", remedy));
            }
            classroom
        }
    };
    let is_piped_in = args.chosen.changes().trace.as_deref() == Some("-");
    Ok(match terminal::run(Projector::new(classroom, write_new), is_piped_in)? {
        Exit::Quit => Status::Fine,
        Exit::Interrupted => Status::Interrupted,
    })
}
