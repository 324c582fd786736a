//! What tells an instruction from its neighbours, and an outcome from the others.

use super::reach::{Reach, action_of};
use crate::solver::{SetId, Solver};
use crate::sorting::CompactSort;
use crate::task::{Action, AtomId, Task, atoms_of_words};

const MOST_ATOMS: usize = 2;
const MOST_CANDIDATES: usize = 64;
const MOST_EFFECTS: usize = 3;

/// Atoms that hold whenever `set` is played. Each was never seen at one of its `siblings`, which
/// follow the same instruction. If there is no such atom, it is one that is new since its `parents`.
pub fn telling(
    run: &Solver,
    reach: &Reach,
    set: SetId,
    mut siblings: Vec<SetId>,
    parents: &[SetId],
) -> Vec<AtomId> {
    let (task, own, held) = (&**run.task(), run.set(set).atoms, &reach.atoms[&set]);
    let is_asked = |atom: AtomId| own.binary_search(&atom).is_ok();
    let is_sure = |atom: AtomId| {
        is_asked(atom) || reach.whole && task.variables.rivals(atom).all(|it| !held.contains(it))
    };
    let best = |others: &[SetId]| {
        let others: Vec<_> = others.iter().map(|other| &reach.atoms[other]).collect();
        let differing = held.words().iter().enumerate().map(|(at, word)| {
            word & others.iter().fold(0, |lacking, other| lacking | !other.words()[at])
        });
        let merit = |&atom: &AtomId| {
            let lacking = others.iter().filter(|other| !other.contains(atom)).count();
            let is_needed = action_of(run, set).precondition.atoms.contains(&atom);
            (lacking, is_needed, is_asked(atom), !task.is_negative(atom))
        };
        let candidates = atoms_of_words(differing).filter(|&atom| is_sure(atom));
        candidates.take(MOST_CANDIDATES).max_by_key(merit)
    };
    let mut atoms = Vec::new();
    while atoms.len() < MOST_ATOMS
        && let Some(atom) = best(&siblings)
    {
        siblings.retain(|sibling| reach.atoms[sibling].contains(atom));
        atoms.push(atom);
    }
    if atoms.is_empty() {
        atoms.extend(best(parents));
    }
    atoms
}

/// Its label, or else its number and the first of the effects that not every outcome has.
pub fn outcome_name(task: &Task, action: &Action, outcome: usize) -> String {
    if let Some(label) = action.outcome_label(outcome) {
        return label.into();
    }
    let is_own = |atom: &AtomId| action.outcomes.iter().any(|other| !other.adds.contains(atom));
    let mut own: Vec<AtomId> =
        action.outcomes[outcome].adds.iter().copied().filter(is_own).collect();
    own.retain(|&atom| !task.is_memory(atom));
    own.compact_sort_by_key(|&atom| task.is_negative(atom));
    let mut name = format!("outcome {}", outcome + 1);
    for (place, &atom) in own.iter().enumerate().take(MOST_EFFECTS + 1) {
        name += if place == 0 { ": " } else { " " };
        name += if place < MOST_EFFECTS { task.atom_name(atom) } else { "…" };
    }
    name
}
