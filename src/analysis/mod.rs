//! What can be known of a task before search: mutexes, relaxed costs and useless actions.

mod adders;
mod backward;
mod exploration;
mod groups;
mod h2;
mod lists;
mod mutexes;
mod pruning;
mod relaxation;

pub use adders::{Adders, OutcomeId};
pub use backward::backward_costs;
pub use exploration::{Aggregate, Estimate, Exploration, UNREACHED};
pub use h2::{H2, PairTable};
pub use lists::Lists;
pub use mutexes::Mutexes;
pub use pruning::Pruning;
pub use relaxation::Relaxation;

use crate::task::{AtomId, Formula, Task};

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
