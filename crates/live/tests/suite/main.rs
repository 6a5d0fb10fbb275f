//! The classroom, driven by keys and read from the screen.

mod argument;
mod challenges;
mod lecture;
mod lessons;
mod menus;
mod room;
mod routing;
mod saving;
mod screens;
mod servers;
mod sides;
#[cfg(unix)]
mod terminal;
mod watching;
