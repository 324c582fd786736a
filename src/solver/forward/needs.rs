//! Regresses the states of a policy all at once, loops and all, to the atoms that they need.
//!
//! A set has the atoms of its state that its action reads, and those that the sets after it have.
//! Any state with those atoms fires the same effects, and so keeps or gains what those sets need.
//! An action with many conditional effects would read most of the state, so its sets are regressed.

use rustc_hash::FxHashMap;

use crate::analysis::support;
use crate::solver::antichain::Reasons;
use crate::task::{ActionId, AtomBits, AtomId, Situation, Task, atoms_of_words};

const MANY_EFFECTS: usize = 256;

pub struct Needs {
    width: usize,
    /// By place: a state and then its set, as words.
    words: Vec<u64>,
    /// By action: every value of the variables that the conditions of its effects read, unless it has many.
    conditions: FxHashMap<ActionId, Option<AtomBits>>,
    /// By place: its action, if that has many.
    wide: FxHashMap<usize, ActionId>,
}

impl Needs {
    pub fn new(task: &Task) -> Self {
        let width = task.initial.words().len();
        Self {
            width,
            words: Vec::new(),
            conditions: FxHashMap::default(),
            wide: FxHashMap::default(),
        }
    }

    /// Gives the next place to a state, with the atoms that its action reads, or else the goal.
    pub fn push(&mut self, task: &Task, situation: &Situation, action: Option<ActionId>) {
        let (state, place) = (situation.state().words(), self.words.len() / (2 * self.width));
        self.words.extend_from_slice(state);
        match action.and_then(|id| {
            self.conditions.entry(id).or_insert_with(|| conditions(task, id)).as_ref()
        }) {
            Some(read) => self.words.extend(state.iter().zip(read.words()).map(|(a, b)| a & b)),
            None => {
                self.words.resize(self.words.len() + self.width, 0);
                self.wide.extend(action.map(|action| (place, action)));
            }
        }
        let mut reasons = Reasons::new(task, situation);
        reasons.for_condition(action.map_or(&task.goal, |id| &task.action(id).precondition));
        reasons.into_atoms().into_iter().for_each(|atom| self.add(place, atom));
    }

    /// Gives the next place to a state that needs all its atoms.
    pub fn push_whole(&mut self, state: &AtomBits) {
        self.words.extend(state.words().iter().chain(state.words()));
    }

    /// `atom` holds in the state at this place.
    pub fn add(&mut self, place: usize, atom: AtomId) {
        self.words[(2 * place + 1) * self.width + atom.index() / 64] |= 1 << (atom.0 % 64);
    }

    /// Gives a set what the sets at `targets` need of its state, and returns whether it grew.
    pub fn strengthen(&mut self, task: &Task, place: usize, targets: &[u32]) -> bool {
        if let Some(&action) = self.wide.get(&place) {
            return self.regress(task, place, action, targets);
        }
        let (width, words, mut new) = (self.width, &mut self.words, 0);
        let own = 2 * width * place;
        for &target in targets {
            for word in 0..width {
                let needed = words[(2 * target as usize + 1) * width + word] & words[own + word];
                new |= needed & !words[own + width + word];
                words[own + width + word] |= needed;
            }
        }
        new != 0
    }

    fn regress(&mut self, task: &Task, place: usize, action: ActionId, targets: &[u32]) -> bool {
        let (mut state, before) = (task.initial.clone(), self.set(place).to_vec());
        state.words_mut().copy_from_slice(self.state(place));
        let situation = task.at(&state);
        let mut reasons = Reasons::new(task, &situation);
        for (number, outcome) in task.action(action).outcomes.iter().enumerate() {
            let next = situation.successor(outcome);
            let is_next = |&&to: &&u32| {
                self.state(to as usize).iter().zip(next.words()).all(|(a, b)| a & !b == 0)
            };
            // Where there is a target for each outcome, they are in the order of those.
            if let Some(&to) = targets.get(number).into_iter().chain(targets).find(is_next) {
                let atoms: Vec<_> = atoms_of_words(self.set(to as usize).iter().copied()).collect();
                reasons.for_successor(outcome, &atoms);
            }
        }
        reasons.into_atoms().into_iter().for_each(|atom| self.add(place, atom));
        self.set(place) != before
    }

    pub fn bytes(&self) -> u64 {
        8 * self.words.len() as u64
    }

    pub fn state(&self, place: usize) -> &[u64] {
        &self.words[2 * place * self.width..][..self.width]
    }

    pub fn set(&self, place: usize) -> &[u64] {
        &self.words[(2 * place + 1) * self.width..][..self.width]
    }
}

fn conditions(task: &Task, action: ActionId) -> Option<AtomBits> {
    if task.action(action).outcomes.iter().any(|outcome| outcome.conditional.len() > MANY_EFFECTS) {
        return None;
    }
    let (variables, mut read) = (&task.variables, AtomBits::new(task.atom_count()));
    for effect in task.action(action).outcomes.iter().flat_map(|outcome| &outcome.conditional) {
        let rest = (!effect.condition.is_plain()).then(|| support(task, &effect.condition.rest));
        for &atom in effect.condition.atoms.iter().chain(rest.iter().flatten()) {
            variables.values(variables.of(atom)).for_each(|value| read.insert(value));
        }
    }
    Some(read)
}
