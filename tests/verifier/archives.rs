//! Certificates as tar archives.

use std::fs;
use std::io::Write;

use tar::{Builder, EntryType, Header};

use crate::support::{Original, Outcome, archive, files};

/// A path in the archive, with its content or `None` for a link.
type Member = (String, Option<Vec<u8>>);

fn members(folder: &str) -> Vec<Member> {
    let original = Original::stored("t6");
    let member = |file: std::path::PathBuf| {
        (
            format!("{folder}{}", file.file_name().unwrap().display()),
            fs::read(file).ok(),
        )
    };
    files(original.path()).into_iter().map(member).collect()
}

fn tar(members: &[Member]) -> Vec<u8> {
    let mut builder = Builder::new(Vec::new());
    for (path, content) in members {
        let mut header = Header::new_gnu();
        // The builder would tidy the path, which other programs do not.
        header.as_old_mut().name[..path.len()].copy_from_slice(path.as_bytes());
        header.set_entry_type(if content.is_some() {
            EntryType::Regular
        } else {
            EntryType::Symlink
        });
        let content = content.as_deref().unwrap_or_default();
        header.set_size(content.len() as u64);
        header.set_cksum();
        builder.append(&header, content).unwrap();
    }
    builder.into_inner().unwrap()
}

fn verify(bytes: &[u8]) -> Outcome {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(bytes).unwrap();
    Outcome::of(file.path())
}

#[test]
fn the_certificate_may_lie_in_any_folder_of_a_plain_or_packed_archive() {
    Outcome::of(&archive("t9")).ends(0, "F_2^9 have 24 points");
    for folder in ["", "./", "proof/", "./run/certificate/"] {
        let plain = tar(&[members(folder), vec![("README".into(), Some(Vec::new()))]].concat());
        let mut gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        gzip.write_all(&plain).unwrap();
        for bytes in [
            zstd::encode_all(&plain[..], 3).unwrap(),
            gzip.finish().unwrap(),
            plain,
        ] {
            verify(&bytes).ends(0, "F_2^6 have 9 points");
        }
    }
}

#[test]
fn an_archive_that_is_ambiguous_or_damaged_is_refused() {
    let whole = members("a/");
    let [manifest, formula, proof] = whole.clone().try_into().unwrap();
    let with = |more: &[Member]| verify(&tar(&[&whole[..], more].concat()));
    with(&members("b/")).ends(2, "2 files named manifest.json");
    with(&members("./a/")[2..]).ends(2, "\"a/whole.lrat.zst\" twice");
    with(&[("a/whole.lrat".into(), None)]).ends(1, "a link");
    verify(&tar(&[formula.clone(), proof.clone()])).ends(2, "0 files named manifest.json");
    let elsewhere = ("a/b/whole.lrat.zst".into(), proof.1);
    verify(&tar(&[manifest.clone(), formula, elsewhere])).ends(1, "whole.lrat is missing");
    verify(&manifest.1.unwrap()).ends(2, "neither a certificate's folder nor a whole tar archive");
    let bytes = tar(&whole);
    for length in (0..bytes.len() - 2048).step_by(199) {
        assert_ne!(verify(&bytes[..length]).0, 0);
    }
}
