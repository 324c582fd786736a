//! Towers: a changing relation within one kind, in which each object has one above and one below.

use std::collections::BTreeSet;

use super::facts::{Facts, Object};
use super::motion::Motion;
use super::roles::{Casting, Role};
use super::sites::Sites;

fn is_stack(facts: &Facts, sites: &Sites, predicate: usize) -> bool {
    let pairs: BTreeSet<&[Object]> = facts.initially(predicate).collect();
    let block = facts.of(predicate).find_map(|fact| fact.arguments.first());
    matches!(facts.signature(predicate)[..], [upper, lower] if upper == lower)
        && facts.of(predicate).any(|fact| !fact.initial)
        && facts.is_function(predicate, &[0])
        && facts.is_function(predicate, &[1])
        && pairs.iter().all(|pair| !pairs.contains(&[pair[1], pair[0]][..]))
        // Objects of which the initial state says nothing stand nowhere.
        && facts.all.iter().any(|fact| fact.initial && fact.arguments.first() == block)
        && facts.of(predicate).all(|fact| sites.find(predicate, &fact.arguments).is_none())
}

/// The blocks, in the order of their declaration.
pub fn find(facts: &Facts, motion: &Motion, sites: &Sites, casting: &mut Casting) -> Vec<Object> {
    let mut stacks = casting.cast_as(facts, Some(Role::Stack));
    if stacks.is_empty() {
        let mut open = casting.cast_as(facts, None).into_iter();
        stacks.extend(open.find(|&id| is_stack(facts, sites, id)));
    }
    let Some(&stack) = stacks.first() else { return Vec::new() };
    casting.0[stack] = Some(Role::Stack);
    let pairs = stacks.iter().flat_map(|&id| facts.of(id));
    let blocks: BTreeSet<Object> = pairs.flat_map(|fact| fact.arguments.clone()).collect();

    // The floor is what holds of just the lowest blocks, and is not lost to a block on top.
    let mut lowest = blocks.clone();
    for pair in facts.initially(stack) {
        lowest.remove(&pair[0]);
    }
    let floor = casting.cast_as(facts, None).into_iter().find(|&id| {
        facts.predicates[id].arity == 1
            && facts.predicates[id].fluent
            && !motion.covers(stack, id)
            && facts.initially(id).map(|block| block[0]).collect::<BTreeSet<_>>() == lowest
    });
    if let Some(floor) = floor {
        casting.0[floor] = Some(Role::Floor);
    }
    blocks.into_iter().collect()
}
