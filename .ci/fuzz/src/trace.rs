//! Any bytes as a trace, a matrix or a list of edges. The first byte chooses how they are read.
#![no_main]

const READERS: [&str; 8] = [
    "Oblivious(Trace(path: FILE))",
    "Oblivious(Trace(path: FILE, column: 2))",
    "Oblivious(Trace(path: FILE, column: \"address\"))",
    "Oblivious(Trace(path: FILE, column: 1, format: Csv, header: true))",
    "Oblivious(Trace(path: FILE, page_size: 8, hex: true))",
    "Oblivious(Trace(path: FILE, format: OracleGeneral))",
    "Oblivious(Markov(path: FILE))",
    "Oblivious(Walk), graph: Edges(path: FILE)",
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [choice, contents @ ..] = bytes else { return };
    let (folder, name) = (std::env::temp_dir(), format!("nemesis-fuzz-{}.csv", std::process::id()));
    std::fs::write(folder.join(&name), contents).expect("a temporary file");
    let reader =
        READERS[usize::from(*choice) % READERS.len()].replace("FILE", &format!("{name:?}"));
    nemesis_fuzz::try_scenario(
        &format!("Paging(k: 2, players: Lru, adversaries: {reader})"),
        &folder,
    );
    std::fs::remove_file(folder.join(name)).expect("it was just written");
});
