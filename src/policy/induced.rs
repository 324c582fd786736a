//! The lists of instructions, and what they claim.

use super::certificate::Certificate;
use super::concept::Concept;
use super::figures::Figures;
use super::instruction::Instruction;
use super::phase::Phase;
use super::verdict::Verdict;
use super::verdicts::Verdicts;

/// In a state that is not a goal it plays the lowest-ranked strong instruction that holds, or else
/// cyclic, or else weak. Among equal ranks that is the first listed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Policy {
    /// Under [`Concept::Strong`] there is no cyclic instruction, and no layer of `not_cyclic`.
    pub concept: Concept,
    pub verdict: Verdict,
    /// What is not ruled out of the initial state.
    pub possible: Verdicts,
    /// Whether the policy is best-effort in every state that it can reach.
    pub complete: bool,
    pub figures: Figures,
    /// Every outcome of each leads to the goal or to a strong instruction of lower rank.
    pub strong: Vec<Instruction>,
    /// Every outcome of each leads to the goal or to a strong or cyclic instruction. Some outcome
    /// (every one, of an unfair action) leads to the goal, a strong one or a lower rank.
    pub cyclic: Vec<Instruction>,
    /// Some outcome of each leads to the goal or to a weak instruction of lower rank. Except under
    /// [`Concept::Strong`], any strong or cyclic instruction will do as well.
    pub weak: Vec<Instruction>,
    pub certificate: Certificate,
}

impl Policy {
    pub fn instructions(&self, phase: Phase) -> &[Instruction] {
        match phase {
            Phase::Strong => &self.strong,
            Phase::Cyclic => &self.cyclic,
            Phase::Weak => &self.weak,
        }
    }
}
