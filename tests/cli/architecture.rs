//! The source against what the docs say of it.

use std::collections::BTreeSet;
use std::fs;

use crate::support::{files, project};

/// A module's files, without its tests.
fn sources(module: &str) -> Vec<String> {
    let folder = project(&format!("src/{module}"));
    let paths = if folder.is_dir() {
        files(&folder)
    } else {
        vec![folder.with_extension("rs")]
    };
    let texts = paths
        .iter()
        .filter(|path| !path.ends_with("tests.rs"))
        .map(|path| fs::read_to_string(path).unwrap());
    texts
        .map(|text| {
            text.split("#[cfg(test)]\nmod tests {")
                .next()
                .unwrap()
                .into()
        })
        .collect()
}

/// The top-level modules that a module names.
fn imports(module: &str) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    for text in sources(module) {
        for path in text.split("crate::").skip(1) {
            let list = path.strip_prefix('{').map_or(vec![path], |list| {
                list.split('}').next().unwrap().split(',').collect()
            });
            names.extend(list.iter().map(|path| {
                path.trim()
                    .chars()
                    .take_while(|&c| c.is_alphanumeric() || c == '_')
                    .collect::<String>()
            }));
        }
    }
    names.remove(module);
    names
}

#[test]
fn each_module_imports_only_those_above_it_in_the_architecture_page() {
    let page = fs::read_to_string(project("docs/architecture.md")).unwrap();
    let order: Vec<&str> = page
        .lines()
        .take_while(|line| !line.starts_with("## "))
        .filter_map(|line| line.strip_prefix("| `")?.split('`').next())
        .collect();
    for (place, module) in order.iter().enumerate() {
        for import in imports(module) {
            assert!(
                order[..place].contains(&import.as_str()),
                "{module} imports {import}"
            );
        }
    }
    let in_source = fs::read_dir(project("src")).unwrap().map(|entry| {
        entry
            .unwrap()
            .path()
            .file_stem()
            .unwrap()
            .to_string_lossy()
            .into_owned()
    });
    let unlisted: BTreeSet<String> = in_source
        .filter(|name| !order.contains(&name.as_str()))
        .collect();
    assert!(
        unlisted.iter().eq(["fuzzing", "lib", "main", "testing"]),
        "{unlisted:?}"
    );
    assert!(imports("space").is_empty());
}

#[test]
fn the_trusted_lines_are_as_many_as_the_docs_say() {
    let page = fs::read_to_string(project("docs/certificates.md")).unwrap();
    for module in ["verify", "problem", "encode", "bounds", "space"] {
        let row = page
            .lines()
            .find(|line| line.starts_with(&format!("| `src/{module}` |")))
            .unwrap();
        let stated: usize = row.split('|').nth(2).unwrap().trim().parse().unwrap();
        let counted: usize = sources(module)
            .iter()
            .map(|text| text.lines().count())
            .sum();
        assert!(
            stated.abs_diff(counted) * 10 < counted,
            "{module} has {counted} lines"
        );
    }
}

#[test]
fn the_verifier_reaches_no_solver_search_or_canonical_form() {
    let mut reached = BTreeSet::from(["verify".to_string()]);
    for _ in 0..10 {
        reached.extend(reached.clone().iter().flat_map(|module| imports(module)));
    }
    assert!(
        reached.iter().eq([
            "bounds", "control", "encode", "error", "limits", "problem", "space", "stored",
            "tokens", "verify"
        ]),
        "{reached:?}"
    );
    for text in reached.iter().flat_map(|module| sources(module)) {
        assert!(
            ["varisat", "process::", "unsafe", "super::super"]
                .iter()
                .all(|word| !text.contains(word))
        );
    }
    assert!(
        imports("search").is_disjoint(&BTreeSet::from(["encode".into(), "problem".into()])),
        "the engines share no logic"
    );
}
