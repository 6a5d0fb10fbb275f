//! Players as the textbooks name them.

use super::{assert_refused, attempt, costs, play};
use nemesis_scenarios::vocabulary::Meaning;

fn fields(players: &str) -> String {
    format!(r#"k: 2, players: [{players}], adversaries: Oblivious(Sequence("1 2 2 1 3 1"))"#)
}

fn message(player: &str) -> String {
    attempt(&fields(player), &[], &Default::default()).expect_err(player).to_string()
}

#[test]
fn ties_go_to_the_least_recent_page_or_to_the_one_loaded_first() {
    for name in ["Lfu", "InCacheLfu", "Mfu"] {
        let outcomes = play(&fields(&format!("{name}, {name}(ties: Lru), {name}(ties: Fifo)")));
        assert_eq!(costs(&outcomes), [(3.0, 3.0), (3.0, 3.0), (4.0, 3.0)]);
        assert_eq!(outcomes[2].label.player, format!("{name}(ties: Fifo)"));
    }
    assert_refused(&fields("Lfu(ties: Lifo)"), &[], &["tie rule", "`Lru` and `Fifo`"]);
    assert_refused(&fields("Lru(ties: Fifo)"), &[], &["takes no arguments"]);
}

#[test]
fn another_name_plays_the_same_player_or_says_why_not() {
    assert_eq!(play(&fields("second_chance"))[0].label.player, "Clock");
    for (names, meaning) in nemesis_games::GAMES[0].vocabulary().other_players {
        for name in *names {
            match meaning {
                Meaning::Same(own) => assert_eq!(play(&fields(name))[0].label.player, *own),
                Meaning::Absent(_) => {
                    assert_refused(&fields(&format!("{name:?}")), &[], &["not a built-in player"])
                }
            }
        }
    }
}

#[test]
fn a_slip_is_corrected_but_another_algorithm_is_never_offered() {
    for (slip, meant) in [
        ("LRUU", "Lru"),
        ("Fiof", "Fifo"),
        ("Markign", "Marking"),
        ("SecondChanse", "SecondChance"),
    ] {
        assert!(message(slip).contains(&format!("did you mean `{meant}`")), "{slip}");
    }
    for other in ["Nru", "Nfu", "Tlru", "Lru3", "Filo2", "DClock", "Sarc", "Lrd"] {
        assert!(!message(other).contains("did you mean"), "{other}");
    }
}

#[test]
fn plru_refuses_a_cache_that_is_no_tree() {
    assert_refused(&fields("Plru").replace("k: 2", "k: 3"), &[], &["power of two", "2 or 4"]);
}
