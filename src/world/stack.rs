//! Towers: a changing relation within one kind, in which each object has one above and one below.
//! Only an object that is the floor may have more above it.

use std::collections::BTreeSet;

use super::facts::{Facts, Object};
use super::motion::Motion;
use super::roles::{Role, Roles};
use super::sites::Sites;

#[derive(Default)]
pub struct Towers {
    /// In the order of their declaration.
    pub blocks: Vec<Object>,
    /// The object that all towers stand on, such as a table. It is no block.
    pub floor: Option<Object>,
}

/// The one object that is only ever below, if there is just one.
fn sole_base(facts: &Facts, stack: usize) -> Option<Object> {
    let objects = |slot: usize| facts.of(stack).map(|fact| fact.arguments[slot]).collect();
    let (uppers, lowers): (BTreeSet<Object>, BTreeSet<Object>) = (objects(0), objects(1));
    let mut bases = lowers.difference(&uppers).copied();
    bases.next().filter(|_| bases.next().is_none())
}

fn is_stack(facts: &Facts, sites: &Sites, predicate: usize) -> bool {
    let is_within = matches!(facts.signature(predicate)[..], [upper, lower] if upper == lower);
    if !is_within || facts.of(predicate).all(|fact| fact.initial) {
        return false;
    }
    let pairs: BTreeSet<&[Object]> = facts.initially(predicate).collect();
    let block = facts.of(predicate).find_map(|fact| fact.arguments.first());
    let (base, mut loaded) = (sole_base(facts, predicate), BTreeSet::new());
    pairs.iter().all(|pair| Some(pair[1]) == base || loaded.insert(pair[1]))
        && facts.is_function(predicate, &[1])
        && pairs.iter().all(|pair| !pairs.contains(&[pair[1], pair[0]][..]))
        // Objects of which the initial state says nothing stand nowhere.
        && facts.all.iter().any(|fact| fact.initial && fact.arguments.first() == block)
        && facts.of(predicate).all(|fact| sites.find(predicate, &fact.arguments).is_none())
}

pub fn find(facts: &Facts, motion: &Motion, sites: &Sites, roles: &mut Roles) -> Towers {
    let mut stacks = roles.with(facts, Some(Role::Stack));
    if stacks.is_empty() {
        let mut open = roles.with(facts, None).into_iter();
        stacks.extend(open.find(|&id| is_stack(facts, sites, id)));
    }
    let Some(&stack) = stacks.first() else { return Towers::default() };
    roles.0[stack] = Some(Role::Stack);
    let pairs = || stacks.iter().flat_map(|&id| facts.of(id));
    let mut blocks: BTreeSet<Object> = pairs().flat_map(|fact| fact.arguments.clone()).collect();

    // The floor is what holds of just the lowest blocks, and is not lost to a block on top.
    let mut lowest = blocks.clone();
    for pair in facts.initially(stack) {
        lowest.remove(&pair[0]);
    }
    let floor = roles.with(facts, None).into_iter().find(|&id| {
        facts.predicates[id].arity == 1
            && facts.predicates[id].fluent
            && !motion.covers(stack, id)
            && facts.initially(id).map(|block| block[0]).collect::<BTreeSet<_>>() == lowest
    });
    if let Some(floor) = floor {
        roles.0[floor] = Some(Role::Floor);
    }
    let is_upper = |object: &Object| pairs().any(|fact| fact.arguments[0] == *object);
    let floor = sole_base(facts, stack).filter(|base| floor.is_none() && !is_upper(base));
    blocks.retain(|&block| Some(block) != floor);
    Towers { blocks: blocks.into_iter().collect(), floor }
}
