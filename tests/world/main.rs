//! The picture of the world: its roles, its scenes, and the policy's moves on it.

mod roles;
mod scenes;
mod tasks;
