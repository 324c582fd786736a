//! A grid: two chains of objects, along both of which one thing moves.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::facts::{Facts, Object};
use super::motion::Motion;
use super::roles::{Role, Roles};
use super::sites::Sites;

const MOST_CELLS: usize = 12_000;

/// Objects that a static predicate puts in a row, from the end that was declared first.
#[derive(PartialEq)]
struct Chain {
    predicate: usize,
    objects: Vec<Object>,
}

fn chains(facts: &Facts, predicate: usize) -> Vec<Chain> {
    let signature = facts.signature(predicate);
    if facts.predicates[predicate].fluent
        || !matches!(signature[..], [one, other] if one == other)
        || !facts.is_function(predicate, &[0])
        || !facts.is_function(predicate, &[1])
    {
        return Vec::new();
    }
    let next: BTreeMap<_, _> = facts.initially(predicate).map(|pair| (pair[0], pair[1])).collect();
    let later: FxHashSet<_> = next.values().collect();
    let chain = |&first: &Object| {
        let mut objects: Vec<_> =
            std::iter::successors(Some(first), |object| next.get(object).copied()).collect();
        if objects.last() < objects.first() {
            objects.reverse();
        }
        Chain { predicate, objects }
    };
    next.keys().filter(|first| !later.contains(first)).map(chain).collect()
}

pub fn find(facts: &Facts, motion: &Motion, roles: &mut Roles) -> Option<Sites> {
    let open = roles.with(facts, None);
    let chains: Vec<Chain> = open.iter().flat_map(|&id| chains(facts, id)).collect();
    let along = |predicate: usize, slot: usize| {
        let values: FxHashSet<_> = facts.of(predicate).map(|fact| fact.arguments[slot]).collect();
        let holds_all = |chain: &&Chain| {
            chain.objects.iter().filter(|object| values.contains(object)).count() == values.len()
        };
        chains.iter().find(holds_all)
    };
    let mut lines = Vec::new();
    let mut found = None;
    for id in roles.open_to(facts, Role::Token) {
        match motion.position(facts, id).as_deref() {
            Some(&[row, column]) if column == row + 1 => {
                if let (Some(rows), Some(columns)) = (along(id, row), along(id, column)) {
                    found = found.or(Some((columns, rows, None)));
                }
            }
            Some([0]) if facts.predicates[id].arity == 1 => {
                lines.extend(along(id, 0).map(|chain| (id, chain)));
            }
            _ => {}
        }
    }
    // Two things on one line are no grid, unless they move as one or facts pair their places.
    let are_paired = |one: &Chain, other: &Chain| {
        let mut pairs = facts.all.iter().flat_map(|fact| fact.arguments.windows(2));
        !other.objects.contains(&one.objects[0])
            && pairs.any(|pair| one.objects.contains(&pair[0]) && other.objects.contains(&pair[1]))
    };
    let pair = lines.iter().enumerate().find_map(|(index, &(x, columns))| {
        let fits = |&&(y, rows): &&_| motion.move_together(x, y) || are_paired(columns, rows);
        lines[index + 1..].iter().find(fits).map(|&(y, rows)| (columns, rows, Some([x, y])))
    });
    let (columns, rows, coordinates) = found.or(pair)?;
    if columns.objects.len() * rows.objects.len() > MOST_CELLS {
        return None;
    }
    roles.0[columns.predicate] = Some(Role::Axis);
    roles.0[rows.predicate] = Some(Role::Axis);
    Some(lay(facts, [columns, rows], coordinates))
}

fn lay(facts: &Facts, axes: [&Chain; 2], coordinates: Option<[usize; 2]>) -> Sites {
    let [columns, rows] = axes;
    let mut sites = Sites { columns: columns.objects.len() as u32, ..Sites::default() };
    for (&y, row) in rows.objects.iter().zip(1..) {
        for (&x, column) in columns.objects.iter().zip(1..) {
            let objects = if coordinates.is_some() { vec![x, y] } else { vec![y, x] };
            let place = sites.enter(facts, objects);
            sites.places[place as usize].cell = Some((column, row));
        }
    }
    for (axis, chain) in axes.into_iter().enumerate() {
        let mut headings = FxHashMap::default();
        for (&object, at) in chain.objects.iter().zip(1..) {
            let cell = if axis == 0 { (at, 0) } else { (0, at) };
            let place = sites.push(facts.spell(&[object]), Some(cell));
            headings.insert(object, place);
            // On a chain that is both axes, an object alone names neither a row nor a column.
            if columns != rows {
                sites.by_objects.insert(vec![object], place);
            }
        }
        sites.coordinates.extend(coordinates.map(|predicates| (predicates[axis], headings)));
    }
    sites
}
