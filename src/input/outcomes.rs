//! What both readers do to an action's outcomes.

use rustc_hash::FxHashSet;

use crate::task::Outcome;

/// Removes each outcome that equals an earlier one.
pub(super) fn merge_duplicates(outcomes: &mut Vec<Outcome>) {
    const FEW: usize = 8;
    if outcomes.len() <= FEW {
        for index in (1..outcomes.len()).rev() {
            if outcomes[..index].contains(&outcomes[index]) {
                outcomes.remove(index);
            }
        }
    } else {
        let mut seen = FxHashSet::default();
        let first: Vec<bool> = outcomes.iter().map(|outcome| seen.insert(outcome)).collect();
        let mut first = first.into_iter();
        outcomes.retain(|_| first.next() == Some(true));
    }
}
