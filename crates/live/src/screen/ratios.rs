//! Both costs as the rounds grow, and a bar for their ratio that closes on its limit.

use super::text::{ACCENT, BOLD, Line, PLAIN, bar, fit, right, width};
use super::{Band, Worth};
use nemesis_report::phrases;
use nemesis_scenarios::results::{Point, Target};
use nemesis_scenarios::words::{clipped, grouped, short};
use ratatui::text::Span;

/// A ratio that the bars are measured against.
#[derive(Clone)]
pub(crate) struct Mark {
    pub value: f64,
    pub label: String,
}

impl Mark {
    /// The ratio that a claim names for the long run.
    pub fn of(target: &Target) -> Self {
        Self::called("limit", target)
    }

    /// The ratio that a claim names for the end of a finite game.
    pub fn at_the_end(target: &Target) -> Self {
        Self::called("final ratio", target)
    }

    fn called(name: &str, target: &Target) -> Self {
        let (formula, value) = (clipped(&target.formula, 18), short(target.value));
        let relation = if target.relation.is_empty() { "=" } else { target.relation };
        let label = match formula == value {
            true => format!("{name} {relation} {value}"),
            false if relation == "=" => format!("{name} {formula} = {value}"),
            false => format!("{name} {relation} {formula} = {value}"),
        };
        Self { value: target.value, label }
    }
}

/// A row for each of `points`, under the `headings` of the two costs. The last row is the present.
pub(crate) fn ratios(
    points: &[Point],
    [online, adversary]: [&str; 2],
    mark: Option<&Mark>,
    columns: usize,
) -> Vec<Band> {
    let cells = |point: &Point| {
        let (online, adversary) =
            (phrases::cost(point.online_cost), phrases::adversary_cost_at(point));
        [grouped(point.rounds), online, adversary, phrases::ratio_at(point)]
    };
    let headings = ["rounds", online, adversary, "ratio"].map(String::from);
    let rows: Vec<[String; 4]> = [headings].into_iter().chain(points.iter().map(cells)).collect();
    let widths = [0, 1, 2, 3].map(|i| rows.iter().map(|row| width(&row[i])).max().unwrap_or(0));
    let numbers = |row: &[String; 4]| {
        row.iter().zip(widths).map(|(cell, width)| right(cell, width) + "  ").collect::<String>()
    };

    let room = columns.saturating_sub(width(&numbers(&rows[0])) + 1);
    let ratios = points.iter().filter_map(|point| point.ratio);
    let top = ratios.chain(mark.map(|mark| mark.value)).fold(1.0, f64::max);
    let place = mark.map(|mark| (mark.value / top * room as f64).round() as usize);
    let label = mark.zip(place).map(|(mark, place)| {
        let label = fit(&mark.label, room + 1);
        right(&label, width(&label).max(place + 1))
    });
    let heading =
        Line::from(vec![numbers(&rows[0]).into(), Span::styled(label.unwrap_or_default(), ACCENT)]);

    let mut bands = vec![Band::new(Worth::Ratio, vec![heading])];
    for (index, (row, point)) in rows[1..].iter().zip(points).enumerate() {
        let is_now = index + 1 == points.len();
        let mut line = Line::from(Span::styled(numbers(row), if is_now { BOLD } else { PLAIN }));
        let mut cells = bar(point.ratio.unwrap_or(0.0) / top, room);
        cells.push(' ');
        line.extend(cells.iter().enumerate().map(|(column, cell)| match place == Some(column) {
            true => Span::styled("┃", ACCENT),
            false => Span::raw(cell.to_string()),
        }));
        bands.push(Band::new(if is_now { Worth::Ratio } else { Worth::History }, vec![line]));
    }
    bands.truncate(if points.is_empty() { 0 } else { bands.len() });
    bands
}
