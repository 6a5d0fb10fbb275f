//! How a helper that a script calls gives its answer, or refuses.

use nemesis_engine::Refusal;
use rhai::{Dynamic, EvalAltResult, Position};

/// What a native helper returns.
pub type Answer<T> = Result<T, Box<EvalAltResult>>;

/// An error from one of our own helpers.
pub fn fail(reason: impl Into<String>, remedy: impl Into<String>) -> Box<EvalAltResult> {
    refuse(Refusal::new(reason, remedy))
}

/// A refusal as a helper's error.
pub fn refuse(why: Refusal) -> Box<EvalAltResult> {
    EvalAltResult::ErrorRuntime(Dynamic::from(why), Position::NONE).into()
}
