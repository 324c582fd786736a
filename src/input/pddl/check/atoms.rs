//! Predicates and terms where they are used.

use super::checker::{Cause, Checker, Stray};
use crate::input::limits;
use crate::input::pddl::lifted::{Atom, ObjectId, PredicateId, Role, Slot, Term};
use crate::input::pddl::syntax::{Expr, Items, Name};
use crate::input::report::{Finding, count_of, quote};

/// Heads of lists that hold other lists. A misspelt one looks like an unknown predicate.
const CONNECTIVES: [&str; 11] = [
    "and",
    "or",
    "not",
    "imply",
    "exists",
    "forall",
    "when",
    "oneof",
    "labeled-oneof",
    "probabilistic",
    "increase",
];

impl<'s> Checker<'_, 's> {
    /// Whether this is an atom of a declared predicate, even one with a name such as `increase`.
    pub fn is_declared_atom(&self, head: Name, arguments: &Items) -> bool {
        let known = self.predicate_ids.get(&head.symbol);
        known.is_some_and(|&id| self.usages[id].sorts.is_some())
            && arguments.clone().all(|argument| argument.items().is_none())
    }

    pub fn is_bare_atom(&self, expr: Expr) -> bool {
        let known = expr.name().and_then(|name| self.predicate_ids.get(&name.symbol));
        known.is_some_and(|&id| self.usages[id].sorts.as_ref().is_some_and(Vec::is_empty))
    }

    /// Whether something after `head` is a list or an atom, and so is no argument of a predicate.
    pub fn has_formulas(&self, head: Name, items: &Items) -> bool {
        let is_formula = |item: Expr| item.items().is_some() || self.is_bare_atom(item);
        !self.is_declared_atom(head, items) && items.clone().any(is_formula)
    }

    pub fn atom(&mut self, head: Name<'s>, arguments: Items<'_, 's>) -> Result<Atom, Finding> {
        let predicate = self.used_predicate(head, &arguments)?;
        let terms = arguments.enumerate().map(|(position, argument)| {
            let term = self.term(argument)?;
            if let Term::Object(object) = term {
                self.check_type(predicate, position, object, argument);
            }
            Ok(term)
        });
        Ok(Atom { predicate, terms: terms.collect::<Result<_, _>>()? })
    }

    /// The predicate of an atom. One that is not declared is judged once all its uses are known.
    pub fn used_predicate(
        &mut self,
        head: Name<'s>,
        arguments: &Items<'_, 's>,
    ) -> Result<PredicateId, Finding> {
        let known = self.predicate_ids.get(&head.symbol).copied();
        if known.is_none() && (head.text.starts_with(['?', ':']) || head.text == "=") {
            return Err(Finding::expected(head.span, "a predicate", &quote(head.text)));
        }
        let mut given = 0;
        for argument in arguments.clone() {
            given += 1;
            if argument.items().is_some() {
                return Err(self.list_as_argument(head, known.is_some(), argument));
            }
        }
        limits::VARIABLES.check(given).map_err(|past| past.at(head.span))?;
        self.predicate_of_arity(head, given)
    }

    pub fn predicate_of_arity(
        &mut self,
        head: Name<'s>,
        given: usize,
    ) -> Result<PredicateId, Finding> {
        let Some(&id) = self.predicate_ids.get(&head.symbol) else {
            return Ok(self.add_predicate(head, given, None));
        };
        let arity = self.predicates[id].arity;
        if arity == given {
            return Ok(id);
        }
        Err(wrong_arity(head, arity, given))
    }

    fn list_as_argument(&self, head: Name, is_known: bool, argument: Expr) -> Finding {
        if argument.form().is_some_and(|(inner, _)| self.functions.contains(&inner.symbol)) {
            Finding::unsupported(argument.span(), "functions as arguments")
        } else if is_known {
            argument
                .unexpected(&format!("an object or a variable, or the `)` of {}", quote(head.text)))
        } else if CONNECTIVES.contains(&head.text) {
            Finding::error(head.span, format!("{} cannot be used here", quote(head.text)))
        } else {
            Finding::error(head.span, format!("unknown keyword {}", quote(head.text)))
                .suggest(self.nearest(head, CONNECTIVES))
        }
    }

    pub fn term(&mut self, argument: Expr<'_, 's>) -> Result<Term, Finding> {
        let name = argument.expect_name("an object or a variable")?;
        if !name.text.starts_with('?') {
            return Ok(Term::Object(self.used_object(name)));
        }
        let slot = self.scope.iter().rposition(|bound| bound.symbol == name.symbol);
        slot.map(|slot| Term::Variable(slot as Slot)).ok_or_else(|| {
            let message =
                format!("{} is not a parameter, and no quantifier binds it", quote(name.text));
            let meant = self.nearest(name, self.scope.iter().map(|bound| bound.text));
            Finding::error(name.span, message).suggest(meant)
        })
    }

    /// An object that is not declared is judged once all its uses are known.
    pub fn used_object(&mut self, name: Name<'s>) -> ObjectId {
        let Some(object) = self.universe.object(name) else {
            let mut variables = self.scope.iter().map(|bound| bound.text);
            let variable = variables.find(|variable| variable[1..] == *name.text);
            self.strays.push(Stray {
                name,
                variable,
                in_domain: self.in_domain,
                is_in_a_fact: false,
                in_problem: !self.in_domain,
            });
            return self.universe.add_object(name, &[]);
        };
        if let Some(stray) = (object as usize).checked_sub(self.declared_object_count) {
            self.strays[stray].in_problem |= !self.in_domain;
        }
        let of_problem = self.constant_count..self.declared_object_count;
        if self.in_domain && of_problem.contains(&(object as usize)) {
            self.once(Cause::ObjectOfProblem, |_| {
                let cause =
                    "is an object of the problem; the domain should have it in `:constants`";
                Finding::warning(name.span, format!("{} {cause}", quote(name.text)))
            });
        }
        object
    }

    pub fn check_type(
        &mut self,
        predicate: PredicateId,
        position: usize,
        object: ObjectId,
        at: Expr,
    ) {
        let Some(sorts) = &self.usages[predicate].sorts else { return };
        let is_declared = (object as usize) < self.declared_object_count;
        if is_declared && !self.universe.sorts[sorts[position] as usize].contains(object) {
            self.once(Cause::WrongType(predicate), |checker| {
                let message = format!(
                    "{} is not of the type that {} declares for argument {}; the atom is kept",
                    quote(checker.universe.objects[object as usize]),
                    quote(checker.predicates[predicate].name),
                    position + 1
                );
                Finding::warning(at.span(), message)
            });
        }
    }

    /// Only axioms decide a derived predicate.
    pub fn check_not_derived(&self, predicate: PredicateId, head: Name) -> Result<(), Finding> {
        if self.predicates[predicate].role != Role::Derived {
            return Ok(());
        }
        let message = "is derived, so neither an effect nor `:init` can set it";
        Err(Finding::error(head.span, format!("{} {message}", quote(head.text))))
    }
}

pub fn wrong_arity(head: Name, arity: usize, given: usize) -> Finding {
    let (takes, verb) = (count_of(arity, "argument"), if given == 1 { "is" } else { "are" });
    let message = format!("{} takes {takes}, but {given} {verb} given", quote(head.text));
    Finding::error(head.span, message)
}
