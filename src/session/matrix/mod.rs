//! The whole run as a matrix: a column for each iteration's set, and a row for each atom.
//!
//! The page asks for as many cells as it has pixels. A *bin* is the columns of one cell, and a
//! *band* its rows. Cells travel as text, one character each.

mod rows;
mod tile;

use crate::solver::record::Iteration;
use crate::solver::{SetId, Solver};
pub use rows::{Matrix, MatrixGroup, MatrixRow, MatrixRows};
pub use tile::{Bins, Removals, Tile, TileQuery, removals, tile};

fn columns(run: &Solver) -> &[Iteration] {
    run.record().map_or(&[], |record| &record.iterations)
}

/// The set of a column.
pub fn set_at(run: &Solver, column: u32) -> Option<SetId> {
    columns(run).get(column as usize).map(|iteration| iteration.selected)
}

/// The column of a set, if it was selected.
pub fn column_of(run: &Solver, set: SetId) -> Option<u32> {
    run.record()?.histories.get(set.index())?.selected_at()
}
