//! The games of Nemesis: a folder each, and the one list of them.
//!
//! This crate serves the `nemesis` command. Its Rust items are no part of the interface that
//! Nemesis keeps stable: programs use `nemesis-engine`, or the command's JSON.
#![doc(hidden)]

/// The templates in the folder `templates` beside the file that uses this macro.
macro_rules! templates {
    () => {
        nemesis_scenarios::Templates {
            plain: include_str!("templates/plain.ron"),
            scripted: include_str!("templates/script.ron"),
            script: include_str!("templates/script.rhai"),
        }
    };
}

mod edge_list;
pub mod paging;
pub mod routing;
mod scripted_sides;
pub mod servers;
pub mod ski;

/// Every game. The first is played when no scenario is named.
pub const GAMES: nemesis_scenarios::Games =
    &[&paging::PagingKind, &routing::RoutingKind, &ski::SkiKind, &servers::ServersKind];
