//! One play: its states and actions, and its moves by name, as links and files store them.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};
use serde::{Deserialize, Serialize};

use crate::graph::{StateGraph, StateId, StateTable};
use crate::task::{ActionId, AtomId, Situation, State, Task, atoms_of_words};

/// The longest play.
pub const MOST_MOVES: usize = 1000;

/// An action and its outcome, by name: no numbering of a release's own gets into a link.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct PlayMove {
    pub action: String,
    /// The atoms that the outcome newly makes true, negated ones included.
    pub makes: Vec<String>,
}

impl PlayMove {
    pub fn new(task: &Task, action: ActionId, before: &State, after: &State) -> Self {
        let makes = task.atom_names(difference(after, before));
        Self { action: task.action(action).name.to_string(), makes }
    }
}

/// The atoms of `state` that `other` lacks.
pub fn difference<'a>(state: &'a State, other: &'a State) -> impl Iterator<Item = AtomId> + 'a {
    atoms_of_words(state.words().iter().zip(other.words()).map(|(ours, theirs)| ours & !theirs))
}

/// Where an action can lead.
pub struct Successor {
    pub state: State,
    /// The places of the outcomes that lead there.
    pub outcomes: Vec<usize>,
    pub probability: f64,
}

/// Each successor once, in the order of the outcomes.
pub fn successors(task: &Task, situation: &Situation, action: ActionId) -> Vec<Successor> {
    let (mut found, mut places) = (Vec::new(), StateTable::relative_to(situation.state()));
    let action = task.action(action);
    for (number, outcome) in action.outcomes.iter().enumerate() {
        let state = situation.successor(outcome);
        let place = places.insert(&state) as usize;
        let new = || Successor { state, outcomes: Vec::new(), probability: 0.0 };
        found.extend((place == found.len()).then(new));
        found[place].outcomes.push(number);
    }
    if let [only] = &mut found[..] {
        only.probability = 1.0;
        return found;
    }
    situation.for_each_successor(action, &mut situation.state().clone(), |next, branch| {
        let place = places.find(next).expect("the odds are those of the outcomes");
        found[place as usize].probability += branch.probability;
    });
    found
}

