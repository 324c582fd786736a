//! Makes small tasks that use every feature of the model, and that are seldom trivial.

use std::sync::Arc;

use fastrand::Rng;
use fondant::policy::Verdict;
use fondant::task::{Action, AtomId, Axioms, Condition, DerivedFact, DerivedId, Effect, Formula};
use fondant::task::{Outcome, State, Task, Variables};

use super::brute::Truth;

pub(super) const MOST_STATES: usize = 150;

pub struct Case {
    pub task: Arc<Task>,
    pub truth: Truth,
    /// Of the initial state: strong, weak or losing.
    pub verdict: Verdict,
}

impl Case {
    pub fn new(seed: u64) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let wanted = *pick(rng, &[Verdict::Strong, Verdict::Weak, Verdict::Weak, Verdict::Losing]);
        let variables = any_variables(rng, MOST_STATES);
        let mut maker = Maker::new(rng, &variables);
        let mut task = maker.task();
        let (mut depth, mut truth) = start_far(&mut task, wanted);
        // Most random tasks are won or lost at once, so keep the changes that make this one no easier.
        let changes = maker.rng.usize(..12);
        for round in 0..30 {
            if round >= changes && depth > 0 {
                break;
            }
            let mut changed = task.clone();
            let place = maker.rng.usize(..task.actions.len());
            changed.actions[place] = maker.action(place);
            let (new_depth, new_truth) = start_far(&mut changed, wanted);
            if new_depth >= depth {
                (task, depth, truth) = (changed, new_depth, new_truth);
            }
        }
        task.mutex_groups = mutex_claims(rng, &task, &truth.reachable(&task.initial));
        Self { verdict: truth.verdict(&task.initial), task: Arc::new(task), truth }
    }
}

/// Starts the task from the state with the wanted verdict that takes the longest to decide.
fn start_far(task: &mut Task, wanted: Verdict) -> (usize, Truth) {
    let truth = Truth::new(task);
    let depth = |state: &State| match truth.verdict(state) {
        verdict if verdict != wanted => 0,
        Verdict::Losing => truth.reachable(state).len(),
        _ => 1 + truth.strong_steps(state).or(truth.weak_steps(state)).unwrap_or(0) as usize,
    };
    let depths = truth.states.iter().map(|state| (depth(state), state));
    let (depth, state) = depths.max_by_key(|(depth, _)| *depth).expect("a task has a state");
    task.initial = state.clone();
    (depth, truth)
}

pub fn pick<'a, T>(rng: &mut Rng, items: &'a [T]) -> &'a T {
    &items[rng.usize(..items.len())]
}

/// Whether the atom is the only value of its variable.
pub fn is_fixed(variables: &Variables, atom: AtomId) -> bool {
    variables.rivals(atom).next().is_none()
}

/// Seldom one that is fixed.
pub fn any_atom(rng: &mut Rng, variables: &Variables) -> AtomId {
    loop {
        let atom = AtomId::new(rng.usize(..variables.atom_count()));
        if !is_fixed(variables, atom) || rng.u32(..2000) == 0 {
            return atom;
        }
    }
}

/// At most `most`, sorted, and each of another variable.
pub fn any_atoms(rng: &mut Rng, variables: &Variables, most: usize) -> Vec<AtomId> {
    let mut atoms: Vec<_> = (0..most).map(|_| any_atom(rng, variables)).collect();
    atoms.sort_by_key(|&atom| variables.of(atom));
    atoms.dedup_by_key(|atom| variables.of(*atom));
    atoms
}

/// With no conditional effect.
pub fn any_outcome(rng: &mut Rng, variables: &Variables) -> Outcome {
    let size = *pick(rng, &[0, 1, 1, 1, 1, 1, 2, 2, 2, 3]);
    Outcome { adds: any_atoms(rng, variables, size).into(), conditional: Box::default() }
}

