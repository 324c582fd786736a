//! The universal preimage: a closure holds the states from which all outcomes lead into it.

use rustc_hash::FxHashSet;

use super::atoms::sorted;
use super::cube::Cube;
use super::duty::{Duty, Gap};
use super::entries::Entries;
use crate::task::{AtomId, Outcome};

/// `cube` has the atoms of the action's precondition.
pub fn prove<'a>(cube: &mut Cube, entries: &mut Entries<'a>, duty: &Duty<'a>) -> Result<(), Gap> {
    // One outcome with no way in settles the action, so the cheapest goes first.
    let mut outcomes: Vec<&Outcome> = duty.action.outcomes.iter().collect();
    outcomes.sort_by_cached_key(|outcome| entries.cost(outcome));
    let mut ways = Vec::new();
    for outcome in outcomes {
        let needs = entries.needs(cube, outcome);
        if needs.is_empty() {
            return Ok(());
        }
        ways.push(needs);
    }
    let lists: Vec<_> =
        ways.iter().map(|needs| needs.iter().map(Vec::as_slice).collect()).collect();
    Product { duty, proved: FxHashSet::default() }.prove(cube, &lists)
}

/// Goes through the ways to pick one entry for each outcome, and drops a way as soon as it is
/// covered or violates a mutex.
struct Product<'a> {
    duty: &'a Duty<'a>,
    /// Many orders of picks end in one cube, and what is to prove depends on the cube alone.
    proved: FxHashSet<Vec<AtomId>>,
}

impl Product<'_> {
    fn prove(&mut self, cube: &mut Cube, lists: &[Vec<&[AtomId]>]) -> Result<(), Gap> {
        if self.duty.closure.has_subset_of(cube.bits())
            || lists.len() > 1 && !self.proved.insert(sorted(cube.atoms().iter().copied()))
        {
            return Ok(());
        }
        let mut open = Vec::new();
        for list in lists {
            if list.iter().any(|needs| cube.bits().contains_all(needs)) {
                continue;
            }
            let fitting: Vec<_> = list.iter().copied().filter(|needs| cube.admits(needs)).collect();
            if fitting.is_empty() {
                return Ok(());
            }
            open.push(fitting);
        }
        open.sort_by_key(Vec::len);
        let Some((shortest, others)) = open.split_first() else {
            return self.duty.discharge(cube);
        };
        shortest.iter().try_for_each(|needs| cube.assuming(needs, |cube| self.prove(cube, others)))
    }
}
