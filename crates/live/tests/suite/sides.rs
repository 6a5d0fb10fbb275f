//! Taking the player's side, or the adversary's.

use crate::room::Room;
use nemesis_live::Seat;

fn player(name: &str, flags: &str) -> Room {
    Room::seated(name, flags, Seat::Player)
}

fn adversary(name: &str, flags: &str) -> Room {
    Room::seated(name, flags, Seat::Adversary)
}

#[test]
fn a_class_that_picks_the_evictions_faults_in_every_round() {
    for class in ["AdaptiveOffline", "AdaptiveOnline"] {
        let mut room = player("det_lower_bound", &format!("k=3 adversary={class}(MissingPage)"));
        room.press("]").shows("The next request is 4, which you lack. Evict 1, 2 or 3?");
        room.press(&"1\n2\n3\n4\n".repeat(7)).shows("round 31 of").shows("You: 31 faults");
        room.press("\t").shows("✓ 1.").shows("✓ 2.").shows("✓ 3.");
    }
}

#[test]
fn an_oblivious_adversary_aims_at_a_stand_in_and_says_so() {
    let mut room = player("det_lower_bound", "k=3 adversary=Oblivious(MissingPage)");
    room.shows("cannot copy you, so it aims at a copy of Lru");
    room.press("]3\n→").shows("private copy of Lru lacks 1, so it requests 1. You hold it: a hit.");
    room.press("\t").lacks("No deterministic player beats k");
}

#[test]
fn with_a_human_at_the_keys_the_optimum_shows_only_what_is_settled() {
    let mut room = player("det_lower_bound", "k=3");
    room.press("]1\n").shows("Optimum: 4 faults").shows("[4] ? ?");
    room.shows("Which page it evicts depends on requests yet to come");
    room.press("2\n").shows("[1] 4 ?").shows("In hindsight, the optimum has kept that page");
    room.press("3\n").shows("1 [2] 4").lacks("? depends");
    // The sequence is fixed here, and the optimum must not give it away.
    player("by_hand", "").press("]2\n").lacks("needed").shows("[7] ? ? ?");
}

#[test]
fn an_illegal_move_gets_a_hint_and_changes_nothing() {
    let mut room = player("by_hand", "");
    room.press("1").shows("needs no move from you").press("]");
    let before = room.screen();
    room.press("5\n").shows("You do not hold 5. Choose 1, 2, 3 or 4.");
    room.press("7\n").shows("7 is the page to be loaded");
    room.press("zebra\n").shows("There is no page `zebra`").press("→").shows("It is your move");
    assert_eq!(room.press("⎋").screen(), before);
    let mut room = adversary("access_path", "k=4");
    room.press("3 4 2 3\n").shows("2 is not next to 4 in the access graph. Choose 3 or 5.");
    room.shows("round 2");
}

#[test]
fn undo_gives_the_screen_that_asked_the_question() {
    let online = "k=2 player=Marking adversary=AdaptiveOnline(MissingPage)";
    let games = [
        (player("rand_lower_bound", "k=2"), vec!["]↓\n"; 6]),
        (adversary("rand_lower_bound", "k=2"), vec!["1\n", "2\n", "3\n", "1\n"]),
        (adversary("det_lower_bound", online), vec!["1\n", "2\n", "3\n", "2\n", "2\n", "1\n"]),
    ];
    for (mut room, moves) in games {
        let mut screens = Vec::new();
        for keys in moves {
            screens.push(room.press("⇥").screen());
            room.press(keys.trim_start_matches(']'));
        }
        for screen in screens.iter().rev() {
            // The last line lists the keys, and offers to redo once a move has been undone.
            let above_the_keys = ..screen.content.len() - usize::from(screen.area.width);
            assert_eq!(
                room.press("u").screen().content[above_the_keys],
                screen.content[above_the_keys]
            );
        }
        room.press("u").shows("no move to undo");
    }
}

#[test]
fn a_move_in_an_earlier_round_replaces_what_followed() {
    let mut room = adversary("rand_lower_bound", "k=2");
    room.press("1 2 3 1 2\n←←").shows("round 3").press("→").shows("You request 1.");
    let direct = adversary("rand_lower_bound", "k=2").press("1 2 3 3\n").screen();
    assert_eq!(room.press("←3\n⇥").screen(), direct);
}

