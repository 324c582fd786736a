//! What each SAS+ dialect means, on small files.

use fondant::input::Severity;
use fondant::task::Task;
use fondant::{Concept, Options, Source, Verdict};

use crate::support::{
    DROP_NOOP, action_names, assert_round_trip, atom_names, first_successors, marked, messages,
    reachable, read, read_with, sources, verdict,
};

/// A coin that starts in the hand, with the goal that it lies heads up. `|` stands for a line end.
pub fn coin(version: &str, operators: &[&str]) -> String {
    let head = "end_version|begin_metric|0|end_metric|2|\
        begin_variable|var0|-1|3|Atom lies(Coin, heads)|Atom lies(Coin, tails)|<none of those>|end_variable|\
        begin_variable|var1|-1|2|Atom calm()|NegatedAtom calm()|end_variable|\
        1|begin_mutex_group|2|0 0|0 1|end_mutex_group|\
        begin_state|2|0|end_state|begin_goal|1|0 0|end_goal";
    let body: String =
        operators.iter().map(|op| format!("begin_operator|{op}|end_operator|")).collect();
    format!("begin_version|{version}|{head}|{}|{body}0|", operators.len()).replace('|', "\n")
}

pub const HEADS: &str = "0|1|0 0 2 0|1";
pub const TAILS: &str = "0|1|0 0 2 1|1";

pub fn numbered(names: [&str; 2]) -> String {
    coin("3", &[&format!("{}|{HEADS}", names[0]), &format!("{}|{TAILS}", names[1])])
}

#[test]
fn all_dialects_give_one_task() {
    let nested = "toss coin|0|2|1|0 0 2 0|1|0 0 2 1|1";
    let expected = read(&coin("3.FOND", &[nested])).task;
    assert_eq!(action_names(&expected), ["(toss coin)"]);
    assert_eq!(verdict(&expected), "weak");
    for text in [
        coin("3", &[nested]),
        numbered(["toss_DETDUP_0 coin", "toss_DETDUP_1 coin"]),
        numbered(["toss_detdup_1 coin", "toss_detdup_2 coin"]),
        numbered(["toss_detdup_0 coin", "toss_detdup_1 coin"]),
        numbered(["toss_DETDUP_00 coin", "toss_DETDUP_01 coin"]),
        numbered(["toss_DETDUP_01 coin", "toss_DETDUP_11 coin"]),
        numbered(["(toss_DETDUP_0_v1 coin)", "(toss_DETDUP_1_v1 coin)"]),
    ] {
        let reading = read(&text);
        let expected = Task { may_lack_outcomes: !text.contains("toss coin"), ..expected.clone() };
        assert_eq!((reading.task, reading.diagnostics), (expected, Vec::new()), "{text}");
    }
}

#[test]
fn a_verdict_that_a_dropped_outcome_would_spoil_says_so() {
    let sure = |name| [0, 1].map(|number| format!("{name}_DETDUP_{number}|{HEADS}"));
    let retried = format!("toss_DETDUP_0|{HEADS}");
    let [first, second] = sure("toss");
    let [unfair, other] = sure("toss_unfair");
    for (text, solution, verdict, has_caveat) in [
        (coin("3", &[&first, &second]), Concept::Best, Verdict::Strong, true),
        (coin("3", &[&unfair, &other]), Concept::Cyclic, Verdict::Cyclic, true),
        (coin("3", &[&retried]), Concept::Best, Verdict::Cyclic, false),
        (coin("3", &[&retried]), Concept::Strong, Verdict::Weak, false),
        (numbered(["place", "place"]), Concept::Best, Verdict::Strong, false),
        (coin("3.FOND", &["toss|0|1|1|0 0 2 0|1"]), Concept::Best, Verdict::Strong, false),
    ] {
        let (sources, mut options) = (sources(&text), Options::default());
        options.solution = Some(solution);
        let run = fondant::solve(&sources, &options).unwrap();
        let report = run.report();
        let says_so = report.caveat.is_some_and(|it| it.contains("the outcomes in this file"));
        assert_eq!((report.verdict, says_so), (verdict, has_caveat), "{text}");
        let file = Source::new("policy", run.policy(Default::default()));
        assert_eq!(fondant::check(&sources, &options, &file).unwrap().caveat, report.caveat);
    }
}

#[test]
fn a_classical_file_keeps_operators_of_one_name_apart() {
    let task = read(&numbered(["place", "place"])).task;
    assert_eq!((action_names(&task), verdict(&task)), (vec!["(place)", "(place)"], "strong"));
}

#[test]
fn atoms_are_in_pddl_spelling_and_unique() {
    let names =
        ["(lies coin heads)", "(lies coin tails)", "(= var0 none)", "(calm)", "(not (calm))"];
    assert_eq!(atom_names(&read(&coin("3", &[])).task), names);
    let text = coin("3", &[]).replace("tails", "heads").replace("NegatedAtom calm()", "Windy");
    let task = read(&text).task;
    assert_eq!(atom_names(&task)[1..], ["(= var0 1)", "(= var0 none)", "(calm)", "(= var1 windy)"]);
    assert_round_trip(&task, &reachable(&task, 9));
}

