//! Solves the games of the tables in `docs/solver.md`, and rewrites those tables in place.
//!
//! `cargo run --release -p nemesis-solver --example ratios`

use nemesis_engine::paging::{Graph, Paging};
use nemesis_solver::{Subject, solve};
use std::error::Error;
use std::ops::RangeInclusive;
use std::path::Path;

const BEGIN: &str = "<!-- ratios: begin -->\n";
const END: &str = "<!-- ratios: end -->";

const SIZES: RangeInclusive<usize> = 2..=6;

/// Equitable has a state for every order of the pages, so it is solved on no more than this many.
const EQUITABLE_PAGES: usize = 6;

struct Table {
    heading: &'static str,
    /// The pages beyond k.
    extra: usize,
    graph: Option<fn(usize) -> Graph>,
}

const TABLES: [Table; 4] = [
    Table { heading: "Complete graph, k + 1 pages", extra: 1, graph: None },
    Table { heading: "Complete graph, k + 2 pages", extra: 2, graph: None },
    Table { heading: "Path of k + 1 pages", extra: 1, graph: Some(Graph::path) },
    Table { heading: "Cycle of k + 1 pages", extra: 1, graph: Some(Graph::cycle) },
];

impl Table {
    fn cell(&self, player: &str, k: usize) -> Result<String, Box<dyn Error>> {
        let pages = k + self.extra;
        if player == "Equitable" && pages > EQUITABLE_PAGES {
            return Ok(String::new());
        }
        let mut game = Paging::new(k, pages)?;
        if let Some(graph) = self.graph {
            game = game.with_graph(graph(pages).into())?;
        }
        let solution = solve(&game, &Subject::named(player)?)?;
        Ok(match (solution.ratio(), solution.at_least()) {
            (Some(ratio), _) => ratio.to_string().replace("unbounded", "∞"),
            (None, Some(bound)) => format!("≥ {bound}"),
            (None, None) => String::new(),
        })
    }

    fn markdown(&self) -> Result<String, Box<dyn Error>> {
        let sizes: String = SIZES.map(|k| format!(" k = {k} |")).collect();
        let rule = "---:|".repeat(SIZES.count());
        let mut text = format!("\n### {}\n\n| Player |{sizes}\n|---|{rule}\n", self.heading);
        for player in Subject::names() {
            let cells = SIZES.map(|k| self.cell(player, k)).collect::<Result<Vec<_>, _>>()?;
            let row = format!("| `{player}` | {} |\n", cells.join(" | "));
            eprint!("{row}");
            text += &row;
        }
        Ok(text)
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/solver.md");
    let page = std::fs::read_to_string(&path)
        .map_err(|error| format!("cannot read {}: {error}", path.display()))?
        .replace("\r\n", "\n");
    let (before, rest) = page.split_once(BEGIN).ok_or("docs/solver.md lacks its `begin` marker")?;
    let (_, after) = rest.split_once(END).ok_or("docs/solver.md lacks its `end` marker")?;
    let tables = TABLES.iter().map(Table::markdown).collect::<Result<String, _>>()?;
    Ok(std::fs::write(&path, format!("{before}{BEGIN}{tables}\n{END}{after}"))?)
}
