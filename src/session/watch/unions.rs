//! Sets of atoms that are enough for some formulas, and violate no mutex.

use crate::solver::Solver;
use crate::task::{AtomId, Formula};

/// In atoms and formulas looked at, for all the searches of one question.
const MOST_WORK: usize = 20_000_000;
/// The most choices that one set may rest on.
const DEEPEST: usize = 400;

pub enum Union {
    /// Sorted.
    Some(Vec<AtomId>),
    /// With the first mutex that was in the way.
    None(Option<(AtomId, AtomId)>),
}

pub struct Unions<'a> {
    run: &'a Solver,
    work_left: usize,
    /// What a test by the caller counts as.
    price: usize,
}

type Test<'t> = &'t mut dyn FnMut(&[AtomId]) -> bool;

impl<'a> Unions<'a> {
    pub fn new(run: &'a Solver) -> Self {
        Self { run, work_left: MOST_WORK, price: 0 }
    }

    pub fn charge_each(&mut self, price: usize) {
        self.price = price;
    }

    /// The first set for all of `parts` that passes the test. `None` if that cannot be told.
    pub fn find(&mut self, parts: &[Formula], test: Test) -> Option<Union> {
        self.search(Vec::new(), parts.to_vec(), test, 0)
    }

    fn search(
        &mut self,
        mut atoms: Vec<AtomId>,
        mut due: Vec<Formula>,
        test: Test,
        depth: usize,
    ) -> Option<Union> {
        let (task, mut choices) = (self.run.task(), Vec::new());
        while let Some(formula) = due.pop() {
            self.work_left = self.work_left.checked_sub(10)?;
            match formula {
                Formula::Constant(true) => {}
                Formula::Constant(false) => return Some(Union::None(None)),
                Formula::Atom(atom) => atoms.push(atom),
                Formula::And(parts) => due.extend_from_slice(&parts),
                Formula::Or(_) => choices.push(formula),
                Formula::Derived(fact, _) if task.axioms.is_recursive(fact) => return None,
                Formula::Derived(fact, true) => due.push(task.axioms.body(fact).clone()),
                Formula::Derived(fact, false) => {
                    due.push(task.variables.negate(task.axioms.body(fact)))
                }
            }
        }
        atoms.sort_unstable();
        atoms.dedup();
        self.work_left = self.work_left.checked_sub(50 + atoms.len() * atoms.len() / 4)?;
        if let mutex @ Some(_) = self.run.mutex(&atoms) {
            return Some(Union::None(mutex));
        }
        let Some(Formula::Or(options)) = choices.pop() else {
            self.work_left = self.work_left.checked_sub(self.price)?;
            return Some(if test(&atoms) { Union::Some(atoms) } else { Union::None(None) });
        };
        let mut first = None;
        for option in options.iter() {
            let due = [&choices[..], std::slice::from_ref(option)].concat();
            match self.search(atoms.clone(), due, test, (depth < DEEPEST).then_some(depth + 1)?)? {
                Union::None(mutex) => first = first.or(mutex),
                found => return Some(found),
            }
        }
        Some(Union::None(first))
    }
}
