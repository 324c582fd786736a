//! An improved policy at play, and the chances that Play gives, against plain sweeps over all states.

use std::cell::Cell;
use std::collections::HashMap;

use fondant::agent::{Extent, Oracle, Playbook, Plays};
use fondant::improve::{Chance, Comparison, Contender, Forecasts, Improver};
use fondant::policy::{Concept, Policy, Verdict};
use fondant::session::play::Environment;
use fondant::solver::{Optimize, Options, Strategy};
use fondant::task::{ActionId, State, Task};

use crate::support::{Case, Rng, for_all_cyclic_cases, instruction, pick, scaled};
use crate::{Table, settled, state_after, task_of, worst_case};

/// A finished run, with a table that plays the policy that it writes.
fn improved(case: &Case, rng: &mut Rng) -> (Table, Improver, Options) {
    let mut options = Options::default();
    options.strategy = *pick(rng, &[Strategy::Auto, Strategy::Paper, Strategy::Layers]);
    options.solution = Some(*pick(rng, &[Concept::Strong, Concept::Cyclic, Concept::Best]));
    options.optimize = Some(Optimize::Cost);
    let mut table = Table::new(case.task.clone(), &options, u32::MAX);
    let mut improver = Improver::new(&case.task, &options);
    while improver.step(&table.run) {}
    improver.improved().into_iter().for_each(|policy| table.play.adopt(policy));
    (table, improver, options)
}

/// The chance of one action, from those of its successors. These tasks have even odds.
fn after(task: &Task, state: &State, id: ActionId, of: impl Fn(&State) -> f64) -> f64 {
    let action = task.action(id);
    let next = action.outcomes.iter().map(|outcome| of(&task.at(state).successor(outcome)));
    if action.fair {
        next.sum::<f64>() / action.outcomes.len() as f64
    } else {
        next.fold(1.0, f64::min)
    }
}

/// Of each state, by sweeps from below.
fn chances(task: &Task, actions: &HashMap<State, Option<ActionId>>) -> HashMap<State, f64> {
    let start = |state: &State| (state.clone(), f64::from(u8::from(task.at(state).is_goal())));
    let mut values: HashMap<State, f64> = actions.keys().map(start).collect();
    loop {
        let mut change: f64 = 0.0;
        for (state, action) in actions.iter().filter_map(|(state, it)| Some((state, (*it)?))) {
            let value = after(task, state, action, |next| values[next]);
            change = change.max(value - values.insert(state.clone(), value).unwrap());
        }
        if change < 1e-12 {
            return values;
        }
    }
}

/// What a policy plays in each state that it reaches.
fn reached(task: &Task, policy: &Policy) -> HashMap<State, Option<ActionId>> {
    let (mut actions, mut open) = (HashMap::new(), vec![task.initial.clone()]);
    while let Some(state) = open.pop() {
        let own = instruction(policy, &state).filter(|_| !task.at(&state).is_goal());
        if actions.insert(state.clone(), own.map(|it| it.action)).is_none() {
            let outcomes = own.into_iter().flat_map(|it| &task.action(it.action).outcomes);
            open.extend(outcomes.map(|outcome| task.at(&state).successor(outcome)));
        }
    }
    actions
}

#[test]
fn the_written_policy_is_played_where_it_leads_and_play_descends_everywhere_else() {
    let (better, mixed) = (Cell::new(0), Cell::new(0));
    for_all_cyclic_cases(1500, |case, rng| {
        let ((mut table, improver, options), task) = (improved(case, rng), &*case.task);
        let Some(policy) = improver.improved() else { return Ok(()) };
        better.set(better.get() + 1);
        let (written, run) = (reached(task, &policy), &table.run);
        let mut plays = Plays::with_book(run, Playbook::of_improved(policy.clone()));
        while !plays.advance(run, Extent::States) {}
        assert_eq!(plays.graph.state_count(), written.len());
        for (state, decision) in plays.graph.states().zip(&plays.decisions) {
            assert_eq!(decision.set().and_then(|set| plays.book.action(run, set)), written[&state]);
        }
        if policy.verdict == Verdict::Strong {
            let steps = worst_case(&mut table.play, run, options.strategy).steps;
            assert_eq!(steps, case.truth.judge(&policy, &task.initial)?);
        }
        for _ in 0..4 {
            table.moves.clear();
            table.wander(rng);
            let (mut last, mut is_mixed) = (None, false);
            loop {
                let board = table.board(Environment::Cooperative);
                let (state, standing) = (state_after(task, &table.moves), board.standing);
                assert!(last.replace(standing.place()).is_none_or(|last| standing.place() < last));
                if let Some(&action) = written.get(&state) {
                    assert_eq!((standing.action(), standing.tier), (action, 0));
                }
                let Some(turn) = board.turn else { break };
                assert_eq!(standing.region, case.truth.verdict_under(policy.concept, &state));
                assert!(turn.prospect.unwrap().descends);
                let fired = &board.instructions[0];
                assert_eq!((&fired.action, fired.tier), (&turn.action, standing.tier));
                assert!(fired.tier > 0 || fired.set.is_none());
                is_mixed |= standing.tier > 0;
                table.moves.push(turn.chosen.unwrap().step);
            }
            mixed.set(mixed.get() + u32::from(is_mixed));
        }
        Ok(())
    });
    assert!(better.get() > scaled(50) && mixed.get() > scaled(10), "{better:?} {mixed:?}");
}

