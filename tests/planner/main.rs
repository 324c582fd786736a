//! The solver, the checker, the policy formats and the command, in one binary to save link time.

#[path = "../support/mod.rs"]
mod support;

mod checker_properties;
mod corrupt;
mod generator;
mod reference;
mod runs;
mod solver_properties;
