//! A list to choose from, which also takes what is typed.

use crate::game::Seat;
use crate::lineup::{Lineup, Pick};
use nemesis_engine::Class;
use nemesis_engine::ledger::Proof;
use nemesis_report::phrases;
use nemesis_scenarios::results::Label;

pub(crate) const CLASSES: [Class; 3] =
    [Class::Oblivious, Class::AdaptiveOnline, Class::AdaptiveOffline];

pub(crate) const SEATS: [(Seat, &str, &str); 3] = [
    (Seat::Audience, "watch", "both sides play by their rules"),
    (Seat::Player, "player", "you pick the evictions"),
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

pub(crate) struct Menu {
    pub topic: Topic,
    /// Each choice, and a few words on it.
    pub items: Vec<(String, String)>,
    /// `None` once something else has been typed.
    pub chosen: Option<usize>,
    pub typed: String,
}

impl Topic {
    /// The menu's title, and what may be typed into it.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Player => ("Player", "or type one, as in a scenario"),
            Self::Adversary => ("Adversary", "or type one, as in a scenario"),
            Self::Class => ("Your class of adversary", "or type its name"),
            Self::K => ("Cache size k", "or type any size"),
            Self::Values => ("Parameters", "or type others, like N=50"),
            Self::Seat => ("Your side", "or type its name"),
            Self::Proof => ("Proof", "or type its name"),
            Self::Round => ("Go to a round", "type its number"),
            Self::File => ("Save the game up to this round", "or type the name of a new file"),
        }
    }
}

impl Menu {
    /// A menu that rests on `current`. An item that comes twice is kept once.
    pub fn new(
        topic: Topic,
        all: impl IntoIterator<Item = (String, String)>,
        current: &str,
    ) -> Self {
        let mut seen = std::collections::BTreeSet::new();
        let items: Vec<_> = all.into_iter().filter(|(name, _)| seen.insert(name.clone())).collect();
        let first = (!items.is_empty()).then_some(0);
        let chosen = items.iter().position(|(name, _)| name == current).or(first);
        Self { topic, items, chosen, typed: String::new() }
    }

    pub fn players(lineup: &Lineup, pick: &Pick) -> Self {
        let known = listings(pick, "players");
        let idea = |name: &str| known.iter().find(|one| one.name == name).map(|one| one.idea);
        let plain = known.iter().filter(|one| one.example() == one.name).map(|one| one.name);
        let listed = lineup.listed.iter().map(|label| label.player.as_str());
        let names = listed.chain(plain).chain([pick.player.as_str()]);
        let items = names.map(|name| (name.into(), idea(name).unwrap_or_default().into()));
        Self::new(Topic::Player, items, &pick.player)
    }

    pub fn adversaries(lineup: &Lineup, pick: &Pick) -> Self {
        if pick.seat == Seat::Adversary {
            let items = CLASSES.map(|class| (class.to_string(), phrases::class(class).into()));
            return Self::new(Topic::Class, items, &pick.class.to_string());
        }
        let about = |label: &Label| (label.adversary.clone(), phrases::class(label.class).into());
        let mut items: Vec<_> = lineup.listed.iter().map(about).collect();
        for one in listings(pick, "strategies") {
            let names = ["Oblivious", "AdaptiveOnline", "AdaptiveOffline"];
            match one.name {
                "MissingPage" => items.extend(names.iter().zip(CLASSES).map(|(name, class)| {
                    (format!("{name}(MissingPage)"), phrases::class(class).into())
                })),
                // These need a file, or requests that only their author can supply.
                "Sequence" | "Trace" | "Script" | "Markov" => {}
                _ => items.push((format!("Oblivious({})", one.example()), one.idea.into())),
            }
        }
        items.push((pick.adversary.clone(), String::new()));
        Self::new(Topic::Adversary, items, &pick.adversary)
    }

    pub fn sizes(lineup: &Lineup, current: &str) -> Self {
        let listed = lineup.listed.iter().filter_map(|label| label.k);
        let mut sizes: Vec<usize> = listed.chain([2, 3, 4, 8, 16]).chain(current.parse()).collect();
        sizes.sort_unstable();
        Self::new(Topic::K, sizes.iter().map(|k| (k.to_string(), String::new())), current)
    }

    pub fn seats(current: Seat) -> Self {
        let items = SEATS.map(|(_, name, about)| (name.into(), about.into()));
        let chosen = SEATS.iter().position(|&(seat, ..)| seat == current);
        Self { chosen, ..Self::new(Topic::Seat, items, "") }
    }

    pub fn proofs(fitting: &[Proof], of_game: &[Proof]) -> Self {
        let item = |proof: Proof| {
            let fit = if fitting.contains(&proof) { "" } else { " (not about this match)" };
            (proof.name.to_owned(), format!("{}{fit}", proof.theorem))
        };
        Self::new(
            Topic::Proof,
            of_game.iter().copied().map(item),
            fitting.first().map_or("", |p| p.name),
        )
    }

    pub fn step(&mut self, by: isize) {
        self.typed.clear();
        self.chosen = cycle(self.chosen, by, self.items.len());
    }

    /// Rests on the first item that begins with `typed`. Numbers and file names mean themselves.
    pub fn retype(&mut self, typed: String) {
        let start = typed.to_lowercase();
        let begins = |(name, _): &(String, String)| name.to_lowercase().starts_with(&start);
        let is_literal = matches!(self.topic, Topic::K | Topic::Values | Topic::File);
        self.chosen = self.items.iter().position(begins).filter(|_| !is_literal);
        self.typed = typed;
    }

    /// What Enter takes.
    pub fn answer(&self) -> &str {
        self.chosen.map_or(self.typed.trim(), |chosen| &self.items[chosen].0)
    }
}

/// The place `by` steps from `place`, round a list of `count` items.
pub(crate) fn cycle(place: Option<usize>, by: isize, count: usize) -> Option<usize> {
    let place = place.map_or(by.min(0), |place| place as isize + by);
    place.checked_rem_euclid(count as isize).map(|place| place as usize)
}

fn listings(pick: &Pick, kind: &str) -> Vec<nemesis_scenarios::Listing> {
    let heading = format!("{} {kind}", if pick.k.is_some() { "Paging" } else { "Routing" });
    let sections = nemesis_scenarios::catalogue(nemesis_games::GAMES).into_iter();
    sections.filter(|section| section.heading == heading).flat_map(|one| one.listings).collect()
}
