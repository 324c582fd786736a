//! Single paths, on which the agent picks the outcomes.

mod novelty;
mod route;
mod search;
mod terrain;

pub use route::{is_allowed, siblings, states_along, successor};
pub use search::{PathSearch, Progress};
pub use terrain::Terrain;
