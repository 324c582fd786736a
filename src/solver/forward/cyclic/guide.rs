//! Meets one obligation after another, each by a search for a path.

use rustc_hash::{FxHashMap, FxHashSet};

use super::controller::{Controller, Link, NodeId, pool_group};
use super::dead_ends::DeadEnds;
use crate::analysis::{Estimate, Exploration, OutcomeId};
use crate::policy::Refutation;
use crate::solver::antichain::Basis;
use crate::solver::forward::path::{self, PathSearch, SearchSpace, SearchStatus};
use crate::solver::sets::{Context, Ledger, SetId};
use crate::task::{ActionId, AtomId, Situation, State};

pub enum CyclicResult {
    /// Pooled sets that are cyclic together, and that cover the root, in the order of their ranks.
    Group(Vec<SetId>),
    /// The root is not cyclic. So many states were listed to show it.
    DeadEnd(u32),
    /// The guide finds no way round the unfair actions, and no proof that there is none.
    Stuck,
}

/// A state that needs a node: the root, or the successor of an obligation.
struct Subproblem {
    link: Option<Link>,
    start: State,
    restrictions: Restrictions,
    search: PathSearch,
    /// The path that was found, and the states off it that have yet to be tested for dead ends.
    found: Option<(Vec<OutcomeId>, Vec<State>)>,
}

pub struct CyclicGuide {
    controller: Controller,
    dead_ends: DeadEnds,
    root: Option<NodeId>,
    subproblem: Option<Subproblem>,
    forbidden: Forbidden,
    progressed: bool,
}

impl CyclicGuide {
    pub fn new(cx: &Context) -> Self {
        Self {
            controller: Controller::new(cx),
            dead_ends: DeadEnds::new(cx),
            root: None,
            subproblem: None,
            forbidden: Forbidden::default(),
            progressed: false,
        }
    }

    /// Lets go of the root, so that the next call to [`Self::advance`] can have another.
    pub fn abandon(&mut self) {
        (self.root, self.subproblem) = (None, None);
        self.controller.forget_obligations();
    }

    /// Whether it has come nearer to its end since this was last asked.
    pub fn take_progress(&mut self) -> bool {
        std::mem::take(&mut self.progressed)
    }

    /// Whether it has shown that `state`, cut down to its read atoms, is not cyclic.
    pub fn refutes(&self, cx: &Context, state: &State) -> bool {
        self.dead_ends.contains(cx, state)
    }

    pub fn layers(&self, cx: &Context) -> Vec<Refutation> {
        self.dead_ends.layers(cx)
    }

    /// Does one piece of work for `root`, which `sure` does not cover.
    pub fn advance(
        &mut self,
        cx: &Context,
        ledger: &mut Ledger,
        sure: &Basis,
        root: &State,
    ) -> Option<CyclicResult> {
        cx.spend(100);
        if let Some(subproblem) = self.subproblem.take() {
            return self.continue_search(cx, subproblem);
        }
        let Some(node) = self.root.filter(|&node| self.controller.holds(node, root)) else {
            return self.begin(cx, None, root.clone());
        };
        if let Some(link) = self.controller.next_obligation() {
            let own = &self.controller[link.node];
            let id =
                OutcomeId { action: own.action.expect("it has outcomes"), index: link.outcome };
            return self.begin(cx, Some(link), path::successor(cx, &own.state, id));
        }
        // A link to an old node may have brought its obligations back within reach.
        let group = self.controller.group(cx, node);
        if group.iter().all(|&node| !self.controller[node].targets.contains(&None)) {
            return Some(CyclicResult::Group(pool_group(
                cx,
                ledger,
                sure,
                &mut self.controller,
                &group,
            )));
        }
        group.iter().rev().for_each(|&node| self.controller.owe(node));
        None
    }

    fn begin(&mut self, cx: &Context, link: Option<Link>, start: State) -> Option<CyclicResult> {
        let controller = &self.controller;
        let progressing = link.filter(|link| controller[link.node].must_progress(link.outcome));
        let is_above = progressing.map_or(Vec::new(), |link| controller.above(cx, link.node));
        let restrictions = Restrictions { is_above, has_forbidden: false };
        if restrictions.node_for(cx, controller, &start).is_some() || cx.task.at(&start).is_goal() {
            self.add_path(cx, link, &restrictions, start, &[]);
            return None;
        }
        if self.dead_ends.contains(cx, &start) {
            return self.fail(cx, link, CyclicResult::DeadEnd(0));
        }
        let expected = link.and_then(|link| controller[link.node].expected);
        let search =
            PathSearch::new(cx, &start, expected.map(|node| controller[node].atoms.clone()));
        self.subproblem = Some(Subproblem { link, start, restrictions, search, found: None });
        None
    }

