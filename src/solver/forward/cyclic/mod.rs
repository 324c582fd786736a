//! The forward guide of the cyclic phase, after the planner PR2 of Muise, McIlraith and Beck.
//!
//! A path to the goal is regressed into tentative sets, and each other outcome is an obligation: it
//! needs a path too, to the goal or to a set that is already there. One that has none is a dead
//! end, and the actions that risk it are dropped. When no obligation is left, the sets are sure.

mod controller;
mod dead_ends;
mod guide;
mod index;

pub use guide::{CyclicGuide, CyclicResult};
