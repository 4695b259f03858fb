//! The files of a certificate, in a folder or in a tar archive. No link is followed, and nothing is
//! unpacked to the disk.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::{self, BufRead, Read};
use std::path::{Path, PathBuf};

use crate::trusted::support::control::Control;
use crate::trusted::support::error::{Error, Result, refuse, reject};
use crate::trusted::support::stored;

pub(crate) const MANIFEST: &str = "manifest.json";
/// An archive is held in memory, so it may unpack to this much at most.
const MOST_ARCHIVE_BYTES: u64 = 1 << 30;
const NO_ARCHIVE: &str = "it is neither a certificate's folder nor a whole tar archive";
const NOT_PLAIN: &str = "it is a link or a special file, which is not followed";

/// The content of an archive's member, or `None` for a link or a special file.
type ArchiveMember = Option<Vec<u8>>;

pub(crate) enum Files {
    Folder(PathBuf),
    /// The members beside the manifest, by name.
    Archive(HashMap<PathBuf, ArchiveMember>),
}

impl Files {
    pub(super) fn open(path: &Path, control: &Control) -> Result<Self> {
        if !path.is_file() {
            return Ok(Self::Folder(path.into()));
        }
        let mut stream = stored::unpacked(File::open(path)?)?;
        let start = stream.fill_buf()?.trim_ascii_start();
        if [&b"c "[..], b"p cnf", b"* "]
            .iter()
            .any(|it| start.starts_with(it))
        {
            refuse!(
                "{NO_ARCHIVE}, but a formula. `sidon decode FORMULA --proof-from FILE` checks a \
                 proof of one in DIMACS, and with --proof DIR makes that a certificate"
            );
        }
        if start.starts_with(b"{") {
            refuse!(
                "{NO_ARCHIVE}, but a JSON file. For a manifest, name its folder; `sidon check` \
                 checks a set, and `sidon classify --open` a census"
            );
        }
        let members = read_archive(stream, MOST_ARCHIVE_BYTES, control)?;
        beside_manifest(members).map(Self::Archive)
    }

    /// Opens `name`, or else `name.zst` or `name.gz`.
    pub(crate) fn find(&self, name: &str) -> Result<Box<dyn BufRead + '_>> {
        match self.stored_name(name) {
            Some(name) => self.read(&name),
            None => reject!("{name} is missing"),
        }
    }

    /// The name under which [`Self::find`] finds the file, if it does.
    pub(crate) fn stored_name(&self, name: &str) -> Option<String> {
        let names = [name.into(), format!("{name}.zst"), format!("{name}.gz")];
        names.into_iter().find(|name| self.has(name))
    }

    fn has(&self, name: &str) -> bool {
        match self {
            Self::Folder(folder) => folder.join(name).symlink_metadata().is_ok(),
            Self::Archive(members) => members.contains_key(Path::new(name)),
        }
    }

    /// Opens the file of exactly this name, and unpacks it if need be.
    pub(crate) fn read(&self, name: &str) -> Result<Box<dyn BufRead + '_>> {
        match self {
            Self::Folder(folder) => {
                let path = folder.join(name);
                if !fs::symlink_metadata(&path)?.is_file() {
                    refuse!("{NOT_PLAIN}");
                }
                stored::unpacked(File::open(path)?)
            }
            Self::Archive(members) => match members.get(Path::new(name)) {
                Some(Some(content)) => stored::unpacked(&content[..]),
                _ => refuse!("{NOT_PLAIN}"),
            },
        }
    }
}

/// Every member but the folders, by its path.
fn read_archive(
    stream: impl Read,
    most_bytes: u64,
    control: &Control,
) -> Result<HashMap<PathBuf, ArchiveMember>> {
    // The crate's own messages quote the bytes that it took for a header.
    let damaged = |error: io::Error| {
        let is_of_stream = error.raw_os_error().is_some()
            || error.get_ref().is_some_and(|cause| cause.is::<Error>());
        match is_of_stream {
            true => Error::from(error),
            false => Error::Invalid(NO_ARCHIVE.into()),
        }
    };
    let mut archive = tar::Archive::new(stream.take(most_bytes));
    let mut members = HashMap::new();
    let read_members = || {
        for entry in archive.entries().map_err(damaged)? {
            control.check()?;
            let mut entry = entry.map_err(damaged)?;
            let (path, kind) = (entry.path().map_err(damaged)?, entry.header().entry_type());
            let path = path.strip_prefix(".").unwrap_or(&path).to_path_buf();
            let mut member = kind.is_file().then(Vec::new);
            if let Some(content) = &mut member {
                entry.read_to_end(content).map_err(damaged)?;
            }
            // Whoever unpacks the archive must see the very files that were checked.
            if !kind.is_dir() && members.insert(path.clone(), member).is_some() {
                refuse!("it holds {path:?} twice");
            }
        }
        Ok(())
    };
    let outcome = { read_members }();
    if archive.into_inner().limit() == 0 {
        refuse!(
            "it is past the limit of {} MB for archives; unpack it",
            most_bytes >> 20
        );
    }
    outcome.map(|()| members)
}

/// The members in the folder of the one manifest, by name.
fn beside_manifest(
    members: HashMap<PathBuf, ArchiveMember>,
) -> Result<HashMap<PathBuf, ArchiveMember>> {
    let manifests: Vec<_> = members
        .keys()
        .filter(|path| path.ends_with(MANIFEST))
        .collect();
    let [manifest] = manifests[..] else {
        refuse!(
            "it holds {} files named {MANIFEST}, and a certificate has one",
            manifests.len()
        );
    };
    let folder = manifest.with_file_name("");
    let by_name = members
        .into_iter()
        .filter_map(|(path, member)| Some((path.strip_prefix(&folder).ok()?.into(), member)));
    Ok(by_name.collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_archive_is_held_to_its_limit() {
        let mut builder = tar::Builder::new(Vec::new());
        let mut header = tar::Header::new_gnu();
        header.set_size(1 << 20);
        builder
            .append_data(&mut header, "large", &vec![0; 1 << 20][..])
            .unwrap();
        let archive = builder.into_inner().unwrap();
        let read = |limit| read_archive(&archive[..], limit, &Control::default());
        assert_eq!(read(2 << 20).unwrap().len(), 1);
        assert!(
            read(1 << 20)
                .unwrap_err()
                .to_string()
                .contains("limit of 1 MB")
        );
    }
}
