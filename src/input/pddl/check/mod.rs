//! The tree to a lifted task. Each item is checked by itself, so several errors are found at once.
//! Text that is sloppy but has one clear meaning gets one warning for each cause.

mod atoms;
mod conditions;
mod declarations;
mod effects;
mod probability;
mod problem;
mod schemas;
mod sections;
mod spelling;
mod typed_list;
mod undeclared;
mod universe;

use rustc_hash::{FxHashMap, FxHashSet};

use super::lifted::{Condition, Definition, Lifted, Predicate, PredicateId, Schema, SortId};
use super::syntax::{Items, Name, Symbol, Symbols, Tree};
use crate::input::Severity;
use crate::input::report::{Finding, Report, Span};
use sections::Sections;
pub use typed_list::typed_list;
use universe::Universe;

/// Nothing if there is an error, here or in the syntax.
pub fn check<'s>(tree: &Tree, symbols: &'s Symbols, report: &mut Report) -> Option<Lifted<'s>> {
    if report.failure().is_some() {
        return None;
    }
    let sections = Sections::new(tree.roots(symbols), report);
    sections.domain?;
    let mut checker = Checker::new(sections.problem.is_some(), report);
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
    checker.each(&sections, ":goal", Checker::goal);
    sections.all(":metric").for_each(|(head, _)| checker.note_costs(head.span));
    checker.report_undeclared_objects();
    checker.report_undeclared_predicates();
    checker.check_stratification();
    checker.finish(&sections)
}

/// The kinds of sloppiness, each of which is reported once, or once for each name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Cause {
    UndeclaredType(Symbol),
    ObjectOfProblem,
    RepeatedObject,
    RepeatedPredicate,
    RepeatedAction,
    RepeatedFact,
    TypeAndPredicate,
    WrongType(PredicateId),
    Costs,
    Probabilities,
}

/// What the checker knows of a predicate, besides what the lifted task keeps.
struct Usage<'s> {
    /// `None` if it is not declared.
    sorts: Option<Vec<SortId>>,
    /// Its declaration, or else its first use.
    name: Name<'s>,
    can_hold: bool,
}

struct Checker<'r, 's> {
    report: &'r mut Report,
    reported: FxHashSet<Cause>,
    /// Without a problem, names that it might have supplied are not errors.
    has_problem: bool,
    in_domain: bool,
    universe: Universe<'s>,
    /// The objects are the domain's constants, then the problem's, then the strays.
    constant_count: usize,
    declared_object_count: usize,
    strays: Vec<undeclared::Stray<'s>>,
    predicates: Vec<Predicate<'s>>,
    usages: Vec<Usage<'s>>,
    predicate_ids: FxHashMap<Symbol, PredicateId>,
    functions: FxHashSet<Symbol>,
    /// The variables in scope, by slot.
    scope: Vec<Name<'s>>,
    labels: Vec<&'s str>,
    quantifier_count: usize,
    schemas: Vec<Schema<'s>>,
    schema_names: FxHashSet<Symbol>,
    definitions: Vec<Definition>,
    goal: Option<(Condition, Span)>,
}

impl<'r, 's> Checker<'r, 's> {
    fn new(has_problem: bool, report: &'r mut Report) -> Self {
        let mut checker = Self {
            report,
            reported: FxHashSet::default(),
            has_problem,
            in_domain: false,
            universe: Universe::new(),
            constant_count: 0,
            declared_object_count: 0,
            strays: Vec::new(),
            predicates: Vec::new(),
            usages: Vec::new(),
            predicate_ids: FxHashMap::default(),
            functions: FxHashSet::default(),
            scope: Vec::new(),
            labels: Vec::new(),
            quantifier_count: 0,
            schemas: Vec::new(),
            schema_names: FxHashSet::default(),
            definitions: Vec::new(),
            goal: None,
        };
        checker.declare_equality();
        checker
    }

    fn each<'t>(
        &mut self,
        sections: &Sections<'t, 's>,
        keyword: &str,
        check: fn(&mut Self, Items<'t, 's>) -> Result<(), Finding>,
    ) {
        for (_, items) in sections.all(keyword) {
            self.scope.clear();
            let result = check(self, items);
            self.report.keep(result);
        }
    }

    fn once(&mut self, cause: Cause, finding: impl FnOnce(&Self) -> Finding) {
        if self.reported.insert(cause) {
            self.report.add(finding(self));
        }
    }

    /// The likely meaning of a misspelt name, unless the report is too full to show it.
    fn nearest<'a>(&self, name: Name, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
        let has_room = [Severity::Error, Severity::Warning].map(|s| self.report.has_room(s));
        has_room.iter().all(|&room| room).then(|| spelling::nearest(name.text, known))?
    }

    fn note_costs(&mut self, span: Span) {
        let message = "costs, rewards and metrics are ignored: they play no part in the verdict";
        self.once(Cause::Costs, |_| Finding::note(span, message));
    }

    fn finish(self, sections: &Sections) -> Option<Lifted<'s>> {
        let problem = sections.problem?;
        if sections.all(":goal").next().is_none() {
            self.report.add(Finding::error(problem.span, "this problem has no `(:goal ...)`"));
        }
        let (goal, goal_span) = self.goal.filter(|_| self.report.failure().is_none())?;
        Some(Lifted {
            objects: self.universe.objects,
            sorts: self.universe.sorts,
            predicates: self.predicates,
            schemas: self.schemas,
            definitions: self.definitions,
            labels: self.labels,
            quantifier_count: self.quantifier_count,
            goal,
            goal_span,
            init_span: sections.all(":init").next().map_or(problem.span, |(head, _)| head.span),
        })
    }
}
