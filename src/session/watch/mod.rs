//! Watching the solver.

#[derive(Default)]
pub struct Watch {}
