//! What is known while a task is checked. The files beside this one each check a part of the text.

use rustc_hash::{FxHashMap, FxHashSet};

use super::sections::Sections;
use super::universe::Universe;
use crate::input::diagnostic::Severity;
use crate::input::pddl::lifted::{
    Condition, Definition, Lifted, Numbers, Predicate, PredicateId, Schema, SortId, Temporal,
    VariableNames,
};
use crate::input::pddl::syntax::{Items, Name, Symbol};
use crate::input::report::{Finding, Report, Span};
use crate::input::spelling;

/// The kinds of sloppiness, each of which is reported once, or once for each name.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Cause {
    UndeclaredType(Symbol),
    ObjectOfProblem,
    RepeatedObject,
    RepeatedPredicate,
    RepeatedAction,
    RepeatedFact,
    TypeAndPredicate,
    WrongType(PredicateId),
    UnusedNumber,
    SumOverOne,
    SmallLeftover,
    Untimed,
}

/// What the checker knows of a predicate, besides what the lifted task keeps.
pub struct Usage<'s> {
    /// `None` if it is not declared.
    pub sorts: Option<Vec<SortId>>,
    /// Its declaration, or else its first use.
    pub name: Name<'s>,
    pub can_hold: bool,
}

/// An object that is not declared.
pub struct Stray<'s> {
    /// Its first use.
    pub name: Name<'s>,
    /// A variable in scope there that has this name after its `?`.
    pub variable: Option<&'s str>,
    pub in_domain: bool,
    pub is_in_a_fact: bool,
    /// Whether the problem names it too.
    pub in_problem: bool,
}

pub struct Checker<'r, 's> {
    pub report: &'r mut Report,
    pub reported: FxHashSet<Cause>,
    /// Without a problem, names that it might have supplied are not errors.
    pub has_problem: bool,
    pub in_domain: bool,
    pub universe: Universe<'s>,
    /// The objects are the domain's constants, then the problem's, then the strays.
    pub constant_count: usize,
    pub declared_object_count: usize,
    pub strays: Vec<Stray<'s>>,
    pub predicates: Vec<Predicate<'s>>,
    pub usages: Vec<Usage<'s>>,
    pub predicate_ids: FxHashMap<Symbol, PredicateId>,
    pub functions: FxHashSet<Symbol>,
    pub numbers: Numbers<'s>,
    /// The variables in scope, by slot.
    pub scope: Vec<Name<'s>>,
    pub labels: Vec<&'s str>,
    pub quantifier_count: usize,
    pub schemas: Vec<Schema<'s>>,
    pub schema_names: FxHashSet<Symbol>,
    pub definitions: Vec<Definition>,
    pub fair_actions: Option<FxHashSet<Box<str>>>,
    pub goal: Option<(Condition, Span)>,
    pub temporal: Vec<(Temporal, Span)>,
}

impl<'r, 's> Checker<'r, 's> {
    pub fn new(has_problem: bool, report: &'r mut Report) -> Self {
        Self {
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
            numbers: Numbers::default(),
            scope: Vec::new(),
            labels: Vec::new(),
            quantifier_count: 0,
            schemas: Vec::new(),
            schema_names: FxHashSet::default(),
            definitions: Vec::new(),
            fair_actions: None,
            goal: None,
            temporal: Vec::new(),
        }
    }

    pub fn each<'t>(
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

    pub fn once(&mut self, cause: Cause, finding: impl FnOnce(&Self) -> Finding) {
        if self.reported.insert(cause) {
            self.report.add(finding(self));
        }
    }

    /// The likely meaning of a misspelt name, unless the report is too full to show it.
    pub fn nearest<'a>(
        &self,
        name: Name,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Option<&'a str> {
        let has_room = [Severity::Error, Severity::Warning].map(|s| self.report.has_room(s));
        has_room.iter().all(|&room| room).then(|| spelling::nearest(name.text, known))?
    }

    /// Of the variables in scope, from this slot on.
    pub fn names_from(&self, slot: usize) -> VariableNames {
        self.scope[slot..].iter().map(|name| name.text.into()).collect()
    }

    pub fn finish(self, sections: &Sections, has_formula: bool) -> Option<Lifted<'s>> {
        let problem = sections.problem?;
        if !has_formula && sections.all(":goal").next().is_none() {
            self.report.add(Finding::error(problem.span, "this problem has no `(:goal ...)`"));
        }
        let goal = self.goal.or(has_formula.then(|| (Condition::always(), problem.span)));
        let (goal, goal_span) = goal.filter(|_| self.report.failure().is_none())?;
        Some(Lifted {
            objects: self.universe.objects,
            sorts: self.universe.sorts,
            predicates: self.predicates,
            signatures: self.usages.into_iter().map(|it| it.sorts.unwrap_or_default()).collect(),
            schemas: self.schemas,
            definitions: self.definitions,
            labels: self.labels,
            numbers: self.numbers,
            quantifier_count: self.quantifier_count,
            fair_actions: self.fair_actions,
            goal,
            temporal: self.temporal,
            temporal_goal: None,
            watched: Vec::new(),
            goal_span,
            init_span: sections.all(":init").next().map_or(problem.span, |(head, _)| head.span),
        })
    }
}
