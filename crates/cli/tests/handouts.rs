//! `play --proof`, `--svg` and `--html`, as a user runs them.

use std::fs;
use std::path::Path;
use std::process::Command;

/// The exit status, standard output and standard error of `nemesis play` in `folder`.
fn play(folder: &Path, arguments: &str) -> (i32, String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_nemesis"));
    command.current_dir(folder).env("NO_COLOR", "1").arg("play").args(arguments.split(' '));
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn play_anywhere(arguments: &str) -> (i32, String, String) {
    play(tempfile::tempdir().unwrap().path(), arguments)
}

#[test]
fn proof_shows_the_ledgers_that_fit_and_a_name_forces_one() {
    let shown = |flag: &str| {
        let (_, out, _) = play_anywhere(&format!("{flag} det_lower_bound --k 4 --rounds 500"));
        let names = out.split("(--proof=").skip(1).map(|rest| rest.split(')').next().unwrap());
        names.collect::<Vec<_>>().join(" ")
    };
    assert_eq!(shown("--proof"), "lower-bound phases exchange");
    assert_eq!(shown("--proof=K_Caches"), "k-caches");
}

#[test]
fn a_broken_line_does_not_change_the_exit_status() {
    let (status, out, _) = play_anywhere("lifo_killer --proof=phases");
    assert!(status == 0 && out.contains("Broken: Phase 2"), "{out}");
}

#[test]
fn ledgers_leave_json_and_csv_as_they_are() {
    for format in ["json", "csv"] {
        let plain = play_anywhere(&format!("by_hand --format {format}"));
        let (_, out, messages) = play_anywhere(&format!("by_hand --format {format} --proof"));
        assert_eq!(out, plain.1);
        assert!(messages.contains("Belady's rule is optimal"));
    }
}

#[test]
fn in_markdown_the_ledgers_are_one_literal_block() {
    let (_, out, _) = play_anywhere("by_hand --format markdown --proof");
    let (_, block) = out.split_once("## Proofs\n\n").unwrap();
    assert!(block.contains("Belady") && block.lines().all(|line| line.starts_with("    ")));
}

#[test]
fn a_bad_name_or_path_is_refused_before_the_run() {
    let cases = [
        ("--proof=phase", "did you mean `phases`?"),
        ("--proof=penalty", "is about routing, and this scenario is paging"),
        ("--svg missing/plot.svg", "its folder is missing"),
        ("--html .", "it is not a plain file"),
        ("--svg plot.PNG", "name it `plot.svg`"),
        ("--proof phases", "--proof=phases"),
        ("--pages 7", "--set pages=7"),
        ("--set pages=1,000", "a number has no comma"),
        ("--svg both --html ./both", "give each its own file"),
    ];
    for (flags, message) in cases {
        let (status, out, messages) = play_anywhere(&format!("by_hand {flags}"));
        assert_eq!((status, out.as_str()), (2, ""), "{flags}");
        assert!(messages.contains(message), "{messages}");
    }
}

#[test]
fn a_run_that_fails_leaves_an_older_file_whole() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("page.html"), "older").unwrap();
    assert_eq!(play(folder.path(), "by_hand --player Moves([2]) --html page.html").0, 2);
    assert_eq!(fs::read_to_string(folder.path().join("page.html")).unwrap(), "older");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn the_hand_outs_are_the_same_bytes_on_any_number_of_threads() {
    let made = |threads: u32| {
        let folder = tempfile::tempdir().unwrap();
        let flags = format!("--rounds 2000 --proof --svg a.svg --html a.html --threads {threads}");
        let (_, out, _) = play(folder.path(), &format!("three_adversaries {flags}"));
        (out, ["a.svg", "a.html"].map(|file| fs::read_to_string(folder.path().join(file)).unwrap()))
    };
    let (one, three) = (made(1), made(3));
    assert!(one.1[0].contains("<svg") && one.1[1].starts_with("<!DOCTYPE html>"));
    assert!(one == three);
}

#[test]
fn a_hand_out_replaces_only_a_file_of_its_own_kind() {
    let folder = tempfile::tempdir().unwrap();
    let scenario = "Paging(k: 2, players: Lru, adversaries: Oblivious(Cyclic), rounds: 50)";
    fs::write(folder.path().join("mine.ron"), scenario).unwrap();
    for flag in ["svg", "html"] {
        let (status, _, messages) = play(folder.path(), &format!("mine.ron --{flag} mine.ron"));
        assert!(status == 2 && messages.contains("would replace"), "{messages}");
        for _ in 0..2 {
            assert_eq!(play(folder.path(), &format!("mine.ron --{flag} my-{flag}")).0, 0);
        }
    }
    assert_eq!(fs::read_to_string(folder.path().join("mine.ron")).unwrap(), scenario);
}
