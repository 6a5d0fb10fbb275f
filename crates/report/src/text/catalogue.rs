//! What `nemesis list` prints.

use super::grid::{Column, grid};
use super::{BOLD, PLAIN, paragraph};
use crate::phrases;
use nemesis_engine::Class;
use nemesis_scenarios::{Bundled, Listing, Section};

/// The players, strategies, classes, and bundled scenarios and lessons.
pub fn catalogue(sections: &[Section], bundled: &[Bundled], lessons: &[Bundled]) -> String {
    let titled = |title: &str, columns| paragraph(title, "", BOLD) + grid(columns).as_str();
    let mut parts: Vec<String> = Vec::new();
    for section in sections {
        let cells = |cell: fn(&Listing) -> &str| {
            section.listings.iter().map(move |listing| cell(listing).to_owned())
        };
        let columns = vec![
            Column::words("name", cells(|listing| listing.name)),
            Column::words("idea", cells(|listing| listing.idea)),
            Column::words(section.ratio, cells(|listing| listing.ratio)),
        ];
        let examples =
            section.listings.iter().map(Listing::example).filter(|example| example.contains('('));
        let examples: Vec<String> =
            examples.map(|example| example.replace(' ', "\u{a0}")).collect();
        let usage = if examples.is_empty() {
            String::new()
        } else {
            format!("  Written as {}", examples.join(", "))
        };
        parts.push(titled(&section.heading, columns) + paragraph(&usage, "  ", PLAIN).as_str());
    }
    let classes = [Class::Oblivious, Class::AdaptiveOnline, Class::AdaptiveOffline];
    parts.push(titled(
        "An adversary is a class around a strategy. Players' ratios assume Oblivious",
        vec![
            Column::words("", classes.map(|class| format!("{class:?}(…)"))),
            Column::words("", classes.map(|class| phrases::class(class).to_owned())),
        ],
    ));
    let shelves = [
        ("Bundled scenarios, for `nemesis play NAME`", bundled),
        ("Lessons, in the order of a course, for `nemesis live NAME`", lessons),
    ];
    for (title, files) in shelves {
        let names = Column::words("", files.iter().map(|file| file.name.to_owned()));
        let titles = Column::words("", files.iter().map(|file| file.title.clone()));
        parts.push(titled(title, vec![names, titles]));
    }
    parts.join("\n")
}
