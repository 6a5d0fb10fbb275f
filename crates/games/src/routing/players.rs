//! The catalogue of routing players.

use super::graph::list;
use super::model::players::{self, Moves};
use super::model::{Player, Routing};
use super::rules::RoutingRules;
use crate::scripted_sides;
use nemesis_matches::Rules;
use nemesis_scenarios::{Arguments, Entry};
use nemesis_syntax::{Field, Node, Result, all};

const PATHS: Field = ("paths", "[[1, 2], [3]]");

/// The model's players, and then those that a scenario spells out.
pub(super) fn catalogue() -> Vec<Entry<RoutingRules, Box<dyn Player>>> {
    let of_model = |entry: &players::Entry| {
        let fields: &[Field] = if entry.needs_optimum { &[("optimum", "2.0")] } else { &[] };
        // Where L is not known yet, each trial builds the player again once it is.
        Entry::new(entry.name, entry.idea, entry.ratio, fields, |at| Ok(built_in(at, || 1.0)?.1))
    };
    let moves = Entry::new("Moves", "takes the listed edges, path by path", "", &[PATHS], moves);
    players::CATALOGUE.iter().map(of_model).chain([moves, scripted_sides::player()]).collect()
}

/// One of the model's players, with its game. One that needs the optimum L is told the value that
/// the scenario gives, or else the construction's, or else the `optimum` of the fixed requests.
pub(super) fn built_in(
    at: &Arguments<'_, RoutingRules>,
    optimum: impl FnOnce() -> f64,
) -> Result<(Routing, Box<dyn Player>)> {
    let (name, mut game) = (at.side.name, at.game.game().clone());
    let entry = players::find(name).expect("the name is from the model's catalogue");
    if entry.needs_optimum {
        game = match (at.side.fields.get("optimum"), &at.game.construction) {
            (Some(given), _) => {
                game.telling(at.formula()?.value(at.env)?).map_err(|why| given.span.refusal(why))?
            }
            (None, Some(construction)) => {
                game.telling(construction.promise()).map_err(|why| at.refused(why))?
            }
            (None, None) if at.game.has_fixed_requests => {
                game.telling(optimum()).map_err(|why| at.refused(why))?
            }
            (None, None) => {
                let message = format!(
                    "`{name}` must be told the optimum, which an adaptive script has yet to decide"
                );
                let remedy = format!(
                    "give it, as in `{name}(optimum: 2)`, or play `Doubling`, which guesses it"
                );
                return Err(at.side.span.error(message, remedy));
            }
        };
    }
    let player = entry.build(&game).map_err(|why| at.refused(why))?;
    Ok((game, player))
}

fn moves(at: &Arguments<'_, RoutingRules>) -> Result<Box<dyn Player>> {
    let edge = |node: &Node| {
        let number = node.whole("an edge's number", 0..=u32::MAX.into())?;
        at.game.named.edge(number as i64).map_err(|why| node.span.refusal(why))
    };
    let path = |node: &Node| all(node.items()?.iter().map(edge));
    Ok(Box::new(Moves::new(all(list(at.side.fields.required("paths")?, PATHS)?.iter().map(path))?)))
}
