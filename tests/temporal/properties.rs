//! Random formulas on random tasks.

use std::collections::{BTreeMap, BTreeSet};

use fondant::task::{GoalStatus, State, Task};
use fondant::{Concept, Options, PolicyFormat, Source, Strategy, Verdict};
use serde_json::Value;

use crate::ltl::{Debt, Ltl};
use crate::regions::{Move, Regions};
use crate::support::{Rng, pick, scaled, seeds};
use crate::worlds::World;
use crate::{read, sources};

/// The same formula, with the temporal operator that every formula needs.
fn timed(formula: &str) -> String {
    format!("({formula}) & G true")
}

fn any_case(rng: &mut Rng, most: usize) -> (World, Ltl, String) {
    let (world, size) = (World::any(rng), rng.usize(2..=most));
    let formula = Ltl::any(rng, world.facts.len(), size);
    let text = timed(&formula.text(&world.facts));
    (world, formula, text)
}

/// One random play, as states of the plain task and of the task with the goal.
fn any_play(rng: &mut Rng, plain: &Task, task: &Task) -> Vec<(State, State)> {
    let mut play = vec![(plain.initial.clone(), task.initial.clone())];
    while play.len() < 8 {
        let (before, with) = play.last().unwrap();
        let (before, with) = (plain.at(before), task.at(with));
        let actions: Vec<_> = before.applicable().collect();
        assert_eq!(actions, with.applicable().collect::<Vec<_>>());
        let Some(&action) = rng.choice(&actions) else { break };
        let outcome = rng.usize(..plain.action(action).outcomes.len());
        let next = before.successor(&plain.action(action).outcomes[outcome]);
        play.push((next, with.successor(&task.action(action).outcomes[outcome])));
    }
    play
}

#[test]
fn a_state_is_a_goal_just_if_the_play_so_far_satisfies_the_formula() {
    let mut seen = BTreeSet::new();
    for seed in seeds(4000) {
        let rng = &mut Rng::with_seed(seed);
        let (world, formula, text) = any_case(rng, 16);
        let task = read(&world.text, &text).task;
        let automaton = task.automaton.as_ref().unwrap();
        let mut names = task.variables.atoms().map(|atom| task.atom_name(atom));
        assert!(names.all(|name| !name.contains('#')), "seed {seed}: {text} has a numbered atom");
        let reread = read(&world.text, &timed(&automaton.formula)).task;
        for task in [&task, &task, &task, &task, &reread] {
            let automaton = task.automaton.as_ref().unwrap();
            let (mut trace, mut settled) = (Vec::new(), GoalStatus::Open);
            for (plain, state) in any_play(rng, &world.task, task) {
                assert!(state.iter().filter(|&atom| !task.is_memory(atom)).eq(plain.iter()));
                trace.push(world.letter(&plain));
                let (holds, progress) =
                    (formula.holds(&trace), automaton.progress(&task.at(&state)));
                let context = format!("seed {seed}: {text} as {} on {trace:?}", automaton.formula);
                assert_eq!(
                    (task.at(&state).is_goal(), progress.may_stop),
                    (holds, holds),
                    "{context}"
                );
                assert!(settled == GoalStatus::Open || settled == progress.status, "{context}");
                settled = progress.status;
                assert_ne!(settled, if holds { GoalStatus::Broken } else { GoalStatus::Met });
                assert!(progress.parts.iter().all(|it| it.owed.is_empty() == it.active.is_empty()));
                seen.insert((settled as u8, holds, automaton.parts.iter().any(|it| it.is_late)));
            }
        }
    }
    assert_eq!(seen.len(), 8);
}

/// The game on pairs of a plain state and a state of the deterministic automaton.
fn brute_force(world: &World, formula: &Ltl) -> Regions {
    let key = |state: &State, debt| (state.words().to_vec(), debt);
    let mut nodes = vec![(world.task.initial.clone(), Debt::of(formula))];
    let mut places = BTreeMap::from([(key(&nodes[0].0, nodes[0].1.clone()), 0)]);
    let (mut goals, mut moves) = (Vec::new(), Vec::new());
    while let Some((state, debt)) = nodes.get(goals.len()).cloned() {
        let (letter, situation) = (world.letter(&state), world.task.at(&state));
        goals.push(debt.is_paid_by_last(&letter));
        let debt = debt.after(&letter);
        let mut place = |state: State| {
            *places.entry(key(&state, debt.clone())).or_insert_with(|| {
                nodes.push((state, debt.clone()));
                nodes.len() - 1
            })
        };
        let each = situation.applicable().map(|action| {
            let own = world.task.action(action);
            let next = own.outcomes.iter().map(|it| place(situation.successor(it))).collect();
            Move { action, fair: own.fair, next }
        });
        moves.push(each.collect());
    }
    Regions::new(goals, moves)
}

