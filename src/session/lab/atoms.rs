//! The table of what keys can read of each atom.

use serde::{Deserialize, Serialize};

use crate::session::names::Sample;
use crate::solver::{AtomEstimates, OUT_OF_REACH, Solver};

const MOST_ROWS: u32 = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum AtomColumn {
    /// The task's own order, which keeps the atoms of a predicate together.
    Atom,
    HS,
    HB,
    HAdd,
    Potential,
    Penalty,
}

#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct AtomQuery {
    /// The iteration whose penalties are wanted.
    pub at: u32,
    pub search: String,
    pub order: AtomColumn,
    pub descending: bool,
    pub start: u32,
    pub count: u32,
}

/// A cost is `None` if the atom is out of relaxed reach.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct AtomRow {
    pub name: String,
    pub initial: bool,
    pub h_s: Option<u32>,
    pub h_b: u32,
    pub h_add: Option<u32>,
    pub potential: Option<u32>,
    pub penalty: u32,
}

pub fn atom_table(solver: &Solver, query: &AtomQuery) -> Sample<AtomRow> {
    let (task, search) = (solver.task(), query.search.trim().to_lowercase());
    let mut all = solver.atom_table(query.at);
    all.retain(|row| task.atom_name(row.atom).contains(&search));
    let place = |(index, row): (usize, &AtomEstimates)| {
        let value = match query.order {
            AtomColumn::Atom => row.atom.0,
            AtomColumn::HS => row.h_s,
            AtomColumn::HB => row.h_b,
            AtomColumn::HAdd => row.h_add,
            AtomColumn::Potential => potential(row),
            AtomColumn::Penalty => row.penalty,
        };
        (if query.descending { !value } else { value }, index as u32)
    };
    let mut order: Vec<(u32, u32)> = all.iter().enumerate().map(place).collect();
    order.sort_unstable();
    let window = order.iter().skip(query.start as usize).take(query.count.min(MOST_ROWS) as usize);
    let cost = |cost| (cost != OUT_OF_REACH).then_some(cost);
    let rows = window.map(|&(_, index)| &all[index as usize]).map(|row| AtomRow {
        name: task.atom_name(row.atom).into(),
        initial: task.initial.contains(row.atom),
        h_s: cost(row.h_s),
        h_b: row.h_b,
        h_add: cost(row.h_add),
        potential: cost(row.h_s).map(|_| potential(row)),
        penalty: row.penalty,
    });
    Sample { items: rows.collect(), total: all.len() as u32 }
}

fn potential(row: &AtomEstimates) -> u32 {
    row.h_s.saturating_sub(row.h_b)
}
