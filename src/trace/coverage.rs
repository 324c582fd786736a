//! When each of a few states, or sets of atoms, came into the upward closure of each basis.

use super::Snapshot;
use crate::policy::{ByPhase, Phase};
use crate::solver::SetId;
use crate::task::AtomId;

/// Follows up to [`Coverage::MOST_TARGETS`] targets. One pass over a set's atoms tests it against all.
#[derive(Clone, Debug)]
pub struct Coverage {
    /// By atom: the targets that hold it, one bit each.
    holders: Vec<u128>,
    all: u128,
    /// By phase, then by target.
    covers: ByPhase<Vec<Vec<SetId>>>,
    iterations_read: usize,
}

impl Coverage {
    pub const MOST_TARGETS: usize = u128::BITS as usize;

    pub fn new<T: IntoIterator<Item = AtomId>>(
        atom_count: usize,
        targets: impl IntoIterator<Item = T>,
    ) -> Self {
        let (mut holders, mut all, mut count) = (vec![0; atom_count], 0, 0);
        for target in targets {
            assert!(count < Self::MOST_TARGETS, "each target has a bit");
            target.into_iter().for_each(|atom| holders[atom.index()] |= 1 << count);
            all |= 1 << count;
            count += 1;
        }
        let covers = ByPhase::new(|_| vec![Vec::new(); count]);
        Self { holders, all, covers, iterations_read: 0 }
    }

    /// Reads the selections that the run has gained.
    pub fn update(&mut self, run: Snapshot) {
        for iteration in &run.record.iterations[self.iterations_read..] {
            let set = iteration.selected;
            for target in self.supersets(run.solver.set(set).atoms) {
                let covers = &mut self.covers[iteration.phase][target];
                if covers.last().is_none_or(|&best| run.solver.rank(set) < run.solver.rank(best)) {
                    covers.push(set);
                }
            }
        }
        self.iterations_read = run.record.iterations.len();
    }

    /// The first selected set that the target contains, then each later one of a lower rank still.
    /// So at any iteration, the last one selected by then is the instruction that fires.
    pub fn covers(&self, phase: Phase, target: usize) -> &[SetId] {
        &self.covers[phase][target]
    }

    /// The targets that contain all of `atoms`.
    pub fn supersets(&self, atoms: &[AtomId]) -> impl Iterator<Item = usize> + use<> {
        bits(atoms.iter().fold(self.all, |targets, atom| targets & self.holders[atom.index()]))
    }
}

fn bits(mut mask: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros() as usize)?;
        mask &= mask - 1;
        Some(bit)
    })
}