pub(super) fn any_variables(rng: &mut Rng, most_states: usize) -> Variables {
    let mut variables = Variables::default();
    let mut states = 1;
    // Fixed atoms add no states, and spread the others over several machine words.
    let most_padding = *pick(rng, &[0, 0, 0, 1, 63]);
    for variable in 0..rng.usize(3..=8) {
        for number in 0..rng.usize(..=most_padding) {
            variables.push([format!("(fixed v{variable} x{number})")]);
        }
        let size = *pick(rng, &[2, 2, 2, 2, 2, 2, 2, 3, 3, 4, 6]);
        if states * size <= most_states {
            states *= size;
            variables.push((0..size).map(|value| format!("(v{variable} x{value})")));
        }
    }
    variables
}

/// Which features one task has.
pub(super) struct Maker<'a> {
    rng: &'a mut Rng,
    variables: &'a Variables,
    /// The atoms that are not fixed.
    changing: Vec<AtomId>,
    /// How many derived facts can be read.
    derived: usize,
    formulas: bool,
    conditional_effects: bool,
    /// Whether variables mostly climb one value at a time, and fall back as a side effect. Such
    /// tasks have long plays.
    ladders: bool,
    /// Of ten actions, how many have several outcomes.
    risk: u8,
}

impl<'a> Maker<'a> {
    pub(super) fn new(rng: &'a mut Rng, variables: &'a Variables) -> Self {
        let (formulas, conditional_effects) = (rng.u8(..3) == 0, rng.u8(..3) == 0);
        let (ladders, risk) = (rng.u8(..3) > 0, rng.u8(2..9));
        let changing = variables.atoms().filter(|&atom| !is_fixed(variables, atom)).collect();
        Self { rng, variables, changing, derived: 0, formulas, conditional_effects, ladders, risk }
    }

    /// With no initial state yet.
    pub(super) fn task(&mut self) -> Task {
        let variables = self.variables.clone();
        let axioms = if self.rng.u8(..4) == 0 { self.axioms() } else { Axioms::default() };
        let least = if self.ladders { self.changing.len() } else { 3 };
        let count = least + self.rng.usize(..=self.changing.len());
        let actions = (0..count).map(|number| self.action(number)).collect();
        let size = self.rng.usize(1..=5);
        let mut goal = self.condition(size);
        if self.ladders {
            goal.atoms.iter_mut().for_each(|atom| *atom = self.rungs(*atom).1);
        }
        let initial = State::new(variables.atom_count());
        Task {
            variables,
            axioms,
            actions,
            initial,
            goal,
            mutex_groups: Vec::new(),
            ungrounded: 0,
            declares_fairness: false,
            may_lack_outcomes: false,
            triggers: Default::default(),
            automaton: None,
        }
    }

    /// Up to two strata. A fact reads its own stratum as true, and the one before either way.
    fn axioms(&mut self) -> Axioms {
        let mut facts = Vec::new();
        for _ in 0..self.rng.usize(1..=2) {
            let own = facts.len()..facts.len() + self.rng.usize(1..=3);
            for fact in own.clone() {
                let mut rules = vec![self.formula(1)];
                for _ in 0..self.rng.usize(0..=2) {
                    let peer = Formula::Derived(DerivedId::new(self.rng.usize(own.clone())), true);
                    rules.push(Formula::and([self.formula(0), peer]));
                }
                facts.push(DerivedFact {
                    name: format!("(d{fact})").into(),
                    body: Formula::or(rules),
                });
            }
            self.derived = own.end;
        }
        Axioms::new(facts).expect("no fact reads its own stratum as false")
    }

    fn formula(&mut self, depth: u32) -> Formula {
        let atom = Formula::Atom(any_atom(self.rng, self.variables));
        match self.rng.u8(..if depth == 0 { 4 } else { 9 }) {
            0 | 1 if self.derived > 0 => {
                Formula::Derived(DerivedId::new(self.rng.usize(..self.derived)), self.rng.bool())
            }
            2 => self.variables.negate(&atom),
            4 | 5 => Formula::and([self.formula(depth - 1), self.formula(depth - 1)]),
            6..=8 => Formula::or([self.formula(depth - 1), self.formula(depth - 1)]),
            _ => atom,
        }
    }

