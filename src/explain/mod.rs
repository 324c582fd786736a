//! Why something does not work: a goal that never holds, or an action that never applies. The command
//! and the page get their explanations from here.

mod notes;
mod obstacles;

pub use notes::notes;
pub use obstacles::{Absence, AbsenceKind, IdleAction, Lack, Need, NeedKind, Obstacles, Way};
