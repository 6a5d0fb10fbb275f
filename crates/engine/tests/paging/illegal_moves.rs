//! The referee names the round, the side and the move.

use crate::support::*;
use nemesis_engine::paging::Start::{Empty, Full};
use nemesis_engine::paging::players::Moves;
use nemesis_engine::paging::strategies::{MissingPage, Shadow};
use nemesis_engine::paging::{Cache, Eviction, Graph, Page, Paging, Rival};
use nemesis_engine::{AdaptiveOnline, Adversary, Coins, Foul, Online, OnlineStrategy, Referee};
use std::sync::Arc;

/// Makes the same move whatever happens. As an adversary, it requests 1, 2, 3 and so on.
struct Stubborn(Eviction);

impl Online<Paging> for Stubborn {
    fn answer(&mut self, _: &Cache, _: &Page, _: &mut Coins) -> Result<Eviction, Foul> {
        Ok(self.0)
    }
}

impl OnlineStrategy<Paging> for Stubborn {
    fn request(&mut self, player: &Cache, _: &Rival, _: &mut Coins) -> Result<Option<Page>, Foul> {
        Ok(Some(Page(player.last_request().map_or(1, |page| page.0 + 1))))
    }

    fn serve(&mut self, _: &Rival, _: &Page, _: &mut Coins) -> Result<Eviction, Foul> {
        Ok(self.0)
    }
}

fn error(
    game: &Paging,
    player: &mut dyn Online<Paging>,
    mut them: impl Adversary<Paging>,
) -> String {
    let referee = Referee::new(game, player, coins("player"));
    referee.and_then(|mut referee| referee.play(player, &mut them, 20)).unwrap_err().to_string()
}

#[test]
fn each_illegal_eviction_names_its_round_and_move() {
    let game = game(2, 4, Empty);
    let error =
        |player: &mut dyn Online<Paging>| error(&game, player, listed(&game, &pages("1 2 1 3 4")));
    assert_eq!(
        error(&mut Stubborn(Eviction::Nothing)),
        "in round 4, the player evicts nothing, but its cache is full and lacks page 3"
    );
    assert_eq!(
        error(&mut Moves::new(pages("1 1"))),
        "in round 5, the player evicts page 1 to load page 4, but does not hold page 1"
    );
    assert_eq!(
        error(&mut Moves::new(pages("1"))),
        "in round 5, the player must evict to load page 4, but has no move left"
    );
    for early in [Eviction::Everything, Eviction::Page(Page(2))] {
        let text = "in round 1, the player evicts on a request for page 1, which needs no room";
        assert_eq!(error(&mut Stubborn(early)), text);
    }
}

#[test]
fn a_rejected_move_leaves_the_board_as_it_was() {
    let (game, mut moves) = (game(2, 4, Full), Moves::new(pages("4")));
    let mut referee = Referee::new(&game, &mut moves, coins("player")).unwrap();
    referee.play(&mut moves, &mut listed(&game, &pages("1 3")), 9).unwrap_err();
    assert_eq!(referee.board().pages(), pages("1 2"));
    assert_eq!((referee.score().rounds, referee.score().online), (1, 0.0));
}

#[test]
fn a_request_outside_the_pages_is_the_adversarys_foul() {
    let game = game(2, 3, Empty);
    for page in ["0", "4"] {
        assert_eq!(
            error(&game, &mut *player("Lru", &game), listed(&game, &pages(&format!("1 {page}")))),
            format!("in round 2, the adversary requests page {page}, but the pages are 1..3")
        );
    }
}

#[test]
fn a_request_must_be_a_neighbour_of_the_one_before_even_of_the_opening() {
    let cases = [(Empty, "3 4 2", 3, 2, 4), (Empty, "3 3", 2, 3, 3), (Full, "4", 1, 4, 2)];
    for (start, requests, round, to, from) in cases {
        let game = game(2, 4, start).with_graph(Arc::new(Graph::path(4))).unwrap();
        assert_eq!(
            error(&game, &mut *player("Lru", &game), listed(&game, &pages(requests))),
            format!(
                "in round {round}, the adversary requests page {to}, \
                 which is not a neighbour of page {from} in the access graph"
            )
        );
    }
}

#[test]
fn an_adaptive_online_adversary_is_held_to_its_own_h_slots() {
    let game = game(3, 9, Empty).with_h(2).unwrap();
    let adversary = AdaptiveOnline::new(&game, Stubborn(Eviction::Nothing), coins("adversary"));
    assert_eq!(
        error(&game, &mut *player("Lru", &game), adversary),
        "in round 3, the adversary evicts nothing, but its cache is full and lacks page 3"
    );
}

#[test]
fn a_foul_in_the_adversarys_copy_of_the_player_is_the_players() {
    let (game, mut moves) = (game(2, 3, Full), Moves::new(pages("1")));
    let shadow = Shadow::new(&game, MissingPage::new(&game).unwrap(), Box::new(moves.clone()));
    assert_eq!(
        error(&game, &mut moves, oblivious(&game, shadow)),
        "in round 2, the player must evict to load page 1, but has no move left"
    );
}
