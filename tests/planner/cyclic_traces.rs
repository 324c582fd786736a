//! Traces of runs with a cyclic phase.

use std::cell::Cell;
use std::sync::Arc;

use fondant::Concept;
use fondant::check::check;
use fondant::policy::Phase;
use fondant::solver::Solver;
use fondant::task::Task;
use serde_json::{Value, json};

use crate::runs::{STRATEGIES, options};
use crate::shortcuts::with_decoy;
use crate::support::{Case, Rng, for_all_cyclic_cases, pick};
use crate::traces::{finish, script, trace_of};

fn any_solver(task: &Arc<Task>, concept: Concept, rng: &mut Rng) -> Solver {
    let mut options =
        options(*pick(rng, &[STRATEGIES[0], STRATEGIES[0], STRATEGIES[1]]), |switches| {
            switches.h2 = false
        });
    options.solution = Some(concept);
    options.cyclic_key = pick(rng, &[None, Some("-size"), Some("-age")]).map(String::from);
    Solver::recorded(task.clone(), &options)
        .unwrap()
        .with_turn_work(*pick(rng, &[1, 30, 200_000]))
        .with_pool_last(rng.u8(..4) == 0)
}

fn judge(case: &Case, solver: &Solver) -> Result<(), String> {
    let policy = solver.policy();
    assert_eq!(policy.verdict, case.truth.verdict_under(policy.concept, &case.task.initial));
    check(solver.task(), &policy).map_err(|rejection| format!("the checker says: {rejection}"))
}

#[test]
fn a_solver_that_selects_otherwise_follows_the_rounds_and_the_groups() {
    let (rounds, groups) = (Cell::new(0), Cell::new(0));
    for_all_cyclic_cases(300, |case, rng| {
        let task = if rng.bool() { with_decoy(case) } else { case.task.clone() };
        let (written, text) = trace_of(any_solver(&task, Concept::Best, rng));
        let script = script(&task, &text);
        let mut other = any_solver(&task, Concept::Best, rng);
        script.replay(&mut other, 0..u32::MAX);
        let other = finish(other);
        assert_eq!(script.agreement(&other), written.status().iterations, "{text}");
        for &set in other.selected(Phase::Cyclic) {
            let count = if other.set(set).round == 0 { &groups } else { &rounds };
            count.set(count.get() + 1);
        }
        judge(case, &other)
    });
    assert!(rounds.get() > 100 && groups.get() > 100, "{rounds:?} and {groups:?}");
}

#[test]
fn no_forged_line_changes_a_verdict() {
    for_all_cyclic_cases(300, |case, rng| {
        let task = if rng.bool() { with_decoy(case) } else { case.task.clone() };
        let concept = *pick(rng, &[Concept::Cyclic, Concept::Best]);
        let (_, text) = trace_of(any_solver(&task, concept, rng));
        let forge = |line: &str| {
            let mut line: Value = serde_json::from_str(line).unwrap();
            if let Some((set, at)) = line["set"].as_array().cloned().zip(line["iteration"].as_u64())
            {
                let is_of_group = line["phase"] == "cyclic" && line["round"].is_null();
                match rng.u32(0..30) {
                    0 => line["set"] = json!(set[set.len().min(1)..]),
                    1 => (line["phase"], line["round"]) = (json!("cyclic"), json!(0)),
                    2 if !is_of_group => {
                        (line["phase"], line["round"]) = (json!("cyclic"), json!(rng.u32(1..3)))
                    }
                    3 if is_of_group => line["witnesses"] = json!([at, at + 1]),
                    4 => line["action"] = json!(rng.choice(&task.actions).map(|it| &*it.name)),
                    _ => {}
                }
            }
            format!("{line}\n")
        };
        let forged: String = text.lines().map(forge).collect();
        let mut solver = any_solver(&task, concept, rng);
        script(&task, &forged).replay(&mut solver, 0..u32::MAX);
        judge(case, &finish(solver))
    });
}