#[test]
fn forecasts_and_comparisons_are_those_of_the_policies_that_are_played() {
    let risky = Cell::new(0);
    let is_near = |found: f64, truth: f64| (found - truth).abs() < 1e-7;
    for_all_cyclic_cases(600, |case, rng| {
        let ((Table { run, .. }, improver, options), task) = (improved(case, rng), &*case.task);
        let (mut oracle, mut forecasts) = (Oracle::default(), Forecasts::default());
        improver.improved().into_iter().for_each(|policy| oracle.adopt(policy));
        let states = case.truth.reachable(&task.initial);
        let mut played = || {
            settled(|| {
                oracle.ask(&run, true, |lookup| {
                    states.iter().map(|&it| (it.clone(), lookup.standing(it).action())).collect()
                })
            })
        };
        // The first pass has the second solver learn all that it will.
        let [_, actions]: [HashMap<_, _>; 2] = [played(), played()];
        let (truth, state) = (chances(task, &actions), *pick(rng, &states));
        let all: Vec<ActionId> = task.action_ids().collect();
        let ask = |_| oracle.ask(&run, true, |it| forecasts.of(it, state, all.clone())).answer;
        let found = (0..1000).find_map(ask).unwrap();
        let is_exactly = |it: Chance, truth| it.least == it.most && is_near(it.least, truth);
        assert!(is_exactly(found.here, truth[state]));
        for (id, chance) in task.action_ids().zip(found.actions) {
            assert_eq!(chance.is_some(), task.at(state).meets(&task.action(id).precondition));
            assert!(chance.is_none_or(|it| is_exactly(it, after(task, state, id, |to| truth[to]))));
        }
        risky.set(risky.get() + u32::from(0.0 < truth[state] && truth[state] < 0.999));

        let mut comparison = Comparison::default();
        let scores = settled(|| comparison.advance(&run, &options, &improver, true));
        let [own, plan, other] = [0, 1, 2].map(|at| scores[at].figures.unwrap().chance.unwrap());
        assert!(is_near(own, truth[&task.initial]) && plan <= own + 1e-9 && other <= own + 1e-9);
        if scores[2].contender == Contender::Paper {
            let mut options = crate::strong();
            options.strategy = Strategy::Paper;
            let papers = Table::new(case.task.clone(), &options, u32::MAX).run.policy();
            assert!(is_near(other, chances(task, &reached(task, &papers))[&task.initial]));
        }
        Ok(())
    });
    assert!(risky.get() > scaled(15), "{risky:?}");
}

const FORD: &str = "
    (define (domain ford) (:predicates (near) (rock) (far))
      (:action leap :precondition (near)
        :effect (and (not (near)) (probabilistic 0.7 (far) 0.2 (rock))))
      (:action hop :precondition (rock) :effect (and (not (rock)) (probabilistic 0.5 (far)))))
    (define (problem across) (:domain ford) (:init (near)) (:goal (far)))";

#[test]
fn random_play_keeps_to_the_odds_and_a_single_plan_gives_up_after_a_slip() {
    let (task, options) = (task_of(FORD), Options::default());
    let mut table = Table::new(task.clone().into(), &options, u32::MAX);
    let outcomes = table.board(Environment::User).turn.unwrap().outcomes;
    let tenths: Vec<_> = outcomes.iter().map(|it| (10.0 * it.probability).round()).collect();
    assert_eq!(tenths, [7.0, 2.0, 1.0]);
    let wins = (0..1000).filter(|&seed| {
        table.moves.clear();
        while let Some(turn) = table.board(Environment::Random { seed }).turn {
            table.moves.push(turn.chosen.unwrap().step);
        }
        let at_once = (0..9).find_map(|_| table.play.random_play(&table.run, &[], seed, true));
        assert_eq!(at_once.as_ref(), Some(&table.moves));
        task.at(&state_after(&task, &table.moves)).is_goal()
    });
    assert!((760..840).contains(&wins.count()));

    let (mut comparison, improver) = (Comparison::default(), Improver::new(&task, &options));
    let scores = settled(|| comparison.advance(&table.run, &options, &improver, true));
    let figures = scores.iter().map(|it| it.figures.map(|it| (it.chance, it.cost)).unwrap());
    let (whole, plan) = ((Some(0.8), Some(1.2)), (Some(0.7), Some(1.0)));
    assert_eq!(figures.collect::<Vec<_>>(), [whole, plan, whole]);
}

#[test]
fn where_the_weak_states_are_too_many_a_chance_lies_between_its_bounds() {
    // Each of the 40 steps may fail, and leaves one of two marks that a last action reads.
    let steps = (0..40).map(|at| {
        format!(
            "(:action go{at} :precondition (at{at}) :effect (and (not (at{at}))
               (probabilistic 0.45 (at{0}) 0.45 (and (at{0}) (mark{at})))))
             (:action wipe{at} :precondition (and (at40) (mark{at})) :effect (not (mark{at})))",
            at + 1
        )
    });
    let facts: String = (0..=40).map(|at| format!("(at{at}) (mark{at})")).collect();
    let text = format!(
        "(define (domain d) (:predicates {facts}) {})
         (define (problem p) (:domain d) (:init (at0)) (:goal (at40)))",
        steps.collect::<String>()
    );
    let Table { run, mut play, .. } = Table::of_text(&text);
    let found = (0..1000).find_map(|_| play.forecast(&run, &[], Vec::new(), true)).unwrap().here;
    let truth = 0.9f64.powi(40);
    assert!(found.least < truth && truth < found.most && found.most < 0.5, "{found:?}");
}
