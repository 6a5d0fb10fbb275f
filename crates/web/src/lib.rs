//! The engine behind `nemesis.html`: the page's requests in, and JSON out. It names no game.
//!
//! The page is in `page/`. Nothing here is part of the interface that Nemesis keeps stable.
#![doc(hidden)]

#[cfg(feature = "browser")]
mod exports;
mod flags;
mod homework;
mod host;
mod request;
mod room;
mod runs;
mod shelf;
mod solving;

pub use request::Session;
