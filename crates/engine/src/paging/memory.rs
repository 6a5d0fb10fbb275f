//! What a player remembers, in a form that can be shown and compared.

use super::{Cache, Page};

/// A player's state beyond its cache.
///
/// The live view draws it, and the solver takes two states with the same cache and the same
/// memory to be one. So it must hold everything that the player's next moves depend on, unless
/// the player's catalogue entry says that it has no finite state space.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Memory {
    /// What it knows of each page. These are the cached pages, and for some players more.
    pub notes: Vec<Note>,
    /// What the order of the notes means. With `None` it means nothing, and they are by page.
    pub order: Option<&'static str>,
    /// State that is not about single pages, such as a script's.
    pub rest: String,
}

/// What a player knows of one page.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Note {
    /// The page.
    pub page: Page,
    /// Its mark or reference bit, if the player keeps one.
    pub marked: Option<bool>,
    /// Whether the player's hand rests on it.
    pub hand: bool,
    /// Its count of requests, or its layer.
    pub count: Option<u64>,
}

impl Memory {
    /// Notes in an order that the player's rule uses.
    pub fn ordered(order: &'static str, notes: impl IntoIterator<Item = Note>) -> Self {
        Self { notes: notes.into_iter().collect(), order: Some(order), rest: String::new() }
    }

    /// A note on each cached page, in no order.
    pub fn of_cache(cache: &Cache, note: impl Fn(Page) -> Note) -> Self {
        let mut notes: Vec<Note> = cache.pages().iter().map(|&page| note(page)).collect();
        notes.sort_unstable_by_key(|note| note.page);
        Self { notes, ..Self::default() }
    }

    /// The cached pages, with a mark on all that are not `unmarked`.
    pub(super) fn of_marks(cache: &Cache, unmarked: impl Fn(Page) -> bool) -> Self {
        Self::of_cache(cache, |page| Note::of(page).marking(!unmarked(page)))
    }
}

impl Note {
    /// A note that only names the page.
    pub fn of(page: Page) -> Self {
        Self { page, marked: None, hand: false, count: None }
    }

    pub(crate) fn marking(self, marked: bool) -> Self {
        Self { marked: Some(marked), ..self }
    }

    pub(crate) fn counting(self, count: u64) -> Self {
        Self { count: Some(count), ..self }
    }
}
