//! The shape of the source: which file may import which, and that the public API is pinned.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use syn::visit::{self, Visit};
use syn::{Attribute, ItemMod, ItemUse, UseTree};

/// Each may import only those before it. So nothing imports `formats`.
const LAYERS: [&str; 8] = [
    "trusted", "code", "io", "engine", "census", "records", "solve", "formats",
];

/// A path from the root of a crate.
type Module = Vec<String>;

fn parse(path: impl AsRef<Path>) -> syn::File {
    syn::parse_file(&fs::read_to_string(path).unwrap()).unwrap()
}

fn is_for_tests(attributes: &[Attribute]) -> bool {
    let mut lists = attributes
        .iter()
        .filter_map(|it| it.meta.require_list().ok());
    lists.any(|list| list.path.is_ident("cfg") && list.tokens.to_string().contains("test"))
}

/// What one file names, as written, and the modules that it declares. Its tests are left out.
#[derive(Default)]
struct Mentions {
    paths: Vec<Vec<String>>,
    children: Vec<String>,
}

impl Mentions {
    fn of(path: impl AsRef<Path>) -> Self {
        let mut mentions = Self::default();
        mentions.visit_file(&parse(path));
        mentions
    }

    fn add_tree(&mut self, tree: &UseTree, before: &[String]) {
        let with = |name: &syn::Ident| [before, &[name.to_string()]].concat();
        match tree {
            UseTree::Path(path) => self.add_tree(&path.tree, &with(&path.ident)),
            UseTree::Name(name) => self.paths.push(with(&name.ident)),
            UseTree::Rename(name) => self.paths.push(with(&name.ident)),
            UseTree::Glob(_) => self.paths.push(before.to_vec()),
            UseTree::Group(group) => group.items.iter().for_each(|it| self.add_tree(it, before)),
        }
    }
}

impl Visit<'_> for Mentions {
    fn visit_item_use(&mut self, item: &ItemUse) {
        self.add_tree(&item.tree, &[]);
    }

    fn visit_item_mod(&mut self, item: &ItemMod) {
        if !is_for_tests(&item.attrs) {
            assert!(item.content.is_none(), "{} has no file", item.ident);
            self.children.push(item.ident.to_string());
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            let names = path.segments.iter().map(|it| it.ident.to_string());
            self.paths.push(names.collect());
        }
        visit::visit_path(self, path);
    }

    /// `pub(in crate::formats)` imports nothing.
    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

/// For each file of the crate with this root, the files that it imports.
fn imports(root: &str) -> BTreeMap<Module, BTreeSet<Module>> {
    let folder = Path::new(root).parent().unwrap();
    let mut mentions = BTreeMap::new();
    let mut due = vec![(Module::new(), Mentions::of(root))];
    while let Some((module, found)) = due.pop() {
        for child in &found.children {
            let child = [&module[..], std::slice::from_ref(child)].concat();
            let path = folder.join(child.join("/"));
            let files = [path.with_extension("rs"), path.join("mod.rs")];
            // One that has neither is borrowed by `#[path]`, and imports only the library.
            let file = files.into_iter().find(|file| file.exists());
            due.push((child, file.map(Mentions::of).unwrap_or_default()));
        }
        mentions.insert(module, found.paths);
    }
    let file_of = |module: &Module, path: &[String]| {
        let mut target = module.clone();
        for name in path {
            match &name[..] {
                "crate" => target.clear(),
                "super" => _ = target.pop(),
                "self" => {}
                _ if mentions.contains_key(&[&target[..], std::slice::from_ref(name)].concat()) => {
                    target.push(name.clone())
                }
                _ => break,
            }
        }
        Some(target).filter(|target| target != module)
    };
    let of_module = |(module, paths): (&Module, &Vec<Vec<String>>)| {
        let files = paths.iter().filter_map(|path| file_of(module, path));
        (module.clone(), files.collect())
    };
    mentions.iter().map(of_module).collect()
}

#[test]
fn each_module_imports_only_those_above_it() {
    let layer = |module: &Module| {
        LAYERS
            .iter()
            .position(|it| module.first().is_some_and(|name| name == it))
    };
    let mut crossings = 0;
    for (file, imported) in imports("src/lib.rs") {
        // The root and `names` list the public API.
        if file.is_empty() || file == ["names"] {
            continue;
        }
        for other in imported {
            let (ours, theirs) = (layer(&file).unwrap(), layer(&other));
            assert!(
                theirs.is_some_and(|it| it <= ours),
                "{file:?} imports {other:?}"
            );
            crossings += usize::from(theirs != Some(ours));
        }
    }
    assert!(crossings > 100, "only {crossings} imports were seen");
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    for root in ["src/lib.rs", "src/cli/main.rs"] {
        let mut left = imports(root);
        assert!(left.values().map(BTreeSet::len).sum::<usize>() > left.len());
        // A file that imports none of the others, or that none of them imports, is in no circle.
        while let Some(file) = left.keys().find(|&file| {
            left[file].iter().all(|other| !left.contains_key(other))
                || left.values().all(|imported| !imported.contains(file))
        }) {
            left.remove(&file.clone());
        }
        assert!(left.is_empty(), "{root}: {:?}", left.keys());
    }
}

#[test]
fn every_export_is_pinned() {
    let pins = fs::read_to_string("tests/library/released_api.rs").unwrap();
    let is_pinned = |name: &str| match name.starts_with(char::is_lowercase) {
        true => [" ", "\n        "]
            .iter()
            .any(|gap| pins.contains(&format!("={gap}{name};"))),
        false => pins
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .any(|word| word == name),
    };
    let exports = Mentions::of("src/lib.rs").paths;
    assert!(exports.len() > 100);
    for name in exports.iter().filter_map(|path| path.last()) {
        assert!(is_pinned(name), "{name} is not in released_api.rs");
    }
}
