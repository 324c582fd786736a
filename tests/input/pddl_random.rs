//! Random lifted tasks: the grounder against a naive interpreter, and invariants against all states.

use std::collections::{BTreeSet, HashMap};

use fondant::input::{ReadOptions, write_sas};

use crate::random::generate;
use crate::support::{assert_round_trip, facts, moves, reachable, read, read_with, verdict};

#[test]
fn ground_successors_are_those_of_the_text() {
    let mut compared = 0;
    for seed in 0..1500 {
        let lifted = generate::lifted(seed);
        let (text, drop_noop_outcomes) = (lifted.to_string(), seed % 3 == 0);
        let task = read_with(&text, &ReadOptions { drop_noop_outcomes, ..Default::default() }).task;
        let folded = &lifted.initial_facts() - &facts(&task, &task.initial);
        let whole = |state: &_| &facts(&task, state) | &folded;
        assert_eq!(whole(&task.initial), lifted.initial_facts(), "seed {seed}\n{text}");
        for state in reachable(&task, 12) {
            let ground = moves(&task, &state).into_iter();
            let ground: BTreeSet<_> = ground
                .map(|(name, next)| (name.into(), next.iter().map(whole).collect()))
                .collect();
            let facts = whole(&state);
            let naive = lifted.moves(&facts, drop_noop_outcomes);
            assert_eq!(ground, naive, "seed {seed}, in {facts:?}\n{text}");
            assert_eq!(task.at(&state).is_goal(), lifted.is_goal(&facts), "seed {seed}\n{text}");
            compared += ground.len();
        }
    }
    assert!(compared > 30_000, "only {compared} moves were compared");
}

#[test]
fn invariants_hold_in_every_reachable_state() {
    const MOST_STATES: usize = 300;
    let mut checked = 0;
    for seed in (0..6000).step_by(2) {
        let text = generate::lifted(seed).to_string();
        let task = read(&text).task;
        if task.mutex_groups.is_empty() {
            continue;
        }
        let states = reachable(&task, MOST_STATES);
        for (state, group) in
            states.iter().flat_map(|s| task.mutex_groups.iter().map(move |g| (s, g)))
        {
            let holding = group.iter().filter(|&&atom| state.contains(atom)).count();
            assert!(holding <= 1, "seed {seed}: {group:?} in {:?}\n{text}", facts(&task, state));
        }
        checked += if states.len() < MOST_STATES { task.mutex_groups.len() } else { 0 };
    }
    assert!(checked > 500, "only {checked} groups were checked in all states");
}

#[test]
fn translating_and_reading_back_keeps_names_moves_and_verdict() {
    let (mut verdicts, mut with_axioms) = (HashMap::<_, usize>::new(), 0);
    for seed in 0..1500 {
        let task = read(&generate::lifted(seed).to_string()).task;
        let states = reachable(&task, 40);
        assert_round_trip(&task, &states);
        let back = read(&write_sas(&task)).task;
        with_axioms += usize::from(!back.axioms.facts().is_empty());
        if states.len() < 40 {
            let expected = verdict(&task);
            assert_eq!(verdict(&back), expected, "seed {seed}");
            *verdicts.entry(expected).or_default() += 1;
        }
    }
    assert!(verdicts.len() == 3 && verdicts.values().all(|&count| count >= 10), "{verdicts:?}");
    assert!(with_axioms > 100, "only {with_axioms} tasks have axioms");
}
