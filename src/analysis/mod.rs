//! What can be known of a task apart from its sets: mutexes, relaxed costs, useless actions, counts,
//! and the listing of its states.

mod adders;
mod backward;
mod counting;
mod exploration;
mod groups;
mod h2;
mod listing;
mod mutexes;
mod pruning;
mod relaxation;
mod sharing;

pub use adders::{Adders, OutcomeId};
pub use backward::backward_costs;
pub use counting::{CountSearch, Counted, Counting};
pub use exploration::{Aggregate, Estimate, Exploration, UNREACHED};
pub use h2::{H2, PairTable};
pub use listing::{FullListing, Listed, MOST_BYTES};
pub use mutexes::Mutexes;
pub use pruning::Pruning;
pub use relaxation::Relaxation;
pub use sharing::Sharing;

use crate::task::{AtomBits, AtomId, Formula, Task};

/// The atoms that `formula` mentions, directly or through derived facts. They may repeat.
pub fn support(task: &Task, formula: &Formula) -> Vec<AtomId> {
    let (mut atoms, mut open) = (Vec::new(), vec![formula]);
    let mut seen = rustc_hash::FxHashSet::default();
    while let Some(formula) = open.pop() {
        formula.for_each_leaf(&mut |leaf| match *leaf {
            Formula::Atom(atom) => atoms.push(atom),
            Formula::Derived(fact, _) if seen.insert(fact) => open.push(task.axioms.body(fact)),
            _ => {}
        });
    }
    atoms
}

/// The atoms that a plan keeps once it has them: those of the goal, and those that nothing deletes.
pub fn lasting_atoms(task: &Task) -> AtomBits {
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

/// A hash whose sums tell multisets apart, and which is the same on every machine.
pub fn mix(first: u64, second: u64) -> u64 {
    let spread = |value: u64| (value ^ value >> 31).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    spread(spread(spread(first.wrapping_add(1)) ^ second)).rotate_left(29)
}
