//! A state or a set as marks on the picture.

use std::collections::BTreeSet;

use serde::Serialize;

use crate::agent::Trajectory;
use crate::policy::Phase;
use crate::solver::{SetId, Solver};
use crate::sorting::CompactSort;
use crate::task::{AtomId, Formula, State, Task};
use crate::world::{FactId, Facts, Mark, Plan, Role, Tone, World};

const MOST_MARKS: usize = 6000;
const MOST_MEMORY: usize = 3;
const MOST_OUTCOMES: usize = 4;
/// The most atoms of earlier sets that are read for how far a region has spread.
const MOST_ATOMS: usize = 300_000;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "WorldScene"))]
pub struct Scene {
    pub marks: Vec<Mark>,
    /// From which place to which the step takes a token.
    pub moves: Vec<(u32, u32)>,
    /// How many marks, and atoms of a set that only exclude values, are left out.
    pub omitted: u32,
    /// Whether the marks are all of the goal: it has no disjunction and no derived fact.
    pub whole_goal: bool,
    /// The goal's truth, if no action can change it. Such a goal has no marks.
    pub fixed_goal: Option<bool>,
    /// Whether the goal is temporal, so that its marks only show which facts it names.
    pub temporal: bool,
    /// The atoms of its automaton that a set asks for.
    pub memory: Vec<String>,
}

/// A set, and the sets that its action leads into.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct SetScenes {
    pub set: SetId,
    pub phase: Phase,
    pub action: Option<String>,
    pub before: Scene,
    /// For each of the first outcomes that have a witness, its label or number, and the witness.
    pub after: Vec<(String, Scene)>,
    /// The places at which sets of its phase and round, selected no later, ask for a token.
    pub reached: Vec<u32>,
}

pub struct Painter<'a> {
    pub task: &'a Task,
    pub facts: &'a Facts,
    pub world: &'a World,
}

