//! A sweep over a trace, which is read once, gives what each of its points gives alone.

use crate::play_with;
use nemesis_engine::Coins;

#[test]
fn each_point_of_a_sweep_is_the_match_that_is_played_alone() {
    let mut coins = Coins::new(1, "test", 0);
    let request = |_| {
        let among = 1 + coins.below(300);
        let page = coins.below(among);
        if page.is_multiple_of(7) { format!("p{page}\n") } else { format!("{}\n", 400 - page) }
    };
    let trace: String = (0..40_000).map(request).collect();
    let files = [("t.txt", trace.as_bytes())];
    // `Lru` has its faults from the stack distances, and `OneBitLru` needs the pages' names.
    for fields in [
        "players: [Lru, Fifo]",
        "players: [Lru, OneBitLru], rounds: 33_000",
        "players: Lru, start: Full",
        "players: Lru, start: [399]",
    ] {
        let play = |k: &str| {
            play_with(
                &format!(r#"k: {k}, {fields}, adversaries: Oblivious(Trace("t.txt"))"#),
                &files,
            )
        };
        for swept in play("[1, 5, 64, 299, 1000]") {
            let alone = play(&swept.label.size("k").unwrap().to_string());
            let alone = alone.iter().find(|it| it.label.player == swept.label.player).unwrap();
            assert_eq!(format!("{swept:?}"), format!("{alone:?}"), "{fields}");
        }
    }
}
