//! The paper's planner, for one goal and one preimage. `docs/algorithm.md` lists the function of
//! each of its algorithms and definitions.

mod algorithm;
mod basis;
mod live;
mod pool;
mod preimage;
mod rank;
mod regression;
mod rounds;

pub(super) use algorithm::Antichain;
pub(super) use basis::Basis;
pub use pool::{KeyValue, MAX_PARTS};
pub(super) use pool::{Pool, SelectionKey};
pub(super) use rank::Ranking;
pub(super) use regression::Reasons;
pub(crate) use regression::{Before, before};
pub(super) use rounds::Rounds;
