//! The antichain algorithm. [`Solver::step`] is the only engine; its caller owns the loop and the clock.
//!
//! A run is a pure function of the task and the options. Budgets count work, never time.
//!
//! The wasm module is optimized for size, so the innermost functions ask to be inlined always.

mod agenda;
mod basis;
mod context;
mod dictation;
mod draft;
mod guide;
mod inspect;
pub mod key;
mod ledger;
mod live;
mod options;
mod order;
mod pool;
mod prepare;
mod probes;
mod product;
mod query;
pub mod record;
mod region;
mod regression;
mod search;
mod states;
mod steering;
mod trie;
mod turns;
mod walk;

use std::collections::VecDeque;
use std::sync::Arc;

use agenda::{Duty, Purpose, Question};
use context::Context;
pub(crate) use context::OUT_OF_REACH;
pub use dictation::Dictated;
pub use inspect::{AtomEstimates, Status};
use key::Key;
pub use key::KeyError;
use ledger::Ledger;
pub use ledger::SetView;
pub use options::{Intervention, Options, Strategy, Switches};
use order::Order;
pub use prepare::prepare;
use record::Happening;
use search::{Search, Selection};
use walk::Walk;

use crate::policy::{Phase, Verdict};
use crate::task::{State, Task};

crate::task::index_type! {
    /// A set that was pooled, in either phase.
    SetId
}

/// The work after which a step returns, even in the middle of an iteration.
const STEP_WORK: u64 = 500_000;
/// The work of one turn under `auto`. The first is enough for the pool to finish a classroom task.
const TURN_WORK: u64 = 200_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// One more iteration has ended.
    Iteration,
    Working,
    /// Nothing is left to do, unless the solver is asked about a state.
    Done,
}

pub struct Solver {
    cx: Context,
    options: Options,
    ledger: Ledger,
    /// By phase. Each is made when it is first needed.
    searches: [Option<Search>; 2],
    keys: [Vec<Key>; 2],
    turn_work: u64,
    phase: Phase,
    /// The iteration under way, and the first set that it pooled.
    open: Option<(Selection, SetId)>,
    interventions: VecDeque<Intervention>,
    dictation: VecDeque<Dictated>,
    question: Option<Question>,
    asked: Vec<State>,
    /// With the work at which it began.
    walk: Option<(Walk, u64)>,
    closing_work: u64,
    verdict: Verdict,
    complete: bool,
    steps: Option<u32>,
}

impl Solver {
    pub fn new(task: Arc<Task>, options: &Options) -> Result<Self, KeyError> {
        Self::with_ledger(task, options, Ledger::default())
    }

    /// A solver that keeps a [`record::Record`]. It selects just as one that does not.
    pub fn recorded(task: Arc<Task>, options: &Options) -> Result<Self, KeyError> {
        Self::with_ledger(task, options, Ledger::recording())
    }

    fn with_ledger(
        task: Arc<Task>,
        options: &Options,
        mut ledger: Ledger,
    ) -> Result<Self, KeyError> {
        let keys = [order::keys(options, Phase::Strong)?, order::keys(options, Phase::Weak)?];
        let cx = Context::new(task, options);
        if !cx.pruning.is_empty() {
            ledger.note(|| Happening::ActionsPruned {
                idle: cx.pruning.idle.clone(),
                fatal: cx.pruning.fatal.clone(),
            });
        }
        let initial = cx.initial.clone();
        let mut solver = Self {
            cx,
            options: Options { interventions: Vec::new(), ..options.clone() },
            ledger,
            searches: [None, None],
            keys,
            turn_work: TURN_WORK,
            phase: Phase::Strong,
            open: None,
            interventions: VecDeque::new(),
            dictation: VecDeque::new(),
            question: Some(Question::new(initial, Purpose::Verdict)),
            asked: Vec::new(),
            walk: None,
            closing_work: 0,
            verdict: Verdict::Unknown,
            complete: false,
            steps: None,
        };
        solver.begin(Phase::Strong);
        options.interventions.iter().try_for_each(|choice| solver.intervene(choice.clone()))?;
        Ok(solver)
    }

