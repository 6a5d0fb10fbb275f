//! A file with a list of requests is read as `--requests` reads the same text.

use super::{assert_plays, assert_says, assert_stops, by_flag, read};
use nemesis_engine::Coins;

#[test]
fn marks_are_left_out_by_the_flag_and_noted_in_a_scenario() {
    for notation in ["M:P", "P:M", "P(M)", "M-P", "MP"] {
        let requests = [("R", "1"), ("W", "2"), ("W", "1"), ("R", "2"), ("R", "1")];
        let requests = requests.map(|(mark, page)| notation.replace('M', mark).replace('P', page));
        for separator in [" ", "\r\n"] {
            let file = ("t.txt", &requests.join(separator));
            assert_eq!(by_flag(file, "").pages.join(" "), "1 2 1 2 1", "{file:?}");
            assert_plays(file, "", 2, (5, 5), &["add `format: Requests`"]);
            assert_plays(file, "format: Requests", 2, (5, 2), &["marks for reads and writes"]);
        }
    }
}

#[test]
fn marked_requests_may_be_wrapped_over_lines_but_a_table_of_kinds_is_no_list() {
    for text in ["R:1 W:2 W:1\nR:3 R:2\n", "R 1, W 2, W 1,\nR 3, R 2\n"] {
        assert_eq!(by_flag(("t.txt", text), "").pages.join(" "), "1 2 1 3 2");
    }
    for text in ["4096 R\n4100 W\n4096 R\n", "R1 512\nW2 512\n"] {
        assert_stops(("t.txt", text), "", &["several fields"]);
    }
}

#[test]
fn one_line_may_have_any_habit_of_print() {
    for text in [
        "1 -> 2 -> 3 -> 1",
        "# a test\n1, 2, 3, and 1.\n",
        "Requests\n1-2-3-1",
        "1231",
        "σ = 1、2、3、1",
    ] {
        assert_eq!(by_flag(("t.txt", text), "").pages.join(" "), "1 2 3 1", "{text}");
    }
    assert_eq!(by_flag(("t.txt", "A → B → A"), "").pages.join(" "), "A B A");
    assert_stops(("t.txt", "# a test\n\n1 2\n3 -1"), "format: Requests", &["t.txt:4:2", "minus"]);
    assert_stops(("t.txt", "1 2"), "format: Requests, column: 1", &["leave `column` out"]);
}

#[test]
fn names_with_signs_in_them_stay_whole() {
    for name in ["2024-01-N", "10.0.0.N", "user:N", "/a/N", "a-b-N"] {
        let pages = ["1", "2", "1"].map(|page| name.replace('N', page));
        for separator in [", ", "\n"] {
            assert_eq!(by_flag(("t.txt", pages.join(separator)), "").pages, pages);
        }
    }
}

#[test]
fn a_list_of_any_length_is_cut_only_between_requests() {
    let mut coins = Coins::new(1, "test", 0);
    for (notation, separator) in
        [("PM", "-"), ("M P", " "), ("(P, M)", " "), ("P (M)", ", "), ("M:P", "\n"), ("P", "、")]
    {
        let pages: Vec<String> = (0..36_000 / (notation.len() + separator.len()))
            .map(|_| coins.below(100).to_string())
            .collect();
        let request =
            |page: &String| notation.replace('M', ["R", "W"][coins.below(2)]).replace('P', page);
        let text = pages.iter().map(request).collect::<Vec<_>>().join(separator);
        assert!(by_flag(("t.txt", text), "").pages == pages, "{notation}");
    }
    assert_plays(("t.txt", "65W-72R-".repeat(9000)), "format: List", 2, (18_000, 2), &[]);
    assert_eq!(by_flag(("t.txt", "P1P22".repeat(9000)), "").counts(2), (18_000, 2));
}

#[test]
fn a_long_list_keeps_the_notation_with_which_it_began() {
    let text = format!("1A {}", "10 ".repeat(15_000));
    assert_eq!(by_flag(("t.txt", text), "format: Requests").pages.last().unwrap(), "16");
    let text = format!("{}1A", "10 ".repeat(15_000));
    let error = read("--trace", ("t.txt", text), "format: Requests").unwrap_err();
    assert_says(&error, &["changes its notation"]);
}
