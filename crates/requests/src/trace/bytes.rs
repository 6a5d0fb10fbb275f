//! A file's bytes, unpacked and, if they are text, in an 8-bit encoding.

use bzip2::bufread::BzDecoder;
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::bufread::GzDecoder;
use lzma_rust2::XzReader;
use nemesis_syntax::words::counted;
use nemesis_syntax::{File, Result, decode, utf16_of};
use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};
use std::io::{self, BufRead, BufReader, Cursor, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

pub(super) type Bytes = Box<dyn Read + Send>;

/// How many bytes are looked at to tell what a file holds.
const START: u64 = 96 << 10;

/// How many times over a file may be packed.
const LAYERS: usize = 3;

/// The most that `zstd --long` asks for.
const ZSTD_WINDOW: u64 = if cfg!(target_pointer_width = "64") { 1 << 31 } else { 1 << 28 };

/// A file's bytes, out of gzip, zstd, xz or bzip2 if it begins as one of those does.
pub(super) struct Unpacked {
    pub start: Vec<u8>,
    rest: Bytes,
    pub padding: Padding,
}

impl Unpacked {
    pub fn of(file: &File) -> Result<Self> {
        let padding = Padding::default();
        let mut bytes = Self::peek(file, file.open()?, &padding)?;
        for _ in 0..LAYERS {
            let Some(unpack) = unpacker(&bytes.start) else { break };
            bytes = Self::peek(
                file,
                unpack(BufReader::new(bytes.binary()), padding.clone()),
                &padding,
            )?;
        }
        match foreign(&bytes.start) {
            Some((kind, remedy)) => Err(file.error(&format!("it is {kind}"), remedy)),
            None => Ok(bytes),
        }
    }

    fn peek(file: &File, mut rest: Bytes, padding: &Padding) -> Result<Self> {
        let mut start = Vec::new();
        let read = rest.by_ref().take(START).read_to_end(&mut start);
        read.map_err(|error| file.unreadable(&error))?;
        Ok(Self { start, rest, padding: padding.clone() })
    }

    /// Text has next to no control characters, but for those that lay it out.
    pub fn is_text(&self) -> bool {
        let text = decode(&self.start[..self.start.len().min(4096)]);
        let is_foreign = |byte: &u8| matches!(byte, 0..=8 | 14..=25 | 28..=31);
        text.bytes().filter(is_foreign).count() * 20 <= text.chars().count()
    }

    pub fn binary(self) -> Bytes {
        Box::new(Cursor::new(self.start).chain(self.rest))
    }

    /// With UTF-16 turned into UTF-8, and no byte-order mark. Other encodings pass as they are,
    /// since pages are compared as bytes.
    pub fn text(self) -> Bytes {
        let mut builder = DecodeReaderBytesBuilder::new();
        builder.encoding(utf16_of(&self.start)).utf8_passthru(true).strip_bom(true);
        Box::new(builder.build(self.binary()))
    }
}

type Packed = BufReader<Bytes>;

/// The function that unpacks a file that begins like this, if it is packed.
fn unpacker(start: &[u8]) -> Option<fn(Packed, Padding) -> Bytes> {
    Some(match start {
        [0x1f, 0x8b, 0x08, 0..0x20, ..] => {
            |packed, padding| Members::of(packed, padding, GzDecoder::new, GzDecoder::into_inner)
        }
        [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => |packed, padding| {
            let mut frame = FrameDecoder::new();
            frame.set_max_window_size(ZSTD_WINDOW);
            Box::new(Zstd { packed, padding, frame, open: false })
        },
        [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => |packed, padding| {
            Members::of(packed, padding, |it| XzReader::new(it, false), XzReader::into_inner)
        },
        [b'B', b'Z', b'h', b'1'..=b'9', 0x31, 0x41, 0x59, ..]
        | [b'B', b'Z', b'h', b'1'..=b'9', 0x17, 0x72, 0x45, ..] => {
            |packed, padding| Members::of(packed, padding, BzDecoder::new, BzDecoder::into_inner)
        }
        _ => return None,
    })
}

/// What kind of file it is and what to do, if it is of a kind that is not read.
fn foreign(start: &[u8]) -> Option<(&'static str, &'static str)> {
    let repack = "unpack it; gzip, zstd, xz and bzip2 are read as they are";
    let begins_as = |text: &[u8]| {
        start.trim_ascii_start().get(..text.len()).is_some_and(|it| it.eq_ignore_ascii_case(text))
    };
    Some(match start {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            ("a spreadsheet, or a zip archive", "save a spreadsheet as CSV, and unpack an archive")
        }
        [0x1f, 0x9d, 0x89..=0x90, ..] => ("packed by `compress`", "unpack it with `gzip -d`"),
        [0x04, 0x22, 0x4d, 0x18, ..] => ("packed by lz4", repack),
        [b'7', b'z', 0xbc, 0xaf, ..] | [b'R', b'a', b'r', b'!', 0x1a, ..] => ("an archive", repack),
        [0x93, b'N', b'U', b'M', b'P', b'Y', ..] => {
            ("a NumPy array", "save it with `numpy.savetxt(path, array, fmt=\"%d\")`")
        }
        [b'P', b'A', b'R', b'1', 0x15, ..] => ("a Parquet table", "convert it to CSV"),
        _ if begins_as(b"version https://git-lfs") => {
            ("Git LFS's pointer to a file", "fetch the file itself with `git lfs pull`")
        }
        _ if begins_as(b"<!doctype html") || begins_as(b"<html") => {
            ("a web page", "download the raw file, and not the page that shows it")
        }
        _ if matches!(start.get(257..263), Some(b"ustar\0" | b"ustar ")) && start[99] == 0 => {
            ("a tar archive", "take the trace out of it with `tar -xf`")
        }
        _ => return None,
    })
}

/// Counts the zeros and line breaks after the packed data, which a tape, `dd` or an editor leaves.
#[derive(Clone, Default)]
pub(super) struct Padding(Arc<AtomicU64>);

impl Padding {
    /// Skips any padding, and returns whether more data follows it.
    fn skip(&self, packed: &mut Packed) -> io::Result<bool> {
        loop {
            let buffer = packed.fill_buf()?;
            let count = buffer.iter().take_while(|byte| b"\0\r\n \x1a".contains(byte)).count();
            if count == 0 {
                return Ok(!buffer.is_empty());
            }
            self.0.fetch_add(count as u64, Ordering::Relaxed);
            packed.consume(count);
        }
    }

    pub fn note(&self) -> Option<String> {
        let bytes = Some(self.0.load(Ordering::Relaxed)).filter(|&bytes| bytes > 0)?;
        Some(format!("skipped {} of padding after the packed data", counted(bytes, "byte")))
    }
}

/// Unpacks each member of a file in turn. Packed files that were joined by `cat` have several.
struct Members<D> {
    /// `None` after the last member.
    decoder: Option<D>,
    padding: Padding,
    open: fn(Packed) -> D,
    close: fn(D) -> Packed,
}

impl<D: Read + Send + 'static> Members<D> {
    fn of(
        packed: Packed,
        padding: Padding,
        open: fn(Packed) -> D,
        close: fn(D) -> Packed,
    ) -> Bytes {
        Box::new(Self { decoder: Some(open(packed)), padding, open, close })
    }
}

impl<D: Read> Read for Members<D> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(decoder) = &mut self.decoder {
            let count = decoder.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let mut packed = (self.close)(self.decoder.take().expect("it has just been read"));
            self.decoder = self.padding.skip(&mut packed)?.then(|| (self.open)(packed));
        }
        Ok(0)
    }
}

