//! The snapshot of a recorded run at any iteration.
//!
//! A snapshot is a view of the solver's [`Record`](crate::solver::record::Record), never a copy.
//! The indexes here only ever read what the record has gained since they last looked.

mod coverage;
pub mod file;
mod index;
mod snapshot;

pub use coverage::Coverage;
pub use index::{Index, Milestone, RoundSpan};
pub use snapshot::Snapshot;
