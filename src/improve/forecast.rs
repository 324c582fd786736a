//! The chance of the goal from any state of a play, and after any action there, under the policy that
//! the oracle plays. Only weak states are followed. Where those are too many, a chance is two bounds.

use std::pin::Pin;
use std::sync::Arc;

use serde::Serialize;

use super::clock::{Clock, Spent};
use super::envelope::telling_atoms;
use super::values::{Choices, Game, Measure};
use crate::agent::{Lookup, successors};
use crate::graph::{Predecessors, StateGraph, StateId};
use crate::input::pauses::resume;
use crate::policy::{Concept, Verdict};
use crate::task::{ActionId, AtomBits, State, Task};

/// What one call may spend on the graph, and all calls for one forecast.
const SLICE_WORK: u64 = 2_000_000;
const MOST_WORK: u64 = 30_000_000;
/// After so many calls, a state whose region would take a search is left open.
const MOST_SEARCHES: u32 = 100;
/// For the equations. If that is not enough, every weak state is left open.
const MOST_SOLVING: u64 = 1_000_000_000;
/// So many forecasts can be worked on side by side.
const MOST_KEPT: usize = 3;
/// A figure that is this near to 1 may be 1 but for rounding.
const NOISE: f64 = 1e-12;

/// It is exact if the two are equal.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Chance {
    pub least: f64,
    pub most: f64,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Forecast {
    pub here: Chance,
    /// Of playing each action once, and then the policy. `None` if it does not apply.
    pub actions: Vec<Option<Chance>>,
    /// From each successor of the first action.
    pub outcomes: Vec<Chance>,
}

/// The latest forecasts, finished or not.
#[derive(Default)]
pub struct Forecasts {
    telling: Option<AtomBits>,
    jobs: Vec<Job>,
}

struct Job {
    state: State,
    actions: Vec<ActionId>,
    /// The oracle's, when the walk began.
    edition: (u32, usize),
    calls: u32,
    stage: Stage,
}

enum Stage {
    Walking(Box<Walk>),
    Solving(Pin<Box<dyn Future<Output = Forecast>>>),
    Done(Forecast),
}

/// The policy's moves from the state in question, which is the root, and from the actions' successors.
struct Walk {
    graph: StateGraph,
    /// By action: whether it is fair, and its successors with their probabilities.
    forks: Vec<(bool, Vec<(StateId, f64)>)>,
    /// By state that was looked at: its region. Only a weak one has a move.
    regions: Vec<Verdict>,
}

impl Forecasts {
    /// Does a slice of the work. `None` until there is no more.
    pub fn of(
        &mut self,
        lookup: &mut Lookup,
        state: &State,
        actions: Vec<ActionId>,
    ) -> Option<Forecast> {
        let telling = &*self.telling.get_or_insert_with(|| telling_atoms(lookup.task));
        let begin = |lookup: &Lookup, actions: &[ActionId]| {
            Stage::Walking(Box::new(Walk::new(lookup.task, telling, state, actions)))
        };
        let known = self.jobs.iter().position(|job| job.state == *state && job.actions == actions);
        let mut job = known.map(|place| self.jobs.remove(place)).unwrap_or_else(|| {
            let (edition, stage) = (lookup.edition(), begin(lookup, &actions));
            Job { state: state.clone(), actions, edition, calls: 0, stage }
        });
        if matches!(job.stage, Stage::Done(_)) && job.edition != lookup.edition() {
            (job.edition, job.calls, job.stage) =
                (lookup.edition(), 0, begin(lookup, &job.actions));
        }
        job.calls += 1;
        let may_wait = job.calls <= MOST_SEARCHES;
        job.stage = match job.stage {
            Stage::Walking(mut walk) => match walk.advance(lookup, may_wait) {
                false => Stage::Walking(walk),
                // What was learnt on the way may change the action in a state that was already passed.
                true if job.edition != lookup.edition() => {
                    job.edition = lookup.edition();
                    begin(lookup, &job.actions)
                }
                true => {
                    let (task, concept) = (lookup.run.task().clone(), lookup.run.status().solution);
                    Stage::Solving(Box::pin(walk.solve(task, concept)))
                }
            },
            Stage::Solving(mut work) => {
                resume(work.as_mut()).map_or(Stage::Solving(work), Stage::Done)
            }
            done @ Stage::Done(_) => done,
        };
        let found = if let Stage::Done(found) = &job.stage { Some(found.clone()) } else { None };
        self.jobs.insert(0, job);
        self.jobs.truncate(MOST_KEPT);
        found
    }
}

