//! Names that are used but not declared. One that is part of a fact that can hold has a clear
//! meaning, and gets a warning. One that is only ever asked for is likely a slip, and an error.

use super::checker::{Checker, Stray};
use super::spelling::closest;
use crate::input::diagnostic::Severity;
use crate::input::pddl::lifted::{ObjectId, PredicateId};
use crate::input::report::{Finding, quote};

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
        let declared = &self.universe.objects[..self.declared_object_count];
        let mut has_warned = false;
        for stray in self.strays.iter().filter(|_| self.has_problem) {
            let Stray { name, variable, in_domain, is_in_a_fact } = *stray;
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
                warning("no fact in `:init` or in an effect names it")
            } else {
                Finding::error(name.span, format!("unknown object {}", quote(name.text)))
            };
            self.report.add(finding.suggest(meant));
        }
    }

    pub fn report_undeclared_predicates(&mut self) {
        let declared = || self.usages[1..].iter().filter(|usage| usage.sorts.is_some());
        for usage in self.usages.iter().filter(|usage| usage.sorts.is_none()) {
            if self.report.is_flooded() {
                return;
            }
            let (name, names) = (usage.name, declared().map(|usage| usage.name.text));
            let finding = if usage.can_hold || !self.has_problem {
                let message =
                    format!("the predicate {} is used but not declared", quote(name.text));
                Finding::warning(name.span, message).suggest(self.nearest(name, names))
            } else {
                let has_room = self.report.has_room(Severity::Error);
                let meant = has_room.then(|| closest(name.text, names)).flatten();
                let message = format!("unknown predicate {}", quote(name.text));
                Finding::error(name.span, message).suggest(meant.map(|(_, meant)| meant))
            };
            self.report.add(finding);
        }
    }
}
