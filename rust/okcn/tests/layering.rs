//! No module of the crate imports itself, however indirectly.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

/// Each source file, and those that its `use` and `mod` lines name.
type Imports = BTreeMap<PathBuf, Vec<PathBuf>>;

/// The file of the innermost module on a path. An item of the crate's root gives `lib.rs`.
fn file_of(start: &Path, path: &str) -> PathBuf {
    let (mut folder, mut file) = (start.to_owned(), start.with_extension("rs"));
    for name in path.split([':', ';', ' ']).filter(|name| !name.is_empty()) {
        folder.push(name);
        if folder.with_extension("rs").exists() {
            file = folder.with_extension("rs");
        }
    }
    if file.exists() {
        file
    } else {
        start.join("lib.rs")
    }
}

fn read_imports(folder: &Path, imports: &mut Imports) {
    for entry in fs::read_dir(folder).unwrap() {
        let file = entry.unwrap().path();
        if file.is_dir() {
            read_imports(&file, imports);
            continue;
        }
        let children = if file.ends_with("lib.rs") {
            folder.into()
        } else {
            file.with_extension("")
        };
        let imported = |line: &str| match line.trim().trim_start_matches("pub ").split_once(' ')? {
            ("mod", name) => Some(children.join(name.replace(';', ".rs"))),
            ("use", path) => match path.split_once("::")? {
                ("crate", rest) => Some(file_of(Path::new("src"), rest)),
                ("super", rest) => Some(file_of(folder, rest)),
                _ => None,
            },
            _ => None,
        };
        let files = fs::read_to_string(&file)
            .unwrap()
            .lines()
            .filter_map(imported)
            .collect();
        imports.insert(file, files);
    }
}

/// Takes away files that import none of the others, until only cycles and their users are left.
fn entangled(mut imports: Imports) -> Vec<PathBuf> {
    while let Some((leaf, _)) = imports
        .iter()
        .find(|(_, used)| !used.iter().any(|file| imports.contains_key(file)))
    {
        imports.remove(&leaf.clone());
    }
    imports.into_keys().collect()
}

#[test]
fn imports_have_no_cycle() {
    let mut imports = Imports::new();
    read_imports(Path::new("src"), &mut imports);
    assert_eq!(entangled(imports.clone()), [] as [PathBuf; 0]);

    imports.insert("src/sizes.rs".into(), vec!["src/x25519/keys.rs".into()]);
    assert!(entangled(imports).contains(&"src/sizes.rs".into()));
}
