//! The thin adapter between a session and JavaScript.
