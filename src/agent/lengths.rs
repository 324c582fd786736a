//! How long the strong policy's plays really are. A rank only bounds that, the paper's loosely.
//!
//! Ranks fall along a play. So where rank `r` fires, an atom that only instructions of a higher rank
//! ask for no longer matters, and is dropped. That merges most states and changes no length.

use crate::graph::{MoveId, StateGraph, StateId};
use crate::policy::Phase;
use crate::solver::Solver;
use crate::task::{ActionId, State, Task};

/// Past either, all states are forgotten. Work is counted in variables and sets tested.
const MOST_WORK: usize = 100_000_000;
const MOST_BYTES: u64 = 32 << 20;

/// The fewest and the most steps to the goal.
#[derive(Clone, Copy)]
pub struct Span {
    pub shortest: u32,
    pub longest: u32,
}

/// The action in a strong state, with its rank if the run's instructions are played from there on.
pub type Chooser<'a> = &'a dyn Fn(&State) -> Option<(ActionId, Option<u32>)>;

pub struct Lengths {
    /// By atom: the lowest rank at which it matters.
    needed_from: Vec<u32>,
    /// How many of the run's strong sets that knows of, and how many the policy has in all.
    read: usize,
    size: usize,
    graph: StateGraph,
    /// By state: the move of the state that is left once its atoms are dropped.
    played: Vec<Option<MoveId>>,
    /// By move.
    spans: Vec<Option<Span>>,
    work: usize,
    /// Whether this policy's states were too many, and had to be forgotten.
    pub has_overflowed: bool,
}

impl Lengths {
    pub fn new(task: &Task) -> Self {
        let mut needed_from = vec![u32::MAX; task.atom_count()];
        task.atoms_read_outside_preconditions().iter().for_each(|it| needed_from[it.index()] = 0);
        let (graph, played, spans) =
            (StateGraph::by_outcomes(task, &task.initial), Vec::new(), Vec::new());
        Self { needed_from, read: 0, size: 0, graph, played, spans, work: 0, has_overflowed: false }
    }

    /// Begins anew if the policy has another `size`, which counts its strong sets.
    pub fn update(&mut self, run: &Solver, size: usize) {
        for &set in &run.proved(Phase::Strong)[self.read..] {
            for atom in run.set(set).atoms {
                let from = &mut self.needed_from[atom.index()];
                *from = run.rank(set).unwrap_or(0).min(*from);
            }
            self.read += 1;
        }
        if std::mem::replace(&mut self.size, size) != size {
            self.forget(run.task(), false);
        }
    }

    fn forget(&mut self, task: &Task, has_overflowed: bool) {
        (self.graph, self.has_overflowed) =
            (StateGraph::by_outcomes(task, &task.initial), has_overflowed);
        (self.played, self.spans, self.work) = Default::default();
    }

    /// Of a strong state, by a search in depth. `None` if `work_left` is spent first, of which each
    /// outcome takes `price`. A later call goes on from there.
    pub fn span(
        &mut self,
        task: &Task,
        state: &State,
        choose: Chooser,
        price: usize,
        work_left: &mut usize,
    ) -> Option<Span> {
        let root = self.graph.add(task, state);
        let mut open = vec![root];
        while let Some(&id) = open.last() {
            if self.known(id).is_some() {
                open.pop();
                continue;
            }
            let own = match self.played.get(id.index()).copied().flatten() {
                Some(own) => own,
                None if *work_left == 0 && id != root => {
                    if self.work > MOST_WORK || self.graph.bytes() > MOST_BYTES {
                        self.forget(task, true);
                    }
                    return None;
                }
                None => {
                    let own = self.play(task, id, choose)?;
                    let work = price * task.action(self.graph.action(own)).outcomes.len();
                    (self.work, *work_left) = (self.work + work, work_left.saturating_sub(work));
                    own
                }
            };
            if self.spans[own.index()].is_none() {
                let (mut span, depth) = (Span { shortest: u32::MAX, longest: 0 }, open.len());
                for &next in self.graph.successors(own) {
                    match self.known(next) {
                        Some(after) => {
                            span.shortest = span.shortest.min(after.shortest + 1);
                            span.longest = span.longest.max(after.longest + 1);
                        }
                        None => open.push(next),
                    }
                }
                self.spans[own.index()] = (open.len() == depth).then_some(span);
            }
        }
        self.known(root)
    }

    fn known(&self, id: StateId) -> Option<Span> {
        match self.graph.is_goal(id) {
            true => Some(Span { shortest: 0, longest: 0 }),
            false => self.spans[(*self.played.get(id.index())?)?.index()],
        }
    }

    fn play(&mut self, task: &Task, id: StateId, choose: Chooser) -> Option<MoveId> {
        let state = self.graph.state(id);
        let (action, rank) = choose(&state)?;
        let kept =
            state.iter().filter(|it| rank.is_none_or(|rank| self.needed_from[it.index()] <= rank));
        let reduced = self.graph.add(task, &State::from_atoms(task.atom_count(), kept));
        if !self.graph.is_expanded(reduced) {
            self.graph.expand(task, reduced, &mut |_, actions| actions.push(action));
            self.spans.push(None);
        }
        self.played.resize(self.graph.state_count(), None);
        self.played[id.index()] = self.graph.moves(reduced).next();
        self.played[id.index()]
    }
}
