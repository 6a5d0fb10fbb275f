//! The `--fields` that an error or a note advises can be pasted as they stand.

use super::{by_flag, on_one_line, read};

/// Reads a file as `--trace` does, and then again with the first `--fields` that it was told to give,
/// in which `blank` is filled in.
#[track_caller]
fn follow(file: (&str, &[u8]), fields: &str, (blank, filling): (&str, &str)) -> String {
    let said =
        read("--trace", file, fields).map_or_else(|error| on_one_line(&error), |it| it.notes);
    let advice = said.split("--fields '").nth(1).unwrap_or_else(|| panic!("no advice in: {said}"));
    let advice = advice.split('\'').next().unwrap().replace(blank, filling);
    by_flag(file, &advice).pages.join(" ")
}

#[test]
fn following_the_advice_gives_the_requests_that_were_meant() {
    let big_endian =
        [7u64 << 32 | 4096, 7 << 32, 7 << 32 | 4096].map(u64::to_be_bytes).concat().repeat(9);
    let sectors = "column: 1, length: 2, unit: 512, page_size: 4096";
    #[rustfmt::skip]
    let cases: [(&str, &[u8], &str, &str); 13] = [
        ("t.txt", b"2a 0041f7a0 R\n28 0041f7b0 W\n", "page_size: 256", "16887 16887"),
        ("t.txt", b"00001000\n00002000\n", "page_size: 4096", "1 2"),
        ("t.txt", b"10\n20\n1f\n", "page_size: 16", "1 2 1"),
        ("t.txt", b"0x1000\n0x1004\n", "", "1 1"),
        ("t.csv", b"size,lbn\n512,17\n512,25\n", "column: lbn, length: size, page_size: 4096", "2 3"),
        ("t.csv", b"8,16\n16,8\n", sectors, "1 2 2"),
        ("t.csv", b"0\n8\n9\n8\n", "", "8 9 8"),
        ("t.txt", b"3\n7 0 1 2\n", "", "7 0 1 2"),
        ("t.txt", b"0 1000\n1 1999\n0 2000\n", "", "1 1 2"),
        ("t.txt", b"I  00001000,3\n L 00002000,8\n", "", "2"),
        ("t.csv", b"1,p,u;v\n2,q,u;v\n3,p,u;v\n", "column: 2", "p q p"),
        ("t.bin", &[0, 0, 0, 7, 0, 0, 0, 5, 0, 0, 0, 7], "", "7 5 7"),
        ("t.bin", &big_endian, "", "30064775168 30064771072 30064775168"),
    ];
    for (name, bytes, fields, meant) in cases {
        let played = follow((name, bytes), fields, ("…", ""));
        assert!(
            played == meant || played.len() > 99 && played.starts_with(meant),
            "{meant}: {played}"
        );
    }
}

#[test]
fn advice_with_a_blank_works_once_that_is_filled_in() {
    assert_eq!(follow(("t.csv", b"time,id\n1,7\n2,8\n"), "", ("…", "id")), "7 8");
    assert_eq!(follow(("t.txt", b"0 7 64\n1 8 64\n"), "", ("N", "2")), "7 8");
    assert_eq!(follow(("t", b"{\"t\": 1, \"id\": [7, 8]}\n"), "", ("…", "id")), "7 8");
    let bits = ("t.txt", "0b1010\n0b1100\n");
    assert!(on_one_line(&read("--trace", bits, "page_size: 4").unwrap_err()).contains("`binary:`"));
    let headed = ("t.txt", format!("binary:\n{}", bits.1));
    assert_eq!(by_flag(headed, "page_size: 4, format: Requests").pages, ["2", "3"]);
}
