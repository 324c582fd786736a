//! The solutions `cyclic` and `best`: a file of each verdict, each way to forge one, and the exports.

use fondant::policy::{Policy, PolicyFile};
use fondant::task::Task;
use fondant::{Concept, ErrorKind, Options, PolicyFormat, Source, Verdict};
use serde_json::{Value, json};

/// The path is strong, the camp and the ridge are cyclic, the ledge is lost in the first round, and
/// the gully in the second.
const PEAK: &str = "
    (define (domain peak) (:predicates (camp) (ridge) (path) (gully) (ledge) (top))
      (:action climb :precondition (camp) :effect (oneof (and (not (camp)) (ridge)) (and)))
      (:action scramble :precondition (ridge) :effect (and (not (ridge)) (oneof (path) (camp))))
      (:action descend :precondition (ridge) :effect (and (not (ridge)) (camp)))
      (:action walk :precondition (path) :effect (and (not (path)) (top)))
      (:action stray :precondition (camp) :effect (and (not (camp)) (oneof (ridge) (gully))))
      (:action traverse :precondition (gully) :effect (and (not (gully)) (oneof (top) (ledge))))
      (:action leap :precondition (ledge) :effect (and (not (ledge)) (oneof (top) (and)))))
    (define (problem up) (:domain peak) (:init (camp)) (:goal (top)))";

const ATOMS: [&str; 6] = ["(camp)", "(ridge)", "(path)", "(gully)", "(ledge)", "(top)"];
const CAMP: usize = 0;
const RIDGE: usize = 1;
const PATH: usize = 2;
const GULLY: usize = 3;
const LEDGE: usize = 4;
const TOP: usize = 5;

fn step(at: usize, action: &str, rank: u32) -> Value {
    json!({"when": [at], "action": format!("({action})"), "rank": rank})
}

/// A trap with a member for each of `places`.
fn trap(places: &[usize]) -> Value {
    let others = |&place: &usize| (0..=TOP).filter(|&other| other != place).collect::<Vec<_>>();
    json!({"lacks": places.iter().map(others).collect::<Vec<_>>()})
}

fn closure(places: &[usize]) -> Value {
    json!({"closures": [{"sets": places.iter().map(|&place| [place]).collect::<Vec<_>>()}]})
}

/// The true file, with new values at some JSON pointers.
fn file(edits: &[(&str, Value)]) -> Value {
    let mut file = json!({
        "format": 2, "solution": "best", "verdict": "cyclic", "possible": ["cyclic"],
        "policy_complete": true, "atoms": ATOMS,
        "strong": [step(PATH, "walk", 1)],
        "cyclic": [step(CAMP, "climb", 2), step(RIDGE, "scramble", 1)],
        "weak": [step(LEDGE, "leap", 1), step(GULLY, "traverse", 1)],
        "certificate": {
            "mutexes": {"groups": [[CAMP, RIDGE, PATH, GULLY, LEDGE, TOP]]},
            "not_weak": closure(&[CAMP, RIDGE, PATH, GULLY, LEDGE, TOP]),
            "not_cyclic": [trap(&[LEDGE]), trap(&[GULLY])],
            "not_strong": trap(&[CAMP, RIDGE])}});
    for (pointer, value) in edits {
        *file.pointer_mut(pointer).unwrap() = value.clone();
    }
    file
}

/// A file that calls the task weak, by these layers.
fn weak_by(layers: &[Value]) -> Value {
    file(&[
        ("/verdict", json!("weak")),
        ("/possible", json!(["weak"])),
        ("/policy_complete", json!(false)),
        ("/cyclic", json!([])),
        ("/weak", json!([step(CAMP, "climb", 2), step(RIDGE, "scramble", 1)])),
        ("/certificate/not_strong", json!({})),
        ("/certificate/not_cyclic", json!(layers)),
    ])
}

fn peak(unfair: &[&str]) -> Task {
    let reading = fondant::input::read(&[Source::new("peak.pddl", PEAK)], &Default::default());
    let mut task = reading.unwrap().task;
    task.actions.iter_mut().for_each(|action| action.fair = !unfair.contains(&&*action.name));
    task
}

