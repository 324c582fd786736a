//! The pictures of the world, the whole policy and the whole run.

mod graph;
mod matrix;
mod roles;
mod runs;
mod scenes;
#[path = "../support/mod.rs"]
mod support;
mod tasks;
