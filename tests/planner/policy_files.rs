//! The policy file: its frozen sample, each way to corrupt it, and the exports.

use fondant::policy::{Policy, PolicyFile};
use fondant::task::Task;
use fondant::{Checked, Concept, Error, ErrorKind, Options, PolicyFormat, Source, Verdict};
use serde_json::{Value, json};

pub const RIVER: &str = include_str!("../../examples/river.pddl");
/// Never edit this: every release must accept it.
const SAMPLE: &str = include_str!("../samples/policy-format-1.json");

fn check(text: &str) -> Result<Checked, Error> {
    let policy = Source::new("policy.json", text);
    fondant::check(&[Source::new("river.pddl", RIVER)], &Options::default(), &policy)
}

/// The sample, with new values at some JSON pointers.
fn edited(edits: &[(&str, Value)]) -> String {
    let mut file: Value = serde_json::from_str(SAMPLE).unwrap();
    for (pointer, value) in edits {
        *file.pointer_mut(pointer).unwrap() = value.clone();
    }
    file.to_string()
}

#[track_caller]
fn assert_fails(text: &str, kind: ErrorKind, cause: &str) {
    let error = check(text).unwrap_err();
    assert!(error.kind == kind && error.message.contains(cause), "{error:?}");
}

#[track_caller]
fn assert_rejected(edits: &[(&str, Value)], cause: &str) {
    assert_fails(&edited(edits), ErrorKind::Rejected, cause);
}

fn sample() -> (Task, Policy) {
    let reading = fondant::input::read(&[Source::new("river.pddl", RIVER)], &Default::default());
    let task = reading.unwrap().task;
    let policy = PolicyFile::parse(SAMPLE).unwrap().bind(&task).unwrap();
    (task, policy)
}

#[test]
fn the_frozen_sample_opens_whole_and_is_accepted() {
    let checked = check(SAMPLE).unwrap();
    assert_eq!((checked.verdict, checked.policy_complete), (Verdict::Weak, true));
    assert_eq!(checked.solution, Concept::Strong);
    let (_, Policy { strong, weak, certificate, .. }) = sample();
    let (mutexes, not_weak) = (certificate.mutexes, certificate.not_weak);
    assert_eq!(
        [strong.len(), weak.len(), mutexes.groups[0].len(), mutexes.pairs.len()],
        [2, 2, 4, 1]
    );
    assert_eq!(
        [certificate.not_strong.closures.len(), not_weak.lacks.len(), not_weak.states.len()],
        [1; 3]
    );
}

#[test]
fn a_strong_policy_needs_no_certificate_and_may_have_fields_of_its_own() {
    let task =
        [Source::new("island.pddl", RIVER.replace("(:init (on-bank))", "(:init (on-bridge))"))];
    let file = json!({"format": 1, "verdict": "strong", "atoms": ["(on-bridge)"], "made_by": "hand",
        "strong": [{"when": [0], "action": "(walk-across)", "rank": 7}], "weak": []});
    let checked = fondant::check(&task, &Options::default(), &Source::new("p", file.to_string()));
    assert_eq!(checked.unwrap().verdict, Verdict::Strong);
}

#[test]
fn a_wrong_action_is_rejected() {
    assert_rejected(&[("/strong/1/action", json!("(wade-across)"))], "outcome 2 need not lead");
    assert_rejected(&[("/strong/0/action", json!("(climb-bridge)"))], "precondition need not hold");
    assert_rejected(&[("/weak/0/action", json!("(fly)"))], "the task has no action (fly)");
}

#[test]
fn a_rank_that_breaks_descent_is_rejected() {
    assert_rejected(&[("/strong/0/rank", json!(2))], "strong[1], (climb-bridge) at rank 2");
    assert_rejected(&[("/weak/1/rank", json!(1))], "weak[1], (wade-to-island) at rank 1");
    assert_rejected(&[("/strong/0/rank", json!(0))], "rank 0 is the goal's");
}

#[test]
fn a_wrong_condition_is_rejected() {
    assert_rejected(&[("/strong/0/when", json!([]))], "precondition need not hold");
    assert_rejected(&[("/weak/1/when", json!([0, 4]))], "no state has all of `when`");
    assert_rejected(&[("/atoms/2", json!("(on-boat)"))], "the task has no atom (on-boat)");
}

#[test]
fn a_policy_without_a_needed_instruction_is_rejected() {
    let climb = json!([{"when": [1], "action": "(climb-bridge)", "rank": 2}]);
    assert_rejected(&[("/strong", climb)], "to a strong instruction of lower rank");
    assert_rejected(&[("/weak", json!([]))], "no weak instruction holds in the initial state");
}

#[test]
fn a_false_mutex_is_rejected() {
    let (groups, never) = ("/certificate/mutexes/groups", "/certificate/mutexes/never");
    assert_rejected(&[(groups, json!([[0, 1, 2, 3], [1, 4]]))], "outcome 1 of (wade-to-island)");
    assert_rejected(&[("/certificate/mutexes/pairs", json!([[3, [4]]]))], "(across) is said never");
    assert_rejected(&[(never, json!([0]))], "it does in the initial state");
    assert_rejected(&[(never, json!([2]))], "outcome 1 of (climb-bridge)");
}

