//! Headers, counts, lists and separators: how a table is laid out.

use super::{assert_plays, assert_stops};

#[test]
fn a_first_number_is_skipped_only_if_it_counts_the_rows() {
    assert_plays(("t.txt", "3\n5 R\n6 W\n5 R\n"), "column: 1", 2, (3, 2), &["skipped 1"]);
    let long = format!("3\n500\n{}", "R a\n".repeat(500));
    assert_plays(("t.txt", long), "column: 2", 2, (500, 1), &["skipped 2"]);
    let other = ("t.txt", "9\n5 R\n6 W\n5 R\n");
    assert_plays(other, "column: 1", 2, (4, 3), &["first number, 9", "header: true"]);
    assert_plays(other, "column: 1, header: true", 2, (3, 2), &[]);
    assert_plays(("t.txt", "3\n5\n6\n5\n"), "", 2, (4, 3), &["If it is a count"]);
}

#[test]
fn requests_on_one_line_are_a_list() {
    for text in
        ["7, 0, 1, 2, 0, 3", "[7, 0, 1, 2, 0, 3]\n", "Pages:\n6\n7 0 1 2 0 3", "x a b c a d"]
    {
        assert_plays(("t.txt", text), "", 3, (6, 5), &[]);
    }
    let long = "10, 200, 3000, ".repeat(20_000);
    assert_plays(("t.txt", &long), "", 3, (60_000, 3), &[]);
    assert_stops(("t.txt", &long), "column: 1", &["over 65,536 bytes"]);
    assert_plays(("t.txt", "7 0 1 2\n0 3\n"), "format: List", 3, (6, 5), &[]);
    assert_plays(("t.txt", "7, 0, 1"), "column: 1", 3, (1, 1), &[]);
    assert_stops(("t.txt", "3\n7 0 1 2 0 3\n"), "", &["t.txt:1", "header: true"]);
    assert_stops(("t.txt", "7 R"), "", &["several fields"]);
    assert_stops(("t.csv", "time,page"), "", &["several fields"]);
}

#[test]
fn a_header_of_numbers_above_an_index_is_no_request() {
    let series = ("t.csv", ",0\n0,5\n1,6\n2,5\n3,7\n4,5\n");
    for options in ["column: \"0\"", "column: \"0\", header: true", "column: 2"] {
        assert_plays(series, options, 2, (5, 3), &["skipped 1 title or header"]);
    }
    assert_plays(series, "column: 2, header: false", 2, (6, 4), &[]);
    assert_plays(("t.csv", ",2019\n0,5\n1,6\n2,5\n"), "column: 2", 2, (3, 2), &[]);
    assert_plays(("t.csv", "0,1\n1,5\n0,6\n1,5\n"), "column: \"1\"", 2, (3, 2), &[]);
    assert_plays(("t.csv", "n,key\n1,key\n2,b\n"), "column: key", 2, (2, 2), &[]);
    assert_stops(series, "column: \"6\"", &["no column"]);
}

