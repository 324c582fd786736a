//! Conditions under which a run pauses, tested after each iteration.

use serde::{Deserialize, Serialize};

use crate::solver::Solver;
use crate::solver::record::Event;
use crate::task::Task;
use crate::trace::Snapshot;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum BreakpointKind {
    /// The iteration with that number.
    Iteration,
    /// The selected set has an atom with that text in its name.
    Atom,
    /// The selected set comes from an action with that text in its name.
    Action,
    /// The pool has grown to that number of sets, from fewer.
    PoolSize,
    /// A set has left the basis.
    Removal,
    Drift,
    /// The iteration is of another phase than the one before, or of another cyclic round.
    PhaseChange,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Breakpoint {
    pub kind: BreakpointKind,
    pub number: u32,
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct BreakpointHit {
    /// Its place in the list.
    pub index: u32,
    pub iteration: u32,
}

#[derive(Default)]
pub struct Breakpoints {
    armed: Vec<Armed>,
    /// The first that the last iteration met.
    pub hit: Option<BreakpointHit>,
}

struct Armed {
    kind: BreakpointKind,
    number: u32,
    /// By atom or by action: whether its name has the text.
    named: Option<Vec<bool>>,
}

impl Breakpoints {
    /// Replaces them. Returns, for each that has a text, how many names have that text.
    pub fn set(&mut self, task: &Task, wanted: &[Breakpoint]) -> Vec<Option<u32>> {
        self.armed = wanted.iter().map(|breakpoint| Armed::new(task, breakpoint)).collect();
        let count = |named: &Vec<bool>| named.iter().filter(|&&is_named| is_named).count() as u32;
        self.armed.iter().map(|armed| armed.named.as_ref().map(count)).collect()
    }

    /// Tests the iteration that has just ended.
    pub fn check(&mut self, solver: &Solver) -> bool {
        self.hit = solver.record().and_then(|record| {
            let iteration = record.iterations.len().checked_sub(1)? as u32;
            let run = Snapshot { solver, record, at: iteration };
            let index = self.armed.iter().position(|armed| armed.is_met(run))?;
            Some(BreakpointHit { index: index as u32, iteration })
        });
        self.hit.is_some()
    }
}

impl Armed {
    fn new(task: &Task, Breakpoint { kind, number, text }: &Breakpoint) -> Self {
        let text = text.trim().to_lowercase();
        let has_text = |name: &str| !text.is_empty() && name.contains(&text);
        let named = match kind {
            BreakpointKind::Atom => {
                Some(task.variables.atoms().map(|atom| has_text(task.atom_name(atom))).collect())
            }
            BreakpointKind::Action => {
                Some(task.actions.iter().map(|action| has_text(&action.name)).collect())
            }
            _ => None,
        };
        Self { kind: *kind, number: *number, named }
    }

    fn is_met(&self, run @ Snapshot { solver, record, at }: Snapshot) -> bool {
        let (last, earlier) = (&record.iterations[at as usize], &record.iterations[..at as usize]);
        let set = solver.set(last.selected);
        let is_named = |index: usize| self.named.as_ref().is_some_and(|named| named[index]);
        match self.kind {
            BreakpointKind::Iteration => at == self.number,
            BreakpointKind::Atom => set.atoms.iter().any(|atom| is_named(atom.index())),
            BreakpointKind::Action => set.action.is_some_and(|action| is_named(action.index())),
            BreakpointKind::PoolSize => {
                last.pool_size >= self.number
                    && earlier.last().is_none_or(|before| before.pool_size < self.number)
            }
            BreakpointKind::Removal => !run.newly_removed().is_empty(),
            BreakpointKind::Drift => {
                run.events().iter().any(|it| matches!(it.what, Event::Drift { .. }))
            }
            BreakpointKind::PhaseChange => earlier
                .last()
                .is_some_and(|before| run.home(before.selected) != run.home(last.selected)),
        }
    }
}
