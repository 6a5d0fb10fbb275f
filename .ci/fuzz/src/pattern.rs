//! Any text as a pattern.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let scenario = format!(
        "Paging(k: 3, params: {{\"N\": 2}}, players: OneBitLru, adversaries: Oblivious(Sequence(r###\"{text}\"###)))"
    );
    nemesis_fuzz::try_scenario(&scenario, "".as_ref());
});
