//! Solves every cell of the tables in `docs/solver.md`, and rewrites those tables in place.
//!
//! `cargo run --release -p nemesis-games --example ratios`
//!
//! A table follows a comment that holds its command, such as
//! `<!-- solve ROW --k COLUMN --pages any -->`. A cell's question is that command, with the code in
//! the row's first cell for ROW and the last word of the column's heading for COLUMN. So a new row
//! or column needs only its heading and a `?` in each cell. An empty cell stays empty.

use nemesis_engine::Class;
use nemesis_games::paging::solve::Flags;
use nemesis_solver::{Effort, Limits};
use std::error::Error;
use std::path::Path;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const LIMITS: Limits = Limits { budget: 40_000_000, time: None };

fn flags(command: &str) -> Result<Flags> {
    let words: Vec<&str> = command.split_whitespace().collect();
    let value = |flag: &str| words.windows(2).find(|it| it[0] == flag).map(|it| it[1].to_owned());
    let class = value("--against").unwrap_or(Class::Oblivious.to_string());
    let classes = [Class::Oblivious, Class::AdaptiveOnline, Class::AdaptiveOffline];
    Ok(Flags {
        players: value("solve").ok_or("there is no player")?,
        k: value("--k").ok_or("there is no --k")?,
        h: value("--h"),
        pages: value("--pages"),
        graph: value("--graph").map(Into::into),
        against: classes.into_iter().find(|it| it.to_string() == class).ok_or("unknown class")?,
        epsilon: value("--epsilon"),
        versus: value("--versus"),
    })
}

fn ratio(command: &str) -> Result<String> {
    eprint!("{command}: ");
    let bounds = flags(command)?.questions()?[0].solve(&mut Effort::new(LIMITS))?;
    let ratio = bounds.ratio().ok_or("the search was stopped")?;
    eprintln!("{ratio}");
    Ok(ratio.to_string().replace("unbounded", "∞"))
}

fn cells(line: &str) -> Vec<&str> {
    line.trim().trim_matches('|').split('|').map(str::trim).collect()
}

/// The row `line`, with its cells solved.
fn solved(command: &str, headings: &str, line: &str) -> Result<String> {
    let (headings, cells) = (cells(headings), cells(line));
    let command = command.replace("ROW", &cells[0].replace('`', ""));
    let mut row = format!("| {} |", cells[0]);
    for (heading, cell) in headings.iter().zip(&cells).skip(1) {
        let column = heading.rsplit(' ').next().unwrap_or(heading).trim_matches('`');
        row += &match cell.is_empty() {
            true => " |".to_owned(),
            false => format!(" {} |", ratio(&command.replace("COLUMN", column))?),
        };
    }
    Ok(row)
}

fn main() -> Result<()> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/solver.md");
    let page = std::fs::read_to_string(&path)
        .map_err(|error| format!("cannot read {}: {error}", path.display()))?;
    let mut lines: Vec<String> = page.lines().map(String::from).collect();
    for at in 0..lines.len() {
        let comment = lines[at].strip_prefix("<!-- ").and_then(|it| it.strip_suffix(" -->"));
        let Some(command) = comment.filter(|it| it.starts_with("solve ")).map(String::from) else {
            continue;
        };
        let table: Vec<usize> =
            (at + 2..lines.len()).take_while(|&it| lines[it].starts_with('|')).collect();
        for &row in table.iter().skip(2) {
            lines[row] = solved(&command, &lines[table[0]], &lines[row])?;
        }
    }
    Ok(std::fs::write(&path, lines.join("\n") + "\n")?)
}
