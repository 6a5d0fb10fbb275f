//! A file's bytes, unpacked and, if they are text, in an 8-bit encoding.

use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::bufread::GzDecoder;
use nemesis_syntax::{File, Result, decode, utf16_of};
use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};
use std::io::{self, BufRead, BufReader, Cursor, Read};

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
}

impl Unpacked {
    pub fn of(file: &File) -> Result<Self> {
        let mut bytes = Self::peek(file, file.open()?)?;
        for _ in 0..LAYERS {
            let Some(unpack) = unpacker(&bytes.start) else { break };
            bytes = Self::peek(file, unpack(BufReader::new(bytes.binary())))?;
        }
        match foreign(&bytes.start) {
            Some((kind, remedy)) => Err(file.error(&format!("it is {kind}"), remedy)),
            None => Ok(bytes),
        }
    }

    fn peek(file: &File, mut rest: Bytes) -> Result<Self> {
        let mut start = Vec::new();
        let read = rest.by_ref().take(START).read_to_end(&mut start);
        read.map_err(|error| file.unreadable(&error))?;
        Ok(Self { start, rest })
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

fn unpacker(start: &[u8]) -> Option<fn(Packed) -> Bytes> {
    Some(match start {
        [0x1f, 0x8b, 0x08, 0..0x20, ..] => |packed| Box::new(Gzip(Some(GzDecoder::new(packed)))),
        [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => |packed| {
            let mut frame = FrameDecoder::new();
            frame.set_max_window_size(ZSTD_WINDOW);
            Box::new(Zstd { packed, frame, open: false })
        },
        [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => {
            |packed| Box::new(lzma_rust2::XzReader::new(packed, true))
        }
        [b'B', b'Z', b'h', b'1'..=b'9', 0x31, 0x41, 0x59, ..]
        | [b'B', b'Z', b'h', b'1'..=b'9', 0x17, 0x72, 0x45, ..] => {
            |packed| Box::new(bzip2::bufread::MultiBzDecoder::new(packed))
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

/// Reads every member of a gzip file. Zeros may follow a member, as a tape or `dd` leaves them.
struct Gzip(Option<GzDecoder<Packed>>);

impl Read for Gzip {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = &mut self.0 {
            let count = member.read(buffer)?;
            if count > 0 || buffer.is_empty() {
                return Ok(count);
            }
            let has_more = skip_zeros(member.get_mut())?;
            self.0 = self.0.take().filter(|_| has_more).map(|it| GzDecoder::new(it.into_inner()));
        }
        Ok(0)
    }
}

/// False if nothing follows them.
fn skip_zeros(packed: &mut Packed) -> io::Result<bool> {
    loop {
        let buffer = packed.fill_buf()?;
        match buffer.iter().take_while(|&&byte| byte == 0).count() {
            0 => return Ok(!buffer.is_empty()),
            zeros => packed.consume(zeros),
        }
    }
}

/// Reads every frame of a zstd file and verifies its checksum. `ruzstd`'s own reader stops after
/// the first frame, which would cut a trace short without a word.
struct Zstd {
    packed: Packed,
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
                if !skip_zeros(&mut self.packed)? {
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
