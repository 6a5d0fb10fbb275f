//! The games of Nemesis: a folder each, and the one list of them.
//!
//! This crate serves the `nemesis` command. Its Rust items are no part of the interface that
//! Nemesis keeps stable: programs use `nemesis-engine`, or the command's JSON.
#![doc(hidden)]

pub mod paging;
pub mod routing;
mod scripted_sides;
pub mod servers;
mod ski;

/// Every game. The first is played when no scenario is named.
pub const GAMES: nemesis_scenarios::Games =
    &[&paging::PagingKind, &routing::RoutingKind, &ski::SkiKind, &servers::ServersKind];
