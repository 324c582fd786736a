//! Which selections the policy needed, and which actions and atoms account for the rest.

use rustc_hash::FxHashMap;
use serde::Serialize;

use super::family;
use crate::agent::{Extent, Plays};
use crate::policy::{ByPhase, Phase};
use crate::solver::Solver;
use crate::task::Name;
use crate::trace::Snapshot;

/// The policy is followed no further for this question.
const MOST_STATES: usize = 20_000;
const MOST_CULPRITS: usize = 12;
const MOST_STRETCHES: usize = 240;
/// To penalize an atom that needed sets have nearly as often would hold those back as much.
const LEAST_RATIO: f64 = 1.2;

/// A count of selections.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Tally {
    pub needed: u32,
    pub wasted: u32,
}

/// The selections that come from an action, or that hold an atom.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Culprit {
    /// A name, or a pattern for those of one schema or predicate.
    pub name: String,
    pub tally: Tally,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Waste {
    pub strong: Tally,
    pub cyclic: Tally,
    pub weak: Tally,
    /// Whether the policy reaches too many states to visit, so that it may need more.
    pub is_partial: bool,
    /// The run in stretches of `stride` iterations.
    pub stretches: Vec<Tally>,
    pub stride: u32,
    /// The selections but for the sets of the goal. Actions and atoms are counted in these.
    pub regressions: Tally,
    /// Those with the most waste first.
    pub actions: Vec<Culprit>,
    /// Those that are in a clearly greater share of the wasted sets than of the needed ones, by that excess.
    pub atoms: Vec<Culprit>,
}

/// The wasted selections of some actions and atoms, in the order in which those were named.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct WastedBy {
    pub actions: Vec<u32>,
    pub atoms: Vec<u32>,
}

impl Tally {
    fn count(&mut self, is_needed: bool) {
        *if is_needed { &mut self.needed } else { &mut self.wasted } += 1;
    }
}

/// With `grouped`, the actions of a schema count as one, and so do the atoms of a predicate.
pub fn waste(solver: &Solver, plays: &mut Plays, grouped: bool) -> Option<Waste> {
    let (waste, actions, atoms) = count(solver, plays, grouped)?;
    let all = waste.regressions;
    let share = |part: u32, whole: u32| f64::from(part) / f64::from(whole.max(1));
    let excess = |Suspect { culprit: Culprit { tally, .. }, in_goal, .. }: &Suspect| {
        // While nothing is needed, this keeps out what every set has, such as some place to be at.
        let is_everywhere = *in_goal && *tally == all;
        let (wasted, needed) = (share(tally.wasted, all.wasted), share(tally.needed, all.needed));
        if is_everywhere || wasted < LEAST_RATIO * needed { 0.0 } else { wasted - needed }
    };
    let actions = actions.worst(&|suspect| suspect.culprit.tally.wasted.into());
    Some(Waste { actions, atoms: atoms.worst(&excess), ..waste })
}

/// For the culprits of another run, which need not be among this one's.
pub fn wasted_by(
    solver: &Solver,
    plays: &mut Plays,
    grouped: bool,
    actions: &[String],
    atoms: &[String],
) -> Option<WastedBy> {
    let (_, by_action, by_atom) = count(solver, plays, grouped)?;
    Some(WastedBy { actions: by_action.wasted(actions), atoms: by_atom.wasted(atoms) })
}

/// By set, whether the policy plays it, or it is a witness on the way from such a set to the goal.
/// With that, whether the policy reaches too many states to be sure of those.
fn needed(run: Snapshot, plays: &mut Plays) -> (Vec<bool>, bool) {
    // A strong set's witnesses are a policy for all its states, so play is followed only up to one.
    let is_strong = |set| run.home(set).0 == Phase::Strong;
    let mut pending = Vec::from_iter(plays.decisions[0].set());
    let is_followed = !pending.iter().copied().any(is_strong);
    if is_followed {
        while plays.graph.state_count() < MOST_STATES && !plays.advance(run.solver, Extent::Edges) {
        }
        pending
            .extend(plays.edges.iter().filter(|it| !is_strong(it.0)).filter_map(|it| it.1.set()));
    }
    let mut sets = vec![false; run.record.histories.len()];
    while let Some(set) = pending.pop() {
        if !std::mem::replace(&mut sets[set.index()], true) {
            // A witness of an earlier round is no instruction.
            let witnesses = run.solver.set(set).witnesses.iter().map(|witness| witness.set);
            pending.extend(witnesses.filter(|&witness| run.home(witness) == run.home(set)));
        }
    }
    (sets, is_followed && !plays.has_all_edges)
}

