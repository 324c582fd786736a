//! How often each atom occurs in each block of columns, so that a wide bin need not read its sets.

use crate::solver::Solver;
use crate::solver::record::Iteration;
use crate::task::{AtomBits, AtomId};

pub const BLOCK: usize = 64;
/// The most atoms that one call reads.
const SLICE_ATOMS: usize = 400_000;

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

#[derive(Default)]
pub struct Tally {
    /// How many have been read.
    pub columns: usize,
    /// The atoms of those, by their first column.
    pub atoms: Vec<AtomId>,
    /// Only whole ones.
    pub blocks: Vec<Box<[(AtomId, u32)]>>,
    /// The atoms so far, and the counts of the block that is not whole.
    reading: Option<(AtomBits, Counter)>,
}

impl Tally {
    /// Reads on for a slice, and returns whether that reached the end of `columns`.
    pub fn read(&mut self, run: &Solver, columns: &[Iteration]) -> bool {
        let count = run.task().atom_count();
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
        self.columns >= columns.len()
    }
}
