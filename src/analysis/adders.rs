//! The outcomes that can make an atom true, indexed so that most need not be looked at.
//!
//! An atom such as "the tyre is whole" may have an adder at every place. Each of those leaves the
//! agent at its own place, its *anchor*, so only one can lead into a set that names a place.

use rustc_hash::FxHashMap;

use super::Mutexes;
use crate::lists::Lists;
use crate::task::{ActionId, AtomBits, AtomId, Task};

/// An atom with fewer adders than this keeps them in one list.
const MANY: usize = 24;
/// So does one with more than this for each action. Those are products of choices, with no place.
const MOST_OF_ONE_ACTION: usize = 1024;

/// One outcome of one action.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct OutcomeId {
    pub action: ActionId,
    pub index: u32,
}

/// The adders of one atom, sorted by the member of one mutex group that holds after them.
struct Anchored {
    group: u32,
    adders: Vec<(Option<AtomId>, OutcomeId)>,
}

pub struct Adders {
    /// By read atom. An outcome is no adder of what its precondition has.
    all: Lists<OutcomeId>,
    /// For atoms with many adders; each is made when it is first needed.
    anchored: Vec<std::cell::OnceCell<Option<Box<Anchored>>>>,
}

impl Adders {
    pub fn new(task: &Task, read: &AtomBits) -> Self {
        let mut pairs = Vec::new();
        for id in task.action_ids() {
            let action = task.action(id);
            for (index, outcome) in (0..).zip(&action.outcomes) {
                let gains = |atom: &AtomId| {
                    read.contains(*atom) && !action.precondition.atoms.contains(atom)
                };
                let adder = OutcomeId { action: id, index };
                pairs.extend(outcome.possible_adds().filter(gains).map(|atom| (atom.0, adder)));
            }
        }
        let anchored = task.variables.atoms().map(|_| Default::default()).collect();
        Self { all: Lists::grouped(task.atom_count(), &pairs), anchored }
    }

    pub fn has_any(&self, atom: AtomId) -> bool {
        !self.all[atom.0].is_empty()
    }

    /// Appends the outcomes that add an atom of `set`, less some after which it cannot hold.
    pub fn collect(
        &self,
        task: &Task,
        mutexes: &Mutexes,
        set: &[AtomId],
        found: &mut Vec<OutcomeId>,
    ) {
        for &atom in set {
            let all = &self.all[atom.0];
            let anchored = (all.len() >= MANY)
                .then(|| {
                    self.anchored[atom.index()]
                        .get_or_init(|| Anchored::new(task, mutexes, all))
                        .as_deref()
                })
                .flatten();
            let member = |group| {
                set.iter().copied().find(|&held| mutexes.memberships(held).contains(&group))
            };
            match anchored.and_then(|anchored| Some((anchored, member(anchored.group)?))) {
                Some((anchored, member)) => {
                    found.extend(anchored.with(None).chain(anchored.with(Some(member))))
                }
                None => found.extend(all),
            }
        }
    }
}

impl Anchored {
    /// By the group in which the adders have the most different anchors.
    fn new(task: &Task, mutexes: &Mutexes, adders: &[OutcomeId]) -> Option<Box<Self>> {
        let actions = adders.chunk_by(|a, b| a.action == b.action).count();
        if adders.len() > MOST_OF_ONE_ACTION * actions {
            return None;
        }
        let mut anchors: Vec<AtomId> =
            adders.iter().flat_map(|&adder| holds_after(task, adder)).collect();
        anchors.sort_unstable();
        anchors.dedup();
        let mut counts = FxHashMap::default();
        for &group in anchors.iter().flat_map(|&anchor| mutexes.memberships(anchor)) {
            *counts.entry(group).or_insert(0u32) += 1;
        }
        let (group, _) = counts.into_iter().max_by_key(|&(group, count)| (count, group))?;
        let anchor = |adder| {
            holds_after(task, adder).find(|&atom| mutexes.memberships(atom).contains(&group))
        };
        let mut adders: Vec<_> = adders.iter().map(|&adder| (anchor(adder), adder)).collect();
        adders.sort_unstable();
        Some(Box::new(Self { group, adders }))
    }

    fn with(&self, anchor: Option<AtomId>) -> impl Iterator<Item = OutcomeId> + '_ {
        let rest = &self.adders[self.adders.partition_point(|&(other, _)| other < anchor)..];
        rest.iter().take_while(move |&&(other, _)| other == anchor).map(|&(_, adder)| adder)
    }
}

/// Atoms that surely hold after an outcome. For one with conditional effects it claims none.
fn holds_after(task: &Task, id: OutcomeId) -> impl Iterator<Item = AtomId> + '_ {
    let action = task.action(id.action);
    let outcome = &action.outcomes[id.index as usize];
    let is_kept = |&&atom: &&AtomId| {
        outcome.adds.iter().all(|&add| task.variables.of(add) != task.variables.of(atom))
    };
    let atoms = outcome.adds.iter().chain(action.precondition.atoms.iter().filter(is_kept));
    atoms.copied().filter(|_| outcome.conditional.is_empty())
}
