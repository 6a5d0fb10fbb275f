//! The classroom, in slices of work between which the page can stop it.

use crate::flags::LinkFlags;
use crate::shelf::Origin;
use nemesis_live::{Classroom, Input};
use nemesis_syntax::Error;
use nemesis_syntax::words::quoted;
use serde_json::{Value, json};
use web_time::{Duration, Instant};

const SLICE: Duration = Duration::from_millis(100);

pub(crate) struct Room {
    classroom: Classroom,
    flags: LinkFlags,
}

impl Room {
    pub fn open(origin: Origin, flags: LinkFlags) -> Result<Self, Error> {
        let file_name = format!("{}_game.ron", origin.name());
        let mut classroom = origin.classroom(&flags)?;
        classroom.offer_file_name(file_name);
        if let (Some(name), None) = (&flags.bookmark.proof, classroom.bookmark().proof) {
            let message = format!("this link's game has no proof {}", quoted(name));
            return Err(Error::new(message, "leave out `proof`, and choose a proof from the menu"));
        }
        Ok(Self { classroom, flags })
    }

    pub fn take(&mut self, input: Input) -> Value {
        self.classroom.take(input);
        self.work()
    }

    pub fn tick(&mut self) -> Value {
        self.classroom.tick();
        self.work()
    }

    /// Works for a slice at most, and gives the `Moment` of `page/engine/protocol.d.ts`.
    pub fn work(&mut self) -> Value {
        let begun = Instant::now();
        let mut is_busy = true;
        while is_busy && begun.elapsed() < SLICE {
            is_busy = self.classroom.work();
        }
        // The page downloads these.
        let saved = self.classroom.take_save().inspect(|_| self.classroom.saving_ended(Ok(())));
        match self.classroom.lesson_bookmark() {
            Some(place) => self.flags = LinkFlags::of_lesson(place),
            None => self.flags.bookmark = self.classroom.bookmark(),
        }
        json!({
            "screen": self.classroom.screen(),
            "flags": self.flags.written(),
            "isBusy": is_busy,
            "pause": self.classroom.pace().map(|pause| pause.as_secs_f64() * 1000.0),
            "saved": saved.map(|saved| saved.files).unwrap_or_default(),
        })
    }
}
