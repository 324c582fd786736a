//! The fair preimage: a closure holds the states from which one outcome leads into it, while all
//! lead into an outer closure. What is outside that one lies in an earlier layer.
//!
//! An outcome may gain a set of the outer closure, or keep one that the state has already. Only a
//! *lost* set, which this closure does not hold, can be kept by a state that is left to prove.

use rustc_hash::FxHashSet;

use super::atoms::{complement, sorted};
use super::cube::Cube;
use super::preimage::{ActionClaim, Entries, Gap};
use super::regress::Regressor;
use super::tableau::for_each_cube;
use super::upward::UpwardSet;
use crate::policy::subsets::SubsetIndex;
use crate::task::{AtomBits, AtomId, Outcome, Task};

pub struct FairProduct<'a> {
    outer: &'a UpwardSet,
    gains: Entries<'a>,
    lost: Vec<&'a [AtomId]>,
    lost_index: SubsetIndex,
    regressor: Regressor<'a>,
    /// The cubes that are done with, for one action. What is to prove depends on the cube alone.
    proved: FxHashSet<Vec<AtomId>>,
}

/// An outcome, and what it needs to gain a set of the outer closure.
type Side<'a, 'b> = (&'a Outcome, &'b [Vec<AtomId>]);

/// The ways for one outcome to lead into the outer closure that fit a cube.
struct Ways<'b> {
    gained: Vec<&'b Vec<AtomId>>,
    /// Places in [`FairProduct::lost`].
    kept: Vec<usize>,
}

impl<'a> FairProduct<'a> {
    pub fn new(task: &'a Task, closure: &'a UpwardSet, outer: &'a UpwardSet) -> Self {
        let mut bits = AtomBits::new(task.atom_count());
        let is_lost = |set: &&[AtomId]| {
            set.iter().for_each(|&atom| bits.insert(atom));
            let is_held = closure.has_subset_of(&bits);
            set.iter().for_each(|&atom| bits.remove(atom));
            !is_held
        };
        let lost: Vec<_> = outer.sets.iter().map(Vec::as_slice).filter(is_lost).collect();
        Self {
            outer,
            gains: Entries::new(task, outer, closure),
            lost_index: SubsetIndex::new(&lost),
            lost,
            regressor: Regressor::new(task),
            proved: FxHashSet::default(),
        }
    }

    /// `cube` has the atoms of the action's precondition, and `entries` lead into the closure.
    pub fn prove(
        &mut self,
        cube: &mut Cube,
        entries: &mut Entries<'a>,
        claim: &ActionClaim<'a>,
    ) -> Result<(), Gap> {
        let outcomes = &claim.action.outcomes;
        let ways_in: Vec<_> = outcomes.iter().map(|outcome| entries.needs(cube, outcome)).collect();
        if ways_in.iter().all(Vec::is_empty) {
            return Ok(());
        }
        let gains: Vec<_> =
            outcomes.iter().map(|outcome| self.gains.needs(cube, outcome)).collect();
        self.proved = FxHashSet::default();
        for (place, ways) in ways_in.iter().enumerate().filter(|(_, ways)| !ways.is_empty()) {
            let mut others: Vec<Side> =
                outcomes.iter().zip(gains.iter().map(Vec::as_slice)).collect();
            others.remove(place);
            for needs in ways {
                cube.assuming(needs, |cube| self.extend(cube, claim, &others))?;
            }
        }
        Ok(())
    }

    /// Goes through the ways for all of `sides` to lead into the outer closure, and drops a way as
    /// soon as it is covered or violates a mutex.
    fn extend(
        &mut self,
        cube: &mut Cube,
        claim: &ActionClaim,
        sides: &[Side<'a, '_>],
    ) -> Result<(), Gap> {
        if claim.closure.has_subset_of(cube.bits()) {
            return Ok(());
        }
        let key = (sides.len() > 1).then(|| sorted(cube.atoms().iter().copied()));
        if key.as_ref().is_some_and(|key| self.proved.contains(key)) {
            return Ok(());
        }
        let (states, admitted) = (claim.states(cube), complement(cube.ruled_out()));
        let is_open = |side: &Side| !self.outer.has_subset_of(states.after(side.0).must());
        let mut open: Vec<Side> = sides.iter().copied().filter(is_open).collect();
        let ways = open.iter().map(|&side| self.ways(cube.task, &admitted, side)).enumerate();
        let Some((place, ways)) = ways.min_by_key(|(_, ways)| ways.gained.len() + ways.kept.len())
        else {
            return claim.prove_in(cube);
        };

        let (outcome, _) = open.remove(place);
        for needs in ways.gained {
            cube.assuming(needs, |cube| self.extend(cube, claim, &open))?;
        }
        let mut atoms = Vec::new();
        for place in ways.kept {
            self.regressor.turn_to(outcome);
            let Some(rest) = self.regressor.regress(self.lost[place], &mut atoms) else { continue };
            let extend = |cube: &mut Cube| self.extend(cube, claim, &open);
            cube.assuming(&atoms, |cube| for_each_cube(cube, &rest, &claim.closure.index, extend))?;
        }
        self.proved.extend(key);
        Ok(())
    }

    /// `admitted` has every atom that may hold before the outcome.
    fn ways<'b>(&self, task: &Task, admitted: &AtomBits, side: Side<'_, 'b>) -> Ways<'b> {
        let (outcome, gains) = side;
        let mut lasting = admitted.clone();
        for &added in &outcome.adds {
            lasting.remove_range(task.variables.range(task.variables.of(added)));
        }
        outcome.possible_adds().filter(|&a| admitted.contains(a)).for_each(|a| lasting.insert(a));
        Ways {
            gained: gains.iter().filter(|needs| admitted.contains_all(needs)).collect(),
            kept: self.lost_index.all(&lasting),
        }
    }
}
