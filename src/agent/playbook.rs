//! Finds the instruction that fires, among those that a solver has proved.
//!
//! They are indexed a block at a time, so that no call takes long. What is not yet indexed is scanned.

use serde::Serialize;

use crate::policy::{ByPhase, InstructionIndex, Phase};
use crate::solver::{SetId, Solver};
use crate::sorting::CompactSort;
use crate::task::{ActionId, AtomBits, State};

const BLOCK: usize = 4096;
/// So few sets are not worth an index.
const FEW: usize = 16;

/// A solver's instruction. They sort in the order of play.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rule {
    pub phase: Phase,
    pub rank: u32,
    /// Among the proved sets of the phase.
    place: usize,
    pub set: SetId,
    pub action: ActionId,
    pub depth: u32,
}

impl Rule {
    /// `None` for a set of the goal.
    fn at(run: &Solver, phase: Phase, place: usize) -> Option<Self> {
        let set = run.proved(phase)[place];
        let (view, rank) = (run.set(set), run.rank(set)?);
        Some(Self { phase, rank, place, set, action: view.action?, depth: view.depth })
    }
}

/// What the policy does in a state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub enum Decision {
    /// It plays the instruction of this set.
    Set(SetId),
    Goal,
    /// It has no instruction.
    Stuck,
}

impl Decision {
    pub fn set(self) -> Option<SetId> {
        if let Self::Set(set) = self { Some(set) } else { None }
    }
}

/// The instructions that one solver had when this last caught up with it.
#[derive(Default)]
pub struct Playbook {
    counts: ByPhase<usize>,
    /// Only the last of a phase may have fewer than [`BLOCK`].
    blocks: ByPhase<Vec<InstructionIndex>>,
}

impl Playbook {
    pub fn new(run: &Solver) -> Self {
        let mut book = Self::default();
        book.catch_up(run);
        book
    }

    pub fn catch_up(&mut self, run: &Solver) {
        self.counts = ByPhase::new(|phase| run.proved(phase).len());
    }

    /// Whether the run has proved nothing since.
    pub fn is_of(&self, run: &Solver) -> bool {
        Phase::ALL.into_iter().all(|phase| self.counts[phase] == run.proved(phase).len())
    }

    /// How many sets it has, with those of the goal. It grows whenever the policy changes.
    pub fn size(&self) -> usize {
        Phase::ALL.into_iter().map(|phase| self.counts[phase]).sum()
    }

    fn unindexed(&self, phase: Phase) -> std::ops::Range<usize> {
        let blocks = &self.blocks[phase];
        blocks.last().map_or(0, |last| BLOCK * (blocks.len() - 1) + last.count())
            ..self.counts[phase]
    }

    /// Indexes a block of each phase, and returns whether that was all.
    pub fn index(&mut self, run: &Solver) -> bool {
        for phase in Phase::ALL {
            if self.unindexed(phase).len() > FEW {
                let blocks = &mut self.blocks[phase];
                blocks.pop_if(|last| last.count() < BLOCK);
                let sets = run.proved(phase)[BLOCK * blocks.len()..self.counts[phase]].iter();
                let ranked = sets.map(|&set| (run.rank(set).unwrap_or(0), run.set(set).atoms));
                blocks.push(InstructionIndex::of(&ranked.take(BLOCK).collect::<Vec<_>>()));
            }
        }
        Phase::ALL.into_iter().all(|phase| self.unindexed(phase).len() <= FEW)
    }

    /// About the sets that could be tested in the time of one search.
    pub fn price(&self) -> usize {
        let of_phase = |phase| 50 * self.blocks[phase].len() + self.unindexed(phase).len();
        Phase::ALL.into_iter().map(of_phase).sum()
    }

    fn scan(&self, run: &Solver, phase: Phase, atoms: &AtomBits) -> impl Iterator<Item = usize> {
        let sets = run.proved(phase);
        self.unindexed(phase).filter(move |&place| atoms.contains_all(run.set(sets[place]).atoms))
    }

    /// The first of a phase's instructions that holds, in a state that is not a goal.
    pub fn lowest(&self, run: &Solver, phase: Phase, state: &State) -> Option<Rule> {
        let mut best: Option<Rule> = None;
        for (number, block) in self.blocks[phase].iter().enumerate() {
            let place = block.lowest_below(state, best.map_or(u32::MAX, |best| best.rank));
            best = place.and_then(|place| Rule::at(run, phase, BLOCK * number + place)).or(best);
        }
        self.scan(run, phase, state)
            .filter_map(|place| Rule::at(run, phase, place))
            .chain(best)
            .min()
    }

    /// The instruction that fires in a state that is not a goal: the paper's `π_be`.
    pub fn played(&self, run: &Solver, state: &State) -> Option<Rule> {
        Phase::ALL.into_iter().find_map(|phase| self.lowest(run, phase, state))
    }

    pub fn decide(&self, run: &Solver, state: &State) -> Decision {
        match run.task().at(state).is_goal() {
            true => Decision::Goal,
            false => self.played(run, state).map_or(Decision::Stuck, |it| Decision::Set(it.set)),
        }
    }

    /// The instructions that ask only for these atoms, in the order of play. `None` past `most`.
    pub fn holding(&self, run: &Solver, atoms: &AtomBits, most: usize) -> Option<Vec<Rule>> {
        let mut rules = Vec::new();
        for phase in Phase::ALL {
            let mut places: Vec<usize> = self.scan(run, phase, atoms).collect();
            for (number, block) in self.blocks[phase].iter().enumerate() {
                let found = block.at_most(atoms, most.checked_sub(rules.len() + places.len())?)?;
                places.extend(found.into_iter().map(|place| BLOCK * number + place));
            }
            rules.extend(places.into_iter().filter_map(|place| Rule::at(run, phase, place)));
        }
        rules.compact_sort_by_key(|&rule| rule);
        (rules.len() <= most).then_some(rules)
    }

    /// All of its instructions, phase by phase.
    pub fn rules(&self, run: &Solver) -> impl Iterator<Item = Rule> {
        let of_phase = move |phase| (0..self.counts[phase]).map(move |at| Rule::at(run, phase, at));
        Phase::ALL.into_iter().flat_map(of_phase).flatten()
    }
}
