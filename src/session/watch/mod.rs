//! What the watch view asks of a recorded run.
//!
//! Pictures come with the iteration at which each thing happens, so the page lays one out once and
//! colours it for any iteration. Every answer is `None` for a run that is not recorded, and for a
//! set that the run does not have, as may come from a link.

mod cards;
mod cover;
mod derivation;
mod hindrance;
mod lists;
mod losses;
mod notes;
mod order;
mod regression;
mod states;
mod story;
mod subsets;
mod timeline;

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::policy::Phase;
use crate::solver::{SetId, Solver};
use crate::trace::{Coverage, Index, Milestone, Snapshot};
pub use cards::{SetCard, card};
pub use cover::Cover;
pub use derivation::{Derivation, derivation};
pub use hindrance::{Attempt, Hindrance, HindranceQuery, Hindrances, hindrances};
use lists::{CachedList, Filter};
pub use lists::{ListQuery, ListWindow, SetList};
pub use losses::LossCause;
pub use notes::{Shortcuts, shortcuts};
pub use order::{InclusionOrder, OrderQuery, OrderScope};
pub use regression::AtomRole;
pub use states::{StateSpace, States};
pub use story::{SetDetails, Story, details, story};
pub use subsets::SubsetLattice;
use subsets::Subsets;
pub use timeline::Overview;

/// What the page needs to choose its pictures.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Outline {
    /// How many subsets the whole lattice has, if it can be drawn.
    pub subset_count: Option<u32>,
    /// The first proved set to cover the initial state: one of the best phase that has any.
    pub initial_cover: Option<Cover>,
    /// The iteration that was asked about, its phase, and the set that it selected.
    pub at: u32,
    pub phase: Phase,
    pub selected: Option<SetId>,
    /// The round of the cyclic phase that is on show then. It is 0 for the forward guide.
    pub round: u32,
    /// The phases that the run may have sets of, best first.
    pub phases: Vec<Phase>,
}

/// Indexes and caches for one solver, each built when first needed.
#[derive(Default)]
pub struct Watch {
    index: Index,
    filter: Filter,
    lists: [Option<CachedList>; 3],
    initial: Option<Coverage>,
    /// How many sets each round of each phase has seen.
    seen: FxHashMap<(Phase, u32), u32>,
    subsets: Option<Option<Subsets>>,
    /// For all moves and for the policy's.
    states: [Option<States>; 2],
}

impl Watch {
    pub fn list(
        &mut self,
        solver: &Solver,
        query: ListQuery,
        start: u32,
        count: u32,
    ) -> Option<ListWindow> {
        let run = Snapshot::new(solver, query.at)?;
        let kept = &mut self.lists[query.list as usize];
        kept.take_if(|listing| !listing.answers(run, &query));
        let listing = kept.get_or_insert_with(|| {
            self.filter.retarget(solver.task(), &query.search);
            CachedList::new(run, query, &self.filter)
        });
        Some(listing.window(run, start, count))
    }

    /// The nearest milestone after `from`, or before it.
    pub fn seek(
        &mut self,
        solver: &Solver,
        kind: Milestone,
        from: u32,
        later: bool,
    ) -> Option<u32> {
        self.index.update(solver.record()?);
        if later { self.index.after(kind, from) } else { self.index.before(kind, from) }
    }

    /// The run in at most `room` stretches.
    pub fn overview(&mut self, solver: &Solver, room: u32) -> Option<Overview> {
        let run = Snapshot::latest(solver)?;
        self.index.update(run.record);
        let covered = self.initial_cover(run).map(|cover| cover.at);
        Some(timeline::overview(run, &self.index, room, covered))
    }

    pub fn outline(&mut self, solver: &Solver, at: u32) -> Option<Outline> {
        let run = Snapshot::new(solver, at)?;
        Some(Outline {
            subset_count: self.subsets(solver).map(|subsets| subsets.count()),
            initial_cover: self.initial_cover(run),
            at: run.at,
            phase: run.phase(),
            selected: run.iterations().last().map(|iteration| iteration.selected),
            round: run.round(Phase::Cyclic),
            phases: solver.phases().to_vec(),
        })
    }

    /// `None` also if the task has too many atoms.
    pub fn subset_lattice(&mut self, solver: &Solver) -> Option<SubsetLattice> {
        Some(self.subsets(solver)?.lattice(Snapshot::latest(solver)?))
    }

    pub fn inclusion_order(
        &mut self,
        solver: &Solver,
        query: &OrderQuery,
    ) -> Option<InclusionOrder> {
        let run = Snapshot::latest(solver)?;
        let counted: u32 = self.seen.values().sum();
        for set in counted as usize..run.record.histories.len() {
            let set = solver.set(SetId::new(set));
            *self.seen.entry((set.phase, set.round)).or_default() += 1;
        }
        self.filter.retarget(solver.task(), &query.search);
        Some(order::order(run, query, &self.filter, &self.seen))
    }

    /// Unless told which, it follows all moves if they fit, and otherwise those of the policy.
    pub fn state_graph(
        &mut self,
        solver: &Solver,
        policy_only: Option<bool>,
    ) -> Option<StateSpace> {
        let run = Snapshot::latest(solver)?;
        let policy_only = policy_only.unwrap_or_else(|| {
            !self.states(solver, false).listing.is_whole() && self.initial_cover(run).is_some()
        });
        self.states(solver, policy_only);
        self.index.update(run.record);
        Some(self.states[usize::from(policy_only)].as_mut()?.graph(run, &self.index))
    }

    /// The states of all moves never change. Those of the policy are listed again if that has grown.
    pub fn states(&mut self, solver: &Solver, policy_only: bool) -> &mut States {
        let kept = &mut self.states[usize::from(policy_only)];
        kept.take_if(|states| states.policy.as_ref().is_some_and(|book| !book.is_of(solver)));
        kept.get_or_insert_with(|| States::new(solver, policy_only))
    }

    fn subsets(&mut self, solver: &Solver) -> Option<&mut Subsets> {
        self.subsets.get_or_insert_with(|| Subsets::new(solver.task())).as_mut()
    }

    fn initial_cover(&mut self, run: Snapshot) -> Option<Cover> {
        let task = run.solver.task();
        let coverage = self
            .initial
            .get_or_insert_with(|| Coverage::new(task.atom_count(), [task.initial.iter()]));
        coverage.update(run);
        cover::by_phase(run, coverage, 0).into_iter().find_map(|own| own.sets.first().copied())
    }
}
