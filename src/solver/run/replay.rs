//! The selections of a trace, made again in another run.
//!
//! Nothing here is taken on trust. A set enters a basis only if it is waiting in the pool, or is
//! shown to be in the preimage of its witnesses.

use super::cyclic::Cyclic;
use super::proof::Proof;
use crate::policy::{Phase, Preimage};
use crate::solver::antichain::Antichain;
use crate::solver::sets::record::Witness;
use crate::solver::sets::{Candidate, Context, Draft, Ledger, SetId, Trie};
use crate::sorting::CompactSort;
use crate::task::{ActionId, AtomId};

/// One selection of another run on the same task.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Replayed {
    pub iteration: u32,
    pub phase: Phase,
    pub round: u32,
    /// Sorted, without repeats.
    pub atoms: Box<[AtomId]>,
    /// Those that have the name of its action; none for a set of the goal.
    pub actions: Box<[ActionId]>,
    /// The iterations that selected its witnesses.
    pub witnesses: Box<[u32]>,
}

/// A set that an outcome may lead into, and whether that is progress.
type Target<'a> = (SetId, &'a [AtomId], bool);

impl Replayed {
    /// Whether it is one of a group of the cyclic guide.
    pub(super) fn is_of_group(&self) -> bool {
        self.phase == Phase::Cyclic && self.round == 0
    }

    /// The set in the pool. If it is not there yet, it is pooled once it is justified.
    pub(super) fn pool(
        &self,
        cx: &Context,
        ledger: &mut Ledger,
        antichain: &mut Antichain,
    ) -> Option<SetId> {
        if self.round != antichain.round || antichain.is_closed() {
            return None;
        }
        if let Some(set) = antichain.pool.twin(ledger, &self.atoms) {
            return Some(set);
        }
        let target = |&at: &u32| {
            let set = selected_in(ledger, at)?;
            let is_own = antichain.owns(ledger, set);
            (is_own || antichain.outer.contains(&set)).then(|| (set, ledger.atoms(set), is_own))
        };
        let (action, witnesses) =
            self.justify(cx, self.witnesses.iter().filter_map(target).collect())?;
        let candidate = Candidate { atoms: &self.atoms, action, witnesses: &witnesses };
        let set = ledger.add(self.phase, self.round, candidate);
        antichain.pool.push(cx, ledger, set);
        Some(set)
    }

    /// The action and the witnesses by which the set is in the preimage.
    fn justify(
        &self,
        cx: &Context,
        mut targets: Vec<Target>,
    ) -> Option<(Option<ActionId>, Vec<Witness>)> {
        let variable = |atom| cx.task.variables.of(atom);
        if !cx.read.contains_all(&self.atoms)
            || !self.atoms.is_sorted_by(|&first, &second| variable(first) < variable(second))
        {
            return None;
        }
        let mut proof = Proof::new(&cx.task, &self.atoms);
        if self.actions.is_empty() {
            return proof.meets(&cx.task.goal).then(|| (None, Vec::new()));
        }
        targets.compact_sort_by_key(|&(.., progresses)| !progresses);
        self.actions.iter().find_map(|&id| {
            let action = cx.task.action(id);
            if !proof.meets(&action.precondition) {
                return None;
            }
            let mut found = (0..).zip(&action.outcomes).map(|(index, outcome)| {
                let &(set, _, progresses) =
                    targets.iter().find(|(_, atoms, _)| proof.leads_into(outcome, atoms))?;
                Some((Witness { outcome: index, set }, progresses))
            });
            let preimage = self.phase.preimage().of(action);
            let (witnesses, progress): (Vec<Witness>, Vec<bool>) = match preimage {
                Preimage::Universal | Preimage::Fair => found.collect::<Option<_>>()?,
                Preimage::Existential => [found.find_map(|witness| witness)?].into_iter().unzip(),
            };
            let is_enough = progress.contains(&true)
                && (preimage == Preimage::Fair || !progress.contains(&false));
            is_enough.then_some((Some(id), witnesses))
        })
    }
}

fn selected_in(ledger: &Ledger, iteration: u32) -> Option<SetId> {
    Some(ledger.record()?.iterations.get(iteration as usize)?.selected)
}

/// Pools a whole group of the cyclic guide, if every set of it is justified. The first is that of
/// the iteration that is about to begin, and the others follow it.
pub(super) fn pool_group(
    cx: &Context,
    ledger: &mut Ledger,
    cyclic: &mut Cyclic,
    group: &[Replayed],
) -> Option<()> {
    let id = |place: usize| SetId::new(ledger.next_id().index() + place);
    let (mut earlier, mut draft) = (Trie::new(), Draft::new(cx.task.atom_count()));
    let mut reasons = Vec::new();
    for (place, own) in group.iter().enumerate() {
        let target = |&at: &u32| match at.checked_sub(ledger.now()).map(|other| other as usize) {
            Some(other) => Some((id(other), &*group.get(other)?.atoms, other < place)),
            None => {
                let set = selected_in(ledger, at)?;
                let view = ledger.view(set);
                (view.phase == Phase::Cyclic && view.round == 0).then_some((set, view.atoms, true))
            }
        };
        reasons.push(own.justify(cx, own.witnesses.iter().filter_map(target).collect())?);
        draft.replace(&own.atoms);
        if cyclic.sure.cover(cx, &draft).or_else(|| earlier.subset(cx, &draft)).is_some() {
            return None;
        }
        earlier.insert(cx, &own.atoms, id(place));
    }
    for (own, (action, witnesses)) in group.iter().zip(reasons) {
        let candidate = Candidate { atoms: &own.atoms, action, witnesses: &witnesses };
        cyclic.group.push_back(ledger.add(Phase::Cyclic, 0, candidate));
    }
    Some(())
}
