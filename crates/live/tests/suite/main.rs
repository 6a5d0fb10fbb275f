//! The classroom, driven by keys and read from the screen.

mod challenges;
mod lecture;
mod room;
mod routing;
mod saving;
mod screens;
mod sides;
#[cfg(unix)]
mod terminal;
mod watching;
