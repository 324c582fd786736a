//! Actions that no strong policy needs, since the environment can always make them a mistake.

use super::Adders;
use crate::task::{Action, ActionId, AtomBits, AtomId, Outcome, Task};

#[derive(Clone, Debug, Default)]
pub struct Pruning {
    /// Some outcome gains no atom that anything reads.
    pub idle: Vec<ActionId>,
    /// Some outcome deletes one of `irreplaceable`.
    pub fatal: Vec<ActionId>,
    /// The atoms of the goal that nothing adds.
    pub irreplaceable: Vec<AtomId>,
}

impl Pruning {
    pub fn new(task: &Task, read: &AtomBits, adders: &Adders) -> Self {
        let irreplaceable: Vec<AtomId> =
            task.goal.atoms.iter().copied().filter(|&atom| !adders.has_any(atom)).collect();
        let rivals = irreplaceable.iter().flat_map(|&atom| task.variables.rivals(atom));
        let ruinous = AtomBits::from_atoms(task.atom_count(), rivals);
        let is_idle = |action: &Action, outcome: &Outcome| {
            outcome
                .possible_adds()
                .all(|atom| !read.contains(atom) || action.precondition.atoms.contains(&atom))
        };
        let is_fatal = |outcome: &Outcome| {
            outcome.conditional.is_empty()
                && outcome.adds.iter().any(|&atom| ruinous.contains(atom))
        };
        let mut pruning = Self { irreplaceable, ..Self::default() };
        for id in task.action_ids() {
            let action = task.action(id);
            if action.outcomes.iter().any(is_fatal) {
                pruning.fatal.push(id);
            } else if action.outcomes.iter().any(|outcome| is_idle(action, outcome)) {
                pruning.idle.push(id);
            }
        }
        pruning
    }

    pub fn is_empty(&self) -> bool {
        self.idle.is_empty() && self.fatal.is_empty()
    }

    pub fn contains(&self, action: ActionId) -> bool {
        self.idle.binary_search(&action).is_ok() || self.fatal.binary_search(&action).is_ok()
    }
}
