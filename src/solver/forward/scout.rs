//! The scout: one path from a state into the weak basis, proposed step by step from its end. It
//! proves nothing where there is no path, and is much quicker than the guide where there is one.

use super::path::{self, PathSearch, Progress, Terrain};
use super::proposal::Proposal;
use crate::analysis::{Estimate, Exploration, OutcomeId};
use crate::policy::Preimage;
use crate::solver::antichain::Basis;
use crate::solver::sets::record::Witness;
use crate::solver::sets::{Context, Ledger};
use crate::task::{ActionId, AtomId, Situation, State};

enum Stage {
    Idle,
    Searching(Box<PathSearch>),
    /// The states of the path that may not be covered yet, and the steps from them.
    Proposing(Vec<State>, Vec<OutcomeId>),
    Exhausted,
}

pub struct Scout {
    exploration: Exploration,
    stage: Stage,
    progressed: bool,
}

struct Ground<'a> {
    cx: &'a Context,
    basis: &'a Basis,
    exploration: &'a mut Exploration,
}

impl Terrain for Ground<'_> {
    fn is_end(&self, state: &State) -> bool {
        self.basis.cover(self.cx, state).is_some() || self.cx.task.at(state).is_goal()
    }

    fn allows(&mut self, _: &Situation, _: ActionId) -> bool {
        true
    }

    fn estimate(&mut self, state: &State, _: Option<&[AtomId]>) -> Option<Estimate> {
        let estimate = self.exploration.relaxed_plan(state);
        self.cx.spend(300 + self.exploration.take_work() as usize);
        estimate
    }

    fn exploration(&mut self) -> &mut Exploration {
        self.exploration
    }
}

impl Scout {
    pub fn new(cx: &Context) -> Self {
        let exploration = Exploration::new(cx.graph(Preimage::Existential));
        Self { exploration, stage: Stage::Idle, progressed: false }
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

    /// Does one piece of work for `root`, which is not covered.
    pub fn advance(
        &mut self,
        cx: &Context,
        ledger: &Ledger,
        basis: &Basis,
        root: &State,
    ) -> Option<Proposal> {
        let mut ground = Ground { cx, basis, exploration: &mut self.exploration };
        match &mut self.stage {
            Stage::Idle if ground.is_end(root) => {
                self.stage = Stage::Proposing(vec![root.clone()], Vec::new())
            }
            Stage::Idle => self.stage = Stage::Searching(Box::new(PathSearch::new(cx, root, None))),
            Stage::Searching(search) => match search.advance(cx, &mut ground) {
                Progress::Working { is_nearer } => self.progressed |= is_nearer,
                Progress::Found(steps) => {
                    self.stage =
                        Stage::Proposing(path::states_along(cx, root.clone(), &steps), steps);
                }
                Progress::Exhausted => self.stage = Stage::Exhausted,
            },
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
            Stage::Exhausted => {}
        }
        None
    }
}
