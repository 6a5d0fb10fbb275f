//! The sizes past which a routing file is refused. `docs/routing.md` lists them for authors.

use super::model::Network;

pub(super) const EDGES: u64 = Network::MOST_EDGES as u64;
/// A match is kept whole, since its optimum is found afterwards.
pub(super) const ROUNDS: u64 = 100_000;
/// Rounds times edges, which bounds both the time of a match and the length of all its paths.
pub(super) const WORK: u64 = 20_000_000;
/// The bandwidths of one match that are given edge by edge.
pub(super) const AMOUNTS: u64 = 2_000_000;
/// The edges and written requests at all points of a sweep, which are in memory together.
pub(super) const PARTS_IN_ALL: usize = 3_000_000;
