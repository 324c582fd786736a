//! The snapshot of a recorded run at any iteration.
