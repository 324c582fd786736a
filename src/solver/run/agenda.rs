//! What the solver works on next: the verdict, then any state that it was asked about, then what
//! the policy still lacks.

use super::lanes::Purpose;
use super::options::Strategy;
use super::phases::Phases;
use crate::policy::{Phase, Verdict};
use crate::solver::forward::Walk;
use crate::solver::sets::record::Event;
use crate::solver::sets::{Context, Ledger};
use crate::task::State;

/// While the policy is completed on demand, the pools get one part in so many of the work.
/// If all close, no walk is needed.
const CLOSING_SHARE: u64 = 4;

#[derive(Clone, Copy)]
pub enum Duty {
    Work(Phase, Purpose),
    /// Something was settled; ask again.
    Again,
    Done,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Asker {
    Verdict,
    Caller,
    Walk,
}

/// A state whose verdict is wanted, cut down to its read atoms.
struct Request {
    state: State,
    asker: Asker,
    /// The place, in the list of phases, of the one that has been aimed at the state.
    aimed: Option<usize>,
}

/// What is proved of the task.
#[derive(Clone, Copy)]
pub struct Proved {
    pub verdict: Verdict,
    /// Whether the policy is best-effort in every state that it can reach.
    pub complete: bool,
    pub steps: Option<u32>,
}

pub struct Agenda {
    pub proved: Proved,
    request: Option<Request>,
    asked: Vec<State>,
    /// With the work at which it began.
    walk: Option<(Walk, u64)>,
    closing_work: u64,
}

impl Agenda {
    pub fn new(cx: &Context) -> Self {
        Self {
            proved: Proved { verdict: Verdict::Unknown, complete: false, steps: None },
            request: Some(Request::new(cx.initial.clone(), Asker::Verdict)),
            asked: Vec::new(),
            walk: None,
            closing_work: 0,
        }
    }

    /// `state` is cut down to its read atoms.
    pub fn ask(&mut self, state: State) {
        self.asked.push(state);
    }

    /// Counts work. What answers no request goes to the closing of the pools.
    pub fn charge(&mut self, work: u64) {
        if self.request.is_none() {
            self.closing_work += work;
        }
    }

    pub fn next(&mut self, cx: &Context, ledger: &mut Ledger, phases: &mut Phases) -> Duty {
        let request = self.request.take();
        if let Some(request) =
            request.or_else(|| Some(Request::new(self.asked.pop()?, Asker::Caller)))
        {
            return self.pursue(cx, ledger, phases, request);
        }
        let is_partial = self.proved.verdict == Verdict::Weak && !self.proved.complete;
        let Some(&unclosed) = phases.list().iter().find(|&&phase| !phases.is_closed(phase)) else {
            self.proved.complete |= is_partial;
            return Duty::Done;
        };
        let options = &phases.options;
        let walks = options.strategy == Strategy::Auto && options.switches.best_effort_on_demand;
        match (options.switches.early_stop, is_partial, walks) {
            _ if options.verdict_only => Duty::Done,
            (false, ..) | (_, true, false) => Duty::Work(unclosed, Purpose::Close),
            (_, true, true) => self.complete_on_demand(cx, ledger, phases, unclosed),
            (_, false, _) => Duty::Done,
        }
    }

    fn complete_on_demand(
        &mut self,
        cx: &Context,
        ledger: &mut Ledger,
        phases: &Phases,
        unclosed: Phase,
    ) -> Duty {
        let (walk, start) = self.walk.get_or_insert_with(|| {
            ledger.note(|| Event::Completing);
            (Walk::new(cx), cx.work())
        });
        if self.closing_work < phases.turn_work + (cx.work() - *start) / CLOSING_SHARE {
            return Duty::Work(unclosed, Purpose::Close);
        }
        match walk.next(cx) {
            Some(state) => self.request = Some(Request::new(state, Asker::Walk)),
            None => self.proved.complete = true,
        }
        Duty::Again
    }

    /// Puts the state to each phase in turn, until one finds it winning.
    fn pursue(
        &mut self,
        cx: &Context,
        ledger: &Ledger,
        phases: &mut Phases,
        mut request: Request,
    ) -> Duty {
        let place = request.aimed.unwrap_or_else(|| request.aim(cx, ledger, phases, 0));
        let phase = phases.list()[place];
        let verdict = match phases.get(phase).and_then(|run| run.shared.question.answer) {
            None => {
                self.request = Some(request);
                return Duty::Work(phase, Purpose::Decide);
            }
            Some(true) => phase.verdict(),
            Some(false) if cx.task.ungrounded > 0 => Verdict::Unknown,
            Some(false) if place + 1 == phases.list().len() => Verdict::Losing,
            Some(false) => {
                request.aim(cx, ledger, phases, place + 1);
                self.request = Some(request);
                return Duty::Again;
            }
        };
        match (request.asker, &mut self.walk) {
            (Asker::Verdict, _) => self.proved = Proved::of(cx, ledger, phases, verdict),
            (Asker::Walk, Some((walk, _))) if verdict == Verdict::Weak => {
                walk.play(cx, ledger, phases.selected(Phase::Weak), &request.state);
            }
            _ => {}
        }
        Duty::Again
    }
}

impl Request {
    fn new(state: State, asker: Asker) -> Self {
        Self { state, asker, aimed: None }
    }

    fn aim(&mut self, cx: &Context, ledger: &Ledger, phases: &mut Phases, place: usize) -> usize {
        let run = phases.begin(cx, ledger, phases.list()[place]);
        run.shared.question.stops_early |= self.asker == Asker::Walk;
        run.aim(cx, &self.state);
        *self.aimed.insert(place)
    }
}

impl Proved {
    fn of(cx: &Context, ledger: &Ledger, phases: &Phases, verdict: Verdict) -> Self {
        let steps = || {
            let set = phases.lowest(ledger, Phase::Strong, &cx.initial);
            let rank = set.and_then(|set| phases.ranking(Phase::Strong).rank(ledger, set));
            if cx.task.at(&cx.initial).is_goal() { 0 } else { rank.expect("the state is covered") }
        };
        Self {
            verdict,
            complete: matches!(verdict, Verdict::Strong | Verdict::Losing),
            steps: (verdict == Verdict::Strong).then(steps),
        }
    }
}
