//! Finds out the regions of states that the run never came to, with a solver of its own.

use std::sync::Arc;

use crate::policy::Verdict;
use crate::solver::{Options, Solver, Step};
use crate::task::State;

const STEPS_PER_CALL: u32 = 16;
/// After this many steps the remaining states stay unknown.
const MOST_STEPS: u32 = 8000;

pub struct Regions {
    /// Unrecorded, so the run on show stays as it is. Dropped when the work is over.
    solver: Option<Solver>,
    found: Vec<Verdict>,
    asked: bool,
    steps: u32,
}

impl Regions {
    pub fn new(run: &Solver) -> Self {
        let options = Options { solution: Some(run.status().solution), ..Options::default() };
        let solver = Solver::new(Arc::clone(run.task()), &options).ok();
        Self { solver, found: Vec::new(), asked: false, steps: 0 }
    }

    /// Works for a few steps. `states` must be reachable, and the same in each call.
    pub fn advance(&mut self, states: &[State]) -> Option<&[Verdict]> {
        for _ in 0..STEPS_PER_CALL {
            let (Some(solver), Some(state)) = (&mut self.solver, states.get(self.found.len()))
            else {
                break;
            };
            if !std::mem::replace(&mut self.asked, true) {
                solver.ask(state);
            }
            self.steps += 1;
            if solver.step() == Step::Done {
                self.found.push(solver.region(state));
                self.asked = false;
            }
        }
        if self.solver.is_some() && self.found.len() < states.len() && self.steps < MOST_STEPS {
            return None;
        }
        self.solver = None;
        self.found.resize(states.len(), Verdict::Unknown);
        Some(&self.found)
    }
}
