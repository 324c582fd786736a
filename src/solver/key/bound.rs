//! A key bound to a task: what it says of each atom and action is worked out once, into tables.

use serde::Serialize;

use super::expression::{ActionTerm, AtomTerm, Key, Operator, SetTerm};
use crate::solver::antichain::{KeyValue, MAX_PARTS, SelectionKey};
use crate::solver::sets::SetFacts;
use crate::task::{Action, AtomId, Task};

/// What a key can ask of an atom, by [`AtomId`]. A table that no key reads may be empty.
#[derive(Clone, Copy)]
pub struct AtomFacts<'a> {
    pub task: &'a Task,
    pub h_s: &'a [u32],
    pub h_b: &'a [u32],
    pub h_add: &'a [u32],
    pub penalty: &'a [u32],
}

/// A set's key, split by part, by term and by atom.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct KeyExplanation {
    pub key: String,
    pub parts: Vec<f64>,
    pub terms: Vec<TermValue>,
    /// Whether a depth window was open, which adds the depth to the first part.
    pub in_window: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct TermValue {
    pub text: String,
    pub value: f64,
    /// In the order of the set's atoms; empty for a term that does not go over them.
    pub by_atom: Vec<f64>,
}

#[derive(Clone, Debug)]
pub struct BoundKey {
    key: Key,
    /// By fold, then by atom.
    tables: Vec<Box<[f64]>>,
    /// By term, then by action.
    action_tables: Vec<Box<[u32]>>,
    plus_depth: bool,
}

impl Key {
    /// With `plus_depth`, the depth is added to the first part, as in the paper's depth window.
    pub fn bind(&self, facts: AtomFacts, plus_depth: bool) -> BoundKey {
        let tables = self.folds.iter().map(|fold| {
            let value = |atom| fold.body.evaluate(&|term| facts.value(term, atom));
            facts.task.variables.atoms().map(value).collect()
        });
        let action_tables = self
            .of_action
            .iter()
            .map(|(_, term)| facts.task.actions.iter().map(|action| term.value(action)).collect());
        BoundKey {
            key: self.clone(),
            tables: tables.collect(),
            action_tables: action_tables.collect(),
            plus_depth,
        }
    }
}

impl ActionTerm {
    fn value(&self, action: &Action) -> u32 {
        match self {
            Self::Outcomes => action.outcomes.len() as u32,
            Self::Matches(pattern) => fits(pattern, &action.name).into(),
        }
    }
}

impl AtomFacts<'_> {
    fn value(&self, term: &AtomTerm, atom: AtomId) -> f64 {
        f64::from(match term {
            AtomTerm::Hs => self.h_s[atom.index()],
            AtomTerm::Hb => self.h_b[atom.index()],
            AtomTerm::Hadd => self.h_add[atom.index()],
            AtomTerm::Penalty => self.penalty.get(atom.index()).copied().unwrap_or(0),
            AtomTerm::Outside => u32::from(!self.task.initial.contains(atom)),
            AtomTerm::Matches(pattern) => u32::from(fits(pattern, self.task.atom_name(atom))),
        })
    }
}

/// Whether `name` is `pattern` with any text in place of each `*`.
pub(super) fn fits(pattern: &str, name: &str) -> bool {
    let mut pieces = pattern.split('*');
    let Some(rest) = pieces.next().and_then(|head| name.strip_prefix(head)) else { return false };
    let Some(tail) = pieces.next_back() else { return rest.is_empty() };
    let after = pieces.try_fold(rest, |rest, piece| Some(rest.split_once(piece)?.1));
    after.is_some_and(|rest| rest.ends_with(tail))
}

impl SelectionKey for BoundKey {
    fn value(&self, set: SetFacts) -> KeyValue {
        let mut parts = [0.0; MAX_PARTS];
        for (value, part) in parts.iter_mut().zip(&self.key.parts) {
            let number = part.evaluate(&|term| self.term(*term, set));
            *value = if number.is_nan() { f64::INFINITY } else { number };
        }
        parts[0] += if self.plus_depth { f64::from(set.depth) } else { 0.0 };
        KeyValue::new(parts)
    }
}

impl BoundKey {
    pub fn key(&self) -> &Key {
        &self.key
    }

    #[inline]
    fn term(&self, term: SetTerm, set: SetFacts) -> f64 {
        match term {
            SetTerm::Size => set.atoms.len() as f64,
            SetTerm::Depth => set.depth.into(),
            SetTerm::Age => set.pooled.into(),
            SetTerm::Action(index) => {
                set.action.map_or(0, |action| self.action_tables[index][action.index()]).into()
            }
            SetTerm::Fold(index) => {
                let values = set.atoms.iter().map(|atom| self.tables[index][atom.index()]);
                match self.key.folds[index].operator {
                    Operator::Add => values.fold(0.0, |total, value| total + value),
                    operator => {
                        values.reduce(|best, value| operator.apply(best, value)).unwrap_or(0.0)
                    }
                }
            }
        }
    }

    pub fn explain(&self, set: SetFacts) -> KeyExplanation {
        let folds = self.key.folds.iter().zip(&self.tables).enumerate();
        let folds = folds.map(|(index, (fold, table))| TermValue {
            text: fold.text.clone(),
            value: self.term(SetTerm::Fold(index), set),
            by_atom: set.atoms.iter().map(|atom| table[atom.index()]).collect(),
        });
        let is_used = |term: SetTerm| {
            self.plus_depth && term == SetTerm::Depth
                || self.key.parts.iter().any(|part| part.any_leaf(&|leaf| *leaf == term))
        };
        let plain = [("size", SetTerm::Size), ("depth", SetTerm::Depth), ("age", SetTerm::Age)];
        let of_action = self.key.of_action.iter().enumerate();
        let of_action = of_action.map(|(index, (text, _))| (&**text, SetTerm::Action(index)));
        let plain =
            of_action.chain(plain).filter(|&(_, term)| is_used(term)).map(|(text, term)| {
                TermValue {
                    text: text.to_owned(),
                    value: self.term(term, set),
                    by_atom: Vec::new(),
                }
            });
        KeyExplanation {
            key: self.key.text.clone(),
            parts: self.value(set).parts()[..self.key.parts.len()].to_vec(),
            terms: folds.chain(plain).collect(),
            in_window: self.plus_depth,
        }
    }
}
