//! Effects, with `oneof` anywhere in them.

use super::checker::{Cause, Checker};
use super::probability::{Leftover, Sum};
use crate::input::pddl::lifted::{Choice, Effect, Role, Term};
use crate::input::pddl::syntax::{Expr, Items, Name};
use crate::input::report::{Finding, quote};

impl<'s> Checker<'_, 's> {
    /// After an error the effect is a stand-in.
    pub fn effect(&mut self, expr: Expr<'_, 's>) -> Effect {
        let depth = self.scope.len();
        let result = self.try_effect(expr);
        self.scope.truncate(depth);
        self.report.keep(result).unwrap_or_else(Effect::nothing)
    }

    fn try_effect(&mut self, expr: Expr<'_, 's>) -> Result<Effect, Finding> {
        if expr.is_empty_list() || self.report.is_flooded() {
            return Ok(Effect::nothing());
        }
        let (head, items) = self.bracketed(expr, "an effect")?;
        Ok(match head.text {
            _ if self.is_declared_atom(head, &items) => self.literal(head, items, true)?,
            "and" => Effect::and(items.map(|part| self.effect(part))),
            "oneof" if items.peek().is_none() => {
                return Err(Finding::error(expr.span(), "`oneof` needs an outcome"));
            }
            "oneof" => {
                let choice = Choice::even(items.clone().count(), None);
                Effect::one_of(items.map(|option| self.effect(option)).collect(), choice)
            }
            "labeled-oneof" => self.labeled_one_of(items)?,
            "probabilistic" => self.probabilistic(head, items)?,
            "when" => {
                let [condition, effect] = items.exactly("`(when CONDITION EFFECT)`")?;
                let (condition, effect) = (self.condition(condition, true), self.effect(effect));
                if effect.is_nothing() {
                    effect
                } else {
                    Effect::When(Box::new((condition, effect)))
                }
            }
            "forall" => {
                let quantified = self.quantified(items, Self::effect)?;
                if quantified.sorts.is_empty() || quantified.body.is_nothing() {
                    quantified.body
                } else {
                    Effect::Forall(quantified)
                }
            }
            _ => self.other_effect(head, items)?,
        })
    }

    /// Kept out of [`Self::try_effect`], whose stack frame is paid for at every level.
    #[inline(never)]
    fn other_effect(&mut self, head: Name<'s>, items: Items<'_, 's>) -> Result<Effect, Finding> {
        match head.text {
            "not" => {
                let [inner] = items.exactly("`(not ATOM)`")?;
                let (head, items) = self.bracketed(inner, "an atom")?;
                self.literal(head, items, false)
            }
            "increase" | "decrease" | "assign" | "scale-up" | "scale-down" => {
                self.numeric_effect(head, items)
            }
            "or" | "imply" | "exists" => {
                let message = format!("{} belongs in a condition, not an effect", quote(head.text));
                let meant = [("or", "oneof"), ("imply", "when")];
                let meant = meant.iter().find(|(written, _)| *written == head.text);
                Err(Finding::error(head.span, message).suggest(meant.map(|&(_, meant)| meant)))
            }
            _ => self.literal(head, items, true),
        }
    }

    fn literal(
        &mut self,
        head: Name<'s>,
        items: Items<'_, 's>,
        add: bool,
    ) -> Result<Effect, Finding> {
        let atom = self.atom(head, items)?;
        self.check_not_derived(atom.predicate, head)?;
        self.predicates[atom.predicate].role = Role::Fluent;
        if add {
            let objects = atom.terms.iter().filter_map(|term| match term {
                Term::Object(object) => Some(*object),
                Term::Variable(_) => None,
            });
            self.mark_as_fact(atom.predicate, objects);
        }
        Ok(Effect::Literal(atom, add))
    }

    /// The rest of `(labeled-oneof NAME (outcome NAME EFFECT) ...)`. The first name plays no part.
    #[inline(never)]
    fn labeled_one_of(&mut self, mut items: Items<'_, 's>) -> Result<Effect, Finding> {
        const SHAPE: &str = "`(outcome NAME EFFECT)`";
        if items.peek().and_then(Expr::name).is_some() {
            items.next();
        }
        if items.peek().is_none() {
            return Err(Finding::error(items.span(), "`labeled-oneof` needs an outcome"));
        }
        let (mut labels, mut options) = (Vec::new(), Vec::new());
        for item in items {
            let outcome = item.form().filter(|(head, _)| head.text == "outcome");
            let [name, effect] = outcome.ok_or_else(|| item.unexpected(SHAPE))?.1.exactly(SHAPE)?;
            labels.push(name.expect_name("the outcome's name")?.text);
            options.push(self.effect(effect));
        }
        let choice = Choice::even(options.len(), Some(self.labels.len()));
        self.labels.extend(labels);
        Ok(Effect::one_of(options, choice))
    }

    /// Each branch that can happen is an outcome, and so is any probability that is left over.
    #[inline(never)]
    fn probabilistic(&mut self, head: Name, mut items: Items<'_, 's>) -> Result<Effect, Finding> {
        let (mut sum, mut options) = (Sum::new(), Vec::new());
        while let Some(number) = items.next() {
            if self.is_computed(number) {
                let features = "probabilities that are given by a function or a formula";
                return Err(Finding::unsupported(number.span(), features));
            }
            let can_happen = sum.add(number)?;
            let effect = self.effect(items.expect("an effect after the probability")?);
            options.extend(can_happen.then_some(effect));
        }
        match sum.leftover()? {
            Leftover::Nothing => {}
            Leftover::Overdrawn(span) => self.once(Cause::SumOverOne, |_| {
                let message = "with this one the probabilities add up to just over 1, which is taken to be rounding";
                Finding::warning(span, message)
            }),
            Leftover::Slight(amount) => {
                self.once(Cause::SmallLeftover, |_| {
                    let reading = "which is an outcome with no effect; if that is only rounding, make them add up to 1";
                    let message = format!("these probabilities leave {amount} over, {reading}");
                    Finding::warning(head.span, message)
                });
                options.push(Effect::nothing());
            }
            Leftover::Plenty => options.push(Effect::nothing()),
        }
        let probabilities = sum.probabilities(options.len());
        Ok(Effect::one_of(options, Choice { probabilities, is_even: false, first_label: None }))
    }

    /// Whether this is a function or arithmetic, other than a quotient of two numbers.
    fn is_computed(&self, number: Expr) -> bool {
        let Some((head, mut items)) = number.form().or(number.as_form()) else { return false };
        match head.text {
            "/" => items.any(|item| self.is_computed(item)),
            "+" | "-" | "*" => number.items().is_some(),
            text => text.starts_with('?') || self.functions.contains(&head.symbol),
        }
    }
}
