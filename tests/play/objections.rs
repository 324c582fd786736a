//! "Why not this action?", against brute force.

use std::cell::Cell;

use fondant::policy::{Concept, Phase, Verdict};
use fondant::session::play::{Ending, ObjectionQuery};
use fondant::solver::{Options, Strategy};
use fondant::task::Action;

use crate::support::{for_all_cyclic_cases, pick};
use crate::{Table, settled, state_after};

#[test]
fn an_objection_names_what_is_lacking_or_the_worst_outcome_and_a_legal_play() {
    let (barred, spoilt, lost) = (Cell::new(0), Cell::new(0), Cell::new(0));
    let (ties, shorter) = (Cell::new(0), Cell::new(0));
    let tick = |counter: &Cell<u32>, is_due: bool| counter.set(counter.get() + u32::from(is_due));
    for_all_cyclic_cases(2500, |case, rng| {
        let (task, mut options) = (&case.task, Options::default());
        let concept = *pick(rng, &[Concept::Strong, Concept::Cyclic, Concept::Best]);
        options.strategy = *pick(rng, &[Strategy::Auto, Strategy::Paper, Strategy::Layers]);
        options.solution = Some(concept);
        let mut table = Table::new(task.clone(), &options, *pick(rng, &[3, u32::MAX, u32::MAX]));
        table.wander(rng);
        let (moves, work) = (table.moves.clone(), table.run.status().work);
        let state = state_after(task, &moves);
        let (here, region) =
            (task.at(&state), |state: &_| case.truth.verdict_under(concept, state));
        let badness = |region| Verdict::best_first().position(|it| it == region);
        for action in task.actions.iter().filter(|_| !here.is_goal()) {
            let name = Some(action.name.to_string());
            let query = ObjectionQuery {
                moves: moves.clone(),
                search: String::new(),
                action: name,
                list_only: false,
            };
            let found = settled(|| table.play.objections(&table.run, &query, true));
            assert_eq!(found.actions.total as usize, here.applicable().count());
            let objection = found.objection.unwrap();
            assert_eq!(objection.turn.applies, here.meets(&action.precondition));
            let lacks = action.precondition.atoms.iter().filter(|&&atom| !state.contains(atom));
            assert!(lacks.map(|&atom| task.atom_name(atom)).eq(&objection.turn.lacks));
            tick(&barred, !objection.turn.lacks.is_empty());
            if !objection.turn.applies {
                continue;
            }

            let phase = Phase::ALL.into_iter().find(|phase| phase.verdict() == region(&state));
            let steps = |action: &Action| {
                let next =
                    action.outcomes.iter().map(|it| case.truth.steps(phase?, &here.successor(it)));
                let (wins, is_safe) = (next.clone().flatten(), next.clone().all(|it| it.is_some()));
                let rest = match phase? {
                    Phase::Weak => wins.min(),
                    Phase::Cyclic if action.fair => wins.min().filter(|_| is_safe),
                    Phase::Strong | Phase::Cyclic => wins.max().filter(|_| is_safe),
                };
                rest.map(|rest| rest + 1)
            };
            let played = found.actions.items.iter().find(|it| it.by_policy);
            let played =
                played.and_then(|it| task.actions.iter().find(|own| *own.name == it.action));
            assert_eq!(objection.steps, steps(action).zip(played.and_then(steps)));
            if let Some((own, policy)) = objection.steps.filter(|_| played != Some(action)) {
                tick(&ties, own == policy);
                tick(&shorter, own < policy);
            }

            let regions = action.outcomes.iter().map(|outcome| region(&here.successor(outcome)));
            let worst = regions.max_by_key(|&region| badness(region)).unwrap();
            let (play, step) = (objection.sequel.unwrap(), moves.len());
            let chosen = objection.turn.chosen.unwrap();
            assert_eq!((&play.moves[..step], &play.moves[step]), (&moves[..], &chosen.step));
            assert_eq!(*play.moves[step].action, *action.name);
            assert_eq!(region(&state_after(task, &play.moves[..=step])), worst);
            assert_eq!(objection.turn.prospect.unwrap().worst, chosen.standing.region);
            assert!(chosen.standing.goal || chosen.standing.region == worst);
            assert!(play.steps[step + 1..].iter().all(|step| step.by_policy));
            let end = state_after(task, &play.moves);
            assert_eq!(play.stuck, task.at(&end).applicable().next().is_none());
            match play.ending {
                Ending::Goal => {
                    assert!(task.at(&end).is_goal() && badness(worst) < badness(Verdict::Weak))
                }
                Ending::Losing => assert_eq!(region(&end), Verdict::Losing),
                Ending::Loop { back_to } => {
                    assert!(back_to as usize > step && worst != Verdict::Strong);
                    assert_eq!(state_after(task, &play.moves[..back_to as usize]), end);
                }
                Ending::Cut => panic!("these tasks have few states"),
            }
            tick(&spoilt, badness(worst) > badness(region(&state)));
            tick(&lost, play.ending == Ending::Losing && play.moves.len() > step + 1);
        }
        assert_eq!(table.run.status().work, work);
        Ok(())
    });
    assert!(ties.get() > 0 && shorter.get() > 0, "{ties:?} {shorter:?}");
    assert!(
        [&barred, &spoilt, &lost].iter().all(|it| it.get() >= 20),
        "{barred:?} {spoilt:?} {lost:?}"
    );
}
