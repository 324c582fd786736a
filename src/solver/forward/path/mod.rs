//! Single paths, on which the agent picks the outcomes.

mod route;
mod search;

pub use route::{SearchSpace, is_allowed, siblings, states_along, successor};
pub use search::{PathSearch, SearchStatus};
