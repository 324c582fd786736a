//! Fast Downward's SAS+ format, with outcomes numbered from 0, numbered from 1, or nested.

mod actions;
mod exclusive;
mod file;
mod guards;
mod lift;
mod lines;
mod names;
mod numbering;
mod syntax;
mod temporal;
mod vocabulary;
mod write;

use super::options::ReadOptions;
use super::pddl::Lifted;
use super::report::{Finding, Report, Span, quote};
use super::temporal::Written;
use crate::task::{AtomId, State, Task};
use file::{Fact, File};
use vocabulary::Vocabulary;
pub use write::write_sas;

pub(super) fn read(
    source: usize,
    text: &str,
    goal: Option<Written>,
    options: &ReadOptions,
    report: &mut Report,
) -> Option<Task> {
    let task = syntax::parse(source, text).and_then(|file| build(&file, options, report));
    let task = report.keep(task)?;
    match goal {
        Some(goal) => temporal::with_goal(task, goal, report),
        None => Some(task),
    }
}

/// Calls `then` with the text of `task` as a lifted task.
pub(super) fn lifted<T>(
    source: usize,
    text: &str,
    goal: Option<Written>,
    task: &Task,
    then: impl FnOnce(&Lifted) -> T,
) -> Option<T> {
    let formula = goal.map(|goal| Span::new(goal.source, 0..goal.text.len()));
    Some(lift::with_lifted(&syntax::parse(source, text).ok()?, task, formula, then))
}

fn build(file: &File, options: &ReadOptions, report: &mut Report) -> Result<Task, Finding> {
    let vocabulary = Vocabulary::new(file);
    let initial = (0..).zip(&file.initial).map(|(variable, &value)| Fact { variable, value });
    let initial = initial.filter_map(|fact| vocabulary.atom(fact));
    let initial = State::from_atoms(vocabulary.variables.atom_count(), initial);
    note_dummy(file, report);
    let labels = numbering::labels(file, report);
    Ok(Task {
        axioms: vocabulary.axioms(file)?,
        actions: actions::actions(file, &labels, &vocabulary, options.drop_noop_outcomes, report)?,
        goal: vocabulary.condition(&file.goal),
        mutex_groups: mutex_groups(file, &vocabulary, &initial, report),
        initial,
        variables: vocabulary.variables,
        ungrounded: 0,
        declares_fairness: false,
        may_lack_outcomes: labels.iter().any(|label| label.number.is_some()),
        triggers: Default::default(),
        automaton: None,
    })
}

/// The file's claims, less those that the initial state refutes.
fn mutex_groups(
    file: &File,
    vocabulary: &Vocabulary,
    initial: &State,
    report: &mut Report,
) -> Vec<Vec<AtomId>> {
    let mut groups = Vec::new();
    for (span, facts) in &file.mutex_groups {
        let mut atoms: Vec<AtomId> = facts.iter().filter_map(|&f| vocabulary.atom(f)).collect();
        atoms.sort_unstable();
        atoms.dedup();
        let mut holding = atoms.iter().filter(|&&atom| initial.contains(atom));
        if let (Some(&first), Some(&second)) = (holding.next(), holding.next()) {
            let [first, second] = [first, second].map(|a| quote(vocabulary.variables.name(a)));
            let message = format!(
                "this mutex group is false, and is ignored: {first} and {second} both hold initially"
            );
            report.add(Finding::warning(*span, message));
        } else if atoms.len() > 1 {
            groups.push(atoms);
        }
    }
    groups
}

/// A translator that settles a task by itself writes a stand-in with one `dummy` variable.
fn note_dummy(file: &File, report: &mut Report) {
    let [variable] = &file.variables[..] else { return };
    let is_dummy = names::atom_name(variable.name, variable.values[0]).starts_with("(dummy ");
    if is_dummy && file.operators.is_empty() {
        let is_solved = file.goal.iter().all(|fact| fact.value == file.initial[0]);
        let finding = if is_solved { "holds from the start" } else { "cannot be reached" };
        let message = format!(
            "the translator found that the goal {finding}, and wrote this dummy task in place of \
             the real one"
        );
        report.add(Finding::note(variable.span, message));
    }
}
