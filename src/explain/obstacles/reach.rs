//! What the ground task can come to: exactly if its states are few, and else by relaxation and mutexes.

use crate::graph::{Listing, Room};
use crate::input::{pauses, relaxed};
use crate::task::{Action, AtomBits, AtomId, DerivedId, Formula, State, Task};

/// The listing of states is given up past these many words, or actions and outcomes tried.
const MOST_WORDS: usize = 200_000;
const MOST_TESTS: usize = 5_000_000;
/// What a state takes besides its atoms, in words.
const STATE_WORDS: usize = 8;

/// Whether it is known that no reachable state has all of these atoms.
pub type Mutex<'a> = &'a dyn Fn(&[AtomId]) -> bool;

/// It may hold too much, and never too little. Actions go on in a state that meets the goal.
pub struct Reach<'a> {
    task: &'a Task,
    mutex: Mutex<'a>,
    atoms: AtomBits,
    /// For each derived fact, whether it can be false, and whether it can be true.
    derived: Vec<[bool; 2]>,
    actions: Vec<bool>,
    /// All of them, or none.
    states: Vec<State>,
}

impl<'a> Reach<'a> {
    pub fn new(task: &'a Task, mutex: Mutex<'a>) -> Self {
        Self::listed(task, mutex).unwrap_or_else(|| Self::estimated(task, mutex))
    }

    fn listed(task: &'a Task, mutex: Mutex<'a>) -> Option<Self> {
        let states = MOST_WORDS / (task.initial.words().len() + STATE_WORDS);
        let room = Room { states, tests: MOST_TESTS, ..Room::ANY };
        let listing = Listing::new(task, &task.initial, room, &|at| at.applicable().collect());
        let graph = listing.is_whole().then_some(&listing.graph)?;
        let (mut atoms, mut actions) = (task.initial.clone(), vec![false; task.actions.len()]);
        let mut derived = vec![[false; 2]; task.axioms.facts().len()];
        let states: Vec<State> = graph.states().collect();
        for (id, state) in graph.ids().zip(&states) {
            let situation = task.at(state);
            state.iter().for_each(|atom| atoms.insert(atom));
            graph.moves(id).for_each(|own| actions[graph.action(own).index()] = true);
            for (fact, values) in derived.iter_mut().enumerate() {
                let holds = situation.holds(&Formula::Derived(DerivedId::new(fact), true));
                values[usize::from(holds)] = true;
            }
        }
        Some(Self { task, mutex, atoms, derived, actions, states })
    }

    fn estimated(task: &'a Task, mutex: Mutex<'a>) -> Self {
        let reached = pauses::complete(relaxed::reach(task));
        let kept = reached.atoms.iter().filter(|&atom| !mutex(&[atom]));
        let atoms = AtomBits::from_atoms(task.atom_count(), kept);
        let applies = |Action { precondition, .. }: &Action| {
            atoms.contains_all(&precondition.atoms) && !mutex(&precondition.atoms)
        };
        let actions = task.actions.iter().map(applies).collect();
        let derived = reached.derived.iter().map(|&holds| [true, holds]).collect();
        Self { task, mutex, atoms, derived, actions, states: Vec::new() }
    }

    pub fn has(&self, atom: AtomId) -> bool {
        self.atoms.contains(atom)
    }

    pub fn derives(&self, fact: usize, holds: bool) -> bool {
        self.derived[fact][usize::from(holds)]
    }

    pub fn applicable(&self) -> impl Iterator<Item = &'a Action> {
        self.task.actions.iter().zip(&self.actions).filter(|(_, applies)| **applies).map(|it| it.0)
    }

    /// Whether no state has all of these atoms, each of which some state has.
    pub fn excludes(&self, atoms: &[AtomId]) -> bool {
        match &self.states[..] {
            [] => (self.mutex)(atoms),
            states => !states.iter().any(|state| state.contains_all(atoms)),
        }
    }

    /// About the steps that [`Self::excludes`] takes for so many atoms.
    pub fn price(&self, atoms: usize) -> usize {
        (self.states.len() + atoms * atoms) / 16
    }
}
