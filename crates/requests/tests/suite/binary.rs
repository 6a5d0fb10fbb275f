//! A binary trace is taken for oracleGeneral only if its content agrees.

use super::{assert_plays, assert_stops};
use nemesis_engine::Coins;

/// 240 requests to 8 pages.
fn pages() -> Vec<u64> {
    let mut coins = Coins::new(1, "test", 0);
    (0..240).map(|_| coins.below(8) as u64 + 1).collect()
}

/// Odd pages have the size `odd_size`. `next` is given each request's index and that of its return.
fn oracle(odd_size: u32, next: impl Fn(i64, i64) -> i64) -> Vec<u8> {
    let pages = pages();
    let record = |(index, &page): (usize, &u64)| {
        let later = (index + 1..pages.len()).find(|&later| pages[later] == page);
        let next = later.map_or(-1, |later| next(index as i64, later as i64));
        let size = if page % 2 == 1 { odd_size } else { 64 };
        let time = index as u32;
        [&time.to_le_bytes()[..], &page.to_le_bytes(), &size.to_le_bytes(), &next.to_le_bytes()]
            .concat()
    };
    pages.iter().enumerate().flat_map(record).collect()
}

#[test]
fn oracle_general_is_known_by_its_next_accesses_under_any_name() {
    let from_one = oracle(64, |_, later| later + 1);
    for (bytes, requests) in [
        (from_one.clone(), 240),
        (from_one.repeat(2), 480),
        (from_one[24 * 100..].into(), 140),
        (oracle(64, |_, later| later), 240),
        (oracle(64, |index, later| later - index), 240),
        (oracle(64, |_, later| (5 << 32) + later * 10), 240),
    ] {
        assert_eq!(assert_plays(("t.dat", bytes), "", 8, (requests, 8), &[]), "");
    }
    assert_plays(("t.bin", oracle(64, |_, _| -1)), "", 8, (240, 8), &["is constant"]);
}

#[test]
fn records_of_other_forms_are_refused_unless_the_format_insists() {
    let records = |tail: &[u8]| -> Vec<u8> {
        let record = |(time, page): (u32, u64)| {
            [&time.to_le_bytes()[..], &page.to_le_bytes(), tail].concat()
        };
        (0..).zip(pages()).flat_map(record).collect()
    };
    let counting: Vec<u8> = (1..=240u64).flat_map(u64::to_le_bytes).collect();
    for bytes in [records(&[64, 0, 0, 0]), records(&[64, 0, 64, 2, 0, 0, 0, 1]), counting] {
        assert_stops(("t.oracleGeneral.bin", &bytes), "", &["not oracleGeneral"]);
    }
    assert_stops(("t.bin", records(&[64, 0, 0, 0])), "", &["several fields", "convert it"]);
    let options = "format: OracleGeneral";
    assert_plays(
        ("t.bin", &records(&[64, 0, 0, 0])[..48]),
        options,
        8,
        (2, 2),
        &["does not agree"],
    );
}

#[test]
fn bare_integers_are_read_in_the_form_that_is_named() {
    for length in [12, 240] {
        let pages = &pages()[..length];
        let distinct = (1..=8).filter(|page| pages.contains(page)).count() as u64;
        for (bits, order) in [16, 32, 64].into_iter().flat_map(|bits| [(bits, "Le"), (bits, "Be")])
        {
            let integer = |page: &u64| match order {
                "Le" => page.to_le_bytes()[..bits / 8].to_vec(),
                _ => page.to_be_bytes()[8 - bits / 8..].to_vec(),
            };
            let file = ("t.bin", &pages.iter().flat_map(integer).collect::<Vec<u8>>());
            let format = format!("format: U{bits}{order}");
            assert_stops(file, "", &["not oracleGeneral", &format]);
            assert_plays(file, &format, 8, (length as u64, distinct), &[]);
        }
    }
    assert_stops(("t.bin", [0, 0, 0, 1, 0]), "format: U32Be", &["1 byte into a record of 4"]);
}

#[test]
fn objects_of_size_0_are_counted_and_can_be_skipped() {
    let file = ("t.oracleGeneral", &oracle(0, |_, later| later + 1));
    let odd = pages().iter().filter(|&page| page % 2 == 1).count() as u64;
    assert_plays(file, "", 8, (240, 8), &[&format!("played {odd} requests"), "skip_empty: true"]);
    assert_plays(file, "skip_empty: true", 4, (240 - odd, 4), &[&format!("skipped {odd}")]);
}
