//! Faulty and sloppy PDDL: the place, the cause and the fix. `«` and `»` enclose the expected place.

use fondant::input::{self, Diagnostic, ErrorKind, Severity, Source};

use crate::support::{messages, pddl, read, refusal, sources};

const DECLARED: &str = "(:types room) (:predicates (ready) (done) (in ?r - room))\n";
const PROBLEM: &str = "(:objects hall - room) (:init (ready)) (:goal (done))";

fn in_domain(text: &str) -> String {
    pddl(&format!("{DECLARED}{text} (:action end :effect (done))"), PROBLEM)
}

fn in_action(text: &str) -> String {
    in_domain(&format!("(:action go {text})\n"))
}

fn in_problem(text: &str) -> String {
    pddl(&format!("{DECLARED}(:action go :effect (done))"), text)
}

pub fn unmarked(text: &str) -> String {
    text.replace(['«', '»'], "")
}

/// There is one diagnostic, at the marks, with this in its message and with this fix.
pub fn assert_only(diagnostics: &[Diagnostic], text: &str, cause: &str, fix: &str) {
    let [found] = diagnostics else { panic!("{:?} for\n{text}", messages(diagnostics)) };
    assert!(found.message.contains(cause), "{} for\n{text}", found.message);
    let offset = |mark| unmarked(&text[..text.find(mark).unwrap()]).encode_utf16().count() as u32;
    let range = (found.range.start.offset, found.range.end.offset);
    assert_eq!(range, (offset('«'), offset('»')), "{} for\n{text}", found.message);
    assert_eq!(found.fix.as_ref().map_or("", |fix| &fix.replacement), fix, "{text}");
}

fn assert_refused(kind: ErrorKind, text: &str, cause: &str, fix: &str) {
    let mut error = refusal(&unmarked(text));
    assert_eq!(error.kind, kind, "{text}");
    assert_eq!(input::diagnose(&sources(&unmarked(text))), error.diagnostics, "{text}");
    error.diagnostics.retain(|found| found.severity == Severity::Error);
    assert_only(&error.diagnostics, text, cause, fix);
}

pub fn assert_errors(cases: &[(String, &str, &str)]) {
    for (text, cause, fix) in cases {
        assert_refused(ErrorKind::Invalid, text, cause, fix);
    }
}

#[test]
fn a_bracket_is_blamed_where_it_was_opened_or_closed_early() {
    let whole = in_problem(PROBLEM);
    assert_errors(&[
        (
            in_domain("«(»:action go :effect (done)\n"),
            "the `(` of this `:action` is never closed",
            "",
        ),
        (
            in_action(":precondition «(»and (ready) :effect (done)"),
            "this `and` is never closed",
            "",
        ),
        (in_problem("«(»:init (ready) (:goal (done))"), "this `:init` is never closed", ""),
        (
            format!("«(»{}", whole[1..].replacen("))\n(define", ")\n(define", 1)),
            "this `define`",
            "",
        ),
        (
            whole.replace("(done)))", "«(»done").replacen("«(»done", "(done)))", 1),
            "this `done`",
            "",
        ),
        (
            in_action(":precondition (ready)«)» :effect (done)"),
            "closes `:action`, but `:effect`",
            "",
        ),
        (in_domain("(:action go :effect (done))«)»"), "closes `define`, but `:action` follows", ""),
        (whole + " «)»", "closes nothing", ""),
    ]);
}

#[test]
fn an_unknown_name_comes_with_the_nearest_known_one() {
    assert_errors(&[
        (in_action(":precondition («reddy»)"), "unknown predicate `reddy`", "ready"),
        (in_action(":precondition (not («dnoe»))"), "unknown predicate `dnoe`", "done"),
        (in_action(":effect (not («redy»))"), "unknown predicate", "ready"),
        (in_action(":parameters (?r - «rom»)"), "unknown type `rom`", "room"),
        (in_action(":parameters (?room) :effect (in «?rom»)"), "is not a parameter", "?room"),
        (in_action(":parameters (?r) :effect (in «r»)"), "unknown object `r`", "?r"),
        (in_action(":precondition (in «hal»)"), "unknown object `hal`", "hall"),
        (in_action(":effect («onof» (done) (ready))"), "unknown keyword `onof`", "oneof"),
        (in_action("«:efect» (done)"), "expected `:parameters`", ":effect"),
        (in_domain("(«:acton» go)"), "unknown section `:acton`", ":action"),
        (in_problem("(:goal (in «attic»))"), "unknown object `attic`", ""),
    ]);
}

