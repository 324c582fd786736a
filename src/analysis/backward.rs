//! The paper's h_b: h_max from the goal over reversed actions, which need what they add and give
//! their precondition.

use std::collections::VecDeque;

use super::support;
use crate::lists::Lists;
use crate::task::{AtomBits, AtomId, Condition, Task};

/// h_b of each atom. One that the pass never reaches gets 0, so that it keeps its whole h_s in the
/// potential; were it infinite, the potential would be flat on most tasks.
pub fn backward_costs(task: &Task, read: &AtomBits) -> Vec<u32> {
    let (mut missing, mut triggers) = (Vec::new(), Vec::new());
    for (index, action) in (0u32..).zip(&task.actions) {
        let adds = action.outcomes.iter().flat_map(|outcome| outcome.possible_adds());
        let mut adds: Vec<AtomId> = adds.filter(|&atom| read.contains(atom)).collect();
        adds.sort_unstable();
        adds.dedup();
        missing.push(adds.len());
        triggers.extend(adds.iter().map(|atom| (atom.0, index)));
    }
    let triggers = Lists::grouped(task.atom_count(), &triggers);

    let mut costs = vec![None; task.atom_count()];
    let mut queue = VecDeque::new();
    let mut reach = |condition: &Condition, cost: u32, queue: &mut VecDeque<(AtomId, u32)>| {
        for &atom in condition.atoms.iter().chain(&support(task, &condition.rest)) {
            if costs[atom.index()].is_none() {
                costs[atom.index()] = Some(cost);
                queue.push_back((atom, cost));
            }
        }
    };
    reach(&task.goal, 0, &mut queue);
    while let Some((atom, cost)) = queue.pop_front() {
        for &action in &triggers[atom.0] {
            missing[action as usize] -= 1;
            if missing[action as usize] == 0 {
                reach(&task.actions[action as usize].precondition, cost + 1, &mut queue);
            }
        }
    }
    costs.into_iter().map(Option::unwrap_or_default).collect()
}
