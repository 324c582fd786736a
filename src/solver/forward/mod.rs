//! What starts from a state: the guides with their traps and dead ends, goal probes, and the walk over
//! the states that a policy can reach.

mod best_first;
mod cyclic;
mod guide;
mod listed;
mod needs;
mod path;
mod probes;
mod proposal;
mod scout;
mod states;
mod walk;

pub(super) use cyclic::{CyclicGuide, CyclicResult};
pub(super) use guide::{Guide, GuideResult, Knowledge};
pub(super) use listed::{Group, Solved};
pub(crate) use needs::Needs;
pub(super) use probes::{ClosedProbes, Probes};
pub(super) use scout::Scout;
pub(super) use states::{changed_atoms, keep_read};
pub(super) use walk::Walk;
