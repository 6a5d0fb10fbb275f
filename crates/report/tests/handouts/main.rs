//! The ledgers as text, the slide and the page.

mod browser;
mod ledgers;
mod page;
mod slide;

use nemesis_engine::ledger::Proof;
use nemesis_matches::jobs::Progress;
use nemesis_matches::results::Results;
use nemesis_scenarios::{Changes, Scenario, handout};
use std::path::Path;

/// A title, a lesson and page names that would be markup, a script or an escape sequence.
const HOSTILE: &str = r#"Paging(
    title: "</title></text><script>window.hacked = 1</script> & \u{1b}[2J\u{ffff}",
    lesson: "<img src=x onerror='window.hacked = 1'>",
    k: 2,
    players: [Fifo, Lru],
    adversaries: [Oblivious(Trace(path: "trace.txt"))],
)"#;
const HOSTILE_TRACE: &str = "</script>\n<b>b</b>\n<!--\n</script>\n<!--\n\u{1b}[31m\n<b>b</b>\n";

struct Played {
    scenario: Scenario,
    results: Results,
}

impl Played {
    fn at(text: &str, path: &Path) -> Self {
        let scenario = Scenario::parse(nemesis_games::GAMES, text, path, &Changes::default());
        let scenario = scenario.unwrap_or_else(|error| panic!("{}", error.render(false)));
        Self { results: scenario.play(&Progress::default()).unwrap(), scenario }
    }

    fn of(text: &str) -> Self {
        Self::at(text, Path::new("test.ron"))
    }

    /// The folder holds its trace, and must outlive it.
    fn hostile() -> (Self, tempfile::TempDir) {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("trace.txt"), HOSTILE_TRACE).unwrap();
        (Self::at(HOSTILE, &folder.path().join("test.ron")), folder)
    }

    /// The ledgers, without our own colours.
    fn ledgers(&self, forced: Option<Proof>) -> String {
        let proofs = handout::proofs(&self.scenario, forced).unwrap();
        let text = nemesis_report::ledger::ledgers(&proofs, &self.results);
        let colours = ["0", "1", "31", "32", "35"].map(|code| format!("\u{1b}[{code}m"));
        colours.iter().fold(text, |text, colour| text.replace(colour, ""))
    }

    fn page(&self) -> String {
        let proofs = handout::proofs(&self.scenario, None).unwrap();
        let replays = handout::replays(&self.scenario).unwrap();
        nemesis_report::html::html(&self.results, &proofs, &replays)
    }
}

/// A paging scenario with these fields.
fn paging(players: &str, adversaries: &str, rest: &str) -> Played {
    Played::of(&format!("Paging(players: [{players}], adversaries: [{adversaries}], {rest})"))
}

fn textbook() -> Played {
    paging("Lru, Fwf", r#"Oblivious(Sequence("7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1"))"#, "k: 3")
}

fn greedy_killer(edges: &str) -> Played {
    Played::of(&format!(
        r#"Routing(params: {{"m": {edges}}}, players: [Greedy, Penalty],
            adversaries: [Oblivious(GreedyKiller(edges: "m", epsilon: 0.25))])"#
    ))
}
