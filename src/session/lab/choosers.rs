//! Who made the selections of each phase, and whether its keys ever had a choice to make.

use serde::Serialize;

use crate::policy::Phase;
use crate::solver::record::{Chooser, Record};
use crate::solver::{SetId, SetStatus, Solver, key};

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Choosers {
    pub phase: Phase,
    pub iterations: u32,
    /// Those that it began with, and then any other that selected a set.
    pub keys: Vec<KeyShare>,
    /// The selections that no key made.
    pub guided: u32,
    pub taken_first: u32,
    pub picked: u32,
    /// The selections in which a key left another set waiting. With none, the keys made no difference.
    pub choices: u32,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct KeyShare {
    pub key: String,
    /// Of a key that comes with the planner.
    pub name: Option<&'static str>,
    pub selections: u32,
}

pub fn choosers(solver: &Solver, phase: Phase) -> Option<Choosers> {
    let record = solver.record()?;
    let share = |key: &str| KeyShare { key: key.into(), name: key::name_of(key), selections: 0 };
    let keys = solver.keys(phase, 0).into_iter().map(share).collect();
    let mut found =
        Choosers { phase, iterations: 0, keys, guided: 0, taken_first: 0, picked: 0, choices: 0 };
    let mut sets = (0..).map(SetId).zip(&record.histories).peekable();
    for (at, made) in (0..).zip(&record.iterations) {
        let mut children = 0;
        while let Some((set, history)) = sets.next_if(|(_, history)| history.pooled <= at) {
            let waits = made.phase == phase && history.status(at) == SetStatus::Pooled;
            children += u32::from(waits && !precedes(solver, record, set, at));
        }
        if made.phase != phase {
            continue;
        }
        found.iterations += 1;
        match made.chooser {
            Chooser::Key { index } => {
                let key = solver.keys(phase, at)[index as usize];
                let place = found.keys.iter().position(|share| share.key == key);
                let place = place.unwrap_or_else(|| {
                    found.keys.push(share(key));
                    found.keys.len() - 1
                });
                found.keys[place].selections += 1;
                found.choices += u32::from(made.pool_size > children);
            }
            Chooser::Guide => found.guided += 1,
            Chooser::EarlyStop => found.taken_first += 1,
            Chooser::Hand => found.picked += 1,
        }
    }
    Some(found)
}

/// Whether a set was built before the selection of an iteration. Those that the iteration builds
/// after it are regressions through the selected set.
pub fn precedes(solver: &Solver, record: &Record, set: SetId, at: u32) -> bool {
    let (pooled, selected) =
        (record.histories[set.index()].pooled, record.iterations[at as usize].selected);
    pooled < at || pooled == at && solver.set(set).witnesses.iter().all(|it| it.set != selected)
}
