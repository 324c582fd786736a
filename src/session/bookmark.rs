//! A moment of a run, in terms that outlive the planner: its sets by the names of their atoms, and
//! a digest of the selections that led to it. Links hold these, so neither may ever change.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use crate::policy::Phase;
use crate::solver::{SetId, Solver};
use crate::task::AtomId;

const MOST_AT_ONCE: u32 = 8192;
const FNV_BASIS: u32 = 0x811c_9dc5;
const FNV_PRIME: u32 = 0x0100_0193;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct NamedSet {
    pub phase: Phase,
    pub round: u32,
    pub atoms: Vec<String>,
}

/// Where a run has a [`NamedSet`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct FoundSet {
    pub set: SetId,
    pub pooled: u32,
    pub selected: Option<u32>,
}

/// The digests of a run's beginnings, which grow as they are asked for.
#[derive(Default)]
pub struct Digests {
    /// By atom.
    names: Vec<u32>,
    /// By the last iteration that each includes.
    digests: Vec<u32>,
}

impl Digests {
    /// Those that end with the next few thousand iterations from `from` on. Two runs number their
    /// sets in their own ways, so they are compared by these.
    pub fn following(&mut self, solver: &Solver, from: u32) -> Vec<u32> {
        (1..=MOST_AT_ONCE).map_while(|more| self.digest(solver, from.checked_add(more)?)).collect()
    }

    /// Of the first so many selections. `None` if the run has fewer.
    pub fn digest(&mut self, solver: &Solver, iterations: u32) -> Option<u32> {
        let (made, task) = (solver.record()?.iterations.get(..iterations as usize)?, solver.task());
        if self.names.is_empty() {
            let name = |atom| fnv(FNV_BASIS, task.atom_name(atom).as_bytes());
            self.names.extend(task.variables.atoms().map(name));
        }
        for made in made.iter().skip(self.digests.len()) {
            let phase = match made.phase {
                Phase::Strong => b's',
                Phase::Cyclic => b'c',
                Phase::Weak => b'w',
            };
            // A sum, since another release may number the atoms otherwise. Squaring mixes each
            // name's bits, so that `(at a) (on b)` and `(at b) (on a)` differ.
            let names = solver.set(made.selected).atoms.iter().map(|atom| self.names[atom.index()]);
            let sum = names.fold(0u32, |sum, name| {
                sum.wrapping_add(((u64::from(name) * u64::from(name)) >> 16) as u32)
            });
            let before = self.digests.last().copied().unwrap_or(FNV_BASIS);
            self.digests.push(fnv(fnv(before, &[phase]), &sum.to_le_bytes()));
        }
        Some(made.len().checked_sub(1).map_or(FNV_BASIS, |last| self.digests[last]))
    }
}

fn fnv(hash: u32, bytes: &[u8]) -> u32 {
    bytes.iter().fold(hash, |hash, &byte| (hash ^ u32::from(byte)).wrapping_mul(FNV_PRIME))
}

/// `None` if the run has no such set.
pub fn name_set(solver: &Solver, set: SetId) -> Option<NamedSet> {
    solver.record()?.histories.get(set.index())?;
    let view = solver.set(set);
    let atoms = solver.task().atom_names(view.atoms.iter().copied());
    Some(NamedSet { phase: view.phase, round: view.round, atoms })
}

pub fn name_selection(solver: &Solver, at: u32) -> Option<NamedSet> {
    name_set(solver, solver.record()?.iterations.get(at as usize)?.selected)
}

/// A run can have the same atoms several times in a phase. It takes the set with the number `was`,
/// else a selected one, and of those one in the same round.
pub fn find_set(solver: &Solver, wanted: &NamedSet, was: Option<SetId>) -> Option<FoundSet> {
    let task = solver.task();
    let names: FxHashSet<&str> = wanted.atoms.iter().map(String::as_str).collect();
    let is_named = |&atom: &AtomId| names.contains(task.atom_name(atom));
    let mut best = None;
    for (set, history) in (0..).map(SetId).zip(&solver.record()?.histories) {
        let view = solver.set(set);
        let is_like = view.phase == wanted.phase && view.atoms.len() == wanted.atoms.len();
        if !(is_like && view.atoms.iter().all(is_named)) {
            continue;
        }
        let (selected, is_in_round) = (history.selected_at(), view.round == wanted.round);
        let fit = (is_in_round && was == Some(set), selected.is_some(), is_in_round);
        if best.is_none_or(|(best, _)| fit > best) {
            best = Some((fit, FoundSet { set, pooled: history.pooled, selected }));
        }
    }
    best.map(|(_, found)| found)
}
