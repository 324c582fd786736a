//! One phase at work: it gives its lanes their turns, and sees each iteration to its end.

use super::growth::{Growth, Selection};
use super::lanes::{self, Lane, Purpose, Shared, Turn};
use super::options::{Options, Strategy};
use super::question::Question;
use super::turns::Turns;
use crate::policy::Phase;
use crate::solver::antichain::Antichain;
use crate::solver::sets::record::Chooser;
use crate::solver::sets::{Context, Ledger, SetId};
use crate::task::State;

pub struct PhaseRun {
    pub shared: Shared,
    pub lanes: Vec<Box<dyn Lane>>,
    turns: Turns,
    /// Whether an iteration ends with the pool's turn, and the rest of its regression waits.
    cuts_iterations: bool,
}

impl PhaseRun {
    pub fn new(cx: &Context, options: &Options, growth: Growth, turn_work: u64) -> Self {
        let phase = growth.antichain.phase;
        // A weak policy is complete only with the whole basis.
        let may_stop = match phase {
            Phase::Strong => true,
            Phase::Weak => options.verdict_only,
        };
        let question = Question::new(cx, may_stop && options.switches.early_stop);
        let lanes = lanes::of_phase(cx, options, phase);
        Self {
            shared: Shared { growth, question, probes: Default::default() },
            turns: Turns::new(lanes.iter().map(|lane| lane.price()), turn_work),
            lanes,
            cuts_iterations: options.strategy == Strategy::Auto,
        }
    }

    pub fn antichain(&self) -> &Antichain {
        &self.shared.growth.antichain
    }

    /// Whether `state`, cut down to its read atoms, is known to be winning or known not to be.
    pub fn knows(&self, cx: &Context, state: &State) -> Option<bool> {
        if self.antichain().basis.cover(cx, state).is_some() {
            return Some(true);
        }
        let is_refuted = self.antichain().is_closed()
            || self.shared.probes.refuter(cx, state).is_some()
            || self.lanes.iter().any(|lane| lane.refutes(state));
        is_refuted.then_some(false)
    }

    /// Makes `state` the one in question.
    pub fn aim(&mut self, cx: &Context, state: &State) {
        let answer = self.knows(cx, state);
        let question = &mut self.shared.question;
        question.state.words_mut().copy_from_slice(state.words());
        (question.answer, question.urgent) = (answer, None);
        if answer.is_none() {
            self.lanes.iter_mut().for_each(|lane| lane.aim(cx, state));
        }
    }

    /// Lets the lane whose turn it is do a piece of work. A selection begins an iteration.
    pub fn advance(
        &mut self,
        cx: &mut Context,
        ledger: &mut Ledger,
        purpose: Purpose,
        until: u64,
    ) -> Option<Selection> {
        let Self { shared, lanes, turns, .. } = self;
        let urgent = shared.question.urgent.take();
        let selection = match urgent.filter(|&set| shared.growth.antichain.select(cx, ledger, set))
        {
            Some(set) => Selection { set, chooser: Chooser::EarlyStop },
            None => {
                let lane = turns.next(|lane| lanes[lane].is_able(cx, purpose));
                let lane = &mut lanes[lane.expect("h² or the pool can always work")];
                let start = cx.work();
                let Turn { selection, is_nearer } =
                    lane.advance(cx, ledger, shared, until.min(start + turns.left()));
                if is_nearer {
                    turns.favour();
                }
                turns.charge(cx.work() - start);
                selection?
            }
        };
        shared.question.learn(ledger, selection.set);
        Some(selection)
    }

    /// Selects `set` by hand, if it is a candidate.
    pub fn pick(&mut self, cx: &Context, ledger: &mut Ledger, set: SetId) -> Option<Selection> {
        let antichain = &mut self.shared.growth.antichain;
        let is_ours = set < ledger.next_id() && ledger.view(set).phase == antichain.phase;
        (is_ours && antichain.select(cx, ledger, set)).then(|| {
            if !antichain.is_regressing() {
                antichain.begin_regression(cx, ledger, set);
            }
            self.shared.question.learn(ledger, set);
            Selection { set, chooser: Chooser::Hand }
        })
    }

    /// Goes on regressing the set just selected, and returns whether its iteration is over.
    pub fn regress(
        &mut self,
        cx: &Context,
        ledger: &mut Ledger,
        chooser: Chooser,
        until: u64,
    ) -> bool {
        if matches!(chooser, Chooser::Guide | Chooser::EarlyStop) {
            return true;
        }
        let Shared { growth, question, .. } = &mut self.shared;
        let start = cx.work();
        let until = if self.cuts_iterations { until.min(start + self.turns.left()) } else { until };
        growth.regress(cx, ledger, question, until);
        self.turns.charge(cx.work() - start);
        !growth.antichain.is_regressing()
            || question.urgent.is_some()
            || self.cuts_iterations && self.turns.left() == 0
    }
}
