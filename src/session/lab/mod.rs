//! The laboratory.

use crate::solver::Solver;

#[derive(Default)]
pub struct Lab {}

impl Lab {
    /// Called after every iteration. Returns whether a breakpoint was hit.
    pub fn after_iteration(&mut self, _solver: &Solver) -> bool {
        false
    }
}
