//! What the watch view may ask.

use crate::policy::Verdict;
use crate::session::watch::{
    Derivation, InclusionOrder, Landmarks, ListQuery, ListWindow, OrderQuery, Overview, SetDetails,
    Shortcuts, StateGraph, Story, SubsetLattice, shortcuts,
};
use crate::solver::SetId;
use crate::trace::Milestone;

super::queries! {
    session |s| {
        story(at: u32) -> Option<Story> = s.watch.story(&s.solver, at);
        set_list(query: ListQuery, start: u32, count: u32) -> Option<ListWindow> =
            s.watch.list(&s.solver, query, start, count);
        set_details(set: SetId) -> Option<SetDetails> = s.watch.details(&s.solver, set);
        seek(kind: Milestone, from: u32, later: bool) -> Option<u32> =
            s.watch.seek(&s.solver, kind, from, later);
        overview(room: u32) -> Option<Overview> = s.watch.overview(&s.solver, room);
        landmarks(at: u32) -> Option<Landmarks> = s.watch.landmarks(&s.solver, at);
        shortcuts() -> Option<Shortcuts> = shortcuts(&s.solver);
        subset_lattice() -> Option<SubsetLattice> = s.watch.subset_lattice(&s.solver);
        inclusion_order(query: OrderQuery) -> Option<InclusionOrder> =
            s.watch.inclusion_order(&s.solver, &query);
        derivation(root: SetId) -> Option<Derivation> = s.watch.derivation(&s.solver, root);
        state_graph(policy_only: Option<bool>) -> Option<StateGraph> =
            s.watch.state_graph(&s.solver, policy_only);
        states_containing(policy_only: bool, set: SetId) -> Option<Vec<u32>> =
            s.watch.states_containing(&s.solver, policy_only, set);
        state_regions(policy_only: bool) -> Option<Vec<Verdict>> =
            s.watch.state_regions(&s.solver, policy_only);
    }
    free {}
}
