//! The evidence that states are *not* winning. Ranks are the evidence that they are.
//!
//! All of it speaks of reachable states only.

use serde::Deserialize;

use super::phase::Phase;
use crate::task::AtomId;

#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Certificate {
    pub mutexes: MutexClaims,
    pub not_strong: Refutation,
    /// Layers, each of which may rest on `not_weak` and on those before it.
    pub not_cyclic: Vec<Refutation>,
    pub not_weak: Refutation,
}

impl Certificate {
    /// The evidence that states do not win in the sense of `phase`.
    pub fn layers(&self, phase: Phase) -> &[Refutation] {
        match phase {
            Phase::Strong => std::slice::from_ref(&self.not_strong),
            Phase::Cyclic => &self.not_cyclic,
            Phase::Weak => std::slice::from_ref(&self.not_weak),
        }
    }

    /// Every mention of an atom.
    pub(super) fn atoms(&self) -> impl Iterator<Item = &AtomId> {
        let MutexClaims { groups, pairs, never } = &self.mutexes;
        let paired = pairs.iter().flat_map(|(atom, others)| others.iter().chain([atom]));
        let layers = Phase::ALL.into_iter().flat_map(|phase| self.layers(phase));
        let refuting = layers.flat_map(|refutation| {
            let Refutation { closures, lacks, states, counts } = refutation;
            let sets = closures.iter().flat_map(|closure| &closure.sets).chain(lacks).chain(states);
            let weighed = counts.iter().flat_map(|count| &count.weights).map(|(atom, _)| atom);
            sets.flatten().chain(weighed)
        });
        groups.iter().chain([never]).flatten().chain(refuting).chain(paired)
    }

    /// The same certificate, with each atom replaced.
    pub(super) fn map_atoms(&self, map: impl Fn(AtomId) -> AtomId) -> Self {
        let list = |atoms: &Vec<AtomId>| atoms.iter().map(|&atom| map(atom)).collect();
        let lists = |lists: &[Vec<AtomId>]| lists.iter().map(list).collect();
        let closure = |closure: &Closure| Closure { sets: lists(&closure.sets), ..*closure };
        let count = |count: &Count| Count {
            weights: count.weights.iter().map(|&(atom, weight)| (map(atom), weight)).collect(),
            ..*count
        };
        let refutation = |refutation: &Refutation| Refutation {
            closures: refutation.closures.iter().map(closure).collect(),
            lacks: lists(&refutation.lacks),
            states: lists(&refutation.states),
            counts: refutation.counts.iter().map(count).collect(),
        };
        let MutexClaims { groups, pairs, never } = &self.mutexes;
        let pairs = pairs.iter().map(|(atom, others)| (map(*atom), list(others))).collect();
        Self {
            mutexes: MutexClaims { groups: lists(groups), pairs, never: list(never) },
            not_strong: refutation(&self.not_strong),
            not_cyclic: self.not_cyclic.iter().map(refutation).collect(),
            not_weak: refutation(&self.not_weak),
        }
    }
}

/// Claims that hold initially and that, taken together, every outcome of every action preserves.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct MutexClaims {
    /// At most one atom of each group holds.
    pub groups: Vec<Vec<AtomId>>,
    /// The atom never holds together with one of its list. Each pair is listed once.
    pub pairs: Vec<(AtomId, Vec<AtomId>)>,
    /// These atoms never hold.
    pub never: Vec<AtomId>,
}

/// States that do not win in one phase's sense: those outside any closure, and those in the trap or
/// in a count.
///
/// The trap is `lacks` and `states` together. It holds no goal state, and from each of its states
/// every applicable action has an outcome (`not_strong`) or has only outcomes (`not_weak`) that stay
/// refuted. For each member and action, one such outcome serves all of the member's states,
/// and they all land in one member or outside one closure. In a layer of `not_cyclic`, an action has
/// an outcome in an earlier layer, or has only outcomes (an outcome, if it is unfair) that stay.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Refutation {
    pub closures: Vec<Closure>,
    /// Each stands for the states that have none of its atoms.
    pub lacks: Vec<Vec<AtomId>>,
    /// Each lists the atoms of a state that the initial state does not have. It stands for every
    /// state whose [read atoms](crate::task::Task::read_atoms) are among that one's.
    pub states: Vec<Vec<AtomId>>,
    /// Each stands by itself: nothing else in the certificate may rest on it. Never in `not_cyclic`.
    pub counts: Vec<Count>,
}

/// The states whose atoms weigh less than `below` together. None is a goal, and wherever an action
/// applies in one, an outcome (`not_strong`) or every outcome (`not_weak`) does not raise the sum.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Count {
    /// Other atoms weigh nothing.
    pub weights: Vec<(AtomId, u32)>,
    pub below: u32,
}

impl Count {
    /// Whether the state with just these atoms is one of them. The checker has a test of its own.
    pub fn holds(&self, is_held: impl Fn(AtomId) -> bool) -> bool {
        let held = self.weights.iter().filter(|&&(atom, _)| is_held(atom));
        held.map(|&(_, weight)| u64::from(weight)).sum::<u64>() < u64::from(self.below)
    }
}

/// Sets whose upward closure holds every goal state and its own preimage, but for states that
/// violate a mutex. So it holds the whole winning region, and may hold more.
///
/// In a layer of `not_cyclic`, the preimage is by actions whose outcomes all avoid the earlier layers.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Closure {
    /// Whether the `when` of each of the phase's instructions counts among the sets.
    /// Never in `not_cyclic`.
    pub with_instructions: bool,
    pub sets: Vec<Vec<AtomId>>,
}
