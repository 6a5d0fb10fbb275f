//! What the worker calls.

use crate::host;
use crate::request::Session;
use std::cell::RefCell;
use wasm_bindgen::prelude::wasm_bindgen;

thread_local! {
    static SESSION: RefCell<Session> = RefCell::default();
}

#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| host::panicked(&panic.to_string())));
}

#[wasm_bindgen]
pub fn put(name: String, bytes: Vec<u8>) {
    SESSION.with_borrow_mut(|session| session.put(name, bytes));
}

#[wasm_bindgen]
pub fn ask(request: &str) -> String {
    SESSION.with_borrow_mut(|session| session.ask(request))
}
