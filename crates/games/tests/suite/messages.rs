//! An author's slip either works as meant, or gets its place and its remedy.

use super::{assert_refused, assert_says, costs, play};
use nemesis_scenarios::{Changes, Scenario};

const SIDES: &str = "players: [Lru], adversaries: [Oblivious(Cyclic)]";

#[test]
fn loose_spellings_work_as_meant() {
    let expected = play(
        "k: [2, 3, 4], players: [Lru], adversaries: [Oblivious(Uniform)], rounds: 1000, seed: 7",
    );
    for fields in [
        "k: 2..4, players: Lru, adversaries: Oblivious(Uniform()), rounds: 1e3, seed: Some(7)",
        "K: 2..=4, players: [LRU,], adversaries: [oblivious(uniform)], rounds: \"10^3\", seed: 7, h: None,",
        "k: (2, 3.0, \"4\"), /* ) */ players: [\"lru\"], adversaries: [Oblivious(Uniform)], rounds: 1_000, seed: 0x7 // \"\n",
    ] {
        assert_eq!(costs(&play(fields)), costs(&expected), "{fields}");
    }
}

#[test]
fn a_slip_in_a_field_is_placed_and_has_a_remedy() {
    for (field, expected) in [
        ("k: 0", &["test.ron:1:11", "k is 0", "from 1 to"][..]),
        ("k: [2, \"x\"]", &["1:15", "expected a whole number for k"]),
        ("k: 2.5", &["not a whole number"]),
        ("k: [1,024]", &["does not group digits"]),
        ("k: 4, rounds: 10.000", &["could be 10 or 10000"]),
        ("k: NaN", &["not a finite number"]),
        ("k: []", &["`k` is empty"]),
        ("k: 8..2", &["not a rising range"]),
        ("k: 4_000_000_000", &["over the limit", "4,194,304"]),
        ("k: 4, k: 5", &["given twice"]),
        ("title: \"t\"", &["needs the field `k`", "add `k: 4`"]),
        ("k: 4, round: 9", &["unknown field `round`", "did you mean `rounds`?"]),
        ("k: 4, colour: 9", &["the fields of `Paging` are `title`"]),
        ("k: 4, pages: 3", &["1:21", "too few pages"]),
        ("k: 4, pages: \"k / 3\"", &["not a whole number (at k = 4)"]),
        ("k: 4, pages: \"k + n\"", &["1:26", "unknown name `n`"]),
        ("k: 4, pages: [5, 6]", &["takes one value", "`params`"]),
        ("k: 4, h: 5", &["h is 5", "from 1 to 4"]),
        ("k: 4, start: Ful", &["did you mean `Full`?"]),
        ("k: 4, graph: Cylce", &["did you mean `Cycle`?"]),
        ("k: 4, trials: 0", &["trials is 0"]),
        ("k: 4, trials: 1e7", &["over the limit"]),
        ("k: 4, params: {\"k\": 1}", &["has a meaning already"]),
        ("k: 1..200, params: {\"N\": 1..200}", &["over 10,000 matches"]),
        ("k: 4, expect: [Converge(to: 4)]", &["did you mean `Converges`?"]),
        ("k: 4, expect: [Converges]", &["add `to: \"k\"`"]),
        ("k: 4, expect: [Converges(to: \"H_k\")]", &["`H(k)`"]),
        ("k: 4, expect: [Converges(to: 4, within: 5)]", &["`0.05`"]),
        ("k: 4, expect: [Converges(to: 4, player: Fifo)]", &["`Fifo`, who does not play"]),
        ("k: 4, expect: [Converges(to: 4, adversary: Uniform)]", &["who does not play"]),
        ("k: 4, expect: [Converges(to: 4, k: 5)]", &["value of `k` that is not played"]),
        ("k: 4, expect: [Beats(versus: Lru)]", &["about no match"]),
    ] {
        assert_refused(&format!("{field}, {SIDES}"), &[], expected);
    }
}

#[test]
fn a_slip_in_the_syntax_says_what_to_write() {
    for (fields, expected) in [
        ("k: 4\n  rounds: 5", &["2:3", "a comma is missing before `rounds`"][..]),
        ("k: [2 4]", &["a comma is missing before `4`"]),
        ("title: “Slides”, k: 4", &["1:15", "curly quote"]),
        ("title: \"Slides”, k: 4", &["never closed"]),
        ("lesson: \"Two\nlines.\",\ntitle: \"x, k: 4", &["3:8", "never closed"]),
        ("lesson: \"Two\nlines.\",\ntitle: \"x,\nk: \"4\"", &["3:8", "never closed"]),
        ("title: 'x y', k: 4", &["double quotes"]),
        ("k = 4", &["write a colon"]),
        ("k: 4, pages: k + 1", &["put it in double quotes"]),
        ("k: 4, # note\n", &["`//`"]),
        ("k: [2, 4", &["`[` is never closed"]),
        ("k: 4,, seed: 1", &["a value is missing"]),
        ("k:\u{a0}4", &["invisible character"]),
        ("title: \"C:\\data\", k: 4", &["backslash"]),
        ("k: 4, rounds: 100,000", &["does not group digits"]),
        ("k: 4, expect: [AtMost(4, player: Lru)]", &["AtMost(ratio: 4, player: Lru)"]),
    ] {
        assert_refused(&format!("{fields}, {SIDES}"), &[], expected);
    }
}

