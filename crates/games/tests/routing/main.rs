//! Routing, from its rules to its scenarios.

mod ledger;
mod properties;
mod scenarios;
mod values;
