//! The property tests are only as good as their tasks.

use fondant::task::{Formula, Task};
use fondant::{Concept, Verdict, Verdicts};

use crate::support::{Case, Truth, case, cyclic_case};

fn reads_a_negated_axiom(task: &Task) -> bool {
    let mut found = false;
    for action in &task.actions {
        let rest = &action.precondition.rest;
        rest.for_each_leaf(&mut |leaf| found |= matches!(leaf, Formula::Derived(_, false)));
    }
    found
}

fn has_group(case: &Case, is_true: bool) -> bool {
    let reachable = case.truth.reachable(&case.task.initial);
    case.task.mutex_groups.iter().any(|group| {
        let mut held =
            reachable.iter().map(|state| group.iter().filter(|&&a| state.contains(a)).count());
        held.all(|count| count <= 1) == is_true
    })
}

fn reaches(case: &Case, verdict: Verdict) -> bool {
    let reachable = case.truth.reachable(&case.task.initial);
    reachable.iter().any(|state| case.truth.verdict(state) == verdict)
}

#[test]
fn the_generator_yields_every_verdict_and_feature() {
    let cases: Vec<_> = (0..600).map(case).collect();
    let is_common = |what: &str, test: &dyn Fn(&Case) -> bool| {
        let count = cases.iter().filter(|case| test(case)).count();
        println!("{count} with {what}");
        assert!(count >= 30, "only {count} of {} cases have {what}", cases.len());
    };
    for verdict in [Verdict::Strong, Verdict::Weak, Verdict::Losing] {
        is_common(&format!("the verdict {verdict}"), &|case| case.verdict == verdict);
    }
    is_common("five steps or more", &|case| case.truth.strong_steps(&case.task.initial) >= Some(5));
    is_common("a dead end to avoid", &|c| {
        c.verdict != Verdict::Losing && reaches(c, Verdict::Losing)
    });
    is_common("a disjunctive goal", &|case| matches!(case.task.goal.rest, Formula::Or(_)));
    is_common("a negated axiom", &|case| reads_a_negated_axiom(&case.task));
    is_common("more atoms than a word has bits", &|case| case.task.atom_count() > 64);
    is_common("recursion", &|case| case.task.axioms.strata().iter().any(|s| s.recursive));
    is_common("a conditional effect", &|case| {
        case.task.actions.iter().flat_map(|a| &a.outcomes).any(|o| !o.conditional.is_empty())
    });
    is_common("a true mutex group", &|case| has_group(case, true));
    is_common("a false mutex group", &|case| has_group(case, false));
}

#[test]
fn hazards_yield_all_four_verdicts_and_tasks_of_several_rounds() {
    let cases: Vec<_> = (0..600).map(cyclic_case).collect();
    let is_common = |what: &str, test: &dyn Fn(&Case) -> bool| {
        let count = cases.iter().filter(|case| test(case)).count();
        println!("{count} with {what}");
        assert!(count >= 15, "only {count} of {} cases have {what}", cases.len());
    };
    let verdict = |case: &Case| case.truth.verdict_under(Concept::Best, &case.task.initial);
    for wanted in Verdicts::of(Concept::Best).iter() {
        is_common(&format!("the verdict {wanted}"), &|case| verdict(case) == wanted);
    }
    is_common("a cyclic verdict after three rounds", &|case| {
        verdict(case) == Verdict::Cyclic && case.truth.rounds() >= 3
    });
    is_common("an initial state that lasts until the third round", &|case| {
        case.truth.lost_in(&case.task.initial) >= Some(3)
    });
    is_common("a verdict that an unfair action spoils", &|case| {
        let mut task = Task::clone(&case.task);
        task.actions.iter_mut().for_each(|action| action.fair = true);
        Truth::new(&task).verdict_under(Concept::Best, &task.initial) != verdict(case)
    });
}

#[test]
fn with_no_fair_action_the_cyclic_states_are_the_strong_ones() {
    for seed in 0..100 {
        let mut task = Task::clone(&cyclic_case(seed).task);
        task.actions.iter_mut().for_each(|action| action.fair = false);
        let truth = Truth::new(&task);
        for state in &truth.states {
            assert_eq!(truth.lost_in(state).is_none(), truth.strong_steps(state).is_some());
        }
    }
}
