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
    /// By target: the first set of each cyclic round to cover it, with the round, in that order.
    rounds: Vec<Vec<(u32, SetId)>>,
    iterations_read: usize,
    cyclic_read: usize,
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
        let rounds = vec![Vec::new(); count];
        Self { holders, all, covers, rounds, iterations_read: 0, cyclic_read: 0 }
    }

    /// Reads the selections that the run has gained.
    pub fn update(&mut self, run: Snapshot) {
        for iteration in &run.record.iterations[self.iterations_read..] {
            if iteration.phase == Phase::Cyclic {
                self.enter_round(run, iteration.selected);
            } else {
                self.enter(run, iteration.selected);
            }
        }
        self.iterations_read = run.record.iterations.len();
        let proved = run.solver.proved(Phase::Cyclic);
        proved[self.cyclic_read..].iter().for_each(|&set| self.enter(run, set));
        self.cyclic_read = proved.len();
    }

    fn enter(&mut self, run: Snapshot, set: SetId) {
        let view = run.solver.set(set);
        for target in self.supersets(view.atoms) {
            let covers = &mut self.covers[view.phase][target];
            if covers.last().is_none_or(|&best| run.solver.rank(set) < run.solver.rank(best)) {
                covers.push(set);
            }
        }
    }

    fn enter_round(&mut self, run: Snapshot, set: SetId) {
        let view = run.solver.set(set);
        for target in self.supersets(view.atoms) {
            let rounds = &mut self.rounds[target];
            if let Err(place) = rounds.binary_search_by_key(&view.round, |&(round, _)| round) {
                rounds.insert(place, (view.round, set));
            }
        }
    }

    /// The cyclic rounds that have covered the target, each with its first set to do so. That alone
    /// proves nothing.
    pub fn rounds(&self, target: usize) -> &[(u32, SetId)] {
        &self.rounds[target]
    }

    /// The first proved set that the target contains, then each later one of a lower rank still.
    /// So at any iteration, the last one proved by then is the instruction that fires.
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
