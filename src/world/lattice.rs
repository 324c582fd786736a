//! Rows and columns for a map whose roads have directions, as a third argument.

use std::collections::{BTreeMap, BTreeSet};

use super::facts::{Facts, Object, without};
use super::map::ends;
use super::roles::{Casting, Role};
use super::sites::Sites;
use crate::sorting::CompactSort;

/// With more values than these, a third argument is no direction.
const MOST_DIRECTIONS: usize = 8;

/// Gives each place a spot, if the roads of one direction are rows, and all others join neighbours.
pub fn arrange(facts: &Facts, casting: &Casting, sites: &mut Sites) {
    let mut directions: BTreeMap<(usize, Vec<Object>), Vec<[usize; 2]>> = BTreeMap::new();
    for id in casting.cast_as(facts, Some(Role::Road)) {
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
