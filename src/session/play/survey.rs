//! The lengths of all plays of the strong policy from the initial state, found a slice at a time.
//!
//! Ranks fall along a play. So where rank `r` fires, an atom that only instructions of a higher rank
//! ask for has no more say, and is dropped. That merges most states and changes no length.

use rustc_hash::FxHashMap;

use crate::policy::Phase;
use crate::policy::subsets::SubsetIndex;
use crate::solver::{SetId, Solver};
use crate::task::{ActionId, AtomId, Formula, State, Task};

/// How many instructions one slice indexes.
const BLOCK: usize = 2048;
/// What one slice may spend on successors, in words and tests, and how many slices there may be.
const SLICE_WORK: usize = 200_000;
const MOST_SLICES: u32 = 500;
/// The most memory for states, in words.
const MOST_WORDS: usize = 2_000_000;

/// The fewest and the most steps to the goal.
#[derive(Clone, Copy)]
pub struct Span {
    pub shortest: u32,
    pub longest: u32,
}

impl Span {
    pub const GOAL: Self = Self { shortest: 0, longest: 0 };
    /// Of a state before any of its successors is counted.
    pub const EMPTY: Self = Self { shortest: u32::MAX, longest: 0 };

    pub fn add_successor(&mut self, after: Self) {
        self.shortest = self.shortest.min(after.shortest + 1);
        self.longest = self.longest.max(after.longest + 1);
    }
}

/// A state whose outcomes are being followed.
struct Visit {
    state: State,
    action: ActionId,
    followed: usize,
    span: Span,
}

pub struct Survey {
    /// How many strong sets the run had selected. With more, the policy may be another.
    selected: usize,
    /// In the order of play, and indexed block by block.
    instructions: Vec<SetId>,
    blocks: Vec<SubsetIndex>,
    /// By atom: the lowest rank at which it has a say.
    needed_from: Vec<u32>,
    spans: FxHashMap<State, Span>,
    path: Vec<Visit>,
    slices_left: u32,
}

impl Survey {
    /// For a run whose verdict is strong.
    pub fn new(run: &Solver) -> Self {
        let mut instructions = run.selected(Phase::Strong).to_vec();
        let selected = instructions.len();
        instructions.retain(|&set| run.set(set).action.is_some());
        instructions.sort_by_cached_key(|&set| run.rank(set));
        Self {
            selected,
            instructions,
            blocks: Vec::new(),
            needed_from: always_needed(run.task()),
            spans: FxHashMap::default(),
            path: Vec::new(),
            slices_left: MOST_SLICES,
        }
    }

    pub fn is_of(&self, run: &Solver) -> bool {
        self.selected == run.selected(Phase::Strong).len()
    }

    /// Does one slice. Returns whether the survey is over, be it complete or given up.
    pub fn advance(&mut self, run: &Solver) -> bool {
        let task = run.task();
        if self.slices_left == 0 || self.span(run, &task.initial).is_some() {
            return true;
        }
        // No play meets a higher rank than the start's, so the blocks end with the one that has it.
        match self.visit(run, &task.initial) {
            None => self.index_block(run),
            Some(start) => {
                if self.path.is_empty() {
                    self.path.push(start);
                }
                self.follow_outcomes(run);
            }
        }
        self.span(run, &task.initial).is_some()
    }

    /// `None` unless every play from the state has been followed.
    pub fn span(&self, run: &Solver, state: &State) -> Option<Span> {
        if run.task().at(state).is_goal() {
            return Some(Span::GOAL);
        }
        self.spans.get(&self.visit(run, state)?.state).copied()
    }

    fn index_block(&mut self, run: &Solver) {
        let block = self.instructions.chunks(BLOCK).nth(self.blocks.len());
        let block = block.expect("some instruction holds in a strong state");
        for &set in block {
            let rank = run.rank(set).expect("an instruction has a rank");
            for atom in run.set(set).atoms {
                self.needed_from[atom.index()] = self.needed_from[atom.index()].min(rank);
            }
        }
        let sets: Vec<&[AtomId]> = block.iter().map(|&set| run.set(set).atoms).collect();
        self.blocks.push(SubsetIndex::new(&sets));
    }

    /// The state with just the atoms that still have a say, and the action that is played there.
    fn visit(&self, run: &Solver, state: &State) -> Option<Visit> {
        let mut blocks = self.blocks.iter().enumerate();
        let place = blocks.find_map(|(block, sets)| Some(block * BLOCK + sets.first(state)?))?;
        let set = self.instructions[place];
        let (rank, action) = (run.rank(set)?, run.set(set).action?);
        let kept = state.iter().filter(|atom| self.needed_from[atom.index()] <= rank);
        let state = State::from_atoms(run.task().atom_count(), kept);
        Some(Visit { state, action, followed: 0, span: Span::EMPTY })
    }

    fn follow_outcomes(&mut self, run: &Solver) {
        let task = run.task();
        let cost = task.variables.count() + 2 * task.axioms.facts().len() + 100 * self.blocks.len();
        for _ in 0..SLICE_WORK.div_ceil(cost) {
            self.follow_outcome(run);
        }
        self.slices_left -= 1;
        let words = (self.spans.len() + self.path.len()) * (task.initial.words().len() + 6);
        if !self.path.is_empty() && (self.slices_left == 0 || words > MOST_WORDS) {
            (self.spans, self.path, self.slices_left) = Default::default();
        }
    }

    /// One step of a search in depth. The path is empty once the initial state has its span.
    fn follow_outcome(&mut self, run: &Solver) {
        let task = run.task();
        let Some(mut last) = self.path.pop() else { return };
        let Some(outcome) = task.action(last.action).outcomes.get(last.followed) else {
            if let Some(before) = self.path.last_mut() {
                before.span.add_successor(last.span);
            }
            self.spans.insert(last.state, last.span);
            return;
        };
        last.followed += 1;
        let next = task.at(&last.state).successor(outcome);
        let visit = (!task.at(&next).is_goal())
            .then(|| self.visit(run, &next).expect("every outcome has a witness"));
        match visit.as_ref().map_or(Some(&Span::GOAL), |visit| self.spans.get(&visit.state)) {
            Some(&after) => {
                last.span.add_successor(after);
                self.path.push(last);
            }
            None => self.path.extend([last].into_iter().chain(visit)),
        }
    }
}

/// By atom: 0 if the goal, an axiom or the condition of an effect reads it, and else no rank yet.
fn always_needed(task: &Task) -> Vec<u32> {
    let mut needed_from = vec![u32::MAX; task.atom_count()];
    let mut mark = |atoms: &[AtomId], formula: &Formula| {
        atoms.iter().for_each(|atom| needed_from[atom.index()] = 0);
        formula.for_each_leaf(&mut |leaf| {
            if let Formula::Atom(atom) = leaf {
                needed_from[atom.index()] = 0;
            }
        });
    };
    mark(&task.goal.atoms, &task.goal.rest);
    task.axioms.facts().iter().for_each(|fact| mark(&[], &fact.body));
    let outcomes = task.actions.iter().flat_map(|action| &action.outcomes);
    for effect in outcomes.flat_map(|outcome| &outcome.conditional) {
        mark(&effect.condition.atoms, &effect.condition.rest);
    }
    needed_from
}
