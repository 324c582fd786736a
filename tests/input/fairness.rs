//! Which actions are fair: by their names, or by the problem's `:fairness` sections.

use fondant::input::{ErrorKind, write_sas};
use fondant::task::Task;

use crate::pddl_errors::assert_errors;
use crate::sas_meaning::{coin, numbered};
use crate::support::{action_names, marked, pddl, read, refusal};

fn text(sections: &str) -> String {
    pddl(
        "(:predicates (open ?d) (door ?d) (told) (stuck))
         (:action knock :parameters (?d) :precondition (door ?d) :effect (oneof (open ?d) (and)))
         (:action beg_UNFAIR_ :effect (oneof (told) (and (stuck))))
         (:action rest :effect (told))",
        &format!(
            "(:objects a b_unfair_ wall) (:init (door a) (door b_unfair_) (stuck)) (:goal (told)) {sections}"
        ),
    )
}

fn unfair(task: &Task) -> Vec<&str> {
    task.actions.iter().filter(|action| !action.fair).map(|action| &*action.name).collect()
}

#[test]
fn without_a_section_the_name_of_the_schema_tells() {
    let task = read(&text("")).task;
    assert_eq!((unfair(&task), task.declares_fairness), (vec!["(beg_unfair_)"], false));
    for (text, expected) in [
        (
            numbered(["toss_UNFAIR__DETDUP_0 a", "toss_UNFAIR__DETDUP_1 a"]),
            &["(toss_unfair_ a)"][..],
        ),
        (numbered(["toss_unfair_DETDUP_0 a", "toss_unfair_DETDUP_1 a"]), &["(toss_unfair a)"]),
        (text("").replace("beg_UNFAIR_", "beg_Unfair"), &["(beg_unfair)"]),
        (text("").replace("beg_UNFAIR_", "beg_unfairly"), &[]),
        (coin("3.FOND", &["my_unfair_toss|0|2|1|0 0 2 0|0|1"]), &["(my_unfair_toss)"]),
        (numbered(["toss_DETDUP_0 an_unfair_coin", "toss_DETDUP_1 an_unfair_coin"]), &[]),
    ] {
        let task = read(&text).task;
        assert_eq!((&unfair(&task)[..], task.declares_fairness), (expected, false));
    }
}

#[test]
fn with_sections_just_the_listed_actions_are_fair() {
    let reading =
        read(&text("(:fairness :a (KNOCK a) (knock wall)) (:fairness :a (beg_unfair_) :b)"));
    assert_eq!(unfair(&reading.task), ["(knock b_unfair_)", "(rest)"]);
    assert!(reading.task.declares_fairness && reading.diagnostics.is_empty());
    let task = read(&text("(:fairness)")).task;
    assert_eq!((unfair(&task), task.declares_fairness), (action_names(&task), true));
}

#[test]
fn a_listed_action_is_checked() {
    assert_errors(&[
        (text("(:fairness :a («knok» a))"), "unknown action `knok`", "knock"),
        (text("(:fairness :a (knock «wal»))"), "unknown object `wal`", "wall"),
        (text("(:fairness :a («knock»))"), "takes 1 argument, but 0 are given", ""),
        (text("(:fairness :a (rest) «:c» (rest))"), "expected an action", ""),
        (text("(:fairness «(rest)»)"), "expected `:a`", ""),
    ]);
}

#[test]
fn fairness_that_depends_on_other_actions_is_refused_by_name() {
    let text = text("(:fairness :a (knock a) :b (rest))");
    let error = refusal(&text);
    assert_eq!(
        (error.kind, &*marked(&text, &error.diagnostics[0])),
        (ErrorKind::Unsupported, ":b")
    );
    assert!(error.to_string().ends_with("other actions (`:b`) are not supported"), "{error}");
}

#[test]
fn translation_keeps_fairness_in_the_names() {
    let back = |sections| read(&write_sas(&read(&text(sections)).task)).task;
    assert_eq!(unfair(&back("")), ["(beg_unfair_)"]);
    let task = back("(:fairness :a (knock a) (beg_unfair_))");
    assert_eq!(
        action_names(&task),
        ["(knock a)", "(knock_unfair_ b_unfair_)", "(beg-unfair_)", "(rest)"]
    );
    assert_eq!(unfair(&task), ["(knock_unfair_ b_unfair_)"]);
}
