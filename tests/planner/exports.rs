//! An export plays as the policy does, or is refused.

use std::cell::Cell;

use fondant::policy::Policy;
use fondant::task::{State, Task};
use fondant::{Options, PolicyFormat, Source};

use crate::namesakes::{DOORS, with_shared_names};
use crate::reference;
use crate::support::{for_all_cases, instruction};
use crate::workspace::Workspace;

/// The name that the first rule which holds gives. Atoms are spelled as the manual says.
fn executed<'a>(text: &'a str, task: &Task, state: &State) -> Option<&'a str> {
    let bare = |name: &str| name.replace(['(', ')', ',', ' '], "");
    let facts: Vec<String> = state.iter().map(|atom| bare(task.atom_name(atom))).collect();
    text.split("\nIf holds: ").skip(1).find_map(|rule| {
        let (when, rest) = rule.split_once("\nExecute: ").unwrap();
        let holds = when.split_terminator('/').all(|atom| facts.contains(&bare(atom)));
        holds.then(|| rest.split_once(" / ").unwrap().0)
    })
}

/// An executor of `text` may take any action of the name that applies.
fn plays_alike(text: &str, task: &Task, policy: &Policy, state: &State) -> bool {
    let (name, situation) = (executed(text, task, state), task.at(state));
    if situation.is_goal() {
        return name == Some("goal");
    }
    let Some(instruction) = instruction(policy, state) else { return name.is_none() };
    let own = task.action(instruction.action);
    let mut taken = task.actions.iter().filter(|action| action.name == own.name);
    name.is_some_and(|name| format!("({name})") == *own.name)
        && taken
            .all(|other| !situation.meets(&other.precondition) || other.outcomes == own.outcomes)
}

#[test]
fn prp_rules_play_as_the_policy_does_in_every_state() {
    let (shared, refused, disjunctive) = (Cell::new(0), Cell::new(0), Cell::new(0));
    let count = |tally: &Cell<u32>, is_so: bool| tally.set(tally.get() + u32::from(is_so));
    for_all_cases(300, |case, rng| {
        let policy = reference::policy(case, rng);
        count(&disjunctive, !case.task.goal.is_plain());
        for (task, shares) in [(&*case.task, false), (&with_shared_names(&case.task, rng), true)] {
            let text = match policy.export(task, PolicyFormat::Prp) {
                Ok(text) => text,
                Err(refusal) if shares && refusal.contains("share the name") => {
                    count(&refused, true);
                    continue;
                }
                Err(refusal) => return Err(refusal),
            };
            count(&shared, shares);
            if let Some(state) =
                case.truth.states.iter().find(|s| !plays_alike(&text, task, &policy, s))
            {
                return Err(format!("{text}\nis wrong in {:?}", state.iter().collect::<Vec<_>>()));
            }
        }
        Ok(())
    });
    let counts = [shared, refused, disjunctive].map(Cell::into_inner);
    assert!(counts.iter().all(|&count| count > 0), "{counts:?}");
}

#[test]
fn a_refusal_says_why_and_keeps_the_old_file_and_the_verdict() {
    let task = |facts: &str, action: &str, goal: &str| {
        format!(
            "(define (domain d) (:predicates {facts}) (:action {action} :effect (and {facts})))
             (define (problem p) (:domain d) (:init) (:goal {goal}))"
        )
    };
    let pairs = |form: fn(u32) -> String| (0..20).map(form).collect::<String>();
    let choices = format!("(and {})", pairs(|n| format!("(or (a{n}) (b{n}))")));
    let many = task(&pairs(|n| format!("(a{n}) (b{n})")), "all", &choices);
    for (task, cause) in [
        (DOORS.to_owned(), "share the name (enter)"),
        (task("(p)", "goal", "(p)"), "the action (goal)"),
        (many, "this goal has too many"),
    ] {
        let space = Workspace::new().with("task", &task).with("out", "old");
        let ran = space.run("solve task --policy out --policy-format prp").exits(32).says(cause);
        assert!(ran.out.starts_with("strong: ") && space.read("out") == "old");
        assert_eq!(space.run("solve task --policy - --policy-format prp").exits(32).out, "");
    }
}

#[test]
fn dot_says_which_namesake_is_played() {
    let solution = fondant::solve(&[Source::new("task", DOORS)], &Options::default()).unwrap();
    assert!(solution.policy(PolicyFormat::Dot).contains("\"(enter), namesake 1\\n"));
    let prp = solution.policy(PolicyFormat::Prp);
    assert!(prp.contains("share the name") && prp.lines().count() == 1, "{prp}");
}
