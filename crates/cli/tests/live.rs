//! `nemesis live` where there is no terminal. The screens are tested in the `nemesis-live` crate.

use std::process::Command;

/// The exit status and the message. Nothing may be drawn.
fn live(args: &[&str]) -> (Option<i32>, String) {
    let output =
        Command::new(env!("CARGO_BIN_EXE_nemesis")).arg("live").args(args).output().unwrap();
    assert_eq!(output.stdout, b"");
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn with_no_terminal_it_points_to_the_table_of_steps() {
    let (status, message) = live(&["det_lower_bound", "--as", "player"]);
    assert_eq!(status, Some(2));
    assert!(message.contains("nemesis play SCENARIO --steps"), "{message}");
    assert!(!message.contains('\x1b'));
}

#[test]
fn bad_input_is_reported_before_the_terminal_is_taken() {
    let cases: [(&[&str], &str); 2] = [
        (&["det_lower_bound", "--player", "LRUU"], "did you mean `Lru`?"),
        (&["det_lower_bound", "--as", "referee"], "adversary, player"),
    ];
    for (args, words) in cases {
        let (status, message) = live(args);
        assert_eq!(status, Some(2));
        assert!(message.contains(words), "{message}");
    }
}
