//! The sizes past which input is refused. `docs/reference.md` lists them for authors.

/// A scenario, script, edge list or matrix file. Traces stream, and have no limit.
pub const FILE_BYTES: u64 = 16 << 20;
/// Brackets within brackets, in a scenario, pattern or formula, and in a script's state.
pub const NESTING: usize = 32;
/// The values in one scenario file, and the parts of one pattern.
pub const VALUES: usize = 1_000_000;
pub const K: u64 = 1 << 22;
pub const PAGES: u64 = 1 << 24;
/// The pages of all adversaries at all points of a sweep, whose tables are in memory together.
pub const PAGES_IN_ALL: u64 = 1 << 26;
/// Not a refusal: fewer matches are played at once, so that their memory stays about within this.
pub const BYTES_AT_ONCE: u64 = 1 << 30;
/// The distinct pages of a trace.
pub const TRACE_PAGES: usize = 1 << 27;
/// The pages that one line of a trace covers.
pub const REQUEST_PAGES: u64 = 1 << 22;
/// One line of a trace.
pub const LINE_BYTES: usize = 1 << 16;
pub const ROUNDS: u64 = 1_000_000_000_000;
pub const TRIALS: u64 = 1_000_000;
pub const MATCHES: usize = 10_000;
pub const CLAIMS: usize = 1000;
/// The values of `k`, `h` and parameters that all claims name, with their ranges written out.
pub const CLAIM_VALUES: usize = 5_000_000;
/// The claims' length in bytes times the matches, since each claim is tried on each match.
pub const CLAIM_WORK: u64 = 1_000_000_000;
/// A claim gets a verdict on each of its matches, and with `versus` one for each player compared.
pub const VERDICTS: usize = 10_000_000;
pub const PARAMS: usize = 100;
/// The problems shown for one file.
pub const PROBLEMS: usize = 20;
