//! The one graph of states: packed states, and their moves in flat arrays. It grows by a budget, over
//! all actions or those of a policy. The solver's listing and the page's views are folds over it.

mod applicable;
mod listing;
mod regions;
mod state_graph;
mod table;

pub use applicable::Applicable;
pub use listing::{Listing, Regions, Room};
pub use regions::{Predecessors, Region, Rules};
pub use state_graph::{MoveId, StateGraph, StateId, Weight};
pub use table::StateTable;
