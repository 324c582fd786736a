//! A temporal goal over the atoms of a SAS+ task.

use rustc_hash::FxHashMap;

use crate::input::report::Report;
use crate::input::temporal::{self, Formulas, Goal, Vocabulary, Written};
use crate::task::{DerivedId, Formula, Task};

/// Puts the formula in place of the task's goal. Nothing if there is an error.
pub fn with_goal(mut task: Task, written: Written, report: &mut Report) -> Option<Task> {
    let atoms = task.variables.atoms().map(|atom| (task.atom_name(atom), Formula::Atom(atom)));
    let derived = task.axioms.facts().iter().zip(0..);
    let derived = derived.map(|(fact, id)| (&*fact.name, Formula::Derived(DerivedId(id), true)));
    let (mut predicates, mut objects) = (Vec::new(), Vec::new());
    // A value says that a fact holds, or that it does not. The first kind is preferred.
    let mut values: FxHashMap<&str, (Formula, bool)> = FxHashMap::default();
    for (name, value) in atoms.chain(derived) {
        let denied = name.strip_prefix("(not ").and_then(|rest| rest.strip_suffix(')'));
        let denied = denied.filter(|fact| fact.starts_with('(') && fact.ends_with(')'));
        let fact = denied.unwrap_or(name);
        let words: Vec<&str> = fact[1..fact.len() - 1].split(' ').collect();
        predicates.push((words[0], words.len() - 1));
        objects.extend(&words[1..]);
        if values.get(fact).is_none_or(|&(_, holds)| !holds && denied.is_none()) {
            values.insert(fact, (value, denied.is_none()));
        }
    }
    let mut actions = Vec::new();
    for action in &task.actions {
        let words: Vec<&str> = action.name.trim_matches(['(', ')']).split(' ').collect();
        actions.push((words[0], words.len() - 1));
        objects.extend(&words[1..]);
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
