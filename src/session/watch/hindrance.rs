//! Why not this regression: what keeps a set and an action from giving a new candidate.
//!
//! It is worked as the paper's formula. One outcome leads into the set, each other one needs a
//! witness, and the union must violate no mutex and not be covered.

use serde::{Deserialize, Serialize};

use super::cards::{Sample, SetCard, action_name, card, names};
use super::unions::{Union, Unions};
use crate::policy::Phase;
use crate::solver::{Before, SetId, SetStatus, before};
use crate::task::{Action, ActionId, AtomId, Formula, Outcome, Task, is_subset};
use crate::trace::Snapshot;

const MOST_LISTED: usize = 8;
const MOST_OUTCOMES: usize = 16;

#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct HindranceQuery {
    pub set: SetId,
    /// The iteration whose antichain has the witnesses.
    pub at: u32,
    /// Words that the names of the listed actions have. With none, those are listed that touch the set.
    pub search: String,
    /// Without one, it is the first that is listed.
    pub action: Option<ActionId>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Hindrances {
    /// Those that add an atom of the set come first.
    pub actions: Sample<(ActionId, String)>,
    pub attempt: Option<Attempt>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Attempt {
    pub id: ActionId,
    pub action: String,
    pub fair: bool,
    pub outcomes: Sample<OutcomeFate>,
    pub hindrance: Hindrance,
}

/// What one outcome does to the set. It leads into it if it adds an atom and deletes none.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct OutcomeFate {
    pub outcome: u32,
    pub label: Option<String>,
    /// An atom that it can add, and that the precondition does not ask for.
    pub adds: Option<String>,
    pub deletes: Option<String>,
}

/// Of the outcome that gets farthest. They are in that order.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "snake_case")]
pub enum Hindrance {
    /// No outcome leads into the set.
    NoLead,
    /// What must hold beforehand never does. Without a mutex, a condition is false.
    Impossible { mutex: Option<(String, String)> },
    /// This outcome has no witness that goes with the set.
    NoWitness { outcome: u32, label: Option<String>, sets: Sample<Unfit> },
    /// Each outcome has witnesses, but no choice of them goes together.
    Clash { mutex: Option<(String, String)> },
    /// Every result is covered, as this one is.
    Covered { atoms: Sample<String>, by: SetCard },
    /// There are too many choices to try, or a recursive rule is in the way.
    Unknown,
    /// Nothing: this is a candidate. `pooled` is a set of the pool that is the same, or a subset.
    None { atoms: Sample<String>, pooled: Option<SetCard> },
}

/// A set that is no witness for an outcome. With neither cause, a condition is false.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Unfit {
    pub set: SetCard,
    pub deleted: Option<String>,
    pub mutex: Option<(String, String)>,
}

impl Hindrance {
    fn progress(&self) -> u8 {
        match self {
            Self::NoLead => 0,
            Self::Impossible { .. } => 1,
            Self::NoWitness { .. } => 2,
            Self::Clash { .. } => 3,
            Self::Covered { .. } => 4,
            Self::Unknown => 5,
            Self::None { .. } => 6,
        }
    }
}

pub fn hindrances(run: Snapshot, query: &HindranceQuery) -> Hindrances {
    let (task, atoms) = (&**run.solver.task(), run.solver.set(query.set).atoms);
    let search = query.search.to_lowercase();
    let mut tiers: [Vec<ActionId>; 4] = Default::default();
    for (id, action) in task.action_ids().zip(&task.actions) {
        if !search.split_whitespace().all(|word| action.name.contains(word)) {
            continue;
        }
        let tier = |outcome| match (gained(action, outcome, atoms), deleted(task, outcome, atoms)) {
            (Some(_), None) => 0,
            (Some(_), Some(_)) => 1,
            (None, Some(_)) => 2,
            (None, None) => 3,
        };
        tiers[action.outcomes.iter().map(tier).min().unwrap_or(3)].push(id);
    }
    let listed = tiers[..if search.trim().is_empty() { 3 } else { 4 }].concat();
    let chosen = query.action.filter(|id| id.index() < task.actions.len());
    Hindrances {
        attempt: chosen.or(listed.first().copied()).map(|id| attempt(run, query.set, id)),
        actions: Sample::of(listed, MOST_LISTED, |id| (id, action_name(task, id))),
    }
}

fn gained(action: &Action, outcome: &Outcome, atoms: &[AtomId]) -> Option<AtomId> {
    let is_new = |atom: &AtomId| !action.precondition.atoms.contains(atom);
    outcome.possible_adds().find(|atom| atoms.binary_search(atom).is_ok() && is_new(atom))
}

fn deleted(task: &Task, outcome: &Outcome, atoms: &[AtomId]) -> Option<AtomId> {
    let rivals = outcome.adds.iter().filter_map(|&add| {
        let values = task.variables.range(task.variables.of(add));
        atoms.get(atoms.partition_point(|atom| atom.0 < values.start)).copied()
    });
    rivals
        .into_iter()
        .find(|&atom| matches!(before(&task.variables, outcome, atom), Before::Impossible))
}

/// Where the outcome leads into the set: the paper's `b \ add`.
fn regressed(task: &Task, outcome: &Outcome, atoms: &[AtomId]) -> Formula {
    let parts = atoms.iter().map(|&atom| match before(&task.variables, outcome, atom) {
        Before::Nothing => Formula::TRUE,
        Before::Itself => Formula::Atom(atom),
        Before::Impossible => Formula::FALSE,
        Before::Formula(formula) => formula,
    });
    Formula::and(parts.collect::<Vec<_>>())
}