impl Painter<'_> {
    pub fn plan(&self) -> Plan {
        self.world.plan(self.facts)
    }

    /// The facts that these atoms call true, or false.
    pub fn said(&self, atoms: impl IntoIterator<Item = AtomId>, value: bool) -> Vec<FactId> {
        let meanings = atoms.into_iter().filter_map(|atom| self.facts.meaning(atom));
        meanings.filter(|&(_, holds)| holds == value).map(|(fact, _)| fact).collect()
    }

    pub fn with_role(&self, role: Role) -> impl Iterator<Item = FactId> + '_ {
        let predicates = self.facts.predicates.iter().zip(&self.world.roles);
        predicates.filter(move |(_, own)| **own == role).flat_map(|(it, _)| &it.facts).copied()
    }

    /// The facts that these atoms call true, and those that always are.
    fn holding(&self, atoms: impl IntoIterator<Item = AtomId>) -> Vec<FactId> {
        let mut holding = self.said(atoms, true);
        holding.extend((0..self.facts.all.len()).filter(|&id| self.facts.all[id].atom.is_none()));
        holding
    }

    fn marks(&self, ids: &[FactId], tone: Tone) -> Vec<Mark> {
        self.world.marks(self.facts, ids, |_| tone)
    }

    /// The last state of a play, with what its last step changed.
    pub fn state(&self, play: &Trajectory) -> Scene {
        let (before, state) = (&play.states[play.actions.len().saturating_sub(1)], play.last());
        let lacks = |state: &State, id: FactId| {
            self.facts.all[id].atom.is_some_and(|atom| !state.contains(atom))
        };
        let (old, new) = (self.holding(before.iter()), self.holding(state.iter()));
        let mut marks = Vec::new();
        if before != state {
            let tone = |id| if lacks(state, id) { Tone::Lost } else { Tone::Solid };
            marks = self.world.marks(self.facts, &old, tone);
            marks.retain(|mark| mark.tone == Tone::Lost);
        }
        let tone = |id| if lacks(before, id) { Tone::Gained } else { Tone::Solid };
        marks.extend(self.world.marks(self.facts, &new, tone));
        self.finish(marks, self.world.moves(self.facts, &old, &new), 0)
    }

    fn set(&self, atoms: &[AtomId], moves: Vec<(u32, u32)>) -> Scene {
        let tone = |id: FactId| self.facts.all[id].atom.map_or(Tone::Faint, |_| Tone::Solid);
        let mut marks = self.world.marks(self.facts, &self.holding(atoms.iter().copied()), tone);
        marks.extend(self.marks(&self.said(atoms.iter().copied(), false), Tone::Barred));
        let unsaid = atoms.iter().filter(|&&atom| self.facts.meaning(atom).is_none()).count();
        let memory = atoms.iter().filter(|&&atom| self.task.is_memory(atom)).take(MOST_MEMORY);
        let memory = self.task.atom_names(memory.copied());
        let scene = self.finish(marks, moves, unsaid - memory.len());
        Scene { memory, ..scene }
    }

    /// Adds the goal, and the lamps that are not lit. Tokens are the last to be left out.
    fn finish(&self, mut marks: Vec<Mark>, moves: Vec<(u32, u32)>, unsaid: usize) -> Scene {
        let lamps = marks.iter().filter(|mark| mark.role == Role::Lamp);
        let shown: BTreeSet<u32> = lamps.map(|mark| mark.predicate).collect();
        let mut dark: Vec<FactId> = self.with_role(Role::Lamp).collect();
        dark.retain(|&id| !shown.contains(&(self.facts.all[id].predicate as u32)));
        marks.extend(self.marks(&dark, Tone::Off));
        let cut = marks.len().saturating_sub(MOST_MARKS);
        if cut > 0 {
            marks.compact_sort_by_key(|mark| (mark.role != Role::Token, mark.role != Role::Lamp));
            marks.truncate(MOST_MARKS);
        }
        let (goal, temporal) = (&self.task.goal, self.task.automaton.is_some());
        for (value, tone) in [(true, Tone::Goal), (false, Tone::Shunned)] {
            marks.extend(match temporal {
                true => self.watched(value, tone),
                false => self.marks(&self.said(goal.atoms.iter().copied(), value), tone),
            });
        }
        let is_said = goal.atoms.iter().all(|&atom| self.facts.meaning(atom).is_some());
        let (omitted, whole_goal) = ((cut + unsaid) as u32, goal.is_plain() && is_said);
        let whole_goal = whole_goal && !temporal;
        let fixed_goal = match goal.rest {
            Formula::Constant(truth) if goal.atoms.is_empty() => Some(truth),
            _ => None,
        };
        Scene { marks, moves, omitted, whole_goal, fixed_goal, temporal, memory: Vec::new() }
    }

    /// The facts of a temporal goal need not hold together, so they make no tower and no cell.
    fn watched(&self, value: bool, tone: Tone) -> Vec<Mark> {
        let facts = self.facts.watched.iter().filter(|(_, truth)| *truth == value).take(MOST_MARKS);
        let marks = facts.flat_map(|&(fact, _)| self.marks(&[fact], tone));
        marks.filter(|mark| mark.blocks.is_empty()).collect()
    }

    /// `None` if the run has no such set.
    pub fn regression(&self, run: &Solver, id: SetId) -> Option<SetScenes> {
        run.record()?.histories.get(id.index())?;
        let set = run.set(id);
        let action = set.action.map(|action| self.task.action(action));
        let holding = self.holding(set.atoms.iter().copied());
        let (mut after, mut all_moves) = (Vec::new(), Vec::new());
        for witness in set.witnesses.iter().take(MOST_OUTCOMES) {
            let (atoms, outcome) = (run.set(witness.set).atoms, witness.outcome as usize);
            let moves = self.world.moves(self.facts, &holding, &self.holding(atoms.to_vec()));
            all_moves.extend_from_slice(&moves);
            let label = action.and_then(|action| action.outcome_label(outcome));
            let label = label.map_or_else(|| format!("outcome {}", outcome + 1), Into::into);
            after.push((label, self.set(atoms, moves)));
        }
        all_moves.sort_unstable();
        all_moves.dedup();
        Some(SetScenes {
            set: id,
            phase: set.phase,
            action: action.map(|action| action.name.to_string()),
            before: self.set(set.atoms, all_moves),
            after,
            reached: self.reached(run, id),
        })
    }

    fn reached(&self, run: &Solver, id: SetId) -> Vec<u32> {
        let (own, mut budget) = (run.set(id), MOST_ATOMS);
        let selected = run.selected(own.phase);
        let count = selected.iter().position(|&set| set == id).map_or(0, |index| index + 1);
        let mut asked = BTreeSet::new();
        for set in selected[..count].iter().map(|&set| run.set(set)) {
            let Some(left) = budget.checked_sub(set.atoms.len() + 1) else { return Vec::new() };
            budget = left;
            if set.round == own.round {
                let mut ids = self.said(set.atoms.iter().copied(), true);
                ids.retain(|&id| self.world.roles[self.facts.all[id].predicate] == Role::Token);
                asked.insert(ids);
            }
        }
        let spots =
            asked.into_iter().flat_map(|ids| self.world.tokens(self.facts, ids).into_values());
        spots.flatten().map(|(place, _)| place).collect::<BTreeSet<_>>().into_iter().collect()
    }
}
