//! One run: its phases, whose turn it is, what is asked, and picks by hand.

mod agenda;
mod by_hand;
mod cyclic;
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

pub use inspect::{AtomEstimates, Status};
pub use options::{Intervention, Options, Strategy, Switches};
pub use prepare::{Prepared, StartError, prepare};
pub use replay::Replayed;
pub use solver::{Solver, Step};
