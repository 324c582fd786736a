//! Reading texts, and brute force over a task's states.

use std::collections::{BTreeSet, HashMap};

use fondant::input::{self, Diagnostic, InputError, ReadOptions, Reading, Scope, Source};
use fondant::task::{State, Task};

pub const DROP_NOOP: ReadOptions = ReadOptions { drop_noop_outcomes: true, scope: Scope::All };

pub fn sources(text: &str) -> [Source; 1] {
    [Source::new("task", text)]
}

pub fn read_with(text: &str, options: &ReadOptions) -> Reading {
    input::read(&sources(text), options).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

pub fn read(text: &str) -> Reading {
    read_with(text, &ReadOptions::default())
}

pub fn refusal(text: &str) -> InputError {
    match input::read(&sources(text), &ReadOptions::default()) {
        Ok(_) => panic!("this was read: {text:.2000}"),
        Err(error) => error,
    }
}

/// A domain and a problem in one text, from what stands in their `define`s.
pub fn pddl(domain: &str, problem: &str) -> String {
    format!("(define (domain d)\n{domain})\n(define (problem p) (:domain d)\n{problem})")
}

/// The text that a diagnostic marks.
pub fn marked(text: &str, diagnostic: &Diagnostic) -> String {
    let units: Vec<u16> = text.encode_utf16().collect();
    let range = diagnostic.range.start.offset as usize..diagnostic.range.end.offset as usize;
    String::from_utf16(&units[range]).unwrap()
}

pub fn messages(diagnostics: &[Diagnostic]) -> Vec<&str> {
    diagnostics.iter().map(|diagnostic| &*diagnostic.message).collect()
}

pub fn action_names(task: &Task) -> Vec<&str> {
    task.actions.iter().map(|action| &*action.name).collect()
}

pub fn atom_names(task: &Task) -> Vec<&str> {
    task.variables.atoms().map(|atom| task.atom_name(atom)).collect()
}

/// The name and the successors of each applicable action.
pub fn moves<'t>(task: &'t Task, state: &State) -> Vec<(&'t str, Vec<State>)> {
    let situation = task.at(state);
    let actions = situation.applicable().map(|action| task.action(action));
    actions
        .map(|action| {
            (&*action.name, action.outcomes.iter().map(|o| situation.successor(o)).collect())
        })
        .collect()
}

/// The first `most` reachable states, breadth first.
pub fn reachable(task: &Task, most: usize) -> Vec<State> {
    let mut states = vec![task.initial.clone()];
    let mut seen: std::collections::HashSet<State> = states.iter().cloned().collect();
    let mut next = 0;
    while next < states.len() && states.len() < most {
        let successors = moves(task, &states[next]).into_iter().flat_map(|(_, states)| states);
        states.extend(successors.filter(|state| seen.insert(state.clone())));
        next += 1;
    }
    states.truncate(most);
    states
}

/// By listing all reachable states.
pub fn verdict(task: &Task) -> &'static str {
    let states = reachable(task, usize::MAX);
    let all_moves: Vec<_> = states.iter().map(|state| moves(task, state)).collect();
    for verdict in ["strong", "weak"] {
        let mut wins: HashMap<&State, bool> =
            states.iter().map(|s| (s, task.at(s).is_goal())).collect();
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for (state, moves) in states.iter().zip(&all_moves).rev() {
                let is_good = |(_, successors): &(&str, Vec<State>)| match verdict {
                    "strong" => successors.iter().all(|next| wins[next]),
                    _ => successors.iter().any(|next| wins[next]),
                };
                if !wins[state] && moves.iter().any(is_good) {
                    wins.insert(state, true);
                    has_grown = true;
                }
            }
        }
        if wins[&task.initial] {
            return verdict;
        }
    }
    "losing"
}

/// The names of the atoms that hold, without the negated ones.
pub fn facts(task: &Task, state: &State) -> BTreeSet<String> {
    let names = state.iter().map(|atom| task.atom_name(atom));
    names.filter(|name| !name.starts_with("(not ")).map(String::from).collect()
}

/// The successors of the initial state under an action, each as its facts in one line.
pub fn first_successors(task: &Task, action: &str) -> Vec<String> {
    let moves = moves(task, &task.initial).into_iter().filter(|(name, _)| *name == action);
    let successors = moves.flat_map(|(_, successors)| successors);
    successors.map(|state| Vec::from_iter(facts(task, &state)).join(" ")).collect()
}

/// Outcomes that differ only in an effect that never wins are written alike, and then merged.
fn distinct_moves<'t>(task: &'t Task, state: &State) -> Vec<(&'t str, Vec<State>)> {
    let mut moves = moves(task, state);
    for (_, successors) in &mut moves {
        let mut seen = std::collections::HashSet::new();
        successors.retain(|next| seen.insert(next.clone()));
    }
    moves
}

/// Writes the task as SAS+, reads it back, and compares names and behaviour in `states`.
pub fn assert_round_trip(task: &Task, states: &[State]) {
    let text = input::write_sas(task);
    let back = read(&text).task;
    assert_eq!(back.variables, task.variables, "{text}");
    assert_eq!((&back.initial, &back.mutex_groups), (&task.initial, &task.mutex_groups), "{text}");
    for state in states {
        assert_eq!(back.at(state).is_goal(), task.at(state).is_goal(), "{text}");
        assert_eq!(distinct_moves(&back, state), distinct_moves(task, state), "{text}");
    }
}
