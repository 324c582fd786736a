//! Chances, costs and their bounds on random tasks, against exact arithmetic and the checker.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::sync::Arc;

use fondant::check::{Flaw, check};
use fondant::improve::Improver;
use fondant::policy::{Phase, Policy, PolicyFile};
use fondant::solver::{Solver, Step};
use fondant::task::Task;
use fondant::{Concept, Figures, Optimize, Options, PolicyFormat, Source, Strategy, Verdict};

use crate::exact::{Explicit, Picks, Ratio, Total, ZERO};
use crate::runs::STRATEGIES;
use crate::support::{Rng, Truth, for_all_cyclic_cases, pick, seeds};

const CONCEPTS: [Concept; 3] = [Concept::Strong, Concept::Cyclic, Concept::Best];
const AIMS: [Option<Optimize>; 4] =
    [None, Some(Optimize::None), Some(Optimize::Chance), Some(Optimize::Cost)];
const FACTORS: [u64; 6] = [1, 1, 50, 200, 1000, 5000];
const GOALS: [&str; 4] = [
    "F((won)) & G(!(lit) | !(at1))",
    "F((at2) & F((won)))",
    "!(won) U ((lit) & F((won)))",
    "F((at1) & X((won)))",
];

/// A token on a few places, a lamp, and a sign that only costs read.
fn any_text(rng: &mut Rng) -> String {
    let (places, unfair) = (rng.usize(3..=5), *pick(rng, &[0, 0, 2, 5]));
    let costs = *pick(rng, &[&[][..], &[1, 2, 5], &[1, 1, 9], &[0, 0, 1, 3]]);
    let (risk, fatal, lamps) = (rng.u8(3..9), *pick(rng, &[0, 1, 3]), rng.u8(..3) == 0);
    let outcome = |rng: &mut Rng| {
        let mut parts = match rng.u8(..12) {
            roll if roll < fatal => String::new(),
            9.. => "(won)".to_owned(),
            _ => format!("(at{})", rng.usize(..places)),
        };
        if lamps && rng.u8(..4) == 0 {
            parts += *pick(rng, &["(lit)", "(not (lit))", "(sign)", "(when (lit) (sign))"]);
        }
        if let Some(cost) = rng.choice(costs) {
            parts += &format!("(increase (total-cost) {cost})");
            if lamps && rng.u8(..3) == 0 {
                parts += &format!(
                    "(when {} (increase (total-cost) 4))",
                    pick(rng, &["(lit)", "(sign)"])
                );
            }
        }
        format!("(and {parts})")
    };
    let mut actions = String::new();
    for number in 0..rng.usize(places + 1..=3 * places) {
        let [a, b, c] = [(); 3].map(|()| outcome(rng));
        let effect = match rng.u8(..6) {
            _ if rng.u8(..10) >= risk => a,
            0 => format!("(oneof {a} {b})"),
            1 => format!("(oneof {a} {b} {c})"),
            2 => format!("(probabilistic 0.9 {a} 0.1 {b})"),
            3 => format!("(probabilistic 1/4 {a} 1/4 {b} 1/2 {c})"),
            4 if lamps => format!("(and (oneof {a} {b}) (probabilistic 1/4 (lit)))"),
            _ => format!("(probabilistic 1/3 {a} 2/3 {b})"),
        };
        let name = if rng.u8(..10) < unfair { "_unfair" } else { "" };
        let needs = if lamps && rng.u8(..6) == 0 { "(lit)" } else { "" };
        let at = format!("(at{})", number % places);
        actions += &format!(
            "(:action a{number}{name} :precondition (and {at} {needs}) :effect (and (not {at}) {effect}))\n"
        );
    }
    format!(
        "(define (domain d) (:predicates (at0) (at1) (at2) (at3) (at4) (won) (lit) (sign))
           (:functions (total-cost))\n{actions})
         (define (problem p) (:domain d) (:init (at0)) (:goal (won)))"
    )
}

struct Tiny {
    text: String,
    task: Arc<Task>,
    explicit: Explicit,
    /// Every policy, with its chance from each state and its cost.
    policies: Vec<(Picks, Vec<Ratio>, Total)>,
}

