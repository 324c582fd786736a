//! Build a regression from atoms.
//!
//! A set is right if in every state that has it the action applies and each outcome leads into its
//! witness, and no smaller set does the same. With plain conditions that is the paper's formula.

use serde::Serialize;

use super::{ExercisePlace, find_place};
use crate::analysis::support;
use crate::policy::Phase;
use crate::policy::envelope::Envelope;
use crate::session::names::formula_text;
use crate::solver::{SetView, Solver};
use crate::task::{Action, AtomBits, AtomId, Effect, Outcome, Task};

const MOST_OUTCOMES: usize = 32;
/// Of each outcome.
const MOST_EFFECTS: usize = 24;
/// How many of the atoms that are in no set of the regression are offered too.
const MOST_DISTRACTORS: usize = 24;
/// How often the states of one set may be split, to find one that fails.
const MOST_SPLITS: u32 = 2000;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct RegressionQuestion {
    pub place: ExercisePlace,
    pub phase: Phase,
    pub action: String,
    pub outcome_count: u32,
    pub precondition: Vec<String>,
    /// The part of the precondition that is not a conjunction of atoms.
    pub condition: Option<String>,
    pub targets: Vec<OutcomeTarget>,
    /// Those to choose from.
    pub atoms: Vec<String>,
    /// One right answer.
    pub answer: Vec<String>,
}

/// An outcome, and the witness that it must lead into.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct OutcomeTarget {
    pub outcome: u32,
    pub label: Option<String>,
    pub adds: Vec<String>,
    pub deletes: Vec<String>,
    /// In PDDL spelling and in their order, those that bear on the witness.
    pub conditional: Vec<String>,
    pub witness: Vec<String>,
}

/// A `state` has the whole answer. It is given by those of its atoms that were offered.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum RegressionFault {
    /// No state has both.
    Clash { first: String, second: String },
    /// The state lacks this atom of the precondition, or fails the rest of it.
    Inapplicable { state: Vec<String>, lacks: Option<String> },
    /// From the state, the target at this place leads to one without this atom of its witness.
    Misses { state: Vec<String>, target: u32, atom: String },
    /// The set would do without it.
    Needless { atom: String },
    /// The conditions are too intricate to tell.
    Undecided,
}

/// The regression that the run selects at `from` or next after it, or else its last.
pub fn regression_question(run: &Solver, from: u32) -> Option<RegressionQuestion> {
    let (place, step) = Exercise::find(run, from)?;
    let Exercise { task, action, set, .. } = step;
    let offered = step.offered();
    let all = |atoms: &[AtomId]| task.atom_names(atoms.iter().copied());
    let targets = set.witnesses.iter().map(|witness| {
        let (outcome, wanted) = (&action.outcomes[witness.outcome as usize], run.set(witness.set));
        let shown = |atom: &AtomId| offered.contains(*atom);
        let deleted = outcome.adds.iter().flat_map(|&atom| task.variables.rivals(atom));
        let effects = bearing(task, outcome, wanted.atoms).take(MOST_EFFECTS).map(|effect| {
            let condition = formula_text(task, &effect.condition.to_formula());
            format!("(when {condition} {})", task.atom_name(effect.atom))
        });
        OutcomeTarget {
            outcome: witness.outcome,
            label: action.outcome_label(witness.outcome as usize).map(String::from),
            adds: task.atom_names(outcome.adds.iter().copied().filter(shown)),
            deletes: task.atom_names(deleted.filter(shown)),
            conditional: effects.collect(),
            witness: all(wanted.atoms),
        }
    });
    let precondition = &action.precondition;
    Some(RegressionQuestion {
        place,
        phase: set.phase,
        action: action.name.to_string(),
        outcome_count: action.outcomes.len() as u32,
        precondition: all(&precondition.atoms),
        condition: (!precondition.is_plain()).then(|| formula_text(task, &precondition.rest)),
        targets: targets.collect(),
        atoms: task.atom_names(offered.iter()),
        answer: all(&step.least()),
    })
}

/// What is wrong with `answer`, if anything. A name that was not offered does not count.
pub fn mark_regression(run: &Solver, from: u32, answer: &[String]) -> Option<RegressionFault> {
    let Some((_, step)) = Exercise::find(run, from) else {
        return Some(RegressionFault::Undecided);
    };
    let (task, offered) = (step.task, step.offered());
    let name = |atom| task.atom_name(atom).to_string();
    let is_chosen = |&atom: &AtomId| answer.iter().any(|own| own == task.atom_name(atom));
    let atoms: Vec<AtomId> = offered.iter().filter(is_chosen).collect();
    let variable = |atom| task.variables.of(atom);
    if let Some(pair) = atoms.windows(2).find(|pair| variable(pair[0]) == variable(pair[1])) {
        return Some(RegressionFault::Clash { first: name(pair[0]), second: name(pair[1]) });
    }
    let example = |states: &Envelope| {
        let state = any_state(task, states);
        (task.atom_names(offered.iter().filter(|&atom| state.contains(atom))), state)
    };
    match step.failure(&atoms) {
        Some(Failure::Inapplicable(states)) => {
            let (shown, state) = example(&states);
            let lacks = step.action.precondition.atoms.iter().find(|&&atom| !state.contains(atom));
            Some(RegressionFault::Inapplicable { state: shown, lacks: lacks.copied().map(name) })
        }
        Some(Failure::Misses(states, target, atom)) => {
            Some(RegressionFault::Misses { state: example(&states).0, target, atom: name(atom) })
        }
        Some(Failure::Undecided) if atoms == step.least() => None,
        Some(Failure::Undecided) => Some(RegressionFault::Undecided),
        None => {
            let needless = atoms.iter().find(|&&atom| step.does_without(&atoms, atom))?;
            Some(RegressionFault::Needless { atom: name(*needless) })
        }
    }
}

