//! Operators to actions, with the outcomes that a translator dropped put back.
//!
//! In a state, a numbered action's outcomes are those of its operators that apply there. If some
//! apply and a number is missing, that outcome changes nothing. The numbers are equally likely.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::file::{Assignment, File, Operator, is_contradictory};
use super::guards::{Guard, Splitter};
use super::numbering::{Label, schema_of};
use super::vocabulary::Vocabulary;
use crate::input::fairness::is_fair_name;
use crate::input::limits::{self, Past, bytes};
use crate::input::outcomes::{Merger, is_cost, unusable_cost};
use crate::input::report::{Finding, Report, Span, count_of, quote};
use crate::task::{Action, Branch, Condition, Outcome};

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
    let (uses_costs, merger, actions) = (uses_costs(file, report), Merger::default(), Vec::new());
    let mut builder =
        Builder { vocabulary, splitter, drop_noop_outcomes, uses_costs, merger, actions };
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

fn uses_costs(file: &File, report: &mut Report) -> bool {
    let unusable = file.operators.iter().find(|it| file.has_metric && !is_cost(it.cost));
    if let Some(operator) = unusable {
        report
            .add(unusable_cost(operator.span, "this operator's cost is not a number of 0 or more"));
    }
    file.has_metric && unusable.is_none()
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
    uses_costs: bool,
    merger: Merger,
    actions: Vec<Action>,
}

impl Builder<'_> {
    fn cost(&self, operator: &Operator) -> f64 {
        if self.uses_costs { operator.cost.abs() } else { 1.0 }
    }

    /// The merger has a branch for each outcome. Returns how many outcomes are different.
    fn add(&mut self, name: &str, precondition: Condition, outcomes: Vec<Outcome>) -> usize {
        let mut action = Action::new(name, precondition, outcomes, is_fair_name(schema_of(name)));
        self.merger.merge(&mut action, true);
        let count = action.outcomes.len();
        self.actions.push(action);
        count
    }

    fn add_whole(&mut self, operator: &Operator, name: &str) {
        let written = &operator.outcomes;
        let drop = self.drop_noop_outcomes && written.iter().any(|effects| !effects.is_empty());
        let kept = written.iter().filter(|effects| !(drop && effects.is_empty()));
        let outcomes: Vec<_> = kept.map(|effects| self.vocabulary.outcome(effects)).collect();
        let branch = Branch { probability: 1.0 / outcomes.len() as f64, cost: self.cost(operator) };
        outcomes.iter().for_each(|_| self.merger.list(branch));
        self.add(name, self.vocabulary.condition(&operator.precondition), outcomes);
    }

    /// Adds the action of these operators, and tells whether an outcome was restored.
    fn add_numbered(&mut self, mut operators: Vec<(&Operator, &Label)>) -> Result<bool, Past> {
        let (_, label) = operators[0];
        let has_effect = |(operator, _): &(&Operator, &Label)| !operator.outcomes[0].is_empty();
        if self.drop_noop_outcomes && operators.iter().any(has_effect) {
            operators.retain(has_effect);
        }
        let mut outcomes: Vec<(_, Guard)> = group(operators.iter().map(|(operator, label)| {
            let cost = self.cost(operator).to_bits();
            ((label.number, &operator.outcomes[0][..], cost), &operator.precondition[..])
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
            let mut applying: Vec<(Option<u64>, &[Assignment], u64)> = applying.copied().collect();
            applying.sort_by_key(|&(number, ..)| number);
            let by_number = applying.chunk_by(|a, b| a.0 == b.0);
            let present = by_number.clone().count() as u64;
            let count = if self.drop_noop_outcomes { present } else { label.outcome_count };
            let mut outcomes = Vec::new();
            for same_number in by_number {
                let probability = 1.0 / (count * same_number.len() as u64) as f64;
                for &(_, effects, cost) in same_number {
                    self.splitter.charge(bytes::OUTCOME + footprint(effects))?;
                    outcomes.push(self.vocabulary.outcome(effects));
                    self.merger.list(Branch { probability, cost: f64::from_bits(cost) });
                }
            }
            if present < count {
                // Its cost is lost with it, and is taken to be that of the first outcome.
                let probability = (count - present) as f64 / count as f64;
                self.merger.list(Branch { probability, cost: f64::from_bits(applying[0].2) });
                outcomes.push(Outcome::default());
                restored = true;
            }
            self.splitter.charge(label.action.len())?;
            limits::OUTCOMES.check(self.add(&label.action, case.precondition, outcomes))?;
        }
        limits::GROUND_ACTIONS.check(self.actions.len()).map(|()| restored)
    }
}

fn footprint(effects: &[Assignment]) -> usize {
    effects.iter().map(|effect| bytes::EFFECT + effect.conditions.len() * bytes::ATOM).sum()
}
