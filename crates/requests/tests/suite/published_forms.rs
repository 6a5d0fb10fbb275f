//! Traces as they are published, and the general fields of which their forms are made.

use super::{assert_plays, assert_stops};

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
