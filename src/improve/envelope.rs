//! The states that improving has looked at, with their moves and what is known of their regions.

use std::sync::Arc;

use super::clock::{Clock, SLICE, Spent};
use super::values::Game;
use crate::graph::{Applicable, MoveId, Predecessors, StateGraph, StateId};
use crate::policy::{Concept, Verdict};
use crate::task::{ActionId, AtomBits, State, Task};

/// It grows no further than this. Solving it takes about as much again.
const MOST_BYTES: u64 = 400 << 20;
/// The work of indexing one action's precondition.
const INDEX_WORK: usize = 200;

pub struct Envelope {
    pub task: Arc<Task>,
    pub concept: Concept,
    pub graph: StateGraph,
    notes: Vec<Note>,
    applicable: Option<Applicable>,
}

#[derive(Clone, Copy)]
struct Note {
    verdict: Verdict,
    /// Whether it has all its moves.
    is_full: bool,
    /// The length of a relaxed plan, or 0 if that is not known.
    distance: u32,
}

/// A policy in the states that it reaches, the initial one first. Goals and losing states have no action.
pub type Play = Vec<(StateId, Option<ActionId>)>;

impl Envelope {
    pub fn new(task: Arc<Task>, concept: Concept) -> Self {
        let kept = telling_atoms(&task);
        let initial = task.initial.iter().filter(|&atom| kept.contains(atom));
        let root = State::from_atoms(task.atom_count(), initial);
        let graph = StateGraph::cut_down(&task, &root, &kept).with_weights();
        Self { task, concept, graph, notes: Vec::new(), applicable: None }
    }

    fn note(&mut self, id: StateId) -> &mut Note {
        self.notes.resize(
            self.graph.state_count(),
            Note { verdict: Verdict::Unknown, is_full: false, distance: 0 },
        );
        &mut self.notes[id.index()]
    }

    /// As far as a solver or the first policy has told.
    pub fn verdict(&self, id: StateId) -> Verdict {
        self.notes.get(id.index()).map_or(Verdict::Unknown, |note| note.verdict)
    }

    pub fn set_verdict(&mut self, id: StateId, verdict: Verdict) {
        self.note(id).verdict = verdict;
    }

    pub fn distance(&self, id: StateId) -> u32 {
        self.notes.get(id.index()).map_or(0, |note| note.distance)
    }

    /// With no distance, the state is losing.
    pub fn set_distance(&mut self, id: StateId, distance: Option<u32>) {
        match distance {
            Some(distance) => self.note(id).distance = distance,
            None => self.note(id).verdict = Verdict::Losing,
        }
    }

    /// Whether the goal is known to be certain from there.
    pub fn is_sure(&self, id: StateId) -> bool {
        self.graph.is_goal(id) || matches!(self.verdict(id), Verdict::Strong | Verdict::Cyclic)
    }

    /// Whether the state may have a move that matters and is missing.
    pub fn is_tip(&self, id: StateId) -> bool {
        let is_done = |note: &Note| note.is_full || note.verdict == Verdict::Losing;
        !self.graph.is_goal(id) && !self.notes.get(id.index()).is_some_and(is_done)
    }

    pub fn is_too_large(&self) -> bool {
        self.graph.bytes() > MOST_BYTES
    }

    pub fn move_of(&self, id: StateId, action: ActionId) -> Option<MoveId> {
        self.graph.moves(id).find(|&own| self.graph.action(own) == action)
    }

    /// The move of an action that applies, which is added if it is missing.
    pub async fn follow(
        &mut self,
        id: StateId,
        action: ActionId,
        clock: &mut Clock,
    ) -> Result<MoveId, Spent> {
        let start = self.graph.work();
        if self.move_of(id, action).is_none() {
            let old: Vec<_> = self.graph.moves(id).map(|own| self.graph.action(own)).collect();
            self.graph
                .expand(&self.task, id, &mut |_, all| all.extend(old.iter().chain([&action])));
        }
        if clock.is_due(30 + (self.graph.work() - start) as usize) {
            clock.rest().await?;
        }
        Ok(self.move_of(id, action).expect("it was added"))
    }

    /// Gives a state all its moves.
    pub async fn fill(&mut self, id: StateId, clock: &mut Clock) -> Result<(), Spent> {
        if self.applicable.is_none() {
            clock.spend(INDEX_WORK * self.task.actions.len()).await?;
        }
        let (task, start) = (&self.task, self.graph.work());
        let applicable = self.applicable.get_or_insert_with(|| Applicable::new(task));
        self.graph.expand(task, id, &mut |at, actions| applicable.collect(task, at, actions));
        self.note(id).is_full = true;
        if clock.is_due(200 + (self.graph.work() - start) as usize) {
            clock.rest().await
        } else {
            Ok(())
        }
    }

    pub fn game<'a>(&'a self, predecessors: &'a Predecessors) -> Game<'a> {
        Game { task: &self.task, graph: &self.graph, predecessors }
    }

    pub async fn predecessors(&self, clock: &mut Clock) -> Result<Predecessors, Spent> {
        let mut predecessors = Predecessors::begin(&self.graph);
        loop {
            let mut work = 0;
            let is_whole = predecessors.advance(&self.graph, &mut work, SLICE);
            clock.spend(work as usize).await?;
            if is_whole {
                return Ok(predecessors);
            }
        }
    }
}

/// Every value of the variables that bear on what applies, what happens, what it costs, or the goal.
/// Any two states then differ in an atom, by which an instruction can tell them apart.
pub fn telling_atoms(task: &Task) -> AtomBits {
    let (variables, mut atoms) = (&task.variables, task.read_atoms());
    task.atoms_read_by_odds().iter().for_each(|atom| atoms.insert(atom));
    for variable in variables.ids() {
        if variables.values(variable).any(|atom| atoms.contains(atom)) {
            variables.values(variable).for_each(|atom| atoms.insert(atom));
        }
    }
    atoms
}
