//! Windows, colours and users' text.

use crate::room::{Room, text_of};
use nemesis_engine::Coins;
use nemesis_live::Seat;
use ratatui::style::Color;

fn rooms() -> Vec<Room> {
    vec![
        Room::watching("three_adversaries", "player=Equitable k=3"),
        Room::watching("det_lower_bound", "k=1"),
        Room::watching("routing_log_lower_bound", "d=3 player=Doubling"),
        Room::seated("by_hand", "", Seat::Player),
        Room::seated("rand_lower_bound", "k=30", Seat::Adversary),
    ]
}

const TOUR: [&str; 10] = ["", "]", "1\n", "\t", "↓↓", "⎋?", "⎋p↑", "⎋k0\n", "⎋l", "⎋w"];

#[test]
fn every_screen_keeps_its_keys_in_view_at_any_size() {
    for mut room in rooms() {
        for keys in TOUR {
            room.press(keys);
            for width in [0, 1, 2, 12, 29, 30, 31, 45, 80, 250] {
                for height in [0, 1, 7, 8, 9, 13, 24, 60] {
                    let text = text_of(&room.sized(width, height));
                    let last = text.lines().last().unwrap_or_default();
                    let has_way_out =
                        ["q quit", "Enter", "Esc"].iter().any(|key| last.contains(key));
                    assert!(width < 30 || height < 8 || has_way_out, "{text}");
                }
            }
        }
    }
}

#[test]
fn after_any_keys_a_step_back_and_on_changes_nothing() {
    let keys: Vec<&str> =
        "→ → ← ] ] [ ⇤ ⇥ f \t \t ⎋ ↓\n ↑\n ↓↓\n 1\n 9\n u u r w w p↓\n p↑\n a↓\n \
                           a↑\n k1\n k2\n k3\n v↓\n m↓\n m↓\n t↓\n t↑\n g7\n"
            .split(' ')
            .collect();
    for (trial, bundled) in (0..).zip(nemesis_scenarios::bundled()) {
        let mut room = Room::watching(bundled.name, "rounds=40");
        let mut coins = Coins::new(1, "keys", trial);
        for _ in 0..60 {
            let screen = room.press(keys[coins.below(keys.len())]).screen();
            let text = text_of(&screen);
            if text.contains("Discard your game?") {
                room.press("y");
            } else if text.contains("Nothing has changed") || text.contains("Enter answer") {
                room.press("⎋");
            }
            // The first pair clears any hint, and leaves round 0.
            let screen = room.press("←→").screen();
            assert_eq!(room.press("←→").screen(), screen, "{}", bundled.name);
        }
    }
}

#[test]
fn a_small_window_keeps_the_story_and_a_tiny_one_says_what_to_do() {
    let mut room = Room::watching("det_lower_bound", "k=4");
    let small = text_of(&room.press("f").sized(50, 14));
    assert!(small.contains("Lru lacks 5") && small.contains("Lru: 100 faults"), "{small}");
    assert!(text_of(&room.sized(24, 4)).contains("Enlarge the window"));
}

#[test]
fn a_large_cache_shows_its_two_ends() {
    let mut room = Room::watching("det_lower_bound", "k=1000");
    room.press("]").shows("Lru: 1,001 faults").shows("── 2 3 4").shows("…").shows("1000 [1001*]");
    room.shows("1,001 1,001 1,001 1.000").shows("limit k = 1000");
    let text = r#"Paging(k: 1000, players: Fifo, adversaries: Oblivious(Sequence("1..1000 500")))"#;
    Room::written(text, &[], Seat::Audience).press("⇥").shows("… [500*] …");
}

#[test]
fn only_colours_that_suit_any_background_are_used_and_none_is_needed() {
    for (mut room, plain) in rooms().into_iter().zip(rooms()) {
        let mut plain = Room { projector: plain.projector.coloured(false), ..plain };
        let mut has_colour = false;
        for keys in TOUR {
            assert_eq!(room.press(keys).text(), plain.press(keys).text());
            assert!(plain.screen().content.iter().all(|cell| cell.fg == Color::Reset));
            for cell in room.screen().content {
                assert!(matches!(
                    cell.fg,
                    Color::Reset | Color::Red | Color::Green | Color::Magenta
                ));
                assert_eq!(cell.bg, Color::Reset);
                has_colour |= cell.fg != Color::Reset;
            }
        }
        assert!(has_colour);
    }
}

#[test]
fn users_text_cannot_command_the_terminal() {
    let text = r#"Paging(title: "a\u{1b}[2Jb\u{9b}", lesson: "c\u{1b}]0;x\u{7}\u{202e}", k: 1,
        graph: Edges([("\u{1b}[31m", "頁頁頁頁頁頁頁頁")]), players: [Lru], adversaries: [AdaptiveOffline(Walk)])"#;
    for seat in [Seat::Audience, Seat::Player, Seat::Adversary] {
        let mut room = Room::written(text, &[], seat);
        room.shows("a\u{fffd}[2Jb\u{fffd}");
        for keys in ["", "→", "↓", "\n", "↑", "\n", "\t", "\t", "⎋l", "⎋p\u{1b}[2J", "\n"]
        {
            let text = room.press(keys).text();
            assert!(
                !text.contains(|c: char| c.is_control() && c != '\n' || c == '\u{202e}'),
                "{text:?}"
            );
        }
    }
}
