//! Which actions a scout may play, and where its path may end.

use crate::analysis::{Estimate, Exploration};
use crate::policy::Preimage;
use crate::solver::antichain::Basis;
use crate::solver::forward::path::Terrain;
use crate::solver::sets::Context;
use crate::task::{Action, ActionId, AtomId, Formula, Situation, State};

/// A schema with more instances than this makes every estimate dear, and is often just a shortcut.
const CROWD: usize = 10_000;

pub struct Means {
    /// By action.
    pub usable: Vec<bool>,
    pub exploration: Exploration,
}

fn usable(cx: &Context, preimage: Preimage) -> Vec<bool> {
    let is_usable = |action: &Action| preimage != Preimage::Universal || action.outcomes.len() == 1;
    cx.spend(2 * cx.task.actions.len());
    cx.task.actions.iter().map(is_usable).collect()
}

impl Means {
    pub fn all(cx: &Context, preimage: Preimage) -> Self {
        let usable = usable(cx, preimage);
        if usable.contains(&false) {
            return Self::of(cx, usable);
        }
        Self { usable, exploration: Exploration::new(cx.graph(preimage)) }
    }

    /// Without the crowded schemas, if there are any, and the goal is then still in relaxed reach.
    pub fn few(cx: &Context, preimage: Preimage) -> Option<Self> {
        let (mut usable, mut start, mut has_left_out) = (usable(cx, preimage), 0, false);
        let is_alike =
            |a: &Action, b: &Action| a.name.split(' ').next() == b.name.split(' ').next();
        for count in cx.task.actions.chunk_by(is_alike).map(<[Action]>::len) {
            let own = &mut usable[start..start + count];
            if count > CROWD {
                has_left_out |= own.contains(&true);
                own.fill(false);
            }
            start += count;
        }
        let mut means = has_left_out.then(|| Self::of(cx, usable))?;
        means.exploration.relaxed_plan(&cx.initial).map(|_| means)
    }

    fn of(cx: &Context, usable: Vec<bool>) -> Self {
        let graph = cx.guarded_graph(|action| Formula::Constant(usable[action.index()]));
        cx.spend(150 * usable.iter().filter(|&&is_usable| is_usable).count());
        Self { usable, exploration: Exploration::new(graph) }
    }
}

pub struct Ground<'a> {
    pub cx: &'a Context,
    pub basis: &'a Basis,
    pub means: &'a mut Means,
    /// A path may also end where these atoms hold.
    pub halt: Option<&'a [AtomId]>,
}

impl Terrain for Ground<'_> {
    fn is_end(&self, state: &State) -> bool {
        self.halt.is_some_and(|atoms| state.contains_all(atoms))
            || self.basis.cover(self.cx, state).is_some()
            || self.cx.task.at(state).is_goal()
    }

    fn allows(&mut self, _: &Situation, action: ActionId) -> bool {
        self.means.usable[action.index()]
    }

    fn estimate(&mut self, state: &State, aim: Option<&[AtomId]>) -> Option<Estimate> {
        let exploration = &mut self.means.exploration;
        let estimate = match aim {
            Some(atoms) => exploration.relaxed_plan_to(state, atoms),
            None => exploration.relaxed_plan(state),
        };
        self.cx.spend(300 + exploration.take_work() as usize);
        estimate
    }

    fn exploration(&mut self) -> &mut Exploration {
        &mut self.means.exploration
    }
}
