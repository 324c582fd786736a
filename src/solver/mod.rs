//! The planner. Each folder imports only from those above it:
//!
//! | folder | job |
//! |---|---|
//! | [`sets`] | The sets of a run: their arena, their record, and subset queries. |
//! | [`antichain`] | The paper: basis, pool, live lists, preimages, Algorithms I to III, ranks. |
//! | [`key`] | The language of keys, and the steering of their order. |
//! | [`forward`] | What starts from a state: the guide, goal probes, and the walk of a policy. |
//! | [`run`] | The phases, whose turn it is, what is asked, picks by hand, and `step`. |
//!
//! A run is a pure function of the task and the options. Budgets count work, never time.
//!
//! The wasm module is optimized for size, so the innermost functions ask to be inlined always.

mod sets;

mod antichain;

pub mod key;

mod forward;

mod run;

pub(crate) use antichain::{Before, before};
pub(crate) use forward::Needs;
pub use key::KeyError;
pub use run::{
    AtomEstimates, Effort, EffortNote, Intervention, Meter, Optimize, Options, Prepared, Replayed,
    Solver, StartError, Status, Step, Strategy, Switches, prepare, prepare_with_pauses,
};
pub(crate) use sets::OUT_OF_REACH;
pub use sets::{SetId, SetStatus, SetView, record};
