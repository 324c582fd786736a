//! What must hold of the readers, whatever the bytes.

use std::collections::HashSet;

use fondant::input::{self, Diagnostic, ReadOptions, Scope, Severity, Source};
use fondant::task::Task;

/// Tasks with more actions or atoms than this are not written out and read back.
const SMALL: usize = 500;

/// The text is read or refused with an error, every message has a place in it, and a task survives
/// translation. The length of the text picks the options.
pub fn read_task(bytes: &[u8]) {
    let Ok(source) = Source::decode("fuzz", bytes) else { return };
    let sources = [source];
    let scope = if bytes.len() & 2 == 0 { Scope::Goal } else { Scope::NearGoal };
    let options = ReadOptions { drop_noop_outcomes: bytes.len() & 1 == 0, scope };
    input::declared_names(&sources);
    match input::read(&sources, &options) {
        Ok(reading) => {
            check_places(&reading.diagnostics, &sources);
            check_translation(&reading.task);
        }
        Err(error) => {
            assert_eq!(error.diagnostics[0].severity, Severity::Error);
            check_places(&error.diagnostics, &sources);
        }
    }
}

fn check_places(diagnostics: &[Diagnostic], sources: &[Source]) {
    let length = sources[0].text.encode_utf16().count() as u32;
    for diagnostic in diagnostics {
        let range = diagnostic.range;
        assert!(range.start.offset <= range.end.offset && range.end.offset <= length);
        assert!(input::render(diagnostic, sources).starts_with("fuzz:"));
    }
}

fn check_translation(task: &Task) {
    assert!(task.actions.iter().all(|action| !action.outcomes.is_empty()));
    if task.actions.len().max(task.atom_count()) > SMALL {
        return;
    }
    let written = [Source::new("written", input::write_sas(task))];
    let back = input::read(&written, &ReadOptions::default()).expect("our own SAS+ is read").task;
    assert_eq!((&back.variables, &back.initial), (&task.variables, &task.initial));
    let keeps_names = !task.declares_fairness;
    let moves = |task: &Task| {
        let start = task.at(&task.initial);
        let successors = |id| task.action(id).outcomes.iter().map(|o| start.successor(o)).collect();
        let name = |id| keeps_names.then(|| task.action(id).name.clone());
        let moves = start.applicable().map(|id| (name(id), successors(id)));
        (start.is_goal(), moves.collect::<Vec<(_, HashSet<_>)>>())
    };
    assert_eq!(moves(&back), moves(task));
}
