//! What PDDL means, on small tasks: one test for each kind of trap.

use fondant::input::{self, NameKind, ReadOptions, Source};
use fondant::task::Task;

use crate::support::{
    DROP_NOOP, action_names, assert_round_trip, atom_names, first_successors, messages, pddl,
    reachable, read, read_with, sources, verdict,
};

fn one_action(effect: &str, init: &str) -> String {
    let reset = "(:action reset :effect (and (not (a)) (not (b)) (not (c))))";
    let domain = format!("(:predicates (a) (b) (c)) (:action go :effect {effect}) {reset}");
    pddl(&domain, &format!("(:init {init}) (:goal (a))"))
}

fn successors(effect: &str, init: &str) -> Vec<String> {
    first_successors(&read(&one_action(effect, init)).task, "(go)")
}

fn groups(task: &Task) -> Vec<String> {
    let names =
        |group: &Vec<_>| group.iter().map(|&a| task.atom_name(a)).collect::<Vec<_>>().join(" ");
    task.mutex_groups.iter().map(names).collect()
}

#[test]
fn oneof_can_stand_anywhere_and_outcomes_keep_their_order() {
    assert_eq!(successors("(oneof (b) (a) ())", ""), ["(b)", "(a)", ""]);
    assert_eq!(
        successors("(and (oneof (a) (b)) (oneof (and) (c)))", ""),
        ["(a)", "(a) (c)", "(b)", "(b) (c)"]
    );
    assert_eq!(
        successors("(oneof (a) (and (b) (oneof (a) (c))))", ""),
        ["(a)", "(a) (b)", "(b) (c)"]
    );
    assert_eq!(successors("(when (c) (oneof (a) (b)))", "(c)"), ["(a) (c)", "(b) (c)"]);
    assert_eq!(successors("(oneof (a) (b) (and (a) (a)))", ""), ["(a)", "(b)"]);
}

#[test]
fn an_add_wins_and_conditions_read_the_old_state() {
    assert_eq!(successors("(and (a) (not (a)))", "(a)"), ["(a)"]);
    assert_eq!(successors("(and (when (b) (a)) (not (a)))", "(a) (b)"), ["(a) (b)"]);
    assert_eq!(successors("(and (b) (when (b) (c)) (when (not (b)) (a)))", ""), ["(a) (b)"]);
}

#[test]
fn an_outcome_that_changes_nothing_that_matters_is_an_outcome() {
    for effect in ["(oneof (and) (a))", "(oneof (a) (and (a) (b)) ())", "(oneof (a) (c))"] {
        assert_eq!(verdict(&read(&one_action(effect, "")).task), "weak", "{effect}");
    }
}

#[test]
fn dropping_noop_outcomes_goes_by_what_is_written() {
    let dropped =
        |effect| first_successors(&read_with(&one_action(effect, ""), &DROP_NOOP).task, "(go)");
    assert_eq!(dropped("(oneof (and) (a) (and (and)))"), ["(a)"]);
    assert_eq!(dropped("(oneof (not (c)) (a))"), ["", "(a)"]);
    assert_eq!(dropped("(and (b) (oneof (and) (a)))"), ["(b)", "(a) (b)"]);
    assert_eq!(dropped("(and (oneof (a) ()) (oneof (b) ()))"), ["(a) (b)", "(a)", "(b)"]);
    assert_eq!(dropped("(probabilistic 0.5 (a))"), ["(a)"]);
    assert_eq!(dropped("(oneof (and) (and))"), [""]);
}

#[test]
fn probabilities_are_exact() {
    let count = |branches: &str| successors(&format!("(probabilistic {branches})"), "").len();
    assert_eq!(count("0.6 (a) 0.3 (b) 0.1 (c)"), 3);
    assert_eq!(count("1/3 (a) (/ 1 3) (b) 2/6 (c)"), 3);
    assert_eq!(count("0.333333333333333333333 (a) 2/3 (b)"), 2);
    assert_eq!(count(".5 (a) 50e-2 (b) 0 (c)"), 2);
    assert_eq!(count("1.000 (a)"), 1);
    let reading = read(&one_action("(probabilistic 1 (probabilistic 1 (a)))", ""));
    assert!(reading.diagnostics.is_empty());
}

#[test]
fn only_numbers_that_are_no_costs_get_a_note() {
    let domain = "(:predicates (a)) (:functions (total-cost) (toll ?x) - number) (:constants k)
        (:action go :effect (and (a) (increase (total-cost) (* 2 (toll k)))))";
    let problem = "(:init (= (toll k) 2)) (:goal (a)) (:metric minimize (total-cost))";
    let reading = read(&pddl(domain, problem));
    assert_eq!(verdict(&reading.task), "strong");
    assert!(reading.diagnostics.is_empty());
    let rewarded = domain.replace("(a) (increase", "(a) (increase (reward) 1) (increase");
    for text in [pddl(&rewarded, problem), pddl(domain, &problem.replace("minimize", "maximize"))] {
        let notes = read(&text).diagnostics;
        assert!(matches!(messages(&notes)[..], [note] if note.starts_with("rewards")));
    }
}

