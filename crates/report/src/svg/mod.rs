//! Plots for slides: the ratio as the rounds grow, the limit along a sweep, or the costs.

mod bars;
mod choice;
mod claims;
mod curves;
mod plot;
mod scale;
mod totals;
mod typeset;

use choice::{caption, plots};
use maud::{PreEscaped, html};
use nemesis_matches::results::Results;
use nemesis_syntax::words::{clipped, printable};
use plot::{Drawing, Plot};
use plotters::coord::Shift;
use plotters::prelude::*;

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
type Drawn = Result<(), DrawingAreaErrorKind<std::io::Error>>;

const INK: RGBColor = RGBColor(25, 25, 25);
const MUTED: RGBColor = RGBColor(100, 100, 100);

/// A 16:9 slide, in pixels, and the most plots that can be read on one.
const SLIDE: (u32, u32) = (1920, 1080);
const MOST_PLOTS: usize = 4;
const MOST_PLOTS_OF_BARS: usize = 6;
/// The most plots on a page.
const MOST_INLINE: usize = 24;

/// One slide with the scenario's title and its plots.
pub fn svg(results: &Results) -> String {
    let mut plots = choice::unscaled(results);
    let are_bars = plots.iter().all(|plot| matches!(plot.drawing, Drawing::Bars(_)));
    let (most, mut caption) =
        (if are_bars { MOST_PLOTS_OF_BARS } else { MOST_PLOTS }, caption(results));
    if plots.len() > most {
        let all = plots.len();
        caption += &format!(" These are {most} of {all} plots: --adversary chooses others.");
        plots.truncate(most);
    }
    plot::share_scales(&mut plots);
    let (grid, em) = match plots.len() {
        0 | 1 => ((1, 1), 38),
        2 => ((1, 2), 32),
        3 | 4 => ((2, 2), 26),
        _ => ((2, 3), 26),
    };
    let picture = picture(&results.title, SLIDE, |slide| {
        let (page, width) = (slide.margin(40, 20, 60, 30), SLIDE.0 as i32 - 120);
        let title = lines(&results.title, width, 50, 2);
        let below_title = write(&page, &title, 50, FontStyle::Bold, INK)?;
        let caption = lines(&caption, width * 5 / 4, 24, 3);
        let (room, foot) = page.split_vertically(page.dim_in_pixel().1 - 30 * caption.len() as u32);
        write(&foot, &caption, 24, FontStyle::Normal, MUTED)?;
        let panels = room.margin(below_title, 10, 0, 0).split_evenly(grid);
        let mut panels = panels.iter().map(|panel| panel.margin(20, 0, 0, 10)).zip(&plots);
        let rows = panels.clone().map(|(panel, plot)| heading(plot, &panel, em).len()).max();
        panels.try_for_each(|(panel, plot)| draw(plot, &panel, em, rows.unwrap_or(0)))
    });
    format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n{picture}\n")
}

/// One plot alone, to go inside a page.
pub struct InlinePlot {
    /// What it shows.
    pub title: String,
    /// An `<svg>` element for a wide screen.
    pub wide: String,
    /// The same for a phone.
    pub narrow: String,
}

/// The plots for a page, and the notes that stand under them.
pub fn inline(results: &Results) -> (Vec<InlinePlot>, Vec<String>) {
    let (plots, mut notes) = (plots(results), vec![caption(results)]);
    if plots.len() > MOST_INLINE {
        notes.push(format!("These are the first {MOST_INLINE} of {} plots.", plots.len()));
    }
    let plot = |plot: &Plot| {
        let sized = |size, em: i32| {
            picture(&plot.title, size, |area| draw(plot, &area.margin(em / 4, 0, 0, 0), em, 0))
        };
        let (wide, narrow) = (sized((1920, 880), 34), sized((800, 860), 31));
        InlinePlot { title: plot.title.clone(), wide, narrow }
    };
    (plots.iter().take(MOST_INLINE).map(plot).collect(), notes)
}

/// A plot's title, broken to fit `area` with text `em` pixels high.
fn heading(plot: &Plot, area: &Area, em: i32) -> Vec<String> {
    lines(&plot.title, area.dim_in_pixel().0 as i32, em, 3)
}

/// Draws a plot with text `em` pixels high, under at least `rows` lines for its title.
fn draw(plot: &Plot, area: &Area, em: i32, rows: usize) -> Drawn {
    let mut title = heading(plot, area, em);
    title.resize(rows.max(title.len()), String::new());
    let below = area.margin(write(area, &title, em, FontStyle::Bold, INK)? + em / 4, 0, 0, 0);
    match &plot.drawing {
        Drawing::Curves { x, curves, guides } => {
            curves::draw(&below, [x, &plot.y], curves, guides, em)
        }
        Drawing::Bars(bars) => bars::draw(&below, bars, &plot.y, em),
    }
}

/// An `<svg>` element on white. It has no fixed size, so it fills whatever it is put in.
fn picture(title: &str, (width, height): (u32, u32), draw: impl FnOnce(&Area) -> Drawn) -> String {
    let mut drawing = String::new();
    let area = SVGBackend::with_string(&mut drawing, (width, height)).into_drawing_area();
    let drawn = area.fill(&WHITE).and_then(|()| draw(&area)).and_then(|()| area.present());
    drawn.expect("drawing into a string cannot fail");
    drop(area);
    let view = format!("0 0 {width} {height}");
    let element = html! {
        svg xmlns="http://www.w3.org/2000/svg" viewBox=(view) role="img" {
            title { (legible(&clipped(title, 400))) }
            (PreEscaped(typeset::with_formulas(&drawing)))
        }
    };
    element.into_string()
}

/// Users' text with no character that XML forbids, or that changes the direction of writing.
pub(crate) fn legible(text: &str) -> String {
    printable(text).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}")
}

/// A style for text `em` pixels high.
fn font(em: i32, style: FontStyle, colour: RGBColor) -> TextStyle<'static> {
    // Plotters divides a font's size by this when it writes SVG.
    const LEADING: f64 = 1.24;
    FontDesc::new(FontFamily::SansSerif, f64::from(em) * LEADING, style).color(&colour)
}

/// `text` in at most `most` lines of `width` pixels, with "k = 8" kept on one. The viewer picks
/// the font, so letters are taken to be as wide as in the widest common one.
fn lines(text: &str, width: i32, em: i32, most: usize) -> Vec<String> {
    let columns = (f64::from(width) / (0.62 * f64::from(em))) as usize;
    let text = legible(&clipped(text, 1000)).replace(" = ", "\0=\0");
    let options = textwrap::Options::new(columns.saturating_sub(1).max(2));
    let wrapped =
        textwrap::wrap(&text, options.word_splitter(textwrap::WordSplitter::NoHyphenation));
    let mut lines: Vec<String> = wrapped.iter().map(|line| line.replace('\0', " ")).collect();
    if lines.len() > most {
        lines.truncate(most);
        lines[most - 1].push('…');
    }
    lines.retain(|line| !line.is_empty());
    lines
}

/// Writes `lines` from the top of `area`, and returns their height.
fn write(
    area: &Area,
    lines: &[String],
    em: i32,
    style: FontStyle,
    colour: RGBColor,
) -> Result<i32, DrawingAreaErrorKind<std::io::Error>> {
    let pitch = em * 5 / 4;
    for (row, line) in (0..).zip(lines).filter(|(_, line)| !line.is_empty()) {
        area.draw_text(line, &font(em, style, colour), (0, row * pitch))?;
    }
    Ok(lines.len() as i32 * pitch)
}