impl Tiny {
    fn any(rng: &mut Rng) -> Self {
        std::iter::repeat_with(|| Self::attempt(rng)).flatten().next().unwrap()
    }

    fn attempt(rng: &mut Rng) -> Option<Self> {
        let mut sources = vec![Source::new("task", any_text(rng))];
        sources.extend((rng.u8(..4) == 0).then(|| Source::new("goal.ltlf", *pick(rng, &GOALS))));
        let task = Arc::new(fondant::input::read(&sources, &Default::default()).unwrap().task);
        let explicit = Explicit::new(&task, 13).filter(|_| task.variables.count() <= 10)?;
        let policies = explicit.policies(150).filter(|all| all.len() > 2 || rng.u8(..20) == 0)?;
        let valued = |picks| {
            let chances = explicit.chances(&picks);
            let cost = explicit.cost(&picks, &chances);
            (picks, chances, cost)
        };
        let policies = policies.into_iter().map(valued).collect();
        let text = sources.iter().map(|source| &*source.text).collect::<Vec<_>>().join("\n");
        Some(Self { text, task, explicit, policies })
    }

    /// The greatest chance, and with it the least cost, of the policies that pass.
    fn best(&self, passes: impl Fn(&Picks) -> bool) -> (f64, f64) {
        let all = self.policies.iter().filter(|it| passes(&it.0));
        let (chance, cost) = all.map(|it| (it.1[0], Reverse(it.2))).max().expect("one passes");
        (chance.value(), cost.0.value())
    }

    /// Whether unfair actions leave some state that is not losing with no chance at all.
    fn has_forlorn_state(&self) -> bool {
        let is_forlorn = |state: usize| {
            let mut acting = self.policies.iter().filter(|it| it.0[state].is_some()).peekable();
            acting.peek().is_some() && acting.all(|it| it.1[state] == ZERO)
        };
        (0..self.explicit.regions.goals.len()).any(is_forlorn)
    }
}

fn is_near(first: f64, second: f64) -> bool {
    first == second || (first - second).abs() <= 1e-9 * first.min(second)
}

fn is_at_most(first: f64, second: f64) -> bool {
    first <= second || is_near(first, second)
}

macro_rules! ensure {
    ($claim:expr, $($shown:expr),*) => {
        if !$claim {
            return Err(format!("{} fails, with {:?}", stringify!($claim), ($(&$shown),*)));
        }
    };
}

/// Runs the solver and then the improver, and shows `visit` each policy that a limit could leave,
/// with its steps. Returns the solver's policy and the last.
fn improve(
    task: &Arc<Task>,
    (options, factor): (&Options, u64),
    mut visit: impl FnMut(&Policy, Option<u32>) -> Result<(), String>,
) -> Result<[Policy; 2], String> {
    let mut solver = Solver::new(task.clone(), options).unwrap();
    while solver.step() != Step::Done {}
    let (mut improver, mut seen) = (Improver::new(task, options).with_work_factor(factor), None);
    for step in 0..100_000 {
        let goes_on = step == 0 || improver.step(&solver);
        let policy = improver.policy(&solver);
        if seen.as_ref() != Some(&policy) {
            visit(&policy, improver.steps(&solver)).map_err(|it| format!("{it}\n{policy:?}"))?;
        }
        if !goes_on {
            return Ok([solver.policy(), policy]);
        }
        seen = Some(policy);
    }
    Err("improving does not end".into())
}

/// The policy is best-effort, keeps to its steps, reads back, and is accepted.
fn judge(task: &Task, truth: &Truth, policy: &Policy, steps: Option<u32>) -> Result<(), String> {
    let longest = truth.judge(policy, &task.initial)?;
    ensure!(policy.complete && steps.is_some() == (policy.verdict == Verdict::Strong), steps);
    ensure!(steps.is_none() || longest.is_some() && longest <= steps, longest, steps);
    let text = policy.export(task, PolicyFormat::Json)?;
    ensure!(PolicyFile::parse(&text).unwrap().bind(task).as_ref() == Ok(policy), text);
    check(task, policy).map_err(|rejection| rejection.message)
}

