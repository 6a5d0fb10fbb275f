//! Any bytes as a Markov chain, a list of edges or a metric: in a file, or within the scenario. The
//! first byte chooses.
#![no_main]

const CHAIN: &str = "Paging(k: 2, players: [Lru, Lpr], adversaries: Oblivious(Markov(HERE)))";
const GRAPH: &str = "Paging(k: 2, players: [Lru, Far], adversaries: Oblivious(Walk), graph: HERE)";
const METRIC: &str = "Servers(k: 2, players: [Balance, WorkFunction], metric: HERE,
    adversaries: [Oblivious(Uniform), AdaptiveOnline(MissingPoint)])";
const NETWORK: &str = "Routing(players: Doubling, adversaries: Oblivious(Uniform), graph: HERE)";

const READERS: [(&str, &str); 9] = [
    (CHAIN, "path: FILE"),
    (CHAIN, "matrix: [TEXT]"),
    (GRAPH, "Edges(path: FILE)"),
    (GRAPH, "Edges([TEXT])"),
    (METRIC, "Matrix(FILE)"),
    (METRIC, "Matrix([TEXT])"),
    (METRIC, "Line([TEXT])"),
    (METRIC, "Star([TEXT])"),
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
