//! FOND-ASP's `(:fairness :a ACTIONS :b ACTIONS)`. Actions that no such section lists are unfair.

use rustc_hash::{FxHashMap, FxHashSet};

use super::atoms::wrong_arity;
use super::checker::Checker;
use super::sections::Sections;
use crate::input::pddl::syntax::{Expr, Items};
use crate::input::report::{Finding, quote};

/// For each action's name its numbers of parameters, since two actions may share a name.
type Arities<'s> = FxHashMap<&'s str, Vec<usize>>;

impl<'s> Checker<'_, 's> {
    pub fn fairness(&mut self, sections: &Sections<'_, 's>) {
        let mut arities = Arities::default();
        for schema in &self.schemas {
            arities.entry(schema.name).or_default().push(schema.parameters.len());
        }
        for (_, items) in sections.all(":fairness") {
            let mut fair = self.fair_actions.take().unwrap_or_default();
            let result = self.fairness_section(items, &arities, &mut fair);
            self.report.keep(result);
            self.fair_actions = Some(fair);
        }
    }

    fn fairness_section(
        &mut self,
        items: Items<'_, 's>,
        arities: &Arities,
        fair: &mut FxHashSet<Box<str>>,
    ) -> Result<(), Finding> {
        let mut part = None;
        for item in items.filter(|item| !item.is_empty_list()) {
            if let Some(key) = item.name().filter(|key| matches!(key.text, ":a" | ":b")) {
                part = Some(key);
                continue;
            }
            let key = part.ok_or_else(|| item.unexpected("`:a`"))?;
            if key.text == ":b" {
                let features = "assumptions of fairness that depend on other actions (`:b`)";
                return Err(Finding::unsupported(key.span, features));
            }
            let action = self.ground_action(item, arities);
            fair.extend(self.report.keep(action).flatten());
        }
        Ok(())
    }

    /// The name of a ground action. Nothing if its `:action` has an error of its own.
    fn ground_action(
        &self,
        item: Expr<'_, 's>,
        arities: &Arities,
    ) -> Result<Option<Box<str>>, Finding> {
        let (head, arguments) =
            item.expect_form("an action with its objects, such as `(go a b)`")?;
        let Some(arities) = arities.get(head.text) else {
            if self.schema_names.contains(&head.symbol) {
                return Ok(None);
            }
            let meant = self.nearest(head, self.schemas.iter().map(|schema| schema.name));
            let message = format!("unknown action {}", quote(head.text));
            return Err(Finding::error(head.span, message).suggest(meant));
        };
        let given = arguments.clone().count();
        if !arities.contains(&given) {
            return Err(wrong_arity(head, arities[0], given));
        }
        let mut words = vec![head.text];
        for argument in arguments {
            let name = argument.expect_name("an object")?;
            if self.universe.object(name).is_none() {
                let meant = self.nearest(name, self.universe.objects.iter().copied());
                let message = format!("unknown object {}", quote(name.text));
                return Err(Finding::error(name.span, message).suggest(meant));
            }
            words.push(name.text);
        }
        Ok(Some(format!("({})", words.join(" ")).into()))
    }
}
