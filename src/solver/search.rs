//! One phase: its region, and the ways of deciding a state that take turns over it.

use super::context::Context;
use super::guide::{Finding, Guide, Knowledge};
use super::key::{AtomTerm, Key, KeyValue};
use super::ledger::Ledger;
use super::order::Order;
use super::probes::Probes;
use super::record::{Chooser, Happening};
use super::region::Region;
use super::steering::{self, Drift};
use super::turns::Turns;
use super::{Options, SetId, Strategy};
use crate::policy::{Closure, Phase, Refutation};
use crate::task::State;

/// A way of getting on. The first has the first turn.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lane {
    H2,
    Pool,
    Probes,
    Guide,
}

const LANES: [Lane; 4] = [Lane::H2, Lane::Pool, Lane::Probes, Lane::Guide];
/// By lane; see [`Turns`].
const PRICES: [u64; 4] = [2, 2, 4, 1];

/// A set that has just entered the basis.
#[derive(Clone, Copy)]
pub(super) struct Selection {
    pub set: SetId,
    pub chooser: Chooser,
}

pub(super) struct Search {
    pub region: Region,
    pub order: Order,
    drift: Option<Drift>,
    guide: Option<Guide>,
    probes: Probes,
    is_auto: bool,
    has_guide: bool,
    turn_work: u64,
    lanes: Turns,
    key_turns: Turns,
    /// The least first key of a set that the pool has selected.
    least: Option<KeyValue>,
    /// The state in question, cut down to its read atoms, and whether it is winning.
    root: State,
    answer: Option<bool>,
    /// Whether a candidate that covers the root goes before all others, and the one that does.
    pub stops_early: bool,
    urgent: Option<SetId>,
}

impl Search {
    pub fn new(
        cx: &Context,
        options: &Options,
        order: Order,
        phase: Phase,
        turn_work: u64,
    ) -> Self {
        let is_auto = options.strategy == Strategy::Auto;
        let has_probes = is_auto && options.switches.goal_probes && phase == Phase::Strong;
        Self {
            region: Region::new(cx, phase, &cx.task.goal),
            drift: None,
            guide: None,
            probes: if has_probes { Probes::new(&cx.task.goal) } else { Probes::default() },
            is_auto,
            has_guide: is_auto && options.switches.forward_guide,
            turn_work,
            lanes: Turns::new(&PRICES, turn_work),
            key_turns: key_turns(&order, turn_work),
            order,
            least: None,
            root: cx.read.clone(),
            answer: None,
            stops_early: options.switches.early_stop
                && (phase == Phase::Strong || options.verdict_only),
            urgent: None,
        }
    }

    /// Whether `state`, cut down to its read atoms, is known to be winning or known not to be.
    pub fn knows(&self, cx: &Context, state: &State) -> Option<bool> {
        if self.region.basis.cover(cx, state).is_some() {
            return Some(true);
        }
        let is_refuted = self.region.is_closed()
            || self.probes.refuter(cx, state).is_some()
            || self.guide.as_ref().is_some_and(|guide| guide.refutes(state));
        is_refuted.then_some(false)
    }

    /// Makes `state` the one in question.
    pub fn aim(&mut self, cx: &Context, state: &State) {
        self.root.words_mut().copy_from_slice(state.words());
        (self.answer, self.urgent) = (self.knows(cx, state), None);
        if self.answer.is_none() {
            self.probes.aim(cx, state);
            self.guide.iter_mut().for_each(Guide::abandon);
        }
    }

    pub fn answer(&self) -> Option<bool> {
        self.answer
    }

