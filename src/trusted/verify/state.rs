//! The record of a verification that resumes: a folder with one small file for each finished case.
//!
//! It is one's own record, and no evidence for others. Its seals catch a file that was edited,
//! damaged or written for another certificate. They hold no secret, so whoever can write to the
//! folder can make the verifier skip a case.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::Write;
use std::iter::Sum;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::files::Files;
use crate::trusted::support::control::Control;
use crate::trusted::support::error::{InFile, Result, in_step, require};
use crate::trusted::support::stored;

/// If the check of a case is ever found to be unsound, records from before the fix must not count.
const VERSION: u32 = 1;

/// What the check of some cases went through.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Work {
    /// The steps of LRAT proofs.
    pub(super) steps: u64,
    /// Of a replay, up to translation: the layers U, the pairs U, V, and the whole sets.
    pub(super) layers: u64,
    pub(super) pairs: u64,
    pub(super) sets: u64,
    /// A count that grows about as the time of a replay does.
    pub(crate) cost: u64,
}

impl Sum for Work {
    fn sum<I: Iterator<Item = Self>>(all: I) -> Self {
        all.fold(Self::default(), |a, b| Self {
            steps: a.steps.saturating_add(b.steps),
            layers: a.layers.saturating_add(b.layers),
            pairs: a.pairs.saturating_add(b.pairs),
            sets: a.sets.saturating_add(b.sets),
            cost: a.cost.saturating_add(b.cost),
        })
    }
}

/// By the names of finished cases.
pub(crate) type Finished = HashMap<String, Work>;

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Record {
    version: u32,
    /// The digest of the certificate's files.
    certificate: String,
    case: String,
    work: Work,
    /// The digest of the record with an empty seal.
    seal: String,
}

impl Record {
    fn sealed(certificate: &str, case: &str, work: Work) -> Result<Self> {
        let mut record = Self {
            version: VERSION,
            certificate: certificate.into(),
            case: case.into(),
            work,
            seal: String::new(),
        };
        record.seal = format!("{:x}", Sha256::digest(serde_json::to_vec(&record)?));
        Ok(record)
    }
}

pub(super) struct State {
    folder: PathBuf,
    certificate: String,
}

impl State {
    /// The state of the certificate that has these bytes and these files. Makes the folder if there
    /// is none.
    pub(super) fn open(
        folder: &Path,
        in_memory: &[u8],
        files: &Files,
        names: impl Iterator<Item = String>,
        control: &Control,
    ) -> Result<Self> {
        let mut digest = Sha256::new_with_prefix(Sha256::digest(in_memory));
        for name in names.filter_map(|name| files.stored_name(&name).zip(Some(name))) {
            control.check()?;
            let (mut content, (stored, name)) = (Sha256::new(), name);
            let copy = |mut file| Ok(std::io::copy(&mut file, &mut content)?);
            in_step(&stored, files.read(&stored).and_then(copy))?;
            digest.update(format!("{:x} {name}\n", content.finalize()));
        }
        fs::create_dir_all(folder).in_file(folder)?;
        Ok(Self {
            folder: folder.into(),
            certificate: format!("{:x}", digest.finalize()),
        })
    }

    /// Adds the cases that have been recorded by now, by any process, and that `known` lacks.
    pub(super) fn read(&self, known: &mut Finished, control: &Control) -> Result<()> {
        for entry in fs::read_dir(&self.folder).in_file(&self.folder)? {
            control.check()?;
            let entry = entry.in_file(&self.folder)?;
            let name = entry.file_name().to_string_lossy().into_owned();
            let case = name.strip_suffix(".json").unwrap_or(&name);
            // A hidden file is a record on its way, or what a killed process left of one.
            if !name.starts_with('.') && !known.contains_key(case) {
                let work = self.read_record(&entry, case).in_file(&entry.path());
                known.insert(case.into(), in_step("state", work)?);
            }
        }
        Ok(())
    }

    fn read_record(&self, entry: &fs::DirEntry, case: &str) -> Result<Work> {
        require!(entry.file_type()?.is_file(), "it is no record of a case");
        let json = stored::read_all(File::open(entry.path())?)?;
        let record: Record = stored::parse("state", VERSION, &json)
            .map_err(|error| error.at("it is no record of a case"))?;
        // The seal is for the case that the file is named after.
        require!(
            record.seal == Record::sealed(&record.certificate, case, record.work)?.seal
                && record.case == case,
            "it is forged or damaged, as its seal does not fit; remove it, and its case is \
             checked again"
        );
        require!(
            record.certificate == self.certificate,
            "it belongs to another certificate; give each its own folder"
        );
        Ok(record.work)
    }

    /// Returns once the record is on the disk. It takes its name only when it is whole.
    pub(super) fn record(&self, case: &str, work: Work) -> Result<()> {
        let json = serde_json::to_string(&Record::sealed(&self.certificate, case, work)?)? + "\n";
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        let unique = format!(".{case}-{}-{}", std::process::id(), now.as_nanos());
        let [partial, path] = [unique, format!("{case}.json")].map(|it| self.folder.join(it));
        let mut file = File::create_new(&partial).in_file(&partial)?;
        (file.write_all(json.as_bytes()))
            .and_then(|()| file.sync_data())
            .and_then(|()| fs::rename(&partial, &path))
            .in_file(&path)
    }
}
