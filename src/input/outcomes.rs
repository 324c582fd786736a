//! What both readers do to an action's outcomes: equal ones become one, and their odds add up.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::report::{Finding, Span};
use crate::sorting::CompactSort;
use crate::task::{Action, Branch, Branches, ListedBranch, Odds, Outcome, OutcomeLabels};

/// Stands between the labels of outcomes that were merged.
const OR: &str = " or ";
/// How many of the latest odds are kept for further actions to share.
const MOST_RECENT: usize = 8;

#[derive(Default)]
pub(super) struct Merger {
    /// Those of the next action, over its outcomes as they are before merging.
    pub branches: Vec<ListedBranch>,
    recent: VecDeque<Arc<Odds>>,
}

impl Merger {
    /// Lists the next outcome.
    pub fn list(&mut self, branch: Branch) {
        let outcome = self.branches.len() as u32;
        self.branches.push(ListedBranch { outcome, branch, conditional_costs: Box::default() });
    }

    /// Removes each outcome that equals an earlier one. Unless there are no [`Self::branches`], they
    /// become the action's odds. Returns how many of them are newly stored.
    pub fn merge(&mut self, action: &mut Action, are_assumed: bool) -> usize {
        let count = action.outcomes.len();
        if let Some(places) = merge_outcomes(&mut action.outcomes) {
            if let Some(labels) = &mut action.labels {
                **labels = merge_labels(labels, &places, action.outcomes.len());
            }
            self.branches.iter_mut().for_each(|it| it.outcome = places[it.outcome as usize]);
        }
        if action.outcomes.len() < count {
            self.branches.compact_sort_by_key(|it| (it.outcome, it.branch.cost.to_bits()));
            self.branches.dedup_by(|later, kept| {
                let is_same = (later.outcome, later.branch.cost)
                    == (kept.outcome, kept.branch.cost)
                    && later.conditional_costs == kept.conditional_costs;
                kept.branch.probability += if is_same { later.branch.probability } else { 0.0 };
                is_same
            });
        }
        let mut stored = 0;
        if let [only] = &mut self.branches[..] {
            only.branch.probability = 1.0;
        }
        if !self.branches.is_empty() {
            (action.odds, stored) = self.odds(action.outcomes.len(), are_assumed);
        }
        self.branches.clear();
        stored
    }

    fn odds(&mut self, outcomes: usize, are_assumed: bool) -> (Option<Arc<Odds>>, usize) {
        let (count, even) = (self.branches.len(), 1.0 / outcomes as f64);
        let are_assumed = are_assumed && count > 1;
        let is_plain = |it: &ListedBranch| {
            it.branch == Branch { probability: even, cost: 1.0 } && it.conditional_costs.is_empty()
        };
        if count == outcomes && are_assumed == (count > 1) && self.branches.iter().all(is_plain) {
            return (None, 0);
        }
        let is_same = |odds: &&Arc<Odds>| {
            odds.are_assumed == are_assumed
                && matches!(&odds.branches, Branches::Listed(it) if **it == self.branches)
        };
        if let Some(odds) = self.recent.iter().find(is_same) {
            return (Some(odds.clone()), 0);
        }
        let branches = Branches::Listed(self.branches.drain(..).collect());
        let odds = Arc::new(Odds { are_assumed, branches });
        self.recent.truncate(MOST_RECENT - 1);
        self.recent.push_front(odds.clone());
        (Some(odds), count)
    }
}

/// The new place of each outcome, unless all are different.
fn merge_outcomes(outcomes: &mut Box<[Outcome]>) -> Option<Vec<u32>> {
    const FEW: usize = 8;
    let is_repeat = |at: usize| outcomes[..at].contains(&outcomes[at]);
    if outcomes.len() <= FEW && !(1..outcomes.len()).any(is_repeat) {
        return None;
    }
    let mut seen = FxHashMap::with_capacity_and_hasher(outcomes.len(), FxBuildHasher);
    let place = |outcome| {
        let next = seen.len() as u32;
        *seen.entry(outcome).or_insert(next)
    };
    let places: Vec<u32> = outcomes.iter().map(place).collect();
    if seen.len() == outcomes.len() {
        return None;
    }
    let mut kept = Vec::with_capacity(seen.len());
    for (outcome, &place) in std::mem::take(outcomes).into_iter().zip(&places) {
        kept.extend((place as usize == kept.len()).then_some(outcome));
    }
    *outcomes = kept.into();
    Some(places)
}

fn merge_labels(labels: &OutcomeLabels, places: &[u32], count: usize) -> OutcomeLabels {
    let (mut merged, mut seen) = (vec![Vec::new(); count], FxHashSet::default());
    for (label, &place) in labels.0.iter().zip(places) {
        let names = label.split(OR).filter(|name| !name.is_empty());
        merged[place as usize].extend(names.filter(|&name| seen.insert((place, name))));
    }
    OutcomeLabels(merged.iter().map(|names| names.join(OR).into()).collect())
}

/// Whether a step can cost this much.
pub(super) fn is_cost(amount: f64) -> bool {
    amount.is_finite() && amount >= 0.0
}

/// Costs play no part in the verdict, so one that cannot be used is no error.
pub(super) fn unusable_cost(span: Span, cause: &str) -> Finding {
    Finding::warning(span, format!("{cause}, so every step is taken to cost 1"))
}
