//! Servers that start anywhere, and perhaps together.

use super::{assert_refused, attempt, costs, load, play};

fn on_a_line(start: &str, sides: &str) -> String {
    format!("k: 2, metric: Line([0, 10, 11, 14]), start: {start}, {sides}")
}

#[test]
fn each_player_moves_from_the_start() {
    let players = "players: [Greedy, Balance, DoubleCoverage, WorkFunction]";
    let sides = format!(r#"{players}, adversaries: Oblivious(Sequence("3 2 3 2"))"#);
    // From 14 and 14, the optimum sends one server to 11, which then shuttles for 3.
    for (start, paid, optimum) in [
        ("[4, 4]", [6.0, 7.0, 7.0, 6.0], 6.0),
        (r#""@14^k""#, [6.0, 7.0, 7.0, 6.0], 6.0),
        ("[3, 2]", [0.0; 4], 0.0),
    ] {
        assert_eq!(
            costs(&play(&on_a_line(start, &sides))),
            paid.map(|it| (it, optimum)),
            "{start}"
        );
    }
}

#[test]
fn harmonic_gives_each_server_on_a_shared_point_its_chance() {
    // Two servers at distance 2 are together as likely to go as one at distance 1.
    let fields = r#"k: 3, metric: Line([0, 2, 3]), start: [1, 1, 3], players: Harmonic, trials: 2000,
        adversaries: Oblivious(Sequence("2"))"#;
    assert!((costs(&play(fields))[0].0 - 1.5).abs() < 0.05);
}

#[test]
fn a_start_that_cannot_be_played_is_refused_and_its_remedy_works() {
    let against =
        |class| format!("players: Balance, adversaries: {class}(MissingPoint), rounds: 9");
    let (online, offline) = (against("AdaptiveOnline"), against("AdaptiveOffline"));
    for (bad, remedy, mended) in [
        (("[1]", &offline), "`\"1^k\"`", (r#""1^k""#, &offline)),
        (("[1, 14]", &offline), "`@14`", (r#"[1, "@14"]"#, &offline)),
        (("[2, 2]", &online), "`AdaptiveOffline`", ("[2, 2]", &offline)),
        (("[2, 2]", &online), "spread the start out", ("[2, 4]", &online)),
    ] {
        assert_refused(attempt(&on_a_line(bad.0, bad.1)), remedy);
        assert_eq!(play(&on_a_line(mended.0, mended.1))[0].total().rounds, 9);
    }
    let crowded = format!(r#"k: 2, metric: Uniform(points: 128), start: "1 1", {offline}"#);
    assert_refused(load(&crowded), "fewer points");
}
