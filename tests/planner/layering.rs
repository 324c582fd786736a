//! Imports go one way: down the lists of folders in `docs/architecture.md`, and in no circle of files.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

const FOLDERS: [&str; 19] = [
    "sorting",
    "lists",
    "components",
    "error_kind",
    "task",
    "policy",
    "graph",
    "input",
    "check",
    "analysis",
    "solver",
    "trace",
    "world",
    "agent",
    "improve",
    "explain",
    "session",
    "api",
    "wasm",
];
const SOLVER_FOLDERS: [&str; 5] = ["sets", "antichain", "key", "forward", "run"];

/// A module by its path, such as `["solver", "sets", "trie"]`.
type Module = Vec<String>;

/// The code of each module under `folder`, without its comments and its tests.
fn read(folder: &Path, module: &Module, modules: &mut BTreeMap<Module, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let inner = [&module[..], &[name.to_owned()]].concat();
        if path.is_dir() {
            read(&path, &inner, modules);
        } else if name != "tests" {
            let text = fs::read_to_string(&path).unwrap().replace("pub(in crate::", "");
            let code = text.split("#[cfg(test)]").next().unwrap().lines();
            let code: Vec<_> = code.filter(|line| !line.trim_start().starts_with("//")).collect();
            let is_index = ["mod", "lib", "main"].contains(&name);
            modules.insert(if is_index { module.clone() } else { inner }, code.join("\n"));
        }
    }
}

/// The paths that begin at the start of `text`, with braces multiplied out.
fn paths(text: &str) -> Vec<Module> {
    let end =
        text.find(|c: char| !c.is_alphanumeric() && c != '_' && c != ':').unwrap_or(text.len());
    let head: Module =
        text[..end].split("::").filter(|part| !part.is_empty()).map(Into::into).collect();
    match text[end..].strip_prefix('{').and_then(|rest| rest.split_once('}')) {
        Some((items, _)) => {
            let tails = items.split(',').flat_map(|item| paths(item.trim()));
            tails.map(|tail| [&head[..], &tail].concat()).collect()
        }
        None => vec![head],
    }
}

/// For each module of the crate in `folder`, the modules that it names.
fn imports(folder: &str) -> BTreeMap<Module, BTreeSet<Module>> {
    let mut modules = BTreeMap::new();
    read(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder), &Vec::new(), &mut modules);
    modules.retain(|module, _| module.first().is_none_or(|first| first != "bin"));
    let named = |module: &Module, code: &str| {
        let starts = ["crate::", "super::"].into_iter().flat_map(|root| code.match_indices(root));
        let starts = starts.map(|(start, _)| start).filter(|&start| !code[..start].ends_with("::"));
        let resolve = |path: Module| {
            let mut target = module.clone();
            for part in path {
                match &*part {
                    "crate" => target.clear(),
                    "super" => drop(target.pop()),
                    _ => target.push(part),
                }
            }
            while !modules.contains_key(&target) {
                target.pop();
            }
            target
        };
        starts.flat_map(|start| paths(&code[start..])).map(resolve).collect()
    };
    modules.iter().map(|(module, code)| (module.clone(), named(module, code))).collect()
}

/// Checks the imports among the folders directly under `parent`.
fn assert_layered(parent: &[&str], folders: &[&str]) {
    let place = |module: &Module| {
        let folder = module.get(parent.len()).filter(|_| module[..parent.len()] == *parent)?;
        Some(folders.iter().position(|known| known == folder).expect("each folder is listed"))
    };
    let mut count = 0;
    for (module, targets) in imports("src") {
        let Some(own) = place(&module) else { continue };
        for target in targets.iter().filter(|target| target.iter().zip(parent).all(|(a, b)| a == b))
        {
            assert!(
                place(target).is_some_and(|other| other <= own),
                "{module:?} imports {target:?}"
            );
            count += 1;
        }
    }
    assert!(count > 50, "only {count} imports were found");
}

#[test]
fn a_folder_imports_only_from_those_above_it() {
    assert_layered(&[], &FOLDERS);
    assert_layered(&["solver"], &SOLVER_FOLDERS);
}

#[test]
fn the_checker_imports_only_the_task_and_the_policy() {
    let imports = imports("src");
    let own =
        imports.iter().filter(|(module, _)| module.first().is_some_and(|first| first == "check"));
    let folders: BTreeSet<&str> =
        own.flat_map(|(_, targets)| targets).map(|target| &*target[0]).collect();
    assert_eq!(folders, BTreeSet::from(["check", "policy", "task"]));
}

#[test]
fn the_command_uses_only_the_supported_surface_of_the_library() {
    let mut modules = BTreeMap::new();
    read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src/bin/fondant"), &Vec::new(), &mut modules);
    for (module, code) in &modules {
        for path in code.match_indices("fondant::").flat_map(|(start, _)| paths(&code[start..])) {
            assert!(path.len() < 3 || !FOLDERS.contains(&&*path[1]), "{module:?} uses {path:?}");
        }
    }
}

/// Among the files and folders that stand side by side, at every depth.
#[test]
fn no_imports_run_in_a_circle() {
    for folder in ["src", "src/bin/fondant"] {
        let mut edges = BTreeSet::new();
        for (module, targets) in imports(folder) {
            for target in targets {
                if let Some(fork) = module.iter().zip(&target).position(|(a, b)| a != b) {
                    edges.insert((module[..=fork].join("/"), target[..=fork].join("/")));
                }
            }
        }
        assert!(!edges.is_empty());
        // An edge from what nothing imports, or to what imports nothing, is in no circle.
        loop {
            let before = edges.clone();
            edges.retain(|(from, to)| {
                before.iter().any(|edge| edge.1 == *from) && before.iter().any(|edge| edge.0 == *to)
            });
            if edges == before {
                break;
            }
        }
        assert!(edges.is_empty(), "circles in {folder}: {edges:#?}");
    }
}
