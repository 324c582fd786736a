//! Say which sets leave the antichain when another joins it.

use serde::Serialize;

use super::{ExercisePlace, find_place};
use crate::policy::Phase;
use crate::solver::{SetId, Solver};
use crate::sorting::CompactSort;
use crate::task::AtomId;
use crate::trace::Snapshot;

const MOST_SETS: usize = 12;
/// While the sets have at most this many atoms, they are shown whole.
const SHORT: usize = 6;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct RemovalQuestion {
    pub place: ExercisePlace,
    pub phase: Phase,
    pub selected: Vec<String>,
    /// Of the antichain before, oldest first. If it is large, those that are hardest to tell.
    pub sets: Vec<Vec<String>>,
    pub antichain_size: u32,
    /// Atoms that all these sets have, and that their lists leave out.
    pub shared: Vec<String>,
    /// The places of those that leave.
    pub answer: Vec<u32>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct WrongRemoval {
    pub set: u32,
    /// An atom of the selected set that it lacks, so that it stays. If there is none, it leaves.
    pub lacks: Option<String>,
}

/// About the first iteration from `from` on that removes a set, or else the last. In a run that
/// removes none, any iteration that finds a set in the antichain will do.
pub fn removal_question(run: &Solver, from: u32) -> Option<RemovalQuestion> {
    let Extension { place, selected, sets, antichain_size } = Extension::find(run, from)?;
    let (task, joining) = (run.task(), run.set(selected));
    let atoms = |set: &SetId| run.set(*set).atoms;
    let is_long = sets.iter().any(|set| atoms(set).len() > SHORT);
    let is_shared = |atom: &AtomId| is_long && sets.iter().all(|set| atoms(set).contains(atom));
    let shared: Vec<AtomId> = joining.atoms.iter().copied().filter(is_shared).collect();
    let own = |set| task.atom_names(atoms(set).iter().copied().filter(|it| !shared.contains(it)));
    let leaving = (0..).zip(&sets).filter(|(_, set)| lacking(run, selected, **set).count() == 0);
    Some(RemovalQuestion {
        place,
        phase: joining.phase,
        selected: own(&selected),
        sets: sets.iter().map(own).collect(),
        antichain_size,
        shared: task.atom_names(shared.iter().copied()),
        answer: leaving.map(|(place, _)| place).collect(),
    })
}

/// `answer` has the places of the sets that are said to leave.
pub fn mark_removal(run: &Solver, from: u32, answer: &[u32]) -> Vec<WrongRemoval> {
    let Some(Extension { selected, sets, .. }) = Extension::find(run, from) else {
        return Vec::new();
    };
    let wrong = (0..).zip(sets).filter_map(|(place, set)| {
        let lacks = lacking(run, selected, set).next();
        (lacks.is_some() == answer.contains(&place)).then(|| WrongRemoval {
            set: place,
            lacks: lacks.map(|atom| run.task().atom_name(atom).into()),
        })
    });
    wrong.collect()
}

struct Extension {
    place: ExercisePlace,
    selected: SetId,
    sets: Vec<SetId>,
    antichain_size: u32,
}

impl Extension {
    fn find(run: &Solver, from: u32) -> Option<Self> {
        let latest = Snapshot::latest(run)?;
        let iterations = &latest.record.iterations;
        // The cyclic forward guide's sets are no antichain.
        let is_extension = |at| latest.home(iterations[at as usize].selected) != (Phase::Cyclic, 0);
        let removes = |at| !Snapshot { at, ..latest }.newly_removed().is_empty();
        let finds_any = |at: u32| iterations[at as usize].basis_size > 1;
        let find = |fits: &dyn Fn(u32) -> bool| {
            find_place(iterations.len(), from, &|at| is_extension(at) && fits(at))
        };
        let place = find(&removes).or_else(|| find(&finds_any))?;

        let selected = iterations[place.at as usize].selected;
        let before = Snapshot { at: place.at.checked_sub(1)?, ..latest };
        let (phase, round) = latest.home(selected);
        let basis = before.basis_in(phase, round);
        let mut sets: Vec<SetId> = basis.collect();
        let (count, lacks) = (sets.len(), |&set: &SetId| lacking(run, selected, set).count());
        sets.compact_sort_by_key(lacks);
        // At most half of those shown leave, unless too few stay.
        let leaving = sets.partition_point(|set| lacks(set) == 0);
        sets.drain(leaving.min(MOST_SETS - (count - leaving).min(MOST_SETS / 2))..leaving);
        sets.truncate(MOST_SETS);
        sets.compact_sort_by_key(|&set| latest.selected_at(set));
        Some(Self { place, selected, sets, antichain_size: count as u32 })
    }
}

/// The atoms of `selected` that `set` lacks.
fn lacking(run: &Solver, selected: SetId, set: SetId) -> impl Iterator<Item = AtomId> {
    let own = run.set(set).atoms;
    run.set(selected).atoms.iter().copied().filter(|atom| own.binary_search(atom).is_err())
}
