//! Switching to another match.

use crate::room::{Room, changes};
use nemesis_live::screen::Dialog;
use nemesis_live::{Bookmark, Classroom, Seat};
use nemesis_scenarios::{Changes, Scenario};
use nemesis_syntax::Error;
use std::path::Path;

/// The items of the menu that `key` opens, if it has this `title`.
fn offered(room: &mut Room, key: &str, title: &str) -> Vec<String> {
    let dialog = room.press(key).projector.classroom.screen().dialog;
    room.press("⎋");
    let Some(Dialog::Menu(menu)) = dialog else { panic!("{key} opens no menu") };
    menu.items.into_iter().filter(|_| menu.title == title).map(|(name, _)| name).collect()
}

#[test]
fn no_menu_offers_what_the_game_then_refuses() {
    for bundled in nemesis_scenarios::bundled() {
        let mut room = Room::watching(bundled.name, "rounds=2");
        let now = room.projector.classroom.bookmark();
        let mut picks = Vec::new();
        for name in offered(&mut room, "p", "Player") {
            picks.push(Bookmark { player: Some(name), ..now.clone() });
        }
        for name in offered(&mut room, "a", "Adversary") {
            picks.push(Bookmark { adversary: Some(name), ..now.clone() });
        }
        for size in offered(&mut room, "k", "The size k") {
            picks.push(Bookmark { k: Some(size), ..now.clone() });
        }
        assert!(!picks.is_empty());
        for pick in picks {
            let refusal = reopened(bundled.name, "rounds=2", pick.clone()).err();
            assert!(refusal.is_none(), "{}: {pick:?}: {refusal:?}", bundled.name);
        }
    }
}

#[test]
fn a_player_or_a_size_is_offered_only_where_it_can_play() {
    let players = |name| offered(&mut Room::watching(name, ""), "p", "Player");
    let has = |name, player: &str| players(name).iter().any(|it| it == player);
    assert!(has("markov_lpr", "Lpr") && !has("textbook_trace", "Lpr"));
    let sizes =
        offered(&mut Room::watching("det_lower_bound", "k=4 player=Plru"), "k", "The size k");
    assert_eq!(sizes, ["2", "4", "8", "16"]);
}

#[test]
fn the_solvers_player_is_typed_and_never_solved_for_a_menu() {
    let mut room = Room::watching("det_lower_bound", "");
    assert!(!offered(&mut room, "p", "Player").contains(&"Best".to_owned()));
    room.press("pBest\nf").shows("Best: 100 faults");
}

#[test]
fn switching_asks_before_it_discards_a_game_played_by_hand() {
    for switch in ["k4\n", "pFifo\n", "aOblivious(Uniform)\n", "mwatch\n"] {
        let mut room = Room::seated("det_lower_bound", "k=3", Seat::Player);
        let played = room.press("]1\n2\n").screen();
        room.press(switch).shows("Discard your game?").shows("you have made 2 moves");
        assert_eq!(room.press("→⎋").screen(), played);
        room.press(switch).press("\n").shows("round 0 of").lacks("Discard");
    }
    Room::seated("det_lower_bound", "", Seat::Player).press("]k4\n").shows("k = 4, 5 pages");
}

#[test]
fn a_bookmark_opens_the_same_screen() {
    let mut room = Room::watching("rand_lower_bound", "");
    room.press("k3\npFifo\ng20\nw↓\n⇥↑\n←n\t↓");
    let classroom = &room.projector.classroom;
    let stored = serde_json::to_string(&classroom.bookmark()).unwrap();
    let mut again =
        reopened("rand_lower_bound", "", serde_json::from_str(&stored).unwrap()).unwrap();
    while again.work() {}
    assert_eq!(classroom.bookmark().moves.len(), 2);
    assert_eq!(again.screen(), classroom.screen());
}

fn reopened(name: &'static str, flags: &str, bookmark: Bookmark) -> Result<Classroom, Error> {
    let load = move |it: &Changes| Scenario::load(nemesis_games::GAMES, Path::new(name), it);
    Classroom::open(Box::new(load), changes(flags), bookmark)
}
