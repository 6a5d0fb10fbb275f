//! Servers on their metric.

use crate::room::Room;
use crate::saving::save_and_replay;
use nemesis_live::Seat;

#[test]
fn a_person_sees_each_distance_and_can_send_a_server_from_between_points() {
    let mut room = Room::watching("servers_greedy_killer", "player=DoubleCoverage");
    room.press("→→→→").shows("@0 @10 @11");
    room.press("w").shows("Point 2 is next: 1 from point 3, 9 from @1.");
    room.press("@1\n").shows("You: 13, Optimum: 4");
    assert!(save_and_replay(&mut room).contains(r#"Moves([[0, 11], [1, 10], [1, 11], "@1"])"#));
}

#[test]
fn a_person_can_be_an_adversary_with_servers_of_its_own() {
    let flags = "k=3 adversary=AdaptiveOnline(MissingPoint)";
    let mut room = Room::seated("servers_lower_bound", flags, Seat::Adversary);
    room.press("4\n").shows("You serve point 4 first").press("1\n").shows("Balance: 4, You: 7");
    assert!(save_and_replay(&mut room).contains("Cost(exactly: 4, optimum: 7)"));
}

#[test]
fn the_servers_are_listed_where_their_metric_cannot_be_drawn() {
    let flags = "k=3 adversary=AdaptiveOnline(MissingPoint) player=Balance metric=Star(1..12)";
    let mut room = Room::seated("servers_lower_bound", flags, Seat::Player);
    room.press("]1\n").shows("drawn in a larger window").shows("(2)● (3)● [4]●");
    let mut room = Room::watching("servers_lower_bound", "player=Balance metric=Star(1..13)");
    room.press("→").shows("Balance 2 [3]");
}
