//! The whole lattice, for a task with a handful of atoms: every set that a regression could give.

use serde::Serialize;

use super::cards::{SetNode, node};
use super::cover::{self, Cover, PhaseCovers};
use super::order::inclusions;
use crate::session::names::{Labels, mutex_names};
use crate::solver::SetId;
use crate::sorting::CompactSort;
use crate::task::{AtomId, Task};
use crate::trace::{Coverage, Snapshot};

/// More histories of one subset than this are not listed. It has many only if it is pooled over and over.
const MOST_HISTORIES: usize = 64;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct SubsetLattice {
    /// Smaller sets first.
    pub subsets: Vec<Subset>,
    /// Pairs of places in `subsets`: a set, and one with one atom more.
    pub inclusions: Vec<(usize, usize)>,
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
    pub rounds: Vec<Cover>,
    /// The run's sets, of any phase, that have exactly these atoms.
    pub histories: Vec<SetNode>,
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
        sets.compact_sort_by_key(|set| (set.len(), set.clone()));
        let coverage = Coverage::new(task.atom_count(), sets.iter().cloned());
        Some(Self { sets, coverage })
    }

    pub fn count(&self) -> u32 {
        self.sets.len() as u32
    }

    pub fn lattice(&mut self, run: Snapshot) -> SubsetLattice {
        self.coverage.update(run);
        let task = run.solver.task();
        let initial = self.sets.iter().rposition(|set| task.initial.contains_all(set));
        let subset = |(place, set): (usize, &Vec<AtomId>)| Subset {
            atoms: task.atom_names(set.iter().copied()),
            mutex: run.solver.mutex(set).map(|pair| mutex_names(task, pair)),
            initial: initial == Some(place),
            covers: cover::by_phase(run, &self.coverage, place),
            rounds: cover::by_round(run, &self.coverage, place),
            histories: Vec::new(),
        };
        let mut subsets: Vec<Subset> = self.sets.iter().enumerate().map(subset).collect();
        let sets: Vec<&[AtomId]> = self.sets.iter().map(Vec::as_slice).collect();
        let labels = Labels::new(task, sets.iter().copied());
        for id in (0..run.record.histories.len()).map(SetId::new) {
            // The least superset of a set that is among the subsets is that set.
            let Some(place) = self.coverage.supersets(run.solver.set(id).atoms).next() else {
                continue;
            };
            let histories = &mut subsets[place].histories;
            if histories.len() < MOST_HISTORIES || run.selected_at(id).is_some() {
                histories.push(node(run, &labels, id));
            }
        }
        SubsetLattice { subsets, inclusions: inclusions(&sets) }
    }
}
