//! `:action` and `:derived`.

use super::checker::{Cause, Checker};
use crate::input::pddl::lifted::{Condition, Definition, Effect, Role, Schema};
use crate::input::pddl::syntax::{ACTION_PARTS, Expr, Items};
use crate::input::report::{Finding, quote};
use crate::task::{Axioms, DerivedFact, DerivedId, Formula, NegativeCycle};

const DERIVED_SHAPE: &str = "`(:derived (PREDICATE VARIABLES) CONDITION)`";

impl<'s> Checker<'_, 's> {
    pub fn schema(&mut self, mut items: Items<'_, 's>) -> Result<(), Finding> {
        let name = items.expect_name("the action's name")?;
        if name.text.starts_with(':') {
            return Err(Finding::expected(name.span, "the action's name", &quote(name.text)));
        }
        if !self.schema_names.insert(name.symbol) {
            self.once(Cause::RepeatedAction, |_| {
                let message = format!("two actions are called {}; both are kept", quote(name.text));
                Finding::warning(name.span, message)
            });
        }
        let [parameters, precondition, effect] = self.schema_parts(items)?;
        let parameters = match parameters {
            Some(list) => self.bind(list.expect_items("a list of parameters")?)?,
            None => Vec::new(),
        };
        let precondition = precondition.map_or_else(Condition::always, |c| self.condition(c, true));
        let effect = effect.map_or_else(Effect::nothing, |effect| self.effect(effect));
        let (span, name, names) = (name.span, name.text, self.names_from(0));
        self.schemas.push(Schema { name, span, parameters, names, precondition, effect });
        Ok(())
    }

    /// What follows each of [`ACTION_PARTS`], in whatever order they are written.
    fn schema_parts<'t>(
        &self,
        mut items: Items<'t, 's>,
    ) -> Result<[Option<Expr<'t, 's>>; 3], Finding> {
        let mut parts = [None; 3];
        while let Some(item) = items.next() {
            let expected = "`:parameters`, `:precondition` or `:effect`";
            let key = item.expect_name(&format!("{expected} (several parts need an `and`)"))?;
            let Some(part) = ACTION_PARTS.iter().position(|part| *part == key.text) else {
                return Err(match key.text {
                    ":observe" | ":observation" => {
                        Finding::unsupported(key.span, "sensing actions")
                    }
                    ":vars" | ":expansion" => {
                        Finding::unsupported(key.span, "`:vars` and `:expansion`")
                    }
                    _ => item.unexpected(expected).suggest(self.nearest(key, ACTION_PARTS)),
                });
            };
            if parts[part].replace(items.expect("a list")?).is_some() {
                let message = format!("this action already has {}", quote(key.text));
                return Err(Finding::error(key.span, message));
            }
        }
        Ok(parts)
    }

    /// Marks the predicate as derived before anything uses it. [`Self::definition`] reports errors.
    pub fn derived_head(&mut self, items: Items<'_, 's>) -> Result<(), Finding> {
        if let Some((name, variables)) = items.peek().and_then(Expr::form) {
            let is_variable = |item: &Expr| item.name().is_some_and(|n| n.text.starts_with('?'));
            if let Ok(id) = self.predicate_of_arity(name, variables.filter(is_variable).count()) {
                self.predicates[id].role = Role::Derived;
                self.usages[id].can_hold = true;
            }
        }
        Ok(())
    }

    pub fn definition(&mut self, items: Items<'_, 's>) -> Result<(), Finding> {
        let [head, body] = items.exactly(DERIVED_SHAPE)?;
        let (name, variables) = head.expect_form("a predicate with its variables")?;
        let parameters = self.bind(variables)?;
        let predicate = self.predicate_of_arity(name, parameters.len())?;
        let (names, body) = (self.names_from(0), self.condition(body, true));
        self.definitions.push(Definition { predicate, span: name.span, parameters, names, body });
        Ok(())
    }

    /// No derived predicate may depend on its own negation. The test for ground facts serves here,
    /// with one fact for each predicate.
    pub fn check_stratification(&mut self) {
        if self.definitions.is_empty() {
            return;
        }
        let mut reads = vec![Vec::new(); self.predicates.len()];
        for definition in &self.definitions {
            definition.body.for_each_literal(&mut |atom, positive| {
                let read = Formula::Derived(DerivedId::new(atom.predicate), positive);
                reads[definition.predicate].push(read);
            });
        }
        let facts = reads
            .into_iter()
            .map(|reads| DerivedFact { name: "".into(), body: Formula::or(reads) });
        if let Err(NegativeCycle(fact)) = Axioms::new(facts.collect())
            && let Some(definition) = self.definitions.iter().find(|d| d.predicate == fact.index())
        {
            let name = quote(self.predicates[fact.index()].name);
            let message = format!("{name} is derived from its own negation, so it has no meaning");
            self.report.add(Finding::error(definition.span, message));
        }
    }
}
