//! What a game writes in order to be played live.

use super::choice::Choice;
use super::round_view::{Played, RoundView, paid};
use super::table::Fact;
use super::written::Written;
use crate::scene::{Cell, Scene, Threshold, Tone};
use nemesis_engine::ledger::{Ledger, Proof};
use nemesis_engine::{Game, Side};
use nemesis_matches::Rules;
use nemesis_matches::results::Point;
use nemesis_syntax::Result;
use nemesis_syntax::words::{counted, short};

pub(super) type GameOf<M> = <<M as LiveMatch>::Rules as Rules>::Game;
pub(super) type Player<M> = <<M as LiveMatch>::Rules as Rules>::Player;
pub(super) type Request<M> = <GameOf<M> as Game>::Request;
pub(super) type Move<M> = <GameOf<M> as Game>::Move;
pub(super) type Board<M> = <GameOf<M> as Game>::Board;
pub(super) type Rival<M> = <GameOf<M> as Game>::Rival;

/// How the matches of one game are shown and played by hand. Only the items that have no default
/// need be written. What is shown must depend on the [`RoundView`] alone, and never on the steps
/// and jumps by which a person got to that round.
pub trait LiveMatch: Sized + 'static {
    type Rules: Rules<Game: Game<Rival: Clone>>;

    /// What `after_round` and `prepare` work out, or `()`. It starts afresh whenever the game does.
    type Analysis: Default;

    /// The strategies that read the player's board. Menus offer them in every class.
    const ADAPTIVE: &[&str];

    /// A request, in a word.
    fn name(&self, request: &Request<Self>) -> String;

    /// A request as CSV and JSON have it, if that may differ from its name.
    fn exported_name(_request: &Request<Self>) -> Option<String> {
        None
    }

    /// Adds the panels and the story to a `scene` that has its strip and question already. Round 0
    /// needs no story. Nothing may depend on the player if the view `is_hidden`.
    fn draw(view: &RoundView<'_, Self>, scene: &mut Scene);

    /// What `--steps` says of the round, besides its request. Round 0 may have nothing.
    fn facts(view: &RoundView<'_, Self>) -> Vec<Fact>;

    /// What a person may request after `previous`. `None` ends the game.
    fn requests(&self, previous: Option<&Request<Self>>) -> Choice<'_, Option<Request<Self>>>;

    /// How a person may serve `request`, as the player or as an adaptive-online adversary.
    fn moves<'a>(
        &'a self,
        board: &'a Board<Self>,
        request: &'a Request<Self>,
        side: Side,
    ) -> Choice<'a, Move<Self>>;

    /// The ways to write the rounds down, the best first. An adaptive-online adversary has moves of
    /// its own, so it can only be written as a script: then `is_scripted` is true.
    fn written(view: &RoundView<'_, Self>, is_scripted: bool) -> Vec<Written>;

    /// The proofs that are about this match.
    fn proofs(view: &RoundView<'_, Self>) -> Vec<Proof>;

    /// Some of the game's `proofs`, checked on the rounds so far whether they fit or not.
    fn ledgers(view: &RoundView<'_, Self>, proofs: &[Proof]) -> Result<Vec<Ledger>>;

    /// The size of the match, such as "5 pages".
    fn size(&self) -> String {
        String::new()
    }

    /// The mark under a request for which a side paid this much.
    fn mark(paid: f64) -> Cell {
        if paid > 0.0 { Cell::new(short(paid), Tone::Bad) } else { Cell::new("·", Tone::Plain) }
    }

    /// Is called when the last of `turns` has been played, and says whether it begins a phase. In
    /// a game with no phases, that is any round in which the player's cost rises.
    fn after_round(
        &self,
        _analysis: &mut Self::Analysis,
        turns: &[Played<GameOf<Self>>],
        _player: Option<(&Player<Self>, &Board<Self>)>,
    ) -> bool {
        paid(turns).0 > 0.0
    }

    /// How many rounds must be played in order to show `round`. It is more than the next round if
    /// the optimum's moves are shown, since those depend on later requests.
    fn horizon(&self, round: usize) -> usize {
        round + 1
    }

    /// Does a short part of the work for showing this round, and says whether all of it is done.
    /// The analysis is passed on its own, so the one in `view` is empty.
    fn prepare(_view: &RoundView<'_, Self>, _analysis: &mut Self::Analysis) -> bool {
        true
    }

    /// Both costs after `round`, which is from 1 up to the view's, if they may be shown.
    fn costs(view: &RoundView<'_, Self>, round: usize) -> Option<Point> {
        let turn = view.turns.get(round - 1).filter(|_| !view.is_hidden)?;
        Some(Point::exact(round, turn.online, turn.adversary.into()?))
    }

    /// What the ratio is drawn against where the scenario claims nothing about it.
    fn reference_ratio(_view: &RoundView<'_, Self>) -> Option<Threshold> {
        None
    }

    /// What stands under the table of `--steps`, which ends at this round.
    fn summary(view: &RoundView<'_, Self>) -> Vec<String> {
        let totals = |turn: &Played<GameOf<Self>>| {
            let (rounds, ours) = (counted(view.round as u64, "round"), short(turn.online));
            let (other, theirs) = (view.opponent.to_lowercase(), short(turn.adversary.into()?));
            Some(format!("After {rounds}: the player has paid {ours}, and the {other} {theirs}."))
        };
        view.last().and_then(totals).into_iter().collect()
    }

    /// What must come out the same when a saved game plays this round again, besides the costs.
    fn signature(&self, turn: &Played<GameOf<Self>>) -> String {
        self.name(&turn.request)
    }
}