#[test]
fn nothing_shows_an_oblivious_class_how_the_coins_fell() {
    let screens = |seed| {
        let mut room = adversary("rand_lower_bound", &format!("k=3 seed={seed}"));
        let keys = ["1 2 3 4\n", "1\n", "2\n", "3 4 1 2 3 4 1 2\n", "←", "\t", "\t", "⎋", "w"];
        let hidden: Vec<_> = keys.iter().map(|keys| room.press(keys).screen()).collect();
        (hidden, room.press("r").shows("you have looked").screen())
    };
    let games: Vec<_> = (1..=6).map(screens).collect();
    assert!(games.iter().all(|(hidden, _)| *hidden == games[0].0));
    assert!(games.iter().any(|(_, revealed)| *revealed != games[0].1));
}

#[test]
fn a_deterministic_player_is_hidden_too_until_the_class_looks() {
    let mut room = adversary("rand_lower_bound", "k=2 player=Lru");
    room.press("1 2 3\n").shows("Lru: hidden").lacks("missing").lacks("Lru evicts").lacks("ratio");
    room.press("r").shows("Lru evicts 1").press("1\n").shows("Lru: hidden");
    room.press("aadaptive-off\ny1\n")
        .shows("Lru against you (adaptive-offline)")
        .shows("Lru: 1 fault");
}

#[test]
fn an_adaptive_online_class_serves_its_request_before_it_sees_the_answer() {
    let mut room = adversary("det_lower_bound", "k=2 adversary=AdaptiveOnline(MissingPage)");
    room.press("1 2 3\n")
        .shows("must load it first yourself. Evict 1 or 2?")
        .shows("Lru: 2 faults");
    room.press("2\n").shows("You evict 2, before the player moves.").shows("You: 3 faults");
    room.press("1\n").shows("Lru: 4 faults").shows("You: 3 faults");
}

#[test]
fn pages_are_named_as_in_the_scenario() {
    let text = r#"Paging(k: 2, players: [Lru], adversaries: [AdaptiveOffline(Sequence("a q x"))])"#;
    let mut room = Room::written(text, &[], Seat::Adversary);
    room.press("x\n\nq\n↓\n").shows("request x q │ a");
    assert_eq!(room.projector.exit(), None);
}

#[test]
fn what_if_takes_over_the_last_eviction_and_gives_the_game_back() {
    let mut room = Room::watching("det_lower_bound", "k=4");
    room.press("w").shows("has had no choice yet");
    let watched = room.press("]→").shows("Lru evicts 2").screen();
    room.press("w").shows("The next request is 1, which you lack. Evict 2, 3, 4 or 5?");
    room.press("4\n").shows("You evict 4.").shows("The next request is 4");
    assert_eq!(room.press("w").screen(), watched);
    room.press("pFwf\n]]w").shows("Fwf: 8 faults").shows("The next request is 4, which you lack.");
}

#[test]
fn a_game_that_its_adversary_ends_has_no_length_until_then() {
    let mut room = player("ski_lower_bound", "");
    room.shows("round 0 You against")
        .shows("You are the player. The adversary")
        .shows("↑↓ answers");
    room.press("rent\nrent\nbuy\n").shows("round 3 of 3").lacks("answers");
}

fn moves(room: &Room) -> String {
    room.projector.classroom.bookmark().moves.join(" ")
}

#[test]
fn undo_takes_back_one_move_whichever_round_is_on_show_and_redo_makes_it_again() {
    let mut room = Room::seated("det_lower_bound", "k=3", Seat::Player);
    let before = room.press("]1 2 3 4 1 2 3\n").screen();
    assert_eq!(moves(room.press("←←←←←u")), "1 2 3 4 1 2");
    assert_eq!(moves(room.press("uuUUU")), "1 2 3 4 1 2 3");
    assert_eq!(room.press("⇥uU").screen(), before);
    room.press("U").shows("no move to redo");
    room.press("u1\nU").shows("no move to redo");
}

#[test]
fn undo_brings_back_the_moves_that_an_earlier_move_has_replaced() {
    let mut room = Room::seated("det_lower_bound", "k=3", Seat::Player);
    assert_eq!(moves(room.press("]1 2 3 4\n←←←3\n1\n")), "1 3 1");
    assert_eq!(moves(room.press("uu")), "1 2 3 4");
    assert_eq!(moves(room.press("UU")), "1 3 1");
    assert_eq!(moves(room.press("uuu")), "1 2 3");
}
