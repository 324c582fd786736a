//! The iteration that an exercise is about.

use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ExercisePlace {
    pub at: u32,
    /// The nearest iterations that have an exercise of the same kind.
    pub previous: Option<u32>,
    pub next: Option<u32>,
}

/// The first of a run's `count` iterations from `from` on that `fits`, or else the last before it.
pub fn find(count: usize, from: u32, fits: &dyn Fn(u32) -> bool) -> Option<ExercisePlace> {
    let count = count as u32;
    let first_from = |start: u32| (start..count).find(|&at| fits(at));
    let last_before = |end: u32| (0..end.min(count)).rfind(|&at| fits(at));
    let at = first_from(from).or_else(|| last_before(from))?;
    Some(ExercisePlace { at, previous: last_before(at), next: first_from(at + 1) })
}
