//! `:init` and `:goal`.

use rustc_hash::FxHashSet;

use super::checker::{Cause, Checker};
use crate::input::pddl::lifted::{
    Condition, Modality, ObjectId, PredicateId, Temporal, tuple_hash,
};
use crate::input::pddl::syntax::{Expr, Items, Name};
use crate::input::report::{Finding, Span};

/// Looking for repeats is only for a warning, so it stops after this many facts.
const MOST_REMEMBERED: usize = 200_000;

#[derive(Default)]
struct Initial {
    /// Hashes of the facts so far.
    seen: FxHashSet<u64>,
    /// Facts that are written as false.
    denied: Vec<(Span, PredicateId, Vec<ObjectId>)>,
    arguments: Vec<ObjectId>,
}

impl<'s> Checker<'_, 's> {
    pub fn init(&mut self, items: Items<'_, 's>) -> Result<(), Finding> {
        let mut initial = Initial::default();
        self.initial_facts(items, &mut initial);
        if initial.denied.is_empty() {
            return Ok(());
        }
        let facts = self.predicates.iter().enumerate().flat_map(|(id, predicate)| {
            predicate.initial_facts().map(move |arguments| (id, arguments))
        });
        let facts: FxHashSet<_> = facts.collect();
        match initial.denied.iter().find(|(_, id, arguments)| facts.contains(&(*id, arguments))) {
            Some(&(span, ..)) => {
                Err(Finding::error(span, "`:init` also says that this fact holds"))
            }
            None => Ok(()),
        }
    }

    fn initial_facts(&mut self, items: Items<'_, 's>, initial: &mut Initial) {
        for item in items.filter(|item| !item.is_empty_list()) {
            if self.report.is_flooded() {
                return;
            }
            let result = self.initial_fact(item, initial);
            self.report.keep(result);
        }
    }

    fn initial_fact(&mut self, item: Expr<'_, 's>, initial: &mut Initial) -> Result<(), Finding> {
        let (head, items) = self.bracketed(item, "a fact")?;
        let has_formulas = || self.has_formulas(head, &items);
        match head.text {
            "and" if !self.is_declared_atom(head, &items) => self.initial_facts(items, initial),
            "not" if has_formulas() => {
                let [inner] = items.exactly("`(not ATOM)`")?;
                let (head, items) = self.bracketed(inner, "an atom")?;
                let predicate = self.ground_atom(head, items, &mut initial.arguments)?;
                initial.denied.push((item.span(), predicate, initial.arguments.clone()));
            }
            "=" => self.initial_value(items),
            "oneof" | "or" | "unknown" | "probabilistic" if has_formulas() => {
                return Err(Finding::unsupported(head.span, "uncertain initial states"));
            }
            "at" if has_formulas() && is_number(items.peek()) => {
                return Err(Finding::unsupported(head.span, "timed initial literals"));
            }
            _ => {
                let id = self.ground_atom(head, items, &mut initial.arguments)?;
                self.check_not_derived(id, head)?;
                self.mark_as_fact(id, initial.arguments.iter().copied());
                self.predicates[id].initial.extend(&initial.arguments);
                self.predicates[id].initial_count += 1;
                self.warn_if_repeated(id, initial, item);
            }
        }
        Ok(())
    }

    fn warn_if_repeated(&mut self, id: PredicateId, initial: &mut Initial, item: Expr) {
        let hash = tuple_hash(initial.arguments.iter().copied().chain([id as u32]));
        if initial.seen.len() < MOST_REMEMBERED && !initial.seen.insert(hash) {
            let message = "`:init` repeats this fact; repeats are ignored";
            self.once(Cause::RepeatedFact, |_| Finding::warning(item.span(), message));
        }
    }

    fn ground_atom(
        &mut self,
        head: Name<'s>,
        items: Items<'_, 's>,
        arguments: &mut Vec<ObjectId>,
    ) -> Result<PredicateId, Finding> {
        let predicate = self.used_predicate(head, &items)?;
        arguments.clear();
        for item in items {
            let name = item.expect_name("an object")?;
            if name.text.starts_with('?') {
                return Err(item.unexpected("an object"));
            }
            let object = self.used_object(name);
            self.check_type(predicate, arguments.len(), object, item);
            arguments.push(object);
        }
        Ok(predicate)
    }

    pub fn goal(&mut self, items: Items<'_, 's>) -> Result<(), Finding> {
        let span = items.span();
        let [goal] = items.exactly("`(:goal CONDITION)`, with an `and` around several")?;
        let is_temporal = self.is_temporal(goal);
        let condition = if is_temporal || !self.temporal.is_empty() {
            // Beside constraints, a plain goal holds at the end.
            let written = self.temporal(goal, !is_temporal);
            let whole = if is_temporal {
                written
            } else {
                Temporal::Modal(Modality::AtEnd, [written].into())
            };
            self.temporal.push((whole, goal.span()));
            Condition::always()
        } else {
            self.condition(goal, true)
        };
        match self.goal.replace((condition, goal.span())) {
            Some(_) => Err(Finding::error(span, "a second `:goal`: a problem has one")),
            None => Ok(()),
        }
    }
}

fn is_number(expr: Option<Expr>) -> bool {
    expr.and_then(Expr::name).is_some_and(|name| name.text.parse::<f64>().is_ok())
}
