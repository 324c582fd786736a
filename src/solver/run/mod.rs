//! One run: its phases, whose turn it is, what is asked, and picks by hand.

mod accounts;
mod agenda;
mod by_hand;
mod cyclic;
mod effort;
mod evidence;
mod growth;
mod inspect;
mod keys;
mod lanes;
mod options;
mod phase_run;
mod phases;
mod prepare;
mod proof;
mod question;
mod race;
mod replay;
mod request;
mod solver;
mod turns;
mod weigh;

pub use accounts::Meter;
pub use effort::{Effort, EffortNote};
pub use inspect::{AtomEstimates, Status};
pub use options::{Intervention, Optimize, Options, Strategy, Switches};
pub use prepare::{Prepared, StartError, prepare, prepare_with_pauses};
pub use replay::Replayed;
pub use solver::{Solver, Step};
