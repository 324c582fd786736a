//! The work that an explanation may take.

use std::cell::Cell;

const MOST_STEPS: usize = 6_000_000;

/// Once it is spent, whatever is not yet known counts as possible. So all that is said stays true.
#[derive(Default)]
pub struct Work(Cell<usize>);

impl Work {
    /// Returns whether there was so much left.
    pub fn spend(&self, steps: usize) -> bool {
        self.0.set(self.0.get().saturating_add(steps));
        self.0.get() <= MOST_STEPS
    }
}
