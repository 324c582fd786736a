//! The agent's side: the actions that apply, and what each of them keeps or gives up.

use serde::Serialize;

use super::facts::{StateChange, change};
use super::moves::{PlayMove, Successor, label, successors};
use super::oracle::Inquiry;
use super::standing::{Standing, badness};
use crate::policy::Verdict;
use crate::sorting::CompactSort;
use crate::task::{ActionId, State, Task};

const MOST_CHOICES: usize = 40;
const MOST_ALTERNATIVES: usize = 12;

/// What an action leads to at best and at worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Prospect {
    pub best: Verdict,
    pub worst: Verdict,
    /// Whether it does what the policy's action does: in a strong state every outcome is lower in
    /// the order of play, and in a cyclic or weak state some outcome is. In a cyclic state, an
    /// unfair action needs every outcome.
    pub descends: bool,
}

/// One of the states that an action can lead to.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct PlayOutcome {
    /// What to add to the play to go there.
    pub step: PlayMove,
    /// What the task calls it.
    pub label: Option<String>,
    pub change: StateChange,
    pub standing: Standing,
    /// How many of the action's outcomes lead there.
    pub merged: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ActionChoices {
    /// The policy's comes first.
    pub actions: Vec<ActionChoice>,
    /// How many apply, and how many of those fit the search.
    pub applicable: u32,
    pub matching: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct ActionChoice {
    pub id: ActionId,
    pub name: String,
    pub by_policy: bool,
}

/// The actions of a state, each with the outcome that is worst for the agent.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Alternatives {
    pub actions: Vec<Alternative>,
    pub applicable: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Alternative {
    pub by_policy: bool,
    pub worst: PlayOutcome,
    pub successors: u32,
}

impl Prospect {
    /// `None` while the region of a successor is not known.
    pub(super) fn new(
        inquiry: &mut Inquiry,
        from: Standing,
        action: ActionId,
        next: &[Successor],
    ) -> Option<Self> {
        let standings: Vec<Standing> = next.iter().map(|n| inquiry.standing(&n.state)).collect();
        let best = standings.iter().min_by_key(|standing| standing.place())?;
        let worst = standings.iter().max_by_key(|standing| standing.place())?;
        let needs_all = from.region == Verdict::Strong
            || from.region == Verdict::Cyclic && !inquiry.task.action(action).fair;
        let decisive = if needs_all { worst } else { best };
        let descends = decisive.place() < from.place();
        let prospect = Self { best: best.region, worst: worst.region, descends };
        let is_open = from.open || standings.iter().any(|standing| standing.open);
        (!is_open && !inquiry.waits_for(next.iter().map(|next| &next.state))).then_some(prospect)
    }
}

impl PlayOutcome {
    pub(super) fn new(
        inquiry: &mut Inquiry,
        from: &State,
        action: ActionId,
        to: &Successor,
    ) -> Self {
        Self {
            step: PlayMove::new(inquiry.task, action, from, &to.state),
            label: label(inquiry.task.action(action), &inquiry.task.at(from), &to.state),
            change: change(inquiry.task, from, &to.state),
            standing: inquiry.standing(&to.state),
            merged: to.outcomes,
        }
    }
}

fn applicable(task: &Task, state: &State, first: Option<ActionId>) -> Vec<ActionId> {
    let mut actions: Vec<ActionId> = task.at(state).applicable().collect();
    actions.compact_sort_by_key(|&action| Some(action) != first);
    actions
}

/// Those whose names have every word of `search`.
pub fn choices(
    task: &Task,
    state: &State,
    policy: Option<ActionId>,
    search: &str,
) -> ActionChoices {
    let (mut actions, search) = (applicable(task, state, policy), search.to_lowercase());
    let applicable = actions.len() as u32;
    actions.retain(|&id| search.split_whitespace().all(|word| task.action(id).name.contains(word)));
    let choice = |&id: &ActionId| ActionChoice {
        id,
        name: task.action(id).name.to_string(),
        by_policy: Some(id) == policy,
    };
    let matching = actions.len() as u32;
    let actions = actions.iter().take(MOST_CHOICES).map(choice).collect();
    ActionChoices { actions, applicable, matching }
}

pub fn alternatives(inquiry: &mut Inquiry, state: &State) -> Alternatives {
    let (task, policy) = (inquiry.task, inquiry.standing(state).action);
    let (all, situation) = (applicable(task, state, policy), task.at(state));
    let alternative = |&action: &ActionId| {
        let next = successors(task, &situation, action);
        let worst = next.iter().rev().max_by_key(|n| badness(inquiry.standing(&n.state).region));
        let worst = worst.expect("an action has an outcome");
        Alternative {
            by_policy: Some(action) == policy,
            worst: PlayOutcome::new(inquiry, state, action, worst),
            successors: next.len() as u32,
        }
    };
    let actions = all.iter().take(MOST_ALTERNATIVES).map(alternative).collect();
    Alternatives { actions, applicable: all.len() as u32 }
}
