//! What can be known of a task before search: mutexes and relaxed costs.
