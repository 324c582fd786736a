//! The lane that lists every reachable state. All phases share one listing.

use super::lane::{Lane, Purpose, Shared, Turn};
use crate::analysis::Listed;
use crate::graph::StateId;
use crate::policy::{Phase, Refutation};
use crate::solver::forward::{Group, Solved, changed_atoms};
use crate::solver::run::accounts::Activity;
use crate::solver::run::growth::Selection;
use crate::solver::run::turns::Pace;
use crate::solver::sets::record::{Chooser, Event};
use crate::solver::sets::{Context, Ledger};
use crate::task::State;

/// The turns of the whole run that pass before it begins, so that an easy task pays nothing.
const IDLE_TURNS: u64 = 50;
/// It then gets one part in so many of all work, and more when it is near its end.
const SHARE: u64 = 10;
const SHARE_NEAR_THE_END: u64 = 2;

pub struct ListingLane {
    phase: Phase,
    pace: Pace,
    /// The winning states that wait for a set, in the strong and the weak phase.
    open: Vec<StateId>,
    group: Option<Group>,
    /// Whether the state in question is beyond it.
    is_stuck: bool,
}

impl ListingLane {
    pub fn new(phase: Phase, pace: Pace) -> Self {
        Self { phase, pace, open: Vec::new(), group: None, is_stuck: false }
    }
}

impl Lane for ListingLane {
    fn activity(&self) -> Activity {
        Activity::Listing
    }

    /// Nothing: it keeps to its share by itself, whatever the other lanes and phases pay. Once all
    /// states are listed, it has every answer.
    fn price(&self) -> u64 {
        0
    }

    fn is_able(&self, cx: &Context, _: &Shared, purpose: Purpose) -> bool {
        let share = match cx.listing.is_near_its_end() {
            _ if self.pace.is_pool_last => 0,
            true => SHARE_NEAR_THE_END,
            false => SHARE,
        };
        match cx.listing.work_so_far() {
            Some(work) => IDLE_TURNS * self.pace.turn_work + share * work <= cx.work(),
            None => cx.listing.whole().is_some() && purpose == Purpose::Decide && !self.is_stuck,
        }
    }

    fn advance(
        &mut self,
        cx: &mut Context,
        ledger: &mut Ledger,
        shared: &mut Shared,
        until: u64,
    ) -> Turn {
        let (phase, Shared { growth, question, cyclic, .. }) = (self.phase, shared);
        let whole = cx.listing.whole();
        let Some((graph, region)) = whole.and_then(|it| Some((&it.graph, it.region(phase)?)))
        else {
            let budget = until.saturating_sub(cx.work()).max(1);
            let work = cx.listing.advance(&cx.task, (&cx.initial, &cx.read), phase, budget);
            cx.spend(work as usize);
            return Turn::default();
        };
        // A caller may ask about a state that play reaches only through a goal.
        let Some(root) = graph.find(&question.state) else {
            self.is_stuck = true;
            return Turn::default();
        };
        let mut selection = None;
        if !region.contains(root) {
            let states = (graph.state_count() - region.size()) as u32;
            question.refute(ledger, Event::Trapped { phase, states });
        } else if let Some(cyclic) = cyclic {
            let solved = Solved { cx, graph, region, basis: &cyclic.sure };
            let mut group = self.group.take().unwrap_or_else(|| Group::new(cx, root));
            let mut is_whole = group.advance(solved, ledger);
            while !is_whole && cx.work() < until {
                is_whole = group.advance(solved, ledger);
            }
            match (is_whole, group.is_too_large()) {
                (true, _) => cyclic.group = group.pool(solved, ledger).into(),
                (false, true) => self.is_stuck = true,
                (false, false) => self.group = Some(group),
            }
        } else {
            self.open.extend(self.open.is_empty().then_some(root));
            let solved = Solved { cx, graph, region, basis: &growth.antichain.basis };
            selection = solved.propose(ledger, phase.preimage(), &mut self.open).map(|proposal| {
                let set = growth.antichain.adopt(cx, ledger, proposal.candidate());
                Selection { set, chooser: Chooser::Guide }
            });
        }
        Turn { selection, is_nearer: true }
    }

    fn aim(&mut self, _: &Context, _: &State) {
        self.open.clear();
        (self.group, self.is_stuck) = (None, false);
    }

    fn refutes(&self, cx: &Context, state: &State) -> bool {
        let loses =
            |listed: &Listed| Some(!listed.region(self.phase)?.contains(listed.graph.find(state)?));
        cx.listing.whole().and_then(loses) == Some(true)
    }

    fn certify(&self, cx: &Context, needed: &[State], layers: &mut Vec<Refutation>) {
        let Some(listed) = cx.listing.whole().filter(|_| !needed.is_empty()) else { return };
        let roots = needed.iter().filter_map(|state| listed.graph.find(state)).collect();
        for layer in listed.trap(&cx.task, self.phase, roots) {
            let states = layer.into_iter().map(|id| changed_atoms(cx, &listed.graph.state(id)));
            if self.phase == Phase::Cyclic {
                layers.push(Refutation::default());
            }
            layers.last_mut().expect("the other phases have one layer").states.extend(states);
        }
    }
}
