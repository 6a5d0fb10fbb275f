//! Any bytes as a Markov chain, a list of edges, a metric or its points: in a file, or within the scenario. The
//! first byte chooses.
#![no_main]

const CHAIN: &str = "Paging(k: 2, players: [Lru, Lpr], adversaries: Oblivious(Markov(HERE)))";
const GRAPH: &str = "Paging(k: 2, players: [Lru, Far], adversaries: Oblivious(Walk), graph: HERE)";
const METRIC: &str = "Servers(k: 2, players: [Balance, WorkFunction], metric: HERE,
    adversaries: [Oblivious(Uniform), AdaptiveOnline(MissingPoint)])";
const TOWNS: &str = r#"Servers(k: 2, players: WorkFunction, adversaries: Oblivious(HERE),
    metric: Points(at: [(0, 0), (3, 4), (6, 0)], labels: ["a", "St. Ives", 0]))"#;
const NETWORK: &str = "Routing(players: Doubling, adversaries: Oblivious(Uniform), graph: HERE)";

const READERS: [(&str, &str); 16] = [
    (CHAIN, "path: FILE"),
    (CHAIN, "matrix: [TEXT]"),
    (GRAPH, "Edges(path: FILE)"),
    (GRAPH, "Edges([TEXT])"),
    (METRIC, "Matrix(FILE)"),
    (METRIC, "Matrix([TEXT])"),
    (METRIC, "Line([TEXT])"),
    (METRIC, "Star([TEXT])"),
    (METRIC, "Points(FILE)"),
    (METRIC, "Points([TEXT], Manhattan)"),
    (METRIC, "ShortestPaths(FILE)"),
    (METRIC, "ShortestPaths([TEXT])"),
    (TOWNS, "Sequence(r###\"TEXT\"###)"),
    (TOWNS, "Trace(path: FILE)"),
    (METRIC, "Line([0, -1.5, 9]), start: r###\"TEXT\"###"),
    (NETWORK, "Directed([TEXT])"),
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [choice, contents @ ..] = bytes else { return };
    let (scenario, reader) = READERS[usize::from(*choice) % READERS.len()];
    nemesis_fuzz::with_file("csv", contents, |folder, name| {
        let reader =
            reader.replace("FILE", name).replace("TEXT", &String::from_utf8_lossy(contents));
        nemesis_fuzz::try_scenario(&scenario.replace("HERE", &reader), folder);
    });
});
