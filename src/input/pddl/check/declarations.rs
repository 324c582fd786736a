//! `:types`, `:constants`, `:objects`, `:predicates`, `:functions`, and lists of variables.

use super::checker::{Cause, Checker, Usage};
use super::typed_list::typed_list;
use super::universe::{ANYTHING, TypeId};
use crate::input::limits;
use crate::input::pddl::lifted::{Predicate, PredicateId, Role, SortId};
use crate::input::pddl::syntax::{Expr, Items, Name, Symbol};
use crate::input::report::{Finding, Span, count_of, quote};

impl<'s> Checker<'_, 's> {
    pub fn types(&mut self, items: Items<'_, 's>) -> Result<(), Finding> {
        let span = items.span();
        for group in typed_list(items) {
            let group = group?;
            self.check_dashes(&group.names)?;
            let universe = &mut self.universe;
            universe.charge_links(group.names.len(), group.types.len()).map_err(|p| p.at(span))?;
            let [children, parents] = [group.names, group.types].map(|names| {
                names.into_iter().map(|name| universe.type_id(name)).collect::<Vec<_>>()
            });
            children.iter().chain(&parents).for_each(|&id| universe.types[id].declared = true);
            parents.iter().for_each(|&parent| universe.types[parent].children.extend(&children));
        }
        Ok(())
    }

    pub fn objects(&mut self, items: Items<'_, 's>) -> Result<(), Finding> {
        let span = items.span();
        for group in typed_list(items) {
            let group = group?;
            self.check_dashes(&group.names)?;
            let types: Vec<TypeId> = group.types.iter().map(|&name| self.used_type(name)).collect();
            self.universe.charge_links(group.names.len(), types.len()).map_err(|p| p.at(span))?;
            for name in group.names {
                if name.text.starts_with('?') {
                    return Err(Finding::expected(name.span, "an object", &quote(name.text)));
                }
                if self.universe.object(name).is_some() {
                    self.once(Cause::RepeatedObject, |_| {
                        let message = "is declared twice; such an object has all its types";
                        Finding::warning(name.span, format!("{} {message}", quote(name.text)))
                    });
                }
                self.universe.add_object(name, &types);
            }
        }
        Ok(())
    }

    /// In `a b- room` the dash belongs between the two, if `room` is a type.
    fn check_dashes(&self, names: &[Name]) -> Result<(), Finding> {
        for pair in names.windows(2) {
            if let Some(stem) = pair[0].text.strip_suffix('-')
                && (self.universe.is_type(pair[1]) || pair[1].text == "object")
            {
                let error =
                    Finding::error(pair[0].span, "the `-` before a type needs a blank before it");
                return Err(error.suggest(Some(&format!("{stem} -"))));
            }
        }
        Ok(())
    }

    fn used_type(&mut self, name: Name<'s>) -> TypeId {
        let id = self.universe.type_id(name);
        if !self.universe.types[id].declared {
            self.once(Cause::UndeclaredType(name.symbol), |checker| {
                let meant = checker.nearest(name, checker.universe.declared_types());
                let name_text = quote(name.text);
                // Objects come first, so a type that an action brings up has none.
                if meant.is_some() && checker.in_domain && checker.has_problem {
                    return Finding::error(name.span, format!("unknown type {name_text}"))
                        .suggest(meant);
                }
                let message =
                    format!("the type {name_text} is not declared; it is read as a new one");
                Finding::warning(name.span, message).suggest(meant)
            });
        }
        id
    }

    /// Brings a list of variables into scope, and returns their sorts.
    pub fn bind(&mut self, items: Items<'_, 's>) -> Result<Vec<SortId>, Finding> {
        let first = self.scope.len();
        let sorts = self.variables(items)?;
        for (index, name) in self.scope.iter().enumerate().skip(first) {
            if self.scope[first..index].iter().any(|earlier| earlier.symbol == name.symbol) {
                let message = format!("{} is in this list twice", quote(name.text));
                return Err(Finding::error(name.span, message));
            }
        }
        Ok(sorts)
    }

    fn variables(&mut self, items: Items<'_, 's>) -> Result<Vec<SortId>, Finding> {
        let (span, mut sorts) = (items.span(), Vec::new());
        for group in typed_list(items) {
            let group = group?;
            let types = group.types.iter().map(|&name| self.used_type(name)).collect();
            let sort = self.universe.sort(types).map_err(|past| past.at(span))?;
            for name in group.names {
                if !name.text.starts_with('?') {
                    let error = Finding::expected(name.span, "a variable", &quote(name.text));
                    return Err(error.suggest(Some(&format!("?{}", name.text))));
                }
                self.scope.push(name);
                sorts.push(sort);
                limits::VARIABLES.check(self.scope.len()).map_err(|past| past.at(name.span))?;
            }
        }
        Ok(sorts)
    }

    pub fn predicates(&mut self, items: Items<'_, 's>) -> Result<(), Finding> {
        for item in items {
            self.scope.clear();
            let result = self.predicate_declaration(item);
            self.report.keep(result);
        }
        Ok(())
    }

    fn predicate_declaration(&mut self, item: Expr<'_, 's>) -> Result<(), Finding> {
        let (name, parameters) = item.expect_form("a predicate, such as `(at ?x)`")?;
        let sorts = self.variables(parameters)?;
        let name_text = quote(name.text);
        if let Some(&known) = self.predicate_ids.get(&name.symbol) {
            let arity = self.predicates[known].arity;
            if arity != sorts.len() {
                let arguments = count_of(arity, "argument");
                let message = format!("{name_text} is already declared with {arguments}");
                return Err(Finding::error(name.span, message));
            }
            self.usages[known].sorts = Some(vec![ANYTHING; arity]);
            let message = format!("the predicate {name_text} is declared twice");
            self.once(Cause::RepeatedPredicate, |_| Finding::warning(name.span, message));
            return Ok(());
        }
        if self.universe.is_type(name) {
            let message =
                format!("{name_text} is both a type and a predicate; they are kept apart");
            self.once(Cause::TypeAndPredicate, |_| Finding::warning(name.span, message));
        }
        self.add_predicate(name, sorts.len(), Some(sorts));
        Ok(())
    }

    pub fn declare_equality(&mut self) {
        let name = Name { symbol: Symbol(u32::MAX), text: "=", span: Span::new(0, 0..0) };
        self.add_predicate(name, 2, Some(vec![ANYTHING; 2]));
    }

    pub fn add_predicate(
        &mut self,
        name: Name<'s>,
        arity: usize,
        sorts: Option<Vec<SortId>>,
    ) -> PredicateId {
        let (id, role) = (self.predicates.len(), Role::Static);
        let (initial, initial_count) = (Vec::new(), 0);
        self.predicates.push(Predicate { name: name.text, arity, role, initial, initial_count });
        self.usages.push(Usage { sorts, name, can_hold: false });
        self.predicate_ids.insert(name.symbol, id);
        id
    }

    /// Numeric functions are harmless until a condition reads one.
    pub fn functions(&mut self, mut items: Items<'_, 's>) -> Result<(), Finding> {
        while let Some(item) = items.next() {
            if item.name().is_some_and(|name| name.text == "-") {
                let kind = items.expect("a type after `-`")?;
                if !kind.name().is_some_and(|kind| matches!(kind.text, "number" | "int" | "float"))
                {
                    return Err(Finding::unsupported(kind.span(), "object fluents"));
                }
            } else {
                let (name, _) = item.expect_form("a function, such as `(total-cost)`")?;
                self.functions.insert(name.symbol);
            }
        }
        Ok(())
    }
}
