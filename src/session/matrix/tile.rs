//! The cells of a part of the matrix.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::columns;
use super::rows::{BLOCK, Counter, Matrix};
use crate::policy::{ByPhase, Phase};
use crate::solver::{SetStatus, Solver};
use crate::task::AtomId;

/// A cell is the character `0` plus its level: 0 if no set has the atom, and this if all do.
const FULL: usize = 15;
const MOST_BINS: usize = 4096;
const MOST_BANDS: usize = 2048;

/// The columns `from..to`, in about `room` bins at most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "MatrixBins"))]
pub struct Bins {
    pub from: u32,
    pub to: u32,
    pub room: u32,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "MatrixQuery"))]
pub struct TileQuery {
    pub bins: Bins,
    /// From the top. A row without an atom stays empty.
    pub rows: Vec<Option<AtomId>>,
    /// The most bands.
    pub room: u32,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "MatrixTile"))]
pub struct Tile {
    pub from: u32,
    /// The end of the last bin, which may be short.
    pub to: u32,
    /// How many columns a bin has.
    pub stride: u32,
    /// For each bin, the phase of most of its sets.
    pub phases: Vec<Phase>,
    pub bands: u32,
    /// Band by band. A band has the level of its fullest row.
    pub cells: String,
}

/// For each bin, the level of its sets that have left the basis.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS), ts(rename = "MatrixRemovals"))]
pub struct Removals {
    /// The iteration that was asked about.
    pub at: u32,
    pub from: u32,
    pub stride: u32,
    pub cells: String,
}

impl Bins {
    /// Bins are a power of two wide and begin at its multiples, so panning changes none of them.
    fn cut(self, count: usize) -> (usize, Vec<Range<usize>>) {
        let (from, to) = ((self.from as usize).min(count), (self.to as usize).min(count));
        let wanted = self.to.saturating_sub(self.from).min(1 << 30) as usize;
        let stride = wanted.div_ceil((self.room as usize).clamp(1, MOST_BINS)).next_power_of_two();
        let starts = (from - from % stride..to).step_by(stride);
        (stride, starts.map(|start| start..count.min(start + stride)).collect())
    }
}

/// Only none is 0 and only all is full, so that no exception is rounded away.
fn level(count: usize, of: usize) -> u8 {
    let share = (count as u64 * (FULL as u64 - 1)).div_ceil(of as u64) as usize;
    b'0' + if count == of { FULL } else { share } as u8
}

/// It has only columns that [`Matrix::rows`] has read.
pub fn tile(run: &Solver, matrix: &Matrix, query: &TileQuery) -> Tile {
    let (columns, atom_count) = (columns(run), run.task().atom_count());
    let (stride, bins) = query.bins.cut(matrix.columns);
    let bands = query.rows.len().min((query.room as usize).clamp(1, MOST_BANDS));
    let mut band_of = vec![None; atom_count];
    for (row, atom) in query.rows.iter().enumerate() {
        if let Some(band) = atom.and_then(|atom| band_of.get_mut(atom.index())) {
            *band = Some((row as u64 * bands as u64 / query.rows.len() as u64) as usize);
        }
    }
    let (mut cells, mut phases) = (vec![b'0'; bands * bins.len()], Vec::new());
    let mut counter = Counter::new(atom_count);
    for (place, bin) in bins.iter().enumerate() {
        let blocks = if stride < BLOCK { 0..0 } else { bin.start / BLOCK..bin.end / BLOCK };
        let rest = &columns[bin.start + blocks.len() * BLOCK..bin.end];
        for &(atom, count) in matrix.blocks[blocks].iter().flatten() {
            counter.add(atom, count);
        }
        for &atom in rest.iter().flat_map(|column| run.set(column.selected).atoms) {
            counter.add(atom, 1);
        }
        for (atom, count) in counter.drain() {
            if let Some(band) = band_of[atom.index()] {
                let cell = &mut cells[band * bins.len() + place];
                *cell = level(count as usize, bin.len()).max(*cell);
            }
        }
        let mut sets = ByPhase::<u32>::default();
        columns[bin.clone()].iter().for_each(|column| sets[column.phase] += 1);
        phases.extend(Phase::ALL.into_iter().max_by_key(|&phase| sets[phase]));
    }
    Tile {
        from: bins.first().map_or(0, |bin| bin.start as u32),
        to: bins.last().map_or(0, |bin| bin.end as u32),
        stride: stride as u32,
        phases,
        bands: bands as u32,
        cells: String::from_utf8(cells).expect("levels are ASCII"),
    }
}

/// After iteration `at`.
pub fn removals(run: &Solver, bins: Bins, at: u32) -> Removals {
    let (columns, histories) = (columns(run), run.record().map_or(&[][..], |it| &it.histories));
    let (stride, bins) = bins.cut(columns.len());
    let cell = |bin: &Range<usize>| {
        let statuses =
            columns[bin.clone()].iter().map(|it| histories[it.selected.index()].status(at));
        char::from(level(statuses.filter(|&it| it == SetStatus::Removed).count(), bin.len()))
    };
    let from = bins.first().map_or(0, |bin| bin.start as u32);
    Removals { at, from, stride: stride as u32, cells: bins.iter().map(cell).collect() }
}
