//! What the weights must meet, as rows of terms whose sum is at most 0.

use super::swaps::Swaps;
use crate::analysis::Mutexes;
use crate::lists::Lists;
use crate::policy::Count;
use crate::task::{Action, AtomBits, AtomId, Outcome, Task, VariableId};

/// A goal of one atom is traded for the preconditions of the actions that add it, if they are few.
const MOST_BARRED: usize = 32;
const WORK_AT_ONCE: usize = 50_000;

/// A factor for the weight of an atom, or with no atom a constant.
pub type Term = (Option<AtomId>, i32);

/// Which outcomes of an action must not raise the sum.
#[derive(Clone, Copy)]
pub enum Environment {
    Any,
    /// One that gains nothing, or else the one that uses up most of the precondition.
    Wasteful,
    /// The one that gains least.
    Stingy,
}

pub struct Rows {
    pub terms: Lists<Term>,
    environment: Environment,
    read: AtomBits,
    /// By atom: the one whose weight it has. States are known by their read atoms, so the other
    /// values of a variable weigh the same, and a variable with no read atom weighs nothing.
    columns: Vec<Option<AtomId>>,
    next_action: usize,
    /// The goal and the preconditions that the sum must stay too low for, and the atoms that are
    /// known to hold with each of those written so far.
    barred: Vec<Box<[AtomId]>>,
    heights: Vec<Vec<AtomId>>,
}

impl Rows {
    pub fn new(task: &Task, read: &AtomBits, environment: Environment) -> Self {
        let mut columns = Vec::new();
        for variable in task.variables.ids() {
            let values = || task.variables.values(variable);
            let unread = values().find(|&value| !read.contains(value));
            let unread = unread.filter(|_| values().any(|value| read.contains(value)));
            columns.extend(
                values().map(|value| if read.contains(value) { Some(value) } else { unread }),
            );
        }
        Self {
            terms: Lists::default(),
            environment,
            read: read.clone(),
            columns,
            next_action: 0,
            barred: vec![task.goal.atoms.clone()],
            heights: Vec::new(),
        }
    }

    /// Writes some rows, unless all are written.
    pub fn write_more(
        &mut self,
        task: &Task,
        mutexes: &Mutexes,
        swaps: &Swaps,
        work: &mut usize,
    ) -> bool {
        let (until, mut row) = (*work + WORK_AT_ONCE, Vec::new());
        while *work < until {
            if let Some(action) = task.actions.get(self.next_action) {
                self.next_action += 1;
                let outcomes = self.outcomes(task, action);
                let gives_goal = |outcome: &Outcome| matches!(*task.goal.atoms, [goal] if outcome.adds.contains(&goal));
                if self.barred.len() <= MOST_BARRED && outcomes.iter().any(gives_goal) {
                    self.barred.push(action.precondition.atoms.clone());
                    continue;
                }
                let known = Known { task, mutexes, swaps, atoms: &action.precondition.atoms };
                for outcome in outcomes {
                    *work += 60 + (outcome.adds.len() + outcome.conditional.len()) * known.work();
                    let gained =
                        outcome.possible_adds().filter_map(|atom| self.columns[atom.index()]);
                    let written = outcome.adds.iter().map(|&atom| task.variables.of(atom));
                    let lost = written.filter_map(|variable| known.column(&self.columns, variable));
                    row.clear();
                    row.extend(
                        gained.map(|atom| (Some(atom), 1)).chain(lost.map(|atom| (Some(atom), -1))),
                    );
                    self.terms.push(&row);
                }
            } else if let Some(atoms) = self.barred.pop() {
                let known = Known { task, mutexes, swaps, atoms: &atoms };
                *work += task.variables.count() * known.work();
                let variables = task.variables.ids();
                let held: Vec<_> = variables
                    .filter_map(|variable| known.column(&self.columns, variable))
                    .collect();
                let initial = task.initial.iter().filter_map(|atom| self.columns[atom.index()]);
                row.clear();
                row.extend(initial.map(|atom| (Some(atom), 1)).chain([(None, 1)]));
                row.extend(held.iter().map(|&atom| (Some(atom), -1)));
                self.terms.push(&row);
                self.heights.push(held);
            } else {
                return false;
            }
        }
        true
    }

    fn outcomes<'a>(&self, task: &Task, action: &'a Action) -> &'a [Outcome] {
        let needs = |atom: AtomId| action.precondition.atoms.binary_search(&atom).is_ok();
        let gains = |outcome: &Outcome| {
            outcome.possible_adds().filter(|&atom| self.read.contains(atom) && !needs(atom)).count()
        };
        let uses = |outcome: &Outcome| {
            outcome.adds.iter().filter(|&&atom| task.variables.rivals(atom).any(needs)).count()
        };
        let outcomes = action.outcomes.iter();
        let chosen = match self.environment {
            _ if action.outcomes.len() == 1 => None,
            Environment::Any => None,
            Environment::Wasteful => {
                outcomes.max_by_key(|outcome| (gains(outcome) == 0, uses(outcome)))
            }
            Environment::Stingy => outcomes.min_by_key(|outcome| gains(outcome)),
        };
        chosen.map_or(&action.outcomes, std::slice::from_ref)
    }

    /// The widest count with weights that meet the rows.
    pub fn count(&self, task: &Task, weight: impl Fn(AtomId) -> u32) -> Option<Count> {
        let height =
            |atoms: &Vec<AtomId>| atoms.iter().map(|&atom| u64::from(weight(atom))).sum::<u64>();
        let below = u32::try_from(self.heights.iter().map(height).min()?).ok()?;
        let weighed = |atom: AtomId| Some((atom, weight(self.columns[atom.index()]?)));
        let weights = task.variables.atoms().filter_map(weighed).filter(|&(_, weight)| weight > 0);
        Some(Count { weights: weights.collect(), below })
    }
}

/// What holds in every reachable state that has some sorted atoms.
struct Known<'a> {
    task: &'a Task,
    mutexes: &'a Mutexes,
    swaps: &'a Swaps,
    atoms: &'a [AtomId],
}

impl Known<'_> {
    /// About the work of [`Self::column`].
    fn work(&self) -> usize {
        30 + 2 * self.atoms.len()
    }

    /// The column of the variable's value, if there is just one that it can have.
    fn column(&self, columns: &[Option<AtomId>], variable: VariableId) -> Option<AtomId> {
        let values = self.task.variables.range(variable);
        let given = self.atoms.get(self.atoms.partition_point(|atom| atom.0 < values.start));
        if let Some(given) = given.filter(|atom| atom.0 < values.end) {
            return columns[given.index()];
        }
        let may_hold = |&value: &AtomId| {
            !self.swaps.rule_out(value, self.atoms)
                && self.mutexes.conflict(value, self.atoms).is_none()
        };
        let mut left = values.map(AtomId).filter(may_hold).map(|value| columns[value.index()]);
        let first = left.next()?;
        first.filter(|_| left.all(|other| other == first))
    }
}