    /// Does a piece of work towards the answer, or with `pool_only` towards a closed basis.
    pub fn advance(
        &mut self,
        cx: &mut Context,
        ledger: &mut Ledger,
        until: u64,
        pool_only: bool,
    ) -> Option<Selection> {
        if let Some(set) = self.urgent.take().filter(|&set| self.region.select(cx, ledger, set)) {
            return Some(self.selected(ledger, set, Chooser::EarlyStop));
        }
        let is_able = |lane: usize| match LANES[lane] {
            Lane::H2 => cx.is_h2_pending(),
            Lane::Pool => self.is_auto || !cx.is_h2_pending(),
            Lane::Probes => !pool_only && self.probes.has_hope(),
            Lane::Guide => !pool_only && self.has_guide,
        };
        let lane = LANES[self.lanes.next(is_able).expect("h² or the pool can always work")];
        let start = cx.work();
        let until = until.min(start + self.lanes.left());
        let selection = match lane {
            Lane::H2 => {
                if cx.advance_h2(until - start) {
                    let count = || {
                        cx.mutexes
                            .claims()
                            .pairs
                            .iter()
                            .map(|(_, partners)| partners.len() as u32)
                            .sum()
                    };
                    ledger.note(|| Happening::MutexesFound { pairs: count() });
                }
                None
            }
            Lane::Pool => self.advance_pool(cx, ledger, until),
            Lane::Probes => {
                self.advance_probes(cx, ledger, until);
                None
            }
            Lane::Guide => self.advance_guide(cx, ledger),
        };
        self.lanes.charge(cx.work() - start);
        selection
    }

    fn advance_pool(&mut self, cx: &Context, ledger: &mut Ledger, until: u64) -> Option<Selection> {
        if self.region.is_regressing() {
            self.regress(cx, ledger, until);
            return None;
        }
        let start = cx.work();
        let index = self.key_turns.next(|_| true).expect("there is a key");
        let set = self.region.select_least(cx, ledger, index, &self.order.current().keys[index]);
        self.key_turns.charge(cx.work() - start);
        if self.region.is_closed() {
            self.answer.get_or_insert(false);
            ledger.note(|| Happening::Closed { phase: self.region.phase });
        }
        let key = self.order.current().keys[0].value(ledger.facts(set?));
        if self.least.is_none_or(|least| key < least) {
            self.least = Some(key);
            self.lanes.favour();
        }
        Some(self.selected(ledger, set?, Chooser::Key { index: index as u32 }))
    }

    fn regress(&mut self, cx: &Context, ledger: &mut Ledger, until: u64) {
        let start = cx.work();
        let target = (self.stops_early && self.answer.is_none()).then_some(&self.root);
        self.urgent = self.region.regress(cx, ledger, until, target);
        self.key_turns.charge(cx.work() - start);
    }

    fn advance_probes(&mut self, cx: &Context, ledger: &mut Ledger, until: u64) {
        self.probes.advance(cx, &self.root, &self.order.current().keys[0], until);
        if let Some(atom) = self.probes.refuter(cx, &self.root) {
            self.refuted(cx, ledger, Happening::AtomRefuted { atom });
        }
    }

    fn advance_guide(&mut self, cx: &Context, ledger: &mut Ledger) -> Option<Selection> {
        let phase = self.region.phase;
        let guide = self.guide.get_or_insert_with(|| Guide::new(cx, phase));
        let known = Knowledge { cx, ledger, basis: &self.region.basis, probes: &self.probes };
        let finding = guide.advance(known, &self.root);
        if guide.take_progress() || finding.is_some() {
            self.lanes.favour();
        }
        match finding? {
            Finding::Proposal(proposal) => {
                let set = self.region.adopt(cx, ledger, proposal.candidate());
                Some(self.selected(ledger, set, Chooser::Guide))
            }
            Finding::Trap(states) => {
                self.refuted(cx, ledger, Happening::Trapped { phase, states });
                None
            }
        }
    }

    fn refuted(&mut self, cx: &Context, ledger: &mut Ledger, reason: Happening) {
        self.answer = Some(false);
        if self.root == cx.initial {
            ledger.note(|| reason);
        }
    }

    fn selected(&mut self, ledger: &Ledger, set: SetId, chooser: Chooser) -> Selection {
        if self.root.contains_all(ledger.atoms(set)) {
            self.answer = Some(true);
        }
        Selection { set, chooser }
    }

