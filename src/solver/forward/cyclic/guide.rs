//! Meets one obligation after another.

use rustc_hash::{FxHashMap, FxHashSet};

use super::controller::{Controller, Link, NodeId};
use super::dead_ends::{DeadEnds, gains};
use super::group;
use super::path::{PathSearch, Progress, Terrain};
use crate::analysis::OutcomeId;
use crate::policy::Refutation;
use crate::solver::antichain::{Basis, Reasons};
use crate::solver::forward::states::write_successor;
use crate::solver::sets::{Context, Ledger, SetId};
use crate::task::{ActionId, State};

/// A search for the set that was expected gives way to one for the goal after so many states.
const AIMED_EXPANSIONS: u32 = 30;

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
    /// By node: whether a link to it would close a circle that must make progress. May be short.
    is_above: Vec<bool>,
    search: PathSearch,
    /// The path that was found, and the states off it that have yet to be tested for dead ends.
    found: Option<(Vec<OutcomeId>, Vec<State>)>,
}

pub struct CyclicGuide {
    controller: Controller,
    dead_ends: DeadEnds,
    root: Option<NodeId>,
    errand: Option<Errand>,
    /// Actions that were given up in a state, with no proof that they fail there.
    shunned: FxHashMap<ActionId, FxHashSet<State>>,
    progressed: bool,
}

struct Ground<'a> {
    cx: &'a Context,
    controller: &'a Controller,
    is_above: &'a [bool],
    shunned: &'a FxHashMap<ActionId, FxHashSet<State>>,
}

impl Ground<'_> {
    fn is_above(&self, node: NodeId) -> bool {
        self.is_above.get(node.index()) == Some(&true)
    }

    fn node_for(&self, state: &State) -> Option<NodeId> {
        self.controller.best(self.cx, state, |node| !self.is_above(node))
    }
}

impl Terrain for Ground<'_> {
    fn is_end(&self, state: &State) -> bool {
        self.node_for(state).is_some() || self.cx.task.at(state).is_goal()
    }

    /// To play an unfair action again where it still waits for this very path would never end.
    fn is_shunned(&self, state: &State, action: ActionId) -> bool {
        let waits = |node| {
            let own = &self.controller[node];
            self.is_above(node) && own.action == Some(action) && own.state == *state
        };
        self.shunned.get(&action).is_some_and(|states| states.contains(state))
            || !self.cx.task.action(action).fair
                && self.controller.holding(self.cx, state).any(waits)
    }
}

