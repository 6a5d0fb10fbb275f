//! What is drawn of a proof.

use crate::room::{Room, text_of};
use nemesis_live::Seat;
use nemesis_replay::scene::{Figure, Scene};

fn scene(room: &Room) -> Scene {
    room.projector.classroom.screen().scene
}

fn lit(room: &Room) -> Vec<i64> {
    scene(room).strip.requests.iter().filter(|it| it.is_lit).map(|it| it.round).collect()
}

#[test]
fn choosing_a_line_gives_its_reason_and_lights_its_rounds() {
    let mut room = Room::watching("textbook_trace", "");
    assert_eq!(lit(room.press("⇥\t").lacks("Because")), [0; 0]);
    room.press("↓").shows("Because a request marks its page").shows("line 1 ▲");
    assert_eq!(lit(&room), [4, 6, 8, 9, 10, 11, 14, 16, 18]);
    assert_eq!(lit(room.press("↓↓")), [2, 3, 4, 6, 8, 11, 14, 18]);
    assert_eq!(lit(room.press("⎋")), [0; 0]);
    // A broken line has only the rounds that break it.
    assert_eq!(lit(room.press("pFifo\ng7\n\t↓")), [6]);
}

#[test]
fn every_line_of_every_proof_has_a_reason_and_rounds() {
    for (name, flags, proofs) in [
        ("det_lower_bound", "k=3", &["lower-bound", "phases"][..]),
        ("rand_lower_bound", "k=2 player=Marking", &["marking", "yao"]),
        ("det_lower_bound", "k=3 adversary=AdaptiveOnline(MissingPage)", &["k-caches"]),
        ("textbook_trace", "", &["exchange"]),
        ("routing_greedy_killer", "player=Penalty", &["penalty"]),
    ] {
        for proof in proofs {
            let mut room = Room::watching(name, flags);
            room.press(&format!("g100\nt{proof}\n"));
            for line in room.projector.classroom.screen().proof.unwrap().lines {
                assert!(line.because.starts_with("Because ") && line.because.ends_with('.'));
                assert!(!lit(room.press("↓")).is_empty(), "{proof}: {}", line.claim);
            }
        }
    }
}

#[test]
fn each_shifted_phase_has_the_optimums_faults_within_it() {
    let brackets = scene(Room::watching("textbook_trace", "").press("⇥")).strip.brackets;
    let found: Vec<_> = brackets.iter().map(|it| (it.from, it.to, it.label.as_str())).collect();
    assert_eq!(found, [(2, 4, "3"), (5, 8, "2"), (9, 11, "1"), (12, 14, "1"), (15, 18, "1")]);
}

#[test]
fn fifo_is_shown_with_marks_and_so_is_seen_to_evict_a_marked_page() {
    let mut room = Room::watching("textbook_trace", "player=Fifo");
    room.press("g5\n").shows("[0*] 1 2*").shows("* marked").press("→").shows("Fifo evicts 0");
}

#[test]
fn a_fixed_sequence_shows_each_cached_pages_next_use() {
    let arcs = |room: &Room| -> Vec<_> {
        scene(room).strip.arcs.into_iter().map(|arc| (arc.label, arc.from, arc.to)).collect()
    };
    let expected = |all: [(&str, i64, Option<i64>); 3]| all.map(|(a, b, c)| (a.to_owned(), b, c));
    let mut room = Room::watching("textbook_trace", "");
    room.press("g7\n").lacks("to come").press("n").shows("0 3 0 ┊ 4 2 3 0");
    room.shows("Next comes 4, which the optimum lacks. Which page should it evict?");
    assert_eq!(arcs(&room), expected([("2", 4, Some(9)), ("0", 7, Some(11)), ("3", 6, Some(10))]));
    room.press("→").shows("evicts 0, not needed until round 11").shows("never");

    let mut room = Room::seated("textbook_trace", "", Seat::Player);
    room.press("]n").shows("you have looked");
    assert_eq!(arcs(&room), expected([("7", 1, Some(18)), ("0", 2, Some(5)), ("1", 3, Some(14))]));
    Room::watching("det_lower_bound", "").press("n").shows("they have no future yet");
}

#[test]
fn the_adversarys_k_caches_are_k_caches_and_one_of_them_faults() {
    let mut room = Room::watching("det_lower_bound", "k=3 adversary=AdaptiveOnline(MissingPage)");
    room.press("]→").shows("Only cache #1 faults").shows("#1 (lacks 4) [1] 2 3");
    room.shows("#2 (lacks 2) 1 3 4").shows("#3 (lacks 3) 1 2 4");
}

#[test]
fn access_graphs_and_chains_are_drawn_as_graphs() {
    let mut room = Room::watching("access_cycle", "");
    room.press("f").shows("(1)◇────────(2)■◇ ┃ │ [4]■◇━━━━━━━(3)■");

    let mut room = Room::watching("markov_lpr", "player=Lru");
    let Figure::Graph(chain) = scene(room.press("→")).panels.pop().unwrap().figure else {
        panic!()
    };
    let labels = chain.edges.iter().filter_map(|edge| edge.label.parse::<f64>().ok());
    assert!(chain.is_directed && (labels.sum::<f64>() - 1.0).abs() < 1e-9);
    let large = text_of(&room.sized(130, 50));
    assert!((2..=8).all(|page| large.contains(&format!("({page})"))), "{large}");
}

#[test]
fn a_plain_game_has_marks_and_phases_only_while_a_proof_is_open() {
    let has_marks = |room: &Room| {
        let Scene { strip, panels, story, .. } = scene(room);
        let has_phases = strip.requests.iter().any(|request| request.phase.is_some());
        [
            has_phases,
            !strip.brackets.is_empty(),
            panels[0].caption.contains('*'),
            story[0].contains("Phase"),
        ]
    };
    let mut room = Room::watching("textbook_trace", "");
    assert_eq!(has_marks(room.press("]]")), [true; 4]);
    assert_eq!(has_marks(room.press("*")), [false; 4]);
    assert_eq!(has_marks(room.press("\t")), [true; 4]);
    assert_eq!(has_marks(room.press("⎋")), [false; 4]);
}

#[test]
fn a_proofs_table_has_the_latest_rounds_and_those_that_cost_something() {
    let mut room = Room::watching("servers_greedy_killer", "player=DoubleCoverage");
    let proof = room.press("⇥\t").projector.classroom.screen().proof.unwrap();
    let paid = proof.rows.iter().map(|row| row.cells[4].parse::<f64>().unwrap());
    assert_eq!(paid.sum::<f64>(), 31.0);
    assert_eq!(proof.rows.last().unwrap().cells[0], scene(&room).round.to_string());
}

#[test]
fn the_strip_shows_the_optimum_buying_on_the_day_that_the_story_says() {
    let paid = |room: &Room| -> Vec<_> {
        scene(room).strip.requests.into_iter().map(|day| day.marks[1].text.clone()).collect()
    };
    let mut room = Room::watching("ski_lower_bound", "B=4");
    assert_eq!(paid(room.press("g3\n")), ["1", "1", "1"]);
    assert_eq!(paid(room.press("→").shows("buy on day 1")), ["4", "·", "·", "·"]);
}