#[derive(Clone, Copy)]
struct Exercise<'a> {
    run: &'a Solver,
    task: &'a Task,
    action: &'a Action,
    set: SetView<'a>,
}

/// Each of these states fails in this way.
enum Failure<'a> {
    Inapplicable(Envelope<'a>),
    Misses(Envelope<'a>, u32, AtomId),
    Undecided,
}

impl<'a> Exercise<'a> {
    fn find(run: &'a Solver, from: u32) -> Option<(ExercisePlace, Self)> {
        let iterations = &run.record()?.iterations;
        let selected = |at: u32| run.set(iterations[at as usize].selected);
        let place = find_place(iterations.len(), from, &|at| {
            selected(at).action.is_some() && selected(at).witnesses.len() <= MOST_OUTCOMES
        })?;
        let (task, set) = (&**run.task(), selected(place.at));
        Some((place, Self { run, task, action: task.action(set.action?), set }))
    }

    fn targets(&self) -> impl Iterator<Item = (&'a Outcome, &'a [AtomId])> + use<'a> {
        let Self { run, action, set, .. } = *self;
        let outcome = |index: u32| &action.outcomes[index as usize];
        set.witnesses.iter().map(move |own| (outcome(own.outcome), run.set(own.set).atoms))
    }

    /// The atoms of the sets, and then facts that the action changes and atoms that it reads.
    fn offered(&self) -> AtomBits {
        let (task, precondition) = (self.task, &self.action.precondition);
        let mut offered = AtomBits::new(task.atom_count());
        let (mut changed, mut read) = (Vec::new(), support(task, &precondition.rest));
        self.set.atoms.iter().chain(&precondition.atoms).for_each(|&atom| offered.insert(atom));
        for (outcome, witness) in self.targets() {
            witness.iter().for_each(|&atom| offered.insert(atom));
            for &atom in &outcome.adds {
                let is_fact = task.variables.range(task.variables.of(atom)).len() == 2;
                let deleted =
                    task.variables.rivals(atom).find(|_| is_fact && task.is_negative(atom));
                changed.push(deleted.unwrap_or(atom));
            }
            for effect in bearing(task, outcome, witness) {
                read.extend(support(task, &effect.condition.to_formula()));
            }
        }
        changed
            .into_iter()
            .chain(read)
            .take(MOST_DISTRACTORS)
            .for_each(|atom| offered.insert(atom));
        offered
    }

    /// The run's own set, less what it can do without.
    fn least(&self) -> Vec<AtomId> {
        let mut atoms = self.set.atoms.to_vec();
        for &atom in self.set.atoms {
            if self.does_without(&atoms, atom) {
                atoms.retain(|&other| other != atom);
            }
        }
        atoms
    }

    /// An atom that is the only value of its variable is never needed, and the formula keeps it.
    fn does_without(&self, atoms: &[AtomId], atom: AtomId) -> bool {
        let rest: Vec<AtomId> = atoms.iter().copied().filter(|&other| other != atom).collect();
        self.task.variables.rivals(atom).next().is_some()
            && !self.action.precondition.atoms.contains(&atom)
            && self.failure(&rest).is_none()
    }

    /// Splits the states that have `atoms` until each part is sure to do, or one is sure not to.
    fn failure(&self, atoms: &[AtomId]) -> Option<Failure<'a>> {
        let mut parts = Vec::from_iter(Envelope::anything(self.task).with(atoms));
        for _ in 0..MOST_SPLITS {
            let states = parts.pop()?;
            if !states.may_meet(&self.action.precondition) {
                return Some(Failure::Inapplicable(states));
            }
            let mut open = states.open_atom(&self.action.precondition);
            for (target, (outcome, witness)) in (0..).zip(self.targets()) {
                if open.is_some() {
                    break;
                }
                let after = states.after(outcome);
                if let Some(&atom) = witness.iter().find(|&&atom| !after.may().contains(atom)) {
                    return Some(Failure::Misses(states, target, atom));
                }
                open = witness.iter().find(|&&atom| after.is_open(atom)).map(|atom| {
                    let mut effects = bearing(self.task, outcome, std::slice::from_ref(atom));
                    effects.find_map(|effect| states.open_atom(&effect.condition)).unwrap_or(*atom)
                });
            }
            if let Some(atom) = open {
                parts.extend(states.with(&[atom]));
                parts.extend(states.without(&[atom]));
            }
        }
        Some(Failure::Undecided)
    }
}

/// The conditional effects on the variables of `atoms`.
fn bearing<'a>(
    task: &'a Task,
    outcome: &'a Outcome,
    atoms: &'a [AtomId],
) -> impl Iterator<Item = &'a Effect> {
    let variable = |atom| task.variables.of(atom);
    let effects = outcome.conditional.iter();
    effects.filter(move |effect| atoms.iter().any(|&atom| variable(atom) == variable(effect.atom)))
}

/// One of the states, in which as little is true as can be.
fn any_state(task: &Task, states: &Envelope) -> AtomBits {
    let mut state = AtomBits::new(task.atom_count());
    for variable in task.variables.ids() {
        let values = task.variables.values(variable).filter(|&atom| states.may().contains(atom));
        state.insert(values.max_by_key(|&atom| task.is_negative(atom)).expect("it has a value"));
    }
    state
}
