//! A temporal goal over the atoms of a SAS+ task.

use rustc_hash::FxHashMap;

use crate::input::report::Report;
use crate::input::temporal::{self, Formulas, Goal, Vocabulary, Written};
use crate::task::{Action, DerivedId, Formula, Task};

/// Puts the formula in place of the task's goal. Nothing if there is an error.
pub fn with_goal(mut task: Task, written: Written, report: &mut Report) -> Option<Task> {
    let atoms = task.variables.atoms().map(|atom| (task.variables.name(atom), Formula::Atom(atom)));
    let derived = task.axioms.facts().iter().zip(0..);
    let derived = derived.map(|(fact, id)| (&fact.name, Formula::Derived(DerivedId(id), true)));
    let (mut predicates, mut actions, mut objects) = (Vec::new(), Vec::new(), Vec::new());
    // A value says that a fact holds, or that it does not. The first kind is preferred.
    let mut values: FxHashMap<&str, (Formula, bool)> = FxHashMap::default();
    for (name, value) in atoms.chain(derived) {
        predicates.push((name.head(), name.arguments().count()));
        objects.extend(name.arguments());
        if values.get(name.fact()).is_none_or(|&(_, holds)| !holds && !name.is_negated()) {
            values.insert(name.fact(), (value, !name.is_negated()));
        }
    }
    for Action { name, .. } in &task.actions {
        actions.push((name.head(), name.arguments().count()));
        objects.extend(name.arguments());
    }
    let is_fact = |words: &[&str]| values.contains_key(&*format!("({})", words.join(" ")));
    let vocabulary = Vocabulary::new(predicates, &actions, objects, &is_fact, true);
    let mut formulas = Formulas::new();
    let (root, span) = temporal::parse(written, &vocabulary, &mut formulas, report)?;
    let goal = report.keep(Goal::new(formulas, root, span))?;
    let meaning = |fact: &str| match &values[fact] {
        (value, true) => value.clone(),
        (value, false) => task.variables.negate(value),
    };
    let meanings: Vec<Formula> = goal.facts().iter().map(|fact| meaning(fact)).collect();
    // The file's mutex groups are not proved.
    let imposed = goal.impose(&mut task, &meanings, &[], report);
    report.keep(imposed).map(|()| task)
}
