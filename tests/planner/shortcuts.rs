//! The shortcuts of `auto`, on tasks where the pool is too slow to do their work for them.

use std::cell::Cell;
use std::sync::Arc;

use fondant::policy::Policy;
use fondant::task::{Action, AtomId, Condition, Outcome, State, Task};
use fondant::{Options, Strategy, Switches};

use crate::runs::{Run, options};
use crate::support::{Case, for_all_cases, scaled};

pub const SHORTCUTS: [fn(&mut Switches) -> &mut bool; 11] = [
    |switches| &mut switches.structural_mutexes,
    |switches| &mut switches.h2,
    |switches| &mut switches.key_turns,
    |switches| &mut switches.prune_actions,
    |switches| &mut switches.goal_probes,
    |switches| &mut switches.forward_guide,
    |switches| &mut switches.best_effort_on_demand,
    |switches| &mut switches.strong_turns,
    |switches| &mut switches.counts,
    |switches| &mut switches.scouts,
    |switches| &mut switches.listing,
];

const DECOY_BITS: usize = 4;

/// Adds a counter that seems to serve the goal, and that never runs. A backward search has to count
/// all the way down, while a forward search never sees it.
pub fn with_decoy(case: &Case) -> Arc<Task> {
    let mut task = Task::clone(&case.task);
    let mut new_flag = |name: String| {
        let on = task.variables.push([format!("({name})"), format!("(not ({name}))")]);
        (on, AtomId(on.0 + 1))
    };
    let (running, stopped) = new_flag("running".into());
    let (ones, zeros): (Vec<_>, Vec<_>) =
        (0..DECOY_BITS).map(|bit| new_flag(format!("bit{bit}"))).unzip();
    let initial = task.initial.iter().chain([stopped]).chain(zeros.iter().copied());
    task.initial = State::from_atoms(task.atom_count(), initial);

    let mut add_action = |needs: Vec<AtomId>, adds: Vec<AtomId>| {
        task.actions.push(Action {
            name: format!("(decoy{})", task.actions.len()).into(),
            precondition: Condition::of_atoms([needs, vec![running]].concat()),
            outcomes: [Outcome { adds: adds.into(), conditional: Box::default() }].into(),
            fair: true,
            labels: None,
            odds: None,
        });
    };
    for bit in 0..DECOY_BITS {
        add_action([&ones[..bit], &[zeros[bit]]].concat(), [&zeros[..bit], &[ones[bit]]].concat());
    }
    // Only one atom of the goal gets the decoy, so that a probe of another can end.
    let goal_state = case.truth.states.iter().find(|state| case.task.at(state).is_goal());
    let prize = match case.task.goal.atoms.first() {
        Some(&atom) => vec![atom],
        None => goal_state.into_iter().flat_map(State::iter).collect(),
    };
    add_action(ones, prize);
    Arc::new(task)
}

pub fn with_only(mut is_on: impl FnMut(usize) -> bool) -> Options {
    options(Strategy::Auto, |switches| {
        for (place, shortcut) in SHORTCUTS.iter().enumerate() {
            *shortcut(switches) = is_on(place);
        }
    })
}

/// How many certificates have listed states, lacked atoms, the closure of one goal atom, and counts.
#[derive(Default)]
struct Evidence([Cell<u32>; 4]);

impl Evidence {
    fn count(&self, Policy { certificate, .. }: Policy) {
        for refutation in [certificate.not_strong, certificate.not_weak] {
            let probed = refutation.closures.iter().any(|closure| !closure.with_instructions);
            let kinds = [
                !refutation.states.is_empty(),
                !refutation.lacks.is_empty(),
                probed,
                !refutation.counts.is_empty(),
            ];
            for (count, is_there) in self.0.iter().zip(kinds) {
                count.set(count.get() + u32::from(is_there));
            }
        }
    }

    fn assert_plenty(&self) {
        let counts = self.0.each_ref().map(Cell::get);
        println!("{counts:?}");
        assert!(
            counts.iter().all(|&count| count >= scaled(10)),
            "shortcuts were hardly used: {counts:?}"
        );
    }
}

#[test]
fn each_shortcut_is_right_alone() {
    let evidence = Evidence::default();
    for_all_cases(1000, |case, rng| {
        for alone in 0..SHORTCUTS.len() {
            let mut options = with_only(|place| place == alone);
            // A complete policy may need closed bases, which then replace the shortcut's evidence.
            options.verdict_only = rng.bool();
            let switches = &mut options.switches;
            switches.forward_guide |= switches.scouts;
            let races_the_pool = switches.forward_guide || switches.goal_probes || switches.counts;
            let task = if races_the_pool { with_decoy(case) } else { case.task.clone() };
            evidence.count(Run::on(task, case, &options, rng)?.judge()?);
        }
        Ok(())
    });
    evidence.assert_plenty();
}

#[test]
fn the_shortcuts_are_right_together() {
    let evidence = Evidence::default();
    for_all_cases(1000, |case, rng| {
        let task = with_decoy(case);
        // h² sees through the decoy, so the other shortcuts do more without it.
        // On tasks this small, a count seldom comes before the guide's trap or a probe.
        for (h2, has_rivals) in [(true, true), (false, true), (false, false)] {
            let mut options = with_only(|_| true);
            let switches = &mut options.switches;
            (switches.h2, switches.forward_guide, switches.goal_probes) =
                (h2, has_rivals, has_rivals);
            evidence.count(Run::on(task.clone(), case, &options, rng)?.judge()?);
        }
        Ok(())
    });
    evidence.assert_plenty();
}
