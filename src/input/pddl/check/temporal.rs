//! Temporal operators in `:goal`, and the `:constraints` of PDDL3.

use super::checker::{Cause, Checker};
use crate::input::pddl::lifted::{Condition, Junction, Modality, Role, Temporal};
use crate::input::pddl::syntax::{Expr, Items, Name};
use crate::input::report::{Finding, quote};

/// What the head of a list of formulas is, if it is a temporal operator.
pub enum Operator {
    /// With the number of its operands.
    Known(Modality, usize),
    /// In the plural.
    Unsupported(&'static str),
}

impl<'s> Checker<'_, 's> {
    pub fn temporal_operator(&self, head: Name, items: &Items) -> Option<Operator> {
        let is_at_end = || items.peek().and_then(Expr::name).is_some_and(|it| it.text == "end");
        let operator = match head.text {
            "final" if items.peek().is_none() && !self.predicate_ids.contains_key(&head.symbol) => {
                return Some(Operator::Known(Modality::Last, 0));
            }
            "always" => Operator::Known(Modality::Always, 1),
            "eventually" | "sometime" => Operator::Known(Modality::Eventually, 1),
            "next" => Operator::Known(Modality::Next, 1),
            "weak-next" => Operator::Known(Modality::WeakNext, 1),
            "until" => Operator::Known(Modality::Until, 2),
            "weak-until" => Operator::Known(Modality::WeakUntil, 2),
            "release" => Operator::Known(Modality::Release, 2),
            "at-most-once" => Operator::Known(Modality::AtMostOnce, 1),
            "sometime-after" => Operator::Known(Modality::SometimeAfter, 2),
            "sometime-before" => Operator::Known(Modality::SometimeBefore, 2),
            "at" if is_at_end() => Operator::Known(Modality::AtEnd, 1),
            "within" | "always-within" | "hold-during" | "hold-after" => {
                Operator::Unsupported("timed constraints")
            }
            "yesterday" | "previous" | "before" | "once" | "historically" | "since" => {
                Operator::Unsupported("past operators")
            }
            _ => return None,
        };
        self.has_formulas(head, items).then_some(operator)
    }

    pub fn is_temporal(&self, expr: Expr) -> bool {
        expr.form().is_some_and(|(head, mut items)| {
            self.temporal_operator(head, &items).is_some() || items.any(|it| self.is_temporal(it))
        })
    }

    /// Several constraints in one section hold together.
    pub fn constraints(&mut self, items: Items<'_, 's>) -> Result<(), Finding> {
        for item in items {
            let constraint = self.temporal(item, false);
            if !matches!(&constraint, Temporal::List(Junction::All, parts) if parts.is_empty()) {
                self.temporal.push((constraint, item.span()));
            }
        }
        Ok(())
    }

    /// `is_timed` tells whether a temporal operator encloses it. After an error it is a stand-in.
    pub fn temporal(&mut self, expr: Expr<'_, 's>, is_timed: bool) -> Temporal {
        let depth = self.scope.len();
        let result = self.try_temporal(expr, is_timed);
        self.scope.truncate(depth);
        self.report.keep(result).unwrap_or(Temporal::List(Junction::All, Box::default()))
    }

    fn try_temporal(&mut self, expr: Expr<'_, 's>, is_timed: bool) -> Result<Temporal, Finding> {
        let form = expr.form().filter(|(head, items)| !self.is_declared_atom(*head, items));
        let Some((head, items)) = form else { return Ok(self.timeless(expr, is_timed)) };
        let junction =
            if matches!(head.text, "and" | "forall") { Junction::All } else { Junction::Any };
        Ok(match head.text {
            "and" | "or" => {
                Temporal::List(junction, items.map(|it| self.temporal(it, is_timed)).collect())
            }
            "not" => {
                let [inner] = items.exactly("`(not CONDITION)`")?;
                Temporal::Modal(Modality::Not, [self.temporal(inner, is_timed)].into())
            }
            "imply" => {
                let sides: [_; 2] = items.exactly("`(imply CONDITION CONDITION)`")?;
                Temporal::Modal(Modality::Imply, sides.map(|it| self.temporal(it, is_timed)).into())
            }
            "forall" | "exists" => Temporal::Quantified(
                junction,
                self.quantified(items, |this, body| this.temporal(body, is_timed))?,
            ),
            _ => match self.modality(head, items)? {
                Some((modality, operands)) => {
                    Temporal::Modal(modality, operands.map(|it| self.temporal(it, true)).collect())
                }
                None => self.timeless(expr, is_timed),
            },
        })
    }

    /// A temporal operator, and its operands.
    #[inline(never)]
    fn modality<'t>(
        &self,
        head: Name,
        mut items: Items<'t, 's>,
    ) -> Result<Option<(Modality, Items<'t, 's>)>, Finding> {
        let (modality, count) = match self.temporal_operator(head, &items) {
            None => return Ok(None),
            Some(Operator::Known(modality, count)) => (modality, count),
            Some(Operator::Unsupported(kind)) => {
                let features = format!("{kind}, such as {},", quote(head.text));
                return Err(Finding::unsupported(head.span, &features));
            }
        };
        let end =
            if modality == Modality::AtEnd { items.next().map_or("", |_| " end") } else { "" };
        if items.clone().count() != count {
            let shape = format!("({}{end}{})", head.text, " CONDITION".repeat(count));
            return Err(Finding::error(items.span(), format!("expected {}", quote(&shape))));
        }
        Ok(Some((modality, items)))
    }

    /// An atom, or the empty conjunction.
    #[inline(never)]
    fn timeless(&mut self, expr: Expr<'_, 's>, is_timed: bool) -> Temporal {
        let Condition::Literal(atom, _, _) = self.condition(expr, true) else {
            return Temporal::List(Junction::All, Box::default());
        };
        if !is_timed && self.predicates[atom.predicate].role != Role::Static {
            let message = "no temporal operator encloses this, so it speaks of the initial state; \
                           for the last one, write `(at end ...)`";
            self.once(Cause::Untimed, |_| Finding::warning(expr.span(), message));
        }
        Temporal::Atom(atom)
    }
}