/// Reads every frame of a zstd file and verifies its checksum. `ruzstd`'s own reader stops after
/// the first frame, which would cut a trace short without a word.
struct Zstd {
    packed: Packed,
    padding: Padding,
    frame: FrameDecoder,
    open: bool,
}

impl Zstd {
    fn begin_frame(&mut self) -> io::Result<()> {
        use FrameDecoderError::ReadFrameHeaderError as Header;
        use ReadFrameHeaderError::SkipFrame;
        match self.frame.reset(&mut self.packed) {
            Ok(()) => self.open = true,
            Err(Header(SkipFrame { length, .. })) => {
                let mut skipped = self.packed.by_ref().take(length.into());
                if io::copy(&mut skipped, &mut io::sink())? < length.into() {
                    return Err(io::ErrorKind::UnexpectedEof.into());
                }
            }
            Err(error) => return Err(self.failure(&error)),
        }
        Ok(())
    }

    fn failure(&mut self, error: &FrameDecoderError) -> io::Error {
        match self.packed.fill_buf() {
            Ok([]) => io::ErrorKind::UnexpectedEof.into(),
            _ => io::Error::other(error.to_string()),
        }
    }
}

impl Read for Zstd {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            if !self.open {
                if !self.padding.skip(&mut self.packed)? {
                    return Ok(0);
                }
                self.begin_frame()?;
            } else if self.frame.can_collect() > 0 {
                return self.frame.read(buffer);
            } else if !self.frame.is_finished() {
                let one_block = BlockDecodingStrategy::UptoBlocks(1);
                let decoded = self.frame.decode_blocks(&mut self.packed, one_block);
                decoded.map_err(|error| self.failure(&error))?;
            } else {
                self.open = false;
                let stored = self.frame.get_checksum_from_data();
                if stored.is_some() && stored != self.frame.get_calculated_checksum() {
                    return Err(io::Error::other("its zstd checksum does not match"));
                }
            }
        }
    }
}
