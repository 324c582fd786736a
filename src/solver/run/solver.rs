//! [`Solver::step`], the only engine. Its caller owns the loop and the clock.

use std::sync::Arc;

use super::accounts::{Accounts, Activity, Meter};
use super::agenda::{Agenda, NextStep};
use super::by_hand::{self, ByHand};
use super::growth::Selection;
use super::options::{Intervention, Options, Strategy};
use super::phases::Phases;
use super::replay::Replayed;
use super::turns::Pace;
use crate::policy::Phase;
use crate::solver::forward::keep_read;
use crate::solver::key::KeyError;
use crate::solver::sets::record::Event;
use crate::solver::sets::{Analyses, Context, Ledger, SetId};
use crate::task::{State, Task};

/// The work after which a step returns, even in the middle of an iteration.
const STEP_WORK: u64 = 500_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// One more iteration has ended.
    Iteration,
    Working,
    /// Nothing is left to do, unless the solver is asked about a state.
    Done,
}

pub struct Solver {
    pub(super) cx: Context,
    pub(super) ledger: Ledger,
    pub(super) phases: Phases,
    pub(super) agenda: Agenda,
    pub(super) accounts: Accounts,
    by_hand: ByHand,
    /// The phase last worked on.
    pub(super) phase: Phase,
    /// The iteration under way, and the first set that it pooled.
    open: Option<(Selection, SetId)>,
}

impl Solver {
    pub fn new(task: Arc<Task>, options: &Options) -> Result<Self, KeyError> {
        Self::with_ledger(task, options, Ledger::default())
    }

    /// A solver that keeps a record. It selects just as one that does not.
    pub fn recorded(task: Arc<Task>, options: &Options) -> Result<Self, KeyError> {
        Self::with_ledger(task, options, Ledger::recording())
    }

    fn with_ledger(
        task: Arc<Task>,
        options: &Options,
        mut ledger: Ledger,
    ) -> Result<Self, KeyError> {
        let (mut phases, mut by_hand) =
            (Phases::new(options, options.concept(&task))?, ByHand::default());
        options.interventions.iter().try_for_each(|choice| by_hand.plan(choice.clone()))?;
        let analyses = Analyses {
            structural_mutexes: options.switches.structural_mutexes,
            h2: options.switches.h2,
            prune_actions: options.strategy == Strategy::Auto && options.switches.prune_actions,
        };
        let cx = Context::new(task, analyses);
        if !cx.pruning.is_empty() {
            ledger.note(|| Event::ActionsPruned {
                idle: cx.pruning.idle.clone(),
                fatal: cx.pruning.fatal.clone(),
            });
        }
        let phase = phases.list()[0];
        phases.begin(&cx, &ledger, phase);
        Ok(Self {
            agenda: Agenda::new(&cx, &phases),
            accounts: Accounts::new(phase),
            cx,
            ledger,
            phases,
            by_hand,
            phase,
            open: None,
        })
    }

    /// For tests, before the first step: with short turns, the shortcuts get to work on tiny tasks.
    pub fn with_turn_work(self, turn_work: u64) -> Self {
        let pace = Pace { turn_work, ..self.phases.pace };
        self.with_pace(pace)
    }

    /// For tests, before the first step: the pool then leaves tiny tasks to the other lanes.
    pub fn with_pool_last(self, is_pool_last: bool) -> Self {
        let pace = Pace { is_pool_last, ..self.phases.pace };
        self.with_pace(pace)
    }

    fn with_pace(mut self, pace: Pace) -> Self {
        self.phases.restart(pace);
        self.agenda = Agenda::new(&self.cx, &self.phases);
        self.phases.begin(&self.cx, &self.ledger, self.phase);
        self
    }

    /// Works until an iteration ends, or for about half a millisecond.
    pub fn step(&mut self) -> Step {
        let Self { cx, ledger, phases, agenda, accounts, by_hand, phase, open } = self;
        if agenda.is_idle && !by_hand.is_replaying(ledger) {
            return Step::Done;
        }
        agenda.is_idle = false;
        let until = cx.work() + STEP_WORK;
        while cx.work() < until {
            let start = cx.work();
            cx.spend(20);
            if let Some((selection, first_child)) = *open {
                let (run, start) = (phases.begin(cx, ledger, *phase), cx.work());
                let is_over = run.regress(cx, ledger, selection.chooser, until);
                agenda.charge(cx.work() - start);
                if is_over {
                    *open = None;
                    let sizes = run.sizes(ledger);
                    run.shared.growth.end_iteration(cx, ledger, selection, first_child, sizes);
                    return Step::Iteration;
                }
                continue;
            }
            let mut selection =
                phases.get_mut(Phase::Cyclic).and_then(|run| run.select_from_group(cx, ledger));
            if selection.is_none() && by_hand.is_replaying(ledger) {
                selection = by_hand.replay(cx, ledger, phases, accounts, until);
            } else if selection.is_none() {
                let purpose;
                (*phase, purpose) = match agenda.next(cx, ledger, phases) {
                    NextStep::Work(phase, purpose) => (phase, purpose),
                    NextStep::Again => {
                        if agenda.walked().is_some() {
                            accounts.turn_to(Phase::Weak, Activity::Walk);
                        }
                        continue;
                    }
                    NextStep::Done => {
                        agenda.is_idle = true;
                        return Step::Done;
                    }
                };
                let run = phases.begin(cx, ledger, *phase);
                selection = match by_hand.take_due(ledger, run) {
                    Some(choice) => by_hand::apply(cx, ledger, phases, *phase, choice),
                    None => run.advance(cx, ledger, accounts, purpose, until),
                };
                agenda.charge(cx.work() - start);
            }
            if let Some(selection) = selection {
                (*phase, *open) =
                    (ledger.view(selection.set).phase, Some((selection, ledger.next_id())));
            }
        }
        Step::Working
    }

    /// Charges time and memory to the lanes from now on, or with `None` no longer.
    pub fn set_meter(&mut self, meter: Option<Meter>) {
        self.accounts.set_meter(meter);
    }

    /// Puts a reachable state in question. Once [`Self::step`] is done, [`Self::region`] knows it.
    pub fn ask(&mut self, state: &State) {
        let mut state = state.clone();
        keep_read(&self.cx, &mut state);
        self.agenda.ask(state);
    }

    /// Plans a choice for an iteration. One for an iteration that has begun applies to the next.
    pub fn intervene(&mut self, choice: Intervention) -> Result<(), KeyError> {
        self.by_hand.plan(choice)
    }

    /// Makes a recorded run select these sets, as if by hand, each at its iteration. At the first
    /// that is not a candidate the rest are dropped, and the run goes its own way.
    pub fn replay(&mut self, selections: impl IntoIterator<Item = Replayed>) {
        self.by_hand.replay = selections.into_iter().collect();
    }
}