impl Walk {
    fn new(task: &Task, telling: &AtomBits, state: &State, actions: &[ActionId]) -> Self {
        let cut = |state: &State| {
            State::from_atoms(
                task.atom_count(),
                state.iter().filter(|&atom| telling.contains(atom)),
            )
        };
        let (mut graph, at) =
            (StateGraph::cut_down(task, &cut(state), telling).with_weights(), task.at(state));
        let fork = |&id: &ActionId| {
            let action = task.actions.get(id.index()).filter(|it| at.meets(&it.precondition));
            let next = action.map(|_| successors(task, &at, id)).unwrap_or_default().into_iter();
            let next = next.map(|it| (graph.add(task, &cut(&it.state)), it.probability));
            (action.is_some_and(|it| it.fair), next.collect())
        };
        let forks = actions.iter().map(fork).collect();
        Self { graph, forks, regions: Vec::new() }
    }

    /// Returns whether it has gone as far as it will.
    fn advance(&mut self, lookup: &mut Lookup, may_wait: bool) -> bool {
        if !may_wait {
            lookup.stop_searching();
        }
        let until = self.graph.work() + SLICE_WORK;
        while self.regions.len() < self.graph.state_count() {
            if lookup.is_spent() || self.graph.work() >= until {
                return false;
            }
            let id = StateId::new(self.regions.len());
            let standing = lookup.standing(&self.graph.state(id));
            let is_open = standing.is_awaited || standing.open && standing.region == Verdict::Weak;
            if is_open && may_wait {
                return false;
            }
            let mut region = if is_open { Verdict::Unknown } else { standing.region };
            match standing.action().filter(|_| region == Verdict::Weak) {
                Some(_) if self.graph.work() >= MOST_WORK => region = Verdict::Unknown,
                Some(action) => self.graph.expand(lookup.task, id, &mut |_, all| all.push(action)),
                None => {}
            }
            self.regions.push(region);
        }
        true
    }

    async fn solve(self: Box<Self>, task: Arc<Task>, concept: Concept) -> Forecast {
        let (graph, mut clock) = (&self.graph, Clock::new(Arc::default()));
        let game = Game { task: &task, graph, predecessors: &Predecessors::of(graph) };
        let choices: Choices = graph.ids().map(|id| graph.moves(id).next()).collect();
        clock.allow(MOST_SOLVING);
        // With the states that are left open taken as lost, and then as won.
        let mut bounds = [0.0, 1.0].map(|open| {
            let given = |region: &Verdict| match region {
                Verdict::Strong | Verdict::Cyclic => 1.0,
                Verdict::Losing => 0.0,
                Verdict::Weak | Verdict::Unknown => open,
            };
            Vec::from_iter(self.regions.iter().map(given))
        });
        let is_whole = !self.regions.contains(&Verdict::Unknown);
        for bound in 0..2 {
            let mut values = bounds[bound].clone();
            match game.evaluate(Measure::Chance, &choices, &mut values, &mut clock).await {
                Ok(()) if is_whole => {
                    bounds = [values.clone(), values];
                    break;
                }
                Ok(()) => bounds[bound] = values,
                Err(Spent) => break,
            }
        }
        // Only where cyclic states count as weak can a weak one be sure.
        let nearly_sure = if concept == Concept::Strong { 1.0 } else { 1.0 - NOISE };
        let value = |bound: usize, id: StateId| match bounds[bound][id.index()] {
            value if value > 1.0 - NOISE && self.regions[id.index()] == Verdict::Weak => {
                nearly_sure
            }
            value => value,
        };
        let chance = |of: &dyn Fn(usize) -> f64| Chance { least: of(0), most: of(1) };
        let after = |(is_fair, next): &(bool, Vec<(StateId, f64)>)| {
            let mean = |bound| {
                let sum: f64 = next.iter().map(|&(to, it)| it * value(bound, to)).sum();
                sum / next.iter().map(|it| it.1).sum::<f64>()
            };
            let worst = |bound| next.iter().fold(1.0, |least, it| value(bound, it.0).min(least));
            (!next.is_empty()).then(|| if *is_fair { chance(&mean) } else { chance(&worst) })
        };
        let first = self.forks.first().into_iter().flat_map(|fork| &fork.1);
        Forecast {
            here: chance(&|bound| value(bound, StateGraph::ROOT)),
            actions: self.forks.iter().map(after).collect(),
            outcomes: first.map(|it| chance(&|bound| value(bound, it.0))).collect(),
        }
    }
}
