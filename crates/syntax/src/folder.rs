//! Where the files that a text names are looked for.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

/// What a path is relative to.
#[derive(Clone, Debug)]
pub enum Folder {
    Disk(PathBuf),
    /// Files by their paths, and the folder among them.
    Memory(Arc<HeldFiles>, PathBuf),
}

pub(super) type HeldFiles = BTreeMap<String, Arc<[u8]>>;

impl Folder {
    pub fn current() -> Self {
        Self::Disk(PathBuf::new())
    }

    /// A folder that holds these files, by their paths, and nothing from the disk.
    pub fn in_memory(files: impl IntoIterator<Item = (String, impl Into<Arc<[u8]>>)>) -> Self {
        let files = files.into_iter().map(|(path, bytes)| (plain_path(&path), bytes.into()));
        Self::Memory(Arc::new(files.collect()), PathBuf::new())
    }
}

/// `path` with `/` between its parts, and without the parts `.` and `..`.
pub(super) fn plain_path(path: &str) -> String {
    let mut parts = Vec::new();
    for part in path.split(['/', '\\']).filter(|part| !matches!(*part, "" | ".")) {
        if part != ".." || parts.pop_if(|last| *last != "..").is_none() {
            parts.push(part);
        }
    }
    parts.join("/")
}
