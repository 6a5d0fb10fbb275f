//! The classroom in a terminal: each part of a screen, drawn in text.

mod bands;
mod canvas;
mod challenge;
mod dialog;
mod files;
mod graph;
mod panels;
mod projector;
mod proof;
mod ratios;
mod run;
mod slide;
mod strip;
mod strokes;
mod text;
mod window;

pub use files::WriteNew;
pub use projector::{Exit, Projector};
pub use run::run;
