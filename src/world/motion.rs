//! How facts give way to each other, as the actions and the mutex groups tell.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::facts::{FactId, Facts};
use crate::task::{Action, AtomId, Outcome, Task};

/// Of a task with more actions, an even sample is read.
const MOST_ACTIONS: usize = 10_000;
/// The most facts of one outcome that are compared with each other.
const MOST_CHANGES: usize = 12;

#[derive(Default)]
pub struct Motion {
    /// A fact, and one of the same predicate that an outcome puts in its place. Empty for a sample.
    pub steps: BTreeSet<(FactId, FactId)>,
    /// A predicate without arguments, and another that an outcome puts in its place.
    pub turns: BTreeSet<(usize, usize)>,
    /// Groups of facts without arguments that exclude each other.
    pub alternatives: Vec<Vec<FactId>>,
    /// A predicate, and the one argument in which two of its facts differ that exclude each other.
    varying: FxHashSet<(usize, usize)>,
    /// The binary predicates of which two such facts differ in both arguments.
    varying_in_both: FxHashSet<usize>,
    /// Two predicates that take a step in one outcome.
    together: FxHashSet<(usize, usize)>,
    /// A binary predicate, and a unary one that its second argument loses as the first is added.
    covering: FxHashSet<(usize, usize)>,
}

impl Motion {
    pub fn new(task: &Task, facts: &Facts) -> Self {
        let mut motion = Self::default();
        let stride = task.actions.len().div_ceil(MOST_ACTIONS).max(1);
        for action in task.actions.iter().step_by(stride) {
            action.outcomes.iter().for_each(|outcome| motion.read(task, facts, action, outcome));
        }
        if stride > 1 {
            motion.steps.clear();
        }
        let variables = task.variables.ids().map(|id| task.variables.values(id).collect());
        for group in variables.chain(task.mutex_groups.iter().cloned()) {
            let mut members = with_value(facts, group, true);
            members.sort_unstable();
            members.windows(2).for_each(|pair| motion.compare(facts, pair[0], pair[1]));
            if members.len() > 1 && members.iter().all(|&id| facts.all[id].arguments.is_empty()) {
                motion.alternatives.push(members);
            }
        }
        motion
    }

    fn read(&mut self, task: &Task, facts: &Facts, action: &Action, outcome: &Outcome) {
        let adds: Vec<AtomId> = outcome.possible_adds().take(MOST_CHANGES).collect();
        let is_replaced = |&old: &AtomId| {
            adds.iter().any(|&new| new != old && task.variables.of(new) == task.variables.of(old))
        };
        let replaced = action.precondition.atoms.iter().copied().filter(is_replaced);
        let mut lost = with_value(facts, replaced, true);
        lost.extend(with_value(facts, adds.iter().copied(), false));
        let mut moved = Vec::new();
        for to in with_value(facts, adds.iter().copied(), true) {
            for &from in lost.iter().filter(|&&from| from != to) {
                let (old, new) = (&facts.all[from], &facts.all[to]);
                if old.predicate == new.predicate {
                    self.steps.insert((from, to));
                    self.compare(facts, from, to);
                    moved.push(new.predicate);
                } else if old.arguments.is_empty() && new.arguments.is_empty() {
                    self.turns.insert((old.predicate, new.predicate));
                } else if new.arguments.len() == 2 && old.arguments == new.arguments[1..] {
                    self.covering.insert((new.predicate, old.predicate));
                }
            }
        }
        for &one in &moved {
            self.together.extend(moved.iter().map(|&other| (one, other)));
        }
    }

    fn compare(&mut self, facts: &Facts, one: FactId, other: FactId) {
        let (one, other) = (&facts.all[one], &facts.all[other]);
        if one.predicate != other.predicate {
            return;
        }
        let mut slots =
            (0..one.arguments.len()).filter(|&i| one.arguments[i] != other.arguments[i]);
        match (slots.next(), slots.next()) {
            (Some(slot), None) => self.varying.insert((one.predicate, slot)),
            _ => one.arguments.len() == 2 && self.varying_in_both.insert(one.predicate),
        };
    }

    /// The arguments that say where something is. Two do if one thing moves along both.
    pub fn position(&self, facts: &Facts, predicate: usize) -> Option<Vec<usize>> {
        let slots = 0..facts.predicates[predicate].arity;
        let slots: Vec<_> =
            slots.filter(|&slot| self.varying.contains(&(predicate, slot))).collect();
        let is_alone = facts.initially(predicate).count() == 1;
        if is_alone && self.varying_in_both.contains(&predicate) {
            return Some(vec![0, 1]);
        } else if is_alone && slots.len() == 2 {
            return Some(slots);
        } else if !is_alone && facts.predicates[predicate].arity == 1 {
            // A fact that names no thing is a position only if the thing is somewhere to begin with.
            return None;
        }
        slots.into_iter().rev().map(|slot| vec![slot]).find(|it| facts.is_function(predicate, it))
    }

    pub fn move_together(&self, one: usize, other: usize) -> bool {
        self.together.contains(&(one, other))
    }

    pub fn covers(&self, binary: usize, unary: usize) -> bool {
        self.covering.contains(&(binary, unary))
    }
}

fn with_value(facts: &Facts, atoms: impl IntoIterator<Item = AtomId>, value: bool) -> Vec<FactId> {
    let meanings = atoms.into_iter().filter_map(|atom| facts.meaning(atom));
    meanings.filter(|&(_, holds)| holds == value).map(|(fact, _)| fact).collect()
}
