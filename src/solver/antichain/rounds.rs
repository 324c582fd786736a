//! The cyclic region by rounds: `νY. μX. Goal ∪ PRE(X, Y)`.
//!
//! Round 0 is the weak phase. Each later round grows a basis `X` under the fair preimage, inside the
//! region `Y` of the round before. So each region holds all cyclic states. A round that loses no set
//! of `Y` is the last, and only its sets are instructions.

use super::algorithm::Antichain;
use super::basis::Basis;
use crate::solver::sets::record::Event;
use crate::solver::sets::{Context, Draft, Ledger, SetId};
use crate::task::State;

#[derive(Default)]
pub struct Rounds {
    /// The basis of each round that has ended, from round 1.
    pub ended: Vec<Vec<SetId>>,
    /// That of the round before the one under way.
    outer: Option<Basis>,
}

impl Rounds {
    /// Puts the next round in place of `current`, inside the region of `outer`.
    pub fn begin(
        cx: &Context,
        ledger: &mut Ledger,
        current: &mut Antichain,
        outer: Vec<SetId>,
    ) -> Antichain {
        let round = current.round + 1;
        ledger.note(|| Event::RoundBegan { round });
        std::mem::replace(current, Antichain::round(cx, round, outer))
    }

    /// Ends a round whose basis is closed, and begins the next unless it lost nothing.
    pub fn end(&mut self, cx: &Context, ledger: &mut Ledger, current: &mut Antichain) {
        let mut draft = Draft::new(cx.task.atom_count());
        let is_lost = |&set: &SetId| {
            draft.replace(ledger.atoms(set));
            current.basis.cover(cx, &draft).is_none()
        };
        let lost: Vec<SetId> = current.outer.iter().copied().filter(is_lost).collect();
        let (members, is_last): (Vec<SetId>, _) =
            (current.basis.members(ledger).collect(), lost.is_empty());
        ledger.note(|| Event::RoundEnded { round: current.round, lost });
        if !is_last {
            self.outer = Some(Self::begin(cx, ledger, current, members.clone()).basis);
        }
        self.ended.push(members);
    }

    /// Whether a round before the one under way has lost `state`.
    pub fn have_lost(&self, cx: &Context, state: &State) -> bool {
        self.outer.as_ref().is_some_and(|basis| basis.cover(cx, state).is_none())
    }
}
