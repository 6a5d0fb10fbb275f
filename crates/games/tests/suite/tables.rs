//! Matrices and edge lists, as spreadsheets and libraries save them.

use super::{assert_refused, costs, play_with};

const CHAIN: &str = "[[0, 0.75, 0.25], [1, 0, 0], [0.5, 0.25, 0.25]]";

fn markov(source: &str) -> String {
    format!("k: 2, rounds: 400, players: Lru, adversaries: Oblivious(Markov({source}))")
}

fn walk(graph: &str) -> String {
    format!("k: 2, rounds: 400, graph: {graph}, players: Lru, adversaries: Oblivious(Walk)")
}

#[test]
fn a_matrix_is_ordered_by_its_labels() {
    let expected = costs(&play_with(&markov(CHAIN), &[]));
    for text in [
        "0 .75 .25\n1 0 0\n.5 .25 .25\n",
        "3\n0 .75 .25\n1 0 0\n.5 .25 .25\n",
        ",X,Y,Z\nX,0,.75,.25\nY,1,0,0\nZ,.5,.25,.25\n",
        ",X,Y,Z\nZ,.5,.25,.25\nX,0,.75,.25\nY,1,0,0\n",
        "My chain\nX Y Z\nz .5 .25 .25\nx 0 .75 .25\ny 1 0 0\n",
        "page;to X;to Y;to Z\nfrom Y;1;0;0\nfrom X;0;0,75;0,25\nfrom Z;1/2;25%;25%\n",
        ",0,1,2\n0,0,.75,.25\n1,1,0,0\n2,.5,.25,.25\n",
        ",30,10,20\n10,1,0,0\n30,0,.75,.25\n20,.5,.25,.25\n",
        "p,3,1,2\n1,.25,0,.75\n2,0,1,0\n3,.25,.5,.25\n",
        ",V1,V2,V3\n2,1,0,0\n1,0,.75,.25\n3,.5,.25,.25\n",
        ",X,Y,Z,Sum\nX,0,.75,.25,1\nY,1,0,0,1\nZ,.5,.25,.25,1\nTotal,1.5,1,.5,3\n",
    ] {
        let found = play_with(&markov("path: \"m.csv\""), &[("m.csv", text.as_bytes())]);
        assert_eq!(costs(&found), expected, "{text}");
    }
}

#[test]
fn labels_that_do_not_match_are_refused() {
    for (text, expected) in [
        (",X,Y\nX,0,1\nW,1,0\n", "`W` is not in the header"),
        (",X,Y\nX,0,1\nX,1,0\n", "`X` has two rows"),
        (",X,Y\nY,0,1\nX,#N/A,0\n", "`#N/A` is not a probability"),
        (",X,Y\nY,0,1\nX,.5,0\n", "sums to"),
    ] {
        let files = [("m.csv", text.as_bytes())];
        assert_refused(&markov("path: \"m.csv\""), &files, &["m.csv:3", expected]);
    }
}

#[test]
fn an_edge_list_may_have_headings_and_attributes() {
    let expected = costs(&play_with(&walk("[(1, 2), (2, 3), (3, 1)]"), &[]));
    for text in [
        "1 2 {}\n2 3 {}\n3 1 {}\n",
        "1 2 {'weight': 2, 'to': 1}\n2 3 {'weight': 2, 'to': 1}\n3 1 {}\n",
        "Page 1,Page 2\nx,y\ny,z\nz,x\n",
        "Links\nnode_a;node_b\nx;y\ny;z\nz;x\n",
        ",source,target,weight\n0,1,2,0.5\n1,2,3,0.5\n2,3,1,\n",
        "3\n1 2\n2 3.0\n3 1\n",
        "u,v\n1,2\n2,3\n3,1\nTotal,6\n",
    ] {
        let found = play_with(&walk("Edges(\"e.txt\")"), &[("e.txt", text.as_bytes())]);
        assert_eq!((costs(&found), found[0].items), (expected.clone(), Some(3)), "{text}");
    }
}

#[test]
fn junk_in_an_edge_list_is_no_page() {
    for (text, expected) in [
        ("1,2\n#N/A,2\n2,3\n", &["e.csv:2:1", "spreadsheet's error"][..]),
        ("#N/A,#N/A\n1,2\n2,3\n", &["e.csv:1:1", "spreadsheet's error"]),
        ("1,2\n2,NaN\n2,3\n", &["e.csv:2:3", "missing value"]),
        ("1,2\n2,inf\n2,3\n", &["e.csv:2:3", "missing value"]),
        ("1,2\n2,1.2E+11\n", &["e.csv:2:3", "rounded"]),
        ("1,2\n2,3,4\n", &["e.csv:2", "3 fields"]),
        ("p,q\nx,y\ny,z\n", &["in pieces"]),
    ] {
        assert_refused(&walk("Edges(\"e.csv\")"), &[("e.csv", text.as_bytes())], expected);
    }
}

#[test]
fn a_word_among_the_numbers_of_an_edge_list_gets_a_note() {
    let notes = |text: &str| {
        play_with(&walk("Edges(\"e.csv\")"), &[("e.csv", text.as_bytes())])[0].notes.join("\n")
    };
    assert!(notes("1,2\n2,3\n3,about 1\n").contains("`about 1`"));
    assert_eq!(notes("from,to\na,inn\nInn,b\na,b\n"), "`inn` and `Inn` are different pages");
    assert_eq!(notes("1,2\n2,3\n3,1\n") + notes("x,y\ny,z\nz,x\n").as_str(), "");
}
