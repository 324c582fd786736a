//! The states that a policy reaches, breadth first, with the odds of the steps between them.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::game::{Edge, Node};
use crate::check::descent::ProvedPolicy;
use crate::policy::Phase;
use crate::task::{AtomBits, AtomId, Branch, State, atoms_of_words};

pub struct Plays<'a> {
    proved: &'a ProvedPolicy<'a>,
    /// Whether play is followed on through states whose instructions make the goal sure.
    is_followed_to_the_end: bool,
    /// A state is known by those of these atoms that it has. The initial state has none.
    telling: AtomBits,
    numbers: FxHashMap<Box<[AtomId]>, u32>,
    waiting: VecDeque<Box<[AtomId]>>,
    /// The states that are visited, by number. The initial one is first.
    pub nodes: Vec<Node>,
}

impl<'a> Plays<'a> {
    pub fn new(proved: &'a ProvedPolicy<'a>, is_followed_to_the_end: bool) -> Self {
        let mut telling = relevant_atoms(proved);
        proved.task.initial.iter().for_each(|atom| telling.remove(atom));
        Self {
            proved,
            is_followed_to_the_end,
            telling,
            numbers: FxHashMap::from_iter([(Box::default(), 0)]),
            waiting: VecDeque::from([Box::default()]),
            nodes: Vec::new(),
        }
    }

    /// The states that are visited or waiting.
    pub fn count(&self) -> usize {
        self.numbers.len()
    }

    /// Visits up to so many states in all, and returns whether none is left.
    pub fn extend_to(&mut self, most: usize) -> bool {
        let task = self.proved.task;
        while self.nodes.len() < most {
            let Some(changes) = self.waiting.pop_front() else { break };
            let mut state = task.initial.clone();
            for &atom in &changes {
                state.remove_range(task.variables.range(task.variables.of(atom)));
                state.insert(atom);
            }
            let node = self.visit(&state);
            self.nodes.push(node);
        }
        self.waiting.is_empty()
    }

    fn visit(&mut self, state: &State) -> Node {
        let (proved, situation) = (self.proved, self.proved.task.at(state));
        let mut node = Node { is_sure: situation.is_goal(), is_unfair: false, edges: Vec::new() };
        let plays = |phase| Some((phase, proved.action(phase, state)?));
        let played = Phase::ALL.into_iter().filter(|_| !node.is_sure).find_map(plays);
        let Some((phase, action)) = played else { return node };
        (node.is_sure, node.is_unfair) = (phase != Phase::Weak, !action.fair);
        if node.is_sure && !self.is_followed_to_the_end {
            return node;
        }
        situation.for_each_successor(action, &mut state.clone(), |next, branch| {
            let Branch { probability, cost } = branch;
            let probability = if action.fair { probability.max(f64::MIN_POSITIVE) } else { 1.0 };
            node.edges.push(Edge { to: self.number(next), probability, cost: probability * cost });
        });
        node.edges.sort_by_key(|edge| edge.to);
        node.edges.dedup_by(|other, kept| {
            if other.to == kept.to && action.fair {
                kept.probability += other.probability;
                kept.cost += other.cost;
            } else if other.to == kept.to {
                kept.cost = kept.cost.max(other.cost);
            }
            other.to == kept.to
        });
        node.edges.shrink_to_fit();
        node
    }

    fn number(&mut self, state: &State) -> u32 {
        let words = state.words().iter().zip(self.telling.words()).map(|(own, mask)| own & mask);
        let count = self.numbers.len() as u32;
        *self.numbers.entry(atoms_of_words(words).collect()).or_insert_with_key(|changes| {
            self.waiting.push_back(changes.clone());
            count
        })
    }
}

/// Every value of the variables that bear on what is played, what it does and what it costs.
fn relevant_atoms(&ProvedPolicy { task, policy, .. }: &ProvedPolicy) -> AtomBits {
    let mut named: Vec<AtomId> = task.read_atoms().iter().collect();
    let instructions = Phase::ALL.into_iter().flat_map(|phase| policy.instructions(phase));
    named.extend(instructions.flat_map(|instruction| &instruction.when));
    let mut relevant = task.atoms_read_by_odds();
    for atom in named {
        if !relevant.contains(atom) {
            task.variables.values(task.variables.of(atom)).for_each(|own| relevant.insert(own));
        }
    }
    relevant
}
