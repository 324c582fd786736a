//! What can be known of a task before search: mutexes, relaxed costs and useless actions.

mod backward;
mod exploration;
mod groups;
mod h2;
mod lists;
mod mutexes;
mod pruning;
mod relaxation;

pub use backward::backward_costs;
pub use exploration::{Aggregate, Estimate, Exploration, UNREACHED};
pub use h2::{H2, PairTable};
pub use lists::Lists;
pub use mutexes::Mutexes;
pub use pruning::Pruning;
pub use relaxation::Relaxation;

use crate::task::{ActionId, AtomBits, AtomId, Formula, Task};

/// One outcome of one action.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct OutcomeId {
    pub action: ActionId,
    pub index: u32,
}

/// For each read atom, the outcomes that can make it true where it was not.
pub fn adders(task: &Task, read: &AtomBits) -> Lists<OutcomeId> {
    let mut pairs = Vec::new();
    for id in task.action_ids() {
        let action = task.action(id);
        for (index, outcome) in (0..).zip(&action.outcomes) {
            let gains =
                |atom: &AtomId| read.contains(*atom) && !action.precondition.atoms.contains(atom);
            let adder = OutcomeId { action: id, index };
            pairs.extend(outcome.possible_adds().filter(gains).map(|atom| (atom.0, adder)));
        }
    }
    Lists::grouped(task.atom_count(), &pairs)
}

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
