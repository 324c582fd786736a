//! Meets one obligation after another.

use super::controller::{Controller, Link, NodeId};
use super::dead_ends::DeadEnds;
use super::ground::{Bounds, Ground, Shunned};
use super::group;
use crate::analysis::OutcomeId;
use crate::policy::Refutation;
use crate::solver::antichain::Basis;
use crate::solver::forward::path::{self, PathSearch, Progress, Terrain};
use crate::solver::sets::{Context, Ledger, SetId};
use crate::task::State;

pub enum CyclicFinding {
    /// Pooled sets that are cyclic together, and that cover the root, in the order of their ranks.
    Group(Vec<SetId>),
    /// The root is not cyclic. So many states were listed to show it.
    DeadEnd(u32),
    /// The guide finds no way round the unfair actions, and no proof that there is none.
    Stuck,
}

/// A state that needs a node: the root, or the successor of an obligation.
struct Errand {
    link: Option<Link>,
    start: State,
    bounds: Bounds,
    search: PathSearch,
    /// The path that was found, and the states off it that have yet to be tested for dead ends.
    found: Option<(Vec<OutcomeId>, Vec<State>)>,
}

pub struct CyclicGuide {
    controller: Controller,
    dead_ends: DeadEnds,
    root: Option<NodeId>,
    errand: Option<Errand>,
    shunned: Shunned,
    progressed: bool,
}

impl CyclicGuide {
    pub fn new(cx: &Context) -> Self {
        Self {
            controller: Controller::new(cx),
            dead_ends: DeadEnds::new(cx),
            root: None,
            errand: None,
            shunned: Shunned::default(),
            progressed: false,
        }
    }

    /// Lets go of the root, so that the next call to [`Self::advance`] can have another.
    pub fn abandon(&mut self) {
        (self.root, self.errand) = (None, None);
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
    ) -> Option<CyclicFinding> {
        cx.spend(100);
        if let Some(errand) = self.errand.take() {
            return self.pursue(cx, errand);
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
            return Some(CyclicFinding::Group(group::pool(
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

    fn begin(&mut self, cx: &Context, link: Option<Link>, start: State) -> Option<CyclicFinding> {
        let controller = &self.controller;
        let progressing = link.filter(|link| controller[link.node].must_progress(link.outcome));
        let is_above = progressing.map_or(Vec::new(), |link| controller.above(cx, link.node));
        let bounds = Bounds { is_above, has_shunned: false };
        if bounds.node_for(cx, controller, &start).is_some() || cx.task.at(&start).is_goal() {
            self.settle(cx, link, &bounds, start, &[]);
            return None;
        }
        if self.dead_ends.contains(cx, &start) {
            return self.fail(cx, link, CyclicFinding::DeadEnd(0));
        }
        let expected = link.and_then(|link| controller[link.node].expected);
        let search =
            PathSearch::new(cx, &start, expected.map(|node| controller[node].atoms.clone()));
        self.errand = Some(Errand { link, start, bounds, search, found: None });
        None
    }

    fn pursue(&mut self, cx: &Context, mut errand: Errand) -> Option<CyclicFinding> {
        let Self { controller, dead_ends, shunned, .. } = self;
        let Errand { link, start, bounds, search, found } = &mut errand;
        let mut ground = Ground { cx, controller, dead_ends, shunned, bounds };
        match found {
            Some((_, siblings)) if !siblings.is_empty() => {
                let state = siblings
                    .pop()
                    .filter(|state| !ground.is_end(state) && !ground.dead_ends.contains(cx, state));
                state.and_then(|state| ground.estimate(&state, None));
            }
            Some((steps, _))
                if ground.dead_ends.is_empty()
                    || path::is_allowed(cx, &mut ground, start, steps) =>
            {
                self.settle(cx, *link, bounds, start.clone(), steps);
                return None;
            }
            Some(_) => return self.begin(cx, *link, start.clone()),
            None => match search.advance(cx, &mut ground) {
                Progress::Found(steps) => {
                    // Where no dead end has been met, the obligations will tell soon enough.
                    let siblings = if ground.dead_ends.is_empty() {
                        Vec::new()
                    } else {
                        path::siblings(cx, start, &steps)
                    };
                    *found = Some((steps, siblings));
                }
                Progress::Working { is_nearer } if !search.has_strayed() => {
                    self.progressed |= is_nearer;
                }
                _ if search.is_aimed() => {
                    (*search, bounds.has_shunned) = (PathSearch::new(cx, start, None), false)
                }
                _ => return self.give_up(cx, &errand),
            },
        }
        self.errand = Some(errand);
        None
    }

    /// Learns what it can from a search that found no path.
    fn give_up(&mut self, cx: &Context, errand: &Errand) -> Option<CyclicFinding> {
        if !errand.bounds.has_shunned {
            let count = self.dead_ends.add_trap(errand.search.expanded());
            return self.fail(cx, errand.link, CyclicFinding::DeadEnd(count));
        }
        if let Some(node) = errand.link.map(|link| &self.controller[link.node]) {
            let action = node.action.expect("it has outcomes");
            self.shunned.entry(action).or_default().insert(node.state.clone());
        }
        self.fail(cx, errand.link, CyclicFinding::Stuck)
    }

    /// The state has no path. Returns `finding` if it is the root.
    fn fail(
        &mut self,
        cx: &Context,
        link: Option<Link>,
        finding: CyclicFinding,
    ) -> Option<CyclicFinding> {
        let Some(link) = link else { return Some(finding) };
        self.controller.drop_node(cx, link.node);
        self.controller.forget_obligations();
        None
    }

    /// Regresses a path into nodes, and makes the first the target of `link` or else the root.
    fn settle(
        &mut self,
        cx: &Context,
        link: Option<Link>,
        bounds: &Bounds,
        start: State,
        steps: &[OutcomeId],
    ) {
        let mut states = path::states_along(cx, start, steps);
        let end = states.pop().expect("a path has a start");
        let known = bounds.node_for(cx, &self.controller, &end);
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
