//! The scout: one path from a state into the basis, proposed step by step from its end. In the strong
//! phase it plays only actions with one outcome. It proves nothing where there is no path, and is
//! much quicker than the guide where there is one.

use std::cmp::Reverse;

use super::path::{self, PathSearch, SearchSpace, SearchStatus};
use super::proposal::Proposal;
use crate::analysis::{Aggregate, Estimate, Exploration, OutcomeId, UNREACHED};
use crate::policy::Preimage;
use crate::solver::antichain::Basis;
use crate::solver::sets::record::Witness;
use crate::solver::sets::{Context, Ledger, SetId};
use crate::sorting::CompactSort;
use crate::task::{Action, ActionId, AtomBits, AtomId, Formula, Situation, State};

enum Stage {
    Idle,
    Searching(Box<PathSearch>),
    Stepping(Box<Stepwise>),
    /// The states of the path that may not be covered yet, and the steps from them.
    Proposing(Vec<State>, Vec<OutcomeId>),
    Exhausted,
}

pub struct Scout {
    actions: UsableActions,
    /// The atoms of the goal, if it takes them one after another.
    order: Option<Vec<AtomId>>,
    stage: Stage,
    progressed: bool,
}

impl Scout {
    /// One that heads for the whole goal, with every action.
    pub fn new(cx: &Context, preimage: Preimage) -> Self {
        Self {
            actions: UsableActions::all(cx, preimage),
            order: None,
            stage: Stage::Idle,
            progressed: false,
        }
    }

    /// One that takes the atoms of the goal in turn, with few actions if those seem to be enough.
    pub fn stepwise(cx: &Context, preimage: Preimage) -> Self {
        let mut actions =
            UsableActions::few(cx, preimage).unwrap_or_else(|| UsableActions::all(cx, preimage));
        let order = Some(goal_order(cx, &mut actions));
        Self { actions, order, stage: Stage::Idle, progressed: false }
    }

    /// Lets go of the root, so that the next call to [`Self::advance`] can have another.
    pub fn abandon(&mut self) {
        self.stage = Stage::Idle;
    }

    pub fn has_hope(&self) -> bool {
        !matches!(self.stage, Stage::Exhausted)
    }

    /// Whether it has come nearer to the goal since this was last asked.
    pub fn take_progress(&mut self) -> bool {
        std::mem::take(&mut self.progressed)
    }

    /// Does one piece of work for `root`, which is not covered. It first heads briefly for the set
    /// that was `expected`, since a policy that returns to its path reaches few states.
    pub fn advance(
        &mut self,
        cx: &Context,
        ledger: &Ledger,
        basis: &Basis,
        root: &State,
        expected: &mut Option<SetId>,
    ) -> Option<Proposal> {
        let mut space = ScoutSpace { cx, basis, actions: &mut self.actions, subgoal: None };
        let status = match &mut self.stage {
            Stage::Idle if space.is_end(root) => SearchStatus::Found(Vec::new()),
            Stage::Idle => {
                let aim = expected.map(|set| ledger.atoms(set).to_vec());
                self.stage = match &self.order {
                    Some(order) => Stage::Stepping(Box::new(Stepwise::new(order.clone(), root))),
                    None => Stage::Searching(Box::new(PathSearch::new(cx, root, aim))),
                };
                return None;
            }
            Stage::Searching(search) => {
                let status = search.advance(cx, &mut space);
                if search.has_strayed()
                    || search.is_aimed() && matches!(status, SearchStatus::Exhausted)
                {
                    (self.stage, *expected) = (Stage::Idle, None);
                    return None;
                }
                status
            }
            Stage::Stepping(stepwise) => stepwise.advance(space),
            Stage::Proposing(states, steps) => {
                self.progressed = true;
                let state = states.pop().filter(|state| basis.cover(cx, state).is_none())?;
                let situation = cx.task.at(&state);
                let Some(&step) = steps.get(states.len()) else {
                    return Proposal::of_goal(cx, &situation);
                };
                let set = basis
                    .cover(cx, &path::successor(cx, &state, step))
                    .expect("the next state came before");
                let witnesses = vec![Witness { outcome: step.index, set }];
                return Some(Proposal::of_action(cx, ledger, &situation, step.action, witnesses));
            }
            Stage::Exhausted => SearchStatus::Exhausted,
        };
        match status {
            SearchStatus::Working { is_nearer } => self.progressed |= is_nearer,
            SearchStatus::Found(steps) => {
                self.stage = Stage::Proposing(path::states_along(cx, root.clone(), &steps), steps);
            }
            SearchStatus::Exhausted => self.stage = Stage::Exhausted,
        }
        None
    }
}

/// A schema with more instances than this makes every estimate slow, and is often just a shortcut.
const MANY_INSTANCES: usize = 10_000;

/// The actions that a scout may play, and their relaxation.
struct UsableActions {
    /// By action.
    usable: Vec<bool>,
    exploration: Exploration,
}

fn usable(cx: &Context, preimage: Preimage) -> Vec<bool> {
    let is_usable = |action: &Action| preimage != Preimage::Universal || action.outcomes.len() == 1;
    cx.spend(2 * cx.task.actions.len());
    cx.task.actions.iter().map(is_usable).collect()
}

impl UsableActions {
    fn all(cx: &Context, preimage: Preimage) -> Self {
        let usable = usable(cx, preimage);
        if usable.contains(&false) {
            return Self::of(cx, usable);
        }
        Self { usable, exploration: Exploration::new(cx.graph(preimage)) }
    }

