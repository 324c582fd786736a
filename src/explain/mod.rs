//! Why something does not work: a goal that never holds, or an action that never applies. The command
//! and the page get their explanations from here.

mod losing;
mod notes;
mod obstacles;
mod sentences;

pub use losing::LosingReasons;
pub use notes::notes;
pub use obstacles::{Absence, AbsenceKind, IdleAction, Lack, Need, NeedKind, Obstacles, Way};
pub use sentences::{ObstacleOutline, Phrase, Sentence, Trail, TrailStep};