    fn condition(&mut self, size: usize) -> Condition {
        let mut parts: Vec<_> =
            any_atoms(self.rng, self.variables, size).into_iter().map(Formula::Atom).collect();
        if (self.formulas || self.derived > 0) && self.rng.bool() {
            parts.pop();
            parts.push(self.formula(2));
        }
        Formula::and(parts).into()
    }

    /// The first and the last value of the atom's variable.
    fn rungs(&self, atom: AtomId) -> (AtomId, AtomId) {
        let values = self.variables.range(self.variables.of(atom));
        (AtomId(values.start), AtomId(values.end - 1))
    }

    pub(super) fn action(&mut self, number: usize) -> Action {
        let size: usize = *pick(self.rng, &[0, 1, 1, 1, 2, 2, 2, 3]);
        let mut precondition = self.condition(size.saturating_sub(usize::from(self.ladders)));
        let mut step = any_outcome(self.rng, self.variables).adds.into_vec();
        if self.ladders {
            let from = self.changing[number % self.changing.len()];
            let (bottom, top) = self.rungs(from);
            step = vec![if from == top { bottom } else { AtomId(from.0 + 1) }];
            let others = precondition.atoms.iter().filter(|atom| !(bottom..=top).contains(atom));
            precondition.atoms = Condition::of_atoms(others.copied().chain([from]).collect()).atoms;
        }
        let is_risky = self.rng.u8(..10) < self.risk;
        let count = if is_risky { *pick(self.rng, &[2, 2, 2, 2, 3, 3, 5]) } else { 1 };
        // Outcomes that share the step make strong tasks with real choices.
        let stepping = if self.rng.u8(..3) > 0 { count } else { 1 };
        let outcomes =
            (0..count).map(|place| self.outcome(if place < stepping { &step } else { &[] }));
        Action {
            name: format!("(a{number})").into(),
            precondition,
            outcomes: outcomes.collect(),
            fair: true,
            labels: None,
            odds: None,
        }
    }

    fn outcome(&mut self, step: &[AtomId]) -> Outcome {
        let mut adds = Vec::new();
        if step.is_empty() || self.rng.bool() {
            adds.extend(any_outcome(self.rng, self.variables).adds);
        }
        if self.ladders && self.rng.u8(..5) > 0 {
            adds.iter_mut().for_each(|atom| *atom = self.rungs(*atom).0);
        }
        adds.extend(step);
        let sure = |atom| Effect { condition: Condition::always(), atom };
        let mut effects: Vec<Effect> = adds.into_iter().map(sure).collect();
        while self.conditional_effects && self.rng.u8(..5) < 2 {
            let size = self.rng.usize(1..=2);
            let atom = any_atom(self.rng, self.variables);
            effects.push(Effect { condition: self.condition(size), atom });
        }
        Outcome::new(self.variables, effects)
    }
}

/// Groups that are true of the reachable states, whether or not induction shows it, and sometimes
/// one that holds only initially, or is quite at random.
pub(super) fn mutex_claims(rng: &mut Rng, task: &Task, reachable: &[&State]) -> Vec<Vec<AtomId>> {
    let mut groups = Vec::new();
    for _ in 0..rng.usize(0..=3) {
        let witnesses = &reachable
            [..*pick(rng, &[0, 1, usize::MAX, usize::MAX, usize::MAX]).min(&reachable.len())];
        let mut group: Vec<AtomId> = Vec::new();
        for _ in 0..if witnesses.len() > 1 { 12 } else { 3 } {
            let atom = any_atom(rng, &task.variables);
            let clashes =
                |state: &&State| state.contains(atom) && group.iter().any(|&a| state.contains(a));
            if !group.contains(&atom) && !witnesses.iter().any(clashes) {
                group.push(atom);
            }
        }
        group.sort_unstable();
        groups.extend((group.len() > 1).then_some(group));
    }
    groups
}
