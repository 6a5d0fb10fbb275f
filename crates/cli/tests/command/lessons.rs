//! The bundled lessons make their point on the screen.

use super::{Desk, assert_has};

#[test]
fn players_by_adversaries_is_one_grid_on_a_small_screen() {
    let report = Desk::new().out("play three_adversaries");
    assert!(report.lines().count() < 24, "{report}");
    assert!(report.lines().all(|line| line.chars().count() <= 80), "{report}");
    let limits = |player: &str| -> Vec<f64> {
        let row = report.lines().find(|line| line.starts_with(&format!("  {player} "))).unwrap();
        row.split(' ').filter_map(|word| word.parse().ok()).map(f64::round).collect()
    };
    // The third adversary is oblivious, and gets k from Random alone.
    assert_eq!(limits("Random"), [2.0, 2.0, 4.0, 4.0, 8.0]);
    assert_eq!(limits("Marking"), [2.0, 2.0, 2.0, 4.0, 4.0]);
}

#[test]
fn a_grid_spells_out_what_does_not_hold_and_wraps_what_does_not_fit() {
    let desk = Desk::new();
    let zipfs: String = (1..=7).map(|n| format!("Oblivious(Zipf(0.{n})), ")).collect();
    let text = format!(
        "Paging(k: 3, players: [Lru, Lifo], rounds: 9000, trials: 2, expect: AtMost(3),
            adversaries: [{zipfs} AdaptiveOffline(MissingPage)])"
    );
    desk.write("wide.ron", &text);
    let report = desk.run("play wide.ron").out;
    assert!(report.lines().all(|line| line.chars().count() <= 80), "{report}");
    assert_eq!(report.matches("\n  Lru ").count(), 2, "{report}");
    assert_has(&report, &["Zipf 7 has alpha: 0.7.", "(2250.00) ✗", "✗ fails: at most 3"]);
}

#[test]
fn an_unbounded_player_confirms_the_deterministic_bound() {
    assert_has(&Desk::new().out("play det_lower_bound --player Lifo"), &["✓ at least k"]);
}

#[test]
fn resource_augmentation_opens_at_half_the_cache() {
    assert_has(&Desk::new().out("play resource_augmentation"), &["k = 16, h = 8, 17 pages"]);
}

#[test]
fn a_second_interval_is_explained() {
    let play =
        |flags| Desk::new().out(&format!("play rand_lower_bound --k 4 --player Lru {flags}"));
    assert_has(&play("--rounds 3000"), &["is between", "a verdict quotes the 99.9% interval"]);
    assert!(!play("--rounds 300000").contains("99.9%"));
}
