//! A task in a few lines, for the message of a failed test. Atoms are shown by number, and
//! variables with one value are left out.

use fondant::task::{AtomId, Formula, Outcome, Task};

use super::is_fixed;

pub fn describe(task: &Task) -> String {
    let variables: Vec<_> = task
        .variables
        .ids()
        .map(|id| task.variables.range(id))
        .filter(|values| values.len() > 1)
        .collect();
    let initial: Vec<_> =
        task.initial.iter().filter(|&atom| !is_fixed(&task.variables, atom)).collect();
    let groups: Vec<_> = task.mutex_groups.iter().map(|group| atoms(group)).collect();
    let mut lines = vec![
        format!("variables {variables:?}, initially {}, groups {groups:?}", atoms(&initial)),
        format!("goal {}", formula(&task.goal.to_formula())),
    ];
    for (place, fact) in task.axioms.facts().iter().enumerate() {
        lines.push(format!("d{place} := {}", formula(&fact.body)));
    }
    for action in &task.actions {
        let outcomes: Vec<_> = action.outcomes.iter().map(outcome).collect();
        let precondition = formula(&action.precondition.to_formula());
        let unfair = if action.fair { "" } else { ", unfair" };
        lines.push(format!("{}{unfair}: {precondition} => {}", action.name, outcomes.join(" or ")));
    }
    lines.join("\n")
}

fn atoms(atoms: &[AtomId]) -> String {
    format!("{:?}", atoms.iter().map(|atom| atom.0).collect::<Vec<_>>())
}

fn outcome(outcome: &Outcome) -> String {
    let effects = outcome.conditional.iter();
    let effects =
        effects.map(|e| format!(", {} if {}", e.atom.0, formula(&e.condition.to_formula())));
    atoms(&outcome.adds) + &effects.collect::<String>()
}

fn formula(whole: &Formula) -> String {
    let join = |parts: &[Formula], by| parts.iter().map(formula).collect::<Vec<_>>().join(by);
    match whole {
        Formula::Constant(value) => value.to_string(),
        Formula::Atom(atom) => atom.0.to_string(),
        Formula::Derived(fact, value) => format!("{}d{}", if *value { "" } else { "!" }, fact.0),
        Formula::And(parts) => format!("({})", join(parts, " & ")),
        Formula::Or(parts) => format!("({})", join(parts, " | ")),
    }
}
