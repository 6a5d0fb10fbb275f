//! Any bytes as a trace. The first byte chooses how they are read, and the second the
//! file's extension and whether they begin as a packed file does.
#![no_main]

const READERS: [&str; 27] = [
    "Oblivious(Trace(path: FILE))",
    "Oblivious(Trace(path: FILE, column: 2))",
    "Oblivious(Trace(path: FILE, column: \"address\"))",
    "Oblivious(Trace(path: FILE, column: 1, format: Csv, header: true))",
    "Oblivious(Trace(path: FILE, page_size: 8, hex: true))",
    "Oblivious(Trace(path: FILE, format: OracleGeneral))",
    "Oblivious(Trace(path: FILE, format: OracleGeneral, skip_empty: true))",
    "Oblivious(Trace(path: FILE, format: U32Be, page_size: 8))",
    "Oblivious(Trace(path: FILE, format: List))",
    "Oblivious(Trace(path: FILE, format: Arc))",
    "Oblivious(Trace(path: FILE, format: Msr, header: true))",
    "Oblivious(Trace(path: FILE, format: Spc, page_size: 1))",
    "Oblivious(Trace(path: FILE, format: Valgrind, skip: [I]))",
    "Oblivious(Trace(path: FILE, format: Dinero))",
    "Oblivious(Trace(path: FILE, format: ExtendedDinero))",
    "Oblivious(Trace(path: FILE, format: WebLog))",
    "Oblivious(Trace(path: FILE, format: WebLog, column: [1, \"address\"]))",
    "Oblivious(Trace(path: FILE, column: [1, 2], length: 3, unit: 512, separator: \":\"))",
    "Oblivious(Trace(path: FILE, column: 2, kind: 1, skip: [0], twice: [1]))",
    "Oblivious(Trace(path: FILE, column: \"address\", length: \"size\", page_size: 8))",
    "Oblivious(Trace(path: FILE, format: Requests))",
    "Oblivious(Trace(path: FILE, format: Requests, page_size: 8))",
    "Oblivious(Trace(path: FILE, format: Cachelab, only: [L, M]))",
    "Oblivious(Trace(path: FILE, format: JsonLines, column: \"address\"))",
    "Oblivious(Trace(path: FILE, column: [\"a\", \"address\"], repeat: \"size\", kind: \"a\", skip: [0]))",
    "Oblivious(Trace(path: FILE, column: 1, repeat: 2, kind: 3, only: [0]))",
    "Oblivious(Trace(path: FILE, column: 1, length: 2, length_unit: 512, page_size: 4096))",
];

const EXTENSIONS: [&str; 6] = ["csv", "txt", "lis", "spc", "din", "bin"];

/// Nothing, gzip, zstd, xz and bzip2.
const STARTS: [&[u8]; 5] =
    [b"", b"\x1f\x8b\x08\0", b"\x28\xb5\x2f\xfd", b"\xfd7zXZ\0", b"BZh91AY&SY"];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [choice, naming, contents @ ..] = bytes else { return };
    let extension = EXTENSIONS[usize::from(*naming) % EXTENSIONS.len()];
    let start = STARTS.get(usize::from(*naming) / EXTENSIONS.len()).unwrap_or(&STARTS[0]);
    nemesis_fuzz::with_file(extension, &[*start, contents].concat(), |folder, name| {
        let reader = READERS[usize::from(*choice) % READERS.len()].replace("FILE", name);
        // OneBitLru has the pages named first, which is another way through the file.
        let player = if choice & 128 == 0 { "Lru" } else { "OneBitLru" };
        let text = format!("Paging(k: 2, players: {player}, adversaries: {reader})");
        nemesis_fuzz::try_scenario(&text, folder);
    });
});
