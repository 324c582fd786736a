//! The sets of a run: their arena, their record, and subset queries.

mod context;
mod draft;
mod ledger;
mod query;
pub mod record;
mod set;
mod trie;

pub use context::OUT_OF_REACH;
pub(super) use context::{Analyses, Context};
pub(super) use draft::Draft;
pub(super) use ledger::Ledger;
pub(super) use query::Query;
pub(super) use set::Candidate;
pub use set::{SetFacts, SetId, SetStatus, SetView};
pub(super) use trie::Trie;
