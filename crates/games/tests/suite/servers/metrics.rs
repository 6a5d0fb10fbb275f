//! Metrics as users write them.

use super::{assert_refused, attempt_with, costs, load, play};
use nemesis_matches::jobs::Progress;
use nemesis_matches::results::Verdict;
use nemesis_scenarios::{Changes, Scenario};

const SIDES: &str = r#"players: Greedy, adversaries: Oblivious(Sequence("2 3 1"))"#;

#[test]
fn each_form_gives_its_distances() {
    for (metric, tour) in [
        ("Uniform(points: 3)", 3.0),
        ("Line([5, -1, 2])", 12.0),
        ("Line(0..2)", 4.0),
        ("Star([1, 2, 4])", 14.0),
        ("Star([0, \"k / 3\", \"1 / 6\"])", 1.0),
        ("Matrix([[0, 0.1, 0.8], [0.1, 0, 0.7], [0.8, 0.7, 0]])", 1.6),
        ("Cycle(points: 3)", 3.0),
        ("Cycle(points: 6)", 4.0),
        ("Points(at: [(0, 0), (3, 4), (6, 0)])", 16.0),
        ("Points([(0, 0), (3, 4), (6, 0)], Manhattan)", 20.0),
        ("Points([(0, 0, 0), (3, 4, -5), (6, 0, 0)], Maximum)", 16.0),
        ("Points([(100.1, 0), (100.3, 0), (100.3, \"k / 10\")], Manhattan)", 0.6),
        ("ShortestPaths([[0, 1.41, 2.83], [1.41, 0, 1.41], [2.83, 1.41, 0]])", 5.64),
        ("ShortestPaths([[0, 0, 2], [0, 0, 3], [2, 3, 0]])", 10.0),
    ] {
        assert_eq!(costs(&play(&format!("k: 1, metric: {metric}, {SIDES}"))), [(tour, tour)]);
    }
}

#[test]
fn rounding_does_not_break_a_flat_triangle() {
    for square in [2.0, 3.0, 5.0, 6.0, 7.0, 10.0] {
        let (one, two) = (f64::sqrt(square), f64::sqrt(4.0 * square));
        let metric = format!("Matrix([[0, {one}, {two}], [{one}, 0, {one}], [{two}, {one}, 0]])");
        let (tour, best) = costs(&play(&format!("k: 1, metric: {metric}, {SIDES}")))[0];
        assert!(tour == best && (tour - 4.0 * one).abs() < 1e-9);
    }
}

#[test]
fn what_is_no_metric_is_refused_with_the_points_that_show_it() {
    for (metric, expected) in [
        ("Matrix([[0, 3], [4, 0]])", "from 1 to 2 is 3, but from 2 to 1 is 4"),
        (
            "Matrix([[0, 1, 5], [1, 0, 2], [5, 2, 0]])",
            "from 1 to 3 is 5, but from 1 to 2 is 1 and from 2 to 3 is 2",
        ),
        ("Matrix([[0, 3], [3, 1]])", "point 2 is 1 away from itself"),
        ("Matrix([[0, 3, 1], [3, 0]])", "this row has 3 distances, and the matrix has 2 rows"),
        ("Matrix([0, 3])", "a list in brackets"),
        ("Matrix([[0, 0], [0, 0]])", "points 1 and 2 are in the same place"),
        ("Line([0, 4, 0])", "points 1 and 3 are in the same place"),
        ("Line([0, 1, 1e13])", "too large"),
        ("Line(1..129)", "129 points"),
        ("Line([0, 1])", "no point `3`"),
        ("Star([1, -2, 3])", "negative"),
        ("Points([(0, 0), (1, 1), (0, 0)])", "points 1 and 3 are in the same place"),
        ("Points([(0, 0), (1, 1, 1)])", "expected 2 coordinates"),
        ("ShortestPaths([[0, 1, 0], [1, 0, 0], [0, 0, 0]])", "in pieces"),
        ("Matrix(distances: [[0, 1], [1, 0]], labels: [a, a])", "a label of its own"),
        ("Matrix(distances: [[0, 1], [1, 0]], labels: [a])", "1 label cannot name 2 points"),
        ("Stars([1, 2])", "did you mean `Star`"),
    ] {
        assert_refused(load(&format!("k: 1, metric: {metric}, {SIDES}")), expected);
    }
}

