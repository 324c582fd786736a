//! The readers of SAS+ and PDDL, against naive interpreters and against texts with known faults.

mod characters;
mod fairness;
mod labels;
mod limits;
mod obstacles;
mod odds;
mod pauses;
mod pddl_dialects;
mod pddl_errors;
mod pddl_meaning;
mod pddl_random;
mod public;
mod random;
mod sas_errors;
mod sas_meaning;
mod sas_random;
mod scopes;
mod support;
mod translation;
mod variants;
