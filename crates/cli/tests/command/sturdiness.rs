//! Signals, pipes and full disks, which only Unix lets a test arrange.

use super::{Desk, assert_has};
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

#[test]
fn ctrl_c_prints_the_finished_matches_as_partial() {
    let desk = Desk::new();
    // On one thread the matches go in order, so the first is over when the second speaks.
    desk.write("s.rhai", "fn request(game) { if game.k == 3 && game.round == 1 { print(1); } if game.k == 3 || game.round < 9 { 1 } }");
    desk.write("s.ron", r#"Paging(k: [2, 3], players: Lru, adversaries: Oblivious(Script("s.rhai")), rounds: 1e12)"#);
    let mut command = desk.command(&["play", "s.ron", "--threads", "1", "--format", "json"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();

    let output = child.wait_with_output().unwrap();
    let found: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((output.status.code(), &found["partial"]), (Some(130), &true.into()));
    assert_eq!(
        (found["results"].as_array().unwrap().len(), &found["results"][0]["rounds"]),
        (1, &8.into())
    );
}

#[test]
fn ctrl_c_does_not_wait_for_a_match_that_never_looks_up() {
    let desk = Desk::new();
    let mut command = desk.command(&["play", "--trace", "-", "--k", "2", "--format", "json"]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    // Only a match reads this far. It then waits for more, for as long as it lives.
    let mut trace = child.stdin.take().unwrap();
    trace.write_all(format!("{:0200}\n", 1).repeat(5000).as_bytes()).unwrap();
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();

    let output = child.wait_with_output().unwrap();
    let found: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((output.status.code(), &found["partial"]), (Some(130), &true.into()));
}

#[test]
fn a_closed_pipe_is_a_quiet_exit() {
    for arguments in [&["list"][..], &["play", "by_hand", "--steps"], &["completions", "zsh"]] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = Desk::new().command(arguments).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
    }
}

#[test]
fn a_write_that_fails_gets_a_message_and_leaves_the_older_file_whole() {
    let desk = Desk::new();
    desk.write("plot.svg", "older");
    // A limit on the size of files stands in for a full disk.
    let line = format!(
        "trap '' XFSZ; ulimit -f 1; '{}' play by_hand --svg plot.svg",
        env!("CARGO_BIN_EXE_nemesis")
    );
    let output =
        Command::new("sh").args(["-c", &line]).current_dir(desk.0.path()).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert_has(&String::from_utf8_lossy(&output.stderr), &["cannot write `plot.svg`"]);
    assert_eq!(desk.read("plot.svg"), "older");
    assert_eq!(std::fs::read_dir(desk.0.path()).unwrap().count(), 1);
}
