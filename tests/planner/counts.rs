//! Counts: the solver finds them where a trap would be huge, and the checker accepts no false one.

use std::cell::Cell;
use std::sync::Arc;

use fondant::check::Flaw;
use fondant::policy::{Certificate, Count, Refutation};
use fondant::task::{AtomId, State, Task};
use fondant::{Checked, Concept, Error, ErrorKind, Options, PolicyFormat, Source, Verdict, input};
use serde_json::{Value, json};

use crate::checker_properties::{Tally, bare};
use crate::reference;
use crate::runs::Run;
use crate::shortcuts::with_only;
use crate::support::{Case, Rng, Truth, any_atom, for_all_cases, pick, scaled};

/// Never edit this: every release must accept it.
const SAMPLE: &str = include_str!("../samples/policy-format-1-counts.json");

/// Each job takes a fuse. A lucky one gives it back, if there can be luck.
fn fuses(jobs: usize, fuses: usize, has_luck: bool) -> [Source; 1] {
    let all = |count, form: &str| (0..count).map(|n| form.replace('#', &n.to_string())).collect();
    let [objects, init, goal]: [String; 3] = [
        [all(jobs, "j# "), "- job ".to_owned(), all(fuses, "f# "), "- fuse".to_owned()].concat(),
        all(fuses, "(whole f#)"),
        all(jobs, "(done j#)"),
    ];
    let luck = if has_luck { "(and)" } else { "" };
    let text = format!(
        "(define (domain fuses) (:types job fuse) (:predicates (done ?j - job) (whole ?f - fuse))
           (:action run :parameters (?j - job ?f - fuse) :precondition (and (whole ?f) (not (done ?j)))
             :effect (and (done ?j) (oneof (not (whole ?f)) {luck}))))
         (define (problem all) (:domain fuses) (:objects {objects}) (:init {init}) (:goal (and {goal})))"
    );
    [Source::new("fuses.pddl", text)]
}

fn check(task: &[Source], file: &Value) -> Result<Checked, Error> {
    fondant::check(task, &Options::default(), &Source::new("policy.json", file.to_string()))
}

#[test]
fn one_fuse_too_few_is_refuted_without_listing_the_arrangements() {
    for (has_luck, verdict, part) in
        [(true, Verdict::Weak, "not_strong"), (false, Verdict::Losing, "not_weak")]
    {
        let (task, mut options) = (fuses(30, 29, has_luck), Options::default());
        (options.verdict_only, options.solution) = (true, Some(Concept::Strong));
        let mut solution = fondant::prepare(&task, &options).unwrap().start();
        assert!((0..100_000).any(|_| !solution.step()), "the run does not end");
        let file: Value = serde_json::from_str(&solution.policy(PolicyFormat::Json)).unwrap();
        assert_eq!(file["certificate"][part]["counts"].as_array().map(Vec::len), Some(1));
        assert_eq!(check(&task, &file).unwrap().verdict, verdict);
        // With one more fuse the task is strong, and the same file must not pass.
        assert_eq!(check(&fuses(30, 30, has_luck), &file).unwrap_err().kind, ErrorKind::Rejected);
    }
}

#[test]
fn the_frozen_sample_is_accepted_and_its_forgeries_are_not() {
    let (task, sample) = (fuses(2, 1, true), serde_json::from_str::<Value>(SAMPLE).unwrap());
    let checked = check(&task, &sample).unwrap();
    assert_eq!((checked.verdict, checked.solution), (Verdict::Weak, Concept::Strong));
    let count = "/certificate/not_strong/counts/0";
    for (part, value, cause) in [
        ("/below", json!(3), "the goal may hold"),
        ("/below", json!(1), "does not show"),
        ("/weights/2/1", json!(0), "may raise the sum"),
        ("/weights/2/0", json!(9), "names atom 9"),
    ] {
        let mut file = sample.clone();
        *file.pointer_mut(&format!("{count}{part}")).unwrap() = value;
        let error = check(&task, &file).unwrap_err();
        assert!(error.message.contains(cause), "{error:?}");
    }
    let mut file = sample.clone();
    file["certificate"] = json!({"not_weak": sample["certificate"]["not_strong"]});
    assert!(check(&task, &file).unwrap_err().message.contains("an outcome of (run"));
}

