//! What the engine tells the page in the middle of a request.

#[cfg(feature = "browser")]
#[wasm_bindgen::prelude::wasm_bindgen]
extern "C" {
    /// A `total` of 0 is not known.
    pub(crate) fn progress(done: f64, total: f64, unit: &str);

    /// The message of a panic, which is about to end the module.
    pub(crate) fn panicked(message: &str);
}

/// The tests have no page to tell.
#[cfg(not(feature = "browser"))]
pub(crate) fn progress(_done: f64, _total: f64, _unit: &str) {}
