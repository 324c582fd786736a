//! Who chooses among an action's outcomes.

use std::cmp::Reverse;

use serde::Deserialize;

use super::lengths::Lengths;
use super::moves::Successor;
use super::oracle::Inquiry;
use super::standing::{Standing, badness};
use super::survey::Span;
use crate::policy::Verdict;

/// Among more successors than this, the adversary does not look a step ahead.
const FEW: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Environment {
    User,
    /// Each outcome is as likely as any other. The draw depends on the seed and the step alone.
    Random {
        seed: u32,
    },
    /// Takes the worst region, and within it the state farthest from the goal.
    Adversarial,
    /// Takes the best region, and within it the state nearest to the goal.
    Cooperative,
}

impl Environment {
    /// The place of its choice in `next`. `None` if that is the user's, or waits for a region.
    pub(super) fn choose(
        self,
        inquiry: &mut Inquiry,
        lengths: &mut Lengths,
        step: usize,
        next: &[Successor],
    ) -> Option<usize> {
        match self {
            _ if next.len() == 1 => Some(0),
            Self::User => None,
            Self::Random { seed } => Some(draw(seed, step, next)),
            Self::Adversarial | Self::Cooperative => self.judge(inquiry, lengths, next),
        }
    }

    fn judge(
        self,
        inquiry: &mut Inquiry,
        lengths: &mut Lengths,
        next: &[Successor],
    ) -> Option<usize> {
        let standings: Vec<Standing> = next.iter().map(|n| inquiry.standing(&n.state)).collect();
        if inquiry.waits_for(next.iter().map(|next| &next.state)) {
            return None;
        }
        let regions = standings.iter().map(|standing| standing.region);
        let region = match self {
            Self::Adversarial => regions.max_by_key(|&region| badness(region)),
            _ => regions.min_by_key(|&region| badness(region)),
        }?;
        let places = || (0..next.len()).filter(|&place| standings[place].region == region);
        let spans: Option<Vec<(usize, Span)>> = (region == Verdict::Strong)
            .then(|| places().map(|at| Some((at, lengths.of(inquiry, &next[at].state)?))).collect())
            .flatten();
        match (self, spans) {
            (Self::Adversarial, Some(spans)) => {
                spans.into_iter().min_by_key(|(_, span)| Reverse(span.longest)).map(|(at, _)| at)
            }
            (_, Some(spans)) => {
                spans.into_iter().min_by_key(|(_, span)| span.shortest).map(|(at, _)| at)
            }
            (Self::Adversarial, None) => {
                let looks_ahead =
                    region == Verdict::Strong && (2..=FEW).contains(&places().count());
                places().min_by_key(|&at| {
                    let ahead = looks_ahead.then(|| lengths.depth_ahead(inquiry, &next[at].state));
                    Reverse((standings[at].depth, ahead, standings[at].place()))
                })
            }
            (_, None) => places().min_by_key(|&at| standings[at].place()),
        }
    }
}

/// Links rely on this function's values, so it is written out here: the finalizer of SplitMix64.
pub(super) fn draw(seed: u32, step: usize, next: &[Successor]) -> usize {
    let mut bits = (u64::from(seed) << 32 | step as u64).wrapping_add(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    let tickets: u64 = next.iter().map(|next| u64::from(next.outcomes)).sum();
    let (drawn, mut passed) = ((bits ^ bits >> 31) % tickets, 0);
    let holds_it = |next: &Successor| {
        passed += u64::from(next.outcomes);
        drawn < passed
    };
    next.iter().position(holds_it).expect("every ticket is held")
}