    fn continue_search(
        &mut self,
        cx: &Context,
        mut subproblem: Subproblem,
    ) -> Option<CyclicResult> {
        let Self { controller, dead_ends, forbidden, .. } = self;
        let Subproblem { link, start, restrictions, search, found } = &mut subproblem;
        let mut space = CyclicSpace { cx, controller, dead_ends, forbidden, restrictions };
        match found {
            Some((_, siblings)) if !siblings.is_empty() => {
                let state = siblings
                    .pop()
                    .filter(|state| !space.is_end(state) && !space.dead_ends.contains(cx, state));
                state.and_then(|state| space.estimate(&state, None));
            }
            Some((steps, _))
                if space.dead_ends.is_empty() || path::is_allowed(cx, &mut space, start, steps) =>
            {
                self.add_path(cx, *link, restrictions, start.clone(), steps);
                return None;
            }
            Some(_) => return self.begin(cx, *link, start.clone()),
            None => match search.advance(cx, &mut space) {
                SearchStatus::Found(steps) => {
                    // Where no dead end has been met, the obligations will tell soon enough.
                    let siblings = if space.dead_ends.is_empty() {
                        Vec::new()
                    } else {
                        path::siblings(cx, start, &steps)
                    };
                    *found = Some((steps, siblings));
                }
                SearchStatus::Working { is_nearer } if !search.has_strayed() => {
                    self.progressed |= is_nearer;
                }
                _ if search.is_aimed() => {
                    (*search, restrictions.has_forbidden) =
                        (PathSearch::new(cx, start, None), false)
                }
                _ => return self.give_up(cx, &subproblem),
            },
        }
        self.subproblem = Some(subproblem);
        None
    }

    /// Learns what it can from a search that found no path.
    fn give_up(&mut self, cx: &Context, subproblem: &Subproblem) -> Option<CyclicResult> {
        if !subproblem.restrictions.has_forbidden {
            let count = self.dead_ends.add_trap(subproblem.search.expanded());
            return self.fail(cx, subproblem.link, CyclicResult::DeadEnd(count));
        }
        if let Some(node) = subproblem.link.map(|link| &self.controller[link.node]) {
            let action = node.action.expect("it has outcomes");
            self.forbidden.entry(action).or_default().insert(node.state.clone());
        }
        self.fail(cx, subproblem.link, CyclicResult::Stuck)
    }

    /// The state has no path. Returns `result` if it is the root.
    fn fail(
        &mut self,
        cx: &Context,
        link: Option<Link>,
        result: CyclicResult,
    ) -> Option<CyclicResult> {
        let Some(link) = link else { return Some(result) };
        self.controller.drop_node(cx, link.node);
        self.controller.forget_obligations();
        None
    }

    /// Regresses a path into nodes, and makes the first the target of `link` or else the root.
    fn add_path(
        &mut self,
        cx: &Context,
        link: Option<Link>,
        restrictions: &Restrictions,
        start: State,
        steps: &[OutcomeId],
    ) {
        let mut states = path::states_along(cx, start, steps);
        let end = states.pop().expect("a path has a start");
        let known = restrictions.node_for(cx, &self.controller, &end);
        let mut target = known.unwrap_or_else(|| self.controller.add_goal(cx, end));
        let first_new = self.controller.node_count();
        for (state, step) in states.into_iter().zip(steps).rev() {
            target = self.controller.add_step(cx, state, step.action, step.index, target);
        }
        // Those nearest to the goal go first, so that a set is final before others link to it.
        (first_new..self.controller.node_count())
            .rev()
            .for_each(|node| self.controller.owe(NodeId::new(node)));
        match link {
            Some(link) => self.controller.link(cx, link, target),
            None => self.root = Some(target),
        }
        self.progressed = true;
    }
}

/// Actions that were given up in a state, with no proof that they fail there.
type Forbidden = FxHashMap<ActionId, FxHashSet<State>>;

/// What holds for the paths of one obligation.
#[derive(Default)]
struct Restrictions {
    /// By node: whether a link to it would close a circle that must make progress. May be short.
    is_above: Vec<bool>,
    /// Whether an action was refused with no proof, so that to find no path proves nothing.
    has_forbidden: bool,
}

/// Where a path may go, and where it may end.
struct CyclicSpace<'a> {
    cx: &'a Context,
    controller: &'a Controller,
    dead_ends: &'a mut DeadEnds,
    forbidden: &'a Forbidden,
    restrictions: &'a mut Restrictions,
}

impl Restrictions {
    fn is_above(&self, node: NodeId) -> bool {
        self.is_above.get(node.index()) == Some(&true)
    }

    /// The node that a path would link to in `state`.
    fn node_for(&self, cx: &Context, controller: &Controller, state: &State) -> Option<NodeId> {
        controller.best(cx, state, |node| !self.is_above(node))
    }
}

impl SearchSpace for CyclicSpace<'_> {
    fn is_end(&self, state: &State) -> bool {
        self.controller.holding(self.cx, state).any(|node| !self.restrictions.is_above(node))
            || self.cx.task.at(state).is_goal()
    }

    fn allows(&mut self, situation: &Situation, action: ActionId) -> bool {
        let (cx, state) = (self.cx, situation.state());
        if !self.dead_ends.is_safe(cx, situation, action) {
            return false;
        }
        // An unfair action whose outcome this path is for must not come again in the same state,
        // or the environment could repeat that outcome for ever.
        let waits = |node| {
            let own = &self.controller[node];
            self.restrictions.is_above(node) && own.action == Some(action) && own.state == *state
        };
        let is_forbidden = self.forbidden.get(&action).is_some_and(|states| states.contains(state))
            || !cx.task.action(action).fair && self.controller.holding(cx, state).any(waits);
        self.restrictions.has_forbidden |= is_forbidden;
        !is_forbidden
    }

    fn estimate(&mut self, state: &State, aim: Option<&[AtomId]>) -> Option<Estimate> {
        self.dead_ends.estimate(self.cx, state, aim)
    }

    fn exploration(&mut self) -> &mut Exploration {
        &mut self.dead_ends.exploration
    }
}
