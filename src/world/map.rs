//! A map: the objects among which most things move, and what joins them.

use std::cmp::Reverse;

use super::facts::{Fact, Facts, Kind, Object};
use super::motion::Motion;
use super::roles::{Casting, Role};
use super::sites::{Road, Sites};

/// A predicate that says where something is, in these arguments, which are of these kinds.
struct Position {
    predicate: usize,
    slots: Vec<usize>,
    kinds: Vec<Kind>,
}

impl Position {
    fn of(&self, fact: &Fact) -> Vec<Object> {
        self.slots.iter().map(|&slot| fact.arguments[slot]).collect()
    }
}

/// The two arguments that a road joins: the first two of one kind, or else the first two.
pub fn ends(facts: &Facts, predicate: usize) -> [usize; 2] {
    let kinds = facts.signature(predicate);
    let twin = |first: usize| (first + 1..kinds.len()).find(|&slot| kinds[slot] == kinds[first]);
    (0..kinds.len()).find_map(|first| Some([first, twin(first)?])).unwrap_or([0, 1])
}

pub fn find(facts: &Facts, motion: &Motion, blocks: &[Object], casting: &mut Casting) -> Sites {
    let position = |predicate: usize| {
        let (slots, signature) = (motion.position(facts, predicate)?, facts.signature(predicate));
        let kinds = slots.iter().map(|&slot| signature[slot]).collect();
        let position = Position { predicate, slots, kinds };
        let first = position.of(facts.of(predicate).next()?);
        first.iter().all(|object| !blocks.contains(object)).then_some(position)
    };
    let positions: Vec<Position> =
        casting.open_to(facts, Role::Token).into_iter().filter_map(position).collect();
    let alike = |one: &Position| -> Vec<&Position> {
        positions.iter().filter(|other| other.kinds == one.kinds).collect()
    };
    let placed = positions.iter().filter(|it| facts.initially(it.predicate).next().is_some());
    let mut main = placed.min_by_key(|it| {
        let has_roads = !roads_within(facts, casting, &it.kinds).is_empty();
        Reverse((alike(it).len(), has_roads, facts.predicates[it.predicate].facts.len()))
    });

    let mut sites = Sites::default();
    let mut roads = main.map_or(Vec::new(), |main| roads_within(facts, casting, &main.kinds));
    if let Some(main) = main.filter(|_| roads.is_empty()) {
        roads = links_from(facts, casting, &main.kinds);
    }
    if let Some(road) = lone_road(facts, casting).filter(|_| roads.is_empty()) {
        (main, roads) = (None, vec![road]);
    }
    roads.into_iter().for_each(|id| casting.0[id] = Some(Role::Road));
    add_roads(facts, casting, &mut sites);
    let has_roads = !sites.roads.is_empty();
    for position in main.map_or(Vec::new(), alike) {
        for fact in facts.of(position.predicate) {
            sites.enter(facts, position.of(fact));
        }
        let steps = motion.steps.iter().map(|&(from, to)| [&facts.all[from], &facts.all[to]]);
        for step in steps.filter(|[from, _]| !has_roads && from.predicate == position.predicate) {
            let [from, to] = step.map(|fact| sites.enter(facts, position.of(fact)));
            if from != to {
                sites.roads.push(Road { from, to, predicate: None, directed: true, fixed: true });
            }
        }
    }
    sites.roads.sort_unstable();
    sites.roads.dedup();
    sites
}

/// Relations between two places. One that changes is a road only if none of its facts is new.
fn roads_within(facts: &Facts, casting: &Casting, kinds: &[Kind]) -> Vec<usize> {
    let mut roads = casting.open_to(facts, Role::Road);
    roads.retain(|&id| {
        let signature = facts.signature(id);
        signature.len() <= 3
            && signature.iter().filter(|&&kind| kinds == [kind]).count() == 2
            && facts.of(id).all(|fact| fact.initial)
    });
    roads
}

/// A static relation that only joins one object to itself. With one place, nothing is seen to move.
fn lone_road(facts: &Facts, casting: &Casting) -> Option<usize> {
    casting.open_to(facts, Role::Road).into_iter().find(
        |&id| match facts.predicates[id].facts[..] {
            [only] => {
                let fact = &facts.all[only];
                fact.atom.is_none() && matches!(fact.arguments[..], [from, to] if from == to)
            }
            _ => false,
        },
    )
}

/// Static relations of places to other objects, such as doors, if some such object joins two.
fn links_from(facts: &Facts, casting: &Casting, kinds: &[Kind]) -> Vec<usize> {
    let (mut links, mut joined) = (Vec::new(), Vec::new());
    for id in casting.open_to(facts, Role::Road) {
        let signature = facts.signature(id);
        let slot = signature.iter().position(|&kind| kinds == [kind]);
        if let Some(slot) = slot.filter(|_| signature.len() == 2 && !facts.predicates[id].fluent) {
            links.push(id);
            joined.extend(facts.initially(id).map(|pair| (pair[1 - slot], pair[slot])));
        }
    }
    joined.sort_unstable();
    joined.dedup();
    if joined.windows(2).any(|pair| pair[0].0 == pair[1].0) { links } else { Vec::new() }
}

fn add_roads(facts: &Facts, casting: &Casting, sites: &mut Sites) {
    for id in casting.cast_as(facts, Some(Role::Road)) {
        let (slots, signature) = (ends(facts, id), facts.signature(id));
        let (predicate, directed) = (Some(id as u32), signature[slots[0]] == signature[slots[1]]);
        for fact in facts.of(id) {
            let [from, to] = slots.map(|slot| sites.enter(facts, vec![fact.arguments[slot]]));
            if from != to {
                sites.roads.push(Road {
                    from,
                    to,
                    predicate,
                    directed,
                    fixed: fact.atom.is_none(),
                });
            }
        }
    }
}
