//! One regression, worked as the paper's formula `pre ∪ ⋃ (b_k \ add_k)` with the real sets.
//! In the cyclic phase, an outcome that makes no progress has a set of the outer region for `b_k`.

use serde::Serialize;

use super::cards::{SHORT, SetCard, card};
use crate::session::names::{MOST_ATOMS, Sample, action_name, formula_text, names};
use crate::solver::SetId;
use crate::solver::record::Witness;
use crate::sorting::CompactSort;
use crate::task::{AtomId, Outcome};
use crate::trace::Snapshot;

const MOST_TERMS: usize = 16;

/// The set is exactly `precondition`, the kept atoms of each term, and `extra`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Regression {
    /// `None` for a set of the goal, whose condition then stands for the precondition.
    pub action: Option<String>,
    pub outcome_count: u32,
    pub fair: bool,
    /// How many of the terms make progress.
    pub progressing: u32,
    pub precondition: Sample<String>,
    /// The part of the precondition that is not a conjunction of atoms.
    pub condition: Option<String>,
    pub terms: Sample<RegressionTerm>,
    /// What the set needs so that `condition` holds, and so that conditional effects fire or do not.
    pub extra: Sample<String>,
    /// Whether a term's outcome has conditional effects.
    pub conditional: bool,
}

/// One outcome's `b_k \ add_k`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct RegressionTerm {
    pub outcome: u32,
    /// What the task calls the outcome.
    pub label: Option<String>,
    /// What the outcome adds in every state.
    pub adds: Sample<String>,
    pub witness: SetCard,
    /// Whether the witness is nearer the goal. If not, the outcome only stays inside a region.
    pub progress: bool,
    /// The witness's atoms. If they are many, those that the outcome brings about come first.
    pub atoms: Sample<TermAtom>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct TermAtom {
    pub name: String,
    pub role: AtomRole,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum AtomRole {
    /// The outcome adds it in every state.
    Added,
    /// It is sure to hold afterwards for another reason: most often, a conditional effect adds it.
    Ensured,
    /// It must hold beforehand.
    Kept,
}

pub fn regression(run: Snapshot, id: SetId) -> Regression {
    let (task, set) = (run.solver.task(), run.solver.set(id));
    let action = set.action.map(|action| task.action(action));
    let condition = action.map_or(&task.goal, |action| &action.precondition);
    let outcomes = action.map_or(&[][..], |action| &action.outcomes);
    let role = |witness: &Witness, atom| role(set.atoms, &outcomes[witness.outcome as usize], atom);
    let kept_by = |witness: &Witness, atom: AtomId| {
        let needed = run.solver.set(witness.set).atoms.binary_search(&atom).is_ok();
        needed && role(witness, atom) == AtomRole::Kept
    };
    let extra = set.atoms.iter().copied().filter(|&atom| {
        condition.atoms.binary_search(&atom).is_err()
            && !set.witnesses.iter().any(|witness| kept_by(witness, atom))
    });
    let progresses = |witness: &Witness| run.solver.progresses(id, witness.set);
    let mut witnesses: Vec<&Witness> = set.witnesses.iter().collect();
    if witnesses.len() > MOST_TERMS {
        witnesses.compact_sort_by_key(|witness| !progresses(witness));
    }
    let term = |witness: &Witness| {
        let mut atoms = run.solver.set(witness.set).atoms.to_vec();
        if atoms.len() > SHORT {
            atoms.compact_sort_by_key(|&atom| (role(witness, atom), task.initial.contains(atom)));
        }
        RegressionTerm {
            outcome: witness.outcome,
            label: action.and_then(|it| Some(it.outcome_label(witness.outcome as usize)?.into())),
            adds: names(task, outcomes[witness.outcome as usize].adds.iter().copied()),
            witness: card(run, witness.set),
            progress: progresses(witness),
            atoms: Sample::of(atoms, MOST_ATOMS, |atom| TermAtom {
                name: task.atom_name(atom).into(),
                role: role(witness, atom),
            }),
        }
    };
    let is_conditional =
        |witness: &Witness| !outcomes[witness.outcome as usize].conditional.is_empty();
    Regression {
        action: set.action.map(|action| action_name(task, action)),
        outcome_count: outcomes.len() as u32,
        fair: action.is_none_or(|action| action.fair),
        progressing: set.witnesses.iter().filter(|witness| progresses(witness)).count() as u32,
        precondition: names(task, condition.atoms.iter().copied()),
        condition: (!condition.is_plain()).then(|| formula_text(task, &condition.rest)),
        terms: Sample::of(witnesses, MOST_TERMS, term),
        extra: names(task, extra),
        conditional: set.witnesses.iter().any(is_conditional),
    }
}

fn role(set: &[AtomId], outcome: &Outcome, atom: AtomId) -> AtomRole {
    if outcome.adds.binary_search(&atom).is_ok() {
        AtomRole::Added
    } else if set.binary_search(&atom).is_ok() {
        AtomRole::Kept
    } else {
        AtomRole::Ensured
    }
}
