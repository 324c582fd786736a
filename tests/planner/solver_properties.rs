//! The solver against brute force and the checker, under every strategy, switch, key and hand pick.

use std::sync::Arc;

use fondant::policy::{Phase, Policy};
use fondant::solver::{Intervention, Step};
use fondant::task::{State, Task};
use fondant::{Concept, Options, Strategy, Verdict, Verdicts};

use crate::checker_properties::{EVERY_ANSWER, Tally};
use crate::runs::{Run, STRATEGIES, options};
use crate::shortcuts::SHORTCUTS;
use crate::support::{Case, Rng, Truth, for_all_cases, pick};

pub fn any_strategy(rng: &mut Rng) -> Options {
    options(
        *pick(rng, &[Strategy::Auto, Strategy::Auto, Strategy::Paper, Strategy::Layers]),
        |_| (),
    )
}

#[test]
fn every_strategy_gives_the_true_verdict_and_a_best_effort_policy() {
    for_all_cases(3000, |case, rng| {
        for strategy in STRATEGIES {
            Run::new(case, &options(strategy, |_| ()), rng)?.judge()?;
        }
        Ok(())
    });
}

#[test]
fn a_run_that_stops_at_the_verdict_still_proves_it() {
    for_all_cases(2000, |case, rng| {
        let mut options = any_strategy(rng);
        options.verdict_only = true;
        Run::new(case, &options, rng)?.judge().map(drop)
    });
}

#[test]
fn a_run_that_is_cut_short_claims_only_what_it_can_prove() {
    for_all_cases(1000, |case, rng| {
        let mut run = Run::new(case, &any_strategy(rng), rng)?;
        for _ in 0..30 {
            let (step, policy) = (run.solver.step(), run.solver.policy());
            if policy.verdict != Verdict::Unknown {
                case.truth.judge(&policy, &case.task.initial).map_err(|fault| run.blame(fault))?;
                fondant::check::check(&case.task, &policy).map_err(|fault| run.blame(fault))?;
            }
            if step == Step::Done {
                break;
            }
        }
        Ok(())
    });
}

#[test]
fn layers_gives_the_least_worst_case_number_of_steps() {
    for_all_cases(3000, |case, rng| {
        let mut run = Run::new(case, &options(Strategy::Layers, |_| ()), rng)?;
        run.finish()?;
        let (steps, least) =
            (run.solver.status().steps, case.truth.strong_steps(&case.task.initial));
        if steps == least { Ok(()) } else { Err(format!("steps is {steps:?}, not {least:?}")) }
    });
}

#[test]
fn with_pruning_off_the_bases_are_those_of_the_whole_regions() {
    for_all_cases(2000, |case, rng| {
        let options = options(*pick(rng, &STRATEGIES), |switches| {
            (switches.structural_mutexes, switches.h2, switches.early_stop) = (false, false, false);
        });
        let mut run = Run::new(case, &options, rng)?;
        run.judge()?;
        for phase in [Phase::Strong, Phase::Weak] {
            let basis: Vec<_> =
                run.solver.basis(phase).into_iter().map(|set| run.solver.set(set).atoms).collect();
            let is_wrong = |state: &&State| {
                let wins = case.truth.verdict(state) == Verdict::Strong
                    || phase == Phase::Weak && case.truth.verdict(state) == Verdict::Weak;
                wins != basis.iter().any(|set| state.contains_all(set))
            };
            if let Some(state) = case.truth.states.iter().find(is_wrong) {
                let atoms: Vec<_> = state.iter().collect();
                return Err(run.blame(format!("the {phase} basis {basis:?} is wrong at {atoms:?}")));
            }
            let subsets =
                |set: &[_]| basis.iter().filter(|b| b.iter().all(|a| set.contains(a))).count();
            if basis.iter().any(|set| subsets(set) > 1) {
                return Err(run.blame(format!("the {phase} basis {basis:?} is no antichain")));
            }
        }
        Ok(())
    });
}

#[test]
fn the_region_of_any_reachable_state_is_found_on_request() {
    for_all_cases(1500, |case, rng| {
        let mut options = any_strategy(rng);
        options.verdict_only = rng.bool();
        let mut run = Run::new(case, &options, rng)?;
        let reachable = case.truth.reachable(&case.task.initial);
        for _ in 0..6 {
            let state = *pick(rng, &reachable);
            let (guess, truth) = (run.solver.region(state), case.truth.verdict(state));
            run.solver.ask(state);
            run.finish()?;
            let answer = run.solver.region(state);
            if answer != truth || ![Verdict::Unknown, truth].contains(&guess) {
                let atoms: Vec<_> = state.iter().collect();
                return Err(run.blame(format!("{atoms:?} is {truth}, not {guess} then {answer}")));
            }
            let possible = Verdicts::given(Concept::Strong, truth);
            let policy =
                Policy { verdict: truth, possible, complete: false, ..run.solver.policy() };
            case.truth.judge(&policy, state).map_err(|fault| run.blame(fault))?;
        }
        run.judge().map(drop)
    });
}