fn options(strategy: Strategy, concept: Concept, optimize: Option<Optimize>) -> Options {
    let mut options = Options::default();
    (options.strategy, options.solution, options.optimize) = (strategy, Some(concept), optimize);
    options
}

/// Returns what kinds of run it has seen.
fn test_run(
    tiny: &Tiny,
    truth: &Truth,
    options: &Options,
    factor: u64,
) -> Result<Vec<&'static str>, String> {
    let (Tiny { task, explicit, .. }, concept) = (tiny, options.solution.unwrap());
    let greatest = tiny.best(|_| true).0;
    let (_, least) = tiny.best(|picks| explicit.is_best_effort(picks, concept));
    let (mut kinds, mut values) = (Vec::new(), Vec::new());
    let [first, last] = improve(task, (options, factor), |policy, steps| {
        let (picks, figures) = (explicit.picks(policy), policy.figures);
        let chances = explicit.chances(&picks);
        let (chance, cost) = (chances[0].value(), explicit.cost(&picks, &chances).value());
        let is_right = if figures.chance_is_partial { is_at_most } else { is_near };
        ensure!(figures.chance.is_none_or(|claim| is_right(claim, chance)), chance);
        ensure!(figures.cost.is_none_or(|claim| is_near(claim, cost)), cost);
        ensure!(is_at_most(greatest, figures.chance_bound), greatest);
        ensure!(figures.cost_bound.is_none_or(|bound| is_at_most(bound, least)), least);
        ensure!(
            values.last().is_none_or(|&(before, _)| is_at_most(before, chance)),
            values,
            chance
        );
        values.push((chance, cost));
        kinds.extend(figures.chance_is_partial.then_some("a partial chance"));
        kinds.extend(
            (greatest < figures.chance_bound - 1e-6 && figures.chance_bound < 1.0)
                .then_some("a loose bound"),
        );
        judge(task, truth, policy, steps)
    })?;

    let (figures, (chance, cost)) = (last.figures, values[values.len() - 1]);
    let is_kept = Policy { figures: Figures::default(), ..last.clone() } == first;
    let aim = options.optimize.or((options.strategy != Strategy::Auto).then_some(Optimize::None));
    ensure!(is_kept || aim != Some(Optimize::None), last);
    // With the factor 1, the fixed amount of work is enough for so small a task.
    if factor == 1 {
        ensure!(figures.chance.is_some() && figures.cost.is_some() == cost.is_finite(), last);
    }
    if aim != Some(Optimize::None) && (factor == 1 || aim.is_some()) {
        ensure!(is_near(chance, greatest) && figures.has_best_chance(), greatest, last);
    }
    if aim == Some(Optimize::Cost) && !tiny.has_forlorn_state() {
        let is_forcing =
            |picks: &Picks| concept == Concept::Cyclic || explicit.has_least_worst_case(picks);
        let is_strong = |state| explicit.regions.rank(Phase::Strong, state) > Some(0);
        if concept == Concept::Cyclic || !(0..explicit.regions.goals.len()).any(is_strong) {
            ensure!(is_near(cost, least) && figures.has_least_cost(), least, last);
        }
        ensure!(is_forcing(&explicit.picks(&last)), last);
        let (_, least) = tiny.best(|it| explicit.is_best_effort(it, concept) && is_forcing(it));
        // Among strong states of one worst-case cost, free steps go only one way.
        ensure!(is_near(cost, least) || explicit.has_free_step(), least, cost, last);
    }
    let facts = [
        (chance > values[0].0, "a greater chance"),
        (cost < values[0].1, "a lower cost"),
        (!is_kept && last.verdict == Verdict::Strong, "a better strong policy"),
        (!is_kept && task.automaton.is_some(), "a temporal goal"),
        (!is_kept && task.actions.iter().any(|it| !it.fair), "an unfair action"),
        (!is_kept && explicit.has_free_step(), "a free step"),
        (cost.is_infinite(), "an infinite cost"),
    ];
    kinds.extend(facts.into_iter().filter(|it| it.0).map(|it| it.1));
    Ok(kinds)
}

