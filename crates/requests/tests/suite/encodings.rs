//! A trace gives the same counts in every form in which people have it.

use super::{assert_plays, assert_stops, by_flag};
use std::io::Write;

const PAGES: [u64; 20] = [7, 0, 1, 2, 0, 3, 0, 4, 2, 3, 0, 3, 2, 1, 2, 0, 1, 7, 0, 1];

/// Checks that Lru faults as it does on `PAGES`, at each size of cache. Returns the notes.
#[track_caller]
fn assert_textbook(name: &str, options: &str, bytes: impl AsRef<[u8]>) -> String {
    let sizes = [(2, 17), (3, 12), (4, 8), (6, 6)];
    let notes = sizes
        .map(|(k, faults)| assert_plays((name, bytes.as_ref()), options, k, (20, faults), &[]));
    notes[0].clone()
}

fn lines(line: impl Fn(u64) -> String) -> String {
    PAGES.map(line).concat()
}

fn binary() -> Vec<u8> {
    let record =
        |page: u64| [&[9; 4][..], &(page << 40).to_le_bytes(), &[1, 0, 0, 0], &[255; 8]].concat();
    PAGES.map(record).concat()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

fn zstd(bytes: &[u8]) -> Vec<u8> {
    ruzstd::encoding::compress_to_vec(bytes, ruzstd::encoding::CompressionLevel::Fastest)
}

#[test]
fn one_page_a_line_is_read_however_it_is_written() {
    let plain = lines(|page| format!("{page}\n"));
    for text in [
        plain.trim_end().to_owned(),
        format!("\u{feff}{plain}\x1a"),
        format!("My trace\npage\n{plain}"),
        lines(|page| format!("{page}\r\n\r\n")),
        lines(|page| format!("{page}\r")),
        lines(|page| format!("  {page}\u{a0}\t\n")),
        lines(|page| format!("{page},\n")),
        lines(|page| format!("\"{page}\";;\n")),
        lines(|page| format!("{page}.0\n")),
        lines(|page| format!("{page:#x}\n")),
        lines(|page| format!("/img/{page}.png\n")),
        lines(|page| format!("{:08x}\n", page + 3)),
        lines(|page| format!("\"the page, no. {page}\"\n")),
        lines(|page| format!("{}\n", u64::MAX - page)),
        lines(|page| format!("99999999999999999999{page}\n")),
    ] {
        assert_textbook("t.txt", "", text);
    }
    assert_textbook(
        "t.txt",
        "",
        format!("\u{feff}{plain}").encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>(),
    );
    assert_textbook("t.txt", "", PAGES.map(|page| [0xe0 + page as u8, b'\n']).concat());
}

#[test]
fn a_column_is_found_by_name_or_number_under_any_separator() {
    for separator in [",", ";", "\t", " ", "   ", ", ", "|"] {
        let body = lines(|page| format!("read{separator}{page}{separator}\"a{separator}\"\"b\"\n"));
        for heading in [
            "op,LBN,note\n",
            "Disk trace\n\n\"op\",\"lbn\",\"note\"\n",
            "Trace of lbn,,\nop,lbn,note\n",
        ] {
            for column in ["\"lbn\"", "2"] {
                assert_textbook(
                    "t.log",
                    &format!("column: {column}"),
                    heading.replace(',', separator) + body.as_str(),
                );
            }
        }
        assert_textbook("t.log", "column: 2", body);
    }
    assert_textbook(
        "t.csv",
        "column: \"é\"",
        [&b"x;\xe9\n"[..], lines(|page| format!("1,5;{page}\n")).as_bytes()].concat(),
    );
    assert_textbook(
        "t.csv",
        "column: city",
        format!("x,city\n{}", lines(|page| format!("1,\"New\nYork {page}\"\n"))),
    );
}

#[test]
fn page_size_turns_addresses_into_pages() {
    let address = |page| page * 4096 + page * 100;
    assert_textbook(
        "t.txt",
        "column: 2, page_size: 4096",
        lines(|page| format!("l {:#x} 1\n", address(page))),
    );
    assert_textbook(
        "t.txt",
        "page_size: 4096, hex: true",
        lines(|page| format!("{:X}\n", address(page))),
    );
    assert_textbook(
        "t.txt",
        "column: 2, page_size: 4096, hex: true, format: Text",
        lines(|page| format!(" L {:08x},8\n", address(page))),
    );
    assert_eq!(by_flag(("t.txt", "0\n3\n4\n7\n8"), "page_size: 4").pages.join(" "), "0 0 1 1 2");
}

#[test]
fn packed_traces_are_read_through_all_their_parts() {
    assert_textbook("t.oracleGeneral", "", binary());
    assert_textbook("t.dat", "format: OracleGeneral", binary());
    for pack in [gzip, zstd] {
        assert_textbook("t.bin.gz", "", [pack(&binary()[..100]), pack(&binary()[100..])].concat());
        assert_textbook("t.z", "", pack(lines(|page| format!("{page}\n")).as_bytes()));
        let whole = pack(&binary());
        assert_stops(("t.bin", &whole[..whole.len() - 9]), "", &["cannot read"]);
    }
}

#[test]
fn xz_bzip2_padding_and_long_windows_are_unpacked() {
    let plain = lines(|page| format!("{page}\n"));
    for packed in [
        &include_bytes!("packed/textbook.xz")[..],
        include_bytes!("packed/textbook.bz2"),
        include_bytes!("packed/textbook_long_window.zst"),
        &gzip(plain.as_bytes()),
    ] {
        for (padding, noted) in
            [(&[0; 511][..], "511 bytes of padding"), (b"\n", "1 byte of padding")]
        {
            assert!(assert_textbook("t", "", [packed, padding].concat()).contains(noted));
        }
        assert_textbook("t", "", packed);
        assert_textbook("t", "", gzip(packed));
        assert_eq!(by_flag(("t", packed.repeat(2)), "").pages.len(), 40);
        assert_stops(("t", &packed[..30]), "", &["cut short"]);
    }
    let skippable = b"\x50\x2a\x4d\x18\x04\0\0\0note";
    let with_frame = |length| [&zstd(plain.as_bytes())[..], &skippable[..length]].concat();
    assert_textbook("t", "", with_frame(12));
    assert_stops(("t", &with_frame(10)), "", &["cut short"]);
    let with_junk = [gzip(plain.as_bytes()), b"\0\0more than padding".into()].concat();
    assert_stops(("t", &with_junk), "", &["cannot read"]);
}

#[test]
fn a_declared_header_is_one_line() {
    let text = b"p\na\nb\n4\n0\n4\n5\n6\n7\n8\n9\n4\n0\np\n";
    assert_plays(("t.csv", text), "header: true", 10, (13, 10), &[]);
}

#[test]
fn the_report_counts_what_was_skipped() {
    let text = format!("# made up\nid\n*\n\n{}*\nid\n", lines(|page| format!("{page}\n")));
    assert_eq!(
        assert_textbook("t.txt", "", text),
        "t.txt: skipped 2 title or header lines, 1 blank line, 1 comment line, 2 `*` marker lines"
    );
    let note = "t.txt: read 1 word among the numbers as pages, first `stray` on line 5";
    assert_plays(("t.txt", "page\n1\n2\n1\nstray\n"), "", 3, (4, 3), &[note]);
}

#[test]
fn what_could_be_misread_is_refused() {
    let late = format!("{}4 5\n", "1\n".repeat(5000));
    for (name, options, bytes, expected) in [
        (
            "t.txt",
            "",
            &b"s 0x10 1\nl 0x20 1\n"[..],
            &["t.txt:1:1", "several fields", "column: 2, hex: true, page_size: 4096"][..],
        ),
        ("t.txt", "", b"1,2,3,4\n5,6", &["several fields", "format: List"]),
        ("t.csv", "column: 1", b"1,a\n#N/A,b\n", &["t.csv:2", "spreadsheet's error"]),
        ("t.txt", "", b"a\nb\nc\n1\n", &["header: false"]),
        ("t.csv", "", b"1 2\n3 4\n", &["several fields"]),
        ("t.txt", "", late.as_bytes(), &["t.txt:5001:1", "several fields"]),
        ("t.csv", "", b"time,lbn\n1,2\n", &["`time` and `lbn`"]),
        ("t.csv", "column: \"lbm\"", b"time,lbn\n1,2\n", &["did you mean `lbn`?"]),
        ("t.csv", "column: \"a\"", b"a,A\n1,2\n", &["two columns"]),
        ("t.csv", "column: 0", b"1,2\n", &["the column is 0"]),
        ("t.csv", "column: 2", b"1,2\n3,\n", &["t.csv:2", "nothing in column 2"]),
        ("t.csv", "column: \"b\"", b"a,b\n1,2\n1,000,2\n", &["t.csv:3", "3 fields"]),
        ("t.csv", "column: 1", b"fruit,colour\nplum,blue\nfig,green\n", &["header: true"]),
        ("t.csv", "column: 2", b"1,\"x\n2,y\n", &["never closed"]),
        ("t.txt", "", b"1\n2\n1.23E+11\n", &["t.txt:3", "spreadsheet"]),
        ("t.txt", "page_size: 64", b"10\n20\n1f\n", &["t.txt:3", "hex: true"]),
        (
            "t.txt",
            "column: 1, page_size: 64",
            b"f7a0 R\n13fc R\n1000 W\n1004 W\n",
            &["t.txt:1", "hex: true"],
        ),
        (
            "t.txt",
            "column: 2, hex: true",
            b"I  0400d7d4,8\n L 04f6b868,8\n",
            &["t.txt:2", "format: Text"],
        ),
        ("t.txt", "", b"\n# nothing\n", &["no requests"]),
        ("t.txt", "format: Csv", &binary(), &["not text"]),
        ("t.bin", "", &binary()[..100], &["4 bytes into a record"]),
        (
            "t.bin",
            "format: OracleGeneral",
            b"1\n2\n3\n4\n5\n6\n7\n8\n9\n1\n2\n3\n",
            &["it is text"],
        ),
        ("t.din.Z", "", b"\x1f\x9d\x90....", &["gzip -d"]),
        ("t.xlsx", "", b"PK\x03\x04....", &["save a spreadsheet as CSV"]),
        ("t.txt", "column: 1", &[b'7'; 100_000], &["over 65,536 bytes"]),
    ] {
        assert_stops((name, bytes), options, expected);
    }
}