/// The place of a successor, drawn by its probability. Links rely on this function's values, so it is
/// written out here: the finalizer of SplitMix64, and where the odds are even, a ticket for each outcome.
pub fn draw(seed: u32, step: usize, next: &[Successor]) -> usize {
    let mut bits = (u64::from(seed) << 32 | step as u64).wrapping_add(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^= bits >> 31;
    let tickets: u64 = next.iter().map(|it| it.outcomes.len() as u64).sum();
    let is_even =
        |it: &Successor| (it.probability - it.outcomes.len() as f64 / tickets as f64).abs() < 1e-12;
    let are_even = next.iter().all(is_even);
    let mut left = if are_even { (bits % tickets) as f64 } else { bits as f64 / u64::MAX as f64 };
    let is_drawn = |it: &Successor| {
        left -= if are_even { it.outcomes.len() as f64 } else { it.probability };
        left < 0.0
    };
    next.iter().position(is_drawn).unwrap_or(next.len() - 1)
}

/// A play. It has one state more than actions.
#[derive(Clone)]
pub struct Trajectory {
    pub states: Vec<State>,
    pub actions: Vec<ActionId>,
}

impl Trajectory {
    pub fn starting_in(state: &State) -> Self {
        Self { states: vec![state.clone()], actions: Vec::new() }
    }

    /// The play from a graph's root by which a state was first found.
    pub fn leading_to(graph: &StateGraph, id: StateId) -> Self {
        let path = graph.path_to(id);
        let states = path.iter().map(|&own| graph.source(own)).chain([id]);
        let actions = path.iter().map(|&own| graph.action(own)).collect();
        Self { states: states.map(|id| graph.state(id)).collect(), actions }
    }

    pub fn last(&self) -> &State {
        &self.states[self.actions.len()]
    }

    pub fn push(&mut self, action: ActionId, state: State) {
        self.actions.push(action);
        self.states.push(state);
    }

    /// Goes on with a play that starts where this one ends, unless the two are too long together.
    pub fn append(&mut self, rest: Self) {
        if self.actions.len() + rest.actions.len() <= MOST_MOVES {
            self.actions.extend(rest.actions);
            self.states.extend(rest.states.into_iter().skip(1));
        }
    }

    /// Where the action at this place led.
    pub fn successor(&self, task: &Task, at: usize) -> Successor {
        let mut all = successors(task, &task.at(&self.states[at]), self.actions[at]).into_iter();
        all.find(|next| next.state == self.states[at + 1]).expect("an outcome leads there")
    }

    pub fn moves(&self, task: &Task) -> Vec<PlayMove> {
        let steps = self.actions.iter().zip(self.states.windows(2));
        steps.map(|(&action, ends)| PlayMove::new(task, action, &ends[0], &ends[1])).collect()
    }
}

/// The actions, sorted by the hashes of their names. Built when first needed.
#[derive(Default)]
pub struct ActionNames(Vec<(u32, ActionId)>);

fn hash(name: &str) -> u32 {
    FxBuildHasher.hash_one(name) as u32
}

impl ActionNames {
    /// Follows the moves as far as they fit the task. Play ends in a goal state.
    pub fn replay(&mut self, task: &Task, moves: &[PlayMove]) -> Trajectory {
        if self.0.is_empty() && !moves.is_empty() {
            self.0.extend(task.action_ids().map(|id| (hash(&task.action(id).name), id)));
            self.0.sort_unstable();
        }
        let mut play = Trajectory::starting_in(&task.initial);
        for wanted in moves.iter().take(MOST_MOVES) {
            let situation = task.at(play.last());
            let next = self.follow(task, &situation, wanted).filter(|_| !situation.is_goal());
            let Some((action, state)) = next else { break };
            play.push(action, state);
        }
        play
    }

    /// The successor whose change is the move's. A release that keeps other atoms than the one that
    /// wrote the move has none such, and takes the nearest that contradicts none of the move's atoms.
    fn follow(
        &self,
        task: &Task,
        from: &Situation,
        wanted: &PlayMove,
    ) -> Option<(ActionId, State)> {
        let makes: FxHashSet<&str> = wanted.makes.iter().map(String::as_str).collect();
        let is_named = |&atom: &_| makes.contains(task.atom_name(atom));
        let mut candidates = Vec::new();
        for action in self.named(task, &wanted.action) {
            if from.meets(&task.action(action).precondition) {
                let states = successors(task, from, action).into_iter();
                candidates.extend(states.map(|next| (action, next.state)));
            }
        }
        let distance = |state: &State| {
            let shared = difference(state, from.state()).filter(is_named).count();
            difference(state, from.state()).count() + makes.len() - 2 * shared
        };
        if let Some(exact) = candidates.iter().position(|(_, state)| distance(state) == 0) {
            return Some(candidates.swap_remove(exact));
        }
        let known: Vec<_> = task.variables.atoms().filter(is_named).collect();
        candidates.retain(|(_, state)| state.contains_all(&known));
        let nearest = candidates.iter().min_by_key(|(_, state)| distance(state))?;
        let is_rival =
            |state: &State| *state != nearest.1 && distance(state) == distance(&nearest.1);
        (!candidates.iter().any(|(_, state)| is_rival(state))).then(|| nearest.clone())
    }

    fn named(&self, task: &Task, name: &str) -> Vec<ActionId> {
        let wanted = hash(name);
        let from = &self.0[self.0.partition_point(|&(hash, _)| hash < wanted)..];
        let alike = from.iter().take_while(|&&(hash, _)| hash == wanted).map(|&(_, id)| id);
        alike.filter(|&id| &*task.action(id).name == name).collect()
    }
}
