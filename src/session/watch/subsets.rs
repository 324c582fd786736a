//! The whole lattice, for a task with a handful of atoms: every set that a regression could give.

use serde::Serialize;

use super::cover::{PhaseCovers, RoundCover};
use crate::policy::Phase;
use crate::solver::SetId;
use crate::solver::record::StatusChange;
use crate::task::{AtomId, Task, is_subset};
use crate::trace::{Coverage, Snapshot};

/// More histories of one subset than this are not listed. It has many only if it is pooled over and over.
const MOST_HISTORIES: usize = 64;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct SubsetLattice {
    /// Smaller sets first.
    pub subsets: Vec<Subset>,
    /// Pairs of places in `subsets`: a set, and one with one atom more.
    pub inclusions: Vec<(u32, u32)>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Subset {
    pub atoms: Vec<String>,
    /// Two of its atoms that no reachable state has together.
    pub mutex: Option<(String, String)>,
    /// Whether it is all that the initial state holds of these atoms.
    pub initial: bool,
    pub covers: Vec<PhaseCovers>,
    pub rounds: Vec<RoundCover>,
    /// The run's sets, of any phase, that have exactly these atoms.
    pub histories: Vec<SubsetHistory>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct SubsetHistory {
    pub id: SetId,
    pub phase: Phase,
    pub round: u32,
    pub rank: Option<u32>,
    pub pooled: u32,
    pub latest: StatusChange,
    pub witnesses: Vec<SetId>,
}

pub struct Subsets {
    sets: Vec<Vec<AtomId>>,
    coverage: Coverage,
}

impl Subsets {
    /// All sets of the atoms that conditions read, with at most one of each variable. `None` if
    /// there are too many to draw.
    pub fn new(task: &Task) -> Option<Self> {
        let read = task.read_atoms();
        let mut sets = vec![Vec::new()];
        for variable in task.variables.ids() {
            let without = sets.len();
            for atom in task.variables.values(variable).filter(|&atom| read.contains(atom)) {
                if sets.len() + without > Coverage::MOST_TARGETS {
                    return None;
                }
                for smaller in 0..without {
                    sets.push([&sets[smaller][..], &[atom]].concat());
                }
            }
        }
        sets.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
        let coverage = Coverage::new(task.atom_count(), sets.iter().cloned());
        Some(Self { sets, coverage })
    }

    pub fn count(&self) -> u32 {
        self.sets.len() as u32
    }

    pub fn lattice(&mut self, run: Snapshot) -> SubsetLattice {
        self.coverage.update(run);
        let task = run.solver.task();
        let name = |atom| task.atom_name(atom).to_string();
        let initial = self.sets.iter().rposition(|set| task.initial.contains_all(set));
        let subset = |(place, set): (usize, &Vec<AtomId>)| Subset {
            atoms: set.iter().copied().map(name).collect(),
            mutex: run.solver.mutex(set).map(|(first, second)| (name(first), name(second))),
            initial: initial == Some(place),
            covers: PhaseCovers::of(run, &self.coverage, place),
            rounds: RoundCover::of(run, &self.coverage, place),
            histories: Vec::new(),
        };
        let mut subsets: Vec<Subset> = self.sets.iter().enumerate().map(subset).collect();
        for id in (0..run.record.histories.len()).map(SetId::new) {
            let (set, history) = (run.solver.set(id), run.history(id));
            // The least superset of a set that is among the subsets is that set.
            let Some(place) = self.coverage.supersets(set.atoms).next() else { continue };
            let (histories, rank) = (&mut subsets[place].histories, run.solver.rank(id));
            if histories.len() < MOST_HISTORIES || rank.is_some() {
                let witnesses = set.witnesses.iter().map(|witness| witness.set).collect();
                let (phase, pooled, latest) = (set.phase, history.pooled, history.latest);
                histories.push(SubsetHistory {
                    id,
                    phase,
                    round: set.round,
                    rank,
                    pooled,
                    latest,
                    witnesses,
                });
            }
        }
        SubsetLattice { subsets, inclusions: self.inclusions() }
    }

    fn inclusions(&self) -> Vec<(u32, u32)> {
        let mut pairs = Vec::new();
        for (low, small) in (0..).zip(&self.sets) {
            for (high, large) in (0..).zip(&self.sets) {
                if large.len() == small.len() + 1 && is_subset(small, large) {
                    pairs.push((low, high));
                }
            }
        }
        pairs
    }
}
