//! Finds the actions that apply in a state, without a scan of all of them.

use crate::policy::subsets::SubsetIndex;
use crate::task::{ActionId, Situation, Task};

pub struct Applicable(SubsetIndex);

impl Applicable {
    pub fn new(task: &Task) -> Self {
        let preconditions = task.actions.iter().map(|action| &action.precondition.atoms[..]);
        Self(SubsetIndex::new(&preconditions.collect::<Vec<_>>()))
    }

    /// Adds them to an empty list, in the task's order.
    pub fn collect(&self, task: &Task, situation: &Situation, actions: &mut Vec<ActionId>) {
        self.0.for_each(situation.state(), |place| {
            let precondition = &task.actions[place].precondition;
            if precondition.is_plain() || situation.holds(&precondition.rest) {
                actions.push(ActionId::new(place));
            }
        });
        actions.sort_unstable();
    }
}
