//! Text to [`Task`](crate::task::Task).
