//! The witness as a scenario that `play` and `live` can run.

use super::GraphName;
use crate::solution::{Lower, Proof, Replay};
use crate::{Fraction, Ratio, Solution};

/// How a witness's title begins: after a stopped search, and after a finished one.
const TITLES: [&str; 2] = ["A bad sequence for", "The worst sequence for"];

/// Whether a file that begins with `text` was written by [`scenario`].
pub fn is_witness(text: &str) -> bool {
    TITLES.iter().any(|title| text.starts_with(&format!("Paging(\n    title: \"{title}")))
}

/// The scenario's text, if the solution has a witness. `player` is how that file lists the player.
pub fn scenario(solution: &Solution, player: &str, graph: &GraphName) -> Option<String> {
    let Lower { ratio, proof: Proof::Sequence(witness, replay) } = solution.lower.as_ref()? else {
        return None;
    };
    let Solution { player: name, k, h, pages, .. } = solution;
    let (lesson, claim) = match (ratio, &solution.stop) {
        (Ratio::Unbounded, _) => (
            "The player faults on every lap, and in the end the optimum never does.".to_owned(),
            "Unbounded".to_owned(),
        ),
        (_, None) => (
            format!("This sequence forces the ratio {ratio}, and none in this game forces more."),
            format!("Converges(to: \"{ratio}\")"),
        ),
        (_, Some(_)) => (
            format!("This sequence forces the ratio {ratio}. Another may force more."),
            format!("AtLeast(\"{ratio}\")"),
        ),
    };
    let kind = TITLES[usize::from(solution.stop.is_none())];
    let title = format!("{kind} {name} at k = {k} on {pages} pages");
    let sequence = graph.witness(witness, GraphName::plain);
    let fields = [
        Some(format!("title: {title:?}")),
        Some(format!("lesson: {lesson:?}")),
        Some(format!("k: {k}")),
        (h != k).then(|| format!("h: {h}")),
        graph.pages.is_empty().then(|| format!("pages: {pages}")),
        (!graph.is_complete()).then(|| format!("graph: {}", graph.field)),
        Some(format!("players: [{player}]")),
        Some(format!("adversaries: [Oblivious(Sequence({sequence:?}))]")),
        Some(format!("params: {{\"N\": {}}}", laps(*ratio, replay, solution.randomized))),
        Some(format!("expect: [{claim}]")),
    ];
    let lines: String = fields.into_iter().flatten().map(|it| format!("    {it},\n")).collect();
    Some(format!("Paging(\n{lines})\n"))
}

/// A round number of laps, after which the start moves the plain ratio by less than 0.5%. A player
/// with coins gets enough of them that luck moves it by less than that, too.
fn laps(ratio: Ratio, replay: &Replay, randomized: bool) -> i128 {
    let least = Fraction::from(if randomized { 100_000 } else { 2000 });
    let faults = if ratio == Ratio::Unbounded { least } else { least.max(replay.drift * 250) };
    let needed = ((faults / replay.online).ceil().to_integer()).max(100) * replay.laps as i128;
    let round = (0..).flat_map(|power| [1, 2, 5].map(|digit| digit * 10i128.pow(power)));
    round.into_iter().find(|&laps| laps >= needed).expect("round numbers grow without bound")
}
