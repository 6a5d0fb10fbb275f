//! The page in a real browser. `cargo test` skips these, since they need Chromium:
//!
//! ```text
//! cargo test -p nemesis-report --test handouts -- --ignored
//! ```
//!
//! It is `chromium` on the PATH, or the program that `NEMESIS_BROWSER` names.

use super::*;
use std::process::Command;

const FLAGS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync \
    --disable-background-networking --disable-component-update --virtual-time-budget=20000";

/// Opens the page in a window this wide, runs `steps` with the helpers of `drive.js`, and returns
/// what they noted.
fn drive(played: &Played, width: u32, steps: &str) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    let driver =
        format!("<script>{}\ndrive(async () => {{ {steps} }});</script>", include_str!("drive.js"));
    let file = folder.path().join("page.html");
    std::fs::write(&file, played.page() + driver.as_str()).unwrap();

    let program = std::env::var_os("NEMESIS_BROWSER").unwrap_or("chromium".into());
    let mut browser = Command::new(program);
    browser.args(FLAGS.split_whitespace()).arg(format!("--window-size={width},900"));
    browser.arg(format!("--user-data-dir={}", folder.path().join("profile").display()));
    // Chromium refuses to start as root with its sandbox on.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&file.metadata().unwrap()) == 0 {
        browser.arg("--no-sandbox");
    }
    let output = browser.arg("--dump-dom").arg(&file).output();
    let output = output.expect("install Chromium, or name it in NEMESIS_BROWSER");
    let dom = String::from_utf8_lossy(&output.stdout);
    let noted =
        dom.split_once("<xmp id=\"noted\">").and_then(|(_, rest)| rest.split_once("</xmp>"));
    let (noted, _) = noted.unwrap_or_else(|| panic!("{}", String::from_utf8_lossy(&output.stderr)));
    noted.lines().map(String::from).collect()
}

#[test]
#[ignore = "needs Chromium"]
fn keys_and_buttons_step_the_replay_and_back() {
    let steps = r#"
        look();
        for (let i = 0; i < 4; i++) press("ArrowRight");
        look();
        click("next"); click("next"); look();
        click("back"); press("ArrowLeft"); look();
        press("End"); click("next"); look();
        click("first"); press("ArrowLeft"); look();
        click("play"); await wait(2000); press("p"); await wait(5000); look();
        set("match", "selectedIndex", 1, "change"); set("slider", "value", 4, "input"); look();
    "#;
    let start = "Round 0 of 20 | Lru: 0 faults _ _ _ | Optimum: 0 faults _ _ _";
    let fourth = "Round 4 of 20 | Lru: 4 faults 0 1 2* | Optimum: 4 faults 2 0 1";
    let expected = [
        start,
        fourth,
        "Round 6 of 20 | Lru: 5 faults 2* 0* 3* | Optimum: 5 faults 2 0 3",
        fourth,
        "Round 20 of 20 | Lru: 12 faults 7* 0* 1* | Optimum: 9 faults 7 0 1",
        start,
        "Round 2 of 20 | Lru: 2 faults 7* 0* _ | Optimum: 2 faults 7 0 _",
        "Round 4 of 20 | Fwf: 4 faults 2* _ _ | Optimum: 4 faults 2 0 1",
    ];
    assert_eq!(drive(&textbook(), 1280, steps), expected);
}

#[test]
#[ignore = "needs Chromium"]
fn hostile_text_stays_text() {
    let (played, _folder) = Played::hostile();
    let steps = r#"
        click("next"); click("next"); look(); click("last");
        note(document.querySelector("h1").textContent);
        note(window.hacked, document.querySelectorAll("img, b:not(.legend > * > b)").length);
    "#;
    let expected = [
        "Round 2 of 7 | Fifo: 2 faults </script>* <b>b</b>* | Optimum: 2 faults </script> <b>b</b>",
        "</title></text><script>window.hacked = 1</script> & \u{fffd}[2J\u{fffd}",
        "undefined 0",
    ];
    assert_eq!(drive(&played, 1280, steps), expected);
}

#[test]
#[ignore = "needs Chromium"]
fn on_a_phone_nothing_spills_sideways_and_the_buttons_take_a_finger() {
    // A desktop window cannot be as narrow as a phone, so the body is narrowed as well.
    let steps = r##"
        document.body.style.width = "360px";
        click("last");
        for (const fold of document.querySelectorAll("details")) fold.open = true;
        const sizes = [...document.querySelectorAll("button:not([hidden])")].map((b) => b.getBoundingClientRect());
        note(document.body.scrollWidth, sizes.every(({ width, height }) => width >= 40 && height >= 40));
        note(...[".wide", ".narrow"].map((kind) => document.querySelector(kind).checkVisibility()));
    "##;
    assert_eq!(drive(&textbook(), 500, steps), ["360 true", "false true"]);
}

#[test]
#[ignore = "needs Chromium"]
fn a_routing_replay_shows_the_loads() {
    let noted = drive(&greedy_killer("3"), 1280, r#"press("End"); press("ArrowLeft"); look();"#);
    assert_eq!(noted, ["Round 2 of 3 | Greedy: loads 0 1 2 | Optimum: loads 1.25 1.25 0"]);
}

#[test]
#[ignore = "needs Chromium"]
fn a_fixed_sequence_shows_its_future_on_request() {
    let steps = r#"
        const count = (selector) => document.querySelectorAll(selector).length;
        set("slider", "value", 7, "input"); note(count(".column.future"), count(".arc"));
        press("n"); note(count(".column.future"), count(".arc"));
        note(document.querySelector(".story").lastChild.textContent);
    "#;
    let quiz = "Next comes 4, which the optimum lacks. Which page should it evict?";
    assert_eq!(drive(&textbook(), 1280, steps), ["0 0", "13 3", quiz]);
}

#[test]
#[ignore = "needs Chromium"]
fn choosing_a_line_of_a_proof_lights_its_rounds() {
    let steps = r#"
        const lines = [...document.querySelectorAll(".verdicts li")];
        lines.find((line) => line.textContent.includes("shifted right")).querySelector("button").click();
        click("last");
        note(find("lit").textContent.includes("Because it holds the phase's first page"));
        note(...[...document.querySelectorAll(".column.lit .number")].map((it) => it.textContent));
    "#;
    assert_eq!(drive(&textbook(), 1280, steps), ["true", "2 3 4 6 8 11 14 18"]);
}
