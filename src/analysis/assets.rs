//! The atoms worth having in themselves: those of the goal, and those that nothing deletes.

use crate::task::{AtomBits, Task};

pub fn assets(task: &Task) -> AtomBits {
    let variables = &task.variables;
    // For each variable, the one atom that effects give it, or `Some(None)` if they give several.
    let mut written = vec![None; variables.count()];
    let outcomes = task.actions.iter().flat_map(|action| &action.outcomes);
    for atom in outcomes.flat_map(|outcome| outcome.possible_adds()) {
        let only = written[variables.of(atom).index()].get_or_insert(Some(atom));
        *only = only.filter(|&other| other == atom);
    }
    let lasting = written.into_iter().flatten().flatten();
    AtomBits::from_atoms(variables.atom_count(), lasting.chain(task.goal.atoms.iter().copied()))
}
