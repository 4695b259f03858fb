//! Certificates to damage, and the outcome of verifying them.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use serde_json::{Value, json};
use sidon::{Control, Error, Verified};
use tempfile::TempDir;

pub fn archive(name: &str) -> PathBuf {
    archive_of_version(1, name)
}

pub fn archive_of_version(version: u32, name: &str) -> PathBuf {
    fixture(&format!("v{version}/archives/{name}.tar.zst"))
}

pub fn fixture(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/fixtures")
        .join(path)
}

pub fn files(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    paths
}

fn unpack(path: &Path) -> Vec<u8> {
    let bytes = fs::read(path).unwrap();
    if path.extension().is_some_and(|it| it == "zst") {
        zstd::decode_all(&bytes[..]).unwrap()
    } else {
        bytes
    }
}

pub fn remove(index: usize) -> impl FnOnce(&mut Value) {
    move |list| _ = list.as_array_mut().unwrap().remove(index)
}

/// The exit code that the programs would give, with the steps and the theorem, or the error.
pub struct Outcome(pub i32, pub String);

impl Outcome {
    pub fn of(path: &Path) -> Self {
        Self::from(sidon::verify(path, &Control::default()))
    }

    pub fn from(result: Result<Verified, Error>) -> Self {
        match result {
            Ok(verified) => Self(
                0,
                format!("{} {}", verified.steps.join(" "), verified.theorem),
            ),
            Err(Error::CheckFailed(cause)) => Self(1, cause),
            Err(Error::Invalid(cause)) => Self(2, cause),
            Err(Error::Unfinished(cause)) => Self(3, cause),
            Err(other) => panic!("{other}"),
        }
    }

    #[track_caller]
    pub fn ends(self, code: i32, text: &str) -> Self {
        assert!(
            self.0 == code && self.1.contains(text),
            "wanted {code} with `{text}`, got {}: {}",
            self.0,
            self.1
        );
        self
    }
}

/// A certificate, of which each trial damages a copy.
pub struct Original(TempDir);

impl Original {
    pub fn stored(name: &str) -> Self {
        Self::of_version(1, name)
    }

    pub fn of_version(version: u32, name: &str) -> Self {
        let folder = TempDir::new().unwrap();
        let mut archive = tar::Archive::new(
            zstd::Decoder::new(File::open(archive_of_version(version, name)).unwrap()).unwrap(),
        );
        for mut entry in archive.entries().unwrap().map(Result::unwrap) {
            if entry.header().entry_type().is_file() {
                let name = entry.path().unwrap().file_name().unwrap().to_owned();
                entry.unpack(folder.path().join(name)).unwrap();
            }
        }
        Self(folder)
    }

    /// F_2^6 from the frame, F_2^8 from 17 points by four layers, and no 25 points in F_2^9.
    pub fn chain() -> Self {
        Self::copied(&fixture("v5/chain"))
    }

    /// One that has only a manifest, whose refutation is by arithmetic.
    pub fn written(claim: &str, object: Value) -> Self {
        let folder = TempDir::new().unwrap();
        let manifest = json!({
            "version": 1, "claim": claim, "question": {"object": object}, "witness": null,
            "style": {"encoding": "points", "symmetry": "full"},
            "refutation": {"route": "arithmetic"},
        });
        fs::write(folder.path().join("manifest.json"), manifest.to_string()).unwrap();
        Self(folder)
    }

    /// For a stored maximum: its refutation alone, of n points.
    pub fn refuting(self, n: u64) -> Self {
        self.with_manifest(|manifest| {
            manifest["claim"] = json!("none");
            manifest["question"]["object"]["set"]["n"] = json!(n);
        })
    }

    pub fn with_manifest(self, edit: impl FnOnce(&mut Value)) -> Self {
        let path = self.path().join("manifest.json");
        let mut manifest = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
        edit(&mut manifest);
        fs::write(path, manifest.to_string()).unwrap();
        self
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn outcome(&self) -> Outcome {
        Outcome::of(self.path())
    }

    pub fn copied(folder: &Path) -> Self {
        let copy = TempDir::new().unwrap();
        for file in files(folder) {
            fs::copy(&file, copy.path().join(file.file_name().unwrap())).unwrap();
        }
        Self(copy)
    }

    pub fn after(&self, damage: impl FnOnce(&Path)) -> Outcome {
        let copy = Self::copied(self.path());
        damage(copy.path());
        copy.outcome()
    }

    /// Unpacked bytes under a `.zst` name are read as they are.
    pub fn with_bytes(&self, name: &str, edit: impl FnOnce(Vec<u8>) -> Vec<u8>) -> Outcome {
        self.after(|folder| fs::write(folder.join(name), edit(unpack(&folder.join(name)))).unwrap())
    }

    pub fn with_json(&self, name: &str, pointer: &str, edit: impl FnOnce(&mut Value)) -> Outcome {
        self.with_bytes(name, |bytes| {
            let mut value: Value = serde_json::from_slice(&bytes).unwrap();
            edit(value.pointer_mut(pointer).unwrap());
            value.to_string().into()
        })
    }

    pub fn claiming(&self, pointer: &str, value: Value) -> Outcome {
        self.with_json("manifest.json", pointer, |old| *old = value)
    }

    /// A file of a case with a long proof.
    pub fn case_file(&self, kind: &str) -> String {
        let proofs = files(self.path())
            .into_iter()
            .filter(|path| path.to_string_lossy().ends_with("lrat.zst"));
        proofs
            .max_by_key(|path| path.metadata().unwrap().len())
            .unwrap()
            .file_name()
            .unwrap()
            .to_string_lossy()
            .replace("lrat", kind)
    }
}
