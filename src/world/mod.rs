//! What a task looks like: a map or a grid, towers, tokens, badges, lamps and cards.
//!
//! All of it comes from which objects share facts, and from how actions change those. Names are
//! only compared and shown. Ties go to what was declared first.

mod facts;
mod grid;
mod map;
mod marks;
mod motion;
mod plan;
mod roles;
mod sites;
mod stack;

pub use facts::{FactId, Facts};
pub use marks::{Mark, Thing, Tone};
pub use plan::{Drawing, Plan, World};
pub use roles::{Role, Wish};
pub use sites::{Place, Road};
