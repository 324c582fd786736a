//! The property tests are only as good as their tasks.

use fondant::Verdict;
use fondant::task::{Formula, Task};

use crate::support::{Case, case};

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
