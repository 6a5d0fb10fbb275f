//! The requests that the page makes. `page/engine/protocol.d.ts` has the same list, with the replies.

use crate::flags::{LinkFlags, Pairs};
use crate::room::Room;
use crate::shelf::{self, Origin};
use crate::{homework, runs, solving};
use nemesis_live::Input;
use nemesis_syntax::Error;
use serde::Deserialize;
use serde_json::{Value, json};

#[derive(Deserialize)]
#[serde(tag = "ask", rename_all = "snake_case")]
enum Request {
    Listing,
    Entry { scenario: String },
    Files { scenario: String },
    Check { scenario: String },
    Json { scenario: String },
    Notes { scenario: String },
    Rehearse { scenario: String },
    Report { scenario: Option<String>, flags: Pairs, all: bool },
    Questions { scenario: Option<String>, flags: Pairs, all: bool },
    Solve { scenario: Option<String>, flags: Pairs, seconds: u64 },
    Grid { flags: Pairs },
    Open { scenario: Option<String>, flags: Pairs },
    Take { input: Input },
    Work,
    Tick,
}

/// What one worker holds.
#[derive(Default)]
pub struct Session {
    files: Vec<(String, Vec<u8>)>,
    room: Option<Room>,
}

impl Session {
    /// Hands over a file for the next request. With none, its scenario is a bundled one.
    pub fn put(&mut self, name: String, bytes: Vec<u8>) {
        self.files.push((name, bytes));
    }

    /// Answers `{"ok": …}`, or else with the problems, as text and one by one.
    pub fn ask(&mut self, request: &str) -> String {
        let unreadable =
            |error| Error::new(format!("the engine cannot read this: {error}"), "use plain text");
        let reply =
            serde_json::from_str(request).map_err(unreadable).and_then(|it| self.answer(it));
        self.files.clear();
        let reply = match reply {
            Ok(reply) => json!({ "ok": reply }),
            Err(error) => json!({ "problems": error.diagnoses(), "text": error.render(false) }),
        };
        reply.to_string()
    }

    fn answer(&mut self, request: Request) -> Result<Value, Error> {
        let files = std::mem::take(&mut self.files);
        let origin = |scenario| Origin::new(scenario, files);
        match request {
            Request::Listing => Ok(shelf::listing()),
            Request::Entry { scenario } => Ok(origin(Some(scenario))?.entry()),
            Request::Files { scenario } => shelf::files(&scenario),
            Request::Check { scenario } => runs::check(&origin(Some(scenario))?),
            Request::Json { scenario } => runs::json(&origin(Some(scenario))?),
            Request::Notes { scenario } => runs::notes(&origin(Some(scenario))?),
            Request::Rehearse { scenario } => runs::rehearse(&origin(Some(scenario))?),
            Request::Report { scenario, flags, all } => {
                runs::report(&origin(scenario)?, LinkFlags::read(flags)?, all)
            }
            Request::Questions { scenario, flags, all } => {
                solving::questions(&origin(scenario)?, LinkFlags::read(flags)?, all)
            }
            Request::Solve { scenario, flags, seconds } => {
                solving::solve(&origin(scenario)?, LinkFlags::read(flags)?, seconds)
            }
            Request::Grid { flags } => {
                homework::worked(&origin(None)?.load(&LinkFlags::read(flags)?.changes)?)
            }
            Request::Open { scenario, flags } => {
                self.room = None;
                let room = Room::open(origin(scenario)?, LinkFlags::read(flags)?)?;
                Ok(self.room.insert(room).work())
            }
            Request::Take { input } => Ok(self.room()?.take(input)),
            Request::Work => Ok(self.room()?.work()),
            Request::Tick => Ok(self.room()?.tick()),
        }
    }

    fn room(&mut self) -> Result<&mut Room, Error> {
        self.room.as_mut().ok_or_else(|| Error::new("no game is open", "choose a scenario"))
    }
}
