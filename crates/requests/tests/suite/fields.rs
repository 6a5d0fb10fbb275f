//! `repeat`, `length_unit`, `only` and JSON Lines, and the notes on tables that may be misread.

use super::{SCENARIO, assert_plays, assert_stops, by_flag, read};
use nemesis_engine::Coins;

const OPERATIONS: &str = "key,op,times\n7,GET,2\n8,SET,1\n9,GET,0\n8,GET,3\n7,DEL,1\n";

#[test]
fn repeat_requests_all_of_a_rows_pages_again() {
    let played = |text, fields| by_flag(("t.csv", text), fields).pages.join(" ");
    assert_eq!(played(OPERATIONS, "column: key, repeat: times"), "7 7 8 8 8 8 7");
    assert_eq!(played("a,2\nb,1\n", "column: 1, repeat: 2, header: false"), "a a b");
    assert_eq!(played("4,2,3\n", "column: 1, length: 2, repeat: 3"), "4 5 4 5 4 5");
    assert_plays(("t.csv", OPERATIONS), "column: 1, repeat: 3", 1, (7, 3), &["`repeat` is 0"]);
    assert_stops(("t.csv", OPERATIONS), "column: key, repeat: op", &["t.csv:2:3", "not a count"]);
    assert_stops(("t.csv", "1,99999999999\n"), "column: 1, repeat: 2", &["over 4,194,304"]);
}

#[test]
fn only_keeps_the_kinds_that_it_names() {
    let (file, kinds) = (("t.csv", OPERATIONS), "column: key, kind: op");
    assert_plays(file, &format!("{kinds}, only: [get, SET]"), 1, (4, 4), &["1 line whose kind"]);
    assert_plays(file, &format!("{kinds}, only: [GET, PUT]"), 1, (3, 3), &["`PUT` that `only`"]);
    assert_stops(file, &format!("{kinds}, only: PUT"), &["no requests", "5 lines whose kind"]);
    assert_stops(file, "column: key, only: GET", &["add `kind`"]);
}

#[test]
fn the_cache_lab_ignores_instructions_and_lengths_and_valgrind_does_not() {
    let file = ("t.trace", "I  00000400,2\n S 0000000e,4\n M 00000020,8\n L 00000009,1\n");
    assert_eq!(by_flag(file, "format: Cachelab, page_size: 8").pages, ["1", "4", "4", "1"]);
    assert_eq!(by_flag(file, "format: Cachelab, page_size: 8, only: I").pages, ["128"]);
    assert_plays(file, "format: Valgrind, page_size: 8", 2, (6, 5), &[]);
    let notes = assert_plays(file, "format: Cachelab, page_size: 8, skip: I", 2, (4, 2), &[]);
    assert!(!notes.contains("no line"), "{notes}");
}

#[test]
fn a_json_key_holds_a_page_or_an_array_of_them() {
    let lines = r#"{"at": {"ids": 9}, "ids": [4, "a, \"b]"], "op": "r", "n": 1}
        {"op":"w","n":2,"ids":"4"}
        {"ids": [], "op": "r"}

        {"op": "end"}"#;
    for format in ["", "format: JsonLines,"] {
        let read =
            by_flag(("t", lines), &format!("{format} column: ids, kind: op, skip: end, repeat: n"));
        assert_eq!(read.pages, ["4", r#"a, \"b]"#, "4", "4"]);
    }
    assert_stops(("t", lines), "column: ids", &["t:5", "no value for `ids`"]);
    assert_stops(("t", lines), "column: idz", &["t:1", "did you mean `ids`?"]);
    assert_stops(("t", lines), "column: at", &["t:1:8", "neither a number nor a string"]);
    assert_stops(("t", lines), "format: JsonLines", &["`at`, `ids`, `op` and `n`"]);
    assert_stops(("t", lines), "format: JsonLines, column: 2", &["as a key in quotes"]);
    assert_stops(("t", "{\"id\": 1}\n{\"id\": [2"), "column: id", &["t:2", "not a JSON object"]);
    assert_stops(("t", "{\"id\": [1, null, 2]}"), "column: id", &["no value for `id`"]);
}

#[test]
fn rows_that_are_too_wide_get_a_note_where_there_is_no_header() {
    let file = ("t.csv", "0,a,5\n1,b,c,5\n2,a,5\n3,b,d,5\n4,e,5\n");
    assert_plays(file, "column: 2", 4, (5, 3), &["2 lines with more fields than most", "line 2"]);
}

#[test]
fn a_first_row_that_numbers_the_columns_gets_a_note_unless_its_page_comes_again() {
    assert_plays(("t.csv", "0\n8\n9\n8\n"), "", 2, (4, 3), &["or a header"]);
    assert_plays(("t.csv", "0,1\n5,8\n6,8\n"), "column: 2", 2, (3, 2), &["or a header"]);
    assert_eq!(assert_plays(("t.csv", "0\n8\n0\n8\n"), "", 2, (4, 2), &[]), "");
}

#[test]
fn a_whole_number_in_any_notation_is_an_address_unless_it_was_rounded() {
    let text = "1.407374883747840000e+14\n8.192e3\n1e+05\n4096.0000\n";
    let pages = by_flag(("t.txt", text), "page_size: 4096").pages;
    assert_eq!(pages, [(140_737_488_374_784u64 / 4096).to_string().as_str(), "2", "24", "1"]);
    for rounded in ["1.40737e+14", "4096.5", "4.000", "1.844674407370955162e+19"] {
        assert_stops(("t.txt", format!("1\n{rounded}\n")), "page_size: 4096", &["t.txt:2"]);
    }
}

#[test]
fn no_form_is_suggested_that_does_not_fit() {
    for text in ["0 101 512\n1 102 512\n2 101 64\n", "0    4\n1    5\n2    4\ndtype: int64\n"] {
        let refusal = read(SCENARIO, ("t.txt", text), "").unwrap_err().to_string();
        assert!(refusal.contains("column: N") && !refusal.contains("Dinero"), "{refusal}");
    }
}

#[test]
fn a_damaged_file_is_read_or_gets_a_placed_error() {
    let mut coins = Coins::new(1, "test", 0);
    let pieces =
        ["", "0", "9e9", "-", ",", ":", "\n", " ", "é", "\"", "[", "]", "{", "}", "\\", "(", "."];
    let json =
        "{\"id\": [1, \"b\"], \"n\": 2, \"op\": \"r\"}\n{\"id\": 3, \"n\": 1, \"op\": \"w\"}\n";
    let cases = [
        (OPERATIONS, "column: key, repeat: times, kind: op, only: GET"),
        (OPERATIONS, "column: key, length: times, length_unit: 512, page_size: 4096"),
        (json, "column: id, repeat: n, kind: op, only: r"),
        (json, "column: [op, id], format: JsonLines"),
        ("a) R:1 W:2 W:1 R:3 (3 frames)\n", ""),
        ("Pages:\n- 1\n- 2\n- 1\n", "format: Requests"),
    ];
    for _ in 0..3000 {
        let (text, fields) = cases[coins.below(cases.len())];
        let mut text: Vec<String> = text.chars().map(String::from).collect();
        for _ in 0..=coins.below(3) {
            let at = coins.below(text.len());
            text[at] = pieces[coins.below(pieces.len())].into();
        }
        match read("--trace", ("t.txt", text.concat()), fields) {
            Ok(read) => assert!(!read.pages.is_empty()),
            Err(error) => assert!(error.to_string().contains("-->"), "{error}"),
        }
    }
}
