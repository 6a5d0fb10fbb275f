//! The SVG, read back by an XML parser.

use super::*;
use roxmltree::Document;

/// Each piece of text on the slide, which must be well formed and draw nothing but shapes.
/// A subscript is in square brackets.
fn texts(played: &Played) -> Vec<String> {
    let svg = nemesis_report::svg::svg(&played.results);
    let document = Document::parse(&svg).unwrap();
    let mut texts = Vec::new();
    for node in document.descendants().filter(|node| node.is_element()) {
        let tag = node.tag_name().name();
        assert!(
            ["svg", "title", "rect", "line", "polyline", "polygon", "text", "tspan"].contains(&tag)
        );
        if tag == "text" {
            for (axis, size) in [("x", 1920), ("y", 1080)] {
                assert!((0..size).contains(&node.attribute(axis).unwrap().parse().unwrap()));
            }
            let written = node.descendants().filter(|part| part.is_text()).map(|part| {
                let is_lowered = part.ancestors().any(|it| it.attribute("dy") == Some("0.3em"));
                let text = part.text().unwrap().replace('\u{200b}', "");
                if is_lowered && !text.is_empty() { format!("[{text}]") } else { text }
            });
            texts.push(written.collect());
        }
    }
    texts
}

#[track_caller]
fn assert_shows(played: &Played, wanted: &[&str]) {
    let texts = texts(played);
    wanted.iter().for_each(|text| assert!(texts.contains(&text.to_string()), "{text}: {texts:?}"));
}

#[test]
fn a_match_shows_its_limit_and_claim_over_logarithmic_rounds() {
    let rest = r#"k: 8, expect: [Converges(to: "k")]"#;
    let played = paging("Lru", "AdaptiveOffline(MissingPage)", rest);
    let limit = nemesis_report::phrases::limit(&played.results.outcomes[0].limit.unwrap());
    assert_shows(&played, &["Lru", &format!("limit {limit}"), "claim: k = 8", "10", "100", "10⁵"]);
}

#[test]
fn a_sweep_shows_k_and_h_k_and_players_that_coincide_share_a_curve() {
    let played =
        paging("Lru, Fifo, Marking", "Oblivious(MissingPage)", "k: [2, 4, 8], rounds: 9000");
    assert_shows(&played, &["k", "H[k]", "Lru, Fifo", "Marking", "limit"]);
}

#[test]
fn a_crowded_scenario_stays_on_the_slide_and_says_what_is_left_out() {
    let players = "Lru, Fifo, Lifo, Mru, Lfu, Fwf, Clock, Sieve, Random, Marking";
    let adversaries = "Oblivious(Uniform), Oblivious(Zipf(alpha: 1.0))";
    let played = paging(players, adversaries, "k: [2, 5], pages: 12, rounds: 2000");
    assert!(texts(&played).join(" ").contains("These are 4 of 8 plots"));
}

#[test]
fn a_run_with_one_round_or_no_ratio_still_gives_a_slide() {
    assert_shows(
        &paging("Lru", r#"Oblivious(Sequence("1"))"#, "k: [1, 2], expect: AtMost(1)"),
        &["ratio 1.000"],
    );
    let free =
        paging("Lru", r#"Oblivious(Sequence("1 2"))"#, "k: [2, 3], start: Full, expect: AtMost(1)");
    assert!(texts(&free).join(" ").contains("There is no ratio to plot"));
}

#[test]
fn a_hostile_title_stays_text() {
    let (played, _folder) = Played::hostile();
    assert!(texts(&played)[0].starts_with("</title></text><script>window.hacked"));
}

#[test]
fn a_routing_sweep_plots_the_ratio_against_its_parameter() {
    assert_shows(&greedy_killer("[4, 8, 16]"), &["m", "Greedy", "last ratio 13.000"]);
}

#[test]
fn a_bound_on_one_player_says_whose_it_is() {
    let rest = r#"k: 4, expect: [AtMost(ratio: "k", player: Lru), AtLeast(ratio: 1)]"#;
    let played = paging("Lru, Lifo", "Oblivious(LifoKiller(repeats: 50))", rest);
    assert_shows(&played, &["Lru ≤ k = 4", "claim: ≥ 1"]);
}

#[test]
fn a_short_sequence_shows_its_faults() {
    let anomaly = r#"Oblivious(Sequence("a b c d a b e a b c d e"))"#;
    let swept = paging("Fifo", anomaly, "k: [3, 4]");
    assert_shows(&swept, &["faults", "Fifo", "9", "optimum", "7"]);
    assert!(!texts(&swept).contains(&"ratio".to_owned()));
    // Players that fault equally often still get a bar each.
    let bars = texts(&paging("Fifo, Lru, Fwf, Clock", anomaly, "k: 4")).join(" ");
    assert!(bars.contains("Fifo 10 Lru 8 Fwf 10 Clock 10 optimum 6 faults"), "{bars}");
}

#[test]
fn panels_share_a_scale() {
    let adversaries = "Oblivious(Uniform), AdaptiveOffline(MissingPage)";
    let texts = texts(&paging("Random", adversaries, "k: 4, rounds: 5000"));
    assert_eq!(texts.iter().filter(|text| *text == "8").count(), 2, "{texts:?}");
}

#[test]
fn a_heading_gives_the_value_of_a_parameter() {
    let played =
        paging("Lifo", r#"Oblivious(LifoKiller(repeats: "N"))"#, r#"k: 4, params: {"N": 900}"#);
    assert_shows(&played, &["Against LifoKiller(N) (oblivious), k = 4, N = 900"]);
}

#[test]
fn five_adversaries_all_fit_as_bars_of_limits() {
    let adversaries = "Oblivious(Uniform), Oblivious(Cyclic), Oblivious(MissingPage),
        AdaptiveOnline(MissingPage), AdaptiveOffline(MissingPage)";
    let texts = texts(&paging("Lru, Fwf", adversaries, "k: 3, rounds: 5000"));
    assert_eq!(texts.iter().filter(|text| *text == "limit").count(), 5);
    assert!(texts.join(" ").contains("Lru 3.00 Fwf 3.00"));
}
