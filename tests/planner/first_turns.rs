//! Old links name an iteration and a set by number. So a run under `auto` that the pools finish in
//! their first turns must build and select the same sets for ever.

use std::fs;
use std::path::Path;

use fondant::session::Session;
use fondant::solver::{SetId, Solver};
use fondant::{Options, Source};

use crate::traces::finish;

/// Each row has the files, the solution, the iterations, the sets, and the [`digest`].
const ORDERS: &str = include_str!("../samples/orders-auto.tsv");

/// FNV-1a of every set in the order of their numbers, with its action and all that became of it.
fn digest(solver: &Solver) -> u64 {
    let (task, mut hash) = (solver.task(), 0xcbf2_9ce4_8422_2325);
    for (set, history) in (0..).map(SetId).zip(&solver.record().unwrap().histories) {
        let view = solver.set(set);
        let mut atoms = Vec::from_iter(view.atoms.iter().map(|&atom| task.atom_name(atom)));
        atoms.sort_unstable();
        let action = view.action.map_or("", |action| &task.action(action).name);
        let times = (history.pooled, history.selected_at(), history.left_at());
        let line = format!("{} {} {} {action} {times:?}\n", view.phase, view.round, atoms.concat());
        for byte in line.bytes() {
            hash = (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        }
    }
    hash
}

fn start(files: &str, solution: &str) -> Solver {
    let read = |path| fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).unwrap();
    let sources = files.split(' ').map(|path| Source::decode(path, &read(path)).unwrap());
    let mut options = Options::default();
    options.solution = Some(serde_json::from_value(solution.into()).unwrap());
    Session::open(sources.collect(), options, true).unwrap().solver
}

fn row(files: &str, solution: &str, solver: &Solver) -> String {
    let (iterations, sets) = (solver.status().iterations, solver.record().unwrap().histories.len());
    format!("{files}\t{solution}\t{iterations}\t{sets}\t{:016x}", digest(solver))
}

fn check(folder: &str) {
    let rows = Vec::from_iter(ORDERS.lines().filter(|row| row.starts_with(folder)));
    assert!(rows.len() > 20);
    let changes = rows.into_iter().filter_map(|frozen| {
        let [files, solution, ..] = frozen.split('\t').collect::<Vec<_>>()[..] else { panic!() };
        let now = row(files, solution, &finish(start(files, solution)));
        (now != frozen).then(|| format!("was {frozen}\nnow {now}\n"))
    });
    let changes: String = changes.collect();
    assert!(changes.is_empty(), "links to these runs would show other sets:\n{changes}");
}

#[test]
fn the_examples_keep_their_order() {
    check("www/src/examples/");
}

#[test]
fn small_public_tasks_keep_their_order() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared");
    if !folder.exists() {
        return eprintln!("skipped: there is no {}", folder.display());
    }
    check("../shared/");
}
