//! Strong, cyclic and best-effort planning for fully observable nondeterministic (FOND) tasks.
//!
//! An independent implementation of the antichain algorithm of Aminof, Nguyen and Rubin,
//! "FONDANT: Strong and Best-Effort Planning via Antichains".
//!
//! [`solve`] takes PDDL or SAS+ and proves the task strong, cyclic, weak or losing.
//! [`check()`] proves the verdict again from the task and the policy file alone.
//!
//! ```
//! use fondant::{Options, PolicyFormat, Source, Verdict};
//!
//! let text = "
//!     (define (domain coin) (:predicates (heads))
//!       (:action toss :effect (oneof (heads) (not (heads)))))
//!     (define (problem once) (:domain coin) (:init) (:goal (heads)))";
//! let sources = [Source::new("coin.pddl", text)];
//!
//! let solution = fondant::solve(&sources, &Options::default())?;
//! assert_eq!(solution.report().verdict, Verdict::Cyclic);
//!
//! let policy = Source::new("coin.json", solution.policy(PolicyFormat::Json));
//! let checked = fondant::check(&sources, &Options::default(), &policy)?;
//! assert!(checked.policy_complete);
//! # Ok::<(), fondant::Error>(())
//! ```

mod components;
mod error_kind;
mod lists;
mod sorting;

// The hidden modules serve this project's page, tests and tools, and may change in any release.
// Each imports only from those above it.
#[doc(hidden)]
pub mod task;

#[doc(hidden)]
pub mod policy;

#[doc(hidden)]
pub mod graph;

#[doc(hidden)]
pub mod input;

#[doc(hidden)]
pub mod check;

#[doc(hidden)]
pub mod analysis;

#[doc(hidden)]
pub mod solver;

#[doc(hidden)]
pub mod trace;

#[doc(hidden)]
pub mod world;

#[doc(hidden)]
pub mod agent;

#[doc(hidden)]
pub mod improve;

#[doc(hidden)]
pub mod explain;

#[doc(hidden)]
pub mod session;

mod api;

pub use api::{
    Checked, Error, Prepared, Report, Solution, Translation, check, check_key, prepare, solve,
    solve_with_progress, trace_end, trace_header, translate,
};
pub use error_kind::ErrorKind;
pub use input::Source;
pub use policy::{Concept, Figures, PolicyFormat, Verdict, Verdicts};
pub use solver::{Effort, Optimize, Options, Strategy, Switches};

#[cfg(any(target_arch = "wasm32", feature = "typescript"))]
#[doc(hidden)]
pub mod wasm;

#[cfg(doctest)]
#[doc = include_str!("../docs/command-line.md")]
struct Manual;
