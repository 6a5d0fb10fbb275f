//! The proofs of the course, shown from their bundled scenarios with the keys alone.

use crate::room::Room;
use nemesis_live::Seat;

#[test]
fn nobody_beats_k() {
    let mut room = Room::seated("det_lower_bound", "k=3", Seat::Player);
    room.press("]1\n2\n").shows("You: 5 faults").shows("Optimum: 4 faults").shows("[1] 4 ?");
    let mut room = Room::watching("det_lower_bound", "k=4");
    room.press("]").shows("evicts 4, not needed until round 9");
    room.press("w3\n").shows("The next request is 3").press("wfff");
    room.shows("100 100 28 3.571").shows("10,000 10,000 2,503 3.995");
    room.press("\t").shows("The least gap is 4 rounds");
    room.press("↓↓").shows("Because it evicts the page needed furthest ahead").shows("line 2 ▲");
    room.press("k16\nfff").shows("10,000 10,000 640 15.625");
    room.press("pmarking\nfff\t").shows("✓ 1. The player faults in every round.");
}

#[test]
fn phases_bound_the_faults() {
    let mut room = Room::watching("textbook_trace", "");
    room.press("g7\nn")
        .shows("Next comes 4")
        .press("n]")
        .shows("The optimum sees the future, and evicts 0");
    room.press("⇥").shows("Lru: 12 faults").shows("Optimum: 9 faults");
    room.press("\t↓↓↓").shows("12 ≤ 3·9 + 3").shows("line 3 ▲").lacks("✗");
    room.press("pfifo\n⇥\t").shows("In round 6 it evicts page 0, marked").shows("✓ 2.");
}

#[test]
fn the_killers_break_the_phase_bound() {
    let mut room = Room::watching("lifo_killer", "N=100");
    room.press("]→→⇥").shows("203 203 5 40.600").press("\t").shows("has 199 faults").shows("✗ 4.");
    room.press("plru\n⇥").shows("Lru: 5 faults");
    let mut room = Room::watching("lfu_killer", "");
    room.press("]→→").shows("[y:2] 1:10 2:10 3:10").press("vN=1000\n⇥").shows("2,003 5 400.6");
}

#[test]
fn coins_hide_the_missing_page() {
    let mut room = Room::seated("rand_lower_bound", "k=4", Seat::Adversary);
    room.press("1 2 3 4 5\n").shows("1 2 3 4 5 1/4 1/4 1/4 1/4 0");
    room.press("1\n").shows("0 1/3 1/3 1/3 0").press("2\n").shows("0 0 1/2 1/2 0");
    room.press("3\n").shows("1 2 3 4 5 0 0 0 1 0").shows("8 6.083 5");
    let mut room = Room::watching("rand_lower_bound", "k=4");
    room.press("ffff").shows("limit H(k) = 2.083").press("tyao\n").shows("✓ 1.").shows("10.417");
}

#[test]
fn the_three_adversaries_differ() {
    let mut room = Room::watching("three_adversaries", "player=Marking");
    room.press("a↓\n]→").shows("private copy of Marking lacks 1").shows("Marking holds it");
    room.press("⇥").shows("250,003 2.082");
    room.press("a↓\n]→").shows("expects to pay 1/4").press("⇥").shows("250,003.75 4.000");
    room.press("a↓\n⇥").shows("1,000,000 250,003 4.000");
    room.press("prandom\n⇥").shows("120,068 8.329").shows("8.333");
    room.press("a↓\n⇥").shows("Random against RandomKiller").shows("limit k = 4");
}

#[test]
fn day_four_is_the_best_day_to_buy() {
    let mut room = Room::seated("ski_lower_bound", "B=4", Seat::Player);
    room.press("]rent\nbuy\n").shows("2 5 2 2.500");
    room.press("urent\nrent\nbuy\n").shows("4 7 4 1.750").press("\t").shows("✓ 4.").lacks("✗ 1.");
}

#[test]
fn a_far_server_is_bought_at_once_or_by_instalments() {
    let mut room = Room::watching("servers_greedy_killer", "");
    room.press("→→→⇥").shows("Greedy: 100, Optimum: 11");
    room.press("pbalance\n→→→→→→→→→→")
        .shows("from point 1 to point 2, for 10")
        .shows("Balance: 19");
    let mut room = Room::watching("servers_greedy_killer", "player=DoubleCoverage");
    room.press("→→→→→→").shows("from @2 to @3").press("⇥\t").shows("31 ≤ 2·11 + 10");
}

#[test]
fn k_adversaries_share_the_players_distance() {
    let mut room =
        Room::watching("servers_lower_bound", "k=3 adversary=AdaptiveOnline(MissingPoint)");
    room.press("→→").shows("lacks 1 lacks 2 lacks 4").shows("It comes from point 4, for 4");
    room.press("ff").shows("Balance: 1,714").shows("paid 578 paid 576 paid 576");
    room.press("\t").shows("✓ 3.");
}
