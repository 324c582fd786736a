//! Temporal goals, on one small task.
#![no_main]

use fondant::input::{self, ReadOptions, Severity, Source};
use fondant::task::Task;

fn read(formula: Source) -> Option<Task> {
    let length = formula.text.encode_utf16().count() as u32;
    let sources = [Source::new("task", include_str!("../../examples/forge.pddl")), formula];
    let (task, diagnostics) = match input::read(&sources, &ReadOptions::default()) {
        Ok(reading) => (Some(reading.task), reading.diagnostics),
        Err(error) => (None, error.diagnostics),
    };
    assert_eq!(task.is_none(), diagnostics.iter().any(|found| found.severity == Severity::Error));
    for diagnostic in &diagnostics {
        let range = diagnostic.range;
        assert!(range.start.offset <= range.end.offset && range.end.offset <= length);
        assert!(input::render(diagnostic, &sources).starts_with("fuzz.ltlf:"));
    }
    task
}

/// Whether each state of one play is a goal. Its choices come from the bytes.
fn goals(task: &Task, bytes: &[u8]) -> Vec<bool> {
    let mut state = task.initial.clone();
    let step = |&byte: &u8| {
        let situation = task.at(&state);
        let outcomes: Vec<_> =
            situation.applicable().flat_map(|id| &task.action(id).outcomes).collect();
        let is_goal = situation.is_goal();
        state = situation.successor(outcomes[byte as usize % outcomes.len()]);
        is_goal
    };
    bytes.iter().take(12).map(step).collect()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some(task) = Source::decode("fuzz.ltlf", bytes).ok().and_then(read) else { return };
    let simplified = &task.automaton.as_ref().expect("the goal is temporal").formula;
    // A long one may be past a limit in its new spelling.
    if simplified.len() < 400 {
        // Simplifying may have left no temporal operator.
        let text = format!("({simplified}) & G true");
        let again = read(Source::new("fuzz.ltlf", text)).expect("our own formula is read");
        assert_eq!(goals(&again, bytes), goals(&task, bytes));
    }
});
