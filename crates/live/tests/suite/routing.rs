//! The routing view.

use crate::room::{Room, played, text_of};
use crate::saving::save_and_replay;
use nemesis_live::Seat;

#[test]
fn it_shows_the_loads_the_path_and_the_potential() {
    let mut room = Room::watching("routing_greedy_killer", "");
    room.press("→→→").shows("bandwidth 1.01 on #3 or 3 on #4. Greedy takes s→t#4");
    room.shows("━#4: 3▸━")
        .shows("━#3: 1.01▸━")
        .shows("In hindsight, the optimum takes s→t#3.")
        .lacks("Potential");
    room.press("⇥").shows_costs(&played("routing_greedy_killer", "m=8"));
    // One edge is empty, one has 2.01 and six have 1.01: 1 + 1.5^(2.01/1.01) + 6·1.5.
    room.press("pPenalty\n⇥").shows("12.24 ≤ 2m = 16").press("\t").shows("✓ 2. The potential");
}

#[test]
fn stepping_back_gives_the_earlier_screen() {
    let mut room = Room::watching("routing_log_lower_bound", "d=4 player=Doubling");
    let screens: Vec<_> = (0..15).map(|_| room.press("→").screen()).collect();
    room.press("⇥");
    screens.iter().rev().for_each(|screen| assert_eq!(room.press("←").screen(), *screen));
    room.press("]").shows("round 9 of 16").shows("#1 s→v1 ▸ 2 █").shows("some of 80 edges");
}

#[test]
fn a_class_can_pick_the_paths_or_the_requests() {
    let mut room = Room::seated("routing_greedy_killer", "m=3", Seat::Player);
    room.shows("take s→t#1 or s→t#2?").press("3\n").shows("Choose s→t#1 or s→t#2.");
    room.press("1\n2\n⇥").shows("You: congestion 1.01").shows("3 1.01 1.01 1.000");
    assert!(save_and_replay(&mut room).contains("Moves([[1], [2], [3]])"));

    let mut room = Room::seated("routing_greedy_killer", "m=2", Seat::Adversary);
    room.press("aadaptive-off\n\ns t 1\n\ns t 1\n\ns t 2\n").shows("3 3 2 1.500");
    save_and_replay(&mut room);
}

#[test]
fn a_layered_network_is_drawn_in_columns_if_the_window_has_room() {
    let mut room = Room::watching("routing_log_lower_bound", "d=3");
    room.press("→").shows("drawn in a larger window").lacks("(v8)");
    let large = text_of(&room.sized(160, 60));
    let column = |node| large.lines().find_map(|row| Some(row.split_once(node)?.0.chars().count()));
    assert!(column("[s]").is_some() && column("[s]") < column("(v2)"), "{large}");
    assert!(column("(v2)") == column("(v8)") && column("(v8)") < column("[t1_8]"), "{large}");
}

#[test]
fn random_and_scripted_games_are_saved() {
    let text = "Routing(graph: Grid(2, 3), players: [Penalty], rounds: 12,
        adversaries: [Oblivious(Uniform(bandwidth: 1..5, per_edge: true))])";
    save_and_replay(Room::written(text, &[], Seat::Audience).press("g7\n"));
    let text = r#"Routing(graph: Parallel(3), players: [Greedy], rounds: 9,
        adversaries: [AdaptiveOnline(Script("s.rhai"))])"#;
    let script = r#"fn request(game) { ["s", "t", [1, 0.5, ()]] }
        fn route(game, request) { [game.round % 2 + 1] }"#;
    let mut room = Room::written(text, &[("s.rhai", script)], Seat::Audience);
    save_and_replay(
        room.press("g5\n").shows("The adversary takes s→t#2, before the player moves."),
    );
}
