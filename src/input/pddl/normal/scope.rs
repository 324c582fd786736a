//! Confines a huge schema to the instances that serve the goal.
//!
//! The goal's atoms become relations, and what the schema adds is joined with them, so the other
//! instances are never listed. Leaving instances out keeps a strong policy strong.

use rustc_hash::FxHashMap;

use super::writer::{MOST_JOINED, Writer, in_scope};
use crate::input::limits::Past;
use crate::input::options::Scope;
use crate::input::pddl::datalog::Query;
use crate::input::pddl::lifted::{Atom, Condition, Effect, PredicateId, Schema, SortId};

/// How many outcomes, or adds, of one schema are joined with the goal.
const MOST_BODIES: usize = 256;

/// For each predicate that the goal asks for, the relation of the tuples that it asks for.
#[derive(Default)]
pub struct GoalRelations(FxHashMap<PredicateId, usize>);

impl Writer<'_> {
    pub fn goal_relations(&mut self) -> Result<GoalRelations, Past> {
        let mut relations = GoalRelations::default();
        for atom in &self.lifted.watched {
            self.goal_rules(
                &Condition::Literal(atom.clone(), true, self.lifted.goal_span),
                &[],
                &mut relations,
            )?;
        }
        self.goal_rules(&self.lifted.goal, &[], &mut relations).map(|()| relations)
    }

    fn goal_rules(
        &mut self,
        goal: &Condition,
        sorts: &[SortId],
        relations: &mut GoalRelations,
    ) -> Result<(), Past> {
        match goal {
            Condition::Literal(_, false, _) => Ok(()),
            Condition::Literal(Atom { predicate, terms }, true, _) => {
                let relation = relations.0.entry(*predicate);
                let predicate = *relation.or_insert_with(|| self.add_relation(terms.len()));
                self.add_rule(in_scope(sorts), vec![Atom { predicate, terms: terms.clone() }])
            }
            Condition::List(_, parts) => {
                parts.iter().try_for_each(|part| self.goal_rules(part, sorts, relations))
            }
            Condition::Quantified(_, quantified) => {
                self.goal_rules(&quantified.body, &[sorts, &quantified.sorts].concat(), relations)
            }
        }
    }
}

impl GoalRelations {
    /// An instance is in scope if it meets one of these queries.
    pub fn bodies(&self, schema: &Schema, scope: Scope) -> Vec<Query> {
        let mut bodies = Vec::new();
        if scope != Scope::Goal {
            self.single_adds(&schema.effect, &schema.parameters, &mut bodies);
        } else {
            for adds in self.outcome_adds(&schema.effect).into_iter().filter(|a| !a.is_empty()) {
                let present = adds.into_iter().filter_map(|atom| self.in_goal(atom)).collect();
                bodies.push(Query { present, ..in_scope(&schema.parameters) });
            }
        }
        bodies
    }

    /// The atom that says that `atom` is in the goal, unless none of its predicate is.
    fn in_goal(&self, atom: &Atom) -> Option<Atom> {
        Some(Atom { predicate: *self.0.get(&atom.predicate)?, terms: atom.terms.clone() })
    }

    fn single_adds(&self, effect: &Effect, sorts: &[SortId], bodies: &mut Vec<Query>) {
        match effect {
            Effect::Literal(atom, true) if bodies.len() < MOST_BODIES => {
                let atom = self.in_goal(atom);
                bodies.extend(atom.map(|atom| Query { present: vec![atom], ..in_scope(sorts) }));
            }
            Effect::Literal(..) | Effect::Cost(_) => {}
            Effect::And(parts) | Effect::OneOf(parts, _) => {
                parts.iter().for_each(|part| self.single_adds(part, sorts, bodies));
            }
            Effect::When(when) => self.single_adds(&when.1, sorts, bodies),
            Effect::Forall(quantified) => {
                self.single_adds(&quantified.body, &[sorts, &quantified.sorts].concat(), bodies);
            }
        }
    }

    /// The adds of each outcome that adds only predicates of the goal, apart from those in a `forall`.
    fn outcome_adds<'a>(&self, effect: &'a Effect) -> Vec<Vec<&'a Atom>> {
        match effect {
            Effect::Literal(atom, true) if self.0.contains_key(&atom.predicate) => vec![vec![atom]],
            Effect::Literal(_, true) => Vec::new(),
            Effect::Literal(_, false) | Effect::Cost(_) | Effect::Forall(_) => vec![Vec::new()],
            Effect::When(when) => self.outcome_adds(&when.1),
            Effect::OneOf(options, _) => {
                options.iter().flat_map(|one| self.outcome_adds(one)).take(MOST_BODIES).collect()
            }
            Effect::And(parts) => parts.iter().fold(vec![Vec::new()], |so_far, part| {
                let options = self.outcome_adds(part);
                let pairs =
                    so_far.iter().flat_map(|a| options.iter().map(move |b| a.iter().chain(b)));
                let outcomes = pairs.map(|adds| adds.copied().take(MOST_JOINED).collect());
                outcomes.take(MOST_BODIES).collect()
            }),
        }
    }
}
