//! Requests as books and exam papers print them.

use super::assert_says;
use nemesis_requests::pattern::{Context, Expansion, Pattern, read_printed};
use nemesis_syntax::formula::Env;
use nemesis_syntax::{Result, Source};

/// The pages that `--requests` makes of `text` at k = 3, and its notes.
fn typed(text: &str, page_size: Option<u64>) -> Result<(String, String)> {
    let flag = Source::flag("--requests", text);
    let reading = read_printed(&flag, Context { page_size, splits: true, ..Context::default() })?;
    let pattern = Pattern::of_reading(&reading, &flag, page_size)?;
    let expansion = Expansion::new(&pattern, &Env::default().with("k", 3.0), None, 0)?;
    let pages: Vec<String> = expansion.requests().map(|page| expansion.names.name(page)).collect();
    Ok((pages.join(" "), reading.notes.join("\n")))
}

fn read(text: &str, page_size: Option<u64>) -> (String, String) {
    typed(text, page_size).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

#[test]
fn separators_brackets_and_digits_of_any_script_are_read() {
    #[rustfmt::skip]
    let texts = [
        "1 2 3 1", "1, 2, 3, 1.", "1,2,3,1", "1、2、3、1", "1，2，3，1。", "１、２、３、１", "1; 2; 3; 1",
        "1 → 2 → 3 → 1", "1->2->3->1", "1 => 2 => 3 => 1", "1>2>3>1", "1-2-3-1", "1 - 2 - 3 - 1",
        "1–2–3–1", "1.2.3.1", "1. 2. 3. 1.", "1:2:3:1", "1/2/3/1", "| 1 | 2 | 3 | 1 |", "1 · 2 · 3 · 1",
        "[1, 2, 3, 1]", "{1, 2, 3, 1}", "{1 2 3 1}", "(1,2,3,1)", "<1, 2, 3, 1>", "⟨1, 2, 3, 1⟩",
        "“1, 2, 3, 1”", "« 1 2 3 1 »", "['1', '2', '3', '1']", "[1] [2] [3] [1]", "(1 2 3) (1 2)^0 1",
        "١، ٢، ٣، ١", "۱، ۲، ۳، ۱", "१, २, ३, १।", "1\t2\n3\u{a0}1\u{200b}", r"1 & 2 & 3 & 1 \\",
        r"$1,\, 2,\, 3,\, 1$", "01 02 03 01", "1..3, 1.", "1、2、3^1、1",
    ];
    for text in texts {
        assert_eq!(read(text, None), ("1 2 3 1".into(), String::new()), "{text}");
    }
}

#[test]
fn words_that_are_no_pages_are_left_out_with_a_note() {
    #[rustfmt::skip]
    let texts = [
        "1231", "1, 2, 3, and 1", "1 2 3 and 1", "1, 2, 3 und 1", "1, 2, 3 et 1.", "1, 2, 3 y 1",
        "1, 2, 3 e 1", "1, 2, 3 и 1", "1, 2, 3 kaj 1", "1、2、3和1", "1、2、3と1", "١، ٢، ٣ و١",
        "1, then 2, then 3, and then 1", "1..3, and 1", "σ = 1, 2, 3, 1", r"$\sigma = 1, 2, 3, 1$",
        "Reference string: 1 2 3 1", "页面走向为：1、2、3、1", "page 1, page 2, page 3, page 1",
        "1(R) 2(W) 3(R) 1(W)", "1 (r), 2 (w), 3 (r), 1 (w)", "R1 W2 R3 W1", "1r 2w 3r 1w", "1 2w 3 1w",
        "1 2(W) 3 1", "R(1) W(2) R(3) W(1)", "r 1, w 2, r 3, w 1", "(1, R) (2, W) (3, R) (1, W)",
        "1/R 2/W 3/R 1/W", "R:1 W:2 R:3 W:1", "1-R, 2-W, 3-R, 1-W", "read 1; write 2; read 3; write 1",
        "L1 S2 L3 S1", "1L 2E 3L 1E", "1(读) 2(写) 3(读) 1(写)", "1 2* 3 1*", "R1W2R3W1",
        "1(R), 2(W), 3(R) y 1(W)", "read 1, write 2, read 3 and read 1", "R1, W2, R3, and W1", "0b1 0b10 0b11 0b1",
        "1) 1 2) 2 3) 3 4) 1", "0: 1, 1: 2, 2: 3, 3: 1", "1. 1, 2. 2, 3. 3, 4. 1",
        "- 1\n- 2\n- 3\n- 1", "Pages:\n * 1\n * 2\n * 3\n * 1", "4. 1 2 3 1", "a) 1, 2, 3, 1", "(b) 1 2 3 1",
        "reference string 1 2 3 1", "2. The string 1, 2, 3 and 1", "1 2 3 1 (3 frames)", "σ = 1 2 3 1 (k = 3).",
    ];
    for text in texts {
        let (pages, note) = read(text, None);
        assert_eq!(pages, "1 2 3 1", "{text}");
        assert!(!note.is_empty(), "{text}");
    }
}

#[test]
fn names_dots_and_patterns_are_read() {
    for (text, expected) in [
        ("ABCA", "A B C A"),
        ("АБВА", "А Б В А"),
        ("70120", "7 0 1 2 0"),
        ("12A1", "1 2 A 1"),
        ("p₁p₂p₁", "p₁ p₂ p₁"),
        ("$p_1, p_{2}, p_{10}, p_{1}$", "p_1 p_2 p_10 p_1"),
        ("1. 1. 2. 2. 3. 3.", "1 1 2 2 3 3"),
        ("P1P2P10", "P1 P2 P10"),
        ("(ab)^2 cd", "a b a b c d"),
        ("a, b, c y a", "a b c a"),
        ("a, b, e a", "a b e a"),
        ("a b c d e a", "a b c d e a"),
        ("A-B-C-A", "A B C A"),
        ("A(R) R(W) A(W)", "A R A"),
        ("rA wB wA", "A B A"),
        ("R W R W", "R W R W"),
        ("A1 B1 A1", "A1 B1 A1"),
        ("x 1 x 2", "x 1 x 2"),
        ("the cat and the dog", "the cat and the dog"),
        ("1, 2, ..., 5, 5, 4, …, 1", "1 2 3 4 5 5 4 3 2 1"),
        ("1,...,3,1,...,3", "1 2 3 1 2 3"),
        (r"0, 2, \ldots, 8", "0 2 4 6 8"),
        ("1、2、……、7", "1 2 3 4 5 6 7"),
        ("1, 2, . . . , k, 1", "1 2 3 1"),
        ("a, b, ..., e", "a b c d e"),
        ("p1, ..., p4", "p1 p2 p3 p4"),
        ("(3, ..., 1)^2", "3 2 1 3 2 1"),
        ("(1..{k-1})^2 (x y)^2", "1 2 1 2 x y x y"),
        ("100,200,100", "100 200 100"),
        ("1A, 10, 1a", "26 16 26"),
    ] {
        assert_eq!(read(text, None).0, expected, "{text}");
    }
}

#[test]
fn a_text_with_two_readings_is_refused() {
    for (text, expected) in [
        ("1-5, 7, 1-3", "could be a range"),
        ("1 2 3 -1", "minus"),
        ("1, 2, 3, ...", "where they end"),
        ("1, 2, 4, ..., 64", "not clear"),
        ("1, 3, ..., 10", "not clear"),
        ("1 2 3 ... 1 2 3", "not clear"),
        ("9999999, ..., 1", "over 100,000"),
        ("1,234, 5,678", "groups no digits"),
        ("1 024; 2 048", "groups no digits"),
        ("1 2 3 1 with 3 frames", "`with`"),
        ("A B C A etc.", "`etc`"),
        ("1 2 3 k=3", "unexpected `=`"),
        ("1 (a) 2 3", "alone in brackets"),
        ("frames 3 7 0 1", "`--k`"),
        ("1(X) 2(Y)", "stuck"),
        ("(1 2 3) x 2", "`(…)^3`"),
        ("(1 2 3)×2", "`(1 2)^3`"),
        ("(A, 1), (B, 1)", "each pair"),
        ("1, 5, ..., 9", "not clear"),
        ("1_2_3", "blank"),
        ("1.5 2.5", "unexpected `.`"),
        ("a a' b", "quote"),
        ("1..k-1", "{k-1}"),
        ("5..1", "counts up"),
        ("", "no requests"),
    ] {
        assert_says(&typed(text, None).err().unwrap_or_else(|| panic!("{text}")), &[expected]);
    }
    assert_says(&typed("0110 1011", Some(4)).unwrap_err(), &["binary"]);
    assert_says(&typed("10 x 20", Some(4)).unwrap_err(), &["`x` is no address"]);
}

#[test]
fn what_is_played_as_typed_but_looks_odd_gets_a_note() {
    for (text, expected) in [
        ("a b A", "`a` and `A` are different pages"),
        ("0100 0432 0101", "`--page-size`"),
        ("ABCA BDAB", "each word is one page"),
        ("(123)^2", "`123` is one page"),
        ("1 2 y 1", "`y` is a page too"),
    ] {
        assert!(read(text, None).1.contains(expected), "{text}");
    }
}

#[test]
fn a_base_that_is_shown_is_obeyed_and_stated() {
    for (text, size, expected, base) in [
        ("Addresses (hex): 1000, 2000, 1004", 4096, "1 2 1", "hexadecimal"),
        ("$1000 $2000 $1004", 4096, "1 2 1", "hexadecimal"),
        ("0 0x1000 0x0000_2000", 4096, "0 1 2", "hexadecimal"),
        ("hex: 0b10, 0fff, 1000, ..., 1002", 4096, "0 0 1 1 1", "hexadecimal"),
        ("octal: 100 200 170", 64, "1 2 1", "octal"),
        ("0o100 0o200", 64, "1 2", "octal"),
        ("binary: 0000_1010 0001_0100", 8, "1 2", "binary"),
        ("binary: 1010B 1100B", 4, "2 3", "binary"),
        ("In base 4: 10 23", 4, "1 2", "base 4"),
        ("decimal: 101 110 011", 64, "1 1 0", "decimal"),
        ("$1000, 5000$", 4096, "0 1", "decimal"),
        ("$1000$, $5000$", 4096, "0 1", "decimal"),
        ("1_000 5_000", 4096, "0 1", "decimal"),
    ] {
        let (pages, note) = read(text, Some(size));
        assert_eq!(pages, expected, "{text}");
        assert!(note.contains(&format!("taken as {base}")) && !note.contains("misread"), "{note}");
    }
}

#[test]
fn addresses_of_no_one_base_are_refused() {
    for (text, expected) in [
        ("0x1000 2000 3000 1004", "not marked as hexadecimal"),
        ("$1000 2000", "not marked as hexadecimal"),
        ("0b1010 0x20", "not marked as binary"),
        ("0x0040 1000, 0x0040 2000", "groups no digits"),
        ("0b0000 1010, 0b0001 0100", "groups no digits"),
        ("binary: 0000 1010, 0001 0100", "groups no digits"),
        ("0000_1010 0001_0100", "could be binary"),
        ("101 110 011 001", "could be binary"),
        ("1010B 1100B 1011B", "mean binary"),
        ("00401000 00402000", "could be hexadecimal"),
        ("1200_{16} 3400_{16}", "another base"),
        ("hex: 1200_{16} 3400_{16}", "no plain number"),
        ("octal: 100 180", "no plain number in octal"),
        ("1200 3400 (hex)", "`hex: …`"),
        ("hex: 10..20", "no plain number"),
    ] {
        assert_says(&typed(text, Some(16)).err().unwrap_or_else(|| panic!("{text}")), &[expected]);
    }
}

#[test]
fn a_size_before_the_requests_is_not_played() {
    #[rustfmt::skip]
    let texts = [
        "k = 3, 1 2 3 4", "m=3; 1 2 3 4", "Frames: 3, 7 0 1 2", "frames = 3\n7 0 1 2",
        "Cache size: 3, 7, 0, 1", "k = 3, (1 2)^2", "Kacheln: 3; 7, 0, 1", "c = 3\n7, 0, 1",
    ];
    for text in texts {
        assert_says(&typed(text, None).err().unwrap_or_else(|| panic!("{text}")), &["`--k`"]);
    }
    for text in ["With 3 frames: 7 0 1", "Pages:\n7\n0\n1", "σ = 7, 0 and 1"] {
        assert_eq!(read(text, None).0, "7 0 1", "{text}");
    }
    assert!(read("3\n7 0 1", None).1.contains("`3` stands apart"));
}
