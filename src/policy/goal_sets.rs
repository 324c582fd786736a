//! The goal in disjunctive normal form, for a format that knows only conjunctions.

use crate::task::{AtomId, DerivedId, Formula, Task};

/// In parts of formulas that are visited, and atoms that are joined.
const MOST_WORK: usize = 2_000_000;
/// Of formulas within formulas, through the definitions of derived facts.
const MOST_DEPTH: usize = 400;

/// Sorted sets of atoms, of which one holds in just the goal states. `None` if that takes too many.
pub fn goal_sets(task: &Task) -> Option<Vec<Vec<AtomId>>> {
    let mut expansion = Expansion { task, unfolding: Vec::new(), work_left: MOST_WORK };
    let rest = expansion.sets(&task.goal.rest, 0)?;
    expansion.product(&[task.goal.atoms.to_vec()], &rest)
}

struct Expansion<'a> {
    task: &'a Task,
    unfolding: Vec<DerivedId>,
    work_left: usize,
}

impl Expansion<'_> {
    fn sets(&mut self, formula: &Formula, depth: usize) -> Option<Vec<Vec<AtomId>>> {
        self.work_left = self.work_left.checked_sub(1).filter(|_| depth < MOST_DEPTH)?;
        let constant = |value: bool| Some(vec![Vec::new(); value.into()]);
        match formula {
            Formula::Constant(value) => constant(*value),
            Formula::Atom(atom) => Some(vec![vec![*atom]]),
            Formula::And(parts) => parts.iter().try_fold(vec![Vec::new()], |sets, part| {
                let others = self.sets(part, depth + 1)?;
                self.product(&sets, &others)
            }),
            Formula::Or(parts) => parts.iter().try_fold(Vec::new(), |mut sets, part| {
                sets.extend(self.sets(part, depth + 1)?);
                Some(sets)
            }),
            // In a least fixpoint, a fact cannot be its own reason.
            Formula::Derived(fact, value) if self.unfolding.contains(fact) => constant(!value),
            Formula::Derived(fact, value) => {
                let body = self.task.axioms.body(*fact);
                let body = if *value { body.clone() } else { self.task.variables.negate(body) };
                self.unfolding.push(*fact);
                let sets = self.sets(&body, depth + 1);
                self.unfolding.pop();
                sets
            }
        }
    }

    /// Each union of one set from either side that some state has.
    fn product(&mut self, left: &[Vec<AtomId>], right: &[Vec<AtomId>]) -> Option<Vec<Vec<AtomId>>> {
        let variables = &self.task.variables;
        let mut unions = Vec::new();
        for (first, second) in left.iter().flat_map(|set| right.iter().map(move |it| (set, it))) {
            self.work_left = self.work_left.checked_sub(1 + first.len() + second.len())?;
            let mut union = [&first[..], second].concat();
            union.sort_unstable();
            union.dedup();
            if union.windows(2).all(|pair| variables.of(pair[0]) != variables.of(pair[1])) {
                unions.push(union);
            }
        }
        unions.sort_unstable();
        unions.dedup();
        Some(unions)
    }
}
