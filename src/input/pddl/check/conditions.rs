//! Preconditions, goals and the conditions of `when`, with negation pushed down as they are read.

use super::checker::Checker;
use crate::input::pddl::lifted::{Atom, Condition, EQUALS, Junction, Quantified};
use crate::input::pddl::syntax::{Expr, Items, Name};
use crate::input::report::{Finding, quote};

impl<'s> Checker<'_, 's> {
    /// The condition, or its negation unless `positive`. After an error it is a stand-in.
    pub fn condition(&mut self, expr: Expr<'_, 's>, positive: bool) -> Condition {
        let depth = self.scope.len();
        let result = self.try_condition(expr, positive);
        self.scope.truncate(depth);
        self.report.keep(result).unwrap_or_else(Condition::always)
    }

    fn try_condition(&mut self, expr: Expr<'_, 's>, positive: bool) -> Result<Condition, Finding> {
        let (all, any) =
            if positive { (Junction::All, Junction::Any) } else { (Junction::Any, Junction::All) };
        if expr.is_empty_list() || self.report.is_flooded() {
            return Ok(Condition::list(all, []));
        }
        let (head, items) = self.bracketed(expr, "a condition")?;
        Ok(match head.text {
            _ if self.is_declared_atom(head, &items) => {
                Condition::Literal(self.atom(head, items)?, positive, expr.span())
            }
            "and" | "or" => {
                let junction = if head.text == "and" { all } else { any };
                Condition::list(junction, items.map(|part| self.condition(part, positive)))
            }
            "not" => {
                let [inner] = items.exactly("`(not CONDITION)`")?;
                self.condition(inner, !positive)
            }
            "imply" => {
                let [premise, conclusion] = items.exactly("`(imply CONDITION CONDITION)`")?;
                let premise = self.condition(premise, !positive);
                Condition::list(any, [premise, self.condition(conclusion, positive)])
            }
            "forall" | "exists" => {
                let junction = if head.text == "forall" { all } else { any };
                let quantified =
                    self.quantified(items, |this, body| this.condition(body, positive))?;
                if quantified.sorts.is_empty() {
                    quantified.body
                } else {
                    Condition::Quantified(junction, quantified)
                }
            }
            _ => Condition::Literal(self.other_condition(head, items)?, positive, expr.span()),
        })
    }

    /// Kept out of [`Self::try_condition`], whose stack frame is paid for at every level.
    #[inline(never)]
    fn other_condition(&mut self, head: Name<'s>, items: Items<'_, 's>) -> Result<Atom, Finding> {
        let has_formulas = self.has_formulas(head, &items);
        let features = match head.text {
            "=" if !items.clone().any(|item| self.is_numeric(item)) => {
                let [left, right] = items.exactly("`(= TERM TERM)`")?;
                let terms = [self.term(left)?, self.term(right)?].into();
                return Ok(Atom { predicate: EQUALS, terms });
            }
            "=" | "<" | ">" | "<=" | ">=" => "numeric conditions",
            "preference" if has_formulas => "preferences",
            "at" | "over" if has_formulas && !self.predicate_ids.contains_key(&head.symbol) => {
                "temporal conditions"
            }
            _ if self.temporal_operator(head, &items).is_some() => {
                "temporal operators outside `:goal` and `:constraints`"
            }
            "oneof" | "labeled-oneof" | "when" | "probabilistic" => {
                let message = format!("{} belongs in an effect, not a condition", quote(head.text));
                let meant = if head.text == "when" { "imply" } else { "or" };
                return Err(Finding::error(head.span, message).suggest(Some(meant)));
            }
            _ => return self.atom(head, items),
        };
        Err(Finding::unsupported(items.span(), features))
    }

    fn is_numeric(&self, expr: Expr) -> bool {
        expr.name().is_none_or(|name| {
            let is_number = name.text.parse::<f64>().is_ok_and(f64::is_finite);
            self.universe.object(name).is_none()
                && (is_number || self.functions.contains(&name.symbol))
        })
    }

    /// The head and the rest of a list. As in PPDDL, a declared predicate with no arguments
    /// needs no brackets. Any other predicate is offered them.
    #[inline(never)]
    pub fn bracketed<'t>(
        &self,
        expr: Expr<'t, 's>,
        expected: &str,
    ) -> Result<(Name<'s>, Items<'t, 's>), Finding> {
        if let Some(form) = expr.as_form().filter(|_| self.is_bare_atom(expr)) {
            return Ok(form);
        }
        expr.expect_form(expected).map_err(|error| {
            let bare = expr.name().filter(|name| self.predicate_ids.contains_key(&name.symbol));
            error.suggest(bare.map(|name| format!("({})", name.text)).as_deref())
        })
    }

    /// The rest of `(forall (VARIABLES) BODY)`. The caller takes the variables out of scope.
    pub fn quantified<'t, Body>(
        &mut self,
        items: Items<'t, 's>,
        body: impl FnOnce(&mut Self, Expr<'t, 's>) -> Body,
    ) -> Result<Box<Quantified<Body>>, Finding> {
        let [variables, inner] = items.exactly("a quantifier's `(VARIABLES) BODY`")?;
        let (id, first) = (self.quantifier_count, self.scope.len());
        self.quantifier_count += 1;
        let sorts = self.bind(variables.expect_items("a list of variables")?)?;
        Ok(Box::new(Quantified {
            id,
            first,
            sorts,
            names: self.names_from(first),
            body: body(self, inner),
        }))
    }
}
