//! Panels of tiles, graphs and bars, in the lines that the window has for them.

use super::graph;
use super::text::*;
use nemesis_replay::scene::{Bar, Bars, Figure, Panel, Tile, TileRow, Tone};
use ratatui::text::Span;

/// The most columns for a tile's text.
const TILE_WIDTH: usize = 16;

/// It does not say how many, since the scene itself may have left some out.
const LEFT_OUT: &str = "… more in a larger window";

/// Draws the panels in groups, each of one panel or of two side by side, in `free_lines` lines in
/// all. The lines go first to tiles and single bars, then to graphs, and then to lists of bars.
pub(super) fn rows(panels: &[Panel], columns: usize, mut free_lines: usize) -> Vec<Vec<Line>> {
    let is_pair = |a: &Panel, b: &Panel| a.is_half && b.is_half && rank(a) == rank(b);
    let groups: Vec<&[Panel]> =
        panels.chunk_by(is_pair).flat_map(|alike| alike.chunks(2)).collect();
    let mut order: Vec<usize> = (0..groups.len()).collect();
    order.sort_by_key(|&group| rank(&groups[group][0]));
    let (mut drawn, half) = (vec![Vec::new(); groups.len()], columns / 2);
    for index in order {
        let both = |first, second| {
            let (first, second) = (
                panel(first, half - 1, free_lines)?,
                panel(second, columns - half - 1, free_lines)?,
            );
            Some(beside(first, second, half + 1))
        };
        let lines = match groups[index] {
            // One graph across the window is better than none.
            [first, second] => both(first, second).or_else(|| panel(first, columns, free_lines)),
            group => panel(&group[0], columns, free_lines),
        };
        drawn[index] = lines.unwrap_or_else(|| placeholder(&groups[index][0], columns, free_lines));
        free_lines = free_lines.saturating_sub(drawn[index].len());
    }
    drawn.retain(|lines| !lines.is_empty());
    drawn
}

/// What takes the place of a panel for which `height` lines are too few.
fn placeholder(Panel { title, figure, .. }: &Panel, columns: usize, height: usize) -> Vec<Line> {
    let Figure::Graph(diagram) = figure else { return Vec::new() };
    let mut lines = vec![rule(title, "drawn in a larger window", columns)];
    let occupied = graph::occupied(diagram);
    if !occupied.is_empty() {
        let signs = legend(&diagram.legend, columns);
        lines.extend(wrap(&format!("{occupied}; {signs}"), columns, PLAIN));
    }
    lines.truncate(height);
    lines
}

/// The panels of the lowest rank get their lines first.
fn rank(panel: &Panel) -> u8 {
    match &panel.figure {
        Figure::Graph(_) => 1,
        Figure::Bars(bars) if bars.bars.len() > 1 => 2,
        _ => 0,
    }
}

/// `None` if it could not be read in `height` lines.
fn panel(
    Panel { title, caption, is_half, figure }: &Panel,
    columns: usize,
    height: usize,
) -> Option<Vec<Line>> {
    let signs = match figure {
        Figure::Graph(diagram) => legend(&diagram.legend, columns),
        _ => String::new(),
    };
    let caption = [signs.as_str(), caption].join("  ");
    let caption = caption.trim();
    // Caches keep a line for their captions, so that nothing moves when one comes or goes.
    let keeps_line = *is_half && matches!(figure, Figure::Tiles { .. });
    let is_in_rule = !keeps_line && width(title) + width(caption) + 9 <= columns;
    let mut under = if is_in_rule { Vec::new() } else { wrap(caption, columns, PLAIN) };
    under.resize(under.len().clamp(keeps_line.into(), 3), Line::default());
    let height = height.saturating_sub(1 + under.len());
    let body = match figure {
        Figure::Tiles { rows: all } => tiles(all, columns, height.max(1)),
        Figure::Graph(diagram) => graph::lines(diagram, columns, height)?,
        Figure::Bars(all) => bars(all, columns, height)?,
    };
    Some([vec![rule(title, if is_in_rule { caption } else { "" }, columns)], body, under].concat())
}

/// If there are too many rows of tiles, it shows those around the one that this round touched.
fn tiles(all: &[TileRow], columns: usize, height: usize) -> Vec<Line> {
    if let [only] = all {
        return tile_row(only, width(&only.label), columns, height.min(1 + height / 3));
    }
    let labels = all.iter().map(|row| width(&row.label)).max().unwrap_or(0);
    let shown = if all.len() > height { (height - 1).max(1) } else { all.len() };
    let touched =
        all.iter().position(|row| row.tiles.iter().any(|tile| tile.tone == Tone::Current));
    let first = touched.unwrap_or(0).saturating_sub(shown / 2).min(all.len() - shown);
    let lines = all[first..first + shown].iter().flat_map(|row| tile_row(row, labels, columns, 1));
    lines.chain((shown < all.len()).then(|| LEFT_OUT.into())).collect()
}

