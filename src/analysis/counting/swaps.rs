//! Pairs of atoms of which each is only ever added in place of the other. They are mutexes that
//! take two passes over the actions to find, where h² may take seconds.

use crate::policy::Count;
use crate::task::{AtomId, Outcome, Task};

/// For each atom, those that it never holds with.
pub struct Swaps(Vec<Vec<AtomId>>);

impl Swaps {
    pub fn new(task: &Task) -> Self {
        let variables = &task.variables;
        let deletes = |outcome: &Outcome, atom: AtomId| {
            outcome.adds.iter().any(|&add| variables.of(add) == variables.of(atom))
                && outcome.possible_adds().all(|add| add != atom)
        };
        // For each atom, what its first adder uses up and all the others delete.
        let mut replaced: Vec<Option<Vec<AtomId>>> = vec![None; task.atom_count()];
        for action in &task.actions {
            for outcome in &action.outcomes {
                for atom in outcome.possible_adds() {
                    let is_replaced = |&old: &AtomId| {
                        variables.of(old) != variables.of(atom) && deletes(outcome, old)
                    };
                    let needed =
                        || action.precondition.atoms.iter().copied().filter(is_replaced).collect();
                    replaced[atom.index()].get_or_insert_with(needed).retain(is_replaced);
                }
            }
        }
        let mut replacers = vec![Vec::new(); task.atom_count()];
        for (new, olds) in variables.atoms().zip(replaced) {
            let olds =
                olds.into_iter().flatten().filter(|&old| !task.initial.contains_all(&[old, new]));
            olds.for_each(|old| replacers[old.index()].push(new));
        }
        for outcome in task.actions.iter().flat_map(|action| &action.outcomes) {
            for old in outcome.possible_adds() {
                replacers[old.index()].retain(|&new| deletes(outcome, new));
            }
        }
        let mut partners = replacers.clone();
        for (old, news) in variables.atoms().zip(replacers) {
            news.into_iter().for_each(|new| partners[new.index()].push(old));
        }
        Self(partners)
    }

    /// Whether `atom` never holds with these sorted ones.
    pub fn rule_out(&self, atom: AtomId, others: &[AtomId]) -> bool {
        self.0[atom.index()].iter().any(|partner| others.binary_search(partner).is_ok())
    }

    /// The pairs with a value of a variable that `count` weighs.
    pub fn around(&self, task: &Task, count: &Count) -> Vec<(AtomId, Vec<AtomId>)> {
        let mut is_weighed = vec![false; task.variables.count()];
        count
            .weights
            .iter()
            .for_each(|&(atom, _)| is_weighed[task.variables.of(atom).index()] = true);
        let matters = |atom: AtomId| is_weighed[task.variables.of(atom).index()];
        let pairs = |(atom, partners): (AtomId, &Vec<AtomId>)| {
            let is_listed = |&other: &AtomId| other > atom && (matters(atom) || matters(other));
            let mut others: Vec<_> = partners.iter().copied().filter(is_listed).collect();
            others.sort_unstable();
            others.dedup();
            (!others.is_empty()).then_some((atom, others))
        };
        task.variables.atoms().zip(&self.0).filter_map(pairs).collect()
    }
}
