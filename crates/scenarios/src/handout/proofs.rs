//! The proofs' ledgers for the matches of a scenario.

use super::{each, extent, left_out};
use crate::{Games, Scenario};
use nemesis_engine::ledger::{Ledger, Proof};
use nemesis_matches::results::Label;
use nemesis_replay::{Goal, MOST_PROVED, Participation, Purpose};
use nemesis_syntax::Error;
use nemesis_syntax::words::{did_you_mean, listed, quoted};

/// The most matches whose proofs are checked.
const MOST_MATCHES: usize = 100;

/// The rows that a ledger keeps, besides its last and the first at which each line breaks.
const FIRST_ROWS: usize = 20;

/// The ledgers of a scenario.
#[derive(Clone, Debug)]
pub struct Proofs {
    /// By proof, and then in the order of the matches.
    pub ledgers: Vec<Proved>,
    /// What was left out, if anything.
    pub note: Option<String>,
}

/// One proof, checked on one match.
#[derive(Clone, Debug)]
pub struct Proved {
    /// Which match it is.
    pub label: Label,
    /// The part of it that was checked, such as "the first 100,000 rounds of trial 1".
    pub extent: String,
    /// The proof's lines and numbers. Its table is abridged.
    pub ledger: Ledger,
}

/// The proof that `--proof=NAME` names. Any of the scenario's game can be forced.
pub fn find_proof(games: Games, scenario: &Scenario, name: &str) -> Result<Proof, Error> {
    let own = scenario.game.proofs();
    if let Some(&proof) = own.iter().find(|proof| proof.is_named(name)) {
        return Ok(proof);
    }
    let names = || own.iter().map(|proof| proof.name);
    let remedy = format!("{}the proofs are {}", did_you_mean(name, names()), listed(names()));
    let other = games.iter().find(|game| game.proofs().iter().any(|proof| proof.is_named(name)));
    let message = match other {
        None => format!("there is no proof {}", quoted(name)),
        Some(other) => {
            let [other, own] = [other.name(), scenario.game.name()].map(str::to_lowercase);
            format!("the proof {} is about {other}, and this scenario is {own}", quoted(name))
        }
    };
    Err(Error::new(message, remedy))
}

/// Checks `forced` on every match, or else the proofs that fit each.
pub fn proofs(scenario: &Scenario, forced: Option<Proof>) -> Result<Proofs, Error> {
    let all = scenario.plan.labels().len();
    let kept = all.min(MOST_MATCHES);
    let mut ledgers = each(kept, |index| proved(scenario, index, forced))?.concat();
    let course = scenario.game.proofs();
    let place = |name| course.iter().position(|proof| proof.name == name);
    ledgers.sort_by_key(|proved| (place(proved.ledger.proof.name), proved.ledger.proof.theorem));
    Ok(Proofs { ledgers, note: left_out("ledgers", kept, all) })
}

fn proved(scenario: &Scenario, index: usize, forced: Option<Proof>) -> Result<Vec<Proved>, Error> {
    let mut game = scenario.plan.live(index, Participation::empty(Purpose::Proof))?;
    game.reach(Goal::Round(MOST_PROVED));
    let (about, shown) = (game.about(), game.shown());
    let proved = |ledger: Ledger| {
        let rounds = ledger.cut_at.unwrap_or(shown.scene.round);
        let extent = extent(rounds, shown.is_last && ledger.cut_at.is_none(), about.trials);
        Proved { label: about.label.clone(), extent, ledger: ledger.abridged(FIRST_ROWS) }
    };
    let ledgers = game.ledgers(&forced.map_or_else(|| game.proofs(), |proof| vec![proof]))?;
    Ok(ledgers.into_iter().map(proved).collect())
}