fn bind(task: &Task, file: &Value) -> Policy {
    PolicyFile::parse(&file.to_string()).unwrap().bind(task).unwrap()
}

fn answer(task: &Task, file: &Value) -> Result<(), String> {
    fondant::check::check(task, &bind(task, file)).map_err(|rejection| rejection.message)
}

fn check(file: &Value) -> Result<fondant::Checked, fondant::Error> {
    let policy = Source::new("policy.json", file.to_string());
    fondant::check(&[Source::new("peak.pddl", PEAK)], &Options::default(), &policy)
}

#[track_caller]
fn assert_rejected_in(task: &Task, file: &Value, cause: &str) {
    let message = answer(task, file).unwrap_err();
    assert!(message.contains(cause), "{message}");
}

#[track_caller]
fn assert_rejected(file: &Value, cause: &str) {
    assert_rejected_in(&peak(&[]), file, cause);
}

#[test]
fn the_true_file_is_accepted_with_layers_of_either_kind() {
    let checked = check(&file(&[])).unwrap();
    assert_eq!((checked.verdict, checked.solution), (Verdict::Cyclic, Concept::Best));
    assert!(checked.policy_complete && checked.possible.iter().eq([Verdict::Cyclic]));
    let first = closure(&[CAMP, RIDGE, PATH, GULLY, TOP]);
    for second in [closure(&[CAMP, RIDGE, PATH, TOP]), trap(&[GULLY])] {
        assert!(check(&file(&[("/certificate/not_cyclic", json!([first, second]))])).is_ok());
    }
}

#[test]
fn a_file_by_hand_needs_no_solution_and_no_possible() {
    let mut bare = file(&[("/certificate", json!({}))]);
    bare.as_object_mut().unwrap().retain(|name, _| name != "solution" && name != "possible");
    let checked = check(&bare).unwrap();
    assert_eq!((checked.possible.verdict(), checked.solution), (Verdict::Cyclic, Concept::Cyclic));
    bare["verdict"] = json!("strong");
    assert_eq!(bind(&peak(&[]), &bare).concept, Concept::Best);
}

#[test]
fn a_malformed_file_is_invalid() {
    for (edit, cause) in [
        (("/format", json!(1)), "format 1 has only the solution `strong`"),
        (("/possible", json!(["unknown"])), "`unknown` is not a verdict"),
        (("/cyclic/1/when", json!([6])), "cyclic[1].when names atom 6"),
        (("/certificate/not_cyclic/1/lacks", json!([[9]])), "the certificate names atom 9"),
    ] {
        let error = check(&file(&[edit])).unwrap_err();
        assert!(error.kind == ErrorKind::Invalid && error.message.contains(cause), "{error:?}");
    }
}

/// What a run leaves that has not yet found out whether the task is strong.
fn still_open() -> Value {
    file(&[
        ("/verdict", json!("unknown")),
        ("/possible", json!(["strong", "cyclic"])),
        ("/policy_complete", json!(false)),
        ("/certificate", json!({})),
    ])
}

#[test]
fn a_run_that_met_a_limit_proves_its_bounds() {
    let checked = check(&still_open()).unwrap();
    assert_eq!(checked.verdict, Verdict::Unknown);
    assert!(checked.possible.iter().eq([Verdict::Strong, Verdict::Cyclic]));
    for (possible, cause) in [
        (json!(["cyclic", "weak"]), "not show that the initial state is not strong"),
        (json!(["strong", "cyclic", "weak", "losing"]), "the file proves nothing"),
        (json!(["strong", "weak"]), "cannot rule out cyclic"),
        (json!(["cyclic"]), "the verdict is unknown, but `possible` says cyclic"),
        (json!([]), "`possible` is empty"),
    ] {
        let mut file = still_open();
        file["possible"] = possible;
        assert_rejected(&file, cause);
    }
    let mut file = still_open();
    file["solution"] = json!("cyclic");
    assert_rejected(&file, "the solution cyclic has no verdict strong");
    (file["solution"], file["cyclic"]) = (json!("best"), json!([]));
    assert_rejected(&file, "no cyclic instruction holds in the initial state");
}

