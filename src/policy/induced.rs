//! The lists of instructions, what they claim, and the play that they induce.

use super::certificate::Certificate;
use super::instruction::Instruction;
use super::phase::Phase;
use super::verdict::Verdict;
use crate::task::State;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Policy {
    pub verdict: Verdict,
    /// Whether the policy is best-effort in every state that it can reach.
    pub complete: bool,
    /// Every outcome of each leads to the goal or to a strong instruction of lower rank.
    pub strong: Vec<Instruction>,
    /// Some outcome of each leads to the goal or to a weak instruction of lower rank.
    pub weak: Vec<Instruction>,
    pub certificate: Certificate,
}

impl Policy {
    pub fn instructions(&self, phase: Phase) -> &[Instruction] {
        match phase {
            Phase::Strong => &self.strong,
            Phase::Weak => &self.weak,
        }
    }

    /// What to play in a state that is not a goal: the lowest-ranked strong instruction that holds,
    /// or else the lowest-ranked weak one. Among equal ranks it is the first listed.
    pub fn instruction(&self, state: &State) -> Option<(Phase, &Instruction)> {
        Phase::ALL.into_iter().find_map(|phase| {
            let holding = self.instructions(phase).iter().filter(|i| state.contains_all(&i.when));
            Some((phase, holding.min_by_key(|instruction| instruction.rank)?))
        })
    }
}
