//! Actions that share a name. They are told apart by their order in the task.

use rustc_hash::FxHashMap;

use super::induced::Policy;
use super::phase::Phase;
use crate::task::{ActionId, Task};

/// For some names, all the actions that have each.
pub struct Namesakes<'a> {
    task: &'a Task,
    by_name: FxHashMap<&'a str, Vec<ActionId>>,
}

impl<'a> Namesakes<'a> {
    pub fn new(task: &'a Task, names: impl Iterator<Item = &'a str>) -> Self {
        let mut by_name: FxHashMap<_, _> = names.map(|name| (name, Vec::new())).collect();
        for action in task.action_ids() {
            if let Some(namesakes) = by_name.get_mut(&*task.action(action).name) {
                namesakes.push(action);
            }
        }
        Self { task, by_name }
    }

    pub fn of_played(task: &'a Task, policy: &Policy) -> Self {
        let played = Phase::ALL.into_iter().flat_map(|phase| policy.instructions(phase));
        Self::new(task, played.map(|instruction| &*task.action(instruction.action).name))
    }

    /// `name` is one of those that were given.
    pub fn named(&self, name: &str) -> &[ActionId] {
        &self.by_name[name]
    }

    /// The action's place among those of its name, unless it is the only one.
    pub fn number(&self, action: ActionId) -> Option<usize> {
        let all = self.named(&self.task.action(action).name);
        all.binary_search(&action).ok().filter(|_| all.len() > 1)
    }
}