#[test]
fn a_dropped_outcome_is_restored_with_a_warning() {
    for name in ["toss_DETDUP_0", "toss_DETDUP_1", "toss_detdup_1", "toss_detdup_2"] {
        let text = coin("3", &[&format!("{name} coin|{HEADS}")]);
        let reading = read(&text);
        assert_eq!(verdict(&reading.task), "weak");
        let [warning] = &reading.diagnostics[..] else { panic!("{:?}", reading.diagnostics) };
        assert_eq!(
            (warning.severity, marked(&text, warning)),
            (Severity::Warning, format!("{name} coin"))
        );
        assert!(warning.message.contains("missing from `(toss coin)`"), "{}", warning.message);
        assert_eq!(verdict(&read_with(&text, &DROP_NOOP).task), "strong");
    }
}

#[test]
fn upper_case_numbers_start_at_zero_even_if_no_zero_is_left() {
    let task = read(&numbered(["toss_DETDUP_1", "toss_DETDUP_2"])).task;
    assert_eq!(first_successors(&task, "(toss)").len(), 3);
}

#[test]
fn a_file_whose_case_was_changed_is_told_by_its_costs_or_warned_about() {
    let from_zero = numbered(["toss_DETDUP_1", "toss_DETDUP_2"]).replace("1\nend_op", "0\nend_op");
    assert_eq!(read(&from_zero.to_lowercase()).task, read(&from_zero).task);
    let from_one = numbered(["toss_detdup_1", "toss_detdup_2"]);
    let recased = read(&from_one.to_uppercase());
    assert_eq!(recased.task, read(&from_one).task);
    assert!(messages(&recased.diagnostics)[0].contains("numbered from 1"));
}

#[test]
fn the_numbers_of_disjuncts_are_not_outcomes() {
    let (calm, windy) = ("1|1 0|1|0 0 2 0|0", "1|1 1|1|0 0 2 0|0");
    let operators = [("01", calm), ("02", windy), ("11", calm), ("12", windy)];
    let operators = operators.map(|(digits, body)| format!("toss_DETDUP_{digits}|{body}"));
    let reading = read(&coin("3", &operators.each_ref().map(String::as_str)));
    assert_eq!((verdict(&reading.task), reading.diagnostics.len()), ("strong", 0));
    let reading = read(&coin("3", &[&operators[0], &operators[1]]));
    assert_eq!((verdict(&reading.task), reading.diagnostics.len()), ("weak", 1));
}

#[test]
fn only_outcomes_written_empty_are_dropped_from_a_nested_operator() {
    let outcomes =
        |operator| read_with(&coin("3", &[operator]), &DROP_NOOP).task.actions[0].outcomes.len();
    assert_eq!(outcomes("toss|0|2|0|1|0 0 2 0|1"), 1);
    assert_eq!(outcomes("toss|0|2|1|0 0 2 2|1|0 0 2 0|1"), 2);
    assert_eq!(outcomes("wait|0|1|0|1"), 1);
}

#[test]
fn an_old_value_is_a_precondition_of_the_whole_operator() {
    let task = read(&coin("3.FOND", &["toss|0|2|1|0 0 -1 0|1|1 0 1 1 1 0|1"])).task;
    assert!(first_successors(&task, "(toss)").is_empty());
}

#[test]
fn axioms_are_evaluated_and_rules_for_the_default_add_nothing() {
    let with_rules = |rules: &str| {
        let text = coin("3", &["toss|1|1 1|1|0 0 2 0|1"]).replace("var1\n-1", "var1\n0");
        read(&format!("{}{}", &text[..text.len() - 2], rules.replace('|', "\n"))).task
    };
    let task = with_rules("2|begin_rule|1|0 2|1 0 1|end_rule|begin_rule|0|1 1 0|end_rule");
    assert_eq!((verdict(&task), task.variables.count()), ("strong", 1));
    assert_eq!(verdict(&with_rules("1|begin_rule|1|0 1|1 0 1|end_rule")), "losing");
}

#[test]
fn a_mutex_group_that_is_false_at_the_start_is_ignored() {
    assert_eq!(read(&coin("3", &[])).task.mutex_groups.len(), 1);
    let reading = read(&coin("3", &[]).replace("0 0\n0 1\nend_mutex", "0 2\n1 0\nend_mutex"));
    assert!(reading.task.mutex_groups.is_empty());
    assert!(messages(&reading.diagnostics)[0].contains("`(= var0 none)` and `(calm)` both hold"));
}

#[test]
fn a_dummy_task_gets_a_note_on_why() {
    for (goal, expected, why) in
        [(1, "losing", "cannot be reached"), (0, "strong", "from the start")]
    {
        let text = format!(
            "begin_version|3|end_version|begin_metric|1|end_metric|1|begin_variable|var0|-1|2|\
             Atom dummy(val1)|Atom dummy(val2)|end_variable|0|begin_state|0|end_state|\
             begin_goal|1|0 {goal}|end_goal|0|0"
        );
        let reading = read(&text.replace('|', "\n"));
        assert_eq!(
            (verdict(&reading.task), reading.diagnostics[0].severity),
            (expected, Severity::Note)
        );
        assert!(reading.diagnostics[0].message.contains(why));
    }
}