#[test]
fn actions_may_share_a_name() {
    for_all_cases(500, |case, rng| {
        let mut task = Task::clone(&case.task);
        task.actions
            .iter_mut()
            .for_each(|action| action.name = format!("(a{})", rng.u8(..2)).into());
        let case = Case { truth: Truth::new(&task), task: Arc::new(task), verdict: case.verdict };
        Run::new(&case, &any_strategy(rng), rng)?.judge().map(drop)
    });
}

fn any_expression(rng: &mut Rng, depth: u32, of_atom: bool) -> String {
    const NUMBERS: [&str; 6] = ["0", "1", "-1", "0.5", "1e308", "-1e308"];
    const SET_TERMS: [&str; 6] = ["size", "outside", "depth", "age", "potential", "penalties"];
    const ATOM_TERMS: [&str; 5] = ["h_s", "h_b", "h_add", "penalty", "matches(\"(v1 *\")"];
    let kind = rng.u8(..if depth == 0 { 3 } else { 8 });
    let mut part = |of_atom| any_expression(rng, depth - 1, of_atom);
    match kind {
        0 => pick(rng, &NUMBERS).to_string(),
        1 | 2 => pick(rng, if of_atom { &ATOM_TERMS[..] } else { &SET_TERMS }).to_string(),
        3 if !of_atom => format!("{1}({0})", part(true), pick(rng, &["sum", "max", "min"])),
        4 => format!("{2}({0}, {1})", part(of_atom), part(of_atom), pick(rng, &["max", "min"])),
        _ => {
            format!("({0} {2} {1})", part(of_atom), part(of_atom), pick(rng, &['+', '-', '*', '/']))
        }
    }
}

pub fn any_key(rng: &mut Rng) -> String {
    let parts: Vec<_> = (0..rng.usize(1..=3)).map(|_| any_expression(rng, 3, false)).collect();
    parts.join(", ")
}

pub fn any_options(rng: &mut Rng) -> Options {
    let mut options = any_strategy(rng);
    let switches = &mut options.switches;
    SHORTCUTS.iter().for_each(|shortcut| *shortcut(switches) = rng.bool());
    (switches.drift_penalties, switches.depth_window) = (rng.bool(), rng.bool());
    switches.early_stop = rng.u8(..4) > 0;
    for constant in
        [&mut switches.drift_period, &mut switches.drift_cap, &mut switches.window_period]
    {
        *constant = *pick(rng, &[0, 1, 2, 3, 8, 1024, u32::MAX]);
    }
    options.key = rng.bool().then(|| any_key(rng));
    options.weak_key = rng.bool().then(|| any_key(rng));
    options.verdict_only = rng.u8(..4) == 0;
    options
}

#[test]
fn no_key_switch_or_hand_pick_changes_a_verdict() {
    for_all_cases(3000, |case, rng| {
        let mut run = Run::new(case, &any_options(rng), rng)?;
        let mut choices = Vec::new();
        for _ in 0..rng.usize(..12) {
            run.solver.step();
            let status = run.solver.status();
            let iteration = status.iterations;
            // A pick from the other phase, or of a set that has left the pool, is ignored.
            let choice = match rng.choice(run.solver.pool(status.phase)) {
                Some(set) if rng.u8(..4) > 0 => run.pick(set),
                _ if rng.bool() => Intervention::Key { iteration, key: any_key(rng) },
                _ => run.any_pick(rng),
            };
            choices.push(choice.clone());
            run.solver.intervene(choice).map_err(|error| format!("{error:?}"))?;
        }
        run.judge().map(drop).map_err(|fault| format!("{fault}\nand {choices:?}"))
    });
}

#[test]
fn a_corrupted_policy_of_the_solver_that_is_accepted_is_still_right() {
    let tally = Tally::default();
    for_all_cases(1500, |case, rng| {
        let mut run = Run::new(case, &any_strategy(rng), rng)?;
        run.finish()?;
        tally.try_corruptions(case, &run.solver.policy(), rng)
    });
    tally.assert_all_occur(&EVERY_ANSWER);
}
