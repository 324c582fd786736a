//! What can be known of a task before search: mutexes, relaxed costs, useless actions and counts.

mod adders;
mod assets;
mod backward;
mod counting;
mod exploration;
mod groups;
mod h2;
mod hash;
mod mutexes;
mod pruning;
mod relaxation;
mod sharing;

pub use adders::{Adders, OutcomeId};
pub use assets::assets;
pub use backward::backward_costs;
pub use counting::{CountSearch, Counted, Counting};
pub use exploration::{Aggregate, Estimate, Exploration, UNREACHED};
pub use h2::{H2, PairTable};
pub use hash::mix;
pub use mutexes::Mutexes;
pub use pruning::Pruning;
pub use relaxation::Relaxation;
pub use sharing::Sharing;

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
