//! Curves, drawn so that they need no colour: each has a shape, and its name at its end.

use super::plot::{Curve, Guide, Plot};
use super::scale::AxisScale;
use super::{Area, Drawn, INK, MUTED, font, legible, lines};
use crate::phrases;
use nemesis_syntax::words::clipped;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// A longer curve has no room for its numbers.
const MOST_NUMBERS: usize = 10;

/// Colours that the colour-blind can tell apart, each with the corners of its marker.
const PENS: [(RGBColor, &[(i32, i32)]); Plot::MOST_CURVES] = [
    (RGBColor(0, 90, 160), &[(-4, -4), (4, -4), (4, 4), (-4, 4)]),
    (RGBColor(200, 80, 0), &[(0, -6), (6, 4), (-6, 4)]),
    (RGBColor(0, 125, 90), &[(0, -6), (5, 0), (0, 6), (-5, 0)]),
    (RGBColor(160, 60, 130), &[(0, 6), (6, -4), (-6, -4)]),
    (RGBColor(30, 30, 30), &[(0, -7), (2, -2), (7, 0), (2, 2), (0, 7), (-2, 2), (-7, 0), (-2, -2)]),
    (RGBColor(140, 105, 0), &[(-5, -5), (5, -5), (-5, 5), (5, 5)]),
];

/// A name in the margin, beside the end of its line.
struct MarginNote {
    lines: Vec<String>,
    /// How many of the lines are the name. The others are its detail.
    bold: usize,
    pen: Option<usize>,
    end: (i32, i32),
}

/// Draws the axes, `curves` and `guides`, with text `em` pixels high.
pub(super) fn draw(
    area: &Area,
    [x_scale, y_scale]: [&AxisScale; 2],
    curves: &[Curve],
    guides: &[Guide],
    em: i32,
) -> Drawn {
    let width = area.dim_in_pixel().0 as i32;
    let margin = (width * 2 / 5).min(11 * em);
    let (left, bottom) = (em * 7 / 2, em * 11 / 4);
    let digits = f64::from(width - left - margin) / (0.55 * f64::from(em));
    let mut chart = ChartBuilder::on(area)
        .margin_top(em / 2)
        .margin_right(margin)
        .y_label_area_size(left)
        .x_label_area_size(bottom)
        .build_cartesian_2d(x_scale.thinned(digits), y_scale.clone())?;
    let small = font(em * 7 / 8, FontStyle::Normal, INK);
    chart
        .configure_mesh()
        .bold_line_style(RGBColor(228, 228, 228))
        .axis_style(MUTED.stroke_width(2))
        .label_style(small.clone())
        .axis_desc_style(small)
        .x_desc(legible(&x_scale.label))
        .y_desc(&y_scale.label)
        .draw()?;

    let (origin, across) = (area.get_base_pixel(), x_scale.range());
    let stroke = (em as u32 / 8).max(2);
    let mut ends = Vec::new();
    for (curve, (colour, _)) in curves.iter().zip(PENS) {
        let low = curve.band.iter().map(|&(x, low, _)| (x, low));
        let high = curve.band.iter().rev().map(|&(x, _, high)| (x, high));
        chart.draw_series([Polygon::new(low.chain(high).collect::<Vec<_>>(), colour.mix(0.2))])?;
        let level = curve.level.into_iter().flat_map(|y| [(across.start, y), (across.end, y)]);
        chart.draw_series(LineSeries::new(level, colour.stroke_width(stroke / 2)))?;
    }
    for guide in guides {
        let (points, style) = (guide.points.iter().copied(), MUTED.stroke_width(stroke));
        chart.draw_series(DashedLineSeries::new(points, em / 2, em / 3, style))?;
        ends.push(("", guide.name.as_str(), None, guide.points.last().copied()));
    }
    for (pen, curve) in curves.iter().enumerate() {
        let style = PENS[pen].0.stroke_width(stroke);
        chart.draw_series(LineSeries::new(curve.points.iter().copied(), style))?;
        // Curves take turns with their markers, which would otherwise hide each other.
        let every = if curve.points.len() > 8 { curves.len().max(2) } else { 1 };
        let marked = curve.points.iter().rev().skip(pen % every).step_by(every);
        chart
            .draw_series(marked.map(|&point| EmptyElement::at(point) + marker(pen, (0, 0), em)))?;
        let end = curve.points.last().copied();
        // A limit that the curve has not come near yet needs a label of its own.
        let is_far =
            |&y: &f64| end.is_some_and(|end| (y_scale.share(end.1) - y_scale.share(y)).abs() > 0.1);
        let level = curve.level.filter(is_far).map(|y| (across.end, y));
        ends.push((&curve.name, &curve.detail, Some(pen), level.or(end)));
        ends.push((&curve.name, "", Some(pen), level.and(end)));
    }

    let place = |point: &(f64, f64)| {
        let (x, y) = chart.backend_coord(point);
        (x - origin.0, y - origin.1)
    };
    draw_numbers(area, curves, place, em)?;

    let room = margin - 2 * em;
    let labels = ends.into_iter().filter_map(|(name, detail, pen, end)| {
        let name = lines(name, room, em * 7 / 8, 3);
        let (bold, detail) = (name.len(), Some(legible(&clipped(detail, Plot::DETAIL))));
        let detail = Vec::from_iter(detail.filter(|detail| !detail.is_empty()));
        Some(MarginNote { lines: [name, detail].concat(), bold, pen, end: place(&end?) })
    });
    let heights = 0..area.dim_in_pixel().1 as i32 - 2 * em;
    draw_labels(area, labels.collect(), width - margin, heights, em)
}