fn attempt(run: Snapshot, set: SetId, id: ActionId) -> Attempt {
    let (task, view) = (&**run.solver.task(), run.solver.set(set));
    let action = task.action(id);
    let basis = |run: Snapshot, phase, round| -> Vec<SetId> {
        run.selected_in(phase, round).filter(|&it| run.status(it) == SetStatus::Basis).collect()
    };
    let own = basis(run, view.phase, view.round);
    let witnesses = match (view.phase, view.round) {
        (Phase::Weak, _) => None,
        (Phase::Cyclic, round @ 1..) if action.fair => {
            let end = Snapshot { at: run.record.iterations.len() as u32, ..run };
            Some(basis(end, if round == 1 { Phase::Weak } else { Phase::Cyclic }, round - 1))
        }
        (Phase::Strong | Phase::Cyclic, _) => {
            Some(own.iter().copied().chain((!own.contains(&set)).then_some(set)).collect())
        }
    };
    let mut regression =
        Regression { run, set, action, own, witnesses, unions: Unions::new(run.solver) };
    let mut hindrance = Hindrance::NoLead;
    for (lead, outcome) in action.outcomes.iter().enumerate() {
        if gained(action, outcome, view.atoms).is_some()
            && deleted(task, outcome, view.atoms).is_none()
        {
            let found = regression.through(lead).unwrap_or(Hindrance::Unknown);
            if found.progress() > hindrance.progress() {
                hindrance = found;
            }
        }
    }
    let name = |atom| task.atom_name(atom).to_string();
    let fate = |(place, outcome): (usize, &Outcome)| OutcomeFate {
        outcome: place as u32,
        label: action.outcome_label(place).map(String::from),
        adds: gained(action, outcome, view.atoms).map(name),
        deletes: deleted(task, outcome, view.atoms).map(name),
    };
    let outcomes = Sample::of(action.outcomes.iter().enumerate(), MOST_OUTCOMES, fate);
    Attempt { id, action: action_name(task, id), fair: action.fair, outcomes, hindrance }
}

struct Regression<'a> {
    run: Snapshot<'a>,
    set: SetId,
    action: &'a Action,
    /// The antichain of the set's phase and round.
    own: Vec<SetId>,
    /// Where the other outcomes must lead, if they matter.
    witnesses: Option<Vec<SetId>>,
    unions: Unions<'a>,
}

impl Regression<'_> {
    /// With this outcome leading into the set. `None` if that cannot be told.
    fn through(&mut self, lead: usize) -> Option<Hindrance> {
        let (run, action) = (self.run, self.action);
        let (task, atoms) = (&**run.solver.task(), |set| run.solver.set(set).atoms);
        let named = |mutex: Option<(AtomId, AtomId)>| {
            mutex.map(|(first, second)| {
                (task.atom_name(first).into(), task.atom_name(second).into())
            })
        };
        let into_set = regressed(task, &action.outcomes[lead], atoms(self.set));
        let mut parts = vec![action.precondition.to_formula(), into_set];
        if let Union::None(mutex) = self.unions.find(&parts, &mut |_| true)? {
            return Some(Hindrance::Impossible { mutex: named(mutex) });
        }
        for (place, outcome) in action.outcomes.iter().enumerate().filter(|(it, _)| *it != lead) {
            let Some(witnesses) = &self.witnesses else { break };
            let (mut options, mut unfit) = (Vec::new(), Vec::new());
            for &witness in witnesses {
                let option = regressed(task, outcome, atoms(witness));
                match self
                    .unions
                    .find(&[parts[0].clone(), parts[1].clone(), option.clone()], &mut |_| true)?
                {
                    Union::Some(_) => options.push(option),
                    Union::None(mutex) => unfit.insert(
                        if witness == self.set { 0 } else { unfit.len() },
                        (witness, mutex),
                    ),
                }
            }
            if options.is_empty() {
                let sets = Sample::of(unfit, MOST_LISTED, |(witness, mutex)| {
                    let lost = deleted(task, outcome, atoms(witness));
                    Unfit {
                        set: card(run, witness),
                        deleted: lost.map(|atom| task.atom_name(atom).into()),
                        mutex: named(mutex.filter(|_| lost.is_none())),
                    }
                });
                let label = action.outcome_label(place).map(String::from);
                return Some(Hindrance::NoWitness { outcome: place as u32, label, sets });
            }
            parts.push(Formula::or(options));
        }
        let (own, mut covered) = (&self.own, None);
        self.unions.charge_each(own.len());
        let found = self.unions.find(&parts, &mut |union| {
            let by = own.iter().find(|&&set| is_subset(atoms(set), union));
            covered = covered.take().or(by.map(|&by| (union.to_vec(), by)));
            by.is_none()
        });
        self.unions.charge_each(0);
        Some(match (found?, covered) {
            (Union::Some(union), _) => {
                let view = run.solver.set(self.set);
                let pooled = run.pool(view.phase).find(|&it| {
                    run.solver.set(it).round == view.round && is_subset(atoms(it), &union)
                });
                Hindrance::None {
                    atoms: names(task, union),
                    pooled: pooled.map(|it| card(run, it)),
                }
            }
            (Union::None(_), Some((union, by))) => {
                Hindrance::Covered { atoms: names(task, union), by: card(run, by) }
            }
            (Union::None(mutex), None) => Hindrance::Clash { mutex: named(mutex) },
        })
    }
}
