//! The inclusion order among the sets that a phase has seen, or among a part of them.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::cards::{SetNode, node};
use super::lists::Filter;
use crate::policy::Phase;
use crate::session::names::{Labels, Sample};
use crate::solver::SetId;
use crate::solver::record::{SkipCause, StatusChange};
use crate::task::{AtomId, is_subset};
use crate::trace::Snapshot;

/// A run that does not fit is shown by at most this many selections at a time.
const LONGEST_STRETCH: usize = 8;
/// For each of those selections, how many sets a picture has room for.
const SETS_PER_SELECTION: usize = 5;
/// How many sets a picture has room for, as dots.
const MOST_DOTS: usize = 200;

#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct OrderQuery {
    /// `None` for the phase at work.
    pub phase: Option<Phase>,
    /// Picks the part of a run that is too large to show whole.
    pub at: u32,
    /// Show the neighbourhood of this set, in its own phase.
    pub around: Option<SetId>,
    /// Also show sets that the run never selects.
    pub candidates: bool,
    pub search: String,
    /// How many selections to show at a time, from 2 to 8. The rest of the picture scales with it.
    pub stretch: u32,
    /// Whether the sets may be drawn as dots, so that many more are shown whole.
    #[serde(default)]
    pub dots: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct InclusionOrder {
    pub phase: Phase,
    /// Each round of the cyclic phase has an order of its own.
    pub round: u32,
    pub scope: OrderScope,
    /// Oldest first.
    pub sets: Vec<SetNode>,
    /// Pairs of a set and a strict superset, with none of `sets` between them.
    pub inclusions: Vec<(SetId, SetId)>,
    /// Atoms that all of `sets` hold, and that their labels leave out.
    pub shared: Sample<String>,
    /// How many sets the phase has seen, in this round.
    pub seen: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum OrderScope {
    /// Every set that passes the filters.
    Whole,
    /// Some selections with their relatives. The answer is the same for `at` from `start` to `end`,
    /// not including `end`.
    Stretch { start: u32, end: u32 },
    /// One set, its witnesses, what was built from it, and its subsets and supersets.
    Around { set: SetId },
}

/// Sets to draw, in order of importance and without repeats.
struct Shown<'a> {
    sets: Vec<SetId>,
    passes: &'a dyn Fn(SetId) -> bool,
    stretch: usize,
}

impl Shown<'_> {
    fn room(&self) -> usize {
        SETS_PER_SELECTION * self.stretch
    }

    /// How many sets to show of each kind of relative.
    fn relatives(&self) -> usize {
        self.stretch / 2
    }

    fn add(&mut self, sets: impl IntoIterator<Item = SetId>, most: usize) {
        let limit = self.room().min(self.sets.len() + most);
        for set in sets {
            if self.sets.len() >= limit {
                return;
            }
            if !self.sets.contains(&set) && (self.passes)(set) {
                self.sets.push(set);
            }
        }
    }
}

pub fn order(
    run: Snapshot,
    query: &OrderQuery,
    filter: &Filter,
    seen: &FxHashMap<(Phase, u32), u32>,
) -> InclusionOrder {
    let around = query.around.filter(|&set| run.knows(set));
    let moment = Snapshot { at: query.at.min(run.at), ..run };
    let asked = query.phase.unwrap_or(moment.phase());
    let (phase, round) = around.map_or((asked, moment.round(asked)), |set| run.home(set));
    let passes = |set| {
        (query.candidates || run.selected_at(set).is_some())
            && run.home(set) == (phase, round)
            && filter.matches(run.solver, set)
    };
    let length = (query.stretch as usize).clamp(2, LONGEST_STRETCH);
    let mut shown = Shown { sets: Vec::new(), passes: &passes, stretch: length };
    let scope = if let Some(set) = around {
        neighbourhood(run, set, &mut shown)
    } else {
        let mut selections: Vec<SetId> = run.selected_in(phase, round).collect();
        if !filter.is_empty() {
            selections.retain(|&set| passes(set));
        }
        let passing = || all_sets(run).filter(|&set| passes(set));
        let most = if query.dots { MOST_DOTS } else { shown.room() };
        if selections.len() > most || passing().nth(most).is_some() {
            stretch(run, &selections, query.at, &mut shown)
        } else {
            shown.sets = passing().collect();
            OrderScope::Whole
        }
    };
    let mut sets = shown.sets;
    sets.sort_unstable();
    let atoms: Vec<_> = sets.iter().map(|&set| run.solver.set(set).atoms).collect();
    let labels = Labels::new(run.solver.task(), atoms.iter().copied());
    InclusionOrder {
        phase,
        round,
        scope,
        inclusions: inclusions(&atoms)
            .into_iter()
            .map(|(low, high)| (sets[low], sets[high]))
            .collect(),
        sets: sets.iter().map(|&set| node(run, &labels, set)).collect(),
        shared: labels.shared(),
        seen: seen.get(&(phase, round)).copied().unwrap_or(0),
    }
}

