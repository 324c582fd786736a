//! Numbers. No condition may read one, so they matter only as what is added to `total-cost`.

use super::checker::{Cause, Checker};
use crate::input::pddl::lifted::{Amount, Argument, Effect, Operation, Slot};
use crate::input::pddl::syntax::{Expr, Items, Name};
use crate::input::report::{Finding, Span};

impl<'s> Checker<'_, 's> {
    fn note_unused(&mut self, span: Span) {
        let message = "rewards, other numbers and other metrics are ignored: a step costs what it \
                       adds to `total-cost`, or 1 in a task without that";
        self.once(Cause::UnusedNumber, |_| Finding::note(span, message));
    }

    /// The rest of `(:metric ...)`.
    pub fn metric(&mut self, head: Name, items: Items<'_, 's>) {
        let is_least_cost = items.exactly("").is_ok_and(|[direction, function]| {
            direction.name().is_some_and(|it| it.text == "minimize")
                && function_name(function) == "total-cost"
        });
        if !is_least_cost {
            self.note_unused(head.span);
        }
    }

    /// The rest of `(= (FUNCTION OBJECTS) NUMBER)` in `:init`.
    pub fn initial_value(&mut self, items: Items<'_, 's>) {
        let Ok([function, value]) = items.exactly("") else { return };
        let Some((head, arguments)) = function.form().or(function.as_form()) else { return };
        let arguments = arguments.map(|it| it.name().map_or("", |name| name.text));
        let key = arguments.fold(head.text.to_owned(), |key, word| key + " " + word);
        let value = value.name().and_then(number).unwrap_or(f64::NAN);
        let known = self.numbers.values.entry(key.into()).or_insert(value);
        if *known != value {
            *known = f64::NAN;
        }
    }

    /// The rest of `(increase FUNCTION AMOUNT)`, or of another change to a number.
    pub fn numeric_effect(&mut self, head: Name, items: Items<'_, 's>) -> Result<Effect, Finding> {
        let [function, amount] = items.exactly(&format!("`({} FUNCTION AMOUNT)`", head.text))?;
        let changed = function_name(function);
        self.numbers.changing.insert(changed);
        if changed != "total-cost" {
            self.note_unused(head.span);
            return Ok(Effect::nothing());
        }
        self.numbers.has_costs = true;
        let added = if head.text == "increase" { self.amount(amount) } else { None };
        Ok(Effect::Cost(Box::new((added.unwrap_or(Amount::Number(f64::NAN)), amount.span()))))
    }

    fn amount(&self, expr: Expr<'_, 's>) -> Option<Amount> {
        if let Some(number) = expr.name().and_then(number) {
            return Some(Amount::Number(number));
        }
        let (head, items) = expr.form().or(expr.as_form())?;
        let operation = match head.text {
            "+" => Operation::Add,
            "-" => Operation::Subtract,
            "*" => Operation::Multiply,
            "/" => Operation::Divide,
            _ => {
                let arguments = items.map(|item| self.argument(item.name()?));
                return Some(Amount::Function(head.text.into(), arguments.collect::<Option<_>>()?));
            }
        };
        Some(Amount::Of(operation, items.map(|item| self.amount(item)).collect::<Option<_>>()?))
    }

    fn argument(&self, name: Name) -> Option<Argument> {
        if !name.text.starts_with('?') {
            return Some(Argument::Object(name.text.into()));
        }
        let slot = self.scope.iter().rposition(|bound| bound.symbol == name.symbol);
        slot.map(|slot| Argument::Variable(slot as Slot))
    }
}

fn function_name<'s>(function: Expr<'_, 's>) -> &'s str {
    function.form().or(function.as_form()).map_or("", |(name, _)| name.text)
}

/// Reads `2`, `0.5`, `5e-1` or `1/2`.
fn number(name: Name) -> Option<f64> {
    let (above, below) = name.text.split_once('/').unwrap_or((name.text, "1"));
    Some(above.parse::<f64>().ok()? / below.parse::<f64>().ok()?).filter(|it| it.is_finite())
}
