//! Atoms by name. An exercise lists them all, since none can be done with a part of its sets.

use crate::task::{AtomId, Task};

pub fn names(task: &Task, atoms: &mut dyn Iterator<Item = AtomId>) -> Vec<String> {
    atoms.map(|atom| task.atom_name(atom).into()).collect()
}
