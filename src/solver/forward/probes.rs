//! Goal probes: the strong phase run for one atom of the goal at a time. Where that atom cannot be
//! forced the goal cannot, and the atom's basis is usually far smaller.

use crate::policy::{Closure, Phase};
use crate::solver::antichain::Antichain;
use crate::solver::key::BoundKey;
use crate::solver::sets::{Context, Ledger};
use crate::task::{AtomId, Condition, State};

struct Probe {
    atom: AtomId,
    ledger: Ledger,
    antichain: Antichain,
}

impl Probe {
    fn covers(&self, cx: &Context, state: &State) -> bool {
        state.contains(self.atom) || self.antichain.basis.cover(cx, state).is_some()
    }

    /// Works until `until`, or until it is closed or covers `root`; returns whether it covers `root`.
    fn advance(&mut self, cx: &Context, root: &State, key: &BoundKey, until: u64) -> bool {
        while cx.work() < until && !self.antichain.is_closed() {
            let selected = if self.antichain.is_regressing() {
                let found = self.antichain.regress(cx, &mut self.ledger, until, Some(root));
                found.filter(|&set| self.antichain.select(cx, &mut self.ledger, set))
            } else {
                self.antichain.select_least(cx, &mut self.ledger, 0, key)
            };
            if selected.is_some_and(|set| root.contains_all(self.ledger.atoms(set))) {
                return true;
            }
        }
        false
    }
}

/// The probes that are still at work.
#[derive(Default)]
pub struct Probes {
    /// By position in the goal; each is made when it first gets a turn.
    open: Vec<Option<Box<Probe>>>,
    /// The positions whose probes might yet refute the state in question, in the order of their turns.
    hopeful: std::collections::VecDeque<usize>,
    finished: Vec<bool>,
}

impl Probes {
    /// A goal of one atom gets none: its probe would be the strong phase itself.
    pub fn new(goal: &Condition) -> Self {
        let count = if goal.atoms.len() == 1 && goal.is_plain() { 0 } else { goal.atoms.len() };
        Self {
            open: (0..count).map(|_| None).collect(),
            finished: vec![false; count],
            ..Self::default()
        }
    }

    pub fn aim(&mut self, cx: &Context, root: &State) {
        let is_hopeful = |&position: &usize| {
            !self.finished[position] && !root.contains(cx.task.goal.atoms[position])
        };
        self.hopeful = (0..self.open.len()).filter(is_hopeful).collect();
    }

    pub fn has_hope(&self) -> bool {
        !self.hopeful.is_empty()
    }

    /// Gives the next probe a turn that lasts until `until`.
    pub fn advance(
        &mut self,
        cx: &Context,
        root: &State,
        key: &BoundKey,
        until: u64,
        closed: &mut ClosedProbes,
    ) {
        let Some(position) = self.hopeful.pop_front() else { return };
        let mut probe = self.open[position].take().unwrap_or_else(|| {
            let atom = cx.task.goal.atoms[position];
            let antichain = Antichain::new(cx, Phase::Strong, &Condition::of_atoms(vec![atom]));
            cx.spend(500);
            Box::new(Probe { atom, ledger: Ledger::default(), antichain })
        });
        let covers =
            probe.covers(cx, root) || probe.advance(cx, root, key, until.max(cx.work() + 1));
        if probe.antichain.is_closed() {
            self.finished[position] = true;
            closed.0.push(*probe);
        } else {
            self.hopeful.extend((!covers).then_some(position));
            self.open[position] = Some(probe);
        }
    }
}

/// The probes whose bases are closed.
#[derive(Default)]
pub struct ClosedProbes(Vec<Probe>);

impl ClosedProbes {
    /// An atom of the goal that is known not to be forceable from `state`.
    pub fn refuter(&self, cx: &Context, state: &State) -> Option<AtomId> {
        self.0.iter().find(|probe| !probe.covers(cx, state)).map(|probe| probe.atom)
    }

    pub fn closures(&self) -> impl Iterator<Item = Closure> + '_ {
        self.0.iter().map(|Probe { ledger, antichain, .. }| Closure {
            with_instructions: false,
            sets: antichain.basis.members(ledger).map(|set| ledger.atoms(set).to_vec()).collect(),
        })
    }
}
