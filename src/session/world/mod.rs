//! The picture of the task itself, with a state, a set or the policy's moves on it.
//!
//! Nothing is made before the first question, which reads the text again for its static facts.

mod scene;
mod walk;

use crate::input::{self, Source};
use crate::solver::{SetId, Solver};
use crate::task::State;
use crate::world::{Facts, Plan, Wish, World};
use scene::Stage;
pub use scene::{Scene, SetScenes};
use walk::Walk;
pub use walk::{PolicyMove, PolicyMoves};

/// The run that is drawn, and how the user wants it drawn.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub sources: &'a [Source],
    pub run: &'a Solver,
    pub wishes: &'a [Wish],
}

#[derive(Default)]
pub struct Atlas {
    facts: Option<Facts>,
    world: Option<(Vec<Wish>, World)>,
    walk: Option<Walk>,
}

impl Atlas {
    fn stage<'a>(&'a mut self, subject: Subject<'a>) -> (Stage<'a>, &'a mut Option<Walk>) {
        let Subject { sources, run, wishes } = subject;
        let task = &**run.task();
        let facts = self.facts.get_or_insert_with(|| Facts::new(task, &input::scenery(sources)));
        if self.world.take_if(|(granted, _)| granted != wishes).is_some() {
            self.walk = None;
        }
        let (_, world) =
            self.world.get_or_insert_with(|| (wishes.to_vec(), World::new(task, facts, wishes)));
        (Stage { task, facts, world }, &mut self.walk)
    }

    pub fn plan(&mut self, subject: Subject) -> Plan {
        let (stage, _) = self.stage(subject);
        stage.world.plan(stage.facts)
    }

    /// This much of the plan, which for a large map takes the page long to receive.
    pub fn is_bare(&mut self, subject: Subject) -> bool {
        self.stage(subject).0.world.is_bare()
    }

    /// The last state of a play, with what its last step changed.
    pub fn state(&mut self, subject: Subject, states: &[State]) -> Scene {
        let mut latest = states.iter().rev();
        let state = latest.next().unwrap_or(&subject.run.task().initial);
        self.stage(subject).0.state(latest.next().unwrap_or(state), state)
    }

    /// `None` if the run has no such set.
    pub fn set(&mut self, subject: Subject, set: SetId) -> Option<SetScenes> {
        let is_known = set.index() < subject.run.record()?.histories.len();
        is_known.then(|| self.stage(subject).0.regression(subject.run, set))
    }

    /// `None` until enough calls have followed the policy as far as it is followed.
    pub fn moves(&mut self, subject: Subject) -> Option<PolicyMoves> {
        let (stage, walk) = self.stage(subject);
        walk.take_if(|walk| !walk.is_of(subject.run));
        walk.get_or_insert_with(|| Walk::new(&stage, subject.run)).advance(&stage, subject.run)
    }
}
