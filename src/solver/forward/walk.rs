//! Best effort on demand: the states that the policy can reach, each of which must be decided.
//!
//! Later cyclic and weak sets have higher ranks, so the instruction of a state that was visited
//! never changes. The walk ends where the policy is known to be the best from there on.

use crate::graph::{StateGraph, StateId};
use crate::policy::{ByPhase, Phase};
use crate::solver::sets::{Context, Ledger, SetId, Trie};
use crate::task::State;

pub struct Walk {
    graph: StateGraph,
    /// The states that are no goals.
    seen: u32,
    /// Each with the set that a weak instruction was meant to lead into instead.
    unvisited: Vec<(StateId, Option<SetId>)>,
    current: StateId,
    /// By phase: the visited states for which it is the last that they do not win in.
    refuted: ByPhase<Vec<StateId>>,
    /// Each phase's sets, removed or not, in order of rank, and how many of them were read.
    instructions: ByPhase<(Trie, usize)>,
}

impl Walk {
    pub fn new(cx: &Context) -> Self {
        Self {
            graph: StateGraph::cut_down(&cx.task, &cx.initial, &cx.read),
            seen: 1,
            unvisited: vec![(StateGraph::ROOT, None)],
            current: StateGraph::ROOT,
            refuted: ByPhase::default(),
            instructions: ByPhase::new(|_| (Trie::new(), 0)),
        }
    }

    /// The states seen, and those of them that are not visited yet.
    pub fn counts(&self) -> (u32, u32) {
        (self.seen, self.unvisited.len() as u32)
    }

    /// Visits another state.
    pub fn next(&mut self) -> Option<(State, Option<SetId>)> {
        let expected;
        (self.current, expected) = self.unvisited.pop()?;
        Some((self.graph.state(self.current), expected))
    }

    /// Notes that the certificate must show that the current state does not win in `phase`.
    pub fn refute(&mut self, phase: Phase) {
        self.refuted[phase].push(self.current);
    }

    pub fn refuted(&self, phase: Phase) -> impl Iterator<Item = State> {
        self.refuted[phase].iter().map(|&id| self.graph.state(id))
    }

    /// Plays the policy in the current state, whose best phase has proved `sets`.
    pub fn play(&mut self, cx: &Context, ledger: &Ledger, phase: Phase, sets: &[SetId]) {
        let (instructions, known) = &mut self.instructions[phase];
        for &set in &sets[*known..] {
            instructions.insert(cx, ledger.atoms(set), set);
        }
        *known = sets.len();
        let (graph, mut expected) = (&mut self.graph, None);
        let (first_new, start) = (graph.state_count(), graph.work());
        graph.expand(&cx.task, self.current, &mut |situation, actions| {
            let set = instructions.oldest_subset(cx, situation.state()).expect("the state wins");
            let own = ledger.view(set);
            expected = own.witnesses.first().filter(|_| phase == Phase::Weak).map(|it| it.set);
            actions.extend(own.action);
        });
        cx.spend((graph.work() - start) as usize);
        for id in (first_new..graph.state_count()).map(StateId::new) {
            if !graph.is_goal(id) {
                self.unvisited.push((id, expected));
                self.seen += 1;
            }
        }
    }
}
