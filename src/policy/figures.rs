//! What a policy is worth under the task's odds, and what any policy could be.

use serde::Serialize;

use super::verdict::Verdict;
use super::verdicts::Verdicts;

/// A figure that is not known is `None`. A figure that is proved the best possible equals its bound.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Figures {
    /// The policy's chance of reaching the goal. An unfair action takes its worst outcome.
    pub chance: Option<f64>,
    /// Whether `chance` is only what the policy is sure to have, since it reaches too many states.
    pub chance_is_partial: bool,
    /// No policy has a greater chance.
    pub chance_bound: f64,
    /// The policy's expected cost until the goal or a losing state.
    pub cost: Option<f64>,
    /// No policy of this solution that has the greatest chance costs less.
    pub cost_bound: Option<f64>,
}

/// No figure is NaN.
impl Eq for Figures {}

/// Nothing is known.
impl Default for Figures {
    fn default() -> Self {
        Self {
            chance: None,
            chance_is_partial: false,
            chance_bound: 1.0,
            cost: None,
            cost_bound: None,
        }
    }
}

impl Figures {
    /// What follows from the verdicts that are left.
    pub fn of(possible: Verdicts) -> Self {
        let is_sure = matches!(possible.worst(), Some(Verdict::Strong | Verdict::Cyclic));
        let lost = (possible.verdict() == Verdict::Losing).then_some(0.0);
        Self {
            chance: lost.or(is_sure.then_some(1.0)),
            chance_is_partial: false,
            chance_bound: lost.unwrap_or(1.0),
            cost: lost,
            cost_bound: lost,
        }
    }

    /// Whether no policy has a greater chance.
    pub fn has_best_chance(&self) -> bool {
        self.chance == Some(self.chance_bound)
    }

    /// Whether, besides, none with that chance costs less.
    pub fn has_least_cost(&self) -> bool {
        self.has_best_chance() && self.cost.is_some() && self.cost == self.cost_bound
    }
}
