//! The supported surface of the library.
