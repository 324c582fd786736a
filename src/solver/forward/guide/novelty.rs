//! Novelty: whether an action can reach an atom, or a pair of atoms, that the search has not yet
//! seen at the same level, such as one estimate.
//! It leads off plateaus that the estimate alone would have to fill.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::solver::sets::Context;
use crate::task::{ActionId, AtomId, State};

#[derive(Default)]
pub struct Novelty {
    atoms: FxHashSet<(u32, AtomId)>,
    /// For a level and an added atom, the atoms that held where it was added.
    pairs: FxHashMap<(u32, AtomId), Box<[u64]>>,
}

impl Novelty {
    /// Whether `action` adds an atom for the first time at this level.
    pub fn has_new_atom(&self, cx: &Context, level: u32, action: ActionId) -> bool {
        gains(cx, action).any(|atom| !self.atoms.contains(&(level, atom)))
    }

    /// Whether `action` adds an atom for the first time beside some atom of `state`.
    pub fn has_new_pair(&self, cx: &Context, level: u32, state: &State, action: ActionId) -> bool {
        gains(cx, action).any(|atom| {
            let seen = self.pairs.get(&(level, atom));
            seen.is_none_or(|seen| {
                state.words().iter().zip(seen).any(|(held, seen)| held & !seen != 0)
            })
        })
    }

    pub fn note(&mut self, cx: &Context, level: u32, state: &State, action: ActionId) {
        for atom in gains(cx, action) {
            self.atoms.insert((level, atom));
            let seen = self.pairs.entry((level, atom)).or_insert_with(|| state.words().into());
            seen.iter_mut().zip(state.words()).for_each(|(seen, held)| *seen |= held);
        }
    }
}

fn gains(cx: &Context, action: ActionId) -> impl Iterator<Item = AtomId> + '_ {
    let adds =
        cx.task.action(action).outcomes.iter().flat_map(|outcome| outcome.adds.iter().copied());
    // Each gets a row as long as a state, so an action with thousands has only its first noted.
    const MOST_NOTED: usize = 256;
    adds.filter(|&atom| cx.read.contains(atom))
        .take(MOST_NOTED)
        .inspect(|_| cx.spend(15 + cx.read.words().len() / 2))
}