#[test]
fn a_game_too_large_is_refused_before_it_starts() {
    let game = |k, points| load(&format!("k: {k}, metric: Uniform(points: {points}), {SIDES}"));
    for (k, most) in [(3, 126), (4, 51), (5, 31), (8, 19), (16, 21)] {
        assert!(game(k, most).is_ok());
        assert_refused(game(k, most + 1), &format!("k = {k} allows {most} points"));
    }
    assert_refused(game(64, 128), "too large");
    assert_refused(game(4, 3), "more than k points");
}

#[test]
fn a_table_may_have_titles_a_header_and_labels() {
    let fields = format!("k: 1, metric: Matrix(\"m.csv\"), {SIDES}");
    for table in [
        "0,1,2\n1,0,1\n2,1,0\n",
        "3\n0 1 2\n1 0 1\n2 1 0\n",
        "0,1,2\n0,1,2\n1,0,1\n2,1,0\n",
        ",0,1,2\n0,0,1,2\n1,1,0,1\n2,2,1,0\n",
        "1,0,1,2\n2,1,0,1\n3,2,1,0\n",
        "a,b,c\n0,1,2\n1,0,1\n2,1,0\n",
        "Roads in 2020\nkm;a;b;c\na;0;0,5;2\nb;1/2;0;1,5\nc;2;1,5;0\n",
        ",1,2,3\n1,0,1,2\n2,1,0,1\n3,2,1,0\n",
        ",1,2,3\n1,,1,2\n2,1,,1\n3,2,1,\n",
        "-,1,2\n1,-,1\n2,1,-\n",
        ",20,10,30\n20,0,1,2\n10,1,0,1\n30,2,1,0\n",
        ",a,b,c\na,-,1,2\nb,1,-,1\nc,2,1,-\n",
        ",a,b,c\na,0,,\nb,1,0,\nc,2,1,0\n",
        ",a,b,c\na,,,\nb,1,,\nc,2,1,\n",
        ",a,b,c\na,,1,2\nb,,,1\nc,,,\n",
        "Roads\na 0\nb 1 0\nc 2 1 0\n",
        "0\n1 0\n2 1 0\n",
        "0 1 2\n0 1\n0\n",
        "–\t1\t2\n\t–\t1\n\t\t–\n",
    ] {
        let outcomes = attempt_with("m.csv", table, &fields);
        let outcomes = outcomes.unwrap_or_else(|error| panic!("{table}\n{error}"));
        assert_eq!(costs(&outcomes), [(4.0, 4.0)], "{table}");
    }
    for (table, expected) in [
        (",a,b,c\nb,1,0,1\na,0,1,2\nc,2,1,0\n", "in the order of the columns"),
        ("b,1,0,1\na,0,1,2\nc,2,1,0\n", "away from itself"),
        ("0,1,9\n1,0,1\n9,1,0\n", "triangle inequality"),
        ("0,1,2\n1,0\n2,,0\n", "between points 2 and 3 is missing"),
        ("0,1,2\n1,0,1,7\n2,1,0\n", "this row has 4 distances"),
        ("a - 1 x\nb - 1\nc -\n", "`x` is not a distance"),
        ("0,5,7\n0,1,2\n1,0,1\n2,1,0\n", "the matrix has 4 rows"),
        ("0;1,200;2\n1,200;0;1\n2;1;0\n", "`1,200` is not a distance"),
        ("0,1,2\n1,0,x\n2,1,0\n", "`x` is not a distance"),
        ("\n", "m.csv"),
    ] {
        assert_refused(attempt_with("m.csv", table, &fields), expected);
    }
}

