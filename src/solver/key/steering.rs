//! The paper's runtime steering, which changes the keys during a run: drift penalties and the depth
//! window.

use super::drift::Drift;
use super::expression::AtomTerm;
use super::order::Order;
use crate::solver::antichain::Pool;
use crate::solver::sets::record::Event;
use crate::solver::sets::{Context, Ledger, SetId};

/// What steers one phase. The default is nothing.
#[derive(Clone, Copy, Default)]
pub struct SteeringRules {
    /// The period and the cap of drift penalties.
    pub drift: Option<(u32, u32)>,
    /// The period of the depth window.
    pub window: Option<u32>,
}

pub struct Steering {
    pub order: Order,
    rules: SteeringRules,
    /// Made once a key reads penalties.
    drift: Option<Drift>,
}

impl Steering {
    pub fn new(order: Order, rules: SteeringRules) -> Self {
        Self { order, rules, drift: None }
    }

    /// Counts the drift of an iteration that selected `set`, and pooled those from `first_child` on.
    pub fn observe(&mut self, cx: &Context, ledger: &mut Ledger, set: SetId, first_child: SetId) {
        if let Some((period, cap)) = self.rules.drift
            && self.order.reads(&AtomTerm::Penalty)
        {
            let drift = self.drift.get_or_insert_with(|| Drift::new(cx, period, cap));
            drift.observe(cx, ledger, set, first_child);
        }
    }

    /// After so many selections: applies new penalties, and opens or closes the depth window.
    pub fn steer(&mut self, cx: &Context, ledger: &mut Ledger, pool: &mut Pool, selections: u32) {
        let in_window = self.rules.window.is_some_and(|period| is_in_window(selections, period));
        let penalty = self.drift.as_mut().and_then(|drift| drift.update(selections));
        let window_moves = in_window != self.order.current().in_window;
        if penalty.is_some() {
            ledger.note(|| Event::PenaltiesApplied);
        }
        if window_moves {
            ledger.note(|| if in_window { Event::WindowOpened } else { Event::WindowClosed });
            pool.check_minimality(cx, ledger, in_window);
        }
        if window_moves || penalty.is_some() {
            let penalty = penalty.unwrap_or_else(|| self.order.current().penalty.clone());
            self.order.begin_epoch(cx, ledger.now(), penalty, in_window);
            pool.reorder(ledger);
        }
    }
}

/// Whether a depth window is open at this iteration: for F/2 of them from F, 2F, 4F and so on.
fn is_in_window(iteration: u32, period: u32) -> bool {
    let period = period.max(1);
    let start = (iteration / period).checked_ilog2().map(|doublings| period << doublings);
    start.is_some_and(|start| iteration - start < period / 2)
}

#[cfg(test)]
mod tests {
    #[test]
    fn windows_open_at_doublings_of_the_period_for_half_of_it() {
        let open: Vec<u32> =
            (0..40).filter(|&iteration| super::is_in_window(iteration, 4)).collect();
        assert_eq!(open, [4, 5, 8, 9, 16, 17, 32, 33]);
    }
}
