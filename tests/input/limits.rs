//! Input past a limit is refused by the limit's name, and input at one fits a small stack.

use fondant::input::limits::{self, Limit};
use fondant::input::{ErrorKind, ReadOptions, Scope, Source, write_sas};

use crate::sas_meaning::coin;
use crate::scopes::board;
use crate::support::{pddl, read, read_with, refusal, verdict};

fn assert_past(limit: Limit, text: &str) {
    let error = refusal(text);
    assert_eq!(error.kind, ErrorKind::Invalid);
    let message = error.to_string().replace(',', "");
    assert_eq!(
        message.split(':').next().unwrap(),
        format!("past the limit of {} {}", limit.most, limit.name)
    );
}

fn repeat(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(|n| item(n) + " ").collect()
}

fn with_objects(count: usize, action: &str) -> String {
    let domain = format!("(:predicates (g) (p ?x) (r ?x ?y ?z)) (:action go {action})");
    let objects = repeat(count, |n| format!("o{n}"));
    pddl(&domain, &format!("(:objects {objects}) (:goal (g))"))
}

#[test]
fn file_size() {
    let bytes = vec![b' '; limits::FILE_SIZE.most as usize + 1];
    assert!(Source::decode("big", &bytes).unwrap_err().message.contains(limits::FILE_SIZE.name));
    assert_past(limits::FILE_SIZE, &String::from_utf8(bytes).unwrap());
}

#[test]
fn nesting() {
    assert_past(limits::NESTING, &"(".repeat(1_000_000));
    let deep = format!(":effect {}(g){}", "(and ".repeat(5000), ")".repeat(5000));
    assert_past(limits::NESTING, &with_objects(1, &deep));
}

#[test]
fn the_deepest_nesting_fits_half_of_the_stack_of_webassembly() {
    let pairs = limits::NESTING.most as usize / 2 - 2;
    let nest =
        |open: &str, core: &str| format!("{}{core}{}", open.repeat(pairs), "))".repeat(pairs));
    let (condition, effect) =
        (nest("(or (g) (and (p o0) ", "(g)"), nest("(oneof (g) (when (p o0) ", "(p o0)"));
    let quantified = (0..60)
        .fold("(g)".to_owned(), |body, n| format!("(exists (?v{n}) (or (p ?v{n}) (not {body})))"));
    let action = format!(
        ":precondition (and) :effect {effect}) (:action a :precondition {condition}) \
        (:action b :precondition {quantified} :effect (and (not (g)) (p o0))"
    );
    let run = move || read(&write_sas(&read(&with_objects(1, &action)).task)).task.actions.len();
    let thread = std::thread::Builder::new().stack_size(512 << 10).spawn(run).unwrap();
    assert_eq!(thread.join().unwrap(), 3);
}

#[test]
fn variables() {
    let parameters =
        |count| format!(":parameters ({}) :effect (g)", repeat(count, |n| format!("?v{n}")));
    assert_eq!(verdict(&read(&with_objects(1, &parameters(128))).task), "strong");
    assert_past(limits::VARIABLES, &with_objects(1, &parameters(129)));
    assert_past(
        limits::VARIABLES,
        &with_objects(1, &format!(":effect (wide {})", "o0 ".repeat(129))),
    );
}

#[test]
fn the_widest_action_and_predicate_are_joined_in_every_column() {
    let count = limits::VARIABLES.most as usize;
    let [variables, objects] = ["?v", "o"].map(|stem| repeat(count, |n| format!("{stem}{n}")));
    let chain = repeat(count - 1, |n| format!("(next ?v{n} ?v{})", n + 1));
    let domain = format!(
        "(:predicates (next ?x ?y) (row {variables}) (g))
         (:action lay :parameters ({variables}) :precondition (and {chain}) :effect (row {variables}))
         (:action end :parameters ({variables}) :precondition (row {variables}) :effect (g))"
    );
    let links = repeat(count - 1, |n| format!("(next o{n} o{})", n + 1));
    let task =
        read(&pddl(&domain, &format!("(:objects {objects}) (:init {links}) (:goal (g))"))).task;
    assert_eq!((task.actions.len(), verdict(&task)), (2, "strong"));
    assert_eq!(*task.actions[1].name, format!("(end {})", objects.trim_end()));
}

#[test]
fn outcomes() {
    let forty = format!(":effect (and {})", repeat(40, |n| format!("(oneof (p o{n}) (g))")));
    assert_past(limits::OUTCOMES, &with_objects(40, &forty));
    assert_past(limits::OUTCOMES, &with_objects(40, ":effect (forall (?x) (oneof (p ?x) ()))"));
    let message = refusal(&with_objects(40, &forty)).to_string();
    assert!(message.contains("independent choices multiply"), "{message}");
    let idle = ":effect (forall (?x) (when (not (= ?x ?x)) (oneof (p ?x) (g))))";
    assert_eq!(read(&with_objects(40, idle)).task.actions[0].outcomes.len(), 1);
}

