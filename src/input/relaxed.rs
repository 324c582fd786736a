//! Relaxed reachability on the ground task. Unlike the Datalog rules it sees whole conditions, and
//! reaches `(not (p))` only where something deletes `(p)`.

use super::pauses::Pace;
use crate::task::{Action, AtomBits, AtomId, Condition, DerivedId, Formula, Outcome, Task};

/// Disjunctions are tried again whenever all else is done. After this many leaves they are taken
/// to hold, which only reaches more.
const MOST_LEAVES: usize = 20_000_000;

/// A superset of what holds in any reachable state.
pub struct Reached {
    pub atoms: AtomBits,
    pub derived: Vec<bool>,
}

#[derive(Clone, Copy)]
enum Consequence<'a> {
    Outcomes(&'a [Outcome]),
    Atom(AtomId),
    Derived(DerivedId),
}

/// What is left of a condition, and what follows from it.
#[derive(Clone, Copy)]
struct Pending<'a> {
    atoms: &'a [AtomId],
    rest: &'a Formula,
    consequence: Consequence<'a>,
}

impl<'a> Pending<'a> {
    fn new(condition: &'a Condition, consequence: Consequence<'a>) -> Self {
        Self { atoms: &condition.atoms, rest: &condition.rest, consequence }
    }
}

pub async fn reach(task: &Task) -> Reached {
    let derived = vec![false; task.axioms.facts().len()];
    let mut search = Reachability {
        reached: Reached { atoms: task.initial.clone(), derived },
        ready: Vec::new(),
        waiting: vec![Vec::new(); task.atom_count()],
        stalled: Vec::new(),
        leaves: 0,
    };
    for &fact in task.axioms.strata().iter().flat_map(|stratum| &stratum.facts) {
        let rest = task.axioms.body(fact);
        search.pursue(Pending { atoms: &[], rest, consequence: Consequence::Derived(fact) });
    }
    let mut pace = Pace::default();
    for Action { precondition, outcomes, .. } in &task.actions {
        pace.pass(outcomes.len()).await;
        search.pursue(Pending::new(precondition, Consequence::Outcomes(outcomes)));
    }
    loop {
        let stalled = std::mem::take(&mut search.stalled);
        let passed = stalled.into_iter().filter(|&pending| search.pursue(pending)).count();
        if passed == 0 {
            return search.reached;
        }
    }
}

struct Reachability<'a> {
    reached: Reached,
    ready: Vec<Pending<'a>>,
    /// By the first atom that each lacks.
    waiting: Vec<Vec<Pending<'a>>>,
    /// Those that lack only their `rest`.
    stalled: Vec<Pending<'a>>,
    leaves: usize,
}

impl<'a> Reachability<'a> {
    /// Tries a condition, and all that it leads to. Tells whether it held.
    fn pursue(&mut self, pending: Pending<'a>) -> bool {
        let held = self.attempt(pending);
        while let Some(next) = self.ready.pop() {
            self.attempt(next);
        }
        held
    }

    fn attempt(&mut self, pending: Pending<'a>) -> bool {
        if let Some(at) = pending.atoms.iter().position(|&a| !self.reached.atoms.contains(a)) {
            let atoms = &pending.atoms[at..];
            self.waiting[atoms[0].index()].push(Pending { atoms, ..pending });
            return false;
        }
        if !self.may_hold(pending.rest) {
            self.stalled.push(Pending { atoms: &[], ..pending });
            return false;
        }
        match pending.consequence {
            Consequence::Atom(atom) => self.add(atom),
            Consequence::Derived(fact) => self.reached.derived[fact.index()] = true,
            Consequence::Outcomes(outcomes) => {
                for Outcome { adds, conditional } in outcomes {
                    adds.iter().for_each(|&atom| self.add(atom));
                    let effects = conditional.iter();
                    self.ready.extend(
                        effects.map(|e| Pending::new(&e.condition, Consequence::Atom(e.atom))),
                    );
                }
            }
        }
        true
    }

    fn add(&mut self, atom: AtomId) {
        if !self.reached.atoms.contains(atom) {
            self.reached.atoms.insert(atom);
            self.ready.extend(std::mem::take(&mut self.waiting[atom.index()]));
        }
    }

    fn may_hold(&mut self, formula: &Formula) -> bool {
        self.leaves += 1;
        match formula {
            _ if self.leaves > MOST_LEAVES => true,
            Formula::Constant(value) => *value,
            Formula::Atom(atom) => self.reached.atoms.contains(*atom),
            Formula::Derived(fact, holds) => !holds || self.reached.derived[fact.index()],
            Formula::And(parts) => parts.iter().all(|part| self.may_hold(part)),
            Formula::Or(parts) => parts.iter().any(|part| self.may_hold(part)),
        }
    }
}
