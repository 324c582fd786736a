//! Names that are used but not declared. One that is part of a fact that can hold has a clear
//! meaning, and gets a warning. One that is only ever asked for is likely a slip, and an error.

use rustc_hash::FxHashSet;

use super::checker::{Checker, Stray};
use crate::input::pddl::lifted::{ObjectId, PredicateId};
use crate::input::report::{Finding, quote};
use crate::input::spelling::unnumbered;

/// What people write for `=`.
const EQUALITY: [&str; 7] = ["equal", "equals", "eq", "==", "same", "is-equal", "equal-to"];

impl Checker<'_, '_> {
    /// `:init` or an add has a fact of this predicate, with these objects in it.
    pub fn mark_as_fact(
        &mut self,
        predicate: PredicateId,
        objects: impl Iterator<Item = ObjectId>,
    ) {
        self.usages[predicate].can_hold = true;
        for object in objects {
            if let Some(stray) = (object as usize).checked_sub(self.declared_object_count) {
                self.strays[stray].is_in_a_fact = true;
            }
        }
    }

    pub fn report_undeclared_objects(&mut self) {
        if self.strays.is_empty() || !self.has_problem {
            return;
        }
        let declared = &self.universe.objects[..self.declared_object_count];
        let series: FxHashSet<String> =
            declared.iter().filter_map(|name| unnumbered(name)).collect();
        let (mut has_warned, mut has_told_of_series, mut absent) = (false, false, Vec::new());
        for (object, stray) in (declared.len() as ObjectId..).zip(&self.strays) {
            let Stray { name, variable, in_domain, is_in_a_fact, in_problem } = *stray;
            if is_in_a_fact && variable.is_none() && std::mem::replace(&mut has_warned, true) {
                continue;
            }
            let meant = variable.or_else(|| self.nearest(name, declared.iter().copied()));
            let warning = |reading| {
                let message = format!("the object {} is not declared; {reading}", quote(name.text));
                Finding::warning(name.span, message)
            };
            let finding = if is_in_a_fact && variable.is_none() {
                warning("each such object is read as one with no type")
            } else if in_domain && meant.is_none() {
                // A domain may ask about an object that only some of its problems have.
                if !in_problem && !is_in_a_fact {
                    absent.push(object);
                }
                warning("no fact in `:init` or in an effect names it")
            } else if !in_problem
                && variable.is_none()
                && unnumbered(name.text).is_some_and(|stem| series.contains(&stem))
            {
                // `cup2` is near `cup1`, and no slip: this problem has fewer cups than others.
                if !std::mem::replace(&mut has_told_of_series, true) {
                    self.report.add(warning("each numbered object that this problem lacks is absent, and its atoms are false"));
                }
                absent.push(object);
                continue;
            } else {
                Finding::error(name.span, format!("unknown object {}", quote(name.text)))
            };
            self.report.add(finding.suggest(meant));
        }
        self.universe.leave_out(&absent);
    }

    pub fn report_undeclared_predicates(&mut self) {
        for (id, usage) in self.usages.iter().enumerate().filter(|(_, u)| u.sorts.is_none()) {
            if self.report.is_flooded() {
                return;
            }
            let (name, quoted) = (usage.name, quote(usage.name.text));
            let is_type = self.universe.is_type(name) || name.text == "object";
            let finding = match (usage.can_hold || !self.has_problem, is_type) {
                (true, true) => {
                    let reading = "it is read as a new predicate, which no object has by its type";
                    Finding::warning(
                        name.span,
                        format!("{quoted} is a type, not a predicate; {reading}"),
                    )
                }
                (false, true) => {
                    let advice = format!("a variable gets it by `?x - {}`", name.text);
                    Finding::error(
                        name.span,
                        format!("{quoted} is a type, not a predicate: {advice}"),
                    )
                }
                (true, false) => {
                    let message = format!("the predicate {quoted} is used but not declared");
                    Finding::warning(name.span, message).suggest(self.predicate_meant(id))
                }
                (false, false) if self.schema_names.contains(&name.symbol) => {
                    Finding::error(name.span, format!("{quoted} is an action, not a predicate"))
                        .suggest(self.predicate_meant(id))
                }
                (false, false) => Finding::error(name.span, format!("unknown predicate {quoted}"))
                    .suggest(self.predicate_meant(id)),
            };
            self.report.add(finding);
        }
    }

    fn predicate_meant(&self, id: PredicateId) -> Option<&str> {
        let name = self.usages[id].name;
        let declared = self.usages[1..].iter().filter(|usage| usage.sorts.is_some());
        let is_equality = self.predicates[id].arity == 2 && EQUALITY.contains(&name.text);
        self.nearest(name, declared.map(|usage| usage.name.text)).or(is_equality.then_some("="))
    }
}
