//! One phase at work: it gives its lanes their turns, and sees each iteration to its end.

use super::accounts::Accounts;
use super::cyclic::Cyclic;
use super::growth::{Growth, Selection};
use super::lanes::{self, Lane, Purpose, Shared, Turn};
use super::options::{Options, Strategy};
use super::question::Question;
use super::turns::{Pace, Turns};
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
    pub fn new(cx: &Context, options: &Options, growth: Growth, pace: Pace) -> Self {
        let phase = growth.antichain.phase;
        let (may_stop, cyclic) = match phase {
            Phase::Strong => (true, None),
            // A round proves nothing before it ends.
            Phase::Cyclic => (false, Some(Cyclic::new())),
            // A weak policy is complete only with the whole basis.
            Phase::Weak => (options.verdict_only, None),
        };
        let question = Question::new(cx, may_stop && options.switches.early_stop);
        let lanes = lanes::of_phase(cx, options, phase, pace);
        Self {
            shared: Shared { growth, question, probes: Default::default(), cyclic },
            turns: Turns::new(lanes.iter().map(|lane| lane.price()), pace.turn_work)
                .delayed(lanes.iter().map(|lane| lane.delay())),
            lanes,
            cuts_iterations: options.strategy == Strategy::Auto,
        }
    }

    pub fn antichain(&self) -> &Antichain {
        &self.shared.growth.antichain
    }

    /// Whether `state`, cut down to its read atoms, is known to be winning or known not to be.
    pub fn knows(&self, cx: &Context, state: &State) -> Option<bool> {
        let is_refuted = || self.lanes.iter().any(|lane| lane.refutes(cx, state));
        self.shared.knows(cx, state).or_else(|| is_refuted().then_some(false))
    }

    /// Every set that the phase has selected, in that order, with those that were removed since.
    pub fn selected(&self) -> &[SetId] {
        self.shared.cyclic.as_ref().map_or(self.antichain().basis.selected(), |own| &own.selected)
    }

    /// Those of [`Self::selected`] that are instructions, or meet the goal.
    pub fn proved(&self) -> &[SetId] {
        self.shared.cyclic.as_ref().map_or(self.antichain().basis.selected(), |own| &own.proved)
    }

    /// The sizes of the basis and the pool that the last selection came from.
    pub fn sizes(&self, ledger: &Ledger) -> (u32, u32) {
        match &self.shared.cyclic {
            Some(own) if own.selected.last().is_some_and(|&set| ledger.view(set).round == 0) => {
                (own.sure.size(), own.group.len() as u32)
            }
            _ => (self.antichain().basis.size(), self.antichain().pool.size()),
        }
    }

    pub fn is_able(&self, cx: &Context, purpose: Purpose) -> bool {
        self.lanes.iter().any(|lane| lane.is_able(cx, &self.shared, purpose))
    }

    /// Makes `state` the one in question.
    pub fn aim(&mut self, cx: &Context, state: &State, expected: Option<SetId>) {
        let answer = self.knows(cx, state);
        let question = &mut self.shared.question;
        question.state.words_mut().copy_from_slice(state.words());
        (question.answer, question.urgent) = (answer, None);
        (question.is_initial, question.expected) = (*state == cx.initial, expected);
        // The guide now waits for the scout, which must not wait in turn.
        if expected.is_some() {
            self.turns.end_delays();
        }
        if answer.is_none() {
            self.lanes.iter_mut().for_each(|lane| lane.aim(cx, state));
        }
    }

    /// Lets the lane whose turn it is do a piece of work. A selection begins an iteration.
    pub fn advance(
        &mut self,
        cx: &mut Context,
        ledger: &mut Ledger,
        accounts: &mut Accounts,
        purpose: Purpose,
        until: u64,
    ) -> Option<Selection> {
        let Self { shared, lanes, turns, .. } = self;
        let urgent = shared.question.urgent.take();
        let selection = match urgent.filter(|&set| shared.growth.antichain.select(cx, ledger, set))
        {
            Some(set) => Selection { set, chooser: Chooser::EarlyStop },
            None => {
                let lane = turns.next(|lane| lanes[lane].is_able(cx, shared, purpose));
                let lane = &mut lanes[lane.expect("the agenda picks a phase that can work")];
                accounts.turn_to(shared.growth.antichain.phase, lane.activity());
                let start = cx.work();
                let Turn { selection, is_nearer } =
                    lane.advance(cx, ledger, shared, until.min(start + turns.left()));
                if is_nearer {
                    turns.favour();
                    accounts.note_nearer();
                }
                turns.charge(cx.work() - start);
                selection?
            }
        };
        Some(self.take_note(ledger, selection))
    }

    /// Selects the next set of the cyclic guide's group. Nothing may come between those.
    pub fn select_from_group(&mut self, cx: &Context, ledger: &mut Ledger) -> Option<Selection> {
        let cyclic = self.shared.cyclic.as_mut()?;
        let selection = cyclic.select_from_group(cx, ledger)?;
        if cyclic.group.is_empty() {
            self.shared.review(cx);
        }
        Some(self.take_note(ledger, selection))
    }

    fn take_note(&mut self, ledger: &Ledger, selection: Selection) -> Selection {
        match &mut self.shared.cyclic {
            Some(cyclic) => cyclic.selected.push(selection.set),
            None => self.shared.question.learn(ledger, selection.set),
        }
        selection
    }

    /// Selects `set` by hand, if it is a candidate.
    pub fn pick(&mut self, cx: &Context, ledger: &mut Ledger, set: SetId) -> Option<Selection> {
        let antichain = &mut self.shared.growth.antichain;
        if !(antichain.owns(ledger, set) && antichain.select(cx, ledger, set)) {
            return None;
        }
        if !antichain.is_regressing() {
            antichain.begin_regression(cx, ledger, set);
        }
        Some(self.take_note(ledger, Selection { set, chooser: Chooser::Hand }))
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
