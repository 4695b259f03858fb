//! What the program stores: versioned JSON, and files that may be compressed.

use std::cell::Cell;
use std::io::{self, BufRead, BufReader, Read};
use std::rc::Rc;

use serde::Deserialize;

use super::error::{Error, Result, refuse};
use super::limits;

const BUFFER: usize = 1 << 16;
/// No formula or proof packs this well; a file that does is a bomb.
const MOST_EXPANSION: u64 = 1000;
/// The packers whose files are not read, by the bytes that those start with.
const OTHER_PACKERS: [(&[u8], &str); 7] = [
    (b"\xfd7zXZ\0", "xz"),
    (b"\x5d\0\0", "lzma"),
    (b"LZIP\x01", "lzip"),
    (b"BZh", "bzip2"),
    (b"\x04\x22\x4d\x18", "lz4"),
    (b"PK\x03\x04", "zip"),
    (b"7z\xbc\xaf\x27\x1c", "7-Zip"),
];

/// The `version` field of stored JSON, which must be one that this release knows.
pub(crate) fn version(what: &str, newest: u32, json: &[u8]) -> Result<u32> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u64,
    }
    let Versioned { version } = serde_json::from_slice(json)?;
    if !(1..=newest.into()).contains(&version) {
        let known = match newest {
            1 => "version 1".into(),
            _ => format!("versions 1 to {newest}"),
        };
        refuse!(
            "this {what} has format version {version}, and this release of sidon reads {known}"
        );
    }
    Ok(version as u32)
}

/// Parses JSON of any version up to `newest`.
pub(crate) fn parse<'a, T: Deserialize<'a>>(what: &str, newest: u32, json: &'a [u8]) -> Result<T> {
    version(what, newest, json)?;
    Ok(serde_json::from_slice(json)?)
}

/// The stream itself, or its content if zstd, pzstd or gzip packed it.
pub(crate) fn unpacked<'a>(mut stream: impl Read + 'a) -> Result<Box<dyn BufRead + 'a>> {
    let mut magic = Vec::new();
    stream.by_ref().take(6).read_to_end(&mut magic)?;
    if let Some((_, packer)) = OTHER_PACKERS.iter().find(|it| magic.starts_with(it.0)) {
        refuse!("it is packed by {packer}, and only zstd and gzip are read; unpack it first");
    }
    let whole = io::Cursor::new(magic.clone()).chain(stream);
    let taken = Rc::new(Cell::new(0));
    let counted = |stream| {
        BufReader::with_capacity(
            BUFFER,
            Counted {
                stream,
                taken: taken.clone(),
            },
        )
    };
    let content: Box<dyn Read + 'a> = match magic[..] {
        // pzstd starts with a frame that decoders skip.
        [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => {
            Box::new(zstd::Decoder::with_buffer(counted(whole))?)
        }
        [0x1f, 0x8b, ..] => Box::new(flate2::bufread::MultiGzDecoder::new(counted(whole))),
        _ => return Ok(Box::new(BufReader::with_capacity(BUFFER, whole))),
    };
    Ok(Box::new(BufReader::with_capacity(
        BUFFER,
        Limited {
            content,
            taken,
            given: 0,
        },
    )))
}

/// A packed stream that counts the bytes taken from it.
struct Counted<R> {
    stream: R,
    taken: Rc<Cell<u64>>,
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.stream
            .read(buffer)
            .inspect(|&count| self.taken.set(self.taken.get() + count as u64))
    }
}

/// The content of a packed stream, which fails if it outgrows the stream too far.
struct Limited<R> {
    content: R,
    taken: Rc<Cell<u64>>,
    given: u64,
}

/// A decoder's error in the user's terms. zstd tells its kinds apart only by their text.
fn unpacking_fault(error: io::Error) -> io::Error {
    let cause = match error.to_string() {
        cause if cause.contains("too much memory") => {
            "`zstd --long` packed it with a window over 128 MB, which is past the limit; unpack \
             it first with `zstd -d --long=31`"
                .into()
        }
        cause => format!("it cannot be unpacked: {cause}"),
    };
    io::Error::new(error.kind(), Error::Invalid(cause))
}

impl<R: Read> Read for Limited<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.content.read(buffer).map_err(unpacking_fault)?;
        self.given += count as u64;
        if self.given > (self.taken.get() * MOST_EXPANSION).max(1 << 20) {
            return Err(io::Error::other(Error::Invalid(format!(
                "it unpacks to over {MOST_EXPANSION} times its size"
            ))));
        }
        Ok(count)
    }
}

/// All of an input, which must be within the limit for input files.
pub(crate) fn read_all(reader: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if reader
        .take(limits::INPUT_BYTES + 1)
        .read_to_end(&mut bytes)? as u64
        > limits::INPUT_BYTES
    {
        refuse!(
            "it is past the limit of {} MB for input files",
            limits::INPUT_BYTES >> 20
        );
    }
    Ok(bytes)
}

/// The `schema` number of the JSON that the programs print, and that censuses and sets are stored
/// in.
pub const JSON_SCHEMA: u32 = 1;
