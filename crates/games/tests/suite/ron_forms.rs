//! Every way in which RON lets one scenario be written is read alike.

use super::assert_says;
use nemesis_matches::jobs::Progress;
use nemesis_scenarios::{Changes, Scenario};
use nemesis_syntax::Error;

/// Spaces stand between all its tokens.
const PLAIN: &str = r#"Paging ( k : [ 2..3 , 4 ] , pages : 6 , rounds : 16 , seed : 255 ,
    params : { "N" : 0.5 } , players : [ Random , Lfu ( ties : Fifo ) , ] ,
    adversaries : Oblivious ( Zipf ( alpha : 0.5 ) ) , title : Some ( "T" ) )"#;

fn read(text: &str) -> Result<Scenario, Error> {
    Scenario::parse(nemesis_games::GAMES, text, "test.ron".as_ref(), &Changes::default())
}

#[track_caller]
fn played(text: &str) -> (u64, Vec<String>) {
    let scenario = read(text).unwrap_or_else(|error| panic!("{text}\n{error}"));
    let results = scenario.play(&Progress::default()).unwrap();
    let lines = results.outcomes.iter().map(|one| {
        format!(
            "{} {} {:?} {:?}",
            one.label.player,
            one.label.adversary,
            one.label.params,
            one.total()
        )
    });
    (results.seed, lines.collect())
}

#[test]
fn comments_and_every_kind_of_space_may_stand_between_any_two_tokens() {
    for gap in ["", "/* ) /* \" */ ' # */", "// ] \" /* \n", "\u{b}\u{85}\u{200e}\u{2028}\r\n"] {
        let attributes = "# ! [ enable ( implicit_some ) ] # ! [ enable ( unwrap_newtypes ) ]";
        let text = format!(" {attributes} {PLAIN} ").replace(' ', gap);
        assert_eq!(played(&text), played(PLAIN), "{gap:?}");
    }
    assert_eq!(played(&format!("#![schema = \"a]b\"] {PLAIN} // no newline")), played(PLAIN));
}

#[test]
fn names_and_numbers_may_be_spelled_in_any_way() {
    for (usual, spellings) in [
        ("Paging", &["r#Paging"][..]),
        ("Random", &["r#Random", "Random()", "r#\"Random\"#"]),
        ("Fifo", &["r#Fifo"]),
        ("Zipf ( alpha", &["r#Zipf(r#alpha"]),
        ("2..3", &["2..=3", "2u8..3u8", "0x2..0b11"]),
        (
            "16",
            &[
                "16u8", "16_i128", "0x10", "0x1_0u32", "0o20", "0b10000", "+16", "16.", "1.6e1",
                "16f32",
            ],
        ),
        ("0.5", &["0.5f64", "0.5f32", ".5", "5e-1", "+0.5_0", "5E-1f64"]),
        ("255", &["0xFF", "0xffu64", "255.0"]),
        ("\"N\"", &["r\"N\""]),
    ] {
        for spelling in spellings {
            assert_eq!(played(&PLAIN.replace(usual, spelling)), played(PLAIN), "{spelling}");
        }
    }
    let moves = r#"Paging(k: 1, players: Moves([1u8]), adversaries: Oblivious(Sequence("1 2")))"#;
    assert_eq!(played(moves), played(&moves.replace("u8", "")));
}

#[test]
fn a_seed_is_read_exactly_or_refused() {
    for (written, seed) in [
        ("0xDEADBEEFCAFEF00D", 0xDEAD_BEEF_CAFE_F00D),
        ("0x20000000000001", (1 << 53) + 1),
        ("9007199254740993.0", (1 << 53) + 1),
        ("18446744073709551615u64", u64::MAX),
    ] {
        assert_eq!(played(&PLAIN.replace("255", written)).0, seed);
    }
    for (written, expected) in [
        ("9.007199254740993e15", "all its digits"),
        ("0x10000000000000000", "over the limit"),
        ("-0x1", "too small"),
    ] {
        assert_says(&read(&PLAIN.replace("255", written)).err().unwrap(), &[expected]);
    }
}

#[test]
fn an_unusual_form_does_not_misplace_a_later_slip() {
    for before in ["/* /* */ it's ( */", "title: r#T,", "\u{200e}"] {
        let error = read(&format!("Paging({before}\n k: 3\n pages: 4)")).err().unwrap();
        assert_says(&error, &["test.ron:3:2", "a comma is missing"]);
    }
    let error = read("Paging(k: 3,\n /* /* */ pages: 4)").err().unwrap();
    assert_says(&error, &["test.ron:2:2", "comment is never closed"]);
}
