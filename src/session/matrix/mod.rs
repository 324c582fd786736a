//! The whole run as a matrix: a column for each iteration's set, and a row for each atom.
//!
//! The page asks for as many cells as it has pixels. A *bin* is the columns of one cell, and a
//! *band* its rows. Cells travel as text, one character each.

mod rows;
mod tally;
mod tile;

use crate::solver::record::Iteration;
use crate::solver::{SetId, Solver};
pub use rows::{MatrixGroup, MatrixRow, MatrixRows};
use tally::Tally;
pub use tile::{Bins, Removals, Tile, TileQuery, removals};

#[derive(Default)]
pub struct Matrix {
    tally: Tally,
}

fn columns(run: &Solver) -> &[Iteration] {
    run.record().map_or(&[], |record| &record.iterations)
}

impl Matrix {
    /// The rows of at least this many columns. `None` until enough calls have read those.
    pub fn rows(&mut self, run: &Solver, wanted: u32) -> Option<MatrixRows> {
        let all = columns(run);
        let is_read = self.tally.read(run, &all[..all.len().min(wanted as usize)]);
        is_read.then(|| rows::rows(run.task(), &self.tally))
    }

    /// It has only columns that [`Self::rows`] has read.
    pub fn tile(&self, run: &Solver, query: &TileQuery) -> Tile {
        tile::tile(run, &self.tally, query)
    }
}

/// The set of a column.
pub fn set_at(run: &Solver, column: u32) -> Option<SetId> {
    columns(run).get(column as usize).map(|iteration| iteration.selected)
}

/// The column of a set, if it was selected.
pub fn column_of(run: &Solver, set: SetId) -> Option<u32> {
    run.record()?.histories.get(set.index())?.selected_at()
}
