//! What public collections of tasks write, beyond the grammar of PDDL.

use fondant::ErrorKind;

use crate::support::{action_names, first_successors, messages, pddl, read, refusal, verdict};

#[test]
fn an_atom_with_no_arguments_needs_no_brackets() {
    let text = pddl(
        "(:predicates (up) (worn) (lost) (safe)) (:derived (safe) (not <lost>))
         (:action fly :precondition (and <up> (imply <worn> <safe>))
           :effect (and (not <up>) (oneof <worn> (when <worn> <lost>))))
         (:action lift :precondition <safe> :effect <up>)",
        "(:init <up> (not <worn>)) (:goal <lost>)",
    );
    let bare = read(&text.replace(['<', '>'], ""));
    assert_eq!(bare, read(&text.replace('<', "(").replace('>', ")")));
    assert_eq!((verdict(&bare.task), bare.diagnostics.len()), ("weak", 0));
}

#[test]
fn a_copy_of_the_domain_is_ignored_and_another_domain_is_not() {
    let domain = "(define (domain d) (:predicates (a) (b)) (:action go :effect (oneof (a) (b))))";
    let rest = "(define (problem p) (:domain d) (:goal (a)))";
    let copy = domain.to_uppercase().replace(' ', " ; again\n");
    let twice = read(&format!("{domain} {copy} {rest}"));
    assert_eq!(twice.task, read(&format!("{domain} {rest}")).task);
    assert_eq!(messages(&twice.diagnostics), ["the domain is given twice; this copy is ignored"]);
    for other in ["(oneof (a) (a))", "(oneof (a))", "(oneof (a) (b) (b))", "(oneof (a) b)"] {
        let error =
            refusal(&format!("{domain} {} {rest}", domain.replace("(oneof (a) (b))", other)));
        assert!(error.to_string().contains("differs from the first"), "{error}");
    }
}

#[test]
fn a_numbered_object_that_the_problem_lacks_is_absent() {
    let text = |cup: &str, goal: &str| {
        let domain = format!(
            "(:predicates (full ?c) (served))
             (:action fill :parameters (?c) :effect (full ?c))
             (:action serve :precondition (and (not (full {cup})) (not (full cup3))) :effect (served))"
        );
        pddl(&domain, &format!("(:objects cup1) (:goal (and (served) {goal}))"))
    };
    let reading = read(&text("cup2", "(forall (?c) (full ?c))"));
    assert_eq!(action_names(&reading.task), ["(fill cup1)", "(serve)"]);
    assert_eq!(verdict(&reading.task), "strong");
    let [warning] = &reading.diagnostics[..] else { panic!("{:?}", reading.diagnostics) };
    assert!(warning.message.contains("`cup2` is not declared") && warning.fix.is_none());
    let unlike_any = read(&text("saucepan", "(forall (?c) (full ?c))")).task;
    assert_eq!(action_names(&unlike_any), ["(fill cup1)", "(serve)"]);
    assert_eq!(verdict(&unlike_any), "strong");
    assert_eq!(refusal(&text("cpu1", "")).to_string(), "unknown object `cpu1`");
    assert_eq!(refusal(&text("cup2", "(full cup2)")).to_string(), "unknown object `cup2`");
}

#[test]
fn only_what_printed_doubles_lose_is_no_outcome() {
    for (first, second, outcomes, warnings) in [
        ("0.3333333333333333", "0.6666666666666666", 2, 0),
        ("0.5", "0.4999999999999981", 2, 0),
        ("0.5", "0.499999999999998", 3, 1),
        ("0.5", "0.4999999991", 3, 1),
        ("0.9999999999999999", "0", 2, 1),
        ("1/2", "4999999999999999/10000000000000000", 3, 1),
        ("0.5", "0.499999999", 3, 1),
        ("0.5", "0.4991", 3, 1),
        ("0.5", "0.499", 3, 0),
        ("0.30000000000000004", "7/10", 2, 1),
        ("0.334", "0.667", 2, 1),
        ("3.34e-1", "667e-3", 2, 1),
    ] {
        let action = format!("(:action go :effect (probabilistic {first} (a) {second} (b)))");
        let reading = read(&pddl(&format!("(:predicates (a) (b)) {action}"), "(:goal (a))"));
        let found = (first_successors(&reading.task, "(go)").len(), reading.diagnostics.len());
        assert_eq!(found, (outcomes, warnings), "{first} and {second}");
    }
}

#[test]
fn another_kind_of_task_is_refused_by_name() {
    let domain = "(define (domain d) (:predicates (a)) (:action go :effect (a)))";
    for (text, name) in [
        (format!("{domain} (define (problem p) (:goal (a)) (:horizon 40))"), "`:horizon`"),
        (format!("{domain} (define (planprog p) (:transitions (s t (:goal (a)))))"), "`planprog`"),
        ("// A lift.\r\n\r\ndomain lift{ types { floor : object; }; }".into(), "RDDL"),
        ("instance lift_1\n{ domain = lift; }".into(), "RDDL"),
    ] {
        let error = refusal(&text);
        assert!(
            error.kind == ErrorKind::Unsupported && error.to_string().contains(name),
            "{error}"
        );
    }
}

#[test]
fn brackets_that_balance_are_not_called_unclosed() {
    let domain = "(:predicates (a)) (:action go :effect (a))";
    for (problem, message) in [
        ("(:init (a) (:goal (a)))", "this `:init` must end before `:goal`"),
        ("(:stages (one (:goal (a))) (two (:goal (a))))", "this `one` must end before `:goal`"),
    ] {
        let error = refusal(&pddl(domain, problem));
        let all = messages(&error.diagnostics).join("\n");
        assert!(!all.contains("never closed"), "{all}");
        assert!(all.contains(message), "{all}");
    }
}
