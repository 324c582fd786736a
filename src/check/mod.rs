//! Checks a policy and its certificate against a task, with no help from the solver.
