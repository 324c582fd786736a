//! The lane that looks for a count, which refutes the initial state and all that weigh as little.

use super::lane::{LATE, Lane, Purpose, Shared, Turn};
use crate::analysis::{CountSearch, Counted, Counting};
use crate::policy::Refutation;
use crate::solver::run::accounts::Activity;
use crate::solver::sets::record::Event;
use crate::solver::sets::{Context, Ledger};
use crate::task::{AtomId, State};

#[derive(Default)]
pub enum CountLane {
    #[default]
    Due,
    /// With whether h² had ended when the search began.
    Searching(Box<CountSearch>, bool),
    /// It failed, but might not with the pairs of h².
    AwaitsPairs,
    Failed,
    Found(Counted),
}

impl Lane for CountLane {
    fn activity(&self) -> Activity {
        Activity::Counts
    }

    /// Dear, since it can only refute. It soon ends, whether or not there is a count.
    fn price(&self) -> u64 {
        4
    }

    fn delay(&self) -> u64 {
        LATE
    }

    fn is_able(&self, cx: &Context, shared: &Shared, purpose: Purpose) -> bool {
        let has_hope = match self {
            Self::Due | Self::Searching(..) => true,
            Self::AwaitsPairs => cx.mutexes.has_pairs(),
            Self::Failed | Self::Found(_) => false,
        };
        has_hope && purpose == Purpose::Decide && shared.question.is_initial
    }

    fn advance(
        &mut self,
        cx: &mut Context,
        ledger: &mut Ledger,
        shared: &mut Shared,
        _: u64,
    ) -> Turn {
        let phase = shared.growth.antichain.phase;
        let Self::Searching(search, has_pairs) = self else {
            let search = CountSearch::new(&cx.task, phase.preimage());
            *self = Self::Searching(Box::new(search), cx.mutexes.has_pairs());
            return Turn::default();
        };
        let counting = search.advance(&cx.task, &cx.read, &cx.mutexes);
        cx.spend(search.take_work());
        match counting {
            Counting::Working => {}
            Counting::Failed => *self = if *has_pairs { Self::Failed } else { Self::AwaitsPairs },
            Counting::Found(counted) => {
                let atoms = counted.count.weights.len() as u32;
                shared.question.refute(ledger, Event::Counted { phase, atoms });
                *self = Self::Found(counted);
            }
        }
        Turn::default()
    }

    fn refutes(&self, cx: &Context, state: &State) -> bool {
        let Self::Found(Counted { count, .. }) = self else { return false };
        let variables = &cx.task.variables;
        // The values that are not read weigh the same, so the first stands in for them.
        let is_held = |atom: AtomId| {
            let values = || variables.values(variables.of(atom));
            let held = values().find(|&value| state.contains(value));
            held.or_else(|| values().find(|&value| !cx.read.contains(value))) == Some(atom)
        };
        cx.spend(8 * count.weights.len());
        count.holds(is_held)
    }

    fn certify(&self, _: &Context, _: &[State], layers: &mut Vec<Refutation>) {
        if let Self::Found(counted) = self {
            layers[0].counts.push(counted.count.clone());
        }
    }

    fn own_mutexes(&self) -> &[(AtomId, Vec<AtomId>)] {
        if let Self::Found(counted) = self { &counted.pairs } else { &[] }
    }
}
