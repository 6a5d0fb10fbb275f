//! The classroom in a pseudo-terminal, which it must leave as it found it.

use crate::room::projector;
use nemesis_live::Seat;
use rustix::process::{Pid, Signal, kill_process};
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use rustix::termios::{LocalModes, Winsize, tcgetattr, tcsetwinsize};
use std::fs::File;
use std::io::{Read, Write};
use std::os::unix::fs::OpenOptionsExt;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Command, ExitStatus};
use std::sync::mpsc;
use std::time::Duration;

const TEST: &str = "terminal::every_way_out_restores_the_terminal";

/// Set to a scenario's path, it makes this test the classroom that it is testing.
const AS_CLASSROOM: &str = "NEMESIS_TEST_CLASSROOM";

/// Leaves the alternate screen, and shows the cursor.
const RESTORED: &str = "\x1b[?1049l\x1b[?25h";

/// Only a classroom that hangs takes this long.
const PATIENCE: Duration = Duration::from_secs(120);

/// Opens a classroom with a talkative script, waits for its first screen, and then types `keys`
/// and sends `signal`. Returns its status, and what it wrote once the terminal was restored.
fn leave(keys: &str, signal: Option<Signal>) -> (ExitStatus, String) {
    let folder = tempfile::tempdir().unwrap();
    let lesson = r#"Paging(k: 2, players: [Lru], adversaries: [Oblivious(Script("s.rhai"))])"#;
    let script = r#"fn request(game) { if game.round > 1 { print("chatter") } 1 }"#;
    std::fs::write(folder.path().join("lesson.ron"), lesson).unwrap();
    std::fs::write(folder.path().join("s.rhai"), script).unwrap();

    let mut keyboard = File::from(openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap());
    grantpt(&keyboard).and_then(|()| unlockpt(&keyboard)).unwrap();
    let name = ptsname(&keyboard, Vec::new()).unwrap().into_string().unwrap();
    let not_ours = rustix::fs::OFlags::NOCTTY.bits() as i32;
    let terminal =
        File::options().read(true).write(true).custom_flags(not_ours).open(name).unwrap();
    tcsetwinsize(&terminal, Winsize { ws_row: 24, ws_col: 80, ws_xpixel: 0, ws_ypixel: 0 })
        .unwrap();
    let is_cooked = || tcgetattr(&terminal).unwrap().local_modes.contains(LocalModes::ICANON);
    let end = || terminal.try_clone().unwrap();
    let mut child = Command::new(std::env::current_exe().unwrap())
        .args(["--exact", TEST, "--nocapture"])
        .env(AS_CLASSROOM, folder.path().join("lesson.ron"))
        .env("TERM", "xterm")
        .stdin(end())
        .stdout(end())
        .stderr(end())
        .spawn()
        .unwrap();

    let ((sender, output), mut screen) = (mpsc::channel(), keyboard.try_clone().unwrap());
    std::thread::spawn(move || {
        let mut bytes = [0; 4096];
        while let Ok(count @ 1..) = screen.read(&mut bytes) {
            let _ = sender.send(String::from_utf8_lossy(&bytes[..count]).into_owned());
        }
    });
    let mut text = String::new();
    let mut read_to = |mark: &str| {
        while !text.contains(mark) {
            text += output.recv_timeout(PATIENCE).expect(&text).as_str();
        }
    };
    read_to("quit");
    assert!(!is_cooked());
    keyboard.write_all(keys.as_bytes()).unwrap();
    signal.inspect(|&signal| kill_process(Pid::from_child(&child), signal).unwrap());
    read_to(RESTORED);
    let status = child.wait().unwrap();
    assert!(is_cooked());
    end().write_all(b"the end").unwrap();
    read_to("the end");
    assert!(!text.contains("chatter"));
    (status, text.split_once(RESTORED).unwrap().1.to_owned())
}

#[test]
fn every_way_out_restores_the_terminal() {
    if let Some(path) = std::env::var_os(AS_CLASSROOM) {
        let faulty = |_: &Path, _: &[u8]| panic!("a fault in saving");
        let projector = projector(path.as_ref(), "", Seat::Audience, faulty);
        return println!("left by {:?}", nemesis_live::terminal::run(projector, false).unwrap());
    }
    assert!(leave("fq", None).1.contains("left by Quit"));
    assert!(leave("p\x03", None).1.contains("left by Interrupted"));
    let (status, text) = leave("\x1b[Cs\r", None);
    assert!(!status.success() && text.contains("a fault in saving"), "{text}");
    for signal in [Signal::TERM, Signal::HUP, Signal::INT] {
        assert_eq!(leave("", Some(signal)).0.signal(), Some(signal.as_raw()));
    }
}