    /// Selects `set` by hand, if it is a candidate.
    pub fn pick(&mut self, cx: &Context, ledger: &mut Ledger, set: SetId) -> Option<Selection> {
        let is_ours = set < ledger.next_id() && ledger.view(set).phase == self.region.phase;
        (is_ours && self.region.select(cx, ledger, set)).then(|| {
            if !self.region.is_regressing() {
                self.region.begin_regression(cx, ledger, set);
            }
            self.selected(ledger, set, Chooser::Hand)
        })
    }

    /// Goes on regressing the set just selected, and returns whether its iteration is over. Under
    /// `auto` that is at the end of the pool's turn at the latest, and the rest follows in its next.
    pub fn finish_iteration(
        &mut self,
        cx: &Context,
        ledger: &mut Ledger,
        chooser: Chooser,
        until: u64,
    ) -> bool {
        if matches!(chooser, Chooser::Guide | Chooser::EarlyStop) {
            return true;
        }
        let start = cx.work();
        let until = if self.is_auto { until.min(start + self.lanes.left()) } else { until };
        self.regress(cx, ledger, until);
        self.lanes.charge(cx.work() - start);
        !self.region.is_regressing()
            || self.urgent.is_some()
            || self.is_auto && self.lanes.left() == 0
    }

    pub fn change_key(&mut self, cx: &Context, ledger: &mut Ledger, key: Key) {
        ledger.note(|| Happening::KeyChanged { key: key.text().to_owned() });
        self.order.replace_keys(cx, ledger.now(), key);
        self.key_turns = key_turns(&self.order, self.turn_work);
        self.region.pool.reorder(ledger);
    }

    /// Counts the drift of an iteration that pooled the sets from `first_child` on.
    pub fn observe(
        &mut self,
        cx: &Context,
        ledger: &mut Ledger,
        options: &Options,
        set: SetId,
        first_child: SetId,
    ) {
        if self.region.phase == Phase::Strong
            && options.switches.drift_penalties
            && self.order.reads(&AtomTerm::Penalty)
        {
            let drift = self.drift.get_or_insert_with(|| Drift::new(cx, &options.switches));
            drift.observe(cx, ledger, set, first_child);
        }
    }

    /// Between two iterations: applies new penalties, and opens or closes the depth window.
    pub fn steer(&mut self, cx: &Context, ledger: &mut Ledger, options: &Options) {
        let iteration = self.region.basis.selected().len() as u32;
        let has_windows = options.strategy == Strategy::Paper
            && options.switches.depth_window
            && self.region.phase == Phase::Strong;
        let in_window =
            has_windows && steering::is_in_window(iteration, options.switches.window_period);
        let penalty = self.drift.as_mut().and_then(|drift| drift.update(iteration));
        let window_moves = in_window != self.order.current().in_window;
        if penalty.is_some() {
            ledger.note(|| Happening::PenaltiesApplied);
        }
        if window_moves {
            ledger
                .note(|| if in_window { Happening::WindowOpened } else { Happening::WindowClosed });
            self.region.pool.check_minimality(cx, ledger, in_window);
        }
        if window_moves || penalty.is_some() {
            let penalty = penalty.unwrap_or_else(|| self.order.current().penalty.clone());
            self.order.begin_epoch(cx, ledger.now(), penalty, in_window);
            self.region.pool.reorder(ledger);
        }
    }

    /// The evidence for every state that is known not to be winning.
    pub fn refutation(&self, cx: &Context, ledger: &Ledger) -> Refutation {
        let mut refutation = Refutation::default();
        if self.region.is_closed() {
            let sets = self.region.basis.members(ledger).map(|set| ledger.view(set));
            let sets =
                sets.filter(|set| set.action.is_none()).map(|set| set.atoms.to_vec()).collect();
            refutation.closures.push(Closure { with_instructions: true, sets });
        } else {
            refutation.closures.extend(self.probes.closures());
            self.guide.iter().for_each(|guide| guide.certify(cx, &mut refutation));
        }
        refutation
    }
}

/// The first key has as much work as all the others together.
fn key_turns(order: &Order, turn_work: u64) -> Turns {
    let count = order.current().keys.len() as u64;
    let prices: Vec<u64> = (0..count).map(|index| if index == 0 { 1 } else { count - 1 }).collect();
    Turns::new(&prices, turn_work)
}
