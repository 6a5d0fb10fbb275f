//! Paging, checked against the textbook's values and against plain models of each rule.

mod adversaries;
mod chances;
mod equitable;
mod illegal_moves;
mod models;
mod optimum;
mod players;
mod strategies;
mod support;
mod values;
