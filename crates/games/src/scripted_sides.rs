//! The catalogue's entries for `Script("mine.rhai")`, in any game.

use nemesis_engine::MoveKind;
use nemesis_matches::named_side::{NamedSide, ScriptPlaces};
use nemesis_matches::{Opponent, Rules};
use nemesis_scenarios::{Arguments, Entry, Recipe};
use nemesis_script::{Facts, Script, Scripted};
use nemesis_syntax::{Field, Result};

const FIELDS: &[Field] = &[("path", "\"mine.rhai\"")];

/// A game whose sides may be scripts.
pub(crate) trait Scriptable: Rules {
    type Facts: Facts<Game = Self::Game>;

    /// What a script's `game` shows before the first round.
    fn facts(&self) -> Result<Self::Facts>;

    fn as_player(script: Scripted<Self::Facts>) -> Box<Self::Player>;
}

/// The entry for a script as the player.
pub(crate) const fn player<R: Scriptable>() -> Entry<R, Box<R::Player>> {
    Entry::reading("Script", "your own, in Rhai", "", FIELDS, |side| {
        let script = load::<R>(side)?;
        Ok(Box::new(move |at: &Arguments<'_, R>| {
            Scripted::new(&script, at.game.facts()?, at.env).map(R::as_player)
        }))
    })
}

/// The entry for a script as the adversary, which `read` loads.
pub(crate) const fn strategy<G: 'static, T: 'static>(
    read: fn(&mut NamedSide) -> Result<Recipe<G, T>>,
) -> Entry<G, T> {
    Entry::reading("Script", "your own, in Rhai, of any class", "", FIELDS, read).in_any_class()
}

/// Loads the script of an adversary. Its `game` is that of the rules which it is built for.
pub(crate) fn opponent<R: Scriptable>(side: &mut NamedSide) -> Result<Recipe<R, Opponent<R>>> {
    let script = load::<R>(side)?;
    Ok(Box::new(move |at| {
        Ok(Opponent::of_class(Scripted::new(&script, at.game.facts()?, at.env)?, at.class()))
    }))
}

fn load<R: Scriptable>(side: &mut NamedSide) -> Result<Script> {
    let script = Script::load::<R::Facts>(&side.fields, side.class)?;
    let [request, serve] = [MoveKind::Request, MoveKind::Answer].map(|kind| script.place_of(kind));
    side.script = Some(ScriptPlaces { request, serve });
    Ok(script)
}
