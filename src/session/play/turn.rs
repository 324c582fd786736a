//! One action in one state: where it can lead, what it keeps or gives up, and who chooses its outcome.

use std::cmp::Reverse;

use serde::{Deserialize, Serialize};

use super::facts::{StateChange, change, names};
use crate::agent::{Lookup, PlayMove, Standing, Successor, Trajectory, draw, successors};
use crate::policy::{Preimage, Verdict};
use crate::sorting::CompactSort;
use crate::task::{Action, ActionId, State, Task};

/// The most labels that are named for one successor.
const MOST_LABELS: usize = 3;
/// Among more successors than this, the adversary does not look a step ahead.
const FEW: usize = 8;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Turn {
    pub id: ActionId,
    pub action: String,
    pub by_policy: bool,
    pub fair: bool,
    pub applies: bool,
    /// The atoms of its precondition that the state lacks.
    pub lacks: Vec<String>,
    /// `None` unless it applies, and the regions that it leads to are known.
    pub prospect: Option<Prospect>,
    /// The first of the states that it can lead to, and how many those are.
    pub outcomes: Vec<PlayStep>,
    pub outcome_count: u32,
    /// The environment's choice. `None` if that is the user's, or waits for a region.
    pub chosen: Option<PlayStep>,
}

/// What an action leads to at best and at worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Prospect {
    pub best: Verdict,
    pub worst: Verdict,
    /// Whether it does what the policy's action does: the outcomes that the state's region counts on
    /// are lower in the order of play.
    pub descends: bool,
}

/// An action, and one of the states that it can lead to.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct PlayStep {
    /// What to add to the play to go there.
    pub step: PlayMove,
    /// Whether the policy plays that action. In a state without an instruction it plays none.
    pub by_policy: bool,
    /// What the task calls the outcome.
    pub label: Option<String>,
    pub change: StateChange,
    /// Of the state after it.
    pub standing: Standing,
    /// How many of the action's outcomes lead there, and whether any leads elsewhere.
    pub merged: u32,
    pub forked: bool,
    pub probability: f64,
    #[serde(skip)]
    pub(super) state: State,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Environment {
    User,
    /// By the task's odds. The draw depends on the seed and the step alone.
    Random {
        seed: u32,
    },
    /// Takes the worst region, and within it the state farthest from the goal.
    Adversarial,
    /// Takes the best region, and within it the state nearest to the goal.
    Cooperative,
}

impl Turn {
    /// After `step` moves, with the first `shown` of its outcomes.
    pub fn new(
        lookup: &mut Lookup,
        (step, state): (usize, &State),
        id: ActionId,
        environment: Environment,
        shown: usize,
    ) -> Self {
        let (task, from) = (lookup.task, lookup.standing(state));
        let (situation, action) = (task.at(state), task.action(id));
        let applies = situation.meets(&action.precondition);
        let next = if applies { successors(task, &situation, id) } else { Vec::new() };
        let prospect = Prospect::new(lookup, from, action, &next);
        let chosen = environment.choose(lookup, step, &next);
        let mut describe = |to: &Successor| PlayStep::new(lookup, state, id, to);
        Self {
            id,
            action: action.name.to_string(),
            by_policy: from.action() == Some(id),
            fair: action.fair,
            applies,
            lacks: names(
                task,
                action.precondition.atoms.iter().copied().filter(|&it| !state.contains(it)),
            ),
            prospect,
            outcomes: next.iter().take(shown).map(&mut describe).collect(),
            outcome_count: next.len() as u32,
            chosen: chosen.map(|place| describe(&next[place])),
        }
    }
}

impl Prospect {
    fn new(
        lookup: &mut Lookup,
        from: Standing,
        action: &Action,
        next: &[Successor],
    ) -> Option<Self> {
        let standings: Vec<Standing> = next.iter().map(|it| lookup.standing(&it.state)).collect();
        let best = standings.iter().min_by_key(|standing| standing.place())?;
        let worst = standings.iter().max_by_key(|standing| standing.place())?;
        let preimage = from.region.phase().map(|phase| phase.preimage().of(action));
        let decisive = if preimage == Some(Preimage::Universal) { worst } else { best };
        let descends = decisive.place() < from.place();
        let is_open = from.open || standings.iter().any(|it| it.open || it.is_awaited);
        (!is_open).then_some(Self { best: best.region, worst: worst.region, descends })
    }
}

