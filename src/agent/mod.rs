//! A run's policy at play: the instruction that fires in a state, the region of any state, and the
//! states that the policy reaches. Nothing here changes the run.

mod closure;
mod lengths;
mod moves;
mod oracle;
mod playbook;
mod plays;

pub use lengths::Span;
pub use moves::{
    ActionNames, MOST_MOVES, PlayMove, Successor, Trajectory, difference, draw, successors,
};
pub use oracle::{Holding, Lookup, Oracle, Provisional, Standing};
pub use playbook::{Decision, Playbook, Rule};
pub use plays::{Extent, MOST_COMPARED, Plays};
