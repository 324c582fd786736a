//! What the watch view may ask.

use crate::policy::Verdict;
use crate::session::watch::{
    self, Derivation, HindranceQuery, Hindrances, InclusionOrder, ListQuery, ListWindow,
    OrderQuery, Outline, Overview, SetDetails, Shortcuts, StateSpace, Story, SubsetLattice,
};
use crate::solver::SetId;
use crate::trace::Milestone;

super::queries! {
    session |s| {
        story(at: u32) -> Option<Story> = watch::story(&s.solver, at);
        set_list(query: ListQuery, start: u32, count: u32) -> Option<ListWindow> =
            s.watch.list(&s.solver, query, start, count);
        set_details(set: SetId) -> Option<SetDetails> = watch::details(&s.solver, set);
        hindrances(query: HindranceQuery) -> Option<Hindrances> = watch::hindrances(&s.solver, &query);
        seek(kind: Milestone, from: u32, later: bool) -> Option<u32> =
            s.watch.seek(&s.solver, kind, from, later);
        overview(room: u32) -> Option<Overview> = s.watch.overview(&s.solver, room);
        outline(at: u32) -> Option<Outline> = s.watch.outline(&s.solver, at);
        shortcuts() -> Option<Shortcuts> = watch::shortcuts(&s.solver);
        subset_lattice() -> Option<SubsetLattice> = s.watch.subset_lattice(&s.solver);
        inclusion_order(query: OrderQuery) -> Option<InclusionOrder> =
            s.watch.inclusion_order(&s.solver, &query);
        derivation(root: SetId) -> Option<Derivation> = watch::derivation(&s.solver, root);
        state_graph(policy_only: Option<bool>) -> Option<StateSpace> =
            s.watch.state_graph(&s.solver, policy_only);
        states_containing(policy_only: bool, set: SetId) -> Option<Vec<usize>> =
            s.watch.states(&s.solver, policy_only).containing(&s.solver, set);
        state_regions(policy_only: bool) -> Option<Vec<Verdict>> =
            s.watch.states(&s.solver, policy_only).regions(&s.solver);
    }
    free {}
}
