//! The scout: one path from a state into the basis, proposed step by step from its end. In the strong
//! phase it plays only actions with one outcome. It proves nothing where there is no path, and is
//! much quicker than the guide where there is one.

mod ground;
mod stepwise;

use ground::{Ground, Means};
use stepwise::Stepwise;

use super::path::{self, PathSearch, Progress, Terrain};
use super::proposal::Proposal;
use crate::analysis::OutcomeId;
use crate::policy::Preimage;
use crate::solver::antichain::Basis;
use crate::solver::sets::record::Witness;
use crate::solver::sets::{Context, Ledger, SetId};
use crate::task::{AtomId, State};

enum Stage {
    Idle,
    Searching(Box<PathSearch>),
    Stepping(Box<Stepwise>),
    /// The states of the path that may not be covered yet, and the steps from them.
    Proposing(Vec<State>, Vec<OutcomeId>),
    Exhausted,
}

pub struct Scout {
    means: Means,
    /// The atoms of the goal, if it takes them one after another.
    order: Option<Vec<AtomId>>,
    stage: Stage,
    progressed: bool,
}

impl Scout {
    /// One that heads for the whole goal, with every action.
    pub fn new(cx: &Context, preimage: Preimage) -> Self {
        Self { means: Means::all(cx, preimage), order: None, stage: Stage::Idle, progressed: false }
    }

    /// One that takes the atoms of the goal in turn, with few actions if those seem to be enough.
    pub fn stepwise(cx: &Context, preimage: Preimage) -> Self {
        let mut means = Means::few(cx, preimage).unwrap_or_else(|| Means::all(cx, preimage));
        let order = Some(stepwise::order(cx, &mut means));
        Self { means, order, stage: Stage::Idle, progressed: false }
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
        let mut ground = Ground { cx, basis, means: &mut self.means, halt: None };
        let progress = match &mut self.stage {
            Stage::Idle if ground.is_end(root) => Progress::Found(Vec::new()),
            Stage::Idle => {
                let aim = expected.map(|set| ledger.atoms(set).to_vec());
                self.stage = match &self.order {
                    Some(order) => Stage::Stepping(Box::new(Stepwise::new(order.clone(), root))),
                    None => Stage::Searching(Box::new(PathSearch::new(cx, root, aim))),
                };
                return None;
            }
            Stage::Searching(search) => {
                let progress = search.advance(cx, &mut ground);
                if search.has_strayed()
                    || search.is_aimed() && matches!(progress, Progress::Exhausted)
                {
                    (self.stage, *expected) = (Stage::Idle, None);
                    return None;
                }
                progress
            }
            Stage::Stepping(stepwise) => stepwise.advance(ground),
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
            Stage::Exhausted => Progress::Exhausted,
        };
        match progress {
            Progress::Working { is_nearer } => self.progressed |= is_nearer,
            Progress::Found(steps) => {
                self.stage = Stage::Proposing(path::states_along(cx, root.clone(), &steps), steps);
            }
            Progress::Exhausted => self.stage = Stage::Exhausted,
        }
        None
    }
}