#[test]
fn a_list_of_groups_is_refused() {
    for text in ["[[1,5],[2,6],[3,5]]", "[\n [1, 5],\n [2, 6]\n]", "[(1, 5), (2, 6), (3, 5)]"] {
        assert_stops(("t.json", text), "format: List", &["groups in it"]);
    }
    assert_stops(("t.json", "[[1,5],[2,6],[3,5]]"), "", &["groups in it"]);
    assert_plays(("t.txt", "[[a]]\n[[b]]\n[[a]]\n"), "", 2, (3, 2), &[]);
    assert_plays(("t.json", r#"["a","b(","a","b(","a"]"#), "", 2, (5, 2), &[]);
}

#[test]
fn a_scenario_keeps_its_addresses_and_notes_their_base_and_unit() {
    let padded = ("t.txt", "00401000\n00402000\n00401004\n");
    assert_plays(padded, "page_size: 4096", 1, (3, 3), &["could be hexadecimal", "hex: true"]);
    assert_eq!(assert_plays(padded, "page_size: 4096, hex: false", 1, (3, 3), &[]), "");
    assert_plays(("t.txt", "1200\n3400\n"), "page_size: 4096", 1, (2, 1), &["taken as decimal"]);
    let disk = ("t.csv", "size,lbn\n512,17\n512,25\n");
    assert_plays(disk, "column: lbn, page_size: 4096", 1, (2, 1), &["unit: 512"]);
    assert_stops(("t.txt", "0b1010\n0b1100\n"), "page_size: 4", &["`binary:`"]);
}

#[test]
fn a_header_may_be_a_comment() {
    for header in
        ["# time, object, size", "#time,object,size", "# about an object\n# time object size"]
    {
        let text = format!("{header}\n0,55,8\n1,56,3\n1,55,8\n");
        assert_plays(("t.csv", &text), "column: object", 2, (3, 2), &[]);
        assert_stops(("t.csv", &text), "", &["`time`, `object` and `size`"]);
    }
    assert_stops(("t.txt", "# one object a line\n1 2\n"), "column: object", &["no column"]);
}

#[test]
fn a_second_separator_is_noted_and_can_be_chosen() {
    let file = ("t.csv", "1,p,u;v\n2,q,u;v\n3,r,u;v\n4,p,u;v\n");
    for options in ["column: 2", "column: 2, format: Csv"] {
        assert_plays(file, options, 2, (4, 1), &["split at `;`", "separator: \",\""]);
    }
    assert_eq!(assert_plays(file, "column: 2, separator: \",\"", 2, (4, 4), &[]), "");
    assert_plays(("t.csv", "1,p,\"u;v\"\n2,q,\"u;v\"\n"), "column: 2", 2, (2, 2), &[]);
}

#[test]
fn totals_at_the_end_are_no_requests() {
    for (text, column) in [
        ("page,bytes\n5,10\n8,20\n5,10\nTotal,40\n", "page"),
        ("op,page\nr,5\nr,8\nr,5\nTotal:,18\n\nAverage,6\n", "2"),
        ("url,bytes\n/a,10\n/b,20\n/a,10\nTOTAL,40\n", "url"),
        ("5\n8\n5\nSum\n", "1"),
    ] {
        assert_plays(("t.csv", text), &format!("column: {column}"), 2, (3, 2), &["of totals"]);
    }
    assert_plays(("t.txt", "the\ngrand\ntotal\n"), "", 2, (3, 3), &[]);
    assert_plays(("t.txt", "total 1\nx 1\ntotal 2\n"), "column: 1", 2, (3, 2), &[]);
}

#[test]
fn pages_that_may_mean_something_else_get_a_note() {
    for (text, expected, note) in [
        ("ABCA\n", (1, 1), "`--requests`"),
        ("1-2-3-1\n", (1, 1), "`--requests`"),
        ("R1\nW2\n1w\n", (3, 3), "format: Requests"),
        ("0x1000\n0x1004\n", (2, 2), "page_size: 4096"),
        ("0041f7a0\n00410000\n", (2, 2), "hex: true"),
    ] {
        assert_plays(("t.txt", text), "", 2, expected, &[note]);
    }
    for text in ["P1\nP2\nP1\n", "1000\n1004\n1000\n", "a\nb\na\n"] {
        assert_eq!(assert_plays(("t.txt", text), "", 2, (3, 2), &[]), "");
    }
}

#[test]
fn an_array_may_have_a_line_for_each_item() {
    for text in ["[\n  1,\n  2,\n  1\n]\n", "[\n  \"/a\",\n  \"/b\",\n  \"/a\"\n]"] {
        assert_plays(("t.json", text), "", 2, (3, 2), &[]);
    }
}

#[test]
fn a_file_that_is_no_table_is_not_told_to_choose_a_column() {
    for (bytes, expected) in [
        (&b"1-5, 7, 1-3\n"[..], "could be a range"),
        (b"{\"key\":1,\"t\":1}\n{\"key\":1,\"t\":2}\n", "JSON"),
        (b"version https://git-lfs.github.com/spec/v1\nsize 5\n", "git lfs pull"),
        (b"\n<!DOCTYPE html>\n<html>\n", "web page"),
        (b"\x93NUMPY\x01\0v\0", "NumPy"),
    ] {
        assert_stops(("t.txt", bytes), "", &[expected]);
    }
}