#[test]
fn figures_and_bounds_agree_with_exact_arithmetic_at_every_step() {
    let (mut counts, mut failures) = (BTreeMap::new(), BTreeMap::new());
    for seed in seeds(750) {
        let rng = &mut Rng::with_seed(seed);
        let tiny = Tiny::any(rng);
        let truth = Truth::new(&tiny.task);
        for aim in AIMS {
            let strategy = if rng.bool() { Strategy::Auto } else { *pick(rng, &STRATEGIES) };
            let (concept, factor) = (*pick(rng, &CONCEPTS), *pick(rng, &FACTORS));
            match test_run(&tiny, &truth, &options(strategy, concept, aim), factor) {
                Ok(kinds) => kinds.into_iter().for_each(|it| *counts.entry(it).or_insert(0) += 1),
                Err(fault) => {
                    let run =
                        format!("seed {seed}, {strategy:?} {concept} {aim:?}, factor {factor}");
                    let kind: String = fault.chars().take(24).collect();
                    let same: &mut Vec<String> = failures.entry(kind).or_default();
                    same.push(format!("{run}: {fault}\n{}", tiny.text));
                }
            }
        }
    }
    for same in failures.values() {
        println!("{} fail as {}\n", same.len(), same.iter().min_by_key(|it| it.len()).unwrap());
    }
    assert!(failures.is_empty());
    assert!(counts.len() == 9 || seeds(750).end < 150, "{counts:?}");
}

#[test]
fn the_checker_accepts_just_the_true_figures() {
    for seed in seeds(400) {
        let rng = &mut Rng::with_seed(!seed);
        let Tiny { text, task, explicit, .. } = Tiny::any(rng);
        let options = options(*pick(rng, &STRATEGIES), *pick(rng, &CONCEPTS), None);
        let [mut policy, _] = improve(&task, (&options, 1), |_, _| Ok(())).unwrap();
        let picks = explicit.picks(&policy);
        let chances = explicit.chances(&picks);
        let (chance, cost) = (chances[0].value(), explicit.cost(&picks, &chances).value());
        let finite = Some(cost).filter(|cost| cost.is_finite());
        let wrong_cost =
            Some(finite.map_or(1e9, |cost| cost * pick(rng, &[0.9999, 1.0001]) + 1e-9));
        let (right_cost, either) = (finite.filter(|_| rng.bool()), rng.bool());
        for (claim, is_partial, cost, flaw) in [
            (chance, false, finite, None),
            (chance, either, None, None),
            (chance - 1e-5, true, right_cost, None),
            (chance - 1e-5, false, right_cost, Some(Flaw::Chance)),
            (chance + 1e-5, either, right_cost, Some(Flaw::Chance)),
            (chance, false, wrong_cost, Some(Flaw::Cost)),
        ] {
            let figures = &mut policy.figures;
            (figures.chance, figures.chance_is_partial, figures.cost) =
                (Some(claim), is_partial, cost);
            let answer = check(&task, &policy).err();
            assert_eq!(answer.as_ref().map(|it| it.flaw), flaw, "{answer:?} {policy:?}\n{text}");
        }
    }
}

/// These tasks have derived facts, conditional effects and too many policies to try.
#[test]
fn improved_policies_of_larger_tasks_are_best_effort_and_accepted() {
    for_all_cyclic_cases(600, |case, rng| {
        let aim = *pick(rng, &[None, Some(Optimize::Chance), Some(Optimize::Cost)]);
        let options = options(*pick(rng, &STRATEGIES), *pick(rng, &CONCEPTS), aim);
        let mut all = Vec::new();
        let [_, last] =
            improve(&case.task, (&options, *pick(rng, &FACTORS[..4])), |policy, steps| {
                all.push(policy.figures);
                judge(&case.task, &case.truth, policy, steps)
            })?;
        ensure!(aim.is_none() || last.figures.has_best_chance(), options, last);
        let Figures { chance, cost, .. } = last.figures;
        for earlier in all {
            ensure!(is_at_most(chance.unwrap_or(0.0), earlier.chance_bound), earlier, last);
            let costs = earlier.cost_bound.zip(cost).filter(|_| last.figures.has_best_chance());
            ensure!(costs.is_none_or(|(bound, cost)| is_at_most(bound, cost)), earlier, last);
        }
        Ok(())
    });
}
