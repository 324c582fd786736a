//! Imports go one way, as `docs/architecture.md` lists the folders.

use std::fs;
use std::path::Path;

const FOLDERS: [&str; 10] =
    ["task", "input", "policy", "check", "analysis", "solver", "trace", "session", "api", "wasm"];

fn source_of(folder: &Path) -> String {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    entries
        .map(
            |path| if path.is_dir() { source_of(&path) } else { fs::read_to_string(path).unwrap() },
        )
        .collect()
}

#[test]
fn a_folder_imports_only_from_those_above_it() {
    for (place, folder) in FOLDERS.into_iter().enumerate() {
        let source = source_of(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(folder));
        let allowed =
            if folder == "check" { &["task", "policy", "check"] } else { &FOLDERS[..=place] };
        for other in FOLDERS.into_iter().filter(|other| !allowed.contains(other)) {
            assert!(!source.contains(&format!("crate::{other}::")), "{folder} imports {other}");
        }
    }
}