/// Writes the height of each point of the numbered curves: above it, or else below, if it is free.
fn draw_numbers(
    area: &Area,
    curves: &[Curve],
    place: impl Fn(&(f64, f64)) -> (i32, i32),
    em: i32,
) -> Drawn {
    let size = em * 7 / 8;
    let mut points = Vec::new();
    for (curve, (colour, _)) in curves.iter().zip(PENS) {
        if curve.is_numbered && curve.points.len() <= MOST_NUMBERS {
            points.extend(curve.points.iter().map(|point| (place(point), point.1, colour)));
        }
    }
    points.sort_by(|a, b| a.0.0.cmp(&b.0.0).then(b.1.total_cmp(&a.1)));
    points.dedup_by(|a, b| (a.0, a.1) == (b.0, b.1));

    let mut taken: Vec<(i32, i32)> = points.iter().map(|point| point.0).collect();
    for ((x, y), value, colour) in points {
        let is_free =
            |y: &i32| taken.iter().all(|at| at.0 != x || (at.1 - y).abs() >= size * 3 / 4);
        if let Some(y) = [y - size, y + size].into_iter().find(is_free) {
            let style =
                font(size, FontStyle::Bold, colour).pos(Pos::new(HPos::Center, VPos::Center));
            area.draw_text(&phrases::cost(value), &style, (x, y))?;
            taken.push((x, y));
        }
    }
    Ok(())
}

fn marker(pen: usize, (x, y): (i32, i32), em: i32) -> Polygon<(i32, i32)> {
    let (colour, corners) = PENS[pen];
    let corners = corners.iter().map(|(dx, dy)| (x + dx * em / 16, y + dy * em / 16));
    Polygon::new(corners.collect::<Vec<_>>(), colour)
}

fn draw_labels(
    area: &Area,
    mut labels: Vec<MarginNote>,
    left: i32,
    heights: std::ops::Range<i32>,
    em: i32,
) -> Drawn {
    labels.sort_by_key(|label| label.end.1);
    let rows: i32 = labels.iter().map(|label| label.lines.len() as i32).sum();
    // Where the margin is crowded, the text shrinks to fit.
    let pitch = em.min((heights.end - heights.start) * 4 / (4 * rows + labels.len() as i32).max(1));
    let size = |label: &MarginNote| label.lines.len() as i32 * pitch + pitch / 4;
    let wishes: Vec<_> =
        labels.iter().map(|label| (label.end.1 - pitch / 2, size(label))).collect();
    for (label, top) in labels.iter().zip(spread(&wishes, heights)) {
        let (colour, middle) = (label.pen.map_or(MUTED, |pen| PENS[pen].0), top + pitch / 2);
        let leader = [(label.end.0 + em / 4, label.end.1), (left + em, middle)];
        area.draw(&PathElement::new(leader, colour.mix(0.5).stroke_width(1)))?;
        if let Some(pen) = label.pen {
            area.draw(&marker(pen, (left + em * 5 / 4, middle), em))?;
        }
        for (row, line) in label.lines.iter().enumerate() {
            let style = match (row < label.bold, label.pen) {
                (true, _) => font(pitch * 7 / 8, FontStyle::Bold, colour),
                (false, None) => font(pitch * 13 / 16, FontStyle::Italic, INK),
                (false, Some(_)) => font(pitch * 3 / 4, FontStyle::Normal, INK),
            };
            let place = (left + em * 15 / 8, middle + row as i32 * pitch);
            area.draw_text(line, &style.pos(Pos::new(HPos::Left, VPos::Center)), place)?;
        }
    }
    Ok(())
}

/// Tops for boxes that each wish for a top and have a height: in order, apart, and within `room`.
fn spread(wishes: &[(i32, i32)], room: std::ops::Range<i32>) -> Vec<i32> {
    let (mut tops, mut free) = (Vec::new(), room.start);
    for &(wish, height) in wishes {
        tops.push(wish.max(free));
        free = wish.max(free) + height;
    }
    let mut floor = room.end;
    for (top, &(_, height)) in tops.iter_mut().zip(wishes).rev() {
        *top = (*top).min(floor - height);
        floor = *top;
    }
    tops
}

#[cfg(test)]
mod tests {
    #[test]
    fn labels_that_wish_for_one_place_are_moved_apart_and_stay_inside() {
        assert_eq!(super::spread(&[(-5, 10), (90, 20), (90, 10)], 0..100), [0, 70, 90]);
    }
}
