//! Operators to actions, with the outcomes that a translator dropped put back.
//!
//! In a state, a numbered action's outcomes are those of its operators that apply there. If some
//! apply and a number is missing, that outcome changes nothing.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::file::{Assignment, File, Operator, is_contradictory};
use super::guards::{Guard, Splitter};
use super::numbering::{Label, schema_of};
use super::vocabulary::Vocabulary;
use crate::input::fairness::is_fair_name;
use crate::input::limits::{self, Past, bytes};
use crate::input::outcomes::merge_duplicates;
use crate::input::report::{Finding, Report, Span, count_of, quote};
use crate::task::{Action, Condition, Outcome};

pub fn actions(
    file: &File,
    labels: &[Label],
    vocabulary: &Vocabulary,
    drop_noop_outcomes: bool,
    report: &mut Report,
) -> Result<Vec<Action>, Finding> {
    let operators = file.operators.iter().zip(labels);
    let operators = operators.filter(|(operator, _)| !is_contradictory(&operator.precondition));
    let groups = group(operators.enumerate().map(|(index, (operator, label))| {
        let alone = label.number.is_none().then_some(index);
        ((&label.action, alone), (operator, label))
    }));
    let splitter = Splitter::new(vocabulary);
    let mut builder = Builder { vocabulary, splitter, drop_noop_outcomes, actions: Vec::new() };
    let mut restored = Vec::new();
    for (_, operators) in groups {
        let (operator, label) = operators[0];
        if label.number.is_none() {
            builder.add_whole(operator, &label.action);
        } else if builder.add_numbered(operators).map_err(|past| past.at(operator.span))? {
            restored.push((schema_of(&label.action), (operator.span, &*label.action)));
        }
    }
    for (schema, actions) in group(restored) {
        report.add(restoration_warning(schema, &actions));
    }
    Ok(builder.actions)
}

fn restoration_warning(schema: &str, actions: &[(Span, &str)]) -> Finding {
    let (span, first) = actions[0];
    let others = match actions.len() - 1 {
        0 => String::new(),
        count => format!(" and {} of {}", count_of(count, "other instance"), quote(schema)),
    };
    let cause = "translators drop outcomes that change nothing, so it is restored as one of those";
    Finding::warning(span, format!("an outcome is missing from {}{others}: {cause}", quote(first)))
}

/// The values of each key, with the keys in the order of their first appearance.
fn group<K: Copy + Eq + Hash, V>(pairs: impl IntoIterator<Item = (K, V)>) -> Vec<(K, Vec<V>)> {
    let (mut places, mut groups) = (FxHashMap::default(), Vec::new());
    for (key, value) in pairs {
        let place = *places.entry(key).or_insert_with(|| {
            groups.push((key, Vec::with_capacity(1)));
            groups.len() - 1
        });
        groups[place].1.push(value);
    }
    groups
}

struct Builder<'a> {
    vocabulary: &'a Vocabulary,
    splitter: Splitter<'a>,
    drop_noop_outcomes: bool,
    actions: Vec<Action>,
}

impl Builder<'_> {
    fn add_whole(&mut self, operator: &Operator, name: &str) {
        let written = &operator.outcomes;
        let drop = self.drop_noop_outcomes && written.iter().any(|effects| !effects.is_empty());
        let kept = written.iter().filter(|effects| !(drop && effects.is_empty()));
        let mut outcomes = kept.map(|effects| self.vocabulary.outcome(effects)).collect();
        merge_duplicates(&mut outcomes);
        let precondition = self.vocabulary.condition(&operator.precondition);
        self.actions.push(action(name, precondition, outcomes));
    }

    /// Adds the action of these operators, and tells whether an outcome was restored.
    fn add_numbered(&mut self, mut operators: Vec<(&Operator, &Label)>) -> Result<bool, Past> {
        let (_, label) = operators[0];
        let has_effect = |(operator, _): &(&Operator, &Label)| !operator.outcomes[0].is_empty();
        if self.drop_noop_outcomes && operators.iter().any(has_effect) {
            operators.retain(has_effect);
        }
        let mut outcomes: Vec<(_, Guard)> = group(operators.iter().map(|(operator, label)| {
            ((label.number, &operator.outcomes[0][..]), &operator.precondition[..])
        }));
        for (_, guard) in &mut outcomes {
            guard.sort_unstable();
            guard.dedup();
        }
        let (guards, guarded): (Vec<&Guard>, Vec<Vec<_>>) =
            group(outcomes.iter().map(|(outcome, guard)| (guard, *outcome))).into_iter().unzip();
        let mut restored = false;
        for case in self.splitter.cases(&guards)? {
            let applying = case.holding.iter().flat_map(|&guard| &guarded[guard]);
            let mut applying: Vec<(Option<u64>, &[Assignment])> = applying.copied().collect();
            applying.sort_by_key(|&(number, _)| number);
            let numbers = applying.chunk_by(|a, b| a.0 == b.0).count() as u64;
            let mut outcomes = Vec::new();
            for (_, effects) in applying {
                self.splitter.charge(bytes::OUTCOME + footprint(effects))?;
                outcomes.push(self.vocabulary.outcome(effects));
            }
            if numbers < label.outcome_count && !self.drop_noop_outcomes {
                outcomes.push(Outcome::default());
                restored = true;
            }
            merge_duplicates(&mut outcomes);
            limits::OUTCOMES.check(outcomes.len())?;
            self.splitter.charge(label.action.len())?;
            self.actions.push(action(&label.action, case.precondition, outcomes));
        }
        limits::GROUND_ACTIONS.check(self.actions.len()).map(|()| restored)
    }
}

fn action(name: &str, precondition: Condition, outcomes: Vec<Outcome>) -> Action {
    let fair = is_fair_name(schema_of(name));
    Action { name: name.into(), precondition, outcomes: outcomes.into(), fair, labels: None }
}

fn footprint(effects: &[Assignment]) -> usize {
    effects.iter().map(|effect| bytes::EFFECT + effect.conditions.len() * bytes::ATOM).sum()
}
