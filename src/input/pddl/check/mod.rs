//! The tree to a lifted task. Each item is checked by itself, so several errors are found at once.
//! Text that is sloppy but has one clear meaning gets one warning for each cause.

mod atoms;
mod checker;
mod conditions;
mod costs;
mod declarations;
mod effects;
mod fairness;
mod probability;
mod problem;
mod schemas;
mod sections;
mod temporal;
mod typed_list;
mod undeclared;
mod universe;

use super::lifted::Lifted;
use super::syntax::{Symbols, Tree};
use crate::input::report::Report;
use checker::Checker;
use sections::Sections;
pub use typed_list::typed_list;

/// Nothing if there is an error, here or in the syntax. If a formula is given, `:goal` is not read.
pub fn check<'s>(
    tree: &Tree,
    symbols: &'s Symbols,
    has_formula: bool,
    report: &mut Report,
) -> Option<Lifted<'s>> {
    if report.failure().is_some() {
        return None;
    }
    let sections = Sections::new(tree.roots(symbols), report);
    sections.domain?;
    let mut checker = Checker::new(sections.problem.is_some(), report);
    checker.declare_equality();
    checker.each(&sections, ":types", Checker::types);
    checker.each(&sections, ":constants", Checker::objects);
    checker.constant_count = checker.universe.objects.len();
    checker.each(&sections, ":objects", Checker::objects);
    checker.declared_object_count = checker.universe.objects.len();
    checker.each(&sections, ":predicates", Checker::predicates);
    checker.each(&sections, ":functions", Checker::functions);
    checker.each(&sections, ":derived", Checker::derived_head);
    checker.each(&sections, ":init", Checker::init);
    checker.in_domain = true;
    checker.each(&sections, ":derived", Checker::definition);
    checker.each(&sections, ":action", Checker::schema);
    checker.in_domain = false;
    checker.each(&sections, ":constraints", Checker::constraints);
    if !has_formula {
        checker.each(&sections, ":goal", Checker::goal);
    }
    checker.fairness(&sections);
    sections.all(":metric").for_each(|(head, items)| checker.metric(head, items));
    checker.report_undeclared_objects();
    checker.report_undeclared_predicates();
    checker.check_stratification();
    checker.finish(&sections, has_formula)
}
