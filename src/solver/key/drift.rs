//! The paper's drift penalties.

use std::collections::VecDeque;

use crate::solver::sets::record::Event;
use crate::solver::sets::{Context, Ledger, SetId};
use crate::task::ActionId;

/// Penalizes the preconditions of actions whose candidates hardly change the potential.
pub struct Drift {
    period: u32,
    cap: u32,
    potentials: Vec<u32>,
    penalty: Vec<u32>,
    has_news: bool,
    previous: Option<u64>,
    /// The last changes of potential from one selection to the next, by age and by size.
    recent: VecDeque<u64>,
    sorted: Vec<u64>,
}

impl Drift {
    pub fn new(cx: &Context, period: u32, cap: u32) -> Self {
        Self {
            period: period.max(1),
            cap,
            potentials: cx
                .h_s()
                .iter()
                .zip(cx.h_b())
                .map(|(h_s, h_b)| h_s.saturating_sub(*h_b))
                .collect(),
            penalty: vec![0; cx.task.atom_count()],
            has_news: false,
            previous: None,
            recent: VecDeque::new(),
            sorted: Vec::new(),
        }
    }

    fn potential(&self, ledger: &Ledger, set: SetId) -> u64 {
        ledger.atoms(set).iter().map(|atom| u64::from(self.potentials[atom.index()])).sum()
    }

    /// Looks at one iteration, which pooled the sets from `first_child` on, action by action.
    pub fn observe(
        &mut self,
        cx: &Context,
        ledger: &mut Ledger,
        selected: SetId,
        first_child: SetId,
    ) {
        let potential = self.potential(ledger, selected);
        if let Some(previous) = self.previous.replace(potential) {
            self.slide(previous.abs_diff(potential));
        }
        let median = self.sorted.get(self.sorted.len() / 2).map_or(1, |&step| step.max(1));
        let (mut child, end) = (first_child.0, ledger.next_id().0);
        while child < end {
            let action = ledger.view(SetId(child)).action;
            let siblings =
                (child..end).map(SetId).take_while(|&set| ledger.view(set).action == action);
            let (count, total) = siblings.fold((0, 0), |(count, total), set| {
                (count + 1, total + self.potential(ledger, set))
            });
            // |total / count - potential| <= median / 2, in whole numbers.
            let is_flat = count > 1 && 2 * total.abs_diff(count * potential) <= count * median;
            if let Some(action) = action.filter(|_| is_flat) {
                self.penalize(cx, ledger, action);
            }
            child += count as u32;
        }
    }

    fn slide(&mut self, step: u64) {
        self.recent.push_back(step);
        self.sorted.insert(self.sorted.partition_point(|&other| other < step), step);
        if self.recent.len() > self.period as usize
            && let Some(oldest) = self.recent.pop_front()
        {
            self.sorted.remove(self.sorted.partition_point(|&other| other < oldest));
        }
    }

    fn penalize(&mut self, cx: &Context, ledger: &mut Ledger, action: ActionId) {
        let mut raised = false;
        for atom in &cx.task.action(action).precondition.atoms {
            let penalty = &mut self.penalty[atom.index()];
            raised |= *penalty < self.cap;
            *penalty = penalty.saturating_add(1).min(self.cap);
        }
        if raised {
            self.has_news = true;
            ledger.note(|| Event::Drift { action });
        }
    }

    /// The penalties, if this iteration is one at which they apply and they have changed.
    pub fn update(&mut self, iteration: u32) -> Option<Vec<u32>> {
        (iteration.is_multiple_of(self.period) && std::mem::take(&mut self.has_news))
            .then(|| self.penalty.clone())
    }
}
