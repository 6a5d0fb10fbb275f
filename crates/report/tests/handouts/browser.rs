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
    let start = "Round 0 of 20 | _ _ _ faults 0 | _ _ _ faults 0";
    let fourth = "Round 4 of 20, phase 2 | 2 0 1 faults 4 | 2 0 1 faults 4";
    let expected = [
        start,
        fourth,
        "Round 6 of 20, phase 2 | 2 0 3 faults 5 | 2 0 3 faults 5",
        fourth,
        "Round 20 of 20, phase 6 | 1 0 7 faults 12 | 7 0 1 faults 9",
        start,
        "Round 2 of 20, phase 1 | 7 0 _ faults 2 | 7 0 _ faults 2",
        "Round 4 of 20, phase 2 | 2 _ _ faults 4 | 2 0 1 faults 4",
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
        note(window.hacked, document.querySelectorAll("img, b").length);
    "#;
    let expected = [
        "Round 2 of 7, phase 1 | </script> <b>b</b> faults 2 | </script> <b>b</b> faults 2",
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
        const sizes = [...document.querySelectorAll("button")].map((b) => b.getBoundingClientRect());
        note(document.body.scrollWidth, sizes.every(({ width, height }) => width >= 40 && height >= 40));
        note(...[".wide", ".narrow"].map((kind) => document.querySelector(kind).checkVisibility()));
    "##;
    assert_eq!(drive(&textbook(), 500, steps), ["360 true", "false true"]);
}

#[test]
#[ignore = "needs Chromium"]
fn a_routing_replay_shows_the_loads() {
    let noted = drive(&greedy_killer("3"), 1280, r#"press("End"); press("ArrowLeft"); look();"#);
    assert_eq!(noted, ["Round 2 of 3 | 0 1 2 congestion 2 | 1.25 1.25 0 congestion 1.25"]);
}
