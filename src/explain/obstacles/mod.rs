//! Why the goal never holds, and why an action never applies, in the terms of the text.
//!
//! Grounding drops what cannot happen, so the ground task cannot say why. It only tells what never
//! holds. Each such fact is followed back through the lifted task: to the actions that would make
//! it true, and to what those lack. Here "never" means in no state that actions can reach.

mod facts;
mod found;
mod makers;
mod reach;
mod temporal;
mod tracer;
mod trail;
mod ways;

pub use found::{Absence, AbsenceKind, IdleAction, Lack, Need, NeedKind, Obstacles, Way};
