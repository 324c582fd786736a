//! Finding sets by the names of their atoms and actions.

use crate::solver::{SetId, Solver};
use crate::task::{AtomBits, Task};

const MOST_PHRASES: usize = 8;

/// Phrases separated by commas. A set matches if each is part of one of its atoms' names or of its
/// action's; with a `-` in front, of none.
#[derive(Clone, Debug, Default)]
pub struct Filter {
    text: String,
    phrases: Vec<Phrase>,
}

#[derive(Clone, Debug)]
struct Phrase {
    wanted: bool,
    atoms: AtomBits,
    actions: Vec<bool>,
}

impl Filter {
    /// Looks for `text` from now on. The task's names are read only if it changed.
    pub fn retarget(&mut self, task: &Task, text: &str) {
        if self.text != text {
            let phrases = text.split(',').filter_map(|phrase| Phrase::new(task, phrase));
            *self = Self { text: text.into(), phrases: phrases.take(MOST_PHRASES).collect() };
        }
    }

    pub fn is_empty(&self) -> bool {
        self.phrases.is_empty()
    }

    pub fn matches(&self, solver: &Solver, set: SetId) -> bool {
        self.phrases.iter().all(|phrase| {
            let set = solver.set(set);
            let found = set.action.is_some_and(|action| phrase.actions[action.index()])
                || set.atoms.iter().any(|&atom| phrase.atoms.contains(atom));
            found == phrase.wanted
        })
    }
}

impl Phrase {
    fn new(task: &Task, text: &str) -> Option<Self> {
        let text = text.trim().to_lowercase();
        let (wanted, text) = text.strip_prefix('-').map_or((true, &*text), |rest| (false, rest));
        if text.is_empty() {
            return None;
        }
        let atoms = task.variables.atoms().filter(|&atom| task.atom_name(atom).contains(text));
        Some(Self {
            wanted,
            atoms: AtomBits::from_atoms(task.atom_count(), atoms),
            actions: task.actions.iter().map(|action| action.name.contains(text)).collect(),
        })
    }
}