#[test]
fn every_strategy_and_solution_gives_the_verdict_of_brute_force() {
    let mut counts = BTreeMap::new();
    for seed in seeds(1500) {
        let rng = &mut Rng::with_seed(!seed);
        let (world, formula, text) = any_case(rng, 11);
        let (truth, sources) = (brute_force(&world, &formula), sources(&world.text, &text));
        *counts.entry(truth.verdict(Concept::Best, 0).to_string()).or_insert(0) += 1;
        for strategy in [Strategy::Auto, Strategy::Paper, Strategy::Layers] {
            let concept = *pick(rng, &[Concept::Strong, Concept::Cyclic, Concept::Best]);
            let mut options = Options::default();
            (options.strategy, options.solution) = (strategy, Some(concept));
            let solution = fondant::solve(&sources, &options).unwrap();
            let (report, context) = (solution.report(), format!("seed {seed}: {text} {options:?}"));
            assert_eq!(report.verdict, truth.verdict(concept, 0), "{context}");
            if (strategy, report.verdict) == (Strategy::Layers, Verdict::Strong) {
                assert_eq!(
                    report.steps,
                    truth.rank(fondant::policy::Phase::Strong, 0),
                    "{context}"
                );
            }
            let file = Source::new("policy", solution.policy(PolicyFormat::Json));
            let checked = fondant::check(&sources, &options, &file).expect(&context);
            assert!(checked.policy_complete, "{context}");
        }
    }
    assert!(counts.len() == 4 && counts.values().all(|&count| count >= scaled(10)), "{counts:?}");
}

fn holds(condition: &Value, leaf: &dyn Fn(&Value) -> bool) -> bool {
    let operands = |junction| condition[junction].as_array().map(|list| list.iter());
    match (condition, operands("and"), operands("or")) {
        (Value::Bool(value), ..) => *value,
        (_, Some(mut all), _) => all.all(|operand| holds(operand, leaf)),
        (_, _, Some(mut any)) => any.any(|operand| holds(operand, leaf)),
        (Value::Object(negation), ..) => !leaf(&negation["not"]),
        _ => leaf(condition),
    }
}

/// It follows the manual, and knows only the policy file and which of the user's facts hold.
#[test]
fn an_executor_keeps_the_same_memory_as_the_task() {
    for seed in seeds(1000) {
        let rng = &mut Rng::with_seed(seed << 20);
        let (world, _, text) = any_case(rng, 14);
        let run = fondant::prepare(&sources(&world.text, &text), &Options::default()).unwrap();
        let file: Value = serde_json::from_str(&run.start().policy(PolicyFormat::Json)).unwrap();
        let (task, automaton) = (read(&world.text, &text).task, &file["automaton"]);
        let parts = automaton["parts"].as_array().unwrap();
        let number = |value: &Value| value.as_u64().unwrap() as usize;
        let mut memory = vec![BTreeSet::from([0]); parts.len()];
        for (plain, state) in any_play(rng, &world.task, &task) {
            let letter = world.letter(&plain);
            let fact = |name: &Value| letter[world.facts.iter().position(|it| it == name).unwrap()];
            let mut atoms = BTreeSet::new();
            for (part, now) in parts.iter().zip(&mut memory) {
                let before = std::mem::take(now);
                let transitions = part["transitions"].as_array().unwrap().iter();
                let taken = transitions
                    .filter(|it| before.contains(&number(&it["from"])) && holds(&it["on"], &fact));
                now.extend(taken.map(|it| number(&it["to"])));
                let shown = if part["late"] == true { &before } else { now };
                atoms.extend(shown.iter().filter_map(|&it| part["states"][it]["atom"].as_str()));
            }
            let own = state.iter().filter(|&atom| task.is_memory(atom) && !task.is_negative(atom));
            assert_eq!(
                atoms,
                own.map(|atom| task.atom_name(atom)).collect(),
                "seed {seed}: {text}"
            );
            let accepts = |part: &Value| {
                let states = &parts[number(part)]["states"];
                memory[number(part)].iter().any(|&state| states[state]["accepts"] == true)
            };
            assert_eq!(holds(&automaton["stop"], &accepts), task.at(&state).is_goal());
        }
    }
}