/// The waste without its culprits, and the tallies of all actions and of all atoms.
fn count(solver: &Solver, plays: &mut Plays, grouped: bool) -> Option<(Waste, Suspects, Suspects)> {
    let (record, task) = (solver.record()?, solver.task());
    let (needed, is_partial) = needed(Snapshot::latest(solver)?, plays);
    let stride = record.iterations.len().div_ceil(MOST_STRETCHES).max(1);
    let mut stretches = vec![Tally::default(); record.iterations.len().div_ceil(stride)];
    let (mut phases, mut regressions) = (ByPhase::<Tally>::default(), Tally::default());
    let mut actions = Suspects::new(task.actions.len(), grouped);
    let mut atoms = Suspects::new(task.atom_count(), grouped);
    for (at, made) in record.iterations.iter().enumerate() {
        let (set, is_needed) = (solver.set(made.selected), needed[made.selected.index()]);
        phases[made.phase].count(is_needed);
        stretches[at / stride].count(is_needed);
        let named = set.atoms.iter().map(|&atom| (atom.index(), task.variables.name(atom)));
        let Some(action) = set.action else {
            named.for_each(|(index, name)| atoms.meet(index, name).in_goal = true);
            continue;
        };
        regressions.count(is_needed);
        actions.meet(action.index(), &task.action(action).name).count(at, is_needed);
        named.for_each(|(index, name)| atoms.meet(index, name).count(at, is_needed));
    }
    let waste = Waste {
        strong: phases[Phase::Strong],
        cyclic: phases[Phase::Cyclic],
        weak: phases[Phase::Weak],
        is_partial,
        stretches,
        stride: stride as u32,
        regressions,
        actions: Vec::new(),
        atoms: Vec::new(),
    };
    Some((waste, actions, atoms))
}

struct Suspect {
    culprit: Culprit,
    /// The last iteration that counted for it, since a set counts once for a predicate.
    last: Option<usize>,
    /// Whether a set of the goal has it.
    in_goal: bool,
}

impl Suspect {
    fn count(&mut self, at: usize, is_needed: bool) {
        if self.last.replace(at) != Some(at) {
            self.culprit.tally.count(is_needed);
        }
    }
}

/// Tallies by name or by pattern.
struct Suspects {
    grouped: bool,
    /// By action or atom: its place in `all`, once it has been met.
    places: Vec<Option<u32>>,
    by_name: FxHashMap<String, u32>,
    all: Vec<Suspect>,
}

impl Suspects {
    fn new(count: usize, grouped: bool) -> Self {
        Self { grouped, places: vec![None; count], by_name: FxHashMap::default(), all: vec![] }
    }

    fn meet(&mut self, index: usize, name: &Name) -> &mut Suspect {
        let place = *self.places[index].get_or_insert_with(|| {
            let name = if self.grouped { family(name) } else { name.to_string() };
            *self.by_name.entry(name.clone()).or_insert_with(|| {
                let culprit = Culprit { name, tally: Tally::default() };
                self.all.push(Suspect { culprit, last: None, in_goal: false });
                self.all.len() as u32 - 1
            })
        });
        &mut self.all[place as usize]
    }

    fn wasted(&self, names: &[String]) -> Vec<u32> {
        let wasted = |&place: &u32| self.all[place as usize].culprit.tally.wasted;
        names.iter().map(|name| self.by_name.get(name).map_or(0, wasted)).collect()
    }

    /// Of those with any blame. Of equals, the one that was met first.
    fn worst(&self, blame: &dyn Fn(&Suspect) -> f64) -> Vec<Culprit> {
        let mut worst: Vec<&Suspect> = Vec::new();
        for suspect in self.all.iter().filter(|suspect| blame(suspect) > 0.0) {
            worst.insert(worst.partition_point(|other| blame(other) >= blame(suspect)), suspect);
            worst.truncate(MOST_CULPRITS);
        }
        worst.into_iter().map(|suspect| suspect.culprit.clone()).collect()
    }
}
