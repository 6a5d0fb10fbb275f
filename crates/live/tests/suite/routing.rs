//! The routing view.

use crate::room::{Room, played};
use crate::saving::save_and_replay;
use nemesis_live::Seat;

#[test]
fn it_shows_the_loads_the_path_and_the_potential() {
    let mut room = Room::watching("routing_greedy_killer", "");
    room.press("→→→").shows("bandwidth 1.01 on #3 or 3 on #4. Greedy takes s→t#4");
    room.shows("#4 s→t ▸ 3 █").shows("In hindsight, the optimum takes s→t#3.").lacks("Potential");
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
    room.press("]").shows("round 9 of 16").shows("Loads on 8 of 80 edges");
}

#[test]
fn no_side_can_be_taken() {
    let mut room = Room::watching("routing_greedy_killer", "");
    room.press("mplayer\n").shows("sides are taken in paging").press("⎋w").shows("for watching");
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
