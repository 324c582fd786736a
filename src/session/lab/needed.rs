//! The selections that a policy needs: the sets that it plays, and their witnesses down to the goal.

use rustc_hash::FxHashSet;

use crate::policy::{ByPhase, Instruction, InstructionIndex, Phase};
use crate::solver::{SetId, Solver};
use crate::task::State;

/// The most states of a cyclic or weak policy that are visited, and the most memory for them.
const MOST_STATES: usize = 20_000;
const MOST_WORDS: usize = 4 << 20;

pub struct Needed {
    /// By [`SetId`].
    pub sets: Vec<bool>,
    /// Whether the policy reaches more states than were visited, so that it may need more.
    pub is_partial: bool,
}

pub fn needed(solver: &Solver, set_count: usize) -> Needed {
    let initial = &solver.task().initial;
    // A strong set's witnesses are a policy for all its states.
    let (mut pending, is_partial) = match solver.cover(Phase::Strong, initial) {
        Some(set) => (vec![set], false),
        None => played(solver),
    };
    let mut sets = vec![false; set_count];
    while let Some(set) = pending.pop() {
        if !std::mem::replace(&mut sets[set.index()], true) {
            // A witness of an earlier round is no instruction.
            let (own, home) =
                (solver.set(set), |set| (solver.set(set).phase, solver.set(set).round));
            let witnesses = own.witnesses.iter().map(|witness| witness.set);
            pending.extend(witnesses.filter(|&witness| home(witness) == home(set)));
        }
    }
    Needed { sets, is_partial }
}

/// The sets that are played from the initial state, up to the first strong one of each play.
fn played(solver: &Solver) -> (Vec<SetId>, bool) {
    let task = solver.task();
    let phases = ByPhase::new(|phase| instructions(solver, phase));
    let indexes = ByPhase::new(|phase| InstructionIndex::new(&phases[phase].1));
    let lowest = |phase: Phase, state: &State| {
        let (sets, instructions) = &phases[phase];
        indexes[phase].lowest(state).map(|place| (sets[place], instructions[place].action))
    };
    let most = MOST_STATES.min(MOST_WORDS / task.initial.words().len().max(1));
    let (mut played, mut seen) = (Vec::new(), FxHashSet::default());
    let mut unvisited = vec![task.initial.clone()];
    while seen.len() < most
        && let Some(state) = unvisited.pop()
    {
        let situation = task.at(&state);
        if situation.is_goal() {
            continue;
        }
        if let Some((set, _)) = lowest(Phase::Strong, &state) {
            played.push(set);
        } else if let Some((set, action)) =
            lowest(Phase::Cyclic, &state).or_else(|| lowest(Phase::Weak, &state))
        {
            played.push(set);
            let successors = task.action(action).outcomes.iter().map(|to| situation.successor(to));
            unvisited.extend(successors.filter(|next| seen.insert(next.clone())));
        }
    }
    (played, !unvisited.is_empty())
}

fn instructions(solver: &Solver, phase: Phase) -> (Vec<SetId>, Vec<Instruction>) {
    let instruction = |&set: &SetId| {
        let view = solver.set(set);
        Some((
            set,
            Instruction { when: view.atoms.into(), action: view.action?, rank: solver.rank(set)? },
        ))
    };
    solver.proved(phase).iter().filter_map(instruction).unzip()
}
