//! The `fondant` command.

fn main() {}
