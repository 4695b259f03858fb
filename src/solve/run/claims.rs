//! How workers on one folder keep off each other's cases, with nothing but the file system.
//!
//! A claim is an empty file in `claims/`, locked for as long as its worker has the case in hand. The
//! system drops a lock when its process dies, so no claim outlives its worker. Claims only save
//! work: a verdict comes from the journals, where a case that was done twice does no harm.

use std::fs::{self, File, TryLockError};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use crate::trusted::problem::case::CaseName;
use crate::trusted::support::error::{InFile, Result};

const CLAIMS: &str = "claims";

pub(super) struct Claims {
    folder: PathBuf,
}

/// The case is this worker's until the claim is dropped.
pub(super) struct Claim {
    _locked: Option<File>,
}

impl Claim {
    fn on(file: File) -> Option<Self> {
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => None,
            // Where the file system has no locks, a case that is in hand may be done twice.
            Ok(()) | Err(TryLockError::Error(_)) => Some(Self {
                _locked: Some(file),
            }),
        }
    }
}

impl Claims {
    pub(super) fn of(run: &Path) -> Self {
        Self {
            folder: run.join(CLAIMS),
        }
    }

    pub(super) fn prepare(&self) -> Result<()> {
        fs::create_dir_all(&self.folder).in_file(&self.folder)
    }

    /// Claims a case that no worker has ever claimed. Creating a file decides that, without locks.
    pub(super) fn first(&self, case: CaseName) -> Result<Option<Claim>> {
        let path = self.folder.join(case.to_string());
        match File::create_new(&path) {
            // The folder goes when another worker sees the run finished.
            Err(error)
                if matches!(error.kind(), ErrorKind::AlreadyExists | ErrorKind::NotFound) =>
            {
                Ok(None)
            }
            created => created.map(Claim::on).in_file(&path),
        }
    }

    /// Claims a case that no living worker has in hand. One may have finished it.
    pub(super) fn take_over(&self, case: CaseName) -> Option<Claim> {
        let path = self.folder.join(case.to_string());
        // Another user's file can only be read, and on a local disk that is enough for a lock.
        let opened = File::options().append(true).create(true).open(&path);
        match opened.or_else(|_| File::open(&path)) {
            Ok(file) => Claim::on(file),
            Err(_) => Some(Claim { _locked: None }),
        }
    }

    /// Removes all claims, once no case is left.
    pub(super) fn clear(&self) {
        _ = fs::remove_dir_all(&self.folder);
    }
}
