//! What the solver works on next: the verdict, then any state that it was asked about, then what
//! the policy still lacks.

use super::lanes::Purpose;
use super::options::Strategy;
use super::phases::Phases;
use super::race::Race;
use super::request::{Asker, Request};
use crate::analysis::Listed;
use crate::policy::{Phase, Verdict, Verdicts};
use crate::solver::forward::Walk;
use crate::solver::sets::record::Event;
use crate::solver::sets::{Context, Ledger};
use crate::task::State;

/// While the policy is completed on demand, the pools get one part in so many of the work.
/// If all close, no walk is needed.
const CLOSING_SHARE: u64 = 4;

#[derive(Clone, Copy)]
pub enum NextStep {
    Work(Phase, Purpose),
    /// Something was settled; ask again.
    Again,
    Done,
}

/// What is proved of the task.
#[derive(Clone, Copy)]
pub struct Proved {
    pub possible: Verdicts,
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
    race: Option<Race>,
    /// Whether it was done, and has not been asked anything since.
    pub is_idle: bool,
}

impl Agenda {
    pub fn new(cx: &Context, phases: &Phases) -> Self {
        Self {
            proved: Proved { possible: Verdicts::of(phases.concept), complete: false, steps: None },
            request: Some(Request::new(cx.initial.clone(), Asker::Verdict)),
            asked: Vec::new(),
            walk: None,
            closing_work: 0,
            is_idle: false,
            race: phases.race().then(|| Race::new(phases)),
        }
    }

    /// `state` is cut down to its read atoms.
    pub fn ask(&mut self, state: State) {
        self.asked.push(state);
        self.is_idle = false;
    }

    /// Once the walk has begun: how many states it has seen, and how many of those are yet to be decided.
    pub fn walked(&self) -> Option<(u32, u32)> {
        let (seen, unvisited) = self.walk.as_ref()?.0.counts();
        let is_deciding = self.request.as_ref().is_some_and(|request| request.asker == Asker::Walk);
        Some((seen, unvisited + u32::from(is_deciding)))
    }

    /// Counts work. What answers no request goes to the closing of the pools.
    pub fn charge(&mut self, work: u64) {
        match (&self.request, &mut self.race) {
            (None, _) => self.closing_work += work,
            (Some(_), Some(race)) => race.charge(work),
            (Some(_), None) => {}
        }
    }

    pub fn next(&mut self, cx: &Context, ledger: &mut Ledger, phases: &mut Phases) -> NextStep {
        let request = self.request.take();
        if let Some(request) =
            request.or_else(|| Some(Request::new(self.asked.pop()?, Asker::Caller)))
        {
            return self.pursue(cx, ledger, phases, request);
        }
        let options = &phases.options;
        let (closes_all, verdict) = (!options.switches.early_stop, self.proved.possible.verdict());
        let is_partial = verdict != Verdict::Unknown && !self.proved.complete;
        // Cyclic play never comes to a state that is only weak.
        let matters =
            |phase: &&Phase| closes_all || verdict != Verdict::Cyclic || **phase == Phase::Strong;
        let mut list = phases.concept.phases().iter().filter(matters);
        let Some(&unclosed) = list.find(|&&phase| !phases.is_closed(phase)) else {
            self.proved.complete |= is_partial;
            return NextStep::Done;
        };
        let walks = options.strategy == Strategy::Auto && options.switches.best_effort_on_demand;
        match (closes_all, is_partial, walks) {
            _ if options.verdict_only => NextStep::Done,
            (true, ..) | (_, true, false) => {
                NextStep::Work(phases.first_to_close(cx, ledger, unclosed), Purpose::Close)
            }
            (_, true, true) => self.complete_on_demand(cx, ledger, phases, unclosed),
            (_, false, _) => NextStep::Done,
        }
    }

    fn complete_on_demand(
        &mut self,
        cx: &Context,
        ledger: &mut Ledger,
        phases: &mut Phases,
        unclosed: Phase,
    ) -> NextStep {
        let (walk, start) = self.walk.get_or_insert_with(|| {
            ledger.note(|| Event::Completing);
            (Walk::new(cx), cx.work())
        });
        if self.closing_work < phases.pace.turn_work + (cx.work() - *start) / CLOSING_SHARE {
            return NextStep::Work(phases.first_to_close(cx, ledger, unclosed), Purpose::Close);
        }
        match walk.next() {
            Some((state, expected)) => {
                let expected = expected.filter(|_| phases.options.switches.scouts);
                self.request.insert(Request::new(state, Asker::Walk)).expected = expected;
            }
            None => self.proved.complete = true,
        }
        NextStep::Again
    }

