//! A screen is made of bands of lines, one under another. A small window drops the least important.

use super::text::Line;

/// How much a band matters, from least to most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Priority {
    EarlierRatios,
    /// Blank lines between the parts.
    Spacing,
    /// Blank lines that only keep what is below them from moving.
    Padding,
    Requests,
    LaterPanels,
    Ratio,
    /// The requests, when they have been asked to show the future.
    Future,
    FirstPanels,
    Story,
}

/// Some lines that are shown whole, or not at all.
pub(super) struct Band {
    priority: Priority,
    lines: Vec<Line>,
}

impl Band {
    pub fn new(priority: Priority, lines: Vec<Line>) -> Self {
        Self { priority, lines }
    }

    pub fn blank(priority: Priority, rows: usize) -> Self {
        Self::new(priority, vec![Line::default(); rows])
    }
}

/// The lines of the most important `bands` that fit into `room`. Of two equally important
/// bands, the lower one is kept.
pub(super) fn stack(mut bands: Vec<Band>, mut room: usize) -> Vec<Line> {
    let mut by_priority: Vec<&mut Band> = bands.iter_mut().collect();
    by_priority.sort_by_key(|band| band.priority);
    for band in by_priority.into_iter().rev() {
        // The story is cut short where any other band would be dropped.
        let is_kept = band.lines.len() <= room || band.priority == Priority::Story;
        band.lines.truncate(if is_kept { room } else { 0 });
        room -= band.lines.len();
    }
    bands.into_iter().flat_map(|band| band.lines).collect()
}
