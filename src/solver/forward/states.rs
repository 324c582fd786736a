//! States cut down to their read atoms, since the others change neither what applies nor what wins.

use crate::solver::sets::Context;
use crate::task::{AtomId, Outcome, Situation, State, atoms_of_words};

pub fn keep_read(cx: &Context, state: &mut State) {
    state.words_mut().iter_mut().zip(cx.read.words()).for_each(|(word, read)| *word &= read);
}

/// Whether `after` has an atom that `before` lacks.
pub fn gains(before: &State, after: &State) -> bool {
    after.words().iter().zip(before.words()).any(|(after, before)| after & !before != 0)
}

/// Writes the read atoms of a successor into `next`.
pub fn write_successor(cx: &Context, situation: &Situation, outcome: &Outcome, next: &mut State) {
    situation.write_successor(outcome, next);
    keep_read(cx, next);
    cx.spend(
        80 + 4 * next.words().len() + 5 * (outcome.adds.len() + situation.take_effects_tried()),
    );
}

/// The atoms by which a whole state with just these read atoms differs from the initial one.
pub fn changed_atoms(cx: &Context, state: &State) -> Vec<AtomId> {
    let variables = &cx.task.variables;
    let differences = state.words().iter().zip(cx.initial.words()).map(|(now, then)| now ^ then);
    let mut changed: Vec<_> = atoms_of_words(differences).map(|atom| variables.of(atom)).collect();
    changed.dedup();
    let value = |variable| {
        let held = variables.values(variable).find(|&atom| state.contains(atom));
        held.or_else(|| variables.values(variable).find(|&atom| !cx.read.contains(atom)))
    };
    changed.into_iter().filter_map(value).collect()
}