#[test]
fn a_side_that_has_no_meaning_is_refused_with_the_reason() {
    for (player, adversary, expected) in [
        ("LRUU", "Oblivious(Cyclic)", &["unknown player `LRUU`", "did you mean `Lru`?"][..]),
        ("Belady", "Oblivious(Cyclic)", &["not an online player"]),
        ("Lru, lru", "Oblivious(Cyclic)", &["listed twice"]),
        ("Lru(3)", "Oblivious(Cyclic)", &["takes no arguments"]),
        ("Lpr", "Oblivious(Cyclic)", &["Markov"]),
        ("Moves([9])", "Oblivious(Cyclic)", &["no page `9`"]),
        ("Moves([1])", "Oblivious(Cyclic)", &["in round 6", "has no move left"]),
        (
            "Moves([x])",
            "Oblivious(Sequence(\"a b c d x\"))",
            &["in round 5", "evicts page x", "does not hold"],
        ),
        ("Lru", "Oblivious(Sequence(1, 2, 3))", &["go in a list"]),
        ("Lru", r#"Oblivious(Trace("C:\new\table.txt"))"#, &["write `/` in a path"]),
        ("Lru", "Uniform", &["has no class", "`Oblivious(Uniform)`"]),
        ("Lru", "Oblivous(Uniform)", &["did you mean `Oblivious`?"]),
        ("Lru", "Oblivious(Unifrom)", &["did you mean `Uniform`?"]),
        ("Lru", "AdaptiveOnline(Uniform)", &["cannot be adaptive-online"]),
        ("Lru", "Oblivious(Zipf)", &["add `alpha: 1.0`"]),
        ("Lru", "Oblivious(Zipf(alpha: -1))", &["alpha is -1"]),
        ("Lru", "Oblivious(WorkingSet(shift: 2))", &["shift is 2"]),
        ("Lru", "Oblivious(Diffuse(epsilon: 0.1))", &["too few pages", "1/5"]),
        ("Lru", "Oblivious(Sequence(\"1 2 (3\"))", &["1:68", "never closed"]),
        ("Lru", "Oblivious(Sequence(\"((1 2)^1e9)^1e9\"))", &["over 1,000,000,000,000 requests"]),
        ("Lru", "Oblivious(Trace(path: \"gone.txt\"))", &["no such file", "relative to"]),
    ] {
        assert_refused(
            &format!("k: 4, players: [{player}], adversaries: [{adversary}]"),
            &[],
            expected,
        );
    }
    assert_refused(
        "k: 4, h: 2, players: Lru, adversaries: AdaptiveOnline(MissingPage)",
        &[],
        &["needs h = k"],
    );
    assert_refused(
        "k: 4, pages: 4, players: Lru, adversaries: Oblivious(MissingPage)",
        &[],
        &["at least 5"],
    );
}

#[test]
fn all_problems_are_found_in_one_go() {
    let fields = r#"k: [0, 4], rouns: 5, players: [Lruu, Script("s.rhai")], start: Half,
        adversaries: [Uniform, Oblivious(Sequence("1 +")), Oblivious(Trace("gone.csv"))], expect: [Converges(too: 4)]"#;
    let expected = [
        "k is 0",
        "`rouns`",
        "`Lruu`",
        "no `evict`",
        "`Half`",
        "no class",
        "`+`",
        "gone.csv",
        "`too`",
    ];
    assert_refused(fields, &[("s.rhai", b"")], &expected);
}

#[test]
fn a_file_gives_the_same_game_however_it_was_saved() {
    let text = "Paging(\n  title: \"Bélády’s\",\n  k: 2, players: Lru,\n  adversaries: Oblivious(Sequence(\"é a\n b é\"))\n) // end";
    let utf16 = |order: fn(u16) -> [u8; 2], text: &str| {
        text.encode_utf16().flat_map(order).collect::<Vec<u8>>()
    };
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("saved.ron");
    for bytes in [
        text.into(),
        format!("\u{feff}{text}").into_bytes(),
        format!("#![enable(implicit_some)]\n\n{text}\n\n").into_bytes(),
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        utf16(u16::to_le_bytes, &format!("\u{feff}{text}")),
        utf16(u16::to_be_bytes, &format!("\u{feff}{text}")),
        utf16(u16::to_le_bytes, text),
        encoding_rs::WINDOWS_1252.encode(text).0.into_owned(),
    ] {
        std::fs::write(&path, bytes).unwrap();
        let results = Scenario::load(nemesis_games::GAMES, &path, &Changes::default())
            .unwrap()
            .play(&Default::default())
            .unwrap();
        assert_eq!(
            (results.title.as_str(), costs(&results.outcomes)),
            ("Bélády’s", vec![(4.0, 3.0)])
        );
    }
}

#[test]
fn a_name_that_is_no_file_suggests_a_bundled_scenario() {
    let error =
        Scenario::load(nemesis_games::GAMES, "det_lower_bond".as_ref(), &Changes::default())
            .err()
            .unwrap();
    assert_says(&error, &["did you mean `det_lower_bound`?"]);
}

#[test]
fn a_pattern_that_seldom_means_what_it_says_gets_a_note() {
    let notes = |pattern: &str| {
        let fields = format!("k: 2, players: Lru, adversaries: Oblivious(Sequence({pattern:?}))");
        super::play(&fields).remove(0).notes.join("; ")
    };
    assert_eq!(notes("(1..k k..1)^2"), "the range from `k` to `1` is empty, since ranges count up");
    assert_eq!(notes("1 k"), "`k` is a page's name in the pattern; `{k}` is the number");
    assert!(notes("70120").contains("one page; if `7 0 1 2 0` is meant"));
    for meant in ["1..{k-2} 5", "g h i j k", "1 {k}", "100 200"] {
        assert_eq!(notes(meant), "", "{meant}");
    }
}
