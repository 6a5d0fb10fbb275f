//! A trace's pages as a sweep keeps them, at four bytes each.

use crate::names::Names;
use nemesis_engine::paging::Page;
use std::io::{self, Read};
use std::sync::Arc;

pub(super) struct SpooledPages {
    pub bytes: Box<dyn Read + Send>,
    pub left: u64,
    pub names: Arc<Names>,
    pub notes: Vec<String>,
}

impl SpooledPages {
    /// Appends up to `count` requests, as pages of `names`, which has all of the trace's.
    pub fn read(&mut self, count: u64, names: &Arc<Names>, into: &mut Vec<Page>) -> io::Result<()> {
        let count = count.min(self.left);
        let mut bytes = vec![0; 4 * count as usize];
        self.bytes.read_exact(&mut bytes)?;
        self.left -= count;
        let pages = bytes.as_chunks().0.iter().map(|&page| Page(u32::from_le_bytes(page)));
        if Arc::ptr_eq(names, &self.names) {
            into.extend(pages);
            return Ok(());
        }
        for page in pages {
            let page = self.names.name_at(page).and_then(|name| names.page(name));
            into.push(page.ok_or_else(|| io::Error::other("it has a page that the game lacks"))?);
        }
        Ok(())
    }
}
