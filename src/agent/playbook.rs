//! Finds the instruction that fires, among those that a solver has proved, or those of an improved policy.
//!
//! They are indexed a block at a time, so that no call takes long. What is not yet indexed is scanned.

use std::sync::Arc;

use serde::Serialize;

use crate::policy::{ByPhase, Instruction, InstructionIndex, Phase, Policy};
use crate::solver::{SetId, Solver};
use crate::sorting::CompactSort;
use crate::task::{ActionId, AtomBits, AtomId, State};

const BLOCK: usize = 4096;
/// So few sets are not worth an index.
const FEW: usize = 16;

/// An instruction. They sort in the order of play.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rule {
    pub phase: Phase,
    pub rank: u32,
    /// Among the proved sets of the phase.
    place: usize,
    /// An improved policy has no sets, and numbers its instructions in their place.
    pub set: SetId,
    pub action: ActionId,
    pub depth: u32,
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
    /// If there is one, its instructions stand in place of the solver's.
    improved: Option<Arc<Policy>>,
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

    pub fn of_improved(policy: Arc<Policy>) -> Self {
        let counts = ByPhase::new(|phase| policy.instructions(phase).len());
        Self { improved: Some(policy), counts, ..Self::default() }
    }

    pub fn is_improved(&self) -> bool {
        self.improved.is_some()
    }

    pub fn catch_up(&mut self, run: &Solver) {
        if !self.is_improved() {
            self.counts = ByPhase::new(|phase| run.proved(phase).len());
        }
    }

    /// Whether the run has proved nothing since.
    pub fn is_of(&self, run: &Solver) -> bool {
        let is_same = |phase| self.counts[phase] == run.proved(phase).len();
        self.is_improved() || Phase::ALL.into_iter().all(is_same)
    }

    fn set_at(&self, run: &Solver, phase: Phase, place: usize) -> SetId {
        let before = || phase.better().iter().map(|&it| self.counts[it]).sum::<usize>();
        if self.is_improved() { SetId::new(before() + place) } else { run.proved(phase)[place] }
    }

    /// The instruction of this number, if the policy is an improved one.
    pub fn numbered(&self, set: SetId) -> Option<(Phase, &Instruction)> {
        let (policy, mut place) = (self.improved.as_ref()?, set.index());
        Phase::ALL.into_iter().find_map(|phase| {
            let found = policy.instructions(phase).get(place);
            place = place.saturating_sub(self.counts[phase]);
            Some((phase, found?))
        })
    }

    pub fn when<'a>(&'a self, run: &'a Solver, set: SetId) -> &'a [AtomId] {
        self.numbered(set).map_or_else(|| run.set(set).atoms, |(_, own)| &own.when)
    }

    /// The phase and the rank.
    pub fn ranking(&self, run: &Solver, set: SetId) -> (Phase, u32) {
        let proved = || (run.set(set).phase, run.rank(set).unwrap_or(0));
        self.numbered(set).map_or_else(proved, |(phase, own)| (phase, own.rank))
    }

    /// `None` for a set of the goal.
    pub fn action(&self, run: &Solver, set: SetId) -> Option<ActionId> {
        self.numbered(set).map_or_else(|| run.set(set).action, |(_, own)| Some(own.action))
    }

    fn rule(&self, run: &Solver, phase: Phase, place: usize) -> Option<Rule> {
        let set = self.set_at(run, phase, place);
        let (action, rank) = (self.action(run, set)?, self.ranking(run, set).1);
        // The ranks of an improved policy are its steps.
        let depth = if self.is_improved() { rank } else { run.set(set).depth };
        Some(Rule { phase, rank, place, set, action, depth })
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
                self.blocks[phase].pop_if(|last| last.count() < BLOCK);
                let sets = self.unindexed(phase).take(BLOCK).map(|at| self.set_at(run, phase, at));
                let ranked = sets.map(|set| (self.ranking(run, set).1, self.when(run, set)));
                let block = InstructionIndex::of(&ranked.collect::<Vec<_>>());
                self.blocks[phase].push(block);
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
        let holds =
            move |&at: &usize| atoms.contains_all(self.when(run, self.set_at(run, phase, at)));
        self.unindexed(phase).filter(holds)
    }

    /// The first of a phase's instructions that holds, in a state that is not a goal.
    pub fn lowest(&self, run: &Solver, phase: Phase, state: &State) -> Option<Rule> {
        let mut best: Option<Rule> = None;
        for (number, block) in self.blocks[phase].iter().enumerate() {
            let place = block.lowest_below(state, best.map_or(u32::MAX, |best| best.rank));
            best = place.and_then(|place| self.rule(run, phase, BLOCK * number + place)).or(best);
        }
        self.scan(run, phase, state)
            .filter_map(|place| self.rule(run, phase, place))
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
            rules.extend(places.into_iter().filter_map(|place| self.rule(run, phase, place)));
        }
        rules.compact_sort_by_key(|&rule| rule);
        (rules.len() <= most).then_some(rules)
    }

    /// All of its instructions, phase by phase.
    pub fn rules(&self, run: &Solver) -> impl Iterator<Item = Rule> {
        let of_phase =
            move |phase| (0..self.counts[phase]).map(move |at| self.rule(run, phase, at));
        Phase::ALL.into_iter().flat_map(of_phase).flatten()
    }
}
