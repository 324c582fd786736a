//! Algorithms I to III for one goal and one preimage. An iteration has two calls:
//!
//! 1. [`Antichain::select_least`] is the selection stage and the basis extension of Algorithm I. It
//!    skips what violates a mutex, which is Algorithm III.
//! 2. [`Antichain::regress`] pools the new candidates, each with the action and the witnesses that
//!    Algorithm II keeps.
//!
//! Invariant: once no regression is under way, every reachable state in the preimage of the
//! regressed sets is covered by the basis or by the pool. So an empty pool means a closed basis.

use super::basis::Basis;
use super::live::LiveLists;
use super::pool::{Pool, SelectionKey};
use super::preimage::{Product, Sources, Yield};
use super::regression::deletes_any;
use crate::analysis::OutcomeId;
use crate::policy::{Phase, Preimage};
use crate::solver::sets::record::{SkipCause, Witness};
use crate::solver::sets::{Candidate, Context, Draft, Ledger, SetId, SetStatus};
use crate::task::{ActionId, AtomId, Condition, State};

pub struct Antichain {
    pub phase: Phase,
    /// In the cyclic phase: the number of this round, and the basis of the one before.
    pub round: u32,
    pub outer: Vec<SetId>,
    pub basis: Basis,
    pub pool: Pool,
    live: LiveLists,
    /// The set being regressed, and the outcomes that it is still to be regressed through, last first.
    parent: Option<SetId>,
    due: Vec<OutcomeId>,
    product: Product,
    /// Once h² is in, the sets before this one have yet to be checked against its pairs.
    checked_from: Option<SetId>,
    closed: bool,
    suspect: Draft,
    sorted: Vec<AtomId>,
    witnesses: Vec<Witness>,
}

impl Antichain {
    /// With an empty basis, and the sets that meet `goal` about to be pooled.
    pub fn new(cx: &Context, phase: Phase, goal: &Condition) -> Self {
        let mut product = Product::new(cx.task.atom_count());
        product.start_goal(goal);
        Self {
            phase,
            round: 0,
            outer: Vec::new(),
            basis: Basis::new(),
            pool: Pool::default(),
            live: LiveLists::default(),
            parent: None,
            due: Vec::new(),
            product,
            checked_from: cx.mutexes.has_pairs().then_some(SetId(0)),
            closed: false,
            suspect: Draft::new(cx.task.atom_count()),
            sorted: Vec::new(),
            witnesses: Vec::new(),
        }
    }

    /// A round of the cyclic phase, inside the upward closure of `outer`.
    pub fn round(cx: &Context, round: u32, outer: Vec<SetId>) -> Self {
        Self { round, outer, ..Self::new(cx, Phase::Cyclic, &cx.task.goal) }
    }

    /// Whether `set` was pooled here.
    pub fn owns(&self, ledger: &Ledger, set: SetId) -> bool {
        set < ledger.next_id()
            && (ledger.view(set).phase, ledger.view(set).round) == (self.phase, self.round)
    }

    pub fn is_closed(&self) -> bool {
        self.closed
    }

    pub fn is_regressing(&self) -> bool {
        !self.product.is_exhausted() || !self.due.is_empty()
    }

    /// Pools candidates until there are no more or the work reaches `until`. It also stops at a new
    /// candidate that covers `target`, and returns that: the paper's early termination.
    pub fn regress(
        &mut self,
        cx: &Context,
        ledger: &mut Ledger,
        until: u64,
        target: Option<&State>,
    ) -> Option<SetId> {
        loop {
            match self.product.advance(Sources {
                cx,
                ledger,
                basis: &self.basis,
                live: &self.live,
                outer: &self.outer,
            }) {
                Yield::Working => {}
                Yield::Rejected(cause) => {
                    ledger.reject(self.phase, self.product.candidate(), cause);
                }
                Yield::Candidate => {
                    let pooled = self.offer(cx, ledger);
                    if pooled
                        .zip(target)
                        .is_some_and(|(set, state)| state.contains_all(ledger.atoms(set)))
                    {
                        return pooled;
                    }
                }
                Yield::Exhausted => {
                    let (outcome, parent) = self.due.pop().zip(self.parent)?;
                    let preimage = self.preimage(cx, outcome);
                    self.product.start(cx, ledger, outcome, parent, preimage);
                }
            }
            if cx.work() >= until {
                return None;
            }
        }
    }

    /// What the phase asks of the outcome's action. With one outcome, all preimages are the same.
    fn preimage(&self, cx: &Context, outcome: OutcomeId) -> Preimage {
        let action = cx.task.action(outcome.action);
        if action.outcomes.len() > 1 {
            self.phase.preimage().of(action)
        } else {
            Preimage::Existential
        }
    }

    fn has_live_lists(&self, cx: &Context, outcome: OutcomeId) -> bool {
        match self.preimage(cx, outcome) {
            Preimage::Universal => true,
            Preimage::Fair | Preimage::Existential => false,
        }
    }