const FERRY: &str = "(:types car bus - vehicle vehicle dock)
    (:predicates (at ?v - vehicle ?d - dock) (aboard ?v - vehicle) (empty) (ramp ?d - dock))
    (:action board :parameters (?v - vehicle ?d - dock)
      :precondition (and (at ?v ?d) (empty) (ramp ?d))
      :effect (and (not (at ?v ?d)) (not (empty)) (aboard ?v)))
    (:action land :parameters (?v - (either car bus) ?d - dock)
      :precondition (and (aboard ?v) (ramp ?d))
      :effect (oneof (and (not (aboard ?v)) (empty) (at ?v ?d)) (and)))";
const CROSSING: &str = "(:objects mini - car coach wreck - bus west east cliff - dock)
    (:init (at mini west) (at coach west) (at wreck cliff) (empty) (ramp west) (ramp east))
    (:goal (at mini east))";

pub fn ferry() -> String {
    pddl(FERRY, CROSSING)
}

#[test]
fn what_cannot_change_is_folded_and_the_rest_is_in_declared_order() {
    let task = read(&ferry()).task;
    let facts: Vec<&str> = atom_names(&task).into_iter().step_by(2).collect();
    let places = ["(at mini west)", "(at mini east)", "(at coach west)", "(at coach east)"];
    assert_eq!(facts, [&places[..], &["(aboard mini)", "(aboard coach)", "(empty)"]].concat());
    assert_eq!(atom_names(&task)[1], "(not (at mini west))");
    assert_eq!(
        action_names(&task)[..3],
        ["(board mini west)", "(board mini east)", "(board coach west)"]
    );
    assert_eq!(task.actions.len(), 8);
}

#[test]
fn invariants_span_several_predicates() {
    let expected = [
        "(at mini west) (at mini east) (aboard mini)",
        "(at coach west) (at coach east) (aboard coach)",
        "(aboard mini) (aboard coach) (empty)",
    ];
    assert_eq!(groups(&read(&ferry()).task), expected);
    let cloning = FERRY.replace("(and (not (aboard ?v)) (empty)", "(and (empty)");
    assert!(groups(&read(&pddl(&cloning, CROSSING)).task).is_empty());
}

#[test]
fn a_domain_and_a_problem_come_in_any_order_and_so_do_their_sections() {
    let domain = Source::new("d", format!("(define (domain d) {FERRY})"));
    let problem = Source::new("p", format!("(define (problem p) (:domain d) {CROSSING})"));
    let expected = read(&ferry());
    for sources in [[domain.clone(), problem.clone()], [problem.clone(), domain.clone()]] {
        assert_eq!(input::read(&sources, &ReadOptions::default()).unwrap(), expected);
    }
    assert_eq!(read(&(problem.text + &domain.text)), expected);
    let (declarations, actions) = FERRY.split_at(FERRY.find("(:action").unwrap());
    assert_eq!(read(&pddl(&format!("{actions} {declarations}"), CROSSING)), expected);
    assert_eq!(read(&ferry().replace(" ?", "?").replace(" - ", " -")), expected);
}

#[test]
fn what_is_optional_may_be_missing_or_empty() {
    let task =
        read(&pddl("(:action idle) (:action wait :precondition () :effect ())", "(:goal ())")).task;
    assert_eq!((verdict(&task), action_names(&task)), ("strong", vec!["(idle)", "(wait)"]));
}

#[test]
fn an_unreachable_goal_gets_a_note() {
    let reading = read(&pddl(FERRY, &CROSSING.replace("(at mini east)", "(at wreck east)")));
    assert_eq!(verdict(&reading.task), "losing");
    assert!(messages(&reading.diagnostics)[0].contains("the goal cannot hold"));
}

#[test]
fn recursive_derived_predicates_take_the_least_fixpoint() {
    let domain = "(:predicates (wire ?a ?b) (source ?a) (live ?a) (slot ?a ?b))
        (:derived (live ?a) (or (source ?a) (exists (?b) (and (wire ?b ?a) (live ?b)))))
        (:action plug :parameters (?a ?b) :precondition (slot ?a ?b) :effect (wire ?a ?b))";
    let task = |slots| {
        let problem = format!("(:objects x y z) (:init (source x) {slots}) (:goal (live z))");
        read(&pddl(domain, &problem)).task
    };
    assert_eq!(verdict(&task("(slot y z) (slot z y)")), "losing");
    assert_eq!(verdict(&task("(slot y z) (slot z y) (slot x y)")), "strong");
}

