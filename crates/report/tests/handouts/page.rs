//! The HTML page and its recorded moves, without a browser.

use super::*;
use nemesis_replay::scene::{Figure, Panel};
use nemesis_syntax::words::numeral;

/// Each panel's title and contents after the last round of each replay.
fn endings(played: &Played) -> Vec<Vec<[String; 2]>> {
    let read = |Panel { title, figure, .. }: &Panel| {
        let texts: Vec<&str> = match figure {
            Figure::Tiles { rows } => rows[0].tiles.iter().map(|tile| &*tile.text).collect(),
            Figure::Graph(graph) => graph.edges.iter().map(|edge| &*edge.label).collect(),
            Figure::Bars(bars) => bars.bars.iter().map(|bar| &*bar.text).collect(),
        };
        [title.clone(), texts.join(" ")]
    };
    let replays = handout::replays(&played.scenario).unwrap().matches;
    let last_scenes = replays.iter().map(|replay| replay.scenes.last().unwrap());
    last_scenes.map(|scene| scene.panels.iter().map(read).collect()).collect()
}

#[test]
fn the_textbook_replay_ends_with_the_textbook_caches() {
    let optimum = ["Optimum: 9 faults", "7 0 1"];
    let players = [["Lru: 12 faults", "7 0 1"], ["Fwf: 18 faults", "7 0 1"]];
    assert_eq!(endings(&textbook()), players.map(|player| [player, optimum]));
}

#[test]
fn a_replay_ends_at_the_reported_costs_under_every_class() {
    let classes = "Oblivious(Uniform), AdaptiveOnline(MissingPage), AdaptiveOffline(MissingPage)";
    for start in ["Empty", "Full"] {
        let played =
            paging("Marking, Fwf", classes, &format!("k: [1, 4], rounds: 90, start: {start}"));
        let (endings, outcomes) = (endings(&played), &played.results.outcomes);
        assert_eq!(endings.len(), outcomes.len());
        for (panels, total) in endings.into_iter().zip(outcomes.iter().map(|it| it.total())) {
            for ([title, _], cost) in panels.iter().zip([total.online_cost, total.adversary_cost]) {
                assert!(title.contains(&format!(": {} fault", numeral(cost))), "{title}: {cost}");
            }
        }
    }
}

#[test]
fn a_long_run_makes_a_small_page_that_says_what_it_leaves_out() {
    let page = paging("Lru", "Oblivious(Cyclic)", "k: [4, 300], rounds: 1_000_000").page();
    assert!(page.len() < 300_000, "{}", page.len());
    for note in ["the first 120 rounds", "the first 100,000 rounds", " above 256 has no replay"] {
        assert!(page.contains(note), "{note}");
    }
}

#[test]
fn the_page_refers_to_nothing_outside_itself() {
    let page = textbook().page().replace("\"http://www.w3.org/2000/svg\"", "");
    for reference in ["://", " src=", "url(", "@import \"", "@import '"] {
        assert!(!page.contains(reference), "{reference}");
    }
    assert_eq!(page.matches("href=").count(), page.matches("href=\"#").count());
}

#[test]
fn hostile_text_adds_no_element() {
    let (played, _folder) = Played::hostile();
    let page = played.page();
    assert_eq!((page.matches("<script").count(), page.matches("</script").count()), (2, 2));
    for markup in ["<img", "<b>", "<!--", "\u{1b}"] {
        assert!(!page.contains(markup), "{markup}");
    }
}

#[test]
fn a_routing_replay_ends_with_each_edges_load() {
    let expected = [
        ["Greedy: congestion 4.25", "#1 #2: 1 #3: 2 #4: 4.25"],
        ["Optimum: congestion 1.25", "#1: 1.25 #2: 1.25 #3: 1.25 #4: 1.25"],
        ["Greedy: loads", "0 1 2 4.25"],
        ["Optimum: loads", "1.25 1.25 1.25 1.25"],
    ];
    assert_eq!(endings(&greedy_killer("4"))[0], expected);
}

#[test]
fn formulas_are_set_as_in_a_book() {
    let rest = r#"title: "Towards H_k", k: 2, rounds: 50, expect: [AtMost("2*H(k)")]"#;
    let page = paging("Marking", "Oblivious(Uniform)", rest).page();
    let harmonic = "<var>H</var><sub><var>k</var></sub>";
    assert!(page.contains(&format!("<h1>Towards {harmonic}</h1>")));
    assert!(page.contains(&format!("2·{harmonic}")));
}
