//! The HTML page and its recorded moves, without a browser.

use super::*;

/// Each board's cells after the last round of each replay, and what it has paid by then.
fn endings(played: &Played) -> Vec<[(String, f64); 2]> {
    let ending = |replay: &handout::Replay, side: usize| {
        let mut cells = replay.boards[side].start.clone();
        for (place, text) in replay.rounds.iter().flat_map(|round| &round.moves[side].cells) {
            cells[*place] = text.clone();
        }
        (cells.join(" "), replay.rounds.last().unwrap().moves[side].cost)
    };
    let replays = handout::replays(&played.scenario).unwrap().matches;
    replays.iter().map(|replay| [0, 1].map(|side| ending(replay, side))).collect()
}

#[test]
fn the_textbook_replay_ends_with_the_textbook_caches() {
    let optimum = ("7 0 1".to_owned(), 9.0);
    let players = [("1 0 7".to_owned(), 12.0), ("7 0 1".to_owned(), 18.0)];
    assert_eq!(endings(&textbook()), players.map(|player| [player, optimum.clone()]));
}

#[test]
fn a_replay_ends_at_the_reported_costs_under_every_class() {
    let classes = "Oblivious(Uniform), AdaptiveOnline(MissingPage), AdaptiveOffline(MissingPage)";
    for start in ["Empty", "Full"] {
        let played =
            paging("Marking, Fwf", classes, &format!("k: [1, 4], rounds: 90, start: {start}"));
        let (endings, outcomes) = (endings(&played), &played.results.outcomes);
        assert_eq!(endings.len(), outcomes.len());
        for ([player, adversary], total) in
            endings.into_iter().zip(outcomes.iter().map(|o| o.total()))
        {
            assert_eq!((player.1, adversary.1), (total.online_cost, total.adversary_cost));
        }
    }
}

#[test]
fn a_long_run_makes_a_small_page_that_says_what_it_leaves_out() {
    let page = paging("Lru", "Oblivious(Cyclic)", "k: [4, 300], rounds: 1_000_000").page();
    assert!(page.len() < 200_000, "{}", page.len());
    for note in ["the first 120 rounds", "the first 100,000 rounds", "k above 256 has no replay"] {
        assert!(page.contains(note), "{note}");
    }
}

#[test]
fn the_page_refers_to_nothing_outside_itself() {
    let page = textbook().page().replace("xmlns=\"http://www.w3.org/2000/svg\"", "");
    for reference in ["://", " src=", "url(", "@import"] {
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
    let expected = [("0 1 2 4.25".to_owned(), 4.25), ("1.25 1.25 1.25 1.25".to_owned(), 1.25)];
    assert_eq!(endings(&greedy_killer("4"))[0], expected);
}