#[test]
fn no_far_fetched_name_is_offered() {
    assert_errors(&[
        (in_action(":precondition («sunny»)"), "unknown predicate `sunny`", ""),
        (in_action(":parameters (?a ?b) :precondition («equal» ?a ?b)"), "unknown predicate", "="),
        (in_action(":parameters (?a) :precondition («equal» ?a)"), "unknown predicate", ""),
        (in_action(":parameters (?a) :precondition («room» ?a)"), "a type, not a predicate", ""),
        (in_action(":parameters (?a) :precondition («object» ?a)"), "a type, not a predicate", ""),
    ]);
}

#[test]
fn a_form_of_the_wrong_shape_says_what_was_expected() {
    assert_errors(&[
        (in_action(":effect («in»)"), "`in` takes 1 argument, but 0 are given", ""),
        (in_problem("(:init («ready» x)) (:goal ())"), "takes 0 arguments, but 1 is given", ""),
        (in_action(":effect «(oneof)»"), "`oneof` needs an outcome", ""),
        (in_action(":effect «(when (ready))»"), "expected `(when CONDITION EFFECT)`", ""),
        (in_action(":precondition (not (ready) «(done)»)"), "the end of `(not CONDITION)`", ""),
        (in_action(":precondition (ready) «(done)»"), "several parts need an `and`", ""),
        (in_action(":precondition «in»"), "expected a condition, found `in`", "(in)"),
        (in_action(":effect (and «raedy»)"), "expected an effect, found `raedy`", ""),
        (in_action(":effect (probabilistic «(ready)» (done))"), "expected a probability", ""),
        (in_action(":effect (probabilistic 0.502 (done) «0.500» ())"), "add up to over 1", ""),
        (in_action(":effect (probabilistic 1/2 (done) «501/1000» ())"), "add up to over 1", ""),
        (in_action(":precondition («oneof» (ready) (done))"), "belongs in an effect", "or"),
        (in_action(":effect («or» (ready) (done))"), "belongs in a condition", "oneof"),
        (in_action(":effect (not («and» (ready)))"), "`and` cannot be used here", ""),
        (in_action(":effect (in «(done)»)"), "expected an object or a variable", ""),
        (in_action(":effect (done) «:effect» (ready)"), "already has `:effect`", ""),
        (in_action(":parameters («r»)"), "expected a variable, found `r`", "?r"),
        (in_action(":parameters (?r «?r»)"), "in this list twice", ""),
        (in_action(":parameters (?r -«)»"), "expected a type after `-`, found `)`", ""),
        (in_action(":effect (probabilistic 0.7 (done) «0.4» ())"), "add up to over 1", ""),
        (in_action(":effect (probabilistic «1/0» (done))"), "expected a probability", ""),
        (in_domain("(:predicates («in»))"), "already declared with 1 argument", ""),
        (in_problem("(:init (in «?r»)) (:goal ())"), "expected an object", ""),
        (in_problem("(:init (ready) «(not (ready))») (:goal ())"), "also says", ""),
        (in_problem("(:goal (done) «(ready)»)"), "with an `and` around several", ""),
        (in_problem("(:goal (done)) «(:goal ())»"), "a second `:goal`", ""),
        (in_problem("").replace("problem p", "problem «p»"), "has no `(:goal ...)`", ""),
    ]);
}

#[test]
fn only_axioms_decide_a_derived_predicate() {
    assert_errors(&[
        (in_domain("(:derived (in ?r) ()) (:action go :effect («in» hall))"), "is derived", ""),
        (in_domain("(:derived («in» ?r) (imply (in ?r) (done)))"), "its own negation", ""),
    ]);
}

#[test]
fn one_domain_and_one_problem_are_needed() {
    assert_errors(&[
        ("(define (domain «d») (:action a :effect (p k)))".into(), "needs a problem", ""),
        ("(define (problem «p») (:goal (g)))".into(), "needs its domain", ""),
        (in_problem(PROBLEM) + "(define «(problem q)»)", "a second problem", ""),
        ("«»; only a comment".into(), "found neither", ""),
    ]);
}

#[test]
fn what_is_not_supported_is_named() {
    for (text, feature) in [
        (in_action(":precondition «(> (fuel) 0)»"), "numeric conditions"),
        (in_action(":effect (when «(= (fuel) 2)» (done))"), "numeric conditions"),
        (
            in_domain("(:functions (risk)) (:action go :effect (probabilistic «(risk)» (done)))"),
            "a function or a formula",
        ),
        (
            in_domain(
                "(:functions (risk)) (:action go :effect (probabilistic «(/ risk 2)» (done)))",
            ),
            "a function or a formula",
        ),
        (in_action(":effect (probabilistic «(- 1 0.3)» (done))"), "a function or a formula"),
        (in_problem("(:init («oneof» ready done)) (:goal ())"), "uncertain initial states"),
        (in_action("«:observe» (done)"), "sensing actions"),
        (in_domain("(«:durative-action» go :duration (= ?duration 1))"), "durative actions"),
        (in_domain("(«:process» leak)"), "processes and events"),
        (in_domain("(:functions (where) - «room»)"), "object fluents"),
        (in_problem("(:init («oneof» (ready) (done))) (:goal ())"), "uncertain initial states"),
        (in_problem("(:init («at» 10 (ready))) (:goal ())"), "timed initial literals"),
        (in_problem("(:goal «(preference p (done))»)"), "preferences"),
        (in_problem("(:goal («once» (eventually (done))))"), "past operators, such as `once`,"),
        (
            in_problem("(:goal ()) (:constraints («within» 2 (ready)))"),
            "timed constraints, such as `within`,",
        ),
    ] {
        let cause = format!("{feature} are not supported");
        assert_refused(ErrorKind::Unsupported, &text, &cause, "");
    }
}

