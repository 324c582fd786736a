//! A trace's selections in terms of the task: to compare a run with, or to replay in it.

use std::ops::Range;
use std::sync::Arc;

use super::{Reader, Selection, TraceError};
use crate::solver::{Replayed, Solver};
use crate::task::{ActionId, AtomId, Task};

pub struct Script {
    reader: Reader,
    names: Names,
    /// Up to the first that names what the task does not have.
    selections: Vec<Replayed>,
}

/// The task's atoms and actions, in order of name.
struct Names {
    task: Arc<Task>,
    atoms: Vec<u32>,
    actions: Vec<u32>,
}

impl Script {
    pub fn new(task: &Arc<Task>) -> Self {
        Self { reader: Reader::default(), names: Names::new(task), selections: Vec::new() }
    }

    /// See [`Reader::read`].
    pub fn read(&mut self, text: &str) -> Result<(), TraceError> {
        self.reader.read(text, |selection| {
            if selection.iteration as usize == self.selections.len() {
                self.selections.extend(self.names.bind(selection));
            }
        })
    }

    pub fn reader(&self) -> &Reader {
        &self.reader
    }

    /// For how many iterations, from the first, a recorded run has selected the trace's sets.
    pub fn agreement(&self, solver: &Solver) -> u32 {
        let history = solver.record().map_or(&[][..], |record| &record.iterations);
        let agreeing = history.iter().zip(&self.selections).take_while(|(made, written)| {
            let set = solver.set(made.selected);
            (set.phase, set.round, set.atoms) == (written.phase, written.round, &*written.atoms)
        });
        agreeing.count() as u32
    }

    /// Makes a recorded run that has not reached these iterations select the trace's sets in them.
    pub fn replay(&self, solver: &mut Solver, iterations: Range<u32>) {
        let wanted = |selection: &&Replayed| iterations.contains(&selection.iteration);
        solver.replay(self.selections.iter().filter(wanted).cloned());
    }
}

impl Names {
    fn new(task: &Arc<Task>) -> Self {
        let atoms = by_name(task.atom_count(), &|id| task.atom_name(AtomId(id)));
        let actions = by_name(task.actions.len(), &|id| &task.action(ActionId(id)).name);
        Self { task: Arc::clone(task), atoms, actions }
    }

    fn bind(&self, selection: Selection) -> Option<Replayed> {
        let Self { task, atoms, actions } = self;
        let atom = |name: &String| {
            namesakes(atoms, name, &|id| task.atom_name(AtomId(id))).first().copied().map(AtomId)
        };
        let mut atoms = selection.set.iter().map(atom).collect::<Option<Vec<_>>>()?;
        atoms.sort_unstable();
        atoms.dedup();
        let actions = selection.action.map_or(&[][..], |name| {
            namesakes(actions, &name, &|id| &task.action(ActionId(id)).name)
        });
        Some(Replayed {
            iteration: selection.iteration,
            phase: selection.phase,
            round: selection.round,
            atoms: atoms.into(),
            actions: actions.iter().copied().map(ActionId).collect(),
            witnesses: selection.witnesses.into(),
        })
    }
}

type Naming<'a> = dyn Fn(u32) -> &'a str + 'a;

fn by_name(count: usize, name: &Naming) -> Vec<u32> {
    let mut ids: Vec<u32> = (0..count as u32).collect();
    ids.sort_unstable_by_key(|&id| (name(id), id));
    ids
}

fn namesakes<'a>(by_name: &'a [u32], wanted: &str, name: &Naming) -> &'a [u32] {
    let rest = &by_name[by_name.partition_point(|&id| name(id) < wanted)..];
    &rest[..rest.partition_point(|&id| name(id) == wanted)]
}
