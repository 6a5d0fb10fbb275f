//! Any text as a formula.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let scenario = format!(
        "Paging(k: 3, players: Lru, adversaries: Oblivious(Cyclic), expect: AtMost(r###\"{text}\"###))"
    );
    nemesis_fuzz::try_scenario(&scenario, "".as_ref());
});
