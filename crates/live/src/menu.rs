//! What each menu offers. None offers what the scenario would then refuse.

use crate::bookmark::Bookmark;
use crate::lineup::{Lineup, Opened};
use crate::screen::Menu;
use nemesis_engine::Class;
use nemesis_engine::ledger::Proof;
use nemesis_matches::named_side::{CLASSES, in_class};
use nemesis_matches::results::Label;
use nemesis_replay::Seat;
use nemesis_scenarios::Listing;
use nemesis_syntax::words::seeing_and_paying;

pub(crate) const SEATS: [(Seat, &str, &str); 3] = [
    (Seat::Audience, "watch", "both sides play by their rules"),
    (Seat::Player, "player", "you serve the requests"),
    (Seat::Adversary, "adversary", "you pick the requests"),
];

/// What a menu chooses.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Topic {
    Player,
    Adversary,
    Class,
    K,
    Values,
    Seat,
    Proof,
    Round,
    File,
}

/// A choice, and a few words on it.
type Item = (String, String);

impl Topic {
    /// Its menu, which rests on `current`. An item that comes twice is kept once.
    pub fn menu(self, all: impl IntoIterator<Item = Item>, current: &str) -> Menu {
        let (title, invitation) = match self {
            Self::Player => ("Player", "or type one, as in a scenario"),
            Self::Adversary => ("Adversary", "or type one, as in a scenario"),
            Self::Class => ("Your class of adversary", "or type its name"),
            Self::K => ("The size k", "or type any size"),
            Self::Values => ("Parameters", "or type others, like N=50"),
            Self::Seat => ("Your side", "or type its name"),
            Self::Proof => ("Proof", "or type its name"),
            Self::Round => ("Go to a round", "type its number"),
            Self::File => ("Save the game up to this round", "or type the name of a new file"),
        };
        let mut seen = std::collections::BTreeSet::new();
        let items: Vec<_> = all.into_iter().filter(|(name, _)| seen.insert(name.clone())).collect();
        let first = (!items.is_empty()).then_some(0);
        let chosen = items.iter().position(|(name, _)| name == current).or(first);
        Menu { title, invitation, items, chosen, typed: String::new() }
    }

    /// Rests on the first item that begins with `typed`. Numbers and file names mean themselves.
    pub fn retype(self, menu: &mut Menu, typed: String) {
        let start = typed.to_lowercase();
        let begins = |(name, _): &Item| name.to_lowercase().starts_with(&start);
        let is_literal = matches!(self, Self::K | Self::Values | Self::File);
        menu.chosen = menu.items.iter().position(begins).filter(|_| !is_literal);
        menu.typed = typed;
    }
}

pub(crate) fn players(lineup: &Lineup, Opened { pick, .. }: &Opened) -> Menu {
    let (known, current) = (lineup.scenario.game.vocabulary().players, pick.player.clone());
    let idea = |name: &str| known.iter().find(|one| one.name == name).map_or("", |one| one.idea);
    let plain = known.iter().filter(|one| one.example() == one.name).map(|one| one.name.to_owned());
    let listed = lineup.listed().into_iter().map(|label| label.player.clone());
    let items =
        listed.chain(plain).chain(current.clone()).map(|name| (name.clone(), idea(&name).into()));
    let menu = Topic::Player.menu(items, "").items;
    let is_allowed =
        |(name, _): &Item| lineup.offers(&Bookmark { player: Some(name.clone()), ..pick.clone() });
    Topic::Player.menu(menu.into_iter().filter(is_allowed), &current.unwrap_or_default())
}

pub(crate) fn adversaries(lineup: &Lineup, Opened { pick, game, .. }: &Opened) -> Menu {
    let about = |label: &Label| (label.adversary.clone(), seeing_and_paying(label.class).into());
    let mut items: Vec<Item> = lineup.listed().into_iter().map(about).collect();
    // A strategy that is nothing but its requests or its file needs an author.
    let is_ready = |one: &&Listing| !one.is_positional();
    for one in lineup.scenario.game.vocabulary().strategies.iter().filter(is_ready) {
        let item = |class, words: &str| (in_class(class, &one.example()), words.to_owned());
        match game.about().adaptive.contains(&one.name) {
            true => items.extend(CLASSES.map(|(_, class)| item(class, seeing_and_paying(class)))),
            false => items.push(item(Class::Oblivious, one.idea)),
        }
    }
    let current = pick.adversary.clone().unwrap_or_default();
    items.push((current.clone(), String::new()));
    items.retain(|(name, _)| {
        lineup.offers(&Bookmark { adversary: Some(name.clone()), ..pick.clone() })
    });
    Topic::Adversary.menu(items, &current)
}

pub(crate) fn classes(current: Class) -> Menu {
    let items = CLASSES.map(|(_, class)| (class.to_string(), seeing_and_paying(class).into()));
    Topic::Class.menu(items, &current.to_string())
}

pub(crate) fn sizes(lineup: &Lineup, Opened { pick, .. }: &Opened, current: usize) -> Menu {
    let listed = lineup.listed().into_iter().filter_map(|label| label.size("k"));
    let mut sizes: Vec<usize> = listed.chain([2, 3, 4, 8, 16, current]).collect();
    sizes.sort_unstable();
    sizes.dedup();
    sizes.retain(|k| lineup.offers(&Bookmark { k: Some(k.to_string()), ..pick.clone() }));
    Topic::K.menu(sizes.iter().map(|k| (k.to_string(), String::new())), &current.to_string())
}

pub(crate) fn values(Opened { pick, points, .. }: &Opened) -> Menu {
    let items = points.iter().filter(|point| !point.is_empty());
    Topic::Values.menu(items.map(|point| (point.clone(), String::new())), &points[pick.point])
}

pub(crate) fn seats(current: Seat) -> Menu {
    let items = SEATS.map(|(_, name, about)| (name.into(), about.into()));
    let chosen = SEATS.iter().position(|&(seat, ..)| seat == current);
    Menu { chosen, ..Topic::Seat.menu(items, "") }
}

pub(crate) fn proofs(fitting: &[Proof], of_game: &[Proof]) -> Menu {
    let item = |proof: &Proof| {
        let fit = if fitting.contains(proof) { "" } else { " (not about this match)" };
        (proof.name.to_owned(), format!("{}{fit}", proof.theorem))
    };
    Topic::Proof.menu(of_game.iter().map(item), fitting.first().map_or("", |proof| proof.name))
}

/// The place `by` steps from `place`, round a list of `count` items.
pub(crate) fn cycle(place: Option<usize>, by: isize, count: usize) -> Option<usize> {
    let place = place.map_or(by.min(0), |place| place as isize + by);
    place.checked_rem_euclid(count as isize).map(|place| place as usize)
}