    fn offer(&mut self, cx: &Context, ledger: &mut Ledger) -> Option<SetId> {
        let draft = self.product.candidate();
        cx.spend(30 + 3 * draft.atoms.len());
        let cause = match self.pool.twin(ledger, draft.atoms) {
            Some(by) if ledger.status(by) == SetStatus::Pooled => {
                Some(SkipCause::NotMinimal { by })
            }
            twin => twin
                .or_else(|| self.basis.cover(cx, self.product.draft()))
                .map(|by| SkipCause::Covered { by }),
        };
        if let Some(cause) = cause {
            ledger.reject(self.phase, draft, cause);
            return None;
        }
        draft.atoms.clone_into(&mut self.sorted);
        self.sorted.sort_unstable();
        cx.spend(8 * self.sorted.len());
        draft.witnesses.clone_into(&mut self.witnesses);
        self.witnesses.sort_unstable_by_key(|witness| witness.outcome);
        let set = ledger.add(
            self.phase,
            self.round,
            Candidate { atoms: &self.sorted, witnesses: &self.witnesses, ..draft },
        );
        self.pool.push(cx, ledger, set);
        Some(set)
    }

    /// Deals with the least set of the pool, and returns it if it was selected. No regression may be
    /// under way, and one may be afterwards.
    pub fn select_least(
        &mut self,
        cx: &Context,
        ledger: &mut Ledger,
        index: usize,
        key: &impl SelectionKey,
    ) -> Option<SetId> {
        if cx.mutexes.has_pairs() && self.checked_from.is_none() {
            self.checked_from = Some(ledger.next_id());
            self.live.retain(|set| cx.mutexes.violation(ledger.atoms(set)).is_none());
        }
        let Some(set) = self.pool.pop(cx, ledger, index, key) else {
            self.closed = true;
            return None;
        };
        if ledger.status(set) == SetStatus::Basis {
            self.begin_regression(cx, ledger, set);
            return None;
        }
        self.pool.take(cx, ledger, set);
        self.suspect.replace(ledger.atoms(set));
        let cause = self
            .objection(cx, set)
            .or_else(|| self.pool.subset(cx, &self.suspect).map(|by| SkipCause::NotMinimal { by }));
        if let Some(cause) = cause {
            ledger.skip(set, cause);
            return None;
        }
        self.basis.extend(cx, ledger, set);
        self.begin_regression(cx, ledger, set);
        Some(set)
    }

    /// Why `set`, which is in `self.suspect`, is no longer in `Cand(B)` or violates a mutex.
    fn objection(&mut self, cx: &Context, set: SetId) -> Option<SkipCause> {
        let covered = self.basis.cover(cx, &self.suspect).map(|by| SkipCause::Covered { by });
        let is_unchecked = self.checked_from.is_some_and(|first| set < first);
        covered.or_else(|| is_unchecked.then(|| self.suspect.violation(cx)).flatten())
    }

    /// Selects a pooled set that need not be the least, if it is still a candidate. It is regressed
    /// once it is the least.
    pub fn select(&mut self, cx: &Context, ledger: &mut Ledger, set: SetId) -> bool {
        self.suspect.replace(ledger.atoms(set));
        let is_candidate =
            ledger.status(set) == SetStatus::Pooled && self.objection(cx, set).is_none();
        if is_candidate {
            self.pool.take(cx, ledger, set);
            self.basis.extend(cx, ledger, set);
        }
        is_candidate
    }

    /// Selects a candidate that was not in the pool and that the basis does not cover.
    pub fn adopt(&mut self, cx: &Context, ledger: &mut Ledger, candidate: Candidate) -> SetId {
        let set = ledger.add(self.phase, self.round, candidate);
        self.basis.extend(cx, ledger, set);
        self.pool.push_unregressed(set);
        set
    }

    /// Puts a set of the basis into the live lists, and lines up the outcomes that can lead into it.
    pub fn begin_regression(&mut self, cx: &Context, ledger: &mut Ledger, set: SetId) {
        ledger.mark_regressed(set);
        let atoms = ledger.atoms(set);
        let mut due = std::mem::take(&mut self.due);
        cx.adders.collect(&cx.task, &cx.mutexes, atoms, &mut due);
        cx.spend(50 + 40 * due.len());
        // The adders come in sorted runs, which this sort merges.
        due.sort_by(|a, b| b.cmp(a));
        due.dedup();
        due.retain(|id| {
            !deletes_any(
                &cx.task.variables,
                &cx.task.action(id.action).outcomes[id.index as usize],
                atoms,
            )
        });
        for &outcome in &due {
            if self.has_live_lists(cx, outcome) {
                self.live.push(outcome, set);
            }
        }
        // Each due outcome's own list has the set, so all of one action get the same answer.
        let mut answered: Option<(ActionId, bool)> = None;
        due.retain(|&outcome| match answered {
            Some((action, answer)) if action == outcome.action => answer,
            _ if !self.has_live_lists(cx, outcome) => true,
            _ => answered.insert((outcome.action, self.live.are_all_live(cx, ledger, outcome))).1,
        });
        (self.parent, self.due) = (Some(set), due);
    }
}