/// Tiles in at most `height` lines. If they need more, the middle ones are left out, except for
/// the tile that this round touched.
fn tile_row(row: &TileRow, label: usize, columns: usize, height: usize) -> Vec<Line> {
    let label = if label > 0 { (label + 1).min(columns / 2) } else { 0 };
    let has_badges = row.tiles.iter().any(|tile| !tile.badge.is_empty());
    let text = |tile: &Tile| {
        let name = if tile.text.is_empty() { "_" } else { &tile.text };
        format!("{name}{}", if has_badges && tile.badge.is_empty() { " " } else { &tile.badge })
    };
    let widest =
        row.tiles.iter().map(|tile| width(&text(tile)).max(width(&tile.note).saturating_sub(1)));
    let widest = widest.max().unwrap_or(1).min(TILE_WIDTH).min((columns - label).saturating_sub(2));
    let across = ((columns - label) / (widest + 2)).max(1);
    let (mut tiles, gap) = (Vec::from_iter(&row.tiles), Tile::new("…", Tone::Faint));
    if tiles.len() > across * height {
        let kept = across * height - 1;
        let middle = kept.div_ceil(2)..tiles.len() - kept / 2;
        let touched = tiles[middle.clone()].iter().copied().find(|it| it.tone == Tone::Current);
        match touched.filter(|_| kept >= 4) {
            Some(tile) => drop(tiles.splice(middle.start - 1..=middle.end, [&gap, tile, &gap])),
            None => drop(tiles.splice(middle, [&gap])),
        }
    }
    let cell = |tile: &&Tile| match tile.tone {
        Tone::Current => Span::styled(
            right(&format!("[{}]", fit(text(tile).trim_end(), widest)), widest + 2),
            CURRENT,
        ),
        Tone::Plain => Span::styled(format!(" {} ", right(&text(tile), widest)), BOLD),
        tone => Span::styled(format!(" {} ", right(&text(tile), widest)), style(tone)),
    };
    let note = |tile: &&Tile| Span::styled(right(&tile.note, widest + 1) + " ", ACCENT.patch(BOLD));
    let has_notes = tiles.iter().any(|tile| !tile.note.is_empty());
    let mut lines = Vec::new();
    for tiles in tiles.chunks(across) {
        let name = left(if lines.is_empty() { &row.label } else { "" }, label);
        lines.push([name.into()].into_iter().chain(tiles.iter().map(cell)).collect());
        let notes = [left("", label).into()].into_iter().chain(tiles.iter().map(note));
        lines.extend(has_notes.then(|| notes.collect::<Line>()));
    }
    lines
}

fn bars(Bars { bars, top, limit }: &Bars, columns: usize, height: usize) -> Option<Vec<Line>> {
    let named = limit.as_ref().filter(|limit| !limit.label.is_empty());
    let height = height.saturating_sub(named.iter().len()).max(1);
    let shown = if bars.len() > height {
        height.checked_sub(1).filter(|&height| height >= 2)?
    } else {
        bars.len()
    };
    let widest =
        |text: fn(&Bar) -> &String| bars.iter().map(|bar| width(text(bar))).max().unwrap_or(0);
    let (labels, texts) = (
        widest(|bar| &bar.label).min(columns / 3),
        widest(|bar| &bar.text).max(5).min(columns / 2),
    );
    let bar_width = columns.saturating_sub(labels + texts + 4);
    let mark = limit.as_ref().map(|limit| limit.value / top);
    let row = |it: &Bar| {
        let sign = if it.tone == Tone::Current { "▸" } else { " " };
        let number = Span::styled(format!("{sign}{}", right(&it.text, texts)), style(it.tone));
        let mut line = Line::from(vec![(left(&it.label, labels) + " ").into(), number, " ".into()]);
        line.extend(bar(it.value / top, mark, bar_width));
        line
    };
    let heading = named.map(|limit| {
        let label = over_mark(&limit.label, limit.value / top, bar_width);
        Line::from(Span::styled(left("", labels + texts + 3) + label.as_str(), ACCENT))
    });
    let more = (shown < bars.len()).then(|| LEFT_OUT.into());
    Some(heading.into_iter().chain(bars[..shown].iter().map(row)).chain(more).collect())
}
