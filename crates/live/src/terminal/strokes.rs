//! Lines between the cells of a canvas. Horizontal and vertical ones are box characters, which
//! join at their corners. Slanting ones are braille, which has two by four dots to a cell.

use super::canvas::Canvas;
use super::text::{ACCENT, BOLD, PLAIN};
use ratatui::style::Style;
use std::collections::BTreeMap;

/// A column and a row.
pub(super) type Point = (f64, f64);

/// A box character has arms from the centre of its cell to some of the sides. Its index in these
/// strings is the sum of the constants below for those sides.
const LIGHT: &str = " │││─┘┐┤─└┌├─┴┬┼";
const HEAVY: &str = " ┃┃┃━┛┓┫━┗┏┣━┻┳╋";
const UP: u8 = 1;
const DOWN: u8 = 2;
const LEFT: u8 = 4;
const RIGHT: u8 = 8;

/// The bit of each braille dot, by row and column.
const DOTS: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];
const NO_DOTS: u32 = 0x2800;

#[derive(Clone, Copy, Default)]
struct Marks {
    arms: u8,
    dots: u8,
}

/// For each cell, the marks of the light lines and those of the heavy lines.
#[derive(Default)]
pub(super) struct Strokes(BTreeMap<(usize, usize), [Marks; 2]>);

impl Strokes {
    pub fn add(&mut self, from: Point, to: Point, is_heavy: bool) {
        let is_whole = [from.0, from.1, to.0, to.1].iter().all(|it| it.fract() == 0.0);
        match is_whole && (from.0 == to.0 || from.1 == to.1) {
            true => self.straight(from, to, is_heavy),
            false => self.slanting(from, to, is_heavy),
        }
    }

    fn marks(&mut self, column: usize, row: usize, is_heavy: bool) -> &mut Marks {
        &mut self.0.entry((column, row)).or_default()[usize::from(is_heavy)]
    }

    fn straight(&mut self, from: Point, to: Point, is_heavy: bool) {
        let (left, right) = (from.0.min(to.0) as usize, from.0.max(to.0) as usize);
        let (top, bottom) = (from.1.min(to.1) as usize, from.1.max(to.1) as usize);
        for column in left..right {
            self.marks(column, top, is_heavy).arms |= RIGHT;
            self.marks(column + 1, top, is_heavy).arms |= LEFT;
        }
        for row in top..bottom {
            self.marks(left, row, is_heavy).arms |= DOWN;
            self.marks(left, row + 1, is_heavy).arms |= UP;
        }
    }

    fn slanting(&mut self, from: Point, to: Point, is_heavy: bool) {
        let [from, to] = [from, to].map(|(x, y)| (2.0 * x + 0.5, 4.0 * y + 1.5));
        let (across, down) = ((to.0 - from.0).abs(), (to.1 - from.1).abs());
        let steps = across.max(down).ceil().max(1.0);
        for step in 0..=steps as usize {
            let (x, y) = between(from, to, step as f64 / steps);
            let (x, y) = (x.round() as usize, y.round() as usize);
            let twin = if across > down { (x, y + 1) } else { (x + 1, y) };
            for (x, y) in [(x, y)].into_iter().chain(is_heavy.then_some(twin)) {
                self.marks(x / 2, y / 4, is_heavy).dots |= DOTS[y % 4][x % 2];
            }
        }
    }

    /// A heavy line hides the light ones that it crosses.
    pub fn draw(&self, canvas: &mut Canvas) {
        for (&(column, row), &[light, heavy]) in &self.0 {
            let is_heavy = heavy.arms != 0 || heavy.dots != 0;
            let (marks, signs) = if is_heavy { (heavy, HEAVY) } else { (light, LIGHT) };
            let sign = match marks.arms {
                0 => char::from_u32(NO_DOTS + u32::from(marks.dots)),
                arms => signs.chars().nth(arms.into()),
            };
            canvas.put(column, row, &String::from_iter(sign), style(is_heavy));
        }
    }
}

pub(super) fn style(is_heavy: bool) -> Style {
    if is_heavy { ACCENT.patch(BOLD) } else { PLAIN }
}

pub(super) fn between(from: Point, to: Point, share: f64) -> Point {
    (from.0 + (to.0 - from.0) * share, from.1 + (to.1 - from.1) * share)
}
