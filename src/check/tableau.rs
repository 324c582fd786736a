//! Spells a formula out as sets of atoms, one at a time.

use std::sync::Arc;

use super::cube::Cube;
use crate::policy::subsets::SubsetIndex;
use crate::task::{DerivedId, Formula};

/// Calls `visit` on extensions of `cube`. Every state that has `cube` and satisfies `formula` has
/// one of them, or violates a mutex, or has a set of `covered`.
pub fn for_each_cube<E>(
    cube: &mut Cube,
    formula: &Formula,
    covered: &SubsetIndex,
    mut visit: impl FnMut(&mut Cube) -> Result<(), E>,
) -> Result<(), E> {
    let size = cube.atoms().len();
    let mut tableau = Tableau {
        cube,
        covered,
        agenda: None,
        cells: Vec::new(),
        unfolded: Vec::new(),
        choices: Vec::new(),
    };
    let mut alive = tableau.assume(formula);
    let result = loop {
        if alive
            && tableau.run()
            && let Err(error) = visit(tableau.cube)
        {
            break Err(error);
        }
        let Some(disjunct) = tableau.backtrack() else { break Ok(()) };
        alive = tableau.assume(&disjunct);
    };
    cube.truncate(size);
    result
}

/// It keeps its own stack, since chains of axioms can be longer than the call stack is deep.
struct Tableau<'a, 'b> {
    cube: &'a mut Cube<'b>,
    covered: &'a SubsetIndex,
    /// What is left to do on this branch: a linked list in `cells`, which branches share.
    agenda: Option<usize>,
    cells: Vec<(Job, Option<usize>)>,
    /// The derived facts whose definitions were entered on this branch, with their values.
    unfolded: Vec<(DerivedId, bool)>,
    choices: Vec<Choice>,
}

#[derive(Clone, PartialEq)]
enum Job {
    Choose(Arc<[Formula]>),
    Unfold(DerivedId, bool),
    /// Marks the end of the jobs that derive this fact.
    Conclude(DerivedId),
}

/// The disjuncts still to try, and the branch as it was before them.
struct Choice {
    disjuncts: Arc<[Formula]>,
    tried: usize,
    agenda: Option<usize>,
    cells: usize,
    unfolded: usize,
    atoms: usize,
}

impl Tableau<'_, '_> {
    /// Takes the formula's plain atoms now, and puts off the rest. False if the branch dies.
    fn assume(&mut self, formula: &Formula) -> bool {
        match formula {
            Formula::Constant(value) => return *value,
            Formula::Atom(atom) => return self.cube.push(*atom),
            Formula::And(parts) => return parts.iter().rev().all(|part| self.assume(part)),
            Formula::Or(parts) => self.schedule(Job::Choose(parts.clone())),
            Formula::Derived(fact, value) => self.schedule(Job::Unfold(*fact, *value)),
        }
        true
    }

    fn schedule(&mut self, job: Job) {
        self.cells.push((job, self.agenda));
        self.agenda = Some(self.cells.len() - 1);
    }

    /// Works through the agenda. False if the branch dies, is covered, or comes to a choice.
    fn run(&mut self) -> bool {
        while let Some(cell) = self.agenda {
            let job;
            (job, self.agenda) = self.cells[cell].clone();
            match job {
                Job::Unfold(fact, value) if !self.unfold(fact, value) => return false,
                Job::Choose(disjuncts) if !disjuncts.iter().any(|part| self.has(part)) => {
                    self.open_choice(disjuncts);
                    return false;
                }
                _ => {}
            }
        }
        self.covered.any(self.cube.bits()).is_none()
    }

    fn has(&self, formula: &Formula) -> bool {
        match formula {
            Formula::Constant(value) => *value,
            Formula::Atom(atom) => self.cube.bits().contains(*atom),
            Formula::Derived(..) => false,
            Formula::And(parts) => parts.iter().all(|part| self.has(part)),
            Formula::Or(parts) => parts.iter().any(|part| self.has(part)),
        }
    }

    /// A true fact has a derivation that does not use itself. A false one may be false for no better
    /// reason than that it is, since axioms mean the least fixpoint.
    fn unfold(&mut self, fact: DerivedId, value: bool) -> bool {
        let task = self.cube.task;
        if self.unfolded.contains(&(fact, value)) {
            let mut jobs = std::iter::successors(self.agenda, |&cell| self.cells[cell].1);
            return !(value && jobs.any(|cell| self.cells[cell].0 == Job::Conclude(fact)));
        }
        self.unfolded.push((fact, value));
        if value {
            self.schedule(Job::Conclude(fact));
            self.assume(task.axioms.body(fact))
        } else {
            self.assume(&task.variables.negate(task.axioms.body(fact)))
        }
    }

    fn open_choice(&mut self, disjuncts: Arc<[Formula]>) {
        if self.covered.any(self.cube.bits()).is_none() {
            self.choices.push(Choice {
                disjuncts,
                tried: 0,
                agenda: self.agenda,
                cells: self.cells.len(),
                unfolded: self.unfolded.len(),
                atoms: self.cube.atoms().len(),
            });
        }
    }

    /// Goes back to the latest choice with a disjunct left, and returns that.
    fn backtrack(&mut self) -> Option<Formula> {
        while self.choices.pop_if(|choice| choice.tried == choice.disjuncts.len()).is_some() {}
        let choice = self.choices.last_mut()?;
        self.agenda = choice.agenda;
        self.cells.truncate(choice.cells);
        self.unfolded.truncate(choice.unfolded);
        self.cube.truncate(choice.atoms);
        choice.tried += 1;
        Some(choice.disjuncts[choice.tried - 1].clone())
    }
}
