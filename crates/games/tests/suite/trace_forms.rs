//! Traces as they are published, and the general fields of which their forms are made.

use super::{assert_refused, attempt, costs, play_with};
use nemesis_scenarios::Changes;

fn fields(name: &str, options: &str, k: usize) -> String {
    format!("k: {k}, players: Lru, adversaries: Oblivious(Trace(path: {name:?}, {options}))")
}

/// Checks Lru's requests and faults, and that the notes have each of `noted`. Returns the notes.
#[track_caller]
pub(super) fn assert_plays(
    (name, bytes): (&str, impl AsRef<[u8]>),
    options: &str,
    k: usize,
    expected: (u64, u64),
    noted: &[&str],
) -> String {
    let outcome = play_with(&fields(name, options, k), &[(name, bytes.as_ref())]).remove(0);
    let (total, notes) = (outcome.total(), outcome.notes.join("\n"));
    assert_eq!((total.rounds, total.online_cost as u64), expected, "{options}\n{notes}");
    for part in noted {
        assert!(notes.contains(part), "expected {part:?} in:\n{notes}");
    }
    notes
}

#[track_caller]
pub(super) fn assert_stops((name, bytes): (&str, impl AsRef<[u8]>), options: &str, says: &[&str]) {
    assert_refused(&fields(name, options, 2), &[(name, bytes.as_ref())], says);
}

const ARC: &str = "500 4 0 0\n502 2 0 1\n501 1 0 2\n";
const MSR: &str = "1,web,0,Read,0,16384,9\n2,web,0,Write,8192,4096,9\n3,web,1,Read,0,4096,9\n";
const SPC: &str = "0,40,1024,w,0.1\n1,40,512,R,0.2\n0,41,512,r,0.3\n";
const LACKEY: &str =
    "==7== Lackey\n==7== \nI  04001000,3\n L 1ffe000d10,8\n M 1ffe000d18,8\n==7== \n";

fn logged(requests: &[&str]) -> String {
    let line = |request| format!("h - - [02/Mar/2021:10:00:00 +0100] {request}\n");
    requests.iter().map(line).collect()
}

#[test]
fn an_arc_line_is_a_run_of_blocks() {
    for name in ["p.lis", "p.txt"] {
        assert_plays((name, ARC), "", 4, (7, 4), &["read as ARC's form"]);
    }
    assert_plays(("p", ARC), "column: 1, length: 2", 4, (7, 4), &["`length` counts pages"]);
    assert_plays(("p", ARC), "page_size: 2", 4, (4, 2), &["Pages have 2 blocks"]);
    assert_plays(("p.lis", "9 3 5 7\n"), "", 4, (3, 3), &["ARC"]);
    let unsure = ("p.txt", "9 3 5 7\n8 2 6 1\n");
    assert_stops(unsure, "", &["several fields", "format: Arc", "`length`"]);
    assert_plays(unsure, "format: Arc", 4, (5, 4), &["ARC"]);
}

#[test]
fn an_msr_page_is_on_a_disk_of_a_host() {
    let header = "Timestamp,Hostname,DiskNumber,Type,Offset,Size,ResponseTime\n";
    for text in [MSR.into(), format!("{header}{MSR}{header}"), MSR.replace(',', ";")] {
        assert_plays(("m.csv", text), "", 8, (6, 5), &["MSR", "4,096 bytes, as no page size"]);
    }
    assert_plays(("m.csv", MSR), "column: [2, 3, 5], length: 6, page_size: 4096", 8, (6, 5), &[]);
    assert_plays(("m.csv", MSR), "page_size: 8192", 8, (4, 3), &["8,192 bytes"]);
    assert_plays(("m.csv", MSR), "skip: write", 8, (5, 5), &["1 line of kind `write`"]);
    assert_plays(("m.csv", MSR), "format: Msr, column: 3", 8, (3, 2), &[]);
    let unaligned = "1,a,0,Read,4095,2,1\n2,b,0,Read,0,1,1\n3,a,0,Read,9,0,1\n";
    assert_plays(("m.csv", unaligned), "", 8, (3, 3), &["1 request of length 0"]);
    assert_plays(("m.csv", unaligned), "skip_empty: false", 8, (4, 3), &[]);
    let swapped = header.replace("Offset,Size", "Size,Offset") + MSR;
    assert_stops(("m.csv", swapped), "", &["several fields", "`Offset`"]);
}

#[test]
fn an_spc_address_is_a_sector_of_a_unit() {
    assert_plays(("f.txt", SPC), "page_size: 512", 8, (4, 3), &["SPC"]);
    assert_plays(("f.spc", SPC), "", 8, (3, 2), &["4,096 bytes"]);
    assert_plays(("f.csv", SPC), "column: [1, 2], length: 3, unit: 512", 8, (4, 3), &[]);
}

