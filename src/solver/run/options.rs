//! Everything, besides the task, that a run depends on.

use serde::{Deserialize, Serialize};

use crate::policy::Concept;
use crate::task::Task;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Strategy {
    /// The fastest: several keys and the shortcuts take turns over one basis.
    #[default]
    Auto,
    /// The paper's planner, with its keys and its runtime steering.
    Paper,
    /// Selects by depth, and so finds the least worst-case number of steps.
    Layers,
}

/// How far a complete policy is improved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Optimize {
    /// Not at all.
    None,
    /// Until no policy has a greater chance of the goal.
    Chance,
    /// Until, besides, none with that chance has a lower expected cost.
    Cost,
}

/// How to solve a task. Start from [`Options::default`] and set fields.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Options {
    pub strategy: Strategy,
    /// Orders the pool in the strong phase, in place of the strategy's own keys.
    pub key: Option<String>,
    /// The same for the weak phase.
    pub weak_key: Option<String>,
    /// Stop once the verdict is proved, even if the policy is not complete.
    pub verdict_only: bool,
    /// Remove outcomes that are written with no effect from actions that have another.
    pub drop_noop_outcomes: bool,
    pub switches: Switches,
    /// Choices made by hand, in order of iteration.
    pub interventions: Vec<Intervention>,
    /// Which verdicts are told apart. Without one it is [`Concept::Best`], or [`Concept::Cyclic`]
    /// for a task with a `:fairness` section.
    pub solution: Option<Concept>,
    /// Orders the pool in the rounds of the cyclic phase.
    pub cyclic_key: Option<String>,
    /// A formula of LTLf that takes the place of the task's goal, as a source named `*.ltlf` does.
    pub goal: Option<String>,
    /// Without it, `auto` improves its policy for a fixed amount of work, and the others do not.
    pub optimize: Option<Optimize>,
}

impl Options {
    pub(crate) fn concept(&self, task: &Task) -> Concept {
        self.solution.unwrap_or(if task.declares_fairness {
            Concept::Cyclic
        } else {
            Concept::default()
        })
    }
}

/// Parts of the planner that can be turned off. None changes a verdict.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Switches {
    /// Skip sets that violate one of the input's mutex groups.
    pub structural_mutexes: bool,
    /// Skip sets that hold a pair of atoms that h² cannot reach.
    pub h2: bool,
    /// Stop once the initial state is strong. Without it, both phases run until their pools are empty.
    pub early_stop: bool,
    /// Count drift events, for keys that read `penalties`.
    pub drift_penalties: bool,
    /// Iterations between updates of the penalties, and the length of the sliding median.
    pub drift_period: u32,
    /// The most penalty units that one atom can get.
    pub drift_cap: u32,
    /// `paper` only: add the depth to the key for a while, at iterations F, 2F, 4F and so on.
    pub depth_window: bool,
    /// The paper's F. A window lasts half as long.
    pub window_period: u32,
    /// `auto` only: several keys take turns. Without it the first one selects alone.
    pub key_turns: bool,
    /// `auto` only: estimates for the strong phase ignore actions that cannot help a strong policy.
    pub prune_actions: bool,
    /// `auto` only: try to show that one atom of the goal cannot be forced.
    pub goal_probes: bool,
    /// `auto` only: a forward search proposes candidates, and finds traps.
    pub forward_guide: bool,
    /// `auto` only: extend a policy just to the states that it can reach.
    pub best_effort_on_demand: bool,
    /// Try the instances of a huge action that serve the goal: under `auto` before grounding them all,
    /// and under `paper` if they are too many to ground.
    pub ground_on_demand: bool,
    /// `auto` only: under [`Concept::Cyclic`], the strong phase gets turns too, since a strong policy
    /// is a cyclic one.
    pub strong_turns: bool,
    /// `auto` only: look for weights of atoms whose sum cannot be made to rise as far as the goal needs.
    pub counts: bool,
    /// `auto` only, beside the forward guide: look for a single path into the basis.
    pub scouts: bool,
    /// `auto` only: list every reachable state, with a share of the work, while they fit in memory.
    pub listing: bool,
}

impl Default for Switches {
    fn default() -> Self {
        Self {
            structural_mutexes: true,
            h2: true,
            early_stop: true,
            drift_penalties: true,
            drift_period: 1024,
            drift_cap: 4,
            depth_window: true,
            window_period: 1024,
            key_turns: true,
            prune_actions: true,
            goal_probes: true,
            forward_guide: true,
            best_effort_on_demand: true,
            ground_on_demand: true,
            strong_turns: true,
            counts: true,
            scouts: true,
            listing: true,
        }
    }
}

/// A choice made by hand just before an iteration.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Intervention {
    /// Select the set whose atoms have these names. It is ignored unless that is then a candidate
    /// of the phase at work.
    Select { iteration: u32, atoms: Vec<String> },
    /// From here on, order the pool of the phase at work by this key.
    Key { iteration: u32, key: String },
}

impl Intervention {
    pub fn iteration(&self) -> u32 {
        match self {
            Self::Select { iteration, .. } | Self::Key { iteration, .. } => *iteration,
        }
    }
}
