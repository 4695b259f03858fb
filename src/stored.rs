//! What the program stores: versioned JSON, and files that may be compressed.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use serde::Deserialize;
use serde_json::Value;

use crate::error::{Result, refuse};
use crate::limits;

const ZSTD_MAGIC: [u8; 4] = [0x28, 0xb5, 0x2f, 0xfd];
/// No formula or proof packs this well; a file that does is a bomb.
const MOST_EXPANSION: u64 = 1000;

/// Parses JSON whose `version` field must be one that this release knows.
pub(crate) fn parse<'a, T: Deserialize<'a>>(what: &str, known: u32, json: &'a [u8]) -> Result<T> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u64,
    }
    let Versioned { version } = serde_json::from_slice(json)?;
    if version != u64::from(known) {
        refuse!("this {what} has format version {version}, and this release of sidon reads version {known}");
    }
    Ok(serde_json::from_slice(json)?)
}

/// Opens a plain file, not a link, pipe or device.
pub(crate) fn open_plain(path: &Path) -> Result<Box<dyn BufRead>> {
    if !fs::symlink_metadata(path)?.is_file() {
        refuse!("it is a link or a special file, which is not followed");
    }
    open(path)
}

/// Opens a file, unpacking it if it is zstd.
pub(crate) fn open(path: &Path) -> Result<Box<dyn BufRead>> {
    let file = File::open(path)?;
    let room = file.metadata()?.len().saturating_mul(MOST_EXPANSION).max(1 << 20);
    let mut reader = BufReader::with_capacity(1 << 16, file);
    if !reader.fill_buf()?.starts_with(&ZSTD_MAGIC) {
        return Ok(Box::new(reader));
    }
    Ok(Box::new(BufReader::with_capacity(
        1 << 16,
        Limited { inner: zstd::Decoder::with_buffer(reader)?, room },
    )))
}

struct Limited<R> {
    inner: R,
    room: u64,
}

impl<R: Read> Read for Limited<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.inner.read(buffer)?;
        let bomb = || io::Error::other(format!("it unpacks to over {MOST_EXPANSION} times its size"));
        self.room = self.room.checked_sub(count as u64).ok_or_else(bomb)?;
        Ok(count)
    }
}

/// All of an input, which must be within the limit for input files.
pub(crate) fn read_all(reader: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if reader.take(limits::INPUT_BYTES + 1).read_to_end(&mut bytes)? as u64 > limits::INPUT_BYTES {
        refuse!("it is past the limit of {} MB for input files", limits::INPUT_BYTES >> 20);
    }
    Ok(bytes)
}

/// Indented JSON in which a list of numbers, or a small object, stays on one line.
pub(crate) fn pretty(value: &impl serde::Serialize) -> Result<String> {
    fn lay_out(value: &Value, indent: &str) -> String {
        let (compact, inner) = (value.to_string(), format!("{indent}  "));
        let (entries, [open, close]): (Vec<String>, _) = match value {
            _ if compact.len() <= 100 => return compact,
            Value::Array(items) if !items.iter().all(Value::is_number) => {
                (items.iter().map(|item| lay_out(item, &inner)).collect(), ['[', ']'])
            }
            Value::Object(fields) => {
                let entry = |(name, field): (&String, _)| {
                    format!("{}: {}", Value::from(&name[..]), lay_out(field, &inner))
                };
                (fields.iter().map(entry).collect(), ['{', '}'])
            }
            _ => return compact,
        };
        format!("{open}\n{inner}{}\n{indent}{close}", entries.join(&format!(",\n{inner}")))
    }
    Ok(lay_out(&serde_json::to_value(value)?, "") + "\n")
}