#[test]
fn every_row_of_valgrind_counts_and_a_modify_counts_twice() {
    assert_plays(("c.trace", " L b0,4\n S b0,4\n L b0,8\n"), "page_size: 16", 2, (3, 1), &[]);
    assert_plays(("c.trace", " L 10,1\n L 1f,1\n L 20,1\n"), "page_size: 16", 2, (3, 2), &[]);
    assert_plays(("c.trace", " M 1e,10\n"), "page_size: 16", 1, (4, 4), &["format: Cachelab"]);
    assert_plays(("v.txt", LACKEY), "", 2, (4, 2), &["valgrind", "skip: [\"I\"]", "3 comment"]);
    assert_plays(("v.txt", LACKEY), "skip: [I]", 2, (3, 1), &["1 line of kind `I`"]);
    assert_plays(("v.txt", LACKEY), "format: Valgrind, twice: []", 2, (3, 2), &[]);
    let with_output = format!("{LACKEY}it says \"hello\n S 0,1\nworld\"\n");
    assert_plays(("v.txt", with_output), "", 2, (5, 3), &["2 lines with no request", "line 7"]);
    assert_stops(("v.txt", LACKEY), "skip: [X]", &["no kind `X`", "`I`, `L`"]);
}

#[test]
fn dinero_addresses_are_hexadecimal() {
    let din = "2 400a00 a fetch\n0 1000\n4 0\n1 1fff\n";
    assert_plays(("d.txt", din), "", 2, (3, 2), &["Dinero's form", "1 line of kind `4`"]);
    let digits = "0 1000\n1 1999\n0 2000\n";
    assert_plays(("d.din", digits), "", 2, (3, 2), &["Dinero"]);
    assert_stops(("d.txt", digits), "", &["format: Dinero", "2 is `1000`"]);
    assert_stops(("d.txt", "0 a\n1 b\n0 a\n"), "", &["several fields"]);
    assert_plays(("d.txt", "i 4a00 4\nr ff8 10\nw 1000 4\n"), "", 2, (4, 3), &["extended"]);
}

#[test]
fn the_page_of_a_web_log_is_its_url() {
    let log = logged(&[
        r#""GET /a HTTP/1.1" 200 10 "-" "Kit/2 (A; B, C)""#,
        r#""POST /b HTTP/1.1" 200 10 "-" "a \"Kit\" (A; B)""#,
        r#""GET /a" 304 -"#,
    ]);
    let notes = assert_plays(("access.log", &log), "", 2, (3, 2), &["web server's log"]);
    assert!(!notes.contains("cut short"), "{notes}");
    assert_plays(("access.log", &log), "skip: POST", 2, (2, 1), &[]);
    let odd = [r#""GET /a b HTTP/1.0" 200 1"#, r#""-" 408 -"#, r#""GET /a c" 200 1"#, r#""GET /a"#];
    assert_plays(("l", logged(&odd)), "", 2, (2, 2), &["2 lines with no request"]);
    let w3c = "#Version: 1.0\n#Fields: time cs-uri-stem agent\n1:00 /a K;2,0\n1:01 /a K;3,0\n";
    assert_plays(("u.log", w3c), "column: \"cs-uri-stem\"", 2, (2, 1), &[]);
}

#[test]
fn a_line_that_is_cut_inside_a_quote_swallows_no_other() {
    let line = |url, agent| format!("\"GET /{url} HTTP/1.1\" 200 1 \"-\" \"{agent}");
    let lines = [line("a", "K\""), line("b", "K cu"), line("c", "K\""), line("a", "K\"")];
    let log = logged(&lines.each_ref().map(String::as_str));
    for options in ["", "column: 6"] {
        assert_plays(("l", &log), options, 2, (4, 4), &["cut short inside a quote, first line 2"]);
    }
    let csv = "1,\"a\"\n2,\"b\n3,\"c\"\n4,\"d\n5,e\n";
    assert_plays(("t.csv", csv), "column: 1", 2, (5, 5), &["2 lines cut short"]);
}

#[test]
fn a_column_keeps_its_meaning_on_a_known_form_and_the_note_names_the_form() {
    assert_plays(("p.lis", ARC), "column: 1", 4, (3, 3), &["ARC's form", "no `column`"]);
    assert_plays(("m.csv", MSR), "column: 5, page_size: 4096", 8, (3, 2), &["format: Msr"]);
    assert_plays(("c", " L b0,4\n S b0,4\n"), "column: 1", 2, (2, 2), &["format: Valgrind"]);
    assert_stops(("c", " L b0,4\n S b0,4\n"), "column: 2", &["format: Valgrind"]);
    assert_stops(("m.csv", MSR), "format: Csv", &["format: Msr"]);
}

#[test]
fn advice_on_the_command_line_can_be_followed_as_it_stands() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("t.txt");
    std::fs::write(&path, "2a 0041f7a0 R\n28 0041f7b0 W\n2a 13f5e2c0 R\n").unwrap();
    let play = |fields: &str| {
        let (trace, fields) = (Some(path.display().to_string()), Some(fields.into()));
        attempt("k: 2, players: Lru", &[], &Changes { trace, fields, ..Changes::default() })
    };
    let refusal = play("page_size: 256").err().unwrap();
    let advice = refusal.to_string().split_whitespace().collect::<Vec<_>>().join(" ");
    let fields = advice.split("--fields '").nth(1).unwrap().split('\'').next().unwrap();
    assert_eq!(costs(&play(fields).unwrap().outcomes), [(2.0, 2.0)]);
}

