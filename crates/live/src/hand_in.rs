//! A saved game that keeps its challenge, so that it can be handed in.

use crate::challenge::Attempt;
use nemesis_scenarios::{Changes, SavedGame, Scenario};
use nemesis_syntax::words::same_name;
use nemesis_syntax::{Folder, Node, Span, Value};
use serde_json::json;
use std::cmp::Reverse;
use std::path::Path;

/// How the file's first line begins. The rest is JSON with the challenge's name, the moves and the
/// round, so that whoever set the challenge can judge the moves on their own copy of it.
const FIRST_LINE: &str = "// Played by hand: ";

impl Attempt<'_> {
    /// Makes `saved` the challenge's own file with the moves in it, where that plays the same rounds
    /// and needs no other file. Another game than the challenge's is left as it is.
    pub fn keep_challenge_in(&self, saved: &mut SavedGame) {
        let Some(index) = self.index else { return };
        if let Some(text) = self.own_file(index) {
            saved.files.truncate(1);
            saved.files[0].1 = text;
        }
        let name = Path::new(&self.lineup.scenario.text.source.name).file_stem();
        let played = json!({
            "challenge": name.unwrap_or_default().to_string_lossy(),
            "moves": self.game.participation().moves,
            "round": self.game.shown().scene.round,
        });
        saved.files[0].1.insert_str(0, &format!("{FIRST_LINE}{played}\n"));
    }

    /// The file keeps its adversary, if that makes the same requests again.
    fn own_file(&self, index: usize) -> Option<String> {
        let (original, (_, changes)) = (&self.lineup.scenario, self.replayed().ok()?);
        let plays_the_same = |text: &String| {
            let folder = Folder::in_memory([("saved.ron".to_owned(), text.clone().into_bytes())]);
            let read = folder.find(Path::new("saved.ron"), None).and_then(|file| file.read());
            read.and_then(|text| Scenario::read(&[original.game], &text, &Changes::default(), None))
                .is_ok_and(|again| again.replays(index, self.game))
        };
        let ways = [changes.against(None), changes];
        ways.iter().filter_map(|changes| with_sides(&original.text, changes)).find(plays_the_same)
    }
}

/// A scenario's `text` with the sides that `changes` name, and without the claims about its own.
fn with_sides(text: &Span, changes: &Changes) -> Option<String> {
    let Value::Call(call) = Node::parse(text).ok()?.value else { return None };
    let field = |wanted| {
        let is_wanted = |name: &Span| same_name(name.text(), wanted);
        let found = call.arguments.iter().find(|(name, _)| name.as_ref().is_some_and(is_wanted));
        found.map(|(_, value)| value.clone())
    };
    let first_player = field("players")?.items().ok()?.into_iter().next();
    let edits = [
        first_player.zip(changes.first_player.clone()),
        field("adversaries").zip(changes.adversaries.first().map(|it| format!("[{it}]"))),
        field("trials").zip(changes.trials.clone()),
        field("expect").zip(Some("[]".into())),
    ];
    let mut edits = Vec::from_iter(edits.into_iter().flatten());
    edits.sort_by_key(|(old, _)| Reverse(old.span.range.start));
    let mut whole = text.source.text.clone();
    for (old, new) in edits {
        whole.replace_range(old.span.range, &new);
    }
    let lines = whole.trim_end().lines().filter(|line| !line.starts_with(FIRST_LINE));
    Some(lines.flat_map(|line| [line, "\n"]).collect())
}