#[test]
fn only_claims_that_rest_on_instructions_hold_in_a_narrow_task() {
    let narrow = Task { ungrounded: 1, ..peak(&[]) };
    assert_eq!(answer(&narrow, &file(&[("/solution", json!("cyclic"))])), Ok(()));
    let mut open = still_open();
    assert_eq!(answer(&narrow, &open), Ok(()));
    assert_rejected_in(&narrow, &file(&[]), "the verdict cyclic needs all actions");
    open["policy_complete"] = json!(true);
    assert_rejected_in(&narrow, &open, "policy_complete needs all actions");
}

#[test]
fn an_outcome_that_leaves_the_cyclic_instructions_is_rejected() {
    let strays = file(&[("/cyclic/0/action", json!("(stray)"))]);
    assert_rejected(&strays, "outcome 2 need not lead to the goal, to a strong instruction or");
}

#[test]
fn a_loop_with_no_progress_is_rejected() {
    let paces = file(&[("/cyclic/1/action", json!("(descend)"))]);
    assert_rejected(&paces, "cyclic[1], (descend) at rank 1 when {(ridge)}: no outcome need lead");
    assert_rejected(&file(&[("/cyclic/0/rank", json!(1))]), "cyclic instruction of lower rank");
}

#[test]
fn an_unfair_action_that_is_used_as_a_fair_one_is_rejected() {
    assert_rejected_in(&peak(&["(climb)"]), &file(&[]), "is unfair, and outcome 2 need not lead");
    assert_eq!(answer(&peak(&["(walk)", "(leap)"]), &file(&[])), Ok(()));
}

#[test]
fn not_cyclic_needs_a_layer_with_the_initial_state() {
    let mut forged = weak_by(&[trap(&[LEDGE]), trap(&[GULLY])]);
    assert_rejected(&forged, "not show that the initial state is not cyclic");
    forged["certificate"]["not_strong"] = trap(&[CAMP, RIDGE]);
    assert_rejected(&forged, "not show that the initial state is not cyclic");
}

#[test]
fn a_layer_with_a_goal_is_rejected() {
    assert_rejected(&weak_by(&[json!({"lacks": [[]]})]), "not_cyclic[0].lacks[0]: the goal may");
    assert_rejected(&weak_by(&[json!({"states": [[TOP]]})]), "states[0]: it is a goal state");
    assert_rejected(&weak_by(&[closure(&[])]), "not_cyclic[0].closures[0]: it misses goal states");
}

#[test]
fn a_layer_cannot_rest_on_itself_or_on_a_later_one() {
    let cause = "not_cyclic[0].lacks[0]: an outcome of (traverse) may lead out";
    assert_rejected(&weak_by(&[trap(&[GULLY, LEDGE])]), cause);
    assert_rejected(&weak_by(&[trap(&[GULLY]), trap(&[LEDGE])]), cause);
    let too_soon = closure(&[CAMP, RIDGE, PATH, TOP]);
    assert_rejected(&weak_by(&[too_soon]), "not closed: (traverse) leads into it");
}

#[test]
fn a_fair_action_is_not_refuted_as_an_unfair_one() {
    let loop_of = [
        (trap(&[CAMP, RIDGE]), "(scramble) may lead out"),
        (closure(&[PATH, TOP]), "(scramble) leads into it"),
    ];
    for (last, cause) in loop_of {
        let file = weak_by(&[
            closure(&[CAMP, RIDGE, PATH, GULLY, TOP]),
            closure(&[CAMP, RIDGE, PATH, TOP]),
            last,
        ]);
        assert_rejected(&file, cause);
        assert_eq!(answer(&peak(&["(scramble)"]), &file), Ok(()));
    }
}

#[test]
fn an_unfair_action_whose_outcomes_all_lead_out_is_rejected() {
    let task = peak(&["(walk)"]);
    assert_rejected_in(&task, &weak_by(&[trap(&[PATH])]), "every outcome of (walk) may lead out");
    assert_rejected_in(&task, &weak_by(&[closure(&[GULLY, TOP])]), "(walk) leads into it");
}