    /// Without the schemas of many instances, if there are any, and the goal is then still in relaxed reach.
    fn few(cx: &Context, preimage: Preimage) -> Option<Self> {
        let (mut usable, mut start, mut has_left_out) = (usable(cx, preimage), 0, false);
        let is_alike = |a: &Action, b: &Action| a.name.head() == b.name.head();
        for count in cx.task.actions.chunk_by(is_alike).map(<[Action]>::len) {
            let own = &mut usable[start..start + count];
            if count > MANY_INSTANCES {
                has_left_out |= own.contains(&true);
                own.fill(false);
            }
            start += count;
        }
        let mut actions = has_left_out.then(|| Self::of(cx, usable))?;
        actions.exploration.relaxed_plan(&cx.initial).map(|_| actions)
    }

    fn of(cx: &Context, usable: Vec<bool>) -> Self {
        let graph = cx.guarded_graph(|action| Formula::Constant(usable[action.index()]));
        cx.spend(150 * usable.iter().filter(|&&is_usable| is_usable).count());
        Self { usable, exploration: Exploration::new(graph) }
    }
}

struct ScoutSpace<'a> {
    cx: &'a Context,
    basis: &'a Basis,
    actions: &'a mut UsableActions,
    /// A path may also end where these atoms hold.
    subgoal: Option<&'a [AtomId]>,
}

impl SearchSpace for ScoutSpace<'_> {
    fn is_end(&self, state: &State) -> bool {
        self.subgoal.is_some_and(|atoms| state.contains_all(atoms))
            || self.basis.cover(self.cx, state).is_some()
            || self.cx.task.at(state).is_goal()
    }

    fn allows(&mut self, _: &Situation, action: ActionId) -> bool {
        self.actions.usable[action.index()]
    }

    fn estimate(&mut self, state: &State, aim: Option<&[AtomId]>) -> Option<Estimate> {
        let exploration = &mut self.actions.exploration;
        let estimate = match aim {
            Some(atoms) => exploration.relaxed_plan_to(state, atoms),
            None => exploration.relaxed_plan(state),
        };
        self.cx.spend(300 + exploration.take_work() as usize);
        estimate
    }

    fn exploration(&mut self) -> &mut Exploration {
        &mut self.actions.exploration
    }
}

/// [`Stepwise`] gives up on an atom whose search expands so many states.
const MOST_STEPWISE_EXPANSIONS: u32 = 1_000;

/// The goal's atoms, those first that would be hardest to undo once all hold, as the foot of a tower is.
fn goal_order(cx: &Context, actions: &mut UsableActions) -> Vec<AtomId> {
    let (task, goal) = (&cx.task, &cx.task.goal.atoms);
    let beside_goal = cx.read.iter().filter(|&atom| cx.mutexes.conflict(atom, goal).is_none());
    let beside_goal = AtomBits::from_atoms(task.atom_count(), beside_goal);
    let costs = actions.exploration.atom_costs(&beside_goal, Aggregate::Sum);
    let mut undoing = vec![UNREACHED; task.variables.count()];
    for (action, _) in task.actions.iter().zip(&actions.usable).filter(|(_, is_usable)| **is_usable)
    {
        let needs = action.precondition.atoms.iter().map(|atom| costs[atom.index()]);
        let cost = needs.fold(0, u32::saturating_add);
        let adds = action.outcomes.iter().flat_map(|outcome| outcome.possible_adds());
        for atom in adds.filter(|atom| goal.binary_search(atom).is_err()) {
            let least = &mut undoing[task.variables.of(atom).index()];
            *least = cost.min(*least);
        }
        cx.spend(50);
    }
    cx.spend(task.atom_count() * goal.len());
    let mut order = goal.to_vec();
    order.compact_sort_by_key(|&atom| Reverse(undoing[task.variables.of(atom).index()]));
    order
}

/// A path to one atom of the goal after another, each time keeping those before it. It never
/// backtracks to an earlier atom, so it may fail where there is a path.
struct Stepwise {
    /// The atoms that it has yet to head for, and sorted, those that it has.
    later: std::vec::IntoIter<AtomId>,
    wanted: Vec<AtomId>,
    path: Vec<OutcomeId>,
    /// Where the path ends, and the search from there.
    state: State,
    search: Option<PathSearch>,
}

impl Stepwise {
    fn new(order: Vec<AtomId>, start: &State) -> Self {
        Self {
            later: order.into_iter(),
            wanted: Vec::new(),
            path: Vec::new(),
            state: start.clone(),
            search: None,
        }
    }

    fn advance(&mut self, space: ScoutSpace) -> SearchStatus {
        let cx = space.cx;
        let Some(search) = &mut self.search else {
            if space.is_end(&self.state) {
                return SearchStatus::Found(std::mem::take(&mut self.path));
            }
            while self.state.contains_all(&self.wanted) {
                let Some(atom) = self.later.next() else { return SearchStatus::Exhausted };
                self.wanted.insert(self.wanted.partition_point(|&other| other < atom), atom);
            }
            self.search = Some(PathSearch::new(cx, &self.state, Some(self.wanted.clone())));
            return SearchStatus::Working { is_nearer: false };
        };
        match search.advance(cx, &mut ScoutSpace { subgoal: Some(&self.wanted), ..space }) {
            SearchStatus::Found(steps) => {
                steps.iter().for_each(|&step| self.state = path::successor(cx, &self.state, step));
                self.path.extend(steps);
                self.search = None;
                SearchStatus::Working { is_nearer: true }
            }
            SearchStatus::Working { .. } if !search.has_spent(MOST_STEPWISE_EXPANSIONS) => {
                SearchStatus::Working { is_nearer: false }
            }
            _ => SearchStatus::Exhausted,
        }
    }
}