impl PlayStep {
    fn new(lookup: &mut Lookup, from: &State, id: ActionId, to: &Successor) -> Self {
        let (task, action) = (lookup.task, lookup.task.action(id));
        let policy = lookup.standing(from).action();
        Self {
            step: PlayMove::new(task, id, from, &to.state),
            by_policy: policy.is_some_and(|policy| task.action(policy).name == action.name),
            label: label(action, to),
            change: change(task, from, &to.state),
            standing: lookup.standing(&to.state),
            merged: to.outcomes.len() as u32,
            forked: to.outcomes.len() < action.outcomes.len(),
            probability: to.probability,
            state: to.state.clone(),
        }
    }

    /// One for each move of the play.
    pub fn all(lookup: &mut Lookup, play: &Trajectory) -> Vec<Self> {
        let task = lookup.task;
        let step =
            |at| Self::new(lookup, &play.states[at], play.actions[at], &play.successor(task, at));
        (0..play.actions.len()).map(step).collect()
    }
}

/// What the task calls the outcomes that lead to a successor, if it names any of them.
fn label(action: &Action, to: &Successor) -> Option<String> {
    let mut labels = Vec::new();
    for label in to.outcomes.iter().filter_map(|&outcome| action.outcome_label(outcome)) {
        if labels.len() <= MOST_LABELS && !labels.contains(&label) {
            labels.push(if labels.len() < MOST_LABELS { label } else { "…" });
        }
    }
    (!labels.is_empty()).then(|| labels.join(" or "))
}

/// The label of the last move's outcome, if the play has all its `moves`.
pub fn last_label(task: &Task, play: &Trajectory, moves: usize) -> Option<String> {
    let last = moves.checked_sub(1)?;
    label(task.action(*play.actions.get(last)?), &play.successor(task, last))
}

/// The actions that apply, the policy's first.
pub fn applicable(lookup: &mut Lookup, state: &State) -> Vec<ActionId> {
    let policy = lookup.standing(state).action();
    let mut actions: Vec<ActionId> = lookup.task.at(state).applicable().collect();
    actions.compact_sort_by_key(|&action| Some(action) != policy);
    actions
}

impl Environment {
    /// The place of its choice in `next`. `None` if that is the user's, or waits for a region.
    pub(super) fn choose(
        self,
        lookup: &mut Lookup,
        step: usize,
        next: &[Successor],
    ) -> Option<usize> {
        match self {
            _ if next.len() == 1 => Some(0),
            Self::User => None,
            Self::Random { seed } => Some(draw(seed, step, next)),
            Self::Adversarial | Self::Cooperative => judge(lookup, next, self == Self::Adversarial),
        }
    }
}

fn judge(lookup: &mut Lookup, next: &[Successor], is_hostile: bool) -> Option<usize> {
    let standings: Vec<Standing> = next.iter().map(|it| lookup.standing(&it.state)).collect();
    if standings.iter().any(|standing| standing.is_awaited) {
        return None;
    }
    // The least merit wins, and of equals the first.
    let merit = |value: usize| if is_hostile { !value } else { value };
    let region = standings.iter().map(|it| it.region).min_by_key(|it| merit(it.badness()))?;
    let places = || (0..next.len()).filter(|&place| standings[place].region == region);
    let length = |place: usize| {
        let span = (region == Verdict::Strong).then(|| lookup.span(&next[place].state))??;
        Some((merit(if is_hostile { span.longest } else { span.shortest } as usize), place))
    };
    if let Some(lengths) = places().map(length).collect::<Option<Vec<_>>>() {
        return Some(lengths.into_iter().min()?.1);
    } else if !is_hostile {
        return places().min_by_key(|&place| standings[place].place());
    }
    let looks_ahead = region == Verdict::Strong && (2..=FEW).contains(&places().count());
    places().min_by_key(|&place| {
        let rule = standings[place].rule;
        let ahead = rule
            .filter(|_| looks_ahead)
            .map(|it| lookup.depth_ahead(&next[place].state, it.action));
        Reverse((rule.map(|rule| rule.depth), ahead, standings[place].place()))
    })
}
