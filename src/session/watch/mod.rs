//! What the watch view asks of a recorded run.
//!
//! Pictures come with the iteration at which each thing happens, so the page lays one out once and
//! colours it for any iteration. Every answer is `None` for a run that is not recorded, and for a
//! set that the run does not have, as may come from a link.

mod cards;
mod cover;
mod derivation;
mod details;
mod explore;
mod filter;
mod hindrance;
mod labels;
mod lists;
mod losses;
mod nodes;
mod notes;
mod order;
mod regions;
mod regression;
mod shortcuts;
mod states;
mod story;
mod subsets;
mod timeline;
mod unions;

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::policy::{Phase, Verdict};
use crate::solver::{SetId, Solver};
use crate::trace::{Coverage, Index, Milestone, Snapshot};
pub use cards::{Sample, SetCard, card};
pub use cover::Cover;
pub use derivation::Derivation;
pub use details::SetDetails;
use filter::Filter;
pub use hindrance::{Attempt, Hindrance, HindranceQuery, Hindrances};
pub(super) use labels::Labels;
use lists::Listing;
pub use lists::{ListQuery, ListWindow, SetList};
pub use losses::LossCause;
pub use order::{InclusionOrder, OrderQuery, OrderScope};
use regions::Regions;
pub use regression::AtomRole;
pub(super) use regression::formula_text;
pub use shortcuts::{Shortcuts, shortcuts};
pub use states::StateGraph;
use states::States;
pub use story::Story;
pub use subsets::SubsetLattice;
use subsets::Subsets;
pub use timeline::Overview;

/// What the page needs to choose its pictures.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Landmarks {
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
    listings: [Option<Listing>; 3],
    initial: Option<Coverage>,
    /// How many sets each round of each phase has seen.
    seen: FxHashMap<(Phase, u32), u32>,
    subsets: Option<Option<Subsets>>,
    /// For all moves and for the policy's.
    graphs: [Option<Graph>; 2],
}

struct Graph {
    states: States,
    /// How many iterations and cyclic instructions the run had.
    growth: [usize; 2],
    regions: Option<Regions>,
}

impl Watch {
    pub fn story(&mut self, solver: &Solver, at: u32) -> Option<Story> {
        Snapshot::new(solver, at).map(story::story)
    }

    pub fn list(
        &mut self,
        solver: &Solver,
        query: ListQuery,
        start: u32,
        count: u32,
    ) -> Option<ListWindow> {
        let run = Snapshot::new(solver, query.at)?;
        let kept = &mut self.listings[query.list as usize];
        kept.take_if(|listing| !listing.answers(run, &query));
        let listing = kept.get_or_insert_with(|| {
            self.filter.retarget(solver.task(), &query.search);
            Listing::new(run, query, &self.filter)
        });
        Some(listing.window(run, start, count))
    }

    pub fn details(&mut self, solver: &Solver, set: SetId) -> Option<SetDetails> {
        knowing(solver, set).map(|run| details::details(run, set))
    }

    pub fn hindrances(&mut self, solver: &Solver, query: &HindranceQuery) -> Option<Hindrances> {
        let run = Snapshot::new(solver, query.at).filter(|run| run.knows(query.set))?;
        Some(hindrance::hindrances(run, query))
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

    pub fn landmarks(&mut self, solver: &Solver, at: u32) -> Option<Landmarks> {
        let run = Snapshot::new(solver, at)?;
        Some(Landmarks {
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

    pub fn derivation(&mut self, solver: &Solver, root: SetId) -> Option<Derivation> {
        knowing(solver, root).map(|run| derivation::derivation(run, root))
    }

    /// Unless told which, it follows all moves if they fit, and otherwise those of the policy.
    pub fn state_graph(
        &mut self,
        solver: &Solver,
        policy_only: Option<bool>,
    ) -> Option<StateGraph> {
        let run = Snapshot::latest(solver)?;
        self.index.update(run.record);
        let policy_only = policy_only.unwrap_or_else(|| {
            !graph(&mut self.graphs, run, false).states.explored.is_whole()
                && self.initial_cover(run).is_some()
        });
        Some(graph(&mut self.graphs, run, policy_only).states.graph(run, &self.index))
    }

    /// The places, in the state graph, of the states that contain the set.
    pub fn states_containing(
        &mut self,
        solver: &Solver,
        policy_only: bool,
        set: SetId,
    ) -> Option<Vec<u32>> {
        let run = knowing(solver, set)?;
        Some(graph(&mut self.graphs, run, policy_only).states.containing(run, set))
    }

    /// The true region of each state of a whole state graph. It is `None` until enough calls have
    /// found them out, and empty if the graph is not whole.
    pub fn state_regions(&mut self, solver: &Solver, policy_only: bool) -> Option<Vec<Verdict>> {
        let Some(run) = Snapshot::latest(solver) else { return Some(Vec::new()) };
        let Graph { states, regions, .. } = graph(&mut self.graphs, run, policy_only);
        if !states.explored.is_whole() || solver.task().ungrounded > 0 {
            return Some(Vec::new());
        }
        let regions = regions.get_or_insert_with(|| Regions::new(solver));
        regions.advance(&states.explored.states).map(<[Verdict]>::to_vec)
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
        run.solver.phases().iter().find_map(|&phase| Cover::first(run, coverage, phase, 0))
    }
}

fn knowing(solver: &Solver, set: SetId) -> Option<Snapshot<'_>> {
    Snapshot::latest(solver).filter(|run| run.knows(set))
}

/// The graph of all moves never changes. That of the policy is explored again if the run has grown.
fn graph<'a>(
    graphs: &'a mut [Option<Graph>; 2],
    run: Snapshot,
    policy_only: bool,
) -> &'a mut Graph {
    let kept = &mut graphs[usize::from(policy_only)];
    let growth = [run.record.iterations.len(), run.solver.proved(Phase::Cyclic).len()];
    kept.take_if(|graph| policy_only && graph.growth != growth);
    kept.get_or_insert_with(|| {
        let states =
            if policy_only { States::of_policy(run) } else { States::all(run.solver.task()) };
        Graph { states, growth, regions: None }
    })
}