#[test]
fn atoms() {
    assert_past(limits::ATOMS, &with_objects(500, ":effect (forall (?x ?y ?z) (r ?x ?y ?z))"));
}

#[test]
fn ground_actions_unless_the_scope_leaves_them_out() {
    let text = board(1000, "(x ?u) (y ?v)", "(and (x n7) (y n9))")
        .replace("(?x ?y ?u)", "(?x ?y ?u - none)");
    assert_past(limits::GROUND_ACTIONS, &text);
    let task = read_with(&text, &ReadOptions { scope: Scope::Goal, ..Default::default() }).task;
    assert_eq!(task.actions.len(), 4);
}

#[test]
fn the_size_of_expanded_quantifiers() {
    let action =
        ":precondition (forall (?a ?b ?c ?d ?e) (or (p ?a) (p ?e))) :effect (forall (?x) (p ?x))";
    assert_past(limits::GROUND_SIZE, &with_objects(100, action));
}

#[test]
fn the_work_of_a_join_that_finds_nothing() {
    let action = ":parameters (?a ?b ?c ?d ?e ?f) :precondition (not (= ?f ?f))";
    assert_past(limits::GROUNDING_WORK, &with_objects(100, action));
}

#[test]
fn chains_of_derived_facts() {
    let chain = |length: usize| {
        let domain = "(:predicates (on ?x) (lit ?x) (next ?x ?y))
            (:derived (lit ?x) (or (on ?x) (exists (?y) (and (next ?x ?y) (lit ?y)))))
            (:action switch :parameters (?x) :effect (on ?x))";
        let objects = repeat(length + 1, |n| format!("o{n}"));
        let links = repeat(length, |n| format!("(next o{n} o{})", n + 1));
        pddl(domain, &format!("(:objects {objects}) (:init {links}) (:goal (lit o0))"))
    };
    assert_eq!(read(&chain(900)).task.axioms.facts().len(), 901);
    assert_past(limits::DERIVED_DEPTH, &chain(20_000));
}

#[test]
fn digits_of_probabilities() {
    let tiny = format!(":effect (probabilistic 0.{}1 (g))", "0".repeat(50));
    assert_past(limits::PROBABILITY_DIGITS, &with_objects(1, &tiny));
}

#[test]
fn a_declared_count_is_never_trusted() {
    let with = |right: &str, wrong: &str| coin("3.FOND", &["toss|0|1|0|1"]).replace(right, wrong);
    assert_past(limits::ATOMS, &with("metric\n2", "metric\n4000000000"));
    assert_past(limits::ATOMS, &with("-1\n3", "-1\n4000000000"));
    assert_past(limits::GROUND_ACTIONS, &with("end_goal\n1", "end_goal\n4000000000"));
    assert_past(limits::OUTCOMES, &with("toss\n0\n1", "toss\n0\n4000000000"));
    for (right, wrong) in
        [("toss\n0", "toss\n4000000000"), ("group\n2", "group\n99999999999999999999")]
    {
        assert!(refusal(&with(right, wrong)).to_string().starts_with("expected "));
    }
    let far = read(&coin("3", &["toss_DETDUP_4000000000|0|1|0 0 2 0|1"])).task;
    assert_eq!(far.actions[0].outcomes.len(), 2);
}

#[test]
fn combinations_of_numbered_operators() {
    let variables = repeat(20, |n| format!("begin_variable|v{n}|-1|2|on|off|end_variable|"));
    let operators =
        repeat(20, |n| format!("begin_operator|go_DETDUP_{n}|0|1|0 {n} 0 1|1|end_operator|"));
    let text = format!(
        "begin_version|3|end_version|begin_metric|0|end_metric|20|{variables}0|\
         begin_state|{}end_state|begin_goal|0|end_goal|20|{operators}0",
        "0|".repeat(20)
    );
    assert_past(limits::OPERATOR_CASES, &text.replace('|', "\n"));
}

#[test]
fn the_manual_states_each_limit_and_its_example_is_a_task() {
    use limits::*;
    let manual = include_str!("../../docs/inputs.md");
    let plain = manual.replace(',', "");
    let of_text =
        [FILE_SIZE, TOKENS, NAMES, NESTING, VARIABLES, PROBABILITY_DIGITS, OPERATOR_CASES];
    let of_task = [ATOMS, GROUND_ACTIONS, OUTCOMES, GROUND_SIZE, GROUNDING_WORK, DERIVED_DEPTH];
    for Limit { name, most } in of_text.into_iter().chain(of_task) {
        assert!(plain.contains(&format!("| {most} | {}", name.replace(',', ""))), "{name}");
    }
    let example = manual.split("```").nth(1).unwrap().strip_prefix("pddl").unwrap();
    assert_eq!(verdict(&read(example).task), "weak");
}
