//! PDDL with `oneof`, in stages:
//!
//! 1. [`syntax`] reads brackets and names into a tree.
//! 2. [`check`] resolves the names, and gives a [`lifted`] task with negation pushed to the atoms.
//! 3. [`normal`] brings its delete relaxation into the normal form of Datalog rules.
//! 4. [`datalog`] finds, by indexed joins, the facts and instances that the rules reach.
//! 5. [`mod@ground`] numbers those [`facts`], builds the instances, and folds away what cannot change.
//! 6. [`invariants`] finds mutex groups in the lifted task, and keeps those true of the ground one.
//!
//! A [`temporal`] goal is gathered after stage 2, and imposed on the ground task at the end.

mod check;
mod completion;
mod datalog;
mod facts;
mod ground;
mod invariants;
pub(crate) mod lifted;
mod normal;
pub(super) mod syntax;
mod temporal;

use std::borrow::Cow;

use super::declared::{DeclaredName, Relation, Scenery};
use super::options::ReadOptions;
use super::report::Report;
use super::temporal::Written;
use crate::task::Task;
pub(super) use lifted::Lifted;

/// Calls `then` with the lifted task, unless the text has errors, and with all that was found.
pub(super) fn parse<T>(
    texts: &[Cow<str>],
    goal: Option<Written>,
    mut report: Report,
    then: impl FnOnce(Option<&Lifted>, Report) -> T,
) -> T {
    let (symbols, tree) = syntax::parse(texts, &mut report);
    let lifted = lift(tree, &symbols, goal, &mut report);
    then(lifted.as_ref(), report)
}

/// Nothing if the text has errors.
pub(super) fn lift<'s>(
    tree: syntax::Tree,
    symbols: &'s syntax::Symbols,
    goal: Option<Written>,
    report: &mut Report,
) -> Option<Lifted<'s>> {
    let lifted = check::check(&tree, symbols, goal.is_some(), report);
    drop(tree);
    temporal::with_goal(lifted?, goal, report)
}

pub(super) async fn ground(
    lifted: &Lifted<'_>,
    options: &ReadOptions,
    report: &mut Report,
) -> Option<Task> {
    let task = ground::ground(lifted, options, report).await;
    report.keep(task)
}

pub(super) fn diagnose(texts: &[Cow<str>], goal: Option<Written>, report: &mut Report) {
    *report = parse(texts, goal, std::mem::take(report), |_, report| report);
}

pub(super) fn declared_names(texts: &[Cow<str>]) -> Vec<DeclaredName> {
    let (symbols, tree) = syntax::parse(texts, &mut Report::default());
    completion::declared_names(tree.roots(&symbols))
}

/// Empty if the text has errors.
pub(super) fn scenery(texts: &[Cow<str>], has_formula: bool) -> Scenery {
    let mut report = Report::default();
    let (symbols, tree) = syntax::parse(texts, &mut report);
    let Some(lifted) = check::check(&tree, &symbols, has_formula, &mut report) else {
        return Scenery::default();
    };
    let declared = lifted.predicates.iter().skip(lifted::EQUALS + 1);
    let relation = |predicate: &lifted::Predicate| Relation {
        name: predicate.name.into(),
        arity: predicate.arity,
        initial: predicate.initial_facts().map(<[_]>::to_vec).collect(),
    };
    Scenery {
        objects: lifted.objects.iter().map(|&name| name.into()).collect(),
        predicates: declared.filter(|it| it.role != lifted::Role::Derived).map(relation).collect(),
    }
}