#[test]
fn a_graph_or_coordinates_may_be_in_a_file() {
    for (metric, text, tour) in [
        ("ShortestPaths", "from,to,distance\na,b,1\nb,c,2\na,c,9\n", 6.0),
        ("ShortestPaths", "Roads\n1 2 1\n3 2 2\n2 3 5\n3 4 1\n", 6.0),
        ("ShortestPaths", "town;other;km\na;b;0,5\nb;c;2,5\n", 6.0),
        ("ShortestPaths", ",source,target,lanes,weight\n0,a,b,4,1\n1,b,c,4,2\n", 6.0),
        ("ShortestPaths", ",a,b,c\na,-,1,-\nb,1,-,2\nc,-,2,-\n", 6.0),
        ("ShortestPaths", "0 1 inf\n1 0 2\ninf 2 0\n", 6.0),
        ("ShortestPaths", "from,to,km\na,b,1\nb,c,2\nTotal,,3\n", 6.0),
        ("Points", "Towns of Kent\nname x y\na 0 0\nb 3 4\nc 6 0\nTotal 0 0\n", 16.0),
        ("Points", "0 0\n3 4\n6 0\n", 16.0),
        ("Points", "3\n0 0\n3 4\n6 0\n", 16.0),
        ("Points", "Towns\nAyr,0,0\nBex,3,4\nCam,6,0\n", 16.0),
        ("Points", "id;people;y;x\n1;70;0;0\n2;20;4;3\n3;90;0;6,0\n", 16.0),
        ("Points", ",0,1\n0,0,0\n1,3,4\n2,6,0\n", 16.0),
    ] {
        let outcomes =
            attempt_with("m.csv", text, &format!("k: 1, metric: {metric}(\"m.csv\"), {SIDES}"));
        let outcomes = outcomes.unwrap_or_else(|error| panic!("{text}\n{error}"));
        assert_eq!(costs(&outcomes), [(tour, tour)], "{text}");
    }
}

#[test]
fn a_slip_in_a_file_is_not_passed_over() {
    let attempt = |metric, text| {
        attempt_with("m.csv", text, &format!("k: 1, metric: {metric}(\"m.csv\"), {SIDES}"))
    };
    assert_refused(attempt("Points", "name,x,y\na,NA,NA\nb,0,0\nc,3,4\nd,6,0\n"), "m.csv:2:3");
    let notes = &attempt("ShortestPaths", "Ayr,Bex,1\nbex,Cam,2\nCam,Ayr,2\n").unwrap()[0].notes;
    assert_eq!(notes[..], ["`Bex` and `bex` are different points"]);
}

/// Each case has a bad file, the remedy that it must be given, and the same after following that.
#[test]
fn the_remedy_for_a_bad_file_works() {
    let rounded = "0,1.41,2.83\n1.41,0,1.41\n2.83,1.41,0\n";
    let (gap, places) = ("0,1,\n1,0,2\n,2,0\n", "1 0 0\n2 3 4\n3 6 0\n");
    #[rustfmt::skip]
    let cases = [
        (("Matrix", rounded), "`ShortestPaths` in place of `Matrix`", ("ShortestPaths", rounded), 5.64),
        (("Matrix", rounded), "at most 2.82", ("Matrix", &*rounded.replace("2.83", "2.82")), 5.64),
        (("Matrix", gap), "`ShortestPaths` in place of `Matrix`", ("ShortestPaths", gap), 6.0),
        (("Points", places), "head the columns `id x y`", ("Points", &*format!("id x y\n{places}")), 16.0),
        (("ShortestPaths", "a b\nb c\n"), "like `1 2 7.5`", ("ShortestPaths", "a b 1\nb c 2\n"), 6.0),
        (("ShortestPaths", "a b 1\nc d 2\n"), "add an edge", ("ShortestPaths", "a b 1\nc d 2\nb c 2\n"), 6.0),
        (("ShortestPaths", "a b 1\nb c 0\n"), "one above 0", ("ShortestPaths", "a b 1\nb c 2\n"), 6.0),
        (("ShortestPaths", "from to km min\na b 1 9\nb c 2 9\n"), "name that column `distance`",
            ("ShortestPaths", "from to distance min\na b 1 9\nb c 2 9\n"), 6.0),
    ];
    let attempt = |(metric, text)| {
        attempt_with("m.txt", text, &format!("k: 1, metric: {metric}(\"m.txt\"), {SIDES}"))
    };
    for (bad, remedy, mended, tour) in cases {
        crate::assert_says(&attempt(bad).expect_err(bad.1), &["m.txt:", remedy]);
        assert_eq!(costs(&attempt(mended).unwrap()), [(tour, tour)], "{mended:?}");
    }
}