    /// Puts the state to the phases, best first, until one verdict is left.
    fn pursue(
        &mut self,
        cx: &Context,
        ledger: &mut Ledger,
        phases: &mut Phases,
        mut request: Request,
    ) -> NextStep {
        let first = phases.list()[0];
        if !request.is_aimed(first) {
            request.aim(cx, ledger, phases, first);
        }
        let (possible, mut open) = (request.possible(cx, phases), request.open(cx, phases));
        if request.asker == Asker::Verdict && possible != self.proved.possible {
            self.proved = Proved::of(cx, ledger, phases, possible);
        }
        // A phase that only helps is not worth its turns for each state of a walk.
        open[first] &= request.asker == Asker::Verdict || phases.concept.phases().contains(&first);
        // Once the listing has the state as strong, only its instructions are still to be found.
        let wins =
            |it: &Listed| Some(it.region(Phase::Strong)?.contains(it.graph.find(&request.state)?));
        if open[Phase::Strong] && cx.listing.whole().and_then(wins) == Some(true) {
            (open[Phase::Cyclic], open[Phase::Weak]) = (false, false);
        }
        let Some(best) = Phase::ALL.into_iter().find(|&phase| open[phase]) else {
            self.conclude(cx, ledger, phases, &request, possible.verdict());
            return NextStep::Again;
        };
        // The rounds start from the weak basis, which may settle the matter by itself.
        let is_due = |&phase: &Phase| {
            open[phase]
                && !request.is_aimed(phase)
                && (phase == best || best == Phase::Cyclic || self.race.is_some())
        };
        let next = match (Phase::ALL.into_iter().find(is_due), &mut self.race) {
            (Some(phase), _) => {
                request.aim(cx, ledger, phases, phase);
                NextStep::Again
            }
            (None, Some(race)) => {
                let (phase, purpose) = race.next(cx, ledger, phases, &open, request.asker);
                NextStep::Work(phase, purpose)
            }
            (None, None) => match phases.first_to_close(cx, ledger, best) {
                phase if phase == best => NextStep::Work(best, Purpose::Decide),
                phase => NextStep::Work(phase, Purpose::Close),
            },
        };
        self.request = Some(request);
        next
    }

    /// Takes the walk on from a state, unless the policy is known to be the best from there.
    fn conclude(
        &mut self,
        cx: &Context,
        ledger: &Ledger,
        phases: &Phases,
        request: &Request,
        verdict: Verdict,
    ) {
        let Some((walk, _)) = self.walk.as_mut().filter(|_| request.asker == Asker::Walk) else {
            return;
        };
        let list = phases.concept.phases();
        let Some(before) = last_lost(list, verdict) else { return };
        walk.refute(before);
        match list.iter().find(|phase| phase.verdict() == verdict) {
            Some(Phase::Cyclic) if phases.is_closed(Phase::Strong) => {}
            Some(&phase) => walk.play(cx, ledger, phase, phases.proved(phase)),
            None => {}
        }
    }

    /// The states that the certificate must show not to win in `phase`.
    pub fn refuted(&self, cx: &Context, phases: &Phases, phase: Phase) -> Vec<State> {
        let best = self.proved.possible.best();
        let last = best.and_then(|best| last_lost(phases.concept.phases(), best));
        let walked = self.walk.iter().flat_map(|(walk, _)| walk.refuted(phase));
        walked.chain((last == Some(phase)).then(|| cx.initial.clone())).collect()
    }
}

/// The last of some phases that a state with this verdict does not win in.
fn last_lost(phases: &[Phase], verdict: Verdict) -> Option<Phase> {
    phases.iter().copied().take_while(|phase| phase.verdict() != verdict).last()
}

impl Proved {
    fn of(cx: &Context, ledger: &Ledger, phases: &Phases, possible: Verdicts) -> Self {
        let verdict = possible.verdict();
        let steps = || {
            let set = phases.lowest(ledger, Phase::Strong, &cx.initial);
            let rank = set.and_then(|set| phases.ranking(Phase::Strong).rank(ledger, set));
            if cx.task.at(&cx.initial).is_goal() { 0 } else { rank.expect("the state is covered") }
        };
        Self {
            possible,
            // The best verdict stays the best along every play, and the worst has nothing to win.
            complete: [phases.concept.phases()[0].verdict(), Verdict::Losing].contains(&verdict),
            steps: (verdict == Verdict::Strong).then(steps),
        }
    }
}
