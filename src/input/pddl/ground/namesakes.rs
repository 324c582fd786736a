//! Makes the number of a namesake mean the same action in a narrow task as in the whole one.
//!
//! Actions with one name are told apart by their order, which shifts if one is left out. Whether
//! the whole task has that one cannot be known here, so a name is kept only with all its bearers.

use rustc_hash::FxHashMap;

use crate::input::pddl::lifted::{Lifted, Schema, SortId};
use crate::task::Task;

pub fn keep_all_or_none(lifted: &Lifted, task: &mut Task) {
    let mut schemas: FxHashMap<&str, Vec<&Schema>> = FxHashMap::default();
    lifted.schemas.iter().for_each(|schema| schemas.entry(schema.name).or_default().push(schema));
    if task.ungrounded == 0 || schemas.len() == lifted.schemas.len() {
        return;
    }
    let objects: FxHashMap<&str, _> = lifted.objects.iter().copied().zip(0..).collect();
    let bearers = |name: &str| {
        let words: Vec<&str> = name[1..name.len() - 1].split(' ').collect();
        let takes =
            |(sort, word): (SortId, &&str)| lifted.sorts[sort as usize].contains(objects[*word]);
        let fits = |schema: &&&Schema| {
            schema.parameters.len() == words.len() - 1
                && schema.parameters.iter().copied().zip(&words[1..]).all(takes)
        };
        schemas[words[0]].iter().filter(fits).count()
    };
    let mut present: FxHashMap<Box<str>, usize> = FxHashMap::default();
    task.actions.iter().for_each(|action| *present.entry(action.name.clone()).or_default() += 1);
    let before = task.actions.len();
    task.actions.retain(|action| present[&action.name] == bearers(&action.name));
    task.ungrounded += (before - task.actions.len()) as u64;
}
