//! A person on either side, who picks among the answers by lot.

use super::for_each_match;
use super::playing::assert_replays;
use nemesis_engine::Coins;
use nemesis_replay::{Action, Goal, LiveGame, Participation, Seat};

fn act(game: &mut dyn LiveGame, action: Action, place: &str) {
    game.act(action).unwrap_or_else(|hint| panic!("{place}: {hint}"));
    while game.work() {}
    game.reach(Goal::END);
}

fn play_by_hand(seat: Seat) {
    for_each_match("plays", |scenario, index, place| {
        let mut coins = Coins::new(1, place, 0);
        let mut game =
            scenario.plan.live(index, Participation { seat, ..Participation::default() }).unwrap();
        game.reach(Goal::END);
        for _ in 0..6 {
            let before = game.shown().scene.clone();
            let Some(question) = &before.question else { break };
            assert!(game.act(Action::Answer("?!".into())).is_err(), "{place}");
            assert!(question.answers.iter().all(|answer| game.accepts(answer)), "{place}");

            let answer = &question.answers[coins.below(question.answers.len())];
            act(&mut *game, Action::Answer(answer.clone()), place);
            let after = game.shown().scene.clone();
            assert_ne!(after, before, "{place}");
            act(&mut *game, Action::Undo, place);
            assert_eq!(game.shown().scene, before, "{place}");
            act(&mut *game, Action::Answer(answer.clone()), place);
            assert_eq!(game.shown().scene, after, "{place}");
            assert!(!game.shown().is_last || after.question.is_none(), "{place}");
            if after.ending.is_some() {
                break;
            }
        }
        game.reach(Goal::Round(game.shown().scene.round.min(40)));
        if game.shown().scene.round > 0 {
            assert_replays(&*game, scenario, place);
        }
    });
}

#[test]
fn a_person_can_be_the_player_undo_and_save() {
    play_by_hand(Seat::Player);
}

#[test]
fn a_person_can_be_the_adversary_undo_and_save() {
    play_by_hand(Seat::Adversary);
}