#[test]
fn conditions_and_conditional_effects_do_not_multiply_an_action() {
    let objects: String = (0..60).map(|n| format!(" o{n}")).collect();
    let domain = "(:predicates (p ?x) (q ?x))
        (:action set :parameters (?x) :effect (oneof (p ?x) (q ?x)))
        (:action swap :precondition (forall (?x) (or (p ?x) (q ?x)))
          :effect (forall (?x) (when (p ?x) (and (not (p ?x)) (q ?x)))))";
    let task = read(&pddl(domain, &format!("(:objects {objects}) (:goal (q o1))"))).task;
    assert_eq!((task.actions.len(), task.actions[60].outcomes.len()), (61, 1));
    assert_eq!(task.atom_count(), 240);
}

#[test]
fn choices_under_conditions_that_exclude_each_other_do_not_multiply() {
    let task = |count: usize, init: &str| {
        let domain = "(:predicates (at ?x) (wet ?x))
            (:action jump :parameters (?x ?y) :precondition (at ?x) :effect (and (not (at ?x)) (at ?y)))
            (:action splash :effect (forall (?x) (when (at ?x) (oneof (wet ?x) (not (at ?x)) ()))))";
        let objects: String = (0..count).map(|n| format!(" o{n}")).collect();
        read(&pddl(domain, &format!("(:objects {objects}) (:init {init}) (:goal (wet o1))"))).task
    };
    let one_place = first_successors(&task(50, "(at o7)"), "(splash)");
    assert_eq!(one_place, ["(at o7) (wet o7)", "", "(at o7)"]);
    assert_eq!(first_successors(&task(2, "(at o0) (at o1)"), "(splash)").len(), 9);
}

#[test]
fn grounding_joins_and_never_lists_all_tuples() {
    let objects: String = (0..3000).map(|n| format!(" o{n}")).collect();
    let links: String = (1..3000).map(|n| format!("(next o{} o{n})", n - 1)).collect();
    let domain = "(:predicates (at ?x) (next ?x ?y) (seen ?x))
        (:action hop :parameters (?a ?b ?c ?d ?e)
          :precondition (and (= ?d ?e) (next ?c ?d) (or (next ?b ?c) (= ?b ?c)) (next ?a ?b) (at ?a)
                             (exists (?y ?z) (and (next ?e ?y) (next ?y ?z))))
          :effect (and (not (at ?a)) (at ?e) (forall (?y ?z) (when (and (next ?y ?z) (next ?z ?a)) (seen ?y)))))";
    let problem = format!("(:objects {objects}) (:init (at o0) {links}) (:goal (at o9))");
    // From every object but o1, a hop of two and one of three, which stop two short of the end.
    assert_eq!(read(&pddl(domain, &problem)).task.actions.len(), 2995 + 2994);
}

#[test]
fn odd_names_stay_as_they_are_and_survive_translation() {
    let domain =
        "(:constants a.b <i> é) (:predicates (<b>x</b> ?x) (say\"hi\") (ready?) (increase ?x))
        (:action <img/src=x>_detdup_1 :parameters (?x)
          :effect (and (<b>x</b> ?x) (oneof (say\"hi\") (ready?) (increase É))))";
    let task = read(&pddl(domain, "(:goal (ready?))")).task;
    for name in ["(<b>x</b> a.b)", "(not (say\"hi\"))", "(ready?)", "(increase é)"] {
        assert!(atom_names(&task).contains(&name), "{name}");
    }
    assert_round_trip(&task, &reachable(&task, 20));
}

#[test]
fn declared_names_are_found_in_half_typed_text() {
    let text = ferry().replace("(aboard ?v)))", "(abo");
    let names = input::declared_names(&sources(&text));
    let find = |name: &str| names.iter().find(|n| n.name == name).map(|n| (n.kind, &*n.detail));
    assert_eq!(find("aboard"), Some((NameKind::Predicate, "?v - vehicle")));
    assert_eq!(find("land"), Some((NameKind::Action, "?v - (either car bus) ?d - dock")));
    assert_eq!(find("coach"), Some((NameKind::Object, "bus")));
    assert_eq!(find("car"), Some((NameKind::Type, "vehicle")));
    assert_eq!(names.len(), 4 + 4 + 2 + 6);
}

#[test]
fn atoms_and_actions_keep_their_words_through_translation() {
    let domain = "(:predicates (on ?a ?b) (none)) (:action not :parameters (?a) :effect (and (on ?a ?a) (none)))";
    let task = read(&pddl(domain, "(:objects none) (:init) (:goal (none))")).task;
    for task in [read(&fondant::input::write_sas(&task)).task, task] {
        let atoms = task.variables.atoms().map(|atom| task.variables.name(atom));
        let words = atoms
            .chain([&task.actions[0].name])
            .map(|name| (name.is_negative(), name.head(), Vec::from_iter(name.arguments())));
        let expected = [
            (false, "on", vec!["none", "none"]),
            (true, "on", vec!["none", "none"]),
            (false, "none", vec![]),
            (true, "none", vec![]),
            (false, "not", vec!["none"]),
        ];
        assert_eq!(Vec::from_iter(words), expected);
    }
}