#[test]
fn a_changed_verdict_is_rejected() {
    assert_rejected(&[("/verdict", json!("strong"))], "no strong instruction holds");
    assert_rejected(&[("/verdict", json!("losing"))], "not show that the goal is out of reach");
    assert_rejected(&[("/verdict", json!("unknown"))], "proves nothing");
    assert_rejected(
        &[("/certificate", json!({}))],
        "not show that the initial state is not strong",
    );
}

#[test]
fn a_basis_that_is_not_closed_is_rejected() {
    let walk = json!([{"when": [2], "action": "(walk-across)", "rank": 1}]);
    assert_rejected(&[("/strong", walk)], "not closed: (climb-bridge) leads into it");
    assert_rejected(
        &[("/certificate/not_strong/closures/0/sets", json!([]))],
        "misses goal states",
    );
}

#[test]
fn a_trap_with_a_goal_or_a_way_out_is_rejected() {
    let (lacks, states) = ("/certificate/not_weak/lacks", "/certificate/not_weak/states");
    assert_rejected(&[(lacks, json!([[0, 1, 2]]))], "lacks[0]: the goal may hold");
    assert_rejected(&[(lacks, json!([[1, 2, 3]]))], "an outcome of (wade-to-island) may lead out");
    assert_rejected(&[(states, json!([[3, 4]]))], "states[0]: it is a goal state");
    assert_rejected(&[(states, json!([[]]))], "an outcome of (wade-to-island) may lead out");
    assert_rejected(&[(states, json!([[0, 4]]))], "both (on-bank) and a rival");
}

#[test]
fn a_false_claim_to_be_complete_is_rejected() {
    let no_dead_end = ("/certificate/not_weak", json!({}));
    assert_rejected(std::slice::from_ref(&no_dead_end), "the goal may be within reach");
    assert!(check(&edited(&[no_dead_end, ("/policy_complete", json!(false))])).is_ok());
    let wades = [("/strong", json!([])), ("/certificate/not_strong", json!({"states": [[]]}))];
    assert_rejected(&wades, "no strong instruction holds and the goal may be forced");
}

