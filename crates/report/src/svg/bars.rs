//! Level bars, each with its name on the left and its number at its end.

use super::plot::PlotBar;
use super::scale::AxisScale;
use super::{Area, Drawn, INK, MUTED, font, legible};
use nemesis_syntax::words::clipped;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

const PLAYER: RGBColor = RGBColor(0, 90, 160);
const YARDSTICK: RGBColor = RGBColor(170, 170, 170);

/// Draws `bars` on `scale`, with text at most `em` pixels high.
pub(super) fn draw(area: &Area, bars: &[PlotBar], scale: &AxisScale, em: i32) -> Drawn {
    let (width, height) = (area.dim_in_pixel().0 as i32, area.dim_in_pixel().1 as i32);
    let pitch = ((height - 2 * em) / bars.len().max(1) as i32).min(3 * em);
    let size = em.min(pitch * 3 / 4);
    let letter = size * 62 / 100 + 1;
    let longest = bars.iter().map(|bar| bar.name.chars().count()).max().unwrap_or(0) as i32;
    let letters = longest.min(width * 2 / 5 / letter);
    let left = letters * letter + size / 2;
    let digits = bars.iter().map(|bar| bar.number.chars().count()).fold(5, usize::max) as i32;
    let room = f64::from(width - left - (digits + 1) * letter);
    let write = |text: &str, style, colour, side, place| {
        area.draw_text(text, &font(size, style, colour).pos(Pos::new(side, VPos::Center)), place)
    };

    for (row, bar) in (0..).zip(bars) {
        let (middle, end) =
            (row * pitch + pitch / 2, left + (scale.share(bar.value) * room) as i32);
        let corners = [(left, middle - pitch * 3 / 8), (end, middle + pitch * 3 / 8)];
        let colour = if bar.is_yardstick { YARDSTICK } else { PLAYER };
        area.draw(&Rectangle::new(corners, colour.filled()))?;
        let name = legible(&clipped(&bar.name, letters as usize));
        write(&name, FontStyle::Normal, INK, HPos::Right, (left - size / 2, middle))?;
        write(&bar.number, FontStyle::Bold, INK, HPos::Left, (end + size / 3, middle))?;
    }
    let bottom = bars.len() as i32 * pitch;
    area.draw(&PathElement::new([(left, 0), (left, bottom)], MUTED.stroke_width(2)))?;
    write(&scale.title(), FontStyle::Normal, MUTED, HPos::Left, (left, bottom + size))
}
