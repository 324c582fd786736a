//! A map: the objects among which most things move, and what joins them.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::facts::{Fact, Facts, Kind, Object, without};
use super::motion::Motion;
use super::roles::{Role, Roles};
use super::sites::{Road, Sites};
use crate::sorting::CompactSort;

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

pub fn find(facts: &Facts, motion: &Motion, blocks: &[Object], roles: &mut Roles) -> Sites {
    let position = |predicate: usize| {
        let (slots, signature) = (motion.position(facts, predicate)?, facts.signature(predicate));
        let kinds = slots.iter().map(|&slot| signature[slot]).collect();
        let position = Position { predicate, slots, kinds };
        let first = position.of(facts.of(predicate).next()?);
        first.iter().all(|object| !blocks.contains(object)).then_some(position)
    };
    let positions: Vec<Position> =
        roles.open_to(facts, Role::Token).into_iter().filter_map(position).collect();
    let alike = |one: &Position| -> Vec<&Position> {
        positions.iter().filter(|other| other.kinds == one.kinds).collect()
    };
    let placed = positions.iter().filter(|it| facts.initially(it.predicate).next().is_some());
    let mut main = placed.min_by_key(|it| {
        let has_roads = !roads_within(facts, roles, &it.kinds).is_empty();
        Reverse((alike(it).len(), has_roads, facts.predicates[it.predicate].facts.len()))
    });

    let mut sites = Sites::default();
    let mut roads = main.map_or(Vec::new(), |main| roads_within(facts, roles, &main.kinds));
    if let Some(main) = main.filter(|_| roads.is_empty()) {
        roads = links_from(facts, roles, &main.kinds);
    }
    if let Some(road) = lone_road(facts, roles).filter(|_| roads.is_empty()) {
        (main, roads) = (None, vec![road]);
    }
    roads.into_iter().for_each(|id| roles.0[id] = Some(Role::Road));
    add_roads(facts, roles, &mut sites);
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
fn roads_within(facts: &Facts, roles: &Roles, kinds: &[Kind]) -> Vec<usize> {
    let mut roads = roles.open_to(facts, Role::Road);
    roads.retain(|&id| {
        let signature = facts.signature(id);
        signature.len() <= 3
            && signature.iter().filter(|&&kind| kinds == [kind]).count() == 2
            && facts.of(id).all(|fact| fact.initial)
    });
    roads
}

/// A static relation that only joins one object to itself. With one place, nothing is seen to move.
fn lone_road(facts: &Facts, roles: &Roles) -> Option<usize> {
    roles.open_to(facts, Role::Road).into_iter().find(|&id| match facts.predicates[id].facts[..] {
        [only] => {
            let fact = &facts.all[only];
            fact.atom.is_none() && matches!(fact.arguments[..], [from, to] if from == to)
        }
        _ => false,
    })
}

/// Static relations of places to other objects, such as doors, if some such object joins two.
fn links_from(facts: &Facts, roles: &Roles, kinds: &[Kind]) -> Vec<usize> {
    let (mut links, mut joined) = (Vec::new(), Vec::new());
    for id in roles.open_to(facts, Role::Road) {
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

fn add_roads(facts: &Facts, roles: &Roles, sites: &mut Sites) {
    for id in roles.with(facts, Some(Role::Road)) {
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

/// Two facts without arguments are no more than a lamp that is on or off.
const LEAST_PROPOSITIONS: usize = 3;

/// A map of facts without arguments, of which one holds at a time and gives way to another. Of the
/// largest such group, each predicate is a place, and one token moves among them.
pub fn of_propositions(facts: &Facts, motion: &Motion, roles: &mut Roles) -> Sites {
    let mut sites = Sites::default();
    let groups = motion.alternatives.iter().filter(|group| {
        let members = || group.iter().map(|&id| &facts.all[id]);
        members().all(|fact| roles.0[fact.predicate].is_none())
            && members().filter(|fact| fact.initial).count() == 1
    });
    let largest = groups.rev().max_by_key(|group| group.len());
    for &id in largest.filter(|group| group.len() >= LEAST_PROPOSITIONS).into_iter().flatten() {
        let predicate = facts.all[id].predicate;
        roles.0[predicate] = Some(Role::Token);
        sites.push(facts.predicates[predicate].name.clone(), None);
        sites.propositions.push(predicate);
    }
    for &(from, to) in &motion.turns {
        if let [Some((from, _)), Some((to, _))] = [from, to].map(|it| sites.find(it, &[])) {
            sites.roads.push(Road { from, to, predicate: None, directed: true, fixed: true });
        }
    }
    sites
}

/// With more values than these, a third argument is no direction.
const MOST_DIRECTIONS: usize = 8;

/// For roads that have a direction as their third argument: gives each place a column and a row, if
/// the roads of one direction are rows, and all others join neighbours.
pub fn arrange(facts: &Facts, roles: &Roles, sites: &mut Sites) {
    let mut directions: BTreeMap<(usize, Vec<Object>), Vec<[usize; 2]>> = BTreeMap::new();
    for id in roles.with(facts, Some(Role::Road)) {
        let slots = ends(facts, id);
        for fact in facts.of(id).filter(|fact| fact.arguments.len() == 3) {
            let road = slots.map(|slot| sites.by_objects[&fact.arguments[slot..=slot]] as usize);
            directions.entry((id, without(&fact.arguments, &slots))).or_default().push(road);
        }
    }
    if directions.len() > MOST_DIRECTIONS {
        return;
    }
    let spots = directions.values().find_map(|along| spots(sites, &rows(sites, along)?));
    for (place, spot) in sites.places.iter_mut().zip(spots.into_iter().flatten()) {
        place.spot = Some(spot);
    }
}

/// The lines or rings that these roads make, if they are equally long and have every place once.
fn rows(sites: &Sites, along: &[[usize; 2]]) -> Option<Vec<Vec<usize>>> {
    let next: BTreeMap<usize, usize> = along.iter().map(|&[from, to]| (from, to)).collect();
    let later: BTreeSet<usize> = next.values().copied().collect();
    // A ring begins at the object that was declared first.
    let declared: BTreeMap<_, _> = sites.by_objects.iter().collect();
    let mut firsts: Vec<usize> = declared.into_values().map(|&place| place as usize).collect();
    firsts.compact_sort_by_key(|place| later.contains(place));
    let mut seen = BTreeSet::new();
    let mut row = |&first: &usize| {
        let places = std::iter::successors(Some(first), |place| next.get(place).copied());
        places.take_while(|&place| seen.insert(place)).collect::<Vec<_>>()
    };
    let rows: Vec<_> = firsts.iter().map(&mut row).filter(|row| !row.is_empty()).collect();
    let is_even = rows.iter().all(|row| row.len() == rows[0].len() && row.len() > 1);
    (is_even && rows.len() > 1).then_some(rows)
}

/// The column and the row of each place, if every road then joins neighbours, perhaps round the side.
fn spots(sites: &Sites, rows: &[Vec<usize>]) -> Option<Vec<(u32, u32)>> {
    let mut spots = vec![(0u32, 0u32); sites.places.len()];
    for (row, y) in rows.iter().zip(0..) {
        row.iter().zip(0..).for_each(|(&place, x)| spots[place] = (x, y));
    }
    let last = rows[0].len() as u32 - 1;
    let are_near = |(x, y): (u32, u32), (u, v): (u32, u32)| {
        y.abs_diff(v) <= 1 && (x.abs_diff(u) <= 1 || x.abs_diff(u) == last)
    };
    let mut roads = sites.roads.iter();
    roads.all(|road| are_near(spots[road.from as usize], spots[road.to as usize])).then_some(spots)
}
