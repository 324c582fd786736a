//! Colour refinement: atoms keep one colour for as long as they stand alike in rows of like colours.
//! If the rows can be met at all, they then can with one weight for each colour.
//!
//! Colours are told apart by a hash. A collision could only lose a solution.

use rustc_hash::{FxHashMap, FxHashSet};

use super::rows::Term;
use crate::analysis::mix;
use crate::lists::Lists;
use crate::task::AtomId;

pub struct Colouring {
    /// By atom, numbered from 0 in the order of their first atoms.
    colours: Vec<u32>,
    count: usize,
    row_count: usize,
}

impl Colouring {
    pub fn new(atom_count: usize) -> Self {
        Self { colours: vec![0; atom_count], count: 1, row_count: 0 }
    }

    pub fn of(&self, atom: AtomId) -> usize {
        self.colours[atom.index()] as usize
    }

    pub fn cells(&self) -> usize {
        self.count.saturating_mul(self.row_count)
    }

    /// One pass. Returns whether it split a colour.
    pub fn refine(&mut self, rows: &Lists<Term>, work: &mut usize) -> bool {
        let mut hashes: Vec<u64> =
            self.colours.iter().map(|&colour| mix(colour.into(), 0)).collect();
        let mut seen = FxHashSet::default();
        for row in rows.iter() {
            let of_term = |&(atom, factor): &Term| {
                mix(atom.map_or(self.count, |atom| self.of(atom)) as u64, factor as u64)
            };
            let hash = row.iter().map(of_term).fold(0, u64::wrapping_add);
            seen.insert(hash);
            for &(atom, factor) in row {
                if let Some(own) = atom.map(|atom| &mut hashes[atom.index()]) {
                    *own = own.wrapping_add(mix(hash, factor as u64));
                }
            }
            *work += 15 + 8 * row.len();
        }
        self.row_count = seen.len();
        let mut numbers = FxHashMap::default();
        for (colour, hash) in self.colours.iter_mut().zip(hashes) {
            let next = numbers.len() as u32;
            *colour = *numbers.entry(hash).or_insert(next);
        }
        *work += 15 * self.colours.len();
        std::mem::replace(&mut self.count, numbers.len()) != numbers.len()
    }

    /// Every row once, as a factor for each colour and then the constant.
    pub fn quotient(&self, rows: &Lists<Term>) -> Vec<Vec<i64>> {
        let (mut seen, mut matrix) = (FxHashSet::default(), Vec::new());
        for row in rows.iter() {
            let column =
                |&(atom, factor): &Term| (atom.map_or(self.count, |atom| self.of(atom)), factor);
            let mut terms: Vec<_> = row.iter().map(column).collect();
            terms.sort_unstable();
            if !seen.contains(&terms) {
                let mut factors = vec![0; self.count + 1];
                terms.iter().for_each(|&(column, factor)| factors[column] += i64::from(factor));
                matrix.push(factors);
                seen.insert(terms);
            }
        }
        matrix
    }
}
