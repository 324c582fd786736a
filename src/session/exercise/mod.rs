//! Exercises on any task, and their marks.
//!
//! Two kinds are about one iteration of a recorded run, and two about an arena: a few states of the
//! task. An answer is marked by what it means, so one that differs from the run's may be right too.

mod arena;
mod marks;
mod regression;
mod removal;

use serde::Serialize;

pub use arena::{Arena, ArenaMove, ArenaState, Arenas};
pub use marks::{Counterplay, CounterplayEnd, PolicyMark, WrongColour, mark_colours, mark_policy};
pub use regression::{RegressionFault, RegressionQuestion, mark_regression, regression_question};
pub use removal::{RemovalQuestion, WrongRemoval, mark_removal, removal_question};

/// The iteration that an exercise is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ExercisePlace {
    pub at: u32,
    /// The nearest iterations that have an exercise of the same kind.
    pub previous: Option<u32>,
    pub next: Option<u32>,
}

/// The first of a run's `count` iterations from `from` on that `fits`, or else the last before it.
fn find_place(count: usize, from: u32, fits: &dyn Fn(u32) -> bool) -> Option<ExercisePlace> {
    let first_from = |start: u32| (start..count as u32).find(|&at| fits(at));
    let last_before = |end: u32| (0..end.min(count as u32)).rfind(|&at| fits(at));
    let at = first_from(from).or_else(|| last_before(from))?;
    Some(ExercisePlace { at, previous: last_before(at), next: first_from(at + 1) })
}
