//! The fast data structures, kept apart so that players and strategies stay short.

mod bit_tree;
mod by_recency;
mod lottery;
mod page_list;
mod page_map;
mod page_set;
mod shuffled;

pub(crate) use bit_tree::BitTree;
pub(crate) use by_recency::ByRecency;
pub(crate) use lottery::Lottery;
pub(crate) use page_list::PageList;
pub(crate) use page_map::PageMap;
pub use page_set::PageSet;
pub(crate) use shuffled::Shuffled;
