//! Proves something of many states at once, and splits them only where they differ in it.

use std::borrow::Cow;

use crate::policy::envelope::Envelope;
use crate::task::{AtomId, Condition, Outcome, Task};

/// Whether something holds in a set of states.
pub enum Answer {
    InAll,
    /// It is not shown, and splitting the states would not help.
    No,
    /// It may depend on this open atom.
    Split(AtomId),
}

/// Splits `states` until `ask` is content with each part, or refuses one.
pub fn holds_in_all(states: &Envelope, ask: impl Fn(&Envelope) -> Answer) -> bool {
    let mut part = Cow::Borrowed(states);
    let mut parts = Vec::new();
    loop {
        match ask(&part) {
            Answer::InAll => {}
            Answer::No => return false,
            Answer::Split(atom) => {
                assert!(part.is_open(atom), "a split makes progress");
                parts.extend(part.with(&[atom]));
                parts.extend(part.without(&[atom]));
            }
        }
        let Some(next) = parts.pop() else { return true };
        part = Cow::Owned(next);
    }
}

/// An open atom of `states` that leaves `atom` open after the outcome.
pub fn cause(task: &Task, states: &Envelope, outcome: &Outcome, atom: AtomId) -> AtomId {
    let variables = &task.variables;
    let effects = outcome.conditional.iter();
    let mut writers = effects.filter(|effect| variables.of(effect.atom) == variables.of(atom));
    // If every effect on the variable is decided, none fires, and it keeps its open value.
    writers.find_map(|effect| states.open_atom(&effect.condition)).unwrap_or(atom)
}

pub fn meets(states: &Envelope, condition: &Condition) -> Answer {
    if states.must_meet(condition) {
        return Answer::InAll;
    }
    states.open_atom(condition).map_or(Answer::No, Answer::Split)
}
