//! Grounding on demand: which instances of a huge action each scope keeps.

use fondant::input::{ReadOptions, Scope};
use fondant::task::Task;

use crate::pddl_meaning::ferry;
use crate::support::{action_names, first_successors, pddl, read, read_with};

/// A piece that can jump from any square to any other, and a step that is not huge.
pub fn board(size: usize, jump: &str, goal: &str) -> String {
    let objects: String = (0..size).map(|n| format!(" n{n}")).collect();
    let domain = format!(
        "(:predicates (x ?n) (y ?n) (hurt))
         (:action step :parameters (?x ?y ?u) :precondition (and (x ?x) (y ?y))
           :effect (and (not (x ?x)) (not (y ?y)) (x ?u) (y ?u)))
         (:action jump :parameters (?x ?y ?u ?v) :precondition (and (x ?x) (y ?y))
           :effect (and (not (x ?x)) (not (y ?y)) {jump}))"
    );
    pddl(&domain, &format!("(:objects {objects}) (:init (x n0) (y n0)) (:goal {goal})"))
}

fn within(scope: Scope, text: &str) -> Task {
    read_with(text, &ReadOptions { scope, ..ReadOptions::default() }).task
}

fn jumps(task: &Task) -> Vec<&str> {
    action_names(task).into_iter().filter(|name| name.starts_with("(jump")).collect()
}

#[test]
fn each_scope_keeps_exactly_its_instances_as_they_are() {
    let text = board(13, "(x ?u) (y ?v)", "(and (x n7) (y n9))");
    let whole = within(Scope::All, &text);
    assert_eq!((jumps(&whole).len(), whole.ungrounded), (13usize.pow(4), 0));
    for (scope, needed) in [(Scope::Goal, 2), (Scope::NearGoal, 1)] {
        let part = within(scope, &text);
        let serves = |name: &str| {
            let words: Vec<&str> = name.split(' ').collect();
            words[0] == "(step"
                || usize::from(words[3] == "n7") + usize::from(words[4] == "n9)") >= needed
        };
        assert_eq!(part.variables, whole.variables);
        assert!(part.actions.iter().eq(whole.actions.iter().filter(|action| serves(&action.name))));
        assert_eq!(part.ungrounded as usize, whole.actions.len() - part.actions.len());
    }
}

#[test]
fn only_a_vast_action_is_confined_in_the_widest_narrow_scope() {
    let board = |size| board(size, "(x ?u) (y ?v)", "(and (x n7) (y n9))");
    assert_eq!(within(Scope::AllButVast, &board(13)).ungrounded, 0);
    assert_eq!(jumps(&within(Scope::AllButVast, &board(24))).len(), 24 * 24 * (2 * 24 - 1));
}

#[test]
fn one_outcome_that_serves_the_goal_is_enough_and_all_are_kept() {
    let text =
        board(13, "(oneof (and (x ?u) (y ?v)) (hurt) (and))", "(or (x n7) (forall (?n) (y ?n)))");
    let task = within(Scope::Goal, &text);
    assert_eq!(jumps(&task).len(), 13usize.pow(3));
    assert_eq!(first_successors(&task, "(jump n0 n0 n7 n2)"), ["(x n7) (y n2)", "(hurt)", ""]);
}

#[test]
fn a_task_with_no_huge_action_is_whole_in_every_scope() {
    for text in [ferry(), board(6, "(x ?u) (y ?v)", "(x n1)")] {
        assert_eq!(within(Scope::Goal, &text), read(&text).task);
        assert_eq!(within(Scope::NearGoal, &text), read(&text).task);
    }
}
