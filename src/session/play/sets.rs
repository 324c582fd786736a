//! Finds a set by its atoms, so that a lesson can name an iteration by what happens in it.

use serde::Serialize;

use crate::policy::Phase;
use crate::solver::{SetId, Solver};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct SelectedSet {
    pub id: SetId,
    pub iteration: u32,
}

/// The set of exactly these atoms that a recorded run selects in a phase.
pub fn selected_set(run: &Solver, phase: Phase, atoms: &[String]) -> Option<SelectedSet> {
    let is_named = |&atom: &_| atoms.iter().any(|name| name == run.task().atom_name(atom));
    (0..).zip(&run.record()?.iterations).find_map(|(iteration, step)| {
        let set = run.set(step.selected);
        let fits =
            set.phase == phase && set.atoms.len() == atoms.len() && set.atoms.iter().all(is_named);
        fits.then_some(SelectedSet { id: step.selected, iteration })
    })
}
