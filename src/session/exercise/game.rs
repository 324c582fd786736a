//! The regions of an arena, each by its fixpoint, with all moves or with those of one policy.

use super::arena::{Arena, ArenaMove};
use crate::policy::{Phase, Preimage, Verdict};

#[derive(Clone, Copy)]
pub struct Game<'a> {
    pub arena: &'a Arena,
    /// For each state, the place of the one move that may be played there.
    pub policy: Option<&'a [Option<u32>]>,
}

/// For each state, whether it is in a region, and by which of its moves if it is not given.
pub type Region = Vec<Option<Option<u32>>>;

/// Whether a state with this verdict is in the phase's region.
pub fn wins(verdict: Verdict, phase: Phase) -> bool {
    phase.and_better().iter().any(|better| better.verdict() == verdict)
}

impl<'a> Game<'a> {
    pub fn moves(self, state: usize) -> impl Iterator<Item = (u32, &'a ArenaMove)> {
        let chosen = self.policy.map(|policy| policy.get(state).copied().flatten());
        let all = (0..).zip(&self.arena.states[state].moves);
        all.filter(move |&(place, _)| chosen.is_none_or(|chosen| chosen == Some(place)))
    }

    /// The verdict of each state, and a move that achieves it.
    pub fn solve(self) -> Vec<(Verdict, Option<u32>)> {
        let mut solved = vec![(Verdict::Losing, None); self.arena.states.len()];
        for &phase in self.arena.solution.phases().iter().rev() {
            for (entry, found) in solved.iter_mut().zip(self.region(phase)) {
                if let Some(best) = found {
                    *entry = (phase.verdict(), best);
                }
            }
        }
        solved
    }

    fn region(self, phase: Phase) -> Region {
        let mut region = self.grow(phase, None);
        while phase.preimage() == Preimage::Fair {
            let inner = self.grow(phase, Some(&region));
            if std::mem::replace(&mut region, inner) == region {
                break;
            }
        }
        region
    }

    /// The least fixpoint, by moves that stay inside `outer`.
    pub fn grow(self, phase: Phase, outer: Option<&Region>) -> Region {
        let states = &self.arena.states;
        let given = states.iter().map(|it| (it.given && wins(it.region, phase)).then_some(None));
        let mut region: Region = given.collect();
        loop {
            let before = region.clone();
            let is_in = |region: &Region, to: &u32| region[*to as usize].is_some();
            let enters = |step: &ArenaMove| {
                let needs_all = match phase.preimage() {
                    Preimage::Universal => true,
                    Preimage::Existential => false,
                    Preimage::Fair => !step.fair,
                };
                let count = step.to.iter().filter(|to| is_in(&before, to)).count();
                count >= if needs_all { step.to.len() } else { 1 }
                    && outer.is_none_or(|outer| step.to.iter().all(|to| is_in(outer, to)))
            };
            for state in (0..states.len()).filter(|&state| before[state].is_none()) {
                region[state] = self.moves(state).find(|it| enters(it.1)).map(|it| Some(it.0));
            }
            if region == before {
                return region;
            }
        }
    }
}
