//! The classroom, driven by keys and read from the screen.

mod room;
mod routing;
mod saving;
mod screens;
mod sides;
mod watching;
