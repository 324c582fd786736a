//! The atoms that have a row, grouped by predicate.

use serde::Serialize;

use super::columns;
use crate::solver::Solver;
use crate::task::{AtomBits, AtomId, Task};

pub const BLOCK: usize = 64;
/// The most atoms that one call reads.
const SLICE_ATOMS: usize = 400_000;
/// The group of the atoms of a temporal goal. No predicate has a blank in its name.
const MEMORY: &str = "the automaton";

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct MatrixRows {
    /// How many columns were read for them.
    pub columns: u32,
    /// In the order of their names, so that none moves past another as the run grows.
    pub groups: Vec<MatrixGroup>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct MatrixGroup {
    /// A predicate, or `not` and one. The facts without arguments share the empty name.
    pub name: String,
    /// In the order in which sets first had them. Atoms of the goal that none has come last.
    pub rows: Vec<MatrixRow>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct MatrixRow {
    pub atom: AtomId,
    pub name: String,
    pub initial: bool,
    pub goal: bool,
}

/// Counts of a few atoms among many.
#[derive(Default)]
pub struct Counter {
    counts: Vec<u32>,
    counted: Vec<AtomId>,
}

impl Counter {
    pub fn new(atom_count: usize) -> Self {
        Self { counts: vec![0; atom_count], counted: Vec::new() }
    }

    #[inline]
    pub fn add(&mut self, atom: AtomId, count: u32) {
        if self.counts[atom.index()] == 0 {
            self.counted.push(atom);
        }
        self.counts[atom.index()] += count;
    }

    /// The counts that are not 0, which then are.
    pub fn drain(&mut self) -> impl Iterator<Item = (AtomId, u32)> + '_ {
        self.counted.drain(..).map(|atom| (atom, std::mem::take(&mut self.counts[atom.index()])))
    }
}

/// How often each atom occurs in each block of columns, so that a wide bin need not read its sets.
#[derive(Default)]
pub struct Matrix {
    /// How many have been read.
    pub(super) columns: usize,
    /// The atoms of those, by their first column.
    atoms: Vec<AtomId>,
    /// Only whole ones.
    pub(super) blocks: Vec<Box<[(AtomId, u32)]>>,
    /// The atoms so far, and the counts of the block that is not whole.
    reading: Option<(AtomBits, Counter)>,
}

impl Matrix {
    /// The rows of at least this many columns. `None` until enough calls have read those.
    pub fn rows(&mut self, run: &Solver, wanted: u32) -> Option<MatrixRows> {
        let (all, count) = (columns(run), run.task().atom_count());
        let columns = &all[..all.len().min(wanted as usize)];
        let (known, block) =
            self.reading.get_or_insert_with(|| (AtomBits::new(count), Counter::new(count)));
        let mut work = 0;
        while let Some(column) = columns.get(self.columns).filter(|_| work < SLICE_ATOMS) {
            let atoms = run.set(column.selected).atoms;
            for &atom in atoms {
                block.add(atom, 1);
                if !known.contains(atom) {
                    known.insert(atom);
                    self.atoms.push(atom);
                }
            }
            work += 1 + atoms.len();
            self.columns += 1;
            if self.columns.is_multiple_of(BLOCK) {
                self.blocks.push(block.drain().collect());
            }
        }
        let groups =
            (self.columns >= columns.len()).then(|| groups(run.task(), &self.atoms, known))?;
        Some(MatrixRows { columns: self.columns as u32, groups })
    }
}

/// `atoms` are those that have been `seen`, in that order.
fn groups(task: &Task, atoms: &[AtomId], seen: &AtomBits) -> Vec<MatrixGroup> {
    let unseen = task.goal.atoms.iter().filter(|&&atom| !seen.contains(atom));
    let (mut keys, mut groups) = (Vec::new(), Vec::new());
    for &atom in atoms.iter().chain(unseen) {
        let name = task.variables.name(atom);
        let own = name.arguments().next().map_or(("", false), |_| (name.head(), name.is_negated()));
        let key @ (predicate, negated) = if task.is_memory(atom) { (MEMORY, false) } else { own };
        let place = keys.binary_search(&key).unwrap_or_else(|place| {
            let name = if negated { format!("not {predicate}") } else { predicate.into() };
            keys.insert(place, key);
            groups.insert(place, MatrixGroup { name, rows: Vec::new() });
            place
        });
        let (initial, goal) =
            (task.initial.contains(atom), task.goal.atoms.binary_search(&atom).is_ok());
        groups[place].rows.push(MatrixRow { atom, name: name.to_string(), initial, goal });
    }
    groups
}