#[test]
fn sloppy_but_clear_text_gets_one_warning_for_each_cause() {
    for (text, cause, fix) in [
        (in_action(":precondition («re-ady») :effect (re-ady)"), "used but not declared", "ready"),
        (in_problem("(:init (in «x») (in y)) (:goal (in y))"), "`x` is not declared", ""),
        (in_action(":effect (and (in «yard») (in shed))"), "`yard` is not declared", ""),
        (in_action(":precondition (in «yard»)"), "no fact in `:init`", ""),
        (in_problem("(:init (done) «(done)» (done)) (:goal ())"), "repeats this fact", ""),
        (in_action(":effect (and (in «hall») (not (in hall)))"), "an object of the problem", ""),
        (in_domain("(:predicates («room» ?r))"), "both a type and a predicate", ""),
        (in_domain("(:predicates («done») (done))"), "declared twice", ""),
        (in_problem("(:objects a «a» a) (:goal ())"), "declared twice", ""),
        (in_problem("(:objects a - «rooms» b - rooms) (:goal ())"), "is not declared", "room"),
        (in_problem("(:objects a b) (:init (in «a») (in b)) (:goal ())"), "not of the type", ""),
        (in_domain("(:action go) (:action «go»)"), "two actions are called `go`", ""),
        (in_problem("(:objects a) (:init («room» a)) (:goal ())"), "a type, not a predicate", ""),
        (in_action(":effect (probabilistic 0.13 (done) «0.88» ())"), "just over 1", ""),
        (in_action(":effect («probabilistic» 0.3333 (done) 0.6666 ())"), "leave 0.0001 over", ""),
        (in_domain("(:requirements «:typng»)"), "unknown requirement", ":typing"),
        (in_problem(PROBLEM).replace(":domain d", ":domain «e»"), "is for the domain `e`", "d"),
    ] {
        let mut diagnostics = read(&unmarked(&text)).diagnostics;
        diagnostics.retain(|found| found.severity != Severity::Note);
        assert_only(&diagnostics, &text, cause, fix);
        assert_eq!(diagnostics[0].severity, Severity::Warning);
    }
}

#[test]
fn several_errors_are_reported_at_once_but_not_without_end() {
    let text = in_action(":precondition (and (redy) (in)) :effect (and (oneof) (in ?x))");
    assert_eq!(refusal(&text).diagnostics.len(), 4);
    let flood = refusal(&in_action(&format!(":effect (and {})", "(in)".repeat(500)))).diagnostics;
    assert_eq!((flood.len(), &*flood[50].message), (51, "not shown: 450 further messages"));
    let flood = refusal(&in_action(&format!(":effect (and {})", "(in)".repeat(50_000))));
    assert!(flood.diagnostics.last().unwrap().message.starts_with("not shown: at least 9"));
}

#[test]
fn a_diagnostic_is_rendered_with_its_file_line_and_column() {
    let domain = "(define (domain d) (:predicates (ready)))";
    let problem = "(define (problem p)\r\n; \u{1f600}\r\n\t(:goal (and (r\u{e9}ady)))) ;\u{1b}";
    let sources = [Source::new("d.pddl", domain), Source::new("p.pddl", problem)];
    let found = input::diagnose(&sources);
    let expected = "p.pddl:3:15: error: unknown predicate `r\u{e9}ady`; did you mean `ready`?\n     \
                    (:goal (and (r\u{e9}ady)))) ;\u{fffd}\n                  ^^^^^";
    assert_eq!(input::render(&found[0], &sources), expected);
    assert_eq!((found[0].source, found[0].range.start.offset), (1, 41));
}

#[test]
fn a_long_line_is_shown_around_the_place() {
    let text = in_action(&format!(":precondition (and {0} (redy) {0})", "(done)".repeat(900)));
    let shown = input::render(&refusal(&text).diagnostics[0], &sources(&text));
    let [_, line, marks] = shown.lines().collect::<Vec<_>>()[..] else { panic!("{shown}") };
    assert_eq!((line.find("redy"), line.len() < 160), (marks.find("^^^^"), true));
}
