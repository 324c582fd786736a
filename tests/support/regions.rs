//! The winning regions of an explicit graph, each by its fixpoint as it is defined.

use std::sync::OnceLock;

use fondant::policy::{Concept, Phase, Verdict};
use fondant::task::ActionId;

#[derive(Clone)]
pub struct Move {
    pub action: ActionId,
    pub fair: bool,
    /// For each outcome, the place of the state that it leads to.
    pub next: Vec<usize>,
}

/// For each state, the least number of steps in which it wins.
pub type Ranks = Vec<Option<u32>>;

pub struct Regions {
    pub goals: Vec<bool>,
    pub moves: Vec<Vec<Move>>,
    strong: Ranks,
    weak: Ranks,
    rounds: OnceLock<Vec<Ranks>>,
}

impl Regions {
    pub fn new(goals: Vec<bool>, moves: Vec<Vec<Move>>) -> Self {
        let strong = grow(&goals, &moves, |one, won| one.next.iter().all(|&s| won[s].is_some()));
        let weak = grow(&goals, &moves, |one, won| one.next.iter().any(|&s| won[s].is_some()));
        Self { goals, moves, strong, weak, rounds: OnceLock::new() }
    }

    /// The region of each round. Round 0 is the weak one, and the last is the first to lose nothing.
    pub fn rounds(&self) -> &[Ranks] {
        self.rounds.get_or_init(|| {
            let mut rounds = vec![self.weak.clone()];
            loop {
                let outer = &rounds[rounds.len() - 1];
                let inner = grow(&self.goals, &self.moves, |one, won| {
                    let leading_in = one.next.iter().filter(|&&s| won[s].is_some()).count();
                    one.next.iter().all(|&s| outer[s].is_some())
                        && leading_in >= if one.fair { 1 } else { one.next.len() }
                });
                let is_last = inner.iter().flatten().count() == outer.iter().flatten().count();
                rounds.push(inner);
                if is_last {
                    return rounds;
                }
            }
        })
    }

    pub fn rank(&self, phase: Phase, state: usize) -> Option<u32> {
        match phase {
            Phase::Strong => self.strong[state],
            Phase::Cyclic => self.rounds().last().expect("there is a round")[state],
            Phase::Weak => self.weak[state],
        }
    }

    pub fn verdict(&self, concept: Concept, state: usize) -> Verdict {
        let won = concept.phases().iter().find(|&&phase| self.rank(phase, state).is_some());
        won.map_or(Verdict::Losing, |phase| phase.verdict())
    }

    /// By any moves, `start` included.
    pub fn reach(&self, start: usize) -> Vec<usize> {
        let mut seen = vec![false; self.moves.len()];
        let (mut reached, mut pending) = (Vec::new(), vec![start]);
        while let Some(state) = pending.pop() {
            if !std::mem::replace(&mut seen[state], true) {
                reached.push(state);
                pending.extend(self.moves[state].iter().flat_map(|one| &one.next));
            }
        }
        reached
    }
}

/// The least fixpoint: the goals, and then each state with a move that `wins` by those so far.
fn grow(goals: &[bool], moves: &[Vec<Move>], wins: impl Fn(&Move, &Ranks) -> bool) -> Ranks {
    let mut ranks: Ranks = goals.iter().map(|goal| goal.then_some(0)).collect();
    for rank in 1.. {
        let is_new =
            |&state: &usize| ranks[state].is_none() && moves[state].iter().any(|m| wins(m, &ranks));
        let new: Vec<usize> = (0..goals.len()).filter(is_new).collect();
        if new.is_empty() {
            break;
        }
        new.into_iter().for_each(|state| ranks[state] = Some(rank));
    }
    ranks
}
