//! The picture of the task itself, with a state, a set or the policy's moves on it.

mod scene;

use std::collections::BTreeSet;

use serde::Serialize;

use crate::agent::{Extent, Plays};
use crate::graph::MoveId;
use crate::input::{self, Source};
use crate::policy::Phase;
use crate::solver::Solver;
use crate::task::{AtomBits, Task, atoms_of_words};
use crate::world::{Facts, Role, Wish, World};
pub use scene::{Painter, Scene, SetScenes};

/// In tokens placed: what one call may spend on the policy's moves, and all of them.
const SLICE_WORK: usize = 10_000;
const MOST_WORK: usize = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct PolicyMove {
    /// Of the instruction that makes it.
    pub phase: Phase,
    pub from: u32,
    pub to: u32,
}

/// The moves on the map that the policy makes, in plays from the initial state.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct PolicyMoves {
    pub moves: BTreeSet<PolicyMove>,
    /// How many states were followed, and whether those are all that the policy reaches.
    pub states: u32,
    pub whole: bool,
}

/// Nothing is made before the first question, which reads the text again for its static facts.
#[derive(Default)]
pub struct WorldView {
    facts: Option<Facts>,
    world: Option<(Vec<Wish>, World)>,
    /// The moves so far, the size of the policy that makes them, and the work that they took.
    moves: (PolicyMoves, usize, usize),
}

impl WorldView {
    /// It draws the task that was read from `sources`, as the user `wishes`.
    pub fn painter<'a>(
        &'a mut self,
        sources: &[Source],
        task: &'a Task,
        wishes: &[Wish],
    ) -> Painter<'a> {
        let facts = self.facts.get_or_insert_with(|| Facts::new(task, &input::scenery(sources)));
        if self.world.take_if(|(granted, _)| granted != wishes).is_some() {
            self.moves = Default::default();
        }
        let (_, world) =
            self.world.get_or_insert_with(|| (wishes.to_vec(), World::new(task, facts, wishes)));
        Painter { task, facts, world }
    }

    pub fn forget_moves(&mut self) {
        self.moves = Default::default();
    }

    /// `None` until enough calls have followed the policy.
    pub fn moves(
        &mut self,
        sources: &[Source],
        run: &Solver,
        wishes: &[Wish],
        plays: &mut Plays,
    ) -> Option<PolicyMoves> {
        plays.advance(run, Extent::States).then_some(())?;
        self.painter(sources, run.task(), wishes);
        let kept = Some(std::mem::take(&mut self.moves)).filter(|it| it.1 == plays.book.size());
        let (mut found, _, mut work) = kept.unwrap_or_default();
        let (painter, graph) = (self.painter(sources, run.task(), wishes), &plays.graph);

        let atom = |id: usize| painter.facts.all[id].atom;
        let fixed = Vec::from_iter(painter.with_role(Role::Token).filter(|&id| atom(id).is_none()));
        let mask = painter.with_role(Role::Token).filter_map(atom);
        let mask = AtomBits::from_atoms(run.task().atom_count(), mask);
        let tokens = |id| {
            let state = graph.state(id);
            let held = state.words().iter().zip(mask.words()).map(|(held, mask)| held & mask);
            [painter.said(atoms_of_words(held), true), fixed.clone()].concat()
        };
        let pause = MOST_WORK.min(work + SLICE_WORK);
        while work < pause && (found.states as usize) < graph.move_count() {
            let (own, from) = (MoveId(found.states), graph.source(MoveId(found.states)));
            let (phase, before) =
                (plays.book.ranking(run, plays.decisions[from.index()].set()?).0, tokens(from));
            for after in graph.successors(own).iter().map(|&to| tokens(to)) {
                work += 3 + after.len() + mask.words().len() / 8;
                if before != after {
                    let moves = painter.world.moves(painter.facts, &before, &after).into_iter();
                    found.moves.extend(moves.map(|(from, to)| PolicyMove { phase, from, to }));
                }
            }
            found.states += 1;
        }
        let is_read = found.states as usize == graph.move_count();
        found.whole = is_read && plays.has_all_states();
        self.moves = (found, plays.book.size(), work);
        (is_read || work >= MOST_WORK).then(|| self.moves.0.clone())
    }
}
