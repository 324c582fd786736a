//! Small random tasks, and the truth about them by brute force.

#![allow(dead_code, unused_imports, reason = "each test binary uses a part")]

mod brute;
mod describe;
mod generator;
mod hazards;
mod regions;

use std::ops::Div;
use std::sync::{Arc, OnceLock};

pub use brute::{Truth, cover, instruction};
pub use describe::describe;
pub use fastrand::Rng;
pub use generator::{Case, any_atom, any_atoms, any_outcome, is_fixed, pick};
pub use regions::{Move, Regions};

/// A fifth of `count`, or all of it if the variable `FONDANT_LONG` is set.
pub fn scaled<T: From<u8> + Div<Output = T>>(count: T) -> T {
    if std::env::var_os("FONDANT_LONG").is_some() { count } else { count / T::from(5) }
}

/// So many seeds, [`scaled`], or as many as the variable `FONDANT_CASES` says.
pub fn seeds(count: u64) -> std::ops::Range<u64> {
    let given = std::env::var("FONDANT_CASES").ok();
    0..given.map_or(scaled(count), |text| text.parse().expect("a number of cases"))
}

/// [`Case::new`]. The first few thousand are made once, and shared by all tests of a binary.
pub fn case(seed: u64) -> Arc<Case> {
    static SHARED: [OnceLock<Arc<Case>>; 3000] = [const { OnceLock::new() }; 3000];
    let make = || Arc::new(Case::new(seed));
    SHARED.get(seed as usize).map_or_else(make, |shared| shared.get_or_init(make).clone())
}

/// [`Case::with_hazards`], shared in the same way.
pub fn cyclic_case(seed: u64) -> Arc<Case> {
    static SHARED: [OnceLock<Arc<Case>>; 3000] = [const { OnceLock::new() }; 3000];
    let make = || Arc::new(Case::with_hazards(seed));
    SHARED.get(seed as usize).map_or_else(make, |shared| shared.get_or_init(make).clone())
}

/// Runs `property` on the case of each seed. If any fails or panics, reports the smallest that does.
pub fn for_all_cases(count: u64, property: impl Fn(&Case, &mut Rng) -> Result<(), String>) {
    for_all(case, count, property);
}

/// [`for_all_cases`] on tasks with unfair actions and all four verdicts.
pub fn for_all_cyclic_cases(count: u64, property: impl Fn(&Case, &mut Rng) -> Result<(), String>) {
    for_all(cyclic_case, count, property);
}

fn for_all(
    case: fn(u64) -> Arc<Case>,
    count: u64,
    property: impl Fn(&Case, &mut Rng) -> Result<(), String>,
) {
    let failures = seeds(count).filter_map(|seed| {
        let case = case(seed);
        let run = std::panic::AssertUnwindSafe(|| property(&case, &mut Rng::with_seed(!seed)));
        let cause =
            std::panic::catch_unwind(run).unwrap_or_else(|_| Err("a panic".into())).err()?;
        Some(format!("seed {seed}: {cause}\n{}", describe(&case.task)))
    });
    let failures: Vec<String> = failures.take(30).collect();
    if let Some(smallest) = failures.iter().min_by_key(|failure| failure.len()) {
        panic!("at least {} cases fail; the smallest is {smallest}", failures.len());
    }
}
