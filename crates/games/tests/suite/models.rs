//! Pages' names, access graphs and Markov chains, as scenarios give them.

use super::{assert_refused, costs, play, play_with};

#[test]
fn the_counts_that_people_get_wrong_are_right_through_a_scenario() {
    let faults = |start, player, requests: &str| {
        costs(&play(&format!(
            "k: 3, start: {start}, players: {player}, adversaries: Oblivious(Sequence({requests}))"
        )))[0]
    };
    assert_eq!(faults("Empty", "Lru", "\"1,2,3\""), (3.0, 3.0));
    assert_eq!(faults("Full", "Lru", "[1, 2, 3]"), (0.0, 0.0));
    assert_eq!(faults("Full", "Fwf", "\"1 1 4 5 2 2 1 3 6 4 5 1 6 2 5 3\""), (13.0, 8.0));
    // Page 0 is no part of a Full start, and neither is a named page.
    assert_eq!(faults("Full", "Lru", "\"3 2 1 0 x 1\""), (2.0, 2.0));
}

#[test]
fn the_lowest_page_is_by_number_and_then_by_first_use() {
    // OneBitLru evicts the lowest page on the third request, so the fourth faults if it is that one.
    for (requests, faults) in [
        ("10 9 5 9", 4.0),
        ("10 9 5 10", 3.0),
        ("x 99 5 99", 4.0),
        ("y x 5 y", 4.0),
        ("y x 5 x", 3.0),
    ] {
        let trace = requests.replace(' ', "\n");
        let fields = format!(
            r#"k: 2, players: OneBitLru, adversaries: [Oblivious(Sequence("{requests}")), Oblivious(Trace(path: "t.txt", header: false))]"#
        );
        assert_eq!(
            costs(&play_with(&fields, &[("t.txt", trace.as_bytes())])),
            [(faults, 3.0); 2],
            "{requests}"
        );
    }
}

#[test]
fn with_one_slot_every_player_faults_on_each_change() {
    let outcomes = play(
        "k: 1, rounds: 50, players: [Lru, Fwf, Sieve, Marking, Equitable],
         adversaries: [Oblivious(MissingPage), AdaptiveOnline(MissingPage), AdaptiveOffline(MissingPage)]",
    );
    assert_eq!(costs(&outcomes), [(50.0, 50.0); 15]);
}

#[test]
fn a_graph_is_the_same_by_name_by_edges_or_from_a_file() {
    let on = |graph: &str| {
        let fields = format!(
            "k: 3, graph: {graph}, players: [Fifo, Far], rounds: 500, adversaries: [Oblivious(Walk), AdaptiveOffline(MissingPage)]"
        );
        let files: super::Files<'_> = &[
            ("plain.txt", b"# a path\n1 2\n2 3\n3 4"),
            ("sheet.csv", b"From;To\r\na;b\r\nb;c\r\nc;d\r\n"),
        ];
        costs(&play_with(&fields, files))
    };
    for graph in [
        "Edges([(1, 2), (2, 3), (3, 4)])",
        "[(10, 0), (10, 20), (20, x)]",
        "Edges(path: \"plain.txt\")",
        "Edges(\"sheet.csv\")",
        "Grid(rows: 1, columns: \"k + 1\")",
        "Tree(children: 1)",
    ] {
        assert_eq!(on(graph), on("Path"), "{graph}");
    }
    assert_ne!(on("Star"), on("Path"));
}

#[test]
fn the_referee_holds_everyone_to_the_graph() {
    let files: super::Files<'_> =
        &[("t.txt", b"1\n2\n4\n"), ("s.rhai", b"\nfn request(game) { [1, 2, 4][game.round - 1] }")];
    for (adversary, place) in [
        ("Oblivious(Sequence(\"1 2 4\"))", "test.ron:1"),
        ("Oblivious(Trace(\"t.txt\"))", "test.ron:1"),
        ("AdaptiveOffline(Script(\"s.rhai\"))", "s.rhai:2"),
    ] {
        let fields = format!("k: 3, graph: Path, players: Lru, adversaries: {adversary}");
        assert_refused(
            &fields,
            files,
            &[place, "in round 3", "page 4, which is not a neighbour of page 2"],
        );
    }
}

#[test]
fn a_bad_graph_is_refused() {
    for (graph, expected) in [
        ("Edges([(1, 2), (3, 4)])", "no walk leads from page 1 to page 3"),
        ("Edges([(1, 2, 3)])", "expected an edge"),
        ("Edges([(1, -2)])", "`-2` is not a page"),
        ("Edges([])", "no edges"),
        ("Grid(rows: 2, columns: 3), pages: 5", "the graph has 6"),
        ("Edges([(a, b), (b, c)]), start: Full", "a Full start holds the pages 1..2"),
    ] {
        assert_refused(
            &format!("k: 2, players: Lru, adversaries: Oblivious(Walk), graph: {graph}"),
            &[],
            &[expected],
        );
    }
}

#[test]
fn a_matrix_is_the_same_written_out_or_from_a_spreadsheet() {
    let with = |source: &str, file: &str| {
        let fields = format!(
            "k: 2, players: [Lru, Lpr], rounds: 2000, adversaries: Oblivious(Markov({source}))"
        );
        costs(&play_with(&fields, &[("m.csv", file.as_bytes())]))
    };
    let clean = with("\"m.csv\"", "0,0.5,0.5\n0.25,0,0.75\n1,0,0\n");
    for file in [
        "0;0,5;0,5\r\n0,25;0;0,75\r\n1;0;0",
        "My chain\n,a,b,c\na,0,1/2,50%\nb,.25,0,0.75\nc,1,0,0\n\n",
        "1\t2\t3\n0\t.5\t.5\n.25\t0\t.75\n1\t0\t0\n",
    ] {
        assert_eq!(with("\"m.csv\"", file), clean, "{file}");
    }
    assert_eq!(with("path: \"m.csv\"", "0 .5 .5\n.25 0 .75\n1 0 0"), clean);
    assert_eq!(with("matrix: [[0, 0.5, \"1/k\"], [0.25, 0, 0.75], [1, 0, 0]]", ""), clean);
}

#[test]
fn a_bad_row_is_named_with_its_sum() {
    let fields = |source| format!("k: 1, players: Lru, adversaries: Oblivious(Markov({source}))");
    assert_refused(&fields("matrix: [[0.5, 0.5], [0.3, 0.6]]"), &[], &["row 2 sums to 0.9"]);
    assert_refused(&fields("matrix: [[0.5, 0.5], [1.0]]"), &[], &["row 2 has 1 entries"]);
    assert_refused(
        &fields("\"m.csv\""),
        &[("m.csv", b"0.5,0.5\n\n0.5,0.6")],
        &["m.csv:3", "row 2 sums to 1.1"],
    );
    assert_refused(
        &fields("\"m.csv\""),
        &[("m.csv", b"0.5,0.5\n0.5,half")],
        &["m.csv:2:5", "not a probability"],
    );
}
