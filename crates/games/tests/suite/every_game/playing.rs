//! The samples, played whole and stepped through.

use super::{GAMES, for_each_match, samples};
use nemesis_matches::jobs::Progress;
use nemesis_matches::results::Verdict;
use nemesis_replay::{Goal, LiveGame, Participation};
use nemesis_scenarios::{Changes, SavedGame, Scenario};

/// Saves the rounds on show, and checks that the files alone play them again at the same costs.
pub fn assert_replays(game: &dyn LiveGame, original: &Scenario, place: &str) {
    let saved = SavedGame::of(game, original, original.seed, "saved");
    let saved = saved.unwrap_or_else(|error| panic!("{place}\n{error}"));
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in &saved.files {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let again = Scenario::load(GAMES, &folder.path().join("saved.ron"), &Changes::default());
    let outcome = &again.unwrap().play(&Progress::default()).unwrap().outcomes[0];
    assert_eq!(outcome.claims[0].verdict, Verdict::Holds, "{place}");
    assert_eq!(outcome.total().rounds, game.shown().scene.round as u64, "{place}");
    if let Some(shown) = game.shown().milestones.last().filter(|_| !game.shown().is_hidden) {
        assert_eq!(outcome.total().online_cost, shown.online_cost, "{place}");
    }
}

#[test]
fn the_results_are_the_same_on_any_number_of_threads() {
    let pool = |threads| rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    let pools = [pool(1), pool(3)];
    for (name, scenario) in GAMES.iter().flat_map(|game| samples(*game, "plays")) {
        let play = || format!("{:?}", scenario.play(&Progress::default()).unwrap());
        assert_eq!(pools[0].install(play), pools[1].install(play), "{name}");
    }
}

#[test]
fn stepping_back_shows_each_round_as_it_was() {
    for_each_match("plays", |scenario, index, place| {
        let mut game = scenario.plan.live(index, Participation::default()).unwrap();
        let mut show = |round| {
            game.reach(Goal::Round(round));
            game.shown().scene.clone()
        };
        let forward: Vec<_> = (0..=12).map(&mut show).collect();
        assert_ne!(forward[0], forward[1], "{place}");
        show(80);
        for round in (0..=12).rev() {
            assert_eq!(show(round), forward[round], "{place}");
        }
    });
}

#[test]
fn a_watched_game_is_saved_and_replayed() {
    for_each_match("plays", |scenario, index, place| {
        let mut game = scenario.plan.live(index, Participation::default()).unwrap();
        game.reach(Goal::Round(11));
        assert_replays(&*game, scenario, place);
    });
}

#[test]
fn an_illegal_move_ends_the_game_with_its_round_and_place() {
    for_each_match("illegal", |scenario, index, place| {
        let mut game = scenario.plan.live(index, Participation::default()).unwrap();
        game.reach(Goal::END);
        let error = scenario.play(&Progress::default()).expect_err(place);
        let round = format!("in round {}", game.shown().scene.round + 1);
        crate::assert_says(&error, &[&round, "-->"]);
        assert_eq!(game.shown().scene.ending, Some(error.to_string()), "{place}");
    });
}
