//! Strong and best-effort planning for fully observable nondeterministic (FOND) tasks.
//!
//! An independent implementation of the antichain algorithm of Aminof, Nguyen and Rubin,
//! "FONDANT: Strong and Best-Effort Planning via Antichains".

// The hidden modules serve this project's command, tests and tools, and may change in any release.
// Each imports only from those above it.
#[doc(hidden)]
pub mod task;

#[doc(hidden)]
pub mod input;

#[doc(hidden)]
pub mod policy;

#[doc(hidden)]
pub mod check;

#[doc(hidden)]
pub mod analysis;

#[doc(hidden)]
pub mod solver;

#[doc(hidden)]
pub mod trace;

#[doc(hidden)]
pub mod session;

mod api;

#[cfg(target_arch = "wasm32")]
mod wasm;