    /// For tests, before the first step: with short turns, the shortcuts get to work on tiny tasks.
    pub fn with_turn_work(mut self, work: u64) -> Self {
        (self.turn_work, self.searches) = (work, [None, None]);
        self.begin(Phase::Strong);
        self
    }

    /// Works until an iteration ends, or for about half a millisecond.
    pub fn step(&mut self) -> Step {
        let until = self.cx.work() + STEP_WORK;
        while self.cx.work() < until {
            let start = self.cx.work();
            self.cx.spend(20);
            if let Some((selection, first_child)) = self.open {
                if self.continue_iteration(selection, first_child, until) {
                    return Step::Iteration;
                }
                continue;
            }
            if self.take_dictation() {
                continue;
            }
            match self.duty() {
                Duty::Done => return Step::Done,
                Duty::Again => {}
                Duty::Decide(phase) => self.work_on(phase, until, false),
                Duty::Close(phase) => {
                    self.work_on(phase, until, true);
                    self.closing_work += self.cx.work() - start;
                }
            }
        }
        Step::Working
    }

    /// Puts a reachable state in question. Once [`Self::step`] is done, [`Self::region`] knows it.
    pub fn ask(&mut self, state: &State) {
        let mut state = state.clone();
        states::keep_read(&self.cx, &mut state);
        self.asked.push(state);
    }

    /// Plans a choice for an iteration. One for an iteration that has begun applies to the next.
    pub fn intervene(&mut self, choice: Intervention) -> Result<(), KeyError> {
        if let Intervention::Key { key, .. } = &choice {
            Key::parse(key)?;
        }
        let place =
            self.interventions.partition_point(|other| other.iteration() <= choice.iteration());
        self.interventions.insert(place, choice);
        Ok(())
    }

    fn search(&self, phase: Phase) -> Option<&Search> {
        self.searches[phase as usize].as_ref()
    }

    fn begin(&mut self, phase: Phase) {
        self.searches[phase as usize].get_or_insert_with(|| {
            let order = Order::new(
                &self.cx,
                phase,
                self.keys[phase as usize].clone(),
                self.ledger.record().is_some(),
            );
            Search::new(&self.cx, &self.options, order, phase, self.turn_work)
        });
    }

    fn work_on(&mut self, phase: Phase, until: u64, pool_only: bool) {
        self.begin(phase);
        self.phase = phase;
        let Self { cx, ledger, options, .. } = self;
        let search = self.searches[phase as usize].as_mut().expect("the phase has begun");
        // A choice waits for the phase's first candidates.
        let is_ready = search.region.pool.size() > 0 || search.region.basis.size() > 0;
        let is_due = self
            .interventions
            .front()
            .is_some_and(|choice| is_ready && choice.iteration() <= ledger.now());
        let selection = match is_due.then(|| self.interventions.pop_front()).flatten() {
            Some(Intervention::Pick { set, .. }) => search.pick(cx, ledger, set),
            Some(Intervention::Select { atoms, .. }) => {
                dictation::pick_by_names(cx, ledger, search, &atoms)
            }
            Some(Intervention::Key { key, .. }) => {
                let key = order::own_key(options, phase, &key).expect("the key was parsed before");
                search.change_key(cx, ledger, key);
                None
            }
            None => search.advance(cx, ledger, until, pool_only),
        };
        self.open = selection.map(|selection| (selection, ledger.next_id()));
    }

    /// Returns whether the iteration under way has ended.
    fn continue_iteration(
        &mut self,
        Selection { set, chooser }: Selection,
        first_child: SetId,
        until: u64,
    ) -> bool {
        let Self { cx, ledger, options, .. } = self;
        let search = self.searches[self.phase as usize].as_mut().expect("the phase has begun");

        let start = cx.work();
        let is_over = search.finish_iteration(cx, ledger, chooser, until);
        if self.question.is_none() {
            self.closing_work += cx.work() - start;
        }
        if is_over {
            self.open = None;
            search.observe(cx, ledger, options, set, first_child);
            let sizes = (search.region.basis.size(), search.region.pool.size());
            ledger.end_iteration(set, chooser, sizes, |facts| {
                search.order.current().keys[0].value(facts).parts()[0]
            });
            search.steer(cx, ledger, options);
        }
        is_over
    }
}
