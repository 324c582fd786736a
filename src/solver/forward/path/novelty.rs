//! A state is novel if it has an atom, or a pair of atoms, that a search has seen only under higher
//! estimates. That singles out a descent which began with a climb, where the estimate alone would
//! first fill the whole hollow behind it.

use rustc_hash::FxHashMap;

use crate::solver::sets::Context;
use crate::task::{AtomId, Outcome, State, atoms_of_words};

/// The least estimate seen with each pair. An atom alone is paired with itself.
#[derive(Default)]
pub struct Novelty(FxHashMap<(AtomId, AtomId), u32>);

impl Novelty {
    /// 1 for an atom, 2 for a pair, and else `None`. Only atoms that `start` lacks count, and only
    /// pairs with one that the last outcome added.
    pub fn width(
        &mut self,
        cx: &Context,
        start: &State,
        state: &State,
        last: &Outcome,
        estimate: u32,
    ) -> Option<u32> {
        let words = state.words().iter().zip(start.words()).map(|(now, then)| now & !then);
        let gained: Vec<AtomId> = atoms_of_words(words).collect();
        let mut lowers = |first: AtomId, second: AtomId| {
            cx.spend(20);
            let least = self.0.entry((first.min(second), first.max(second))).or_insert(u32::MAX);
            estimate < std::mem::replace(least, estimate.min(*least))
        };
        let atoms = gained.iter().filter(|&&atom| lowers(atom, atom)).count();
        let added = last.possible_adds().filter(|atom| gained.contains(atom));
        let pairs: usize =
            added.map(|add| gained.iter().filter(|&&atom| lowers(add, atom)).count()).sum();
        (atoms + pairs > 0).then_some(if atoms > 0 { 1 } else { 2 })
    }
}
