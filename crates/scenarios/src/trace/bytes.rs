//! A file's bytes, unpacked and, if they are text, in an 8-bit encoding.

use crate::text::{File, Result, utf16_of};
use encoding_rs_io::DecodeReaderBytesBuilder;
use ruzstd::decoding::errors::{FrameDecoderError, ReadFrameHeaderError};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};
use std::io::{self, BufRead, BufReader, Cursor, Read};

pub(super) type Bytes = Box<dyn Read + Send>;

/// The bytes, out of gzip or zstd if the file begins as one of those does.
pub(super) fn unpacked(file: &File) -> Result<Bytes> {
    let (start, bytes) = peek(file, file.open()?)?;
    Ok(match start[..] {
        [0x1f, 0x8b, 0x08, 0..0x20] => Box::new(flate2::read::MultiGzDecoder::new(bytes)),
        [0x28, 0xb5, 0x2f, 0xfd] | [0x50..=0x5f, 0x2a, 0x4d, 0x18] => Box::new(Zstd {
            packed: BufReader::new(bytes),
            frame: FrameDecoder::new(),
            open: false,
        }),
        [b'P', b'K', 3, 4] | [0xfd, b'7', b'z', b'X'] | [0xd0, 0xcf, 0x11, 0xe0] => {
            let remedy =
                "save a spreadsheet as CSV; unpack an archive, or pack it with gzip or zstd";
            return Err(file.error("it is a spreadsheet, or an archive of another kind", remedy));
        }
        _ => bytes,
    })
}

/// The unpacked bytes, with UTF-16 turned into UTF-8 and no byte-order mark. Other encodings pass
/// as they are, since pages are compared as bytes.
pub(super) fn text(file: &File) -> Result<Bytes> {
    let (start, bytes) = peek(file, unpacked(file)?)?;
    let mut builder = DecodeReaderBytesBuilder::new();
    Ok(Box::new(
        builder.encoding(utf16_of(&start)).utf8_passthru(true).strip_bom(true).build(bytes),
    ))
}

/// The first four bytes, and all the bytes again.
fn peek(file: &File, mut bytes: Bytes) -> Result<(Vec<u8>, Bytes)> {
    let mut start = Vec::new();
    bytes.by_ref().take(4).read_to_end(&mut start).map_err(|error| file.unreadable(&error))?;
    Ok((start.clone(), Box::new(Cursor::new(start).chain(bytes))))
}

/// Reads every frame of a zstd file and verifies its checksum. `ruzstd`'s own reader stops after
/// the first frame, which would cut a trace short without a word.
struct Zstd {
    packed: BufReader<Bytes>,
    frame: FrameDecoder,
    open: bool,
}

impl Zstd {
    fn begin_frame(&mut self) -> io::Result<()> {
        use {FrameDecoderError::ReadFrameHeaderError as Header, ReadFrameHeaderError::SkipFrame};
        match self.frame.reset(&mut self.packed) {
            Ok(()) => self.open = true,
            Err(Header(SkipFrame { length, .. })) => {
                io::copy(&mut self.packed.by_ref().take(length.into()), &mut io::sink())?;
            }
            Err(error) => return Err(io::Error::other(error.to_string())),
        }
        Ok(())
    }
}

impl Read for Zstd {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            if !self.open {
                if self.packed.fill_buf()?.is_empty() {
                    return Ok(0);
                }
                self.begin_frame()?;
            } else if self.frame.can_collect() > 0 {
                return self.frame.read(buffer);
            } else if !self.frame.is_finished() {
                let one_block = BlockDecodingStrategy::UptoBlocks(1);
                let decoded = self.frame.decode_blocks(&mut self.packed, one_block);
                decoded.map_err(|error| io::Error::other(error.to_string()))?;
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
