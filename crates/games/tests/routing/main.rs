//! Routing, from its rules to its scenarios.

mod ledger;
mod properties;
mod record;
mod scenarios;
mod values;
