//! A file or stream to read, with the name that errors give it.

use std::fmt;
use std::fs::File;
use std::io::{self, BufRead, Read};
use std::path::{Path, PathBuf};

use crate::trusted::support::error::{InFile, Result};
use crate::trusted::support::stored;

/// A named stream. If zstd or gzip packed it, it is unpacked as it is read.
pub struct Input<'a> {
    pub(crate) name: PathBuf,
    pub(crate) stream: Box<dyn BufRead + 'a>,
}

impl<'a> Input<'a> {
    /// Opens a file, or standard input for `-`.
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        if path == Path::new("-") {
            return Self::new(path, io::stdin().lock());
        }
        Self::new(path, File::open(path).in_file(path)?)
    }

    /// Takes any stream. Its name counts as a file's would: `code.gen` suggests a generator matrix.
    pub fn new(name: impl Into<PathBuf>, stream: impl Read + 'a) -> Result<Self> {
        let name = name.into();
        Ok(Self {
            stream: stored::unpacked(stream).in_file(&name)?,
            name,
        })
    }

    /// Hands all its bytes to `parse`, and puts its name in front of any error.
    pub(crate) fn parse<T>(self, parse: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
        stored::read_all(self.stream)
            .and_then(|bytes| parse(&bytes))
            .in_file(&self.name)
    }
}

impl fmt::Debug for Input<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Input")
            .field("name", &self.name)
            .finish_non_exhaustive()
    }
}
