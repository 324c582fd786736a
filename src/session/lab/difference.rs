//! Where two runs first differ. Each is in a worker of its own and numbers its sets, and maybe its
//! atoms, in its own way. So they exchange digests of the names in each selection.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;
use serde::Serialize;

use crate::session::watch::{SetCard, card};
use crate::solver::Solver;
use crate::solver::record::Iteration;
use crate::trace::Snapshot;

/// So that one exchange takes a few milliseconds.
const MOST_DIGESTS: usize = 8192;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Agreement {
    /// The first iteration that is not known to be the same in both runs.
    pub until: u32,
    /// Whether both have that iteration, and select different sets in it.
    pub differs: bool,
}

/// The digests of some iterations from `from` on; none once the run has no more.
pub fn digests(solver: &Solver, from: u32) -> Vec<f64> {
    history(solver, from).iter().take(MOST_DIGESTS).map(|made| digest(solver, made)).collect()
}

/// Compares this run with another's [`digests`].
pub fn agreement(solver: &Solver, from: u32, theirs: &[f64]) -> Agreement {
    let pairs = history(solver, from).iter().zip(theirs);
    let compared = pairs.len();
    let same = pairs.take_while(|&(made, &theirs)| digest(solver, made) == theirs).count();
    Agreement { until: from + same as u32, differs: same < compared }
}

pub fn selected_at(solver: &Solver, iteration: u32) -> Option<SetCard> {
    Some(card(Snapshot::latest(solver)?, history(solver, iteration).first()?.selected))
}

fn history(solver: &Solver, from: u32) -> &[Iteration] {
    solver.record().and_then(|record| record.iterations.get(from as usize..)).unwrap_or_default()
}

/// 53 bits, which a JavaScript number holds exactly. A sum does not depend on the atoms' order.
fn digest(solver: &Solver, made: &Iteration) -> f64 {
    let names = solver.set(made.selected).atoms.iter().map(|&atom| solver.task().atom_name(atom));
    let hashes = names.map(|name| scramble(FxBuildHasher.hash_one(name)));
    (hashes.fold(scramble(1 + made.phase as u64), u64::wrapping_add) >> 11) as f64
}

/// Spreads a hash, which in wasm has only 32 bits, over all 64.
fn scramble(hash: u64) -> u64 {
    let product = u128::from(hash ^ hash << 32) * 0x9E37_79B9_7F4A_7C15;
    product as u64 ^ (product >> 64) as u64
}
