//! Turns nodes that have no obligation left into sets of the ledger.

use super::controller::{Controller, NodeId};
use crate::policy::Phase;
use crate::solver::antichain::Basis;
use crate::solver::sets::record::Witness;
use crate::solver::sets::{Candidate, Context, Draft, Ledger, SetId, Trie};

/// Pools a set for each node of `group` that neither `sure` nor an earlier one covers, and returns
/// them in the order of their ranks.
pub fn pool(
    cx: &Context,
    ledger: &mut Ledger,
    sure: &Basis,
    controller: &mut Controller,
    group: &[NodeId],
) -> Vec<SetId> {
    let (mut earlier, mut draft) = (Trie::new(), Draft::new(cx.task.atom_count()));
    let mut kept = Vec::new();
    for &node in group {
        draft.replace(&controller[node].atoms);
        let set =
            sure.cover(cx, &draft).or_else(|| earlier.subset(cx, &draft)).unwrap_or_else(|| {
                let set = SetId::new(ledger.next_id().index() + kept.len());
                earlier.insert(cx, &controller[node].atoms, set);
                kept.push(node);
                set
            });
        controller.make_sure(node, set);
    }
    let add = |&node: &NodeId| {
        let node = &controller[node];
        let set_of = |target: &Option<NodeId>| controller[(*target)?].set;
        let sets = node.targets.iter().map(|target| set_of(target).expect("the group is closed"));
        let witnesses: Vec<_> =
            (0..).zip(sets).map(|(outcome, set)| Witness { outcome, set }).collect();
        ledger.add(
            Phase::Cyclic,
            0,
            Candidate { atoms: &node.atoms, action: node.action, witnesses: &witnesses },
        )
    };
    kept.iter().map(add).collect()
}
