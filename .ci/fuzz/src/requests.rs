//! Any text as `--requests`. What follows a zero byte is `--start`.
#![no_main]

use nemesis_scenarios::{Changes, Scenario};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [choice, text @ ..] = bytes else { return };
    let Ok(text) = str::from_utf8(text) else { return };
    let mut texts = text.splitn(2, '\0').map(String::from);
    let changes = Changes {
        k: Some("3".into()),
        requests: texts.next(),
        start: texts.next(),
        page_size: (choice % 4 == 0).then(|| "100".into()),
        ..nemesis_fuzz::short()
    };
    nemesis_fuzz::try_loaded(Scenario::load(nemesis_games::GAMES, "".as_ref(), &changes));
});