#[test]
fn a_malformed_file_gets_its_place_and_cause() {
    let assert_invalid = |text: &str, cause| assert_fails(text, ErrorKind::Invalid, cause);
    assert_invalid(&SAMPLE.replace("\"rank\": 2", "\"rank\": -2"), "policy.json:10:");
    assert_invalid(&SAMPLE.replace("\"lacks\"", "\"lack\""), "unknown field `lack`");
    assert_invalid(&SAMPLE.replace("\"weak\":", "\"week\":"), "missing field `weak`");
    assert_invalid(&edited(&[("/weak/1/when", json!([5]))]), "weak[1].when names atom 5");
    assert_invalid(
        &edited(&[("/certificate/mutexes/never", json!([9]))]),
        "certificate names atom 9",
    );
    assert_invalid(r#"{"atoms": 7, "format": 3}"#, "this file has format 3");
    for end in 1..SAMPLE.trim_end().len() {
        assert_invalid(&SAMPLE[..end], "the text ends too soon");
    }
}

#[test]
fn a_broken_file_is_explained_in_plain_words() {
    let whole = "expected a whole number from 0 to 4294967295, found";
    let (task, policy) = sample();
    let with = |old: &str, new: &str| SAMPLE.replacen(old, new, 1);
    for (text, cause) in [
        (
            format!("```json\n{SAMPLE}```\n"),
            "1:1: error: not a policy file: this line is a Markdown",
        ),
        (format!("{SAMPLE}```\n"), "Markdown fence"),
        (format!("Here it is:\n{SAMPLE}"), "it is not JSON"),
        (SAMPLE.repeat(2), "more text follows"),
        (" \n".into(), "it is empty"),
        (SAMPLE.replace('"', "'"), "straight double quotes"),
        (with("\"weak\"", "\u{201c}weak\u{201d}"), "straight double quotes"),
        (with("\"atoms\"", "// mine\n\"atoms\""), "no comments"),
        (with("\"atoms\"", "atoms"), "needs double quotes"),
        (with("true", "True"), "`true` or `false`"),
        (with("[2]", "[2,]"), "no comma before"),
        (with("\"rank\": 2", "\"rank\": -2"), &format!("{whole} `-2`")),
        (with("\"rank\": 2", "\"rank\": 2.5"), &format!("{whole} `2.5`")),
        (with("\"rank\": 2", "\"rank\": 5000000000"), &format!("{whole} `5000000000`")),
        (with("\"format\": 1", "\"format\": \"1\""), &format!("{whole} \"1\"")),
        (with("[2]", "[\"(on-bridge)\"]"), &format!("{whole} \"(on-bridge)\"")),
        (with("[2]", "2"), "expected a list, found `2`"),
        (with("\"weak\"", "\"good\""), "found `good`"),
        (edited(&[("/weak/0/action", json!(["wade"]))]), "in double quotes, found a list"),
        (edited(&[("/certificate", json!(3))]), "expected an object, found `3`"),
        (edited(&[("/certificate/mutexes/pairs", json!([[0]]))]), "of two, found a list of 1"),
        (policy.export(&task, PolicyFormat::Prp).unwrap(), "this is PRP's text"),
        (policy.export(&task, PolicyFormat::Dot).unwrap(), "this is DOT"),
    ] {
        assert_fails(&text, ErrorKind::Invalid, cause);
    }
}

#[test]
fn no_field_that_an_executor_may_read_goes_unchecked() {
    let gamble = r#""cyclic": [{"when": [], "action": "(wade-across)", "rank": 1}]"#;
    for start in [r#"{"format": 1,"#, r#"{"format": 2, "solution": "strong","#] {
        let with = |field: &str| SAMPLE.replace(r#"{"format": 1,"#, &format!("{start} {field},"));
        let checked = check(&with(r#""cyclic": [], "possible": ["weak"], "by": 7"#)).unwrap();
        assert_eq!((checked.solution, checked.verdict), (Concept::Strong, Verdict::Weak));
        for (field, kind, cause) in [
            (gamble, ErrorKind::Rejected, "the solution strong has no `cyclic`"),
            (r#""possible": ["strong"]"#, ErrorKind::Rejected, "but `possible` says strong"),
            (r#""automaton": {"stop": true}"#, ErrorKind::Rejected, "the task has none"),
            (r#""cyclic": [7]"#, ErrorKind::Invalid, "expected an instruction"),
            (r#""strong": []"#, ErrorKind::Invalid, "duplicate field `strong`"),
            (r#""automaton": {"stop": 0, "stop": 1}"#, ErrorKind::Invalid, "has a field twice"),
        ] {
            assert_fails(&with(field), kind, cause);
        }
    }
    assert_rejected(&[("/verdict", json!("cyclic"))], "the solution strong has no verdict cyclic");
}

#[test]
fn a_file_of_format_1_is_written_whole_in_format_2() {
    let (task, policy) = sample();
    let text = policy.export(&task, PolicyFormat::Json).unwrap();
    assert!(text.starts_with(r#"{"format": 2, "solution": "strong","#), "{text}");
    assert_eq!(PolicyFile::parse(&text).unwrap().bind(&task).unwrap(), policy);
}

#[test]
fn the_frozen_sample_of_a_stopped_run_is_accepted_for_what_it_proves() {
    let checked = check(include_str!("../samples/policy-format-2-strong.json")).unwrap();
    assert_eq!((checked.solution, checked.verdict), (Concept::Strong, Verdict::Unknown));
    assert!(checked.possible.iter().eq([Verdict::Weak, Verdict::Losing]));
}

#[test]
fn prp_rules_come_in_the_order_of_play() {
    let (task, mut policy) = sample();
    policy.strong.reverse();
    policy.weak.reverse();
    let text = policy.export(&task, PolicyFormat::Prp).unwrap();
    let plays: Vec<_> = text.lines().filter_map(|line| line.strip_prefix("Execute: ")).collect();
    let strong = ["goal / SC / d=0", "walk-across / SC / d=1", "climb-bridge / SC / d=2"];
    assert_eq!(
        plays,
        [&strong[..], &["wade-across / NSC / d=1", "wade-to-island / NSC / d=2"]].concat()
    );
    assert!(text.contains("\nIf holds: on-bridge()\nExecute: walk-across"), "{text}");
}

#[test]
fn dot_has_an_edge_for_each_outcome() {
    let (task, policy) = sample();
    let text = policy.export(&task, PolicyFormat::Dot).unwrap();
    let edges = text.lines().filter(|line| line.contains("->"));
    let edges: Vec<_> = edges.map(|line| line.split(['[', ';']).next().unwrap().trim()).collect();
    let strong = ["start -> weak1", "strong0 -> goal", "strong1 -> strong0"];
    let weak = ["weak0 -> goal", "weak0 -> weak0_2", "weak1 -> strong1", "weak1 -> weak1_2"];
    assert_eq!(edges, [&strong[..], &weak].concat());
}

#[test]
fn names_stay_text_in_every_format() {
    let (mut task, policy) = sample();
    let name = "(a\"];x\\N&lt;<b>/%\nExecute: y)";
    task.actions[policy.strong[0].action.index()].name = name.into();

    let json: Value =
        serde_json::from_str(&policy.export(&task, PolicyFormat::Json).unwrap()).unwrap();
    assert_eq!(json["strong"][0]["action"], name);
    let dot = policy.export(&task, PolicyFormat::Dot).unwrap();
    assert!(dot.contains("\"(a\\\"];x\\\\N&amp;lt;&lt;b&gt;/%\u{fffd}Execute: y)\\n"), "{dot}");
    let prp = policy.export(&task, PolicyFormat::Prp).unwrap();
    assert!(prp.contains("Execute: a\"];x\\N&lt;<b>%2F%25%0AExecute: y / SC"), "{prp}");
}