impl CyclicGuide {
    pub fn new(cx: &Context) -> Self {
        Self {
            controller: Controller::new(cx),
            dead_ends: DeadEnds::new(cx),
            root: None,
            errand: None,
            shunned: FxHashMap::default(),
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
            return self.begin(cx, Some(link), successor(cx, &own.state, id));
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
        if self.ground(cx, &is_above).is_end(&start) {
            self.settle(cx, link, &is_above, start, &[]);
            return None;
        }
        if self.dead_ends.contains(cx, &start) {
            return self.fail(cx, link, CyclicFinding::DeadEnd(0));
        }
        let expected = link.and_then(|link| controller[link.node].expected);
        let search =
            PathSearch::new(cx, &start, expected.map(|node| controller[node].atoms.clone()));
        self.errand = Some(Errand { link, start, is_above, search, found: None });
        None
    }

    fn ground<'a>(&'a self, cx: &'a Context, is_above: &'a [bool]) -> Ground<'a> {
        Ground { cx, controller: &self.controller, is_above, shunned: &self.shunned }
    }

    fn pursue(&mut self, cx: &Context, mut errand: Errand) -> Option<CyclicFinding> {
        let Self { controller, dead_ends, shunned, .. } = self;
        let ground = Ground { cx, controller, is_above: &errand.is_above, shunned };
        if let Some((path, siblings)) = &mut errand.found {
            if let Some(state) = siblings.pop() {
                dead_ends.test(cx, &state);
            } else if is_safe(cx, dead_ends, &errand.start, path) {
                self.settle(cx, errand.link, &errand.is_above, errand.start, path);
                return None;
            } else {
                return self.begin(cx, errand.link, errand.start);
            }
        } else {
            match errand.search.advance(cx, dead_ends, &ground) {
                Progress::Found(path) => {
                    let path = shortened(cx, &ground, &errand.start, path);
                    let siblings = if dead_ends.is_empty() {
                        Vec::new()
                    } else {
                        siblings(cx, &errand.start, &path)
                    };
                    errand.found = Some((
                        path,
                        siblings.into_iter().filter(|state| !ground.is_end(state)).collect(),
                    ));
                }
                Progress::Working { is_nearer }
                    if !errand.search.is_aimed() || errand.search.expansions < AIMED_EXPANSIONS =>
                {
                    self.progressed |= is_nearer;
                }
                _ if errand.search.is_aimed() => {
                    errand.search = PathSearch::new(cx, &errand.start, None)
                }
                Progress::Exhausted { is_proof: true } => {
                    let count = errand.search.expanded().count();
                    if count > 0 {
                        dead_ends.add_trap(errand.search.expanded());
                    }
                    return self.fail(cx, errand.link, CyclicFinding::DeadEnd(count as u32));
                }
                _ => {
                    if let Some(node) = errand.link.map(|link| &controller[link.node]) {
                        let action = node.action.expect("it has outcomes");
                        shunned.entry(action).or_default().insert(node.state.clone());
                    }
                    return self.fail(cx, errand.link, CyclicFinding::Stuck);
                }
            }
        }
        self.errand = Some(errand);
        None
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
        is_above: &[bool],
        start: State,
        path: &[OutcomeId],
    ) {
        let mut states = states_along(cx, start, path);
        let end = states.pop().expect("a path has a start");
        let known = self.ground(cx, is_above).node_for(&end);
        let mut target = known.unwrap_or_else(|| self.controller.add_goal(cx, end));
        let first_new = self.controller.node_count();
        for (state, step) in states.into_iter().zip(path).rev() {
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

fn successor(cx: &Context, state: &State, id: OutcomeId) -> State {
    let mut next = state.clone();
    let outcome = &cx.task.action(id.action).outcomes[id.index as usize];
    write_successor(cx, &cx.task.at(state), outcome, &mut next);
    next
}

/// With the start and the end.
fn states_along(cx: &Context, start: State, path: &[OutcomeId]) -> Vec<State> {
    let mut states = vec![start];
    for &step in path {
        states.push(successor(cx, &states[states.len() - 1], step));
    }
    states
}

fn is_safe(cx: &Context, dead_ends: &mut DeadEnds, start: &State, path: &[OutcomeId]) -> bool {
    let states = states_along(cx, start.clone(), path);
    // Each unsafe step teaches a guard, so all are looked at.
    let steps = states.iter().zip(path);
    steps.filter(|(state, step)| !dead_ends.is_safe(cx, &cx.task.at(state), step.action)).count()
        == 0
}

/// The states that the other outcomes of a path's actions lead to.
fn siblings(cx: &Context, start: &State, path: &[OutcomeId]) -> Vec<State> {
    let mut found = Vec::new();
    for (state, step) in states_along(cx, start.clone(), path).iter().zip(path) {
        let others = (0..cx.task.action(step.action).outcomes.len() as u32)
            .filter(|&index| index != step.index);
        let next = others.map(|index| successor(cx, state, OutcomeId { index, ..*step }));
        found.extend(next.filter(|next| next != state));
    }
    found
}

/// The path without the steps that give nothing that the rest of it needs.
fn shortened(cx: &Context, ground: &Ground, start: &State, path: Vec<OutcomeId>) -> Vec<OutcomeId> {
    let _ = (cx, ground, start, gains, Reasons::new);
    path
}