#[test]
fn a_closure_holds_a_state_whose_other_outcome_changes_nothing() {
    let first = closure(&[CAMP, RIDGE, PATH, GULLY, TOP]);
    let forged = weak_by(&[first, closure(&[RIDGE, PATH, TOP])]);
    assert_rejected(&forged, "not_cyclic[1].closures[0]: it is not closed: (climb) leads into it");
}

#[test]
fn a_closure_holds_a_state_whose_other_outcome_keeps_a_set_that_is_lost() {
    let text = "
        (define (domain lottery) (:predicates (red) (blue) (won))
          (:action red :precondition (red) :effect (oneof (won) (not (red))))
          (:action blue :precondition (blue) :effect (oneof (won) (not (blue)))))
        (define (problem two) (:domain lottery) (:init (red) (blue)) (:goal (won)))";
    let task = fondant::input::read(&[Source::new("lottery", text)], &Default::default());
    let task = task.unwrap().task;
    let by = |layers: Value| {
        json!({"format": 2, "verdict": "unknown", "possible": ["weak", "losing"],
            "atoms": ["(red)", "(blue)", "(won)"], "strong": [], "weak": [],
            "certificate": {"not_weak": closure(&[0, 1, 2]), "not_cyclic": layers}})
    };
    // With both tickets, the first round has one to fall back on.
    let both = json!({"closures": [{"sets": [[0, 1], [2]]}]});
    assert_eq!(answer(&task, &by(json!([both, closure(&[2])]))), Ok(()));
    assert_rejected_in(&task, &by(json!([closure(&[2])])), "from states with {(red), (blue)}");
}

#[test]
fn a_closure_of_a_layer_lists_its_sets() {
    let layer = json!({"closures": [{"with_instructions": true, "sets": [[TOP]]}]});
    assert_rejected(&weak_by(&[layer]), "`with_instructions` is not allowed");
}

#[test]
fn a_false_claim_to_be_complete_is_rejected() {
    // The path is strong, so under `best` it needs a strong instruction.
    let cyclic = json!([step(CAMP, "climb", 3), step(RIDGE, "scramble", 2), step(PATH, "walk", 1)]);
    let mut all_cyclic = file(&[("/strong", json!([])), ("/cyclic", cyclic)]);
    assert_rejected(&all_cyclic, "no strong instruction holds and the goal may be forced");
    all_cyclic["solution"] = json!("cyclic");
    assert_eq!(answer(&peak(&[]), &all_cyclic), Ok(()));

    let mut all_weak = weak_by(&[]);
    (all_weak["verdict"], all_weak["policy_complete"]) = (json!("unknown"), json!(true));
    all_weak["possible"] = json!(["strong", "cyclic", "weak"]);
    assert_rejected(&all_weak, "no cyclic instruction holds and the goal may be sure");
}

#[test]
fn prp_marks_cyclic_rules_and_has_them_in_the_order_of_play() {
    let task = peak(&[]);
    let text = bind(&task, &file(&[])).export(&task, PolicyFormat::Prp).unwrap();
    let plays: Vec<_> = text.lines().filter_map(|line| line.strip_prefix("Execute: ")).collect();
    let sure = ["goal / SC / d=0", "walk / SC / d=1", "scramble / SC / d=1", "climb / SC / d=2"];
    assert_eq!(plays, [&sure[..], &["leap / NSC / d=1", "traverse / NSC / d=1"]].concat());
}

#[test]
fn dot_draws_cyclic_instructions_with_their_loops() {
    let task = peak(&[]);
    let text = bind(&task, &file(&[])).export(&task, PolicyFormat::Dot).unwrap();
    let loops = text.lines().filter(|line| line.contains("constraint=false"));
    let loops: Vec<_> = loops.map(|line| line.split('[').next().unwrap().trim()).collect();
    assert_eq!(loops, ["cyclic0 -> cyclic0", "cyclic1 -> cyclic0"]);
    assert!(
        text.contains("cyclic0 [style=rounded") && text.contains("cyclic1 -> strong0"),
        "{text}"
    );
}
