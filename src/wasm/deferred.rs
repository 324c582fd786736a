//! Which queries wait for the second part of the module.
//!
//! The page first loads the *core*: the readers, the solver, and the queries of its first screen. The
//! build puts the code of all other queries into the *rest*, which is fetched when one is asked.

const IN_CORE: &[&str] = &[
    "status",
    "task_summary",
    "effort",
    "order_digest",
    "name_set",
    "name_selection",
    "set_breakpoints",
    "worst_case",
    "diagnose",
    "declared_names",
    "fairness",
    "world_plan",
    "world_is_bare",
    "world_state",
    "world_moves",
];

pub const fn is_in_core(query: &str) -> bool {
    let mut place = 0;
    while place < IN_CORE.len() && !query.eq_ignore_ascii_case(IN_CORE[place]) {
        place += 1;
    }
    place < IN_CORE.len()
}

/// `xtask/src/split.rs` cuts the module at each copy of this function, which it finds by name.
#[inline(never)]
pub fn deferred(answer: impl FnOnce() -> Result<(), String>) -> Result<(), String> {
    answer()
}
