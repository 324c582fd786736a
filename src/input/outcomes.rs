//! What both readers do to an action's outcomes.

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::task::{Outcome, OutcomeLabels};

/// Stands between the labels of outcomes that were merged.
const OR: &str = " or ";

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
        let mut seen = FxHashSet::with_capacity_and_hasher(outcomes.len(), FxBuildHasher);
        let first: Vec<bool> = outcomes.iter().map(|outcome| seen.insert(outcome)).collect();
        let mut first = first.into_iter();
        outcomes.retain(|_| first.next() == Some(true));
    }
}

/// [`merge_duplicates`], and the labels of the outcomes that stay. There is one label for each
/// outcome, or none at all.
pub(super) fn merge_labeled(
    outcomes: &mut Vec<Outcome>,
    labels: &[Box<str>],
) -> Option<Box<OutcomeLabels>> {
    let labels = labels.iter().any(|label| !label.is_empty()).then(|| {
        let (mut places, mut seen) = (FxHashMap::default(), FxHashSet::default());
        let mut merged: Vec<Vec<&str>> = Vec::new();
        for (outcome, label) in outcomes.iter().zip(labels) {
            let place = *places.entry(outcome).or_insert(merged.len());
            merged.resize(places.len(), Vec::new());
            let names = label.split(OR).filter(|name| !name.is_empty());
            merged[place].extend(names.filter(|&name| seen.insert((place, name))));
        }
        Box::new(OutcomeLabels(merged.iter().map(|names| names.join(OR).into()).collect()))
    });
    merge_duplicates(outcomes);
    labels
}
