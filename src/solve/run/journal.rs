//! The results of a run: one file for each worker, one checksummed line for each finished case.
//!
//! No two workers share a file and none reopens one, so a torn line harms nothing but itself.

use std::collections::{BTreeMap, HashMap};
use std::fs;
use std::fs::File;
use std::io::{BufRead, BufReader, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::solve::driver::cases::Outcome;
use crate::trusted::problem::case::CaseName;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{InFile, Result, refuse};
use crate::trusted::support::stored;

/// The format version of the results. The plan has its own.
pub(super) const RESULT_VERSION: u32 = 1;
const RESULTS: &str = "results";

pub(super) fn digest(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Record {
    pub(super) version: u32,
    /// The digest of the plan that the case belongs to.
    pub(super) plan: String,
    pub(super) case: String,
    pub(crate) seconds: f64,
    pub(super) outcome: Outcome,
}

pub(super) struct Journal {
    file: File,
    path: PathBuf,
    length: usize,
}

impl Journal {
    pub(super) fn create(run: &Path) -> Result<Self> {
        let folder = run.join(RESULTS);
        fs::create_dir_all(&folder).in_file(&folder)?;
        let named = tempfile::Builder::new()
            .prefix("worker-")
            .suffix(".log")
            .rand_bytes(12)
            .make_in(&folder, |name| File::create_new(name));
        let (file, path) = named.and_then(|named| Ok(named.keep()?)).in_file(&folder)?;
        // Where a folder cannot be synced, a crash loses only work, which is then done again.
        _ = File::open(&folder).and_then(|folder| folder.sync_all());
        Ok(Self {
            file,
            path,
            length: 0,
        })
    }

    /// How many records it has.
    pub(super) fn length(&self) -> usize {
        self.length
    }

    /// Returns once the record is on the disk.
    pub(super) fn append(&mut self, record: &Record) -> Result<()> {
        let json = serde_json::to_string(record)?;
        let line = format!("{} {json}\n", &digest(json.as_bytes())[..16]);
        self.file
            .write_all(line.as_bytes())
            .and_then(|()| self.file.sync_data())
            .map(|()| self.length += 1)
            .in_file(&self.path)
    }
}

/// The intact records of all journals, as far as they have been read.
pub(super) struct Results<'a> {
    folder: PathBuf,
    plan: &'a str,
    /// By case. Of two for one case, one with a set wins.
    records: BTreeMap<String, Record>,
    has_set: bool,
    read: HashMap<PathBuf, Bookmark>,
}

/// The whole lines of a journal that have been read.
#[derive(Clone, Copy, Default)]
struct Bookmark {
    bytes: u64,
    lines: usize,
}

/// The record's JSON, if the line's checksum is right.
fn intact(line: &[u8]) -> Option<&[u8]> {
    let (sum, json) = line.trim_ascii_end().split_at_checked(17)?;
    (sum[..16] == digest(json).as_bytes()[..16]).then_some(json)
}

impl<'a> Results<'a> {
    pub(super) fn new(run: &Path, plan: &'a str) -> Self {
        Self {
            folder: run.join(RESULTS),
            plan,
            records: BTreeMap::new(),
            has_set: false,
            read: HashMap::new(),
        }
    }

    /// Every record, by case.
    pub(super) fn all(mut self, control: &Control) -> Result<BTreeMap<String, Record>> {
        self.catch_up(control).map(|()| self.records)
    }

    /// Whether the run still needs this case.
    pub(super) fn lack(&self, case: CaseName) -> bool {
        !self.has_set && !self.records.contains_key(&case.to_string())
    }

    /// Reads what has been written since the last time.
    pub(super) fn catch_up(&mut self, control: &Control) -> Result<()> {
        if !self.folder.exists() {
            return Ok(());
        }
        for entry in fs::read_dir(&self.folder).in_file(&self.folder)? {
            let path = entry.in_file(&self.folder)?.path();
            if path.extension().is_some_and(|extension| extension == "log") {
                self.read_journal(&path, control).in_file(&path)?;
            }
        }
        Ok(())
    }

    fn read_journal(&mut self, path: &Path, control: &Control) -> Result<()> {
        let earlier = self.read.get(path).copied();
        let mut mark = earlier.unwrap_or_default();
        let mut file = BufReader::new(File::open(path)?);
        file.seek(SeekFrom::Start(mark.bytes))?;
        let mut line = Vec::new();
        while file.read_until(b'\n', &mut line)? > 0 {
            // A last line without its end may be on its way, and is read again the next time.
            let is_whole = line.ends_with(b"\n");
            match intact(&line) {
                Some(json) => self.add(stored::parse("result", RESULT_VERSION, json)?)?,
                None if line.trim_ascii().is_empty() || (!is_whole && earlier.is_some()) => {}
                None => control.note(format!(
                    "{}: line {} is torn and does not count",
                    path.display(),
                    mark.lines + 1
                )),
            }
            if !is_whole {
                break;
            }
            (mark.bytes, mark.lines) = (mark.bytes + line.len() as u64, mark.lines + 1);
            line.clear();
        }
        self.read.insert(path.into(), mark);
        Ok(())
    }

    fn add(&mut self, record: Record) -> Result<()> {
        if record.plan != self.plan {
            refuse!(
                "the result for case {} belongs to another plan ({}), not to this one ({}); move \
                 that file away",
                record.case.escape_debug(),
                record.plan.escape_debug(),
                self.plan
            );
        }
        self.has_set |= record.outcome.witness.is_some();
        let known = self.records.get(&record.case);
        if known.is_none_or(|known| known.outcome.witness.is_none()) {
            self.records.insert(record.case.clone(), record);
        }
        Ok(())
    }
}
