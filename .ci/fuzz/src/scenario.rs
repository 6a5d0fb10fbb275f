//! Any text as a scenario, beside the bundled scripts and traces.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    nemesis_fuzz::try_scenario(
        text,
        concat!(env!("CARGO_MANIFEST_DIR"), "/../../scenarios").as_ref(),
    );
});
