//! The textbook's grid, with a column for each request. A game that has none gets a row for each.

use super::grid::{Column, grid};
use super::{BOLD, PLAIN, WIDTH, heading, paragraph};
use crate::phrases;
use nemesis_replay::Steps;
use nemesis_replay::scene::{Cell, RequestColumn, Strip, Tone};
use nemesis_scenarios::Scenario;
use nemesis_syntax::words::{clipped, printable};
use unicode_width::UnicodeWidthStr;

/// The matches of `all` the players against one adversary, move by move, and how to choose others.
pub fn steps(scenario: &Scenario, all: &[Steps]) -> String {
    let label = &all[0].label;
    let against = format!("Against {} ({})", clipped(&label.strategy, 60), label.class);
    let setting = [vec![against], phrases::values(label, |_| true)].concat().join(", ");
    let mut parts =
        vec![heading(&scenario.title, &scenario.lesson), paragraph(&setting, "", PLAIN)];

    let is_common =
        |note: &&String| all.iter().all(|steps| steps.notes.iter().skip(1).any(|it| it == *note));
    let opponent = |steps: &Steps| steps.grids.as_ref().map(|[_, theirs]| theirs.clone());
    let is_shared = all.iter().all(|steps| opponent(steps) == opponent(&all[0]));
    for (index, steps) in all.iter().enumerate() {
        let player = clipped(&steps.label.player, 60);
        let by_rows = || grid(Column::all_of(&steps.columns, &steps.shown_rows).collect());
        let body = steps.grids.as_ref().map_or_else(by_rows, |[ours, _]| by_columns(ours));
        let notes = steps.notes.iter().filter(|note| !is_common(note));
        let notes: String = notes.map(|note| paragraph(note, "", PLAIN)).collect();
        parts.push([paragraph(&player, "", BOLD), body, notes].concat());
        if let Some(theirs) = opponent(steps).filter(|_| !is_shared || index + 1 == all.len()) {
            let whose = if is_shared { String::new() } else { format!(", against {player}") };
            let title = format!("The {}{whose}", phrases::adversary_heading(label.class));
            parts.push(paragraph(&title, "", BOLD) + by_columns(&theirs).as_str());
        }
    }

    let mut notes: Vec<String> = all[0].notes.iter().filter(is_common).cloned().collect();
    let matches = scenario.plan.labels().len();
    if matches > all.len() {
        let sweep = if label.size("k").is_some() { "--k, --set" } else { "--set" };
        notes.push(format!(
            "This is {} of {matches} matches: choose with --adversary, {sweep}.",
            all.len()
        ));
    }
    parts.push(notes.iter().map(|note| paragraph(note, "", PLAIN)).collect());
    parts.retain(|part| !part.is_empty());
    parts.join("\n")
}

/// As many blocks, one under another, as the width needs.
fn by_columns(strip: &Strip) -> String {
    let names = ["round", "request"].into_iter().chain(strip.rows.iter().map(String::as_str));
    let names: Vec<&str> = names.collect();
    let margin = 2 + names.iter().map(|name| name.width()).max().unwrap_or(0);
    let column = |RequestColumn { round, text, marks, .. }: &RequestColumn| -> Vec<Cell> {
        let round = if *round > 0 { round.to_string() } else { String::new() };
        let head = [Cell::new(round, Tone::Plain), Cell::new(text, Tone::Current)];
        let cells = head.into_iter().chain(marks.iter().cloned());
        cells.map(|cell| Cell { text: printable(&cell.text), ..cell }).collect()
    };
    let columns: Vec<Vec<Cell>> = strip.requests.iter().map(column).collect();
    let needs =
        |column: &Vec<Cell>| 1 + column.iter().map(|cell| cell.text.width()).fold(2, usize::max);

    let (mut blocks, mut rest) = (Vec::new(), &columns[..]);
    while !rest.is_empty() {
        let ends = rest.iter().scan(margin, |end, column| {
            *end += needs(column);
            Some(*end)
        });
        let block;
        (block, rest) = rest.split_at(ends.take_while(|&end| end <= WIDTH).count().max(1));
        let line = |(row, name): (usize, &&str)| {
            let cells = block.iter().map(|column| padded(&column[row], needs(column)));
            let line = format!("  {name:0$}{1}", margin - 2, cells.collect::<String>());
            format!("{}\n", line.trim_end())
        };
        // Slots that stay empty throughout a block are left out.
        let lines = names.iter().enumerate().map(line).filter(|line| line != "\n");
        blocks.push(lines.collect::<String>());
    }
    blocks.join("\n")
}

fn padded(Cell { text, tone }: &Cell, width: usize) -> String {
    let style = if matches!(tone, Tone::Current | Tone::Bad) { BOLD } else { PLAIN };
    format!("{}{style}{text}{style:#}", " ".repeat(width - text.width()))
}
