//! Draws the live view as `docs/images/live.svg`, or as the file that the first argument names.

use nemesis_games::GAMES;
use nemesis_live::terminal::Projector;
use nemesis_live::{Bookmark, Classroom};
use nemesis_scenarios::{Changes, Scenario};
use nemesis_syntax::Error;
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};
use std::path::{Path, PathBuf};

/// A cell's size, and the margin round the screen.
const WIDTH: f64 = 10.0;
const HEIGHT: f64 = 20.0;
const MARGIN: f64 = 10.0;

const PAPER: &str = "#fdfdfb";
const INK: &str = "#1f2328";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let changes = Changes { k: Some("4".into()), ..Changes::default() };
    let no_saving = |_: &Path, _: &[u8]| Err(Error::new("nothing is saved", "use `nemesis live`"));
    let load = Box::new(|it: &Changes| Scenario::load(GAMES, Path::new("det_lower_bound"), it));
    let mut classroom =
        Classroom::open(load, changes, Bookmark { round: 5001, ..Bookmark::default() })?;
    while classroom.work() {}
    let projector = Projector::new(classroom, no_saving);
    let mut terminal = Terminal::new(TestBackend::new(80, 24))?;
    let picture = svg(terminal.draw(|frame| projector.draw(frame))?.buffer);

    let usual = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/images/live.svg");
    Ok(std::fs::write(std::env::args_os().nth(1).map_or(usual, PathBuf::from), picture)?)
}

fn svg(screen: &Buffer) -> String {
    let width = f64::from(screen.area.width) * WIDTH + 2.0 * MARGIN;
    let height = f64::from(screen.area.height) * HEIGHT + 2.0 * MARGIN;
    let mut parts = vec![format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" \
         width=\"{width}\" height=\"{height}\" role=\"img\" font-size=\"16\" \
         font-family=\"Menlo, Consolas, 'DejaVu Sans Mono', monospace\">\n\
         <title>nemesis live: LRU against the missing page, at k = 4</title>\n\
         <rect width=\"100%\" height=\"100%\" rx=\"6\" fill=\"{PAPER}\" stroke=\"#8c959f\"/>"
    )];
    let is_alike = |a: &Cell, b: &Cell| {
        a.style() == b.style() && (a.symbol() == b.symbol() || shape(a).or(shape(b)).is_none())
    };
    for (row, cells) in screen.content.chunks(screen.area.width.into()).enumerate() {
        let (mut x, y) = (MARGIN, MARGIN + row as f64 * HEIGHT);
        for cells in cells.chunk_by(is_alike) {
            parts.extend(run(cells, x, y));
            x += cells.len() as f64 * WIDTH;
        }
    }
    parts.join("\n") + "\n</svg>\n"
}

/// Some cells that look alike. Each letter is placed by itself, so the font's width is no matter.
fn run(cells: &[Cell], x: f64, y: f64) -> Vec<String> {
    let (first, width) = (&cells[0], cells.len() as f64 * WIDTH);
    let colour = match first.fg {
        Color::Red => "#cf222e",
        Color::Green => "#1a7f37",
        Color::Magenta => "#8250df",
        _ => INK,
    };
    let rectangle = |[left, top, across, down]: [f64; 4]| {
        let (x, y, width) = (x + left, y + top, width - WIDTH + across);
        format!("<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{down}\" fill=\"{colour}\"/>")
    };
    if let Some(parts) = shape(first) {
        return parts.into_iter().map(rectangle).collect();
    }
    let is_reversed = first.modifier.contains(Modifier::REVERSED);
    let letters = cells.iter().zip(0..).filter(|(cell, _)| cell.symbol() != " ");
    let (text, places): (String, Vec<String>) = letters
        .map(|(cell, index)| (cell.symbol(), (x + f64::from(index) * WIDTH).to_string()))
        .unzip();
    let text = (!text.is_empty()).then(|| {
        format!(
            "<text x=\"{}\" y=\"{}\" fill=\"{}\"{}>{}</text>",
            places.join(" "),
            y + 15.0,
            if is_reversed { PAPER } else { colour },
            if first.modifier.contains(Modifier::BOLD) { " font-weight=\"bold\"" } else { "" },
            text.replace('&', "&amp;").replace('<', "&lt;")
        )
    });
    is_reversed.then(|| rectangle([0.0, 0.0, WIDTH, HEIGHT])).into_iter().chain(text).collect()
}

/// The left, top, width and height of each part of a line or block, which fonts would draw with gaps.
fn shape(cell: &Cell) -> Option<Vec<[f64; 4]>> {
    let eighths = "▏▎▍▌▋▊▉█".chars().position(|block| cell.symbol().starts_with(block));
    let (x, y) = (WIDTH / 2.0, HEIGHT / 2.0);
    match cell.symbol() {
        "─" => Some(vec![[0.0, y, WIDTH, 1.0]]),
        "│" => Some(vec![[x, 0.0, 1.0, HEIGHT]]),
        "┃" => Some(vec![[0.0, 0.0, 3.0, HEIGHT]]),
        "└" => Some(vec![[x, 3.0, 1.0, y - 3.0], [x, y, x, 1.0]]),
        "┘" => Some(vec![[x, 3.0, 1.0, y - 2.0], [0.0, y, x, 1.0]]),
        _ => eighths.map(|less| vec![[0.0, 3.0, WIDTH * (less + 1) as f64 / 8.0, HEIGHT - 6.0]]),
    }
}
