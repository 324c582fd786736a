//! The figures of a run over its iterations, thinned out to what a plot has room for.

use std::ops::Range;

use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::policy::Phase;
use crate::solver::record::{Chooser, Event, Iteration, Record, TimedEvent};
use crate::solver::{OUT_OF_REACH, SetView, Solver};

const MOST_STRETCHES: u32 = 2048;

/// Each list has one entry for each stretch of `stride` iterations. `None` is a gap in a plot.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Series {
    /// A power of two, so that the stretches of a growing run stay where they are.
    pub stride: u32,
    /// The first iteration of each.
    pub at: Vec<u32>,
    /// That of its last iteration.
    pub phase: Vec<Phase>,
    /// The greatest sizes.
    pub basis: Vec<u32>,
    pub pool: Vec<u32>,
    /// The mean of the first part of the selected sets' keys.
    pub key: Vec<Option<f64>>,
    /// The least `sum(h_s)` of the selected sets, which is 0 just if one holds initially.
    pub distance: Vec<Option<f64>>,
    /// The least such sum in the phase so far, or in the cyclic round.
    pub closest: Vec<Option<f64>>,
    /// The mean number of skips in an iteration, by cause.
    pub covered: Vec<Option<f64>>,
    pub mutex: Vec<Option<f64>>,
    pub not_minimal: Vec<Option<f64>>,
    /// How many drift events there were.
    pub drift: Vec<u32>,
    /// How often the pool was put in a new order, by penalties, a depth window or a new key.
    pub reorders: Vec<u32>,
    /// How many sets the guide or a hand selected.
    pub guided: Vec<u32>,
    pub picked: Vec<u32>,
}

/// The distances by iteration, worked out as the record grows.
#[derive(Default)]
pub struct Plots {
    /// By atom.
    h_s: Vec<f32>,
    of_selected: Vec<f32>,
    closest: Vec<f32>,
    /// By phase and round.
    least: FxHashMap<(Phase, u32), f32>,
}

impl Plots {
    fn update(&mut self, solver: &Solver, record: &Record) {
        if self.h_s.is_empty() {
            self.h_s = vec![f32::INFINITY; solver.task().atom_count()];
            for row in solver.atom_table(0).iter().filter(|row| row.h_s != OUT_OF_REACH) {
                self.h_s[row.atom.index()] = row.h_s as f32;
            }
        }
        for made in &record.iterations[self.of_selected.len()..] {
            let SetView { atoms, round, .. } = solver.set(made.selected);
            let distance = atoms.iter().fold(0.0, |sum, atom| sum + self.h_s[atom.index()]);
            let least = self.least.entry((made.phase, round)).or_insert(distance);
            *least = least.min(distance);
            self.of_selected.push(distance);
            self.closest.push(*least);
        }
    }

    /// These iterations in at most `room` stretches.
    pub fn series(&mut self, solver: &Solver, range: Range<u32>, room: u32) -> Option<Series> {
        let record = solver.record()?;
        self.update(solver, record);
        let end = range.end.min(record.iterations.len() as u32);
        let length = end.saturating_sub(range.start);
        let stride = length.div_ceil(room.clamp(1, MOST_STRETCHES)).next_power_of_two();
        let mut series = Series { stride, ..Series::default() };
        for start in (range.start..end).step_by(stride as usize) {
            let stretch = start as usize..end.min(start.saturating_add(stride)) as usize;
            series.at.push(start);
            series.push_iterations(&record.iterations[stretch.clone()]);
            series.distance.push(least(&self.of_selected[stretch.clone()]));
            series.closest.push(least(&self.closest[stretch.clone()]));
            let before =
                |at: usize| record.events.partition_point(|event| (event.at as usize) < at);
            series.push_events(&record.events[before(stretch.start)..before(stretch.end)]);
        }
        Some(series)
    }
}

impl Series {
    fn push_iterations(&mut self, stretch: &[Iteration]) {
        let all = || stretch.iter();
        let chosen_by = |chooser| all().filter(|made| made.chooser == chooser).count() as u32;
        self.phase.extend(stretch.last().map(|made| made.phase));
        self.basis.push(all().map(|made| made.basis_size).max().unwrap_or(0));
        self.pool.push(all().map(|made| made.pool_size).max().unwrap_or(0));
        self.key.push(mean(all().map(|made| made.key)));
        self.covered.push(mean(all().map(|made| made.skipped.covered)));
        self.mutex.push(mean(all().map(|made| made.skipped.mutex)));
        self.not_minimal.push(mean(all().map(|made| made.skipped.not_minimal)));
        self.guided.push(chosen_by(Chooser::Guide));
        self.picked.push(chosen_by(Chooser::Hand));
    }

    fn push_events(&mut self, events: &[TimedEvent]) {
        let count = |test: fn(&Event) -> bool| {
            events.iter().filter(|event| test(&event.what)).count() as u32
        };
        self.drift.push(count(|what| matches!(what, Event::Drift { .. })));
        self.reorders.push(count(reorders));
    }
}

/// Whether keys have other values from this event on.
pub fn reorders(what: &Event) -> bool {
    use Event::{KeyChanged, PenaltiesApplied, WindowClosed, WindowOpened};
    matches!(what, PenaltiesApplied | WindowOpened | WindowClosed | KeyChanged { .. })
}

/// Of the finite values. A mean would hide the one set that reaches the initial state.
fn least(values: &[f32]) -> Option<f64> {
    values.iter().copied().filter(|value| value.is_finite()).reduce(f32::min).map(f64::from)
}

/// Of the finite values.
fn mean(values: impl IntoIterator<Item = impl Into<f64>>) -> Option<f64> {
    let finite = values.into_iter().map(Into::into).filter(|value: &f64| value.is_finite());
    let (count, sum) = finite.fold((0.0, 0.0), |(count, sum), value| (count + 1.0, sum + value));
    Some(sum / count).filter(|mean: &f64| mean.is_finite())
}
