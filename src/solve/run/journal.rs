//! The results of a run: one file for each worker, one checksummed line for each finished case.
//!
//! No two workers share a file and none reopens one, so a torn line harms nothing but itself.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::Write;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::solve::worker::Outcome;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{InFile, Result, refuse};
use crate::trusted::support::stored;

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
        Ok(Self { file, path })
    }

    /// Returns once the record is on the disk.
    pub(super) fn append(&mut self, record: &Record) -> Result<()> {
        let json = serde_json::to_string(record)?;
        let line = format!("{} {json}\n", &digest(json.as_bytes())[..16]);
        self.file
            .write_all(line.as_bytes())
            .and_then(|()| self.file.sync_data())
            .in_file(&self.path)
    }
}

/// The intact records by case. Of two for one case, one with a set wins.
pub(super) fn read(run: &Path, plan: &str, control: &Control) -> Result<BTreeMap<String, Record>> {
    let (folder, mut records) = (run.join(RESULTS), BTreeMap::<String, Record>::new());
    if !folder.exists() {
        return Ok(records);
    }
    for entry in fs::read_dir(&folder).in_file(&folder)? {
        let path = entry.in_file(&folder)?.path();
        if path.extension().is_none_or(|extension| extension != "log") {
            continue;
        }
        for (line, number) in fs::read(&path)
            .in_file(&path)?
            .trim_ascii_end()
            .split(|&byte| byte == b'\n')
            .zip(1..)
        {
            let intact = line
                .trim_ascii_end()
                .split_at_checked(17)
                .filter(|(sum, json)| sum[..16] == digest(json).as_bytes()[..16]);
            let Some((_, json)) = intact else {
                if !line.is_empty() {
                    control.note(format!(
                        "{}: line {number} is torn and does not count",
                        path.display()
                    ));
                }
                continue;
            };
            let record: Record =
                stored::parse("result", super::RESULT_VERSION, json).in_file(&path)?;
            if record.plan != plan {
                refuse!(
                    "{}: the result for case {} belongs to another plan ({}), not to this one \
                     ({plan}); move that file away",
                    path.display(),
                    record.case.escape_debug(),
                    record.plan.escape_debug()
                );
            }
            if records
                .get(&record.case)
                .is_none_or(|known| known.outcome.witness.is_none())
            {
                records.insert(record.case.clone(), record);
            }
        }
    }
    Ok(records)
}
