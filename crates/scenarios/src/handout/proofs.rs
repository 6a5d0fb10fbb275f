//! The proofs' ledgers for the matches of a scenario.

use super::{each, left_out, paging, routing};
use crate::results::Label;
use crate::text::words::{did_you_mean, listed, quoted};
use crate::{Error, Matches, Scenario};
use nemesis_engine::paging::proofs::{Ledger, Proof};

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

impl Proved {
    pub(super) fn new(label: &Label, extent: String, ledger: Ledger) -> Self {
        Self { label: label.clone(), extent, ledger: ledger.abridged(FIRST_ROWS) }
    }
}

/// The proof that `--proof=NAME` names.
pub fn find_proof(name: &str) -> Result<Proof, Error> {
    Proof::find(name).ok_or_else(|| {
        let names = Proof::ALL.map(Proof::name);
        let remedy = format!("{}the proofs are {}", did_you_mean(name, names), listed(names));
        Error::new(format!("there is no proof {}", quoted(name)), remedy)
    })
}

/// Refuses a proof about the other game. Any other can be forced.
pub fn check_proof(scenario: &Scenario, proof: Proof) -> Result<(), Error> {
    let (proof_game, this_game) = match (proof == Proof::Penalty, &scenario.matches) {
        (true, Matches::Paging(_)) => ("routing", "paging"),
        (false, Matches::Routing(_)) => ("paging", "routing"),
        _ => return Ok(()),
    };
    let name = quoted(proof.name());
    let message =
        format!("the proof {name} is about {proof_game}, and this scenario is {this_game}");
    Err(Error::new(message, "`--proof` with no name shows the proofs that fit"))
}

/// Checks `forced` on every match, or else the proofs that fit each.
pub fn proofs(scenario: &Scenario, forced: Option<Proof>) -> Result<Proofs, Error> {
    forced.map_or(Ok(()), |proof| check_proof(scenario, proof))?;
    let all = scenario.matches.labels().len();
    let kept = all.min(MOST_MATCHES);
    let by_match = match &scenario.matches {
        Matches::Paging(matches) => {
            each(&matches[..kept], |one| paging::prove(one, forced, scenario.seed))?
        }
        Matches::Routing(matches) => each(&matches[..kept], routing::prove)?,
    };
    let mut ledgers: Vec<Proved> = by_match.into_iter().flatten().collect();
    ledgers.sort_by_key(|proved| proved.ledger.proof);
    Ok(Proofs { ledgers, note: left_out("ledgers", kept, all) })
}