#[test]
fn a_spoilt_line_of_a_published_table_is_refused() {
    assert_stops(("p.lis", format!("{ARC}50x 1 0 3\n")), "", &["p.lis:4", "not in ARC's form"]);
    assert_stops(("p.lis", format!("500 x 0 0\n{ARC}")), "", &["p.lis:1"]);
    assert_stops(("m.csv", format!("{MSR}4,web,0,Read,0,40")), "", &["m.csv:4"]);
    assert_stops(("m.csv", MSR), "format: WebLog", &["m.csv:1", "not in a web server's log"]);
    assert_stops(("p.lis", "1 99999999999 0 0\n"), "", &["covers over"]);
}

#[test]
fn general_fields_take_names_and_keep_pages_apart() {
    let table = "op,disk,lba,bytes\nr,a,7,1024\nx,a,0,512\nw,a,8,512\nr,b,8,512\n";
    let options = "column: [disk, lba], length: bytes, unit: 512, page_size: 4096, kind: op";
    assert_plays(("t.csv", table), &format!("{options}, skip: x, twice: w"), 4, (5, 3), &[]);
    assert_plays(("t.csv", table), &format!("{options}, skip: y"), 4, (5, 3), &["kind `y`"]);
    assert_plays(("t.csv", "a:b,c,1\na,b:c,2\na,b:c,3\n"), "column: [1, 2]", 4, (3, 2), &[]);
    assert_plays(("t.txt", "a:1\nb:1\n"), "column: 2, separator: \":\"", 4, (2, 1), &[]);
    assert_stops(("t.csv", table), "column: lba, skip: x", &["add `kind`"]);
    assert_stops(("t.csv", table), "column: lba, length: op", &["t.csv:2", "not a length"]);
    assert_stops(("t.csv", table), "column: lba, length: byte", &["did you mean `bytes`"]);
}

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
        assert_plays(("t.txt", text), "", 3, (6, 5), &["read as a list"]);
    }
    let long = "10, 200, 3000, ".repeat(20_000);
    assert_plays(("t.txt", &long), "", 3, (60_000, 3), &[]);
    assert_stops(("t.txt", &long), "column: 1", &["over 65,536 bytes"]);
    assert_plays(("t.txt", "7 0 1 2\n0 3\n"), "format: List", 3, (6, 5), &[]);
    assert_plays(("t.txt", "7, 0, 1"), "column: 1", 3, (1, 1), &["all on one line"]);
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
        assert_plays(("t.json", text), "", 2, (3, 2), &["as a list"]);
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

#[test]
fn a_list_that_is_asked_for_more_after_its_end_has_none() {
    // OneBitLru has the pages named first, by reading until a batch comes back empty.
    let fields =
        r#"k: 3, players: OneBitLru, adversaries: Oblivious(Trace(path: "t.txt", format: List))"#;
    let outcomes = crate::play_with(fields, &[("t.txt", b"7 0 1 7 0\n")]);
    assert_eq!((outcomes[0].total().rounds, outcomes[0].total().online_cost), (5, 3.0));
}

#[test]
fn a_second_host_and_a_row_that_is_too_short_get_a_note() {
    let two_hosts = MSR.replacen("web", "WEB", 1);
    assert_plays(("m.csv", two_hosts), "", 8, (6, 6), &["`WEB` and `web` for two hosts"]);
    assert!(!assert_plays(("m.csv", MSR), "", 8, (6, 5), &[]).contains("two hosts"));
    let table = ("t.csv", "page,time\na,1\nb,2\nEOF\n");
    assert_plays(
        table,
        "column: \"page\"",
        2,
        (3, 3),
        &["fewer fields than the header, first line 4"],
    );
}
