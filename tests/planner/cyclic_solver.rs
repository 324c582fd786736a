//! `cyclic` and `best` against brute force and the checker, on tasks with unfair actions.

use std::cell::Cell;

use fondant::policy::{Phase, PolicyFile};
use fondant::solver::{Intervention, Step};
use fondant::{Concept, Options, PolicyFormat, Strategy, Verdicts};

use crate::runs::{Run, STRATEGIES, options};
use crate::shortcuts::with_decoy;
use crate::solver_properties::{any_key, any_options, any_strategy};
use crate::support::{Rng, for_all_cyclic_cases, pick};

const CONCEPTS: [Concept; 2] = [Concept::Cyclic, Concept::Best];

fn with_any_concept(mut options: Options, rng: &mut Rng) -> Options {
    options.solution = Some(*pick(rng, &CONCEPTS));
    options
}

#[test]
fn every_strategy_gives_the_true_verdict_and_the_best_instruction_in_every_state() {
    for_all_cyclic_cases(1500, |case, rng| {
        for (strategy, concept) in STRATEGIES.into_iter().flat_map(|s| CONCEPTS.map(|c| (s, c))) {
            let mut options = options(strategy, |_| ());
            options.solution = Some(concept);
            Run::new(case, &options, rng)?.judge()?;
        }
        Ok(())
    });
}

#[test]
fn the_forward_guide_is_right_where_the_rounds_are_too_slow() {
    let (groups, layered) = (Cell::new(0), Cell::new(0));
    for_all_cyclic_cases(3000, |case, rng| {
        let options = options(Strategy::Auto, |switches| {
            (switches.h2, switches.strong_turns) = (rng.u8(..4) == 0, rng.bool());
        });
        let mut run = Run::on(with_decoy(case), case, &with_any_concept(options, rng), rng)?;
        let policy = run.judge()?;
        let is_guided = |&set| run.solver.set(set).round == 0;
        groups.set(
            groups.get() + usize::from(run.solver.proved(Phase::Cyclic).iter().any(is_guided)),
        );
        let traps = policy.certificate.not_cyclic.iter().filter(|layer| layer.closures.is_empty());
        layered.set(layered.get() + usize::from(traps.count() > 1));
        Ok(())
    });
    assert!(groups.get() > 100 && layered.get() > 20, "{groups:?} groups, {layered:?} with layers");
}

#[test]
fn with_pruning_off_the_last_round_is_the_whole_cyclic_region() {
    for_all_cyclic_cases(1500, |case, rng| {
        let options = options(*pick(rng, &STRATEGIES), |switches| {
            (switches.structural_mutexes, switches.h2, switches.early_stop) = (false, false, false);
        });
        let mut run = Run::new(case, &with_any_concept(options, rng), rng)?;
        run.judge()?;
        let basis = run.solver.basis(Phase::Cyclic);
        for state in &case.truth.states {
            let is_covered = basis.iter().any(|&set| state.contains_all(run.solver.set(set).atoms));
            if is_covered != case.truth.lost_in(state).is_none() {
                let atoms: Vec<_> = state.iter().collect();
                return Err(run.blame(format!("the cyclic basis {basis:?} is wrong at {atoms:?}")));
            }
        }
        Ok(())
    });
}

#[test]
fn a_run_that_is_cut_short_keeps_what_it_has_proved() {
    let partial = Cell::new(0);
    for_all_cyclic_cases(600, |case, rng| {
        let mut options = any_strategy(rng);
        options.solution = Some(*pick(rng, &[Concept::Strong, Concept::Cyclic, Concept::Best]));
        let mut run = Run::new(case, &options, rng)?;
        for _ in 0..60 {
            let (step, policy) = (run.solver.step(), run.solver.policy());
            if policy.possible != Verdicts::of(policy.concept) {
                case.truth.judge(&policy, &case.task.initial).map_err(|fault| run.blame(fault))?;
                let file = PolicyFile::parse(&policy.export(&case.task, PolicyFormat::Json)?);
                let policy = file.unwrap().bind(&case.task).unwrap();
                fondant::check::check(&case.task, &policy).map_err(|fault| run.blame(fault))?;
                partial.set(partial.get() + usize::from(policy.possible.iter().count() > 1));
            }
            if step == Step::Done {
                break;
            }
        }
        Ok(())
    });
    assert!(partial.get() > 100);
}

#[test]
fn the_region_of_any_reachable_state_is_found_on_request() {
    for_all_cyclic_cases(1000, |case, rng| {
        let mut options = with_any_concept(any_strategy(rng), rng);
        options.verdict_only = rng.bool();
        let mut run = Run::new(case, &options, rng)?;
        let reachable = case.truth.reachable(&case.task.initial);
        for _ in 0..6 {
            let state = *pick(rng, &reachable);
            let truth = case.truth.verdict_under(options.solution.unwrap(), state);
            let guess = run.solver.possible(state);
            run.solver.ask(state);
            run.finish()?;
            let answer = run.solver.region(state);
            if answer != truth || !guess.contains(truth) {
                let atoms: Vec<_> = state.iter().collect();
                return Err(run.blame(format!("{atoms:?} is {truth}, not {guess} then {answer}")));
            }
        }
        run.judge().map(drop)
    });
}

#[test]
fn no_key_switch_or_hand_pick_changes_a_verdict() {
    let picked = Cell::new(0);
    for_all_cyclic_cases(3000, |case, rng| {
        let mut options = with_any_concept(any_options(rng), rng);
        options.cyclic_key = rng.bool().then(|| any_key(rng));
        let mut run = Run::new(case, &options, rng)?;
        for _ in 0..rng.usize(..40) {
            run.solver.step();
            let status = run.solver.status();
            let iteration = status.iterations;
            let choice = match rng.choice(run.solver.pool(status.phase)) {
                Some(set) if rng.u8(..4) > 0 => {
                    picked.set(picked.get() + usize::from(status.phase == Phase::Cyclic));
                    run.pick(set)
                }
                _ if rng.bool() => Intervention::Key { iteration, key: any_key(rng) },
                _ => run.any_pick(rng),
            };
            run.solver.intervene(choice).map_err(|error| format!("{error:?}"))?;
        }
        run.judge().map(drop)
    });
    assert!(picked.get() > 100);
}
