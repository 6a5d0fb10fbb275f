//! The fast data structures, kept apart so that players and strategies stay short.

mod alias_table;
mod bit_tree;
mod by_recency;
mod page_list;
mod page_map;
mod page_set;
mod random_order;

pub(crate) use alias_table::AliasTable;
pub(crate) use bit_tree::BitTree;
pub(crate) use by_recency::ByRecency;
pub(crate) use page_list::PageList;
pub(crate) use page_map::PageMap;
pub use page_set::PageSet;
pub(crate) use random_order::RandomOrder;
