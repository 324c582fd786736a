//! The solver, the checker, the policy formats and the command, in one binary to save link time.

#[path = "../support/mod.rs"]
mod support;

mod bookmarks;
mod chance_command;
mod chance_files;
mod chance_properties;
mod chance_tasks;
mod checker_properties;
mod command;
mod corrupt;
mod counts;
mod cyclic_command;
mod cyclic_files;
mod cyclic_properties;
mod cyclic_sizes;
mod cyclic_solver;
mod cyclic_traces;
mod effort;
mod exact;
mod exports;
mod generator;
mod growth;
mod laboratory;
mod layering;
mod limits;
mod listing;
#[cfg(unix)]
mod manual;
mod maps;
mod namesakes;
#[cfg(unix)]
mod outputs;
mod paper_loop;
mod policy_files;
mod reference;
mod runs;
mod scouts;
mod search_work;
mod shortcuts;
mod solver_properties;
#[cfg(unix)]
mod system_limits;
mod trace_command;
mod traces;
mod verdicts;
mod workspace;
