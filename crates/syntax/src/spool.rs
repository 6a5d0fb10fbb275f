//! Bytes that are made once and read many times. Beyond 16 MB they are kept in a temporary file.

use std::io::{self, Read, Seek, SeekFrom, Write};
use std::sync::{Arc, Mutex, MutexGuard};
use tempfile::SpooledTempFile;

/// A browser has no temporary files.
const IN_MEMORY: usize = if cfg!(target_family = "wasm") { usize::MAX } else { 16 << 20 };

#[derive(Clone)]
pub struct Spool(Arc<Mutex<Kept>>);

struct Kept {
    bytes: SpooledTempFile,
    length: u64,
    /// Where more bytes come from, when a reader gets to the end of those that are kept.
    rest: Box<dyn Read + Send>,
}

impl Spool {
    /// It takes from `source` only as much as is read, so that may be endless.
    pub fn of(source: impl Read + Send + 'static) -> Self {
        let bytes = SpooledTempFile::new(IN_MEMORY);
        Self(Arc::new(Mutex::new(Kept { bytes, length: 0, rest: Box::new(source) })))
    }

    /// A spool of 32-bit numbers. `more` is asked for up to so many, and gives none at their end.
    pub fn of_numbers(more: impl FnMut(usize) -> Vec<u32> + Send + 'static) -> Self {
        Self::of(NumberBytes { more, waiting: io::Cursor::default(), has_ended: false })
    }

    /// The next `count` numbers from a reader of such a spool, or fewer at its end.
    pub fn read_numbers(reader: &mut dyn Read, count: usize) -> io::Result<Vec<u32>> {
        let mut bytes = Vec::with_capacity(4 * count);
        reader.take(4 * count as u64).read_to_end(&mut bytes)?;
        Ok(bytes.as_chunks().0.iter().map(|&number| u32::from_le_bytes(number)).collect())
    }

    /// Reads from the first byte.
    pub fn reader(&self) -> impl Read + Send + use<> {
        SpoolReader { spool: self.clone(), offset: 0 }
    }

    fn kept(&self) -> MutexGuard<'_, Kept> {
        self.0.lock().expect("no holder panics")
    }
}

impl Kept {
    fn append(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.bytes.seek(SeekFrom::Start(self.length))?;
        self.bytes.write_all(bytes).map_err(|error| {
            io::Error::other(format!("its copy in the temporary folder failed: {error}"))
        })?;
        self.length += bytes.len() as u64;
        Ok(())
    }
}

struct NumberBytes<F> {
    more: F,
    waiting: io::Cursor<Vec<u8>>,
    has_ended: bool,
}

impl<F: FnMut(usize) -> Vec<u32>> Read for NumberBytes<F> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.waiting.position() == self.waiting.get_ref().len() as u64 && !self.has_ended {
            let numbers = (self.more)(1 << 14);
            self.has_ended = numbers.is_empty();
            self.waiting =
                io::Cursor::new(numbers.into_iter().flat_map(u32::to_le_bytes).collect());
        }
        self.waiting.read(buffer)
    }
}

struct SpoolReader {
    spool: Spool,
    offset: u64,
}

impl Read for SpoolReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut kept = self.spool.kept();
        let count = if self.offset < kept.length {
            kept.bytes.seek(SeekFrom::Start(self.offset))?;
            kept.bytes.read(buffer)?
        } else {
            let count = kept.rest.read(buffer)?;
            kept.append(&buffer[..count])?;
            count
        };
        self.offset += count as u64;
        Ok(count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_reader_gets_every_byte_from_memory_and_from_the_file() {
        let bytes: Vec<u8> = (0..IN_MEMORY + 5000).map(|index| (index % 251) as u8).collect();
        let spool = Spool::of(io::Cursor::new(bytes.clone()));
        let (mut early, mut start) = (spool.reader(), vec![0; 1000]);
        early.read_exact(&mut start).unwrap();
        let mut whole = Vec::new();
        spool.reader().read_to_end(&mut whole).unwrap();
        early.read_to_end(&mut start).unwrap();
        assert!(whole == bytes && start == bytes);
    }
}
