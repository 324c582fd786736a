//! Format 2 at sizes where no state can be listed, and no proof by cases would end.

use fondant::check::{Flaw, check};
use fondant::policy::{Certificate, Closure, Instruction, Policy, Refutation};
use fondant::task::{Action, ActionId, AtomId, Condition, Outcome, State, Task, Variables};
use fondant::{Concept, Verdict, Verdicts};

fn yes(fact: u32) -> AtomId {
    AtomId(2 * fact)
}

fn no(fact: u32) -> AtomId {
    AtomId(2 * fact + 1)
}

fn action(needs: &[AtomId], outcomes: &[&[AtomId]]) -> Action {
    let sorted = |atoms: &[AtomId]| Condition::of_atoms(atoms.to_vec());
    let outcome = |adds: &&[AtomId]| Outcome { adds: sorted(adds).atoms, ..Outcome::default() };
    let outcomes: Vec<_> = outcomes.iter().map(outcome).collect();
    Action::new("(act)", sorted(needs), outcomes, true)
}

/// Fact 0 is the goal, and only fact `start` holds at first.
fn task(facts: u32, start: u32, actions: Vec<Action>) -> Task {
    let mut variables = Variables::default();
    for fact in 0..facts {
        variables.push([format!("(p{fact})"), format!("(not (p{fact}))")]);
    }
    let initial = (0..facts).map(|fact| if fact == start { yes(fact) } else { no(fact) });
    Task {
        initial: State::from_atoms(variables.atom_count(), initial),
        variables,
        axioms: Default::default(),
        actions,
        goal: Condition::of_atoms(vec![yes(0)]),
        mutex_groups: Vec::new(),
        ungrounded: 0,
        declares_fairness: false,
        may_lack_outcomes: false,
        triggers: Default::default(),
        automaton: None,
    }
}

fn policy(possible: &[Verdict], cyclic: Vec<Instruction>, certificate: Certificate) -> Policy {
    let possible: Verdicts = possible.iter().copied().collect();
    let (concept, verdict) = (Concept::Cyclic, possible.verdict());
    let [strong, weak] = Default::default();
    let figures = fondant::Figures::default();
    Policy {
        concept,
        verdict,
        possible,
        complete: false,
        figures,
        strong,
        cyclic,
        weak,
        certificate,
    }
}

#[test]
fn a_hundred_thousand_cyclic_instructions_are_checked() {
    const FACTS: u32 = 10_001;
    let step = |at| action(&[yes(at)], &[&[no(at), yes(at - 1)], &[no(at), yes(FACTS - 1)], &[]]);
    let mut task = task(FACTS, FACTS - 1, (1..FACTS - 1).map(step).collect());
    task.actions.push(action(&[yes(FACTS - 1)], &[&[yes(FACTS - 2)], &[]]));
    let instructions = (1..FACTS).flat_map(|at| {
        (0..10).map(move |more| Instruction {
            when: Condition::of_atoms(vec![yes(at), yes((at + more * 997) % FACTS)]).atoms,
            action: ActionId(at - 1),
            rank: at,
        })
    });
    let mut policy = policy(&[Verdict::Cyclic], instructions.collect(), Certificate::default());
    assert_eq!(check(&task, &policy), Ok(()));
    policy.cyclic[99_999].rank = 1;
    assert_eq!(check(&task, &policy).unwrap_err().flaw, Flaw::Instruction);
}

/// From each rung a gamble wins or drops to the rung below, and under the first is nothing. So
/// round `k` loses rung `k`. The other facts only make for more actions.
fn ladder(rungs: u32, idle_actions: u32) -> Task {
    let gamble = |at| match at {
        1 => action(&[yes(at)], &[&[no(at), yes(0)], &[no(at)], &[]]),
        _ => action(&[yes(at)], &[&[no(at), yes(0)], &[no(at), yes(at - 1)], &[]]),
    };
    let other = |number: u32| yes(rungs + 1 + number % 400);
    let idle = (0..idle_actions).map(|number| action(&[other(number / 400)], &[&[other(number)]]));
    task(rungs + 401, rungs, (1..=rungs).map(gamble).chain(idle).collect())
}

#[test]
fn a_thousand_layers_of_traps_are_checked_among_many_actions() {
    const RUNGS: u32 = 1000;
    let task = ladder(RUNGS, 100_000);
    let member = |rung| (0..=RUNGS).filter(|&at| at == 0 || at != rung).map(yes).collect();
    let layer = |rung| Refutation { lacks: vec![member(rung)], ..Refutation::default() };
    let not_cyclic = (1..=RUNGS).map(layer).collect();
    let certificate = Certificate { not_weak: layer(0), not_cyclic, ..Certificate::default() };
    let mut policy = policy(&[Verdict::Weak, Verdict::Losing], Vec::new(), certificate);
    assert_eq!(check(&task, &policy), Ok(()));
    policy.certificate.not_cyclic.swap(500, 501);
    let rejection = check(&task, &policy).unwrap_err();
    assert!(rejection.message.contains("not_cyclic[500].lacks[0]"), "{rejection}");
}

#[test]
fn each_closure_is_proved_against_the_one_before() {
    const RUNGS: u32 = 100;
    let task = ladder(RUNGS, 1000);
    let layer = |round| {
        let sets = (round + 1..=RUNGS).chain([0]).map(|at| vec![yes(at)]).collect();
        let closures = vec![Closure { with_instructions: false, sets }];
        Refutation { closures, ..Refutation::default() }
    };
    let not_cyclic = (1..=RUNGS).map(layer).collect();
    let mut certificate = Certificate { not_weak: layer(0), not_cyclic, ..Certificate::default() };
    certificate.mutexes.groups.push((0..=RUNGS).map(yes).collect());
    let mut policy = policy(&[Verdict::Weak, Verdict::Losing], Vec::new(), certificate);
    assert_eq!(check(&task, &policy), Ok(()));
    policy.certificate.not_cyclic.remove(50);
    let rejection = check(&task, &policy).unwrap_err();
    assert!(rejection.message.contains("not_cyclic[50].closures[0]"), "{rejection}");
}