#[test]
fn a_damaged_file_is_a_metric_or_gets_a_placed_error() {
    let mut coins = nemesis_engine::Coins::new(1, "test", 0);
    let files = [
        ",a,b,c\na,-,1,2\nb,,0,1\nc,2,1,0\n",
        "from,to,km\na,b,1\nb,c,2\n",
        "n x y\na 0 0\nb 3 4\nc 6 0\n",
    ];
    let pieces =
        ["", "0", "-", ",", "\n", " ", "é", "\"", "1e300", "1/0", "a", "0.000000000000001"];
    for _ in 0..600 {
        let mut text: Vec<String> = files[coins.below(3)].chars().map(String::from).collect();
        for _ in 0..=coins.below(3) {
            let at = coins.below(text.len());
            text[at] = pieces[coins.below(pieces.len())].into();
        }
        let metric = ["Matrix", "ShortestPaths", "Points"][coins.below(3)];
        let fields = format!("k: 2, metric: {metric}(\"m.txt\"), {SIDES}");
        match attempt_with("m.txt", &text.concat(), &fields) {
            Ok(outcomes) => assert!(costs(&outcomes)[0].1 <= costs(&outcomes)[0].0),
            Err(error) => crate::assert_says(&error, &["-->"]),
        }
    }
}

#[test]
fn a_flag_can_give_the_metric() {
    let with = |metric: &str| {
        let changes = Changes { set: vec![format!("metric={metric}")], ..Changes::default() };
        let text = format!("Servers(k: 1, metric: Line(1..3), {SIDES})");
        Scenario::parse(nemesis_games::GAMES, &text, "test.ron".as_ref(), &changes)?
            .play(&Progress::default())
    };
    assert_eq!(costs(&with("Star([1, 2, 4])").unwrap().outcomes), [(14.0, 14.0)]);
    assert_refused(with("Line([0, 1, 1])"), "points 2 and 3 are in the same place");
    assert_refused(with("3"), "expected a metric");
}

#[test]
fn no_verdict_depends_on_the_unit_of_length() {
    for unit in [1e-4, 1.0, 1e4] {
        let verdict = |far: u32, player: &str, rounds: u32, claim: &str| {
            let outcomes = play(&format!(
                r#"k: 2, metric: Line([0, "{far} * u", "({far} + 1) * u"]), params: {{"u": {unit}}},
                players: {player}, adversaries: AdaptiveOffline(MissingPoint),
                rounds: {rounds}, expect: {claim}"#
            ));
            outcomes[0].claims[0].verdict
        };
        // For its first 200 rounds, WorkFunction shuttles just as Greedy does.
        assert_eq!(verdict(100, "WorkFunction", 190, "Unbounded"), Verdict::Undecided);
        assert_eq!(verdict(100, "Greedy", 90, "Converges(to: 1)"), Verdict::Undecided);
        assert_eq!(verdict(100, "Greedy", 5000, "Unbounded"), Verdict::Holds);
        assert_eq!(verdict(2, "Balance", 5000, "Converges(to: 2)"), Verdict::Holds);
    }
}