fn all_sets(run: Snapshot) -> impl Iterator<Item = SetId> {
    (0..run.record.histories.len()).map(SetId::new)
}

fn neighbourhood(run: Snapshot, centre: SetId, shown: &mut Shown) -> OrderScope {
    let (own, relatives) = (run.solver.set(centre), shown.relatives());
    shown.sets.push(centre);
    shown.add(replacer(run, centre), 1);
    shown.add(own.witnesses.iter().map(|witness| witness.set), relatives);
    let comparable = |&set: &SetId| {
        let atoms = run.solver.set(set).atoms;
        is_subset(atoms, own.atoms) || is_subset(own.atoms, atoms)
    };
    shown.add(run.selected_in(own.phase, own.round).filter(comparable), 2 * relatives);
    shown.add(built_from(run, centre), relatives);
    shown.add(all_sets(run).filter(comparable), relatives.div_ceil(2));
    OrderScope::Around { set: centre }
}

/// The sets that have `witness` as a witness, oldest first.
pub fn built_from(run: Snapshot, witness: SetId) -> impl Iterator<Item = SetId> {
    let later = if run.selected_at(witness).is_some() { run.record.histories.len() } else { 0 };
    // The cyclic guide pools a group at once, and its sets may have later ones as witnesses.
    let pooled = run.history(witness).pooled;
    (run.record.histories.partition_point(|history| history.pooled < pooled)..later)
        .map(SetId::new)
        .filter(move |&set| run.solver.set(set).witnesses.iter().any(|own| own.set == witness))
}

/// The subset for whose sake a set was removed or skipped.
fn replacer(run: Snapshot, set: SetId) -> Option<SetId> {
    match run.history(set).latest {
        StatusChange::Removed { by, .. } => Some(by),
        StatusChange::Skipped {
            cause: SkipCause::Covered { by } | SkipCause::NotMinimal { by },
            ..
        } => Some(by),
        _ => None,
    }
}

/// Cuts the selections that pass the filters into stretches, and shows the one that holds `at`.
fn stretch(run: Snapshot, selections: &[SetId], at: u32, shown: &mut Shown) -> OrderScope {
    let (length, relatives) = (shown.stretch, shown.relatives());
    let moment_of = |place: usize| selections.get(place).and_then(|&set| run.selected_at(set));
    let past = selections.partition_point(|&set| run.selected_at(set) <= Some(at));
    let first = past.saturating_sub(1) / length * length;
    let start = moment_of(first).filter(|_| first > 0).unwrap_or(0);
    let end = moment_of(first + length).unwrap_or(u32::MAX);
    let moments: Vec<Snapshot> =
        (first..first + length).filter_map(moment_of).map(|at| Snapshot { at, ..run }).collect();
    let selected = selections[first..first + moments.len()].iter().copied();
    shown.add(selected.clone(), length);
    shown.add(moments.iter().flat_map(|moment| moment.newly_removed()).copied(), relatives);
    let witnesses = selected.flat_map(|set| run.solver.set(set).witnesses);
    shown.add(witnesses.map(|witness| witness.set), relatives);
    shown.add(moments.iter().flat_map(Snapshot::newly_pooled), relatives.div_ceil(2));
    if shown.sets.is_empty() {
        shown.add(all_sets(run), length);
    }
    OrderScope::Stretch { start, end }
}

/// The places of each set and a strict superset, with none of `sets` between them.
pub fn inclusions(sets: &[&[AtomId]]) -> Vec<(usize, usize)> {
    let is_below = |low: &[_], high: &[_]| low.len() < high.len() && is_subset(low, high);
    let below: Vec<Vec<bool>> =
        sets.iter().map(|low| sets.iter().map(|high| is_below(low, high)).collect()).collect();
    let places = || 0..sets.len();
    let pairs = places().flat_map(|low| places().map(move |high| (low, high)));
    let is_between = |low: usize, high| places().any(|it| below[low][it] && below[it][high]);
    pairs.filter(|&(low, high)| below[low][high] && !is_between(low, high)).collect()
}