/// Three jobs and three spares. An outcome mostly pays for what it gains with something that it needs.
fn with_spending(rng: &mut Rng) -> Case {
    const FACTS: [&str; 6] = ["(j0)", "(j1)", "(j2)", "(s0)", "(s1)", "(s2)"];
    let action = |number: usize| {
        let (gain, price) = (FACTS[number % 6], FACTS[(number + rng.usize(1..6)) % 6]);
        let other = *pick(rng, &FACTS);
        let paid = format!("(and {gain} (not {price}))");
        let mishap = match rng.u8(..8) {
            0 | 1 => format!("(not {other})"),
            2 => gain.to_owned(),
            3 => format!("(and {other} (not {price}))"),
            4 => format!("(when {other} {paid})"),
            _ => paid.clone(),
        };
        format!("(:action a{number} :precondition {price} :effect (oneof {paid} {mishap}))")
    };
    let text = format!(
        "(define (domain spending) (:predicates {0}) {1})
         (define (problem all) (:domain spending) (:init {0}) (:goal (and (j0) (j1) (j2))))",
        FACTS.concat(),
        (0..9).map(action).collect::<String>()
    );
    let task = input::read(&[Source::new("task.pddl", text)], &Default::default()).unwrap().task;
    Case { truth: Truth::new(&task), task: Arc::new(task), verdict: Verdict::Strong }
}

#[test]
fn thousands_of_certificates_with_counts_are_true_and_accepted() {
    // Those with a count, and those with one that weighs several atoms.
    let (counted, long) = (Cell::new(0), Cell::new(0));
    for_all_cases(1000, |general, rng| {
        for case in [general, &with_spending(rng)] {
            let is_refuted = |state: &&State| case.truth.verdict(state) != Verdict::Strong;
            let mut starts: Vec<_> = case.truth.states.iter().filter(is_refuted).collect();
            rng.shuffle(&mut starts);
            for start in starts.into_iter().take(28) {
                let task = Arc::new(Task { initial: start.clone(), ..Task::clone(&case.task) });
                let mut options = with_only(|_| rng.u8(..8) == 0);
                (options.verdict_only, options.switches.counts) = (rng.u8(..4) > 0, true);
                let Certificate { not_strong, not_weak, .. } =
                    Run::with_pool_last(task, case, &options, rng).judge()?.certificate;
                let counts = not_strong.counts.iter().chain(&not_weak.counts);
                if let Some(atoms) = counts.map(|count| count.weights.len()).max() {
                    counted.set(counted.get() + 1);
                    long.set(long.get() + u32::from(atoms > 2));
                }
            }
        }
        Ok(())
    });
    println!("{counted:?} {long:?}");
    assert!(counted.get() >= scaled(10_000) && long.get() >= scaled(5000), "{counted:?} {long:?}");
}

/// It weighs the goal's atoms and a few others, so that it often comes near to a true one.
fn guess(rng: &mut Rng, task: &Task) -> Refutation {
    let mut atoms: Vec<AtomId> = task.goal.atoms.to_vec();
    atoms.extend((0..rng.usize(..4)).map(|_| any_atom(rng, &task.variables)));
    let weights = atoms.into_iter().map(|atom| (atom, rng.u32(1..3))).collect();
    Refutation { counts: vec![Count { weights, below: rng.u32(1..5) }], ..Refutation::default() }
}

#[test]
fn a_guessed_count_that_is_accepted_holds_no_winning_state() {
    let tally = Tally::default();
    for_all_cases(500, |case, rng| {
        let mut task = Task::clone(&case.task);
        let mut weak = reference::policy(case, rng);
        assert_eq!(weak.concept, Concept::Strong);
        (weak.verdict, weak.complete) = (Verdict::Weak, false);
        weak.possible = [Verdict::Weak].into_iter().collect();
        for _ in 0..60 {
            let count = guess(rng, &task);
            let mut policy = weak.clone();
            if rng.bool() {
                policy = bare(
                    Verdict::Losing,
                    Certificate { not_weak: count, ..Certificate::default() },
                );
            } else {
                policy.certificate = Certificate { not_strong: count, ..Certificate::default() };
            }
            task.initial = pick(rng, &case.truth.states).clone();
            if tally.accepts(&task, &policy) {
                let judged = case.truth.judge(&policy, &task.initial);
                judged.map_err(|fault| format!("{fault}: {policy:?} from {:?}", task.initial))?;
            }
        }
        Ok(())
    });
    tally.assert_all_occur(&[None, Some(Flaw::Trap), Some(Flaw::Verdict)]);
}
